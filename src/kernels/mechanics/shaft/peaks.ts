import { UserError } from '../../../support/errors.ts';
import {
  add,
  differentiate,
  evaluate,
  multiply,
  type Polynomial,
  scale,
  unitBound,
} from '../../numerics/polynomial.ts';
import { unitRoots } from '../../numerics/roots.ts';
import { deflectionBound, momentBound } from './bending.ts';
import type { Response } from './response.ts';

/** A quantity whose peak is sought. */
export interface Measure {
  atNode(response: Response, node: number): number;
  inside(response: Response, i: number, t: number): number;
  /** Whether it might exceed a value in segment i. */
  mayExceed(response: Response, i: number, value: number): boolean;
  /** A polynomial in t that changes sign at each of its peaks in segment i. */
  trend(response: Response, i: number): Polynomial;
}

export interface Peak {
  value: number;
  x: number;
  /** It lies on this node, or at t along the segment that starts there. */
  node: number;
  t: number | undefined;
}

export const RESULTANT_DEFLECTION: Measure = {
  atNode: ({ inY, inZ }, node) => resultant(inY.y[node]!, inZ.y[node]!),
  inside(response, i, t) {
    const { y, z } = response.curves(i);
    return resultant(evaluate(y.y, t), evaluate(z.y, t));
  },
  /** The first bound needs no curves, and rules out most segments. */
  mayExceed(response, i, value) {
    const { layout, inY, inZ } = response;
    const segment = layout.segments[i]!;
    if (resultant(deflectionBound(segment, inY, i), deflectionBound(segment, inZ, i)) <= value) return false;
    const { y, z } = response.curves(i);
    return resultant(unitBound(y.y), unitBound(z.y)) > value;
  },
  trend(response, i) {
    const { y, z } = response.curves(i);
    return differentiate(z.y.length === 0 ? y.y : sumOfSquares(y.y, z.y));
  },
};

export const STRESS: Measure = {
  atNode: (response, node) => response.stressAtNode(node),
  inside: (response, i, t) => response.inside(i, t).stress,
  mayExceed(response, i, value) {
    const { layout, inY, inZ } = response;
    const segment = layout.segments[i]!;
    const thinEnd = segment.wall < segment.wallEnd ? 0 : 1;
    return response.stress(i, thinEnd, momentBound(segment, inY, i), momentBound(segment, inZ, i)) > value;
  },
  /** σ² goes as N·(d/I)² with N = M² + Mz² + ¾T², so its derivative as N'·d·I + 2N·(d'·I - d·I'). */
  trend(response, i) {
    const { y, z } = response.curves(i);
    const { wall, wallEnd, area, bore } = response.layout.segments[i]!;
    const d = wall === wallEnd ? [wall + bore] : [wall + bore, wallEnd - wall];
    const N = add(sumOfSquares(y.M, z.M), [0.75 * response.torques[i]! ** 2]);
    const I = multiply(area, add(multiply(d, d), [bore * bore]));
    const thinning = add(multiply(differentiate(d), I), multiply(d, differentiate(I)), -1);
    return add(multiply(differentiate(N), multiply(d, I)), multiply(scale(N, 2), thinning));
  },
};

/** A peak moves off a key node only for a gain beyond round-off, so it makes no twin of that row. */
const REAL_GAIN = 1 + 64 * Number.EPSILON;

/** Where the measure is greatest. Its value covers every node, even one that round-off puts above that place. */
export function findPeak(response: Response, measure: Measure): Peak {
  const { nodes, segments } = response.layout;
  let value = 0;
  let toBeat = -1;
  let node = 0;
  let t: number | undefined;

  // Key nodes go first, so that they win ties with the divisions of a taper
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0; i < nodes.length; i++) {
      if (nodes[i]!.isKey !== (pass === 0)) continue;
      const here = measure.atNode(response, i);
      value = Math.max(value, here);
      if (here <= toBeat) continue;
      node = i;
      toBeat = here * REAL_GAIN;
    }
  }

  for (let i = 0; i < segments.length; i++) {
    if (!measure.mayExceed(response, i, toBeat)) continue;
    for (const root of unitRoots(measure.trend(response, i))) {
      const here = measure.inside(response, i, root);
      value = Math.max(value, here);
      if (here <= toBeat) continue;
      node = i;
      t = root;
      toBeat = here * REAL_GAIN;
    }
  }
  if (!Number.isFinite(value))
    throw new UserError('the results are too large to compute: check the sizes, loads and modulus');
  return { value, x: nodes[node]!.x + (t === undefined ? 0 : t * segments[node]!.length), node, t };
}

function resultant(y: number, z: number): number {
  return z === 0 ? Math.abs(y) : Math.hypot(y, z);
}

function sumOfSquares(p: Polynomial, q: Polynomial): Polynomial {
  return add(multiply(p, p), multiply(q, q));
}
