import { carriersMeet, nearestOn } from '../outline/crossing.ts';
import { along, arcOf, direction, distance, type Edge, type Point } from '../outline/edge.ts';
import { sagittaOf } from './pieces.ts';

type Box = Readonly<Record<'left' | 'right' | 'bottom' | 'top', number>>;
type Branch<T> = Box & ({ readonly edge: T } | { readonly halves: readonly [Branch<T>, Branch<T>] });

/** Nested boxes round edges. Edges that are close in the list should be close in the plane, as in a loop. */
export class EdgeTree<T extends Edge = Edge> {
  private readonly roots: readonly Branch<T>[];

  constructor(edges: readonly T[]) {
    this.roots = edges.length > 0 ? [branchOf(edges)] : [];
  }

  /** Every edge that comes within `reach` of this one, and perhaps some more. */
  near(edge: Edge, reach: number): T[] {
    const [box, found, pending] = [boxOf(edge), [] as T[], [...this.roots]];
    for (let branch = pending.pop(); branch; branch = pending.pop()) {
      if (gapBetween(branch, box) > reach) continue;
      if ('edge' in branch) found.push(branch.edge);
      else pending.push(...branch.halves);
    }
    return found;
  }

  /** The distance to the nearest edge, or `limit` if that is less. */
  distanceTo(point: Point, limit: number = Infinity): number {
    const box = { left: point.x, right: point.x, bottom: point.y, top: point.y };
    const pending = [...this.roots];
    let least = limit;
    for (let branch = pending.pop(); branch; branch = pending.pop()) {
      if (gapBetween(branch, box) >= least) continue;
      if ('edge' in branch) least = Math.min(least, distance(point, nearestOn(branch.edge, point)));
      else {
        const [a, b] = branch.halves;
        pending.push(...(gapBetween(a, box) < gapBetween(b, box) ? [b, a] : [a, b]));
      }
    }
    return least;
  }

  /** Whether all of `edge` stays at least `reach` away. */
  isClearOf(edge: Edge, reach: number): boolean {
    return this.near(edge, reach).every((other) => separation(edge, other) >= reach);
  }
}

/** Two edges are closest at an end, at a crossing, or on a normal that they share. */
function separation(a: Edge, b: Edge): number {
  const [own, other] = [arcOf(a), arcOf(b)];
  const candidates = [a.from, a.to, b.from, b.to, ...carriersMeet(a, b, 0)];
  if (other) candidates.push(other.centre);
  if (own) {
    const normal = other ? direction(own.centre, other.centre) : direction(b.from, b.to) + Math.PI / 2;
    candidates.push(along(own.centre, normal, own.radius), along(own.centre, normal, -own.radius));
  }
  const feet = candidates.map((point) => nearestOn(a, point));
  return Math.min(...feet.map((foot) => distance(foot, nearestOn(b, foot))));
}

function branchOf<T extends Edge>(edges: readonly T[]): Branch<T> {
  if (edges.length === 1) return { ...boxOf(edges[0]!), edge: edges[0]! };
  const middle = edges.length >> 1;
  const [a, b] = [branchOf(edges.slice(0, middle)), branchOf(edges.slice(middle))];
  return {
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
    top: Math.max(a.top, b.top),
    halves: [a, b],
  };
}

/** No point of an arc is further from its chord than its middle is. */
function boxOf(edge: Edge): Box {
  const [{ from, to }, margin] = [edge, sagittaOf(edge)];
  return {
    left: Math.min(from.x, to.x) - margin,
    right: Math.max(from.x, to.x) + margin,
    bottom: Math.min(from.y, to.y) - margin,
    top: Math.max(from.y, to.y) + margin,
  };
}

function gapBetween(a: Box, b: Box): number {
  const dx = Math.max(a.left - b.right, b.left - a.right, 0);
  const dy = Math.max(a.bottom - b.top, b.bottom - a.top, 0);
  return Math.sqrt(dx * dx + dy * dy);
}
