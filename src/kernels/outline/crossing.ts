import {
  type Arc,
  along,
  arcOf,
  direction,
  distance,
  type Edge,
  type Point,
  pointAt,
  wrapped,
} from './edge.ts';
import { edgesOf, type Loop } from './loop.ts';

/** Relative to an outline's size, points this close are one. */
const COINCIDENT = 1e-9;

/** How far along the edge a point's foot is; outside 0 to 1 if that is beyond an end. */
export function shareOf(edge: Edge, point: Point): number {
  const { from, to } = edge;
  const arc = arcOf(edge);
  if (arc) return 0.5 + wrapped(direction(arc.centre, point) - arc.start - arc.sweep / 2) / arc.sweep;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy) || 0;
}

export function nearestOn(edge: Edge, point: Point): Point {
  return pointAt(edge, Math.min(Math.max(shareOf(edge, point), 0), 1));
}

/** Where two edges cross or touch, within `slack`. Edges that overlap give the ends of the overlap. */
export function crossingsOf(a: Edge, b: Edge, slack: number): Point[] {
  const isOnBoth = (point: Point): boolean =>
    [a, b].every((edge) => distance(nearestOn(edge, point), point) <= slack);
  const found = [a.from, a.to, b.from, b.to, ...carriersMeet(a, b, slack)].filter(isOnBoth);
  return found.filter(
    (point, index) => !found.slice(0, index).some((known) => distance(known, point) <= slack),
  );
}

/** Where the whole lines or circles of two edges meet. Those that graze within `slack` meet once. */
export function carriersMeet(a: Edge, b: Edge, slack: number): Point[] {
  const [first, second] = [arcOf(a), arcOf(b)];
  if (first && second) return circlesMeet(first, second, slack);
  if (first) return lineMeetsCircle(b, first, slack);
  if (second) return lineMeetsCircle(a, second, slack);
  const [ux, uy, vx, vy] = [a.to.x - a.from.x, a.to.y - a.from.y, b.to.x - b.from.x, b.to.y - b.from.y];
  const share = ((b.from.x - a.from.x) * vy - (b.from.y - a.from.y) * vx) / (ux * vy - uy * vx);
  return Number.isFinite(share) ? [pointAt(a, share)] : [];
}

/** A place where loops cross or touch themselves or each other. */
export function firstCrossing(loops: readonly Loop[]): Point | undefined {
  const boxed = loops
    .flatMap((loop) => edgesOf(loop).map((edge) => ({ edge, ...boxOf(edge) })))
    .sort((a, b) => a.left - b.left);
  const size = boxed.reduce(
    (most, { edge: { from } }) => Math.max(most, Math.abs(from.x), Math.abs(from.y)),
    0,
  );
  const slack = COINCIDENT * size;
  for (const [index, { edge, right, bottom, top }] of boxed.entries()) {
    for (let place = index + 1; place < boxed.length; place++) {
      const other = boxed[place];
      if (!other || other.left > right + slack) break;
      if (other.bottom > top + slack || other.top < bottom - slack) continue;
      const joints = [edge.from, edge.to].filter((end) => end === other.edge.from || end === other.edge.to);
      // Edges that are nearly tangent at their joint meet again very close to it.
      const isJoint = (point: Point): boolean =>
        joints.some((joint) => distance(joint, point) <= Math.sqrt(COINCIDENT) * size);
      const middle =
        joints.length === 2
          ? [pointAt(edge, 0.5)].filter((point) => distance(point, pointAt(other.edge, 0.5)) <= slack)
          : [];
      const crossing = [...crossingsOf(edge, other.edge, slack), ...middle].find((point) => !isJoint(point));
      if (crossing) return crossing;
    }
  }
  return undefined;
}

function boxOf(edge: Edge): Record<'left' | 'right' | 'bottom' | 'top', number> {
  const arc = arcOf(edge);
  const extremes = arc
    ? [0, 1, 2, 3].map((quarter) => nearestOn(edge, along(arc.centre, (quarter * Math.PI) / 2, arc.radius)))
    : [];
  const points = [edge.from, edge.to, ...extremes];
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) };
}

function lineMeetsCircle(line: Edge, { centre, radius }: Arc, slack: number): Point[] {
  const foot = pointAt(line, shareOf(line, centre));
  return chordEnds(foot, direction(line.from, line.to), distance(foot, centre), radius, slack);
}

function circlesMeet(a: Arc, b: Arc, slack: number): Point[] {
  // Worked out on the larger circle, a crossing would lose digits.
  if (a.radius > b.radius) return circlesMeet(b, a, slack);
  const [apart, heading] = [distance(a.centre, b.centre), direction(a.centre, b.centre)];
  if (apart <= slack) return [];
  const reach = (apart + ((a.radius - b.radius) * (a.radius + b.radius)) / apart) / 2;
  return chordEnds(along(a.centre, heading, reach), heading + Math.PI / 2, Math.abs(reach), a.radius, slack);
}

function chordEnds(middle: Point, heading: number, offset: number, radius: number, slack: number): Point[] {
  if (offset >= radius) return offset <= radius + slack ? [middle] : [];
  const half = Math.sqrt((radius - offset) * (radius + offset));
  return [along(middle, heading, -half), along(middle, heading, half)];
}
