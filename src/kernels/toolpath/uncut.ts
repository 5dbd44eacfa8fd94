import { type Edge, lengthOf, type Point, pointAt } from '../outline/edge.ts';
import { EdgeTree } from './edge-tree.ts';
import type { Parallel } from './parallel.ts';

/** A stretch of a contour that the cutter does not touch. */
export interface Uncut {
  readonly contour: number;
  readonly length: number;
  /** The point of it that the cutter misses by most, and by how much. */
  readonly at: Point;
  readonly miss: number;
}

type Stretch = readonly [start: number, end: number];

const SAMPLES_A_STRETCH = 32;

/** Every stretch longer than `shortest` that no edge of the paths faces. */
export function uncutOf(
  contours: readonly (readonly Edge[])[],
  paths: readonly Parallel[],
  radius: number,
  shortest: number,
): Uncut[] {
  const tree = new EdgeTree(paths);
  return contours.flatMap((edges, contour) => {
    const marks = [0];
    for (const edge of edges) marks.push(marks.at(-1)! + lengthOf(edge));
    const facing = paths.filter((parallel) => parallel.contour === contour);
    return gapsBetween(facing, marks.at(-1)!)
      .filter(([start, end]) => end - start > shortest)
      .map(([start, end]) => {
        const worst = samplesOf(edges, marks, [start, end], Math.max(end - start, radius) / SAMPLES_A_STRETCH)
          .map((at) => ({ at, miss: tree.distanceTo(at) - radius }))
          .reduce((a, b) => (b.miss > a.miss ? b : a));
        return { contour, length: end - start, ...worst };
      });
  });
}

/** The last gap may run on past the perimeter, into a second lap. */
function gapsBetween(facing: readonly Parallel[], perimeter: number): Stretch[] {
  const sorted = facing.toSorted((a, b) => a.start - b.start);
  if (!sorted[0]) return [[0, perimeter]];
  const lap = sorted[0].start + perimeter;
  let reached = 0;
  return sorted.map(({ end }, index) => {
    reached = Math.max(reached, end);
    return [reached, sorted[index + 1]?.start ?? lap];
  });
}

/** With the ends and the middle of every edge. `marks` are the lengths along the contour at which edges meet. */
function samplesOf(
  edges: readonly Edge[],
  marks: readonly number[],
  [start, end]: Stretch,
  spacing: number,
): Point[] {
  const samples: Point[] = [];
  for (const lap of [0, marks.at(-1)!]) {
    for (let index = 0; index < edges.length && lap + marks[index]! < end; index++) {
      const from = lap + marks[index]!;
      const length = marks[index + 1]! - marks[index]!;
      if (from + length <= start) continue;
      const [first, last] = [Math.max(start - from, 0), Math.min(end - from, length)];
      const steps = 2 * Math.max(Math.ceil((last - first) / spacing / 2), 1);
      for (let step = 0; step <= steps; step++)
        samples.push(pointAt(edges[index]!, (first + ((last - first) * step) / steps) / length));
    }
  }
  return samples;
}
