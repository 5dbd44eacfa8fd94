import {
  along,
  arcOf,
  bulgeOf,
  type Edge,
  headingAt,
  lengthOf,
  type Point,
  sweepOf,
  wrapped,
} from '../outline/edge.ts';

/** An edge beside a contour. It faces the stretch from `start` to `end`, as lengths along that contour. */
export interface Parallel extends Edge {
  readonly contour: number;
  readonly start: number;
  readonly end: number;
}

/** A turn this sharp is all but a cusp. */
const CUSP = Math.PI - 0.01;

/**
 * Each edge of a closed contour moved to its left, and an arc round each corner that turns away.
 * An arc that would shrink past its centre is left out. Nothing is trimmed.
 */
export function parallelsOf(edges: readonly Edge[], offset: number, contour = 0): Parallel[] {
  const beside = (point: Point, heading: number): Point => along(point, heading + Math.PI / 2, offset);
  const parallels: Parallel[] = [];
  let end = 0;
  for (const [index, edge] of edges.entries()) {
    const [start, { bulge }] = [end, edge];
    end += lengthOf(edge);
    const next = edges[(index + 1) % edges.length]!;
    const [from, to] = [beside(edge.from, headingAt(edge, 0)), beside(edge.to, headingAt(edge, 1))];
    const vanishes = bulge > 0 && (arcOf(edge)?.radius ?? Infinity) <= offset;
    if (!vanishes) parallels.push({ from, to, bulge, contour, start, end });

    const turn = turnBetween(edge, next);
    if (turn < 0) {
      const onward = beside(edge.to, headingAt(next, 0));
      parallels.push({ from: to, to: onward, bulge: bulgeOf(turn), contour, start: end, end });
    }
  }
  return parallels;
}

/** Positive to the left. At a cusp the tangents cannot tell left from right, but chords of one length can. */
function turnBetween(before: Edge, after: Edge): number {
  const turn = wrapped(headingAt(after, 0) - headingAt(before, 1));
  if (Math.abs(turn) < CUSP) return turn;
  const reach = Math.min(lengthOf(before), lengthOf(after)) / 4;
  const curvature = sweepOf(before) / lengthOf(before) + sweepOf(after) / lengthOf(after);
  const side = Math.sign(wrapped(turn + (reach * curvature) / 2));
  return side === Math.sign(turn) ? turn : turn + 2 * Math.PI * side;
}
