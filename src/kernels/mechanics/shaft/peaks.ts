import {
  add,
  differentiate,
  multiply,
  type Polynomial,
  scale,
  unitBound,
} from '../../numerics/polynomial.ts';
import { unitRoots } from '../../numerics/roots.ts';
import type { ShaftStation } from './model.ts';
import type { Response } from './response.ts';

/** A quantity whose peak is sought. */
export interface Measure {
  of(station: ShaftStation): number;
  /** No less than its peak in segment i. */
  bound(response: Response, i: number): number;
  /** A polynomial in t with the sign of its derivative along segment i. */
  trend(response: Response, i: number): Polynomial;
}

export const RESULTANT_DEFLECTION: Measure = {
  of: ({ deflection, deflectionZ }) =>
    deflectionZ === 0 ? Math.abs(deflection) : Math.hypot(deflection, deflectionZ),
  bound(response, i) {
    const { y, z } = response.curves(i);
    return Math.hypot(unitBound(y.y), unitBound(z.y));
  },
  trend(response, i) {
    const { y, z } = response.curves(i);
    return differentiate(sumOfSquares(y.y, z.y));
  },
};

export const STRESS: Measure = {
  of: (station) => station.stress,
  bound(response, i) {
    const { y, z } = response.curves(i);
    const { wall, wallEnd } = response.layout.segments[i]!;
    return response.stress(i, wall < wallEnd ? 0 : 1, unitBound(y.M), unitBound(z.M));
  },
  /** σ² goes as N·(d/I)² with N = M² + Mz² + ¾T², so its derivative as N'·d·I + 2N·(d'·I - d·I'). */
  trend(response, i) {
    const { y, z } = response.curves(i);
    const { diameter: d, area, bore } = response.layout.segments[i]!;
    const N = add(sumOfSquares(y.M, z.M), [0.75 * response.torques[i]! ** 2]);
    const I = multiply(area, add(multiply(d, d), [bore * bore]));
    const thinning = add(multiply(differentiate(d), I), multiply(d, differentiate(I)), -1);
    return add(multiply(differentiate(N), multiply(d, I)), multiply(scale(N, 2), thinning));
  },
};

/** A peak moves off a key node only for a gain beyond round-off, so it makes no twin of that row. */
const REAL_GAIN = 1 + 64 * Number.EPSILON;

/** The station at which the measure is greatest, given the stations at all the nodes. */
export function findPeak(
  response: Response,
  atNodes: readonly ShaftStation[],
  measure: Measure,
): ShaftStation {
  const { nodes, segments } = response.layout;
  let peak = atNodes[0]!;
  let toBeat = measure.of(peak) * REAL_GAIN;
  const consider = (station: ShaftStation): void => {
    const value = measure.of(station);
    if (value <= toBeat) return;
    peak = station;
    toBeat = value * REAL_GAIN;
  };

  atNodes.filter((_, node) => nodes[node]!.isKey).forEach(consider);
  atNodes.filter((_, node) => !nodes[node]!.isKey).forEach(consider);
  for (let i = 0; i < segments.length; i++) {
    if (measure.bound(response, i) <= toBeat) continue;
    for (const t of unitRoots(measure.trend(response, i))) consider(response.inside(i, t));
  }
  return peak;
}

function sumOfSquares(p: Polynomial, q: Polynomial): Polynomial {
  return add(multiply(p, p), multiply(q, q));
}
