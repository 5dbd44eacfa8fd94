import { zeros } from '../../numerics/polynomial.ts';
import type { Joint, Rotor } from './rotor.ts';

export interface ModeCount {
  lambda: number;
  /** How many modes lie below λ. */
  below: number;
  /** ln |D|, where D(λ) is smooth, and zero at each mode. */
  logDeterminant: number;
}

/**
 * Wittrick and Williams' count. No piece resonates on its own, so there are as many modes below λ as the dynamic
 * stiffness matrix has negative eigenvalues, and those are counted as its joints are eliminated from left to right.
 */
export function countModes({ joints, pieces }: Rotor, lambda: number): ModeCount {
  const Z = new LeftStiffness();
  const T = zeros(16);
  let below = 0;
  for (let i = 0; i < pieces.length; i++) {
    const sign = Math.sign(Z.scale);
    const h = pieces[i]!.segment.length;
    pieces[i]!.transfer(lambda, T);
    Z.attach(joints[i]!, lambda);
    const trace = Z.trace(h) + Z.scale * clampedTrace(T, h);
    Z.carry(T);
    below += negativeEigenvalues(sign * Z.scale, sign * trace);
  }
  const sign = Math.sign(Z.scale);
  const end = joints.at(-1)!;
  Z.attach(end, lambda);
  below += negativeEigenvalues(sign * Z.determinant, sign * Z.trace(end.x));
  return { lambda, below, logDeterminant: Z.logFactor + Math.log(Math.abs(Z.determinant)) };
}

/** Of a symmetric 2 × 2 matrix. */
function negativeEigenvalues(determinant: number, trace: number): number {
  if (determinant < 0) return 1;
  if (trace >= 0) return 0;
  return determinant === 0 ? 1 : 2;
}

/** Stands in for a scale of exactly zero, which has no sign. */
const ALL_BUT_ZERO = 1e-200;

/**
 * The 2 × 2 dynamic stiffness of all that lies left of a point, as its entries and determinant times a common `scale`.
 * These are the minors of the compound matrix method. They stay finite at a rigid support or a resonance, and keep
 * their digits across the shortest piece, where a stiffness matrix would swamp them.
 */
class LeftStiffness {
  scale = 1;
  determinant = 0;
  /** The logarithm of what has been divided out to prevent overflow. */
  logFactor = 0;
  private yy = 0;
  private yt = 0;
  private tt = 0;

  /** With y measured in units of h, so that the two terms are alike. */
  trace(h: number): number {
    return this.yy * h * h + this.tt;
  }

  /** Each spring is the ratio hold/give, of which neither is infinite. */
  attach({ mass, stiffness, rotationalStiffness }: Joint, lambda: number): void {
    if (stiffness > 0 || mass > 0) {
      const give = 1 / Math.max(stiffness, 1);
      const hold = Math.min(stiffness, 1) - give * lambda * mass;
      const { scale, yy, yt, tt, determinant } = this;
      this.set(give * scale, give * yy + hold * scale, give * yt, give * tt, give * determinant + hold * tt);
    }
    if (rotationalStiffness > 0) {
      const give = 1 / Math.max(rotationalStiffness, 1);
      const hold = Math.min(rotationalStiffness, 1);
      const { scale, yy, yt, tt, determinant } = this;
      this.set(give * scale, give * yy, give * yt, give * tt + hold * scale, give * determinant + hold * yy);
    }
  }

  /** Across a piece whose transfer matrix is T. */
  carry(T: readonly number[]): void {
    this.set(
      this.minor(T, 0, 1),
      this.minor(T, 2, 1),
      this.minor(T, 0, 2),
      this.minor(T, 0, 3),
      this.minor(T, 2, 3),
    );
    this.scale ||= ALL_BUT_ZERO;
  }

  /** Rows i and j of T·[I; Z], by the Cauchy-Binet formula. */
  private minor(T: readonly number[], i: number, j: number): number {
    return (
      this.scale * cross(T, i, j, 0, 1) +
      this.yy * cross(T, i, j, 2, 1) +
      this.yt * (cross(T, i, j, 0, 2) - cross(T, i, j, 1, 3)) +
      this.tt * cross(T, i, j, 0, 3) +
      this.determinant * cross(T, i, j, 2, 3)
    );
  }

  private set(scale: number, yy: number, yt: number, tt: number, determinant: number): void {
    const size = Math.abs(scale) + Math.abs(yy) + Math.abs(yt) + Math.abs(tt) + Math.abs(determinant);
    this.scale = scale / size;
    this.yy = yy / size;
    this.yt = yt / size;
    this.tt = tt / size;
    this.determinant = determinant / size;
    this.logFactor += Math.log(size);
  }
}

/** The same trace for a piece's stiffness at its left end, with its right end clamped. */
function clampedTrace(T: readonly number[], h: number): number {
  return (cross(T, 0, 1, 0, 3) * h * h + cross(T, 0, 1, 2, 1)) / cross(T, 0, 1, 2, 3);
}

/** The determinant of rows i and j, and columns k and l. */
function cross(T: readonly number[], i: number, j: number, k: number, l: number): number {
  return T[4 * i + k]! * T[4 * j + l]! - T[4 * i + l]! * T[4 * j + k]!;
}
