import { add, integrate, multiply, type Polynomial, scale } from '../../numerics/polynomial.ts';
import type { Beam } from './bays.ts';
import { type BearingState, solveRedundants } from './redundants.ts';
import { distortion, type Segment } from './segment.ts';
import { blankEfforts, carryLoads, type EndEfforts, type Loading, NO_EFFORT } from './statics.ts';

/** The beam's response in one plane. */
export interface Bending {
  /** By node. */
  y: number[];
  theta: number[];
  /** By segment. */
  efforts: EndEfforts[];
  bearings: BearingState[];
  weight: number;
}

/** The response along one segment, in t from 0 to 1. */
export interface BendingCurves {
  y: Polynomial;
  theta: Polynomial;
  M: Polynomial;
  V: Polynomial;
}

export function bend(beam: Beam, loading: Loading): Bending {
  const { segments } = beam;
  const { forces, couples, weight } = loading;
  const { bearings, cuts } = solveRedundants(beam, loading);
  const efforts = blankEfforts(segments);
  const y = forces.map(() => 0);
  const theta = forces.map(() => 0);

  // Start each cantilever afresh from its bearing, so that no error passes from bay to bay
  const placeBearing = (j: number): void => {
    const { node } = beam.bearings[j]!;
    y[node] = bearings[j]!.y;
    theta[node] = bearings[j]!.theta;
  };
  placeBearing(0);
  [beam.leftOverhang, ...beam.spans, beam.rightOverhang].forEach((bay, j) => {
    const span = beam.spans[j - 1];
    carryLoads(segments, bay, loading, span ? cuts[j - 1]! : NO_EFFORT, efforts);
    for (let i = bay.first; i < bay.cut; i++) {
      const { turn, offset } = distortion(segments[i]!, efforts[i]!.left, weight);
      theta[i + 1] = theta[i]! + turn;
      y[i + 1] = y[i]! + theta[i + 1]! * segments[i]!.length - offset;
    }
    if (span) placeBearing(j);
    // Both cantilevers of a span reach the cut; the shorter one, which carries its load, sets it.
    const stop = bay.cutLoadSide === 'right' ? bay.cut : bay.cut + 1;
    for (let i = bay.last - 1; i >= stop; i--) {
      const { turn, offset } = distortion(segments[i]!, efforts[i]!.left, weight);
      theta[i] = theta[i + 1]! - turn;
      y[i] = y[i + 1]! - theta[i + 1]! * segments[i]!.length + offset;
    }
  });

  // A pinned end shows exactly the couple on it, without the round-off of the span beside it
  const end = segments.length;
  if (beam.bearings[0]!.node === 0) {
    efforts[0]!.left = { M: -couples[0]! - bearings[0]!.couple, V: efforts[0]!.left.V };
  }
  if (beam.bearings.at(-1)!.node === end) {
    efforts[end - 1]!.right = { M: couples[end]! + bearings.at(-1)!.couple, V: efforts[end - 1]!.right.V };
  }
  return { y, theta, efforts, bearings, weight };
}

/** Integrates V' = -weight·A, M' = V, θ' = M/EI and y' = θ - V/κGA along segment i. */
export function bendingCurves(segments: readonly Segment[], bending: Bending, i: number): BendingCurves {
  const { length: h, area, bendingCompliance, shearCompliance } = segments[i]!;
  const { left } = bending.efforts[i]!;
  const V = integrate(scale(area, -bending.weight), h, left.V);
  const M = integrate(V, h, left.M);
  const theta = integrate(multiply(M, bendingCompliance), h, bending.theta[i]!);
  const y = integrate(add(theta, multiply(V, shearCompliance), -1), h, bending.y[i]!);
  return { y, theta, M, V };
}
