export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A line or an arc. The bulge is tan(sweep / 4), as in DXF: 0 is straight, and 1 a half circle counter-clockwise. */
export interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly bulge: number;
}

export interface Arc {
  readonly centre: Point;
  readonly radius: number;
  /** Radians, counter-clockwise. */
  readonly start: number;
  readonly sweep: number;
}

/** Flatter than this, an arc's centre is so far off that the chord is the more exact. */
const FLAT = 1e-8;

export const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);
export const direction = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

export function along({ x, y }: Point, angle: number, length: number): Point {
  return { x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) };
}

/** The same angle, from -π to π. */
export function wrapped(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

export const sweepOf = ({ bulge }: Edge): number => 4 * Math.atan(bulge);
export const bulgeOf = (sweep: number): number => Math.tan(sweep / 4);

/** Undefined for a line. */
export function arcOf(edge: Edge): Arc | undefined {
  const { from, to, bulge } = edge;
  if (Math.abs(bulge) < FLAT) return undefined;
  const [dx, dy, rise] = [to.x - from.x, to.y - from.y, (1 / bulge - bulge) / 4];
  const centre = { x: from.x + dx / 2 - rise * dy, y: from.y + dy / 2 + rise * dx };
  return { centre, radius: distance(centre, from), start: direction(centre, from), sweep: sweepOf(edge) };
}

export function lengthOf(edge: Edge): number {
  const arc = arcOf(edge);
  return arc ? arc.radius * Math.abs(arc.sweep) : distance(edge.from, edge.to);
}

/** `share` runs from 0 to 1 along the edge. */
export function pointAt(edge: Edge, share: number): Point {
  const { from, to } = edge;
  const arc = arcOf(edge);
  if (share === 0 || share === 1) return share === 0 ? from : to;
  if (arc) return along(arc.centre, arc.start + share * arc.sweep, arc.radius);
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

export function headingAt(edge: Edge, share: number): number {
  return direction(edge.from, edge.to) + (share - 0.5) * sweepOf(edge);
}

export function reversedEdge({ from, to, bulge }: Edge): Edge {
  return { from: to, to: from, bulge: 0 - bulge };
}

/** Points along the edge, both ends included, that turn by at most `step` radians. */
export function pointsAlong(edge: Edge, step: number = Math.PI / 48): Point[] {
  const pieces = Math.max(Math.ceil(Math.abs(sweepOf(edge)) / step), 1);
  return Array.from({ length: pieces + 1 }, (_, index) => pointAt(edge, index / pieces));
}
