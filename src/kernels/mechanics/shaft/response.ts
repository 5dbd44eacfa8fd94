import { evaluate } from '../../numerics/polynomial.ts';
import { type Bending, type BendingCurves, bendingCurves } from './bending.ts';
import type { Layout } from './layout.ts';
import type { ShaftStation } from './model.ts';
import { sectionModulus } from './segment.ts';

/** The solved shaft, which can be read at any point. */
export class Response {
  readonly layout: Layout;
  readonly inY: Bending;
  readonly inZ: Bending;
  /** By segment. */
  readonly torques: readonly number[];
  /** Segments are read in order, so keeping one saves the work without holding them all. */
  private latest?: { i: number; y: BendingCurves; z: BendingCurves };

  constructor(layout: Layout, inY: Bending, inZ: Bending, torques: readonly number[]) {
    this.layout = layout;
    this.inY = inY;
    this.inZ = inZ;
    this.torques = torques;
  }

  /** Along segment i, in each plane. */
  curves(i: number): { y: BendingCurves; z: BendingCurves } {
    if (this.latest?.i !== i) {
      const { segments } = this.layout;
      this.latest = { i, y: bendingCurves(segments, this.inY, i), z: bendingCurves(segments, this.inZ, i) };
    }
    return this.latest;
  }

  /** Adding 0 turns the -0 of an unloaded plane into 0. */
  atNode(node: number): ShaftStation {
    const { nodes, segments } = this.layout;
    const isLast = node === segments.length;
    const i = isLast ? node - 1 : node;
    const end = isLast ? 2 * i + 1 : 2 * i;
    const y = this.inY.efforts;
    const z = this.inZ.efforts;
    return {
      x: nodes[node]!.x,
      deflection: this.inY.y[node]! + 0,
      slope: this.inY.theta[node]! + 0,
      moment: y.M[end]! + 0,
      shear: y.V[end]! + 0,
      deflectionZ: this.inZ.y[node]! + 0,
      slopeZ: this.inZ.theta[node]! + 0,
      momentZ: z.M[end]! + 0,
      shearZ: z.V[end]! + 0,
      torque: this.torques[i]!,
      stress: this.stressAtNode(node),
    };
  }

  /** At t along segment i. A caller that chose x passes it, so that it comes back unrounded. */
  inside(
    i: number,
    t: number,
    x = this.layout.nodes[i]!.x + t * this.layout.segments[i]!.length,
  ): ShaftStation {
    const { y, z } = this.curves(i);
    const moment = evaluate(y.M, t);
    const momentZ = evaluate(z.M, t);
    return {
      x,
      deflection: evaluate(y.y, t),
      slope: evaluate(y.theta, t),
      moment,
      shear: evaluate(y.V, t),
      deflectionZ: evaluate(z.y, t),
      slopeZ: evaluate(z.theta, t),
      momentZ,
      shearZ: evaluate(z.V, t),
      torque: this.torques[i]!,
      stress: this.stress(i, t, moment, momentZ),
    };
  }

  /** Von Mises, √(σ² + 3τ²), with σ = M/Z and τ = T/2Z. */
  stress(i: number, t: number, moment: number, momentZ: number): number {
    const T = this.torques[i]!;
    return (
      Math.sqrt(moment * moment + momentZ * momentZ + 0.75 * T * T) /
      sectionModulus(this.layout.segments[i]!, t)
    );
  }

  /** On the worse side. */
  stressAtNode(node: number): number {
    const y = this.inY.efforts.M;
    const z = this.inZ.efforts.M;
    const right = 2 * node;
    return Math.max(
      node > 0 ? this.stress(node - 1, 1, y[right - 1]!, z[right - 1]!) : 0,
      right < y.length ? this.stress(node, 0, y[right]!, z[right]!) : 0,
    );
  }
}
