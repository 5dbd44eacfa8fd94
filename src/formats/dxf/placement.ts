import type { Edge, Point } from '../../kernels/outline/edge.ts';
import type { DxfRecord } from './records.ts';

/** An affine map of the plane: where it puts the origin, and the unit vectors along x and y. */
export interface Placement {
  readonly origin: Point;
  readonly u: Point;
  readonly v: Point;
}

export const IN_PLACE: Placement = { origin: { x: 0, y: 0 }, u: { x: 1, y: 0 }, v: { x: 0, y: 1 } };
const FROM_BEHIND: Placement = { ...IN_PLACE, u: { x: -1, y: 0 } };

/** Directions and scales that differ by less than this differ by a CAD program's round-off. */
export const ROUND_OFF = 1e-7;

export function placePoint({ origin, u, v }: Placement, { x, y }: Point): Point {
  return { x: origin.x + x * u.x + y * v.x, y: origin.y + x * u.y + y * v.y };
}

export function placeEdge(placement: Placement, { from, to, bulge }: Edge): Edge {
  const { u, v } = placement;
  const isMirrored = u.x * v.y < u.y * v.x;
  return {
    from: placePoint(placement, from),
    to: placePoint(placement, to),
    bulge: isMirrored ? 0 - bulge : bulge,
  };
}

export function within(outer: Placement, { origin, u, v }: Placement): Placement {
  const linear = { ...outer, origin: IN_PLACE.origin };
  return { origin: placePoint(outer, origin), u: placePoint(linear, u), v: placePoint(linear, v) };
}

export function keepsCircles({ u, v }: Placement): boolean {
  const unlikeness = Math.min(Math.hypot(u.x - v.y, u.y + v.x), Math.hypot(u.x + v.y, u.y - v.x));
  return unlikeness <= ROUND_OFF * Math.hypot(u.x, u.y);
}

/** Exact at right angles, so that square drawings stay square. */
export function unitVector(degrees: number): Point {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const [x, y] = [Math.cos(radians), Math.sin(radians)];
  return degrees % 90 === 0 ? { x: Math.round(x) + 0, y: Math.round(y) + 0 } : { x, y };
}

/** An entity's own coordinates. By DXF's arbitrary axis rule, the extrusion (0, 0, -1) reverses x. */
export function planeOf(entity: DxfRecord): Placement {
  const [x, y, z] = [entity.number(210, 0), entity.number(220, 0), entity.number(230, 1)];
  if (Math.hypot(x, y) > ROUND_OFF * Math.abs(z)) {
    throw entity.fault(`is tilted out of the x-y plane: its extrusion is (${x}, ${y}, ${z})`);
  }
  return z < 0 ? FROM_BEHIND : IN_PLACE;
}

export function pointOf(entity: DxfRecord, code = 10, fallback?: number): Point {
  return { x: entity.number(code, fallback), y: entity.number(code + 10, fallback) };
}

/** One for each copy that an INSERT makes of a block. An array's spacing turns with it, but is not scaled. */
export function* copiesOf(insert: DxfRecord, block: DxfRecord): Generator<Placement> {
  const u = unitVector(insert.number(50, 0));
  const frame = within(planeOf(insert), { origin: pointOf(insert, 10, 0), u, v: { x: -u.y, y: u.x } });
  const [scale, base] = [{ x: insert.number(41, 1), y: insert.number(42, 1) }, pointOf(block, 10, 0)];
  for (let row = 0; row < Math.max(insert.number(71, 1), 1); row++) {
    for (let column = 0; column < Math.max(insert.number(70, 1), 1); column++) {
      const origin = {
        x: column * insert.number(44, 0) - scale.x * base.x,
        y: row * insert.number(45, 0) - scale.y * base.y,
      };
      yield within(frame, { origin, u: { x: scale.x, y: 0 }, v: { x: 0, y: scale.y } });
    }
  }
}
