import type { Point } from './figure.ts';
import { extentOf } from './scale.ts';

/** A box round some points: a leaf lists them, and a branch has two halves. */
interface Tree {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  readonly members?: readonly number[];
  readonly halves?: readonly [Tree, Tree];
}

const LEAF_SIZE = 12;

/** A k-d tree. The function that it returns gives the index of the point nearest to a place. */
export function nearestFinder(points: readonly Point[]): (x: number, y: number) => number {
  const xs = Float64Array.from(points, (point) => point[0]);
  const ys = Float64Array.from(points, (point) => point[1]);
  const root = grow(xs, ys, Array.from(points.keys()));

  return (x, y) => {
    let nearest = -1;
    let least = Infinity;
    const search = ({ members, halves }: Tree): void => {
      if (halves) {
        const first = squaredGap(halves[0], x, y) <= squaredGap(halves[1], x, y) ? 0 : 1;
        if (squaredGap(halves[first], x, y) < least) search(halves[first]);
        if (squaredGap(halves[1 - first]!, x, y) < least) search(halves[1 - first]!);
      }
      for (const i of members ?? []) {
        const distance = (xs[i]! - x) ** 2 + (ys[i]! - y) ** 2;
        if (distance >= least) continue;
        nearest = i;
        least = distance;
      }
    };
    search(root);
    return nearest;
  };
}

/** Cuts across the middle of the longer side. */
function grow(xs: Float64Array, ys: Float64Array, members: readonly number[]): Tree {
  const { low: left, high: right } = extentOf(members.map((i) => xs[i]!));
  const { low: bottom, high: top } = extentOf(members.map((i) => ys[i]!));
  if (members.length <= LEAF_SIZE) return { left, right, bottom, top, members };
  const [along, middle] = right - left > top - bottom ? [xs, (left + right) / 2] : [ys, (bottom + top) / 2];
  const below = members.filter((i) => along[i]! < middle);
  // Points that cannot be parted are at one place, and one stands for all.
  if (below.length === 0) return { left, right, bottom, top, members: members.slice(-1) };
  const above = members.filter((i) => along[i]! >= middle);
  return { left, right, bottom, top, halves: [grow(xs, ys, below), grow(xs, ys, above)] };
}

function squaredGap({ left, right, bottom, top }: Tree, x: number, y: number): number {
  return Math.max(left - x, 0, x - right) ** 2 + Math.max(bottom - y, 0, y - top) ** 2;
}
