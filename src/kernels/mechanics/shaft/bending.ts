import { add, integrate, multiply, type Polynomial, scale, zeros } from '../../numerics/polynomial.ts';
import type { Bay, Beam } from './bays.ts';
import { solveRedundants } from './redundants.ts';
import { distortion, type Segment } from './segment.ts';
import { blankEfforts, carryLoads, type Efforts, type Loading } from './statics.ts';

/** The beam's response in one plane. */
export interface Bending {
  /** By node. */
  y: number[];
  theta: number[];
  efforts: Efforts;
  /** Bearing j applies the force at 2j to the shaft, and the couple at 2j + 1. */
  reactions: number[];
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
  const { segments, bearings, spans } = beam;
  const { forces, couples, weight } = loading;
  const end = segments.length;
  const efforts = blankEfforts(segments);
  const y = zeros(end + 1);
  const theta = zeros(end + 1);
  if (weight === 0 && isAllZero(forces) && isAllZero(couples)) {
    return { y, theta, efforts, reactions: zeros(2 * bearings.length), weight };
  }
  const { motions, reactions, atCuts } = solveRedundants(beam, loading, efforts);
  const bending = { y, theta, efforts, reactions, weight };

  // Start each cantilever afresh from its bearing, so that no error passes from bay to bay
  for (let j = 0; j < bearings.length; j++) {
    y[bearings[j]!.node] = motions[2 * j]!;
    theta[bearings[j]!.node] = motions[2 * j + 1]!;
  }
  // The overhangs keep the efforts that statics has already given them
  deflect(segments, beam.leftOverhang, bending);
  deflect(segments, beam.rightOverhang, bending);
  for (let j = 0; j < spans.length; j++) {
    carryLoads(segments, spans[j]!, loading, atCuts[2 * j]!, atCuts[2 * j + 1]!, efforts);
    deflect(segments, spans[j]!, bending);
  }

  // A pinned end shows exactly the couple on it, without the round-off of the span beside it
  if (beam.leftOverhang.last === 0) efforts.M[0] = -couples[0]! - reactions[1]!;
  if (beam.rightOverhang.first === end) efforts.M[2 * end - 1] = couples[end]! + reactions.at(-1)!;
  return bending;
}

function isAllZero(values: readonly number[]): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}

/** Works from the bearings to the cut. Both cantilevers of a span reach it; the one that carries its load sets it. */
function deflect(segments: readonly Segment[], bay: Bay, { y, theta, efforts, weight }: Bending): void {
  const { M, V } = efforts;
  const rightmostFromLeft = bay.cutLoadSide === 'left' ? bay.cut : bay.cut - 1;
  for (let i = bay.first; i < rightmostFromLeft; i++) {
    const { turn, offset } = distortion(segments[i]!, M[2 * i]!, V[2 * i]!, weight);
    theta[i + 1] = theta[i]! + turn;
    y[i + 1] = y[i]! + theta[i + 1]! * segments[i]!.length - offset;
  }
  for (let i = bay.last - 1; i > rightmostFromLeft; i--) {
    const { turn, offset } = distortion(segments[i]!, M[2 * i]!, V[2 * i]!, weight);
    theta[i] = theta[i + 1]! - turn;
    y[i] = y[i + 1]! - theta[i + 1]! * segments[i]!.length + offset;
  }
}

/** No less than |M| anywhere in segment i: weight sags it from its chord by at most a quarter of load times length. */
export function momentBound(
  { length, volume }: Segment,
  { efforts: { M }, weight }: Bending,
  i: number,
): number {
  return Math.max(Math.abs(M[2 * i]!), Math.abs(M[2 * i + 1]!)) + Math.abs(weight * volume * length) / 4;
}

/** No less than |y| anywhere in segment i. It leaves its chord by at most h/4·∫|M|/EI ds + ∫|V|/κGA ds. */
export function deflectionBound(segment: Segment, bending: Bending, i: number): number {
  const { y, efforts } = bending;
  const shear = Math.max(Math.abs(efforts.V[2 * i]!), Math.abs(efforts.V[2 * i + 1]!));
  const bow = (momentBound(segment, bending, i) * segment.byMoment.turn * segment.length) / 4;
  return Math.max(Math.abs(y[i]!), Math.abs(y[i + 1]!)) + bow + shear * segment.shearFlexibility;
}

/** Integrates V' = -weight·A, M' = V, θ' = M/EI and y' = θ - V/κGA along segment i. */
export function bendingCurves(segments: readonly Segment[], bending: Bending, i: number): BendingCurves {
  const { length: h, area, bendingCompliance, shearCompliance } = segments[i]!;
  const V = integrate(scale(area, -bending.weight), h, bending.efforts.V[2 * i]!);
  const M = integrate(V, h, bending.efforts.M[2 * i]!);
  const theta = integrate(multiply(M, bendingCompliance), h, bending.theta[i]!);
  const y = integrate(add(theta, multiply(V, shearCompliance), -1), h, bending.y[i]!);
  return { y, theta, M, V };
}
