import { nearestOn } from '../outline/crossing.ts';
import { distance, type Edge, type Point } from '../outline/edge.ts';
import { type Extent, extentOf, middleOf, type Strip, stripsOf } from '../outline/strips.ts';

export interface Axis {
  readonly y: number;
  /**
   * What tells that it is there. The origin is `doubtful` for a bare rectangle clear of it, which may be a bar
   * or the wall of a tube, and for a profile so far off that it was hardly drawn about it.
   */
  readonly basis: 'centre line' | 'symmetry' | 'origin' | 'doubtful';
}

/** In heights of the profile. From this far off, the bore would be four fifths of the greatest diameter. */
const FAR_OFF = 4;

/** The level line about which these monotone pieces were drawn. */
export function axisOf(pieces: readonly Edge[], centreLines: readonly Edge[], tolerance: number): Axis {
  const extent = extentOf(pieces);
  const { left, right, bottom, top } = extent;
  const middle = (bottom + top) / 2;
  const [drawn] = centreLines
    .filter((line) => isLevel(line, tolerance))
    .filter(({ from, to }) => Math.min(to.x, right) - Math.max(from.x, left) >= (right - left) / 2)
    .map(({ from }) => from.y)
    .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
  if (drawn !== undefined) return { y: drawn, basis: 'centre line' };

  const strips = stripsOf(pieces, tolerance);
  const mirrored = strips.filter((strip) => !unmirroredIn(strip, middle, tolerance));
  const isSymmetric = mirrored.length === strips.length;
  const clearance = Math.max(bottom, -top);
  // A rectangle on the origin is half a bar. Clear of it, even a chamfered one may be the wall of a tube.
  const isWhole =
    mirrored.some((strip) => showsWhole(strip, extent, tolerance)) ||
    (isSymmetric && (clearance < -tolerance || (clearance <= tolerance && !isRectangle(strips, tolerance))));
  if (isWhole) return { y: middle, basis: 'symmetry' };
  const isDoubtful = clearance > tolerance && (isSymmetric || clearance > FAR_OFF * (top - bottom));
  return { y: 0, basis: isDoubtful ? 'doubtful' : 'origin' };
}

/** A bore, a step or a long taper that is mirrored is no accident, as a pair of chamfers may be. */
function showsWhole(strip: Strip, { bottom, top }: Extent, tolerance: number): boolean {
  const outer = strip.edges.at(-1);
  if (!outer || strip.edges.length > 2) return outer !== undefined;
  const isNarrower = middleOf(outer, strip).y < top - tolerance;
  return isNarrower && (isLevel(outer, tolerance) || strip.right - strip.left > (top - bottom) / 2);
}

function isRectangle(strips: readonly Strip[], tolerance: number): boolean {
  return strips.every(({ edges }) => edges.every((edge) => isLevel(edge, tolerance)));
}

/** Level lines that stand out beyond all else at both ends, as a centre line does in any line type. */
export function overhangingLines(pieces: readonly Edge[], tolerance: number): Edge[] {
  const whole = extentOf(pieces);
  const spanning = pieces.filter(
    (piece) => isLevel(piece, tolerance) && piece.from.x === whole.left && piece.to.x === whole.right,
  );
  if (spanning.length !== 1) return [];
  const { left, right } = extentOf(pieces.filter((piece) => piece !== spanning[0]));
  return left < right && Math.min(left - whole.left, whole.right - right) > tolerance ? spanning : [];
}

/** A point of the strip that has no twin across the level `y`. */
export function unmirroredIn(strip: Strip, y: number, tolerance: number): Point | undefined {
  const { left, right, edges } = strip;
  const halves = [
    { left, right: (left + right) / 2 },
    { left: (left + right) / 2, right },
  ];
  const hasTwin = (point: Point): boolean => {
    const image = { x: point.x, y: 2 * y - point.y };
    return edges.some((edge) => distance(nearestOn(edge, image), image) <= 2 * tolerance);
  };
  return edges
    .flatMap((edge) => halves.map((half) => middleOf(edge, half)))
    .findLast((point) => !hasTwin(point));
}

export function isLevel({ from, to }: Edge, tolerance: number): boolean {
  return Math.abs(to.y - from.y) <= tolerance;
}
