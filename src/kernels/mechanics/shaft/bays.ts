import type { Bearing } from './bearings.ts';
import type { Segment } from './segment.ts';

/**
 * An overhang, or the span between two bearings, seen as two cantilevers that reach from its ends
 * to a cut. All three are nodes. An overhang is cut at its free end.
 */
export interface Bay {
  first: number;
  cut: number;
  last: number;
  /** Which cantilever carries a load that is on the cut itself. */
  cutLoadSide: 'left' | 'right';
}

/** With ξ measured from the cut. */
export interface Span extends Bay {
  leftArm: number;
  rightArm: number;
  /** ∫ 1/EI dξ */
  f0: number;
  /** ∫ ξ/EI dξ */
  f1: number;
  /** ∫ (ξ²/EI + 1/κGA) dξ */
  f2: number;
}

/** All that does not depend on the loads. Span j runs from bearing j to bearing j + 1. */
export interface Beam {
  segments: readonly Segment[];
  bearings: readonly Bearing[];
  spans: readonly Span[];
  leftOverhang: Bay;
  rightOverhang: Bay;
}

export function makeBeam(segments: readonly Segment[], bearings: readonly Bearing[]): Beam {
  const end = segments.length;
  const spans: Span[] = [];
  for (let j = 1; j < bearings.length; j++)
    spans.push(makeSpan(segments, bearings[j - 1]!.node, bearings[j]!.node));
  return {
    segments,
    bearings,
    spans,
    leftOverhang: { first: 0, cut: 0, last: bearings[0]!.node, cutLoadSide: 'right' },
    rightOverhang: { first: bearings.at(-1)!.node, cut: end, last: end, cutLoadSide: 'left' },
  };
}

function makeSpan(segments: readonly Segment[], first: number, last: number): Span {
  const cut = nodeNearElasticCentre(segments, first, last);
  let leftArm = 0;
  let rightArm = 0;
  let f0 = 0;
  let f1 = 0;
  let f2 = 0;
  // Leftwards from the cut and then rightwards, so that a short arm keeps its digits
  for (let k = first; k < last; k++) {
    const isLeft = k < cut;
    const { length, byMoment, byShear } = segments[isLeft ? first + cut - 1 - k : k]!;
    const xi = isLeft ? -(leftArm + length) : rightArm;
    if (isLeft) leftArm += length;
    else rightArm += length;
    f0 += byMoment.turn;
    f1 += xi * byMoment.turn + byShear.turn;
    f2 += xi * (xi * byMoment.turn + 2 * byShear.turn) + byShear.offset;
  }
  return {
    first,
    cut,
    last,
    cutLoadSide: rightArm < leftArm ? 'right' : 'left',
    leftArm,
    rightArm,
    f0,
    f1,
    f2,
  };
}

/**
 * About the centroid of 1/EI, moment and shear are uncoupled. A cut near it keeps a thin neck from
 * swamping the flexibility of the rest, and sends a load near a bearing straight to that bearing.
 */
function nodeNearElasticCentre(segments: readonly Segment[], first: number, last: number): number {
  let flexibility = 0;
  let firstMoment = 0;
  for (let i = first, s = 0; i < last; i++) {
    const { length, byMoment, byShear } = segments[i]!;
    flexibility += byMoment.turn;
    firstMoment += s * byMoment.turn + byShear.turn;
    s += length;
  }
  let remaining = firstMoment / flexibility;
  let node = first;
  for (; node < last && remaining > segments[node]!.length / 2; node++) remaining -= segments[node]!.length;
  return node;
}
