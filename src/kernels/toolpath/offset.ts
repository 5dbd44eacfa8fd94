import { crossingsOf, shareOf } from '../outline/crossing.ts';
import { distance, type Edge, pointAt } from '../outline/edge.ts';
import { cyclesOf } from './cycles.ts';
import { EdgeTree } from './edge-tree.ts';
import { type Parallel, parallelsOf } from './parallel.ts';
import { pieceOf } from './pieces.ts';

export interface Offset {
  /** Closed, with the contours on their right. */
  readonly paths: Parallel[][];
  /** Clear of the contours but in no path: slivers that overshoot a crossing by less than the slack. */
  readonly strays: Parallel[];
}

/**
 * All the points that lie `offset` to the left of the contours and no nearer to any of them.
 * A parallel can only come too near where it crosses another, so each slice between crossings
 * is kept or dropped whole. Distances below `slack` are rounding.
 */
export function offsetOf(contours: readonly (readonly Edge[])[], offset: number, slack: number): Offset {
  const walls = new EdgeTree(contours.flat());
  const parallels = contours
    .flatMap((edges, contour) => parallelsOf(edges, offset, contour))
    .filter(({ from, to }) => distance(from, to) > slack);
  const least = offset - slack;
  const isClear = (slice: Edge): boolean =>
    [0.5, 0.1, 0.9].every((share) => walls.distanceTo(pointAt(slice, share), least) >= least);
  const { cycles, strays } = cyclesOf(slicesOf(parallels, slack).filter(isClear), 4 * slack);
  return { paths: cycles, strays };
}

function slicesOf(parallels: readonly Parallel[], slack: number): Parallel[] {
  const cuttable = parallels.map((parallel, index) => ({ ...parallel, index, cuts: [0, 1] }));
  const tree = new EdgeTree(cuttable);
  for (const a of cuttable) {
    for (const b of tree.near(a, slack).filter(({ index }) => index > a.index)) {
      for (const point of crossingsOf(a, b, slack)) {
        for (const edge of [a, b]) {
          const isAtEnd = Math.min(distance(point, edge.from), distance(point, edge.to)) <= slack;
          if (!isAtEnd) edge.cuts.push(shareOf(edge, point));
        }
      }
    }
  }
  return cuttable.flatMap((edge) => {
    const shares = [...new Set(edge.cuts)].sort((a, b) => a - b);
    const facing = (share: number): number => edge.start + share * (edge.end - edge.start);
    return shares.slice(1).map((last, index) => {
      const first = shares[index]!;
      return {
        ...pieceOf(edge, first, last),
        contour: edge.contour,
        start: facing(first),
        end: facing(last),
      };
    });
  });
}
