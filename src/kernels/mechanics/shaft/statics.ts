import type { Bay } from './bays.ts';
import type { Effort, Segment } from './segment.ts';

/** The loads in one plane: a force and a couple at each node, and a weight per volume along -y. */
export interface Loading {
  forces: readonly number[];
  couples: readonly number[];
  weight: number;
}

/** The efforts just inside the two ends of a segment or bay. */
export interface EndEfforts {
  left: Effort;
  right: Effort;
}

export const NO_EFFORT: Effort = { M: 0, V: 0 };

export function blankEfforts(segments: readonly Segment[]): EndEfforts[] {
  const blank = { left: NO_EFFORT, right: NO_EFFORT };
  return segments.map(() => blank);
}

/** Works outwards from the effort at the cut, and enters each segment's efforts in `efforts`. */
export function carryLoads(
  segments: readonly Segment[],
  { first, cut, last, cutLoadSide }: Bay,
  { forces, couples, weight }: Loading,
  atCut: Effort,
  efforts: EndEfforts[],
): EndEfforts {
  let left = atCut;
  for (let i = cut - 1; i >= first; i--) {
    const { length, volume, volumeMoment } = segments[i]!;
    const loaded = i + 1 < cut || cutLoadSide === 'left';
    const end = loaded ? { M: left.M + couples[i + 1]!, V: left.V - forces[i + 1]! } : left;
    const V = end.V + weight * volume;
    left = { M: end.M - V * length + weight * volumeMoment, V };
    efforts[i] = { left, right: end };
  }

  let right = atCut;
  for (let i = cut; i < last; i++) {
    const { length, volume, volumeMoment } = segments[i]!;
    const loaded = i > cut || cutLoadSide === 'right';
    const start = loaded ? { M: right.M - couples[i]!, V: right.V + forces[i]! } : right;
    right = { M: start.M + start.V * length - weight * volumeMoment, V: start.V - weight * volume };
    efforts[i] = { left: start, right };
  }
  return { left, right };
}
