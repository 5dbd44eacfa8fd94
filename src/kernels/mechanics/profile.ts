import { nearestOn } from '../outline/crossing.ts';
import { arcOf, distance, type Edge, headingAt, type Point, pointAt } from '../outline/edge.ts';
import { PointGrid } from '../outline/point-grid.ts';
import { extentOf, heightAt, middleOf, monotonePieces, type Strip, stripsOf } from '../outline/strips.ts';
import { type Axis, axisOf, isLevel, overhangingLines, unmirroredIn } from './profile-axis.ts';

/** A length of shaft, between two places of the drawing. */
export interface ProfileSection {
  readonly left: number;
  readonly right: number;
  readonly diameter: number;
  readonly endDiameter: number;
  readonly bore: number;
}

export type Simplification = 'fillet' | 'curve' | 'tapered bore';

export interface Profile {
  readonly sections: readonly ProfileSection[];
  readonly axis: Axis;
  readonly isHalf: boolean;
  /** What sections cannot hold exactly, and the x of each. */
  readonly simplified: readonly { readonly kind: Simplification; readonly x: number }[];
}

export type Misfit =
  | 'no length'
  | 'no axis'
  | 'upright'
  | 'loose end'
  | 'empty'
  | 'unsymmetric'
  | 'layered'
  | 'round hole'
  | 'no wall';

export class NotAShaft extends Error {
  readonly misfit: Misfit;
  readonly point: Point;

  constructor(misfit: Misfit, point: Point) {
    super(misfit);
    this.misfit = misfit;
    this.point = point;
  }
}

/** As shares of the diameter: the longest fillet, how far a chord may stray from its arc, and a step in a bore. */
const [FILLET, CHORD_ERROR, BORE_STEP] = [0.15, 0.001, 0.02];
/** In radians. */
const TANGENT = 0.02;

/**
 * Reads a side view of a shaft that lies along x, whole or half. It is cut into upright strips, each of which must
 * meet one outer surface and at most one bore; so lines across shoulders and ends make no difference.
 */
export function profileOf(
  edges: readonly Edge[],
  centreLines: readonly Edge[],
  tolerance: number,
  { trustsOrigin = false } = {},
): Profile {
  const all = edges.flatMap(monotonePieces);
  const overhanging = overhangingLines(all, tolerance);
  const drawn = all.filter((piece) => !overhanging.includes(piece));
  const { left, right, bottom, top } = extentOf(drawn);
  const corner = { x: left, y: bottom };
  if (!(right - left > tolerance)) throw new NotAShaft('no length', corner);
  const axis = axisOf(drawn, [...centreLines.flatMap(monotonePieces), ...overhanging], tolerance);
  if (axis.basis === 'doubtful' && !trustsOrigin) throw new NotAShaft('no axis', corner);
  if (axis.basis !== 'centre line' && !trustsOrigin && top - bottom > right - left)
    throw new NotAShaft('upright', corner);

  const isHalf = bottom >= axis.y - tolerance || top <= axis.y + tolerance;
  const isOnAxis = ({ y }: Point): boolean => Math.abs(y - axis.y) <= tolerance;
  const pieces = drawn.filter(({ from, to }) => !isOnAxis(from) || !isOnAxis(to));
  const loose = looseEnds(pieces, tolerance).find((end) => !(isHalf && isOnAxis(end)));
  if (loose) throw new NotAShaft('loose end', loose);

  const side = top > axis.y + tolerance ? 1 : -1;
  const reader = new StripReader(axis.y, tolerance);
  for (const strip of stripsOf(pieces, tolerance)) {
    const unmirrored = isHalf ? undefined : unmirroredIn(strip, axis.y, tolerance);
    if (unmirrored) throw new NotAShaft('unsymmetric', unmirrored);
    const outwards = side > 0 ? strip.edges : strip.edges.toReversed();
    reader.read({
      ...strip,
      edges: outwards.filter((edge) => side * (middleOf(edge, strip).y - axis.y) > 0),
    });
  }
  if (reader.sections.length === 0) throw new NotAShaft('no length', corner);
  const simplified = [...reader.simplified].map(([{ from }, kind]) => ({ kind, x: from.x }));
  return { sections: reader.sections, axis, isHalf, simplified };
}

function looseEnds(pieces: readonly Edge[], tolerance: number): Point[] {
  const grid = new PointGrid<Edge>(tolerance);
  for (const piece of pieces) for (const end of [piece.from, piece.to]) grid.add(end, piece);
  const touches = (end: Point, other: Edge): boolean => distance(nearestOn(other, end), end) <= tolerance;
  return pieces.flatMap((piece) =>
    [piece.from, piece.to].filter(
      (end) => grid.near(end).length < 2 && !pieces.some((other) => other !== piece && touches(end, other)),
    ),
  );
}

/** Builds sections from the left, out of strips whose edges are on one side of the axis and in order outwards. */
class StripReader {
  readonly sections: ProfileSection[] = [];
  readonly simplified = new Map<Edge, Simplification>();
  private readonly axis: number;
  private readonly tolerance: number;

  constructor(axis: number, tolerance: number) {
    this.axis = axis;
    this.tolerance = tolerance;
  }

  read(strip: Strip): void {
    const { left, right, edges } = strip;
    const [outer, inner, extra] = edges.toReversed();
    if (!outer) throw new NotAShaft('empty', { x: (left + right) / 2, y: this.axis });
    if (inner && extra) throw new NotAShaft('layered', middleOf(inner, strip));
    const tip =
      inner && arcOf(inner) && [inner.from, inner.to].find(({ y }) => this.across(y) <= 2 * this.tolerance);
    if (tip) throw new NotAShaft('round hole', tip);

    const [outside, bore] = [this.diameterAlong(outer), inner ? this.diameterAlong(inner) : () => 0];
    const boreChange = Math.abs(bore(right) - bore(left));
    const boreSteps =
      boreChange > 2 * this.tolerance
        ? boreChange / (BORE_STEP * Math.max(outside(left), outside(right)))
        : 0;
    if (inner && boreSteps > 0) this.simplified.set(inner, 'tapered bore');
    const walls = [left, right].map((x) => ({
      x,
      wall: this.across(heightAt(outer, x, this.tolerance)) - bore(x),
    }));
    // A wall may come to an edge where chamfers meet, but not a solid shaft to a point.
    const thin = walls.find(({ wall }) => wall <= (inner ? -2 : 2) * this.tolerance);
    if (thin) throw new NotAShaft('no wall', { x: thin.x, y: heightAt(outer, thin.x) });

    const steps = Math.max(Math.ceil(Math.min(boreSteps, 1 / BORE_STEP)), 1);
    const stairs = Array.from(
      { length: steps - 1 },
      (_, step) => left + ((right - left) * (step + 1)) / steps,
    );
    const cuts = [...stairs, ...this.chordEnds(outer)].filter(
      (x) => x > left + this.tolerance && x < right - this.tolerance,
    );
    let start = left;
    for (const end of [...new Set(cuts.sort((a, b) => a - b)), right]) {
      const section = {
        left: start,
        right: end,
        diameter: outside(start),
        endDiameter: outside(end),
        bore: (bore(start) + bore(end)) / 2,
      };
      if (section.bore >= Math.min(section.diameter, section.endDiameter))
        throw new NotAShaft('no wall', { x: start, y: heightAt(outer, start) });
      this.append(section);
      start = end;
    }
  }

  private across(y: number): number {
    return 2 * Math.abs(y - this.axis);
  }

  /** A fillet is squared off: the surface to which it is tangent goes on to the shoulder. */
  private diameterAlong(edge: Edge): (x: number) => number {
    const { from, to } = edge;
    if (isLevel(edge, this.tolerance)) return () => this.across(from.y);
    if (arcOf(edge)) {
      const tangent = [from, to].find((_, share) => Math.abs(headingAt(edge, share)) <= TANGENT);
      const isFillet = tangent && distance(from, to) <= Math.SQRT2 * FILLET * this.across(tangent.y);
      this.simplified.set(edge, isFillet ? 'fillet' : 'curve');
      if (isFillet) return () => this.across(tangent.y);
    }
    return (x) => this.across(heightAt(edge, x, this.tolerance));
  }

  private chordEnds(edge: Edge): number[] {
    const arc = arcOf(edge);
    if (!arc || this.simplified.get(edge) !== 'curve') return [];
    const error = Math.max(
      CHORD_ERROR * Math.min(this.across(edge.from.y), this.across(edge.to.y)),
      this.tolerance,
    );
    const chords = Math.ceil(Math.abs(arc.sweep) / Math.sqrt((8 * error) / arc.radius));
    return Array.from({ length: chords }, (_, index) => pointAt(edge, index / chords).x);
  }

  /** A section that only continues the last one lengthens it. */
  private append(next: ProfileSection): void {
    const last = this.sections.at(-1);
    const same = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * next.diameter;
    const slopeOf = ({ left, right, diameter, endDiameter }: ProfileSection): number =>
      (endDiameter - diameter) / (right - left);
    const continues =
      last &&
      same(last.bore, next.bore) &&
      same(last.endDiameter, next.diameter) &&
      same(last.endDiameter + slopeOf(last) * (next.right - next.left), next.endDiameter);
    if (continues) this.sections.splice(-1, 1, { ...last, right: next.right, endDiameter: next.endDiameter });
    else this.sections.push(next);
  }
}
