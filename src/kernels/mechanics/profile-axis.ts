import { nearestOn } from '../outline/crossing.ts';
import { distance, type Edge, type Point } from '../outline/edge.ts';
import { extentOf, middleOf, type Strip, stripsOf } from '../outline/strips.ts';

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
  const { left, right, bottom, top } = extentOf(pieces);
  const middle = (bottom + top) / 2;
  const [drawn] = centreLines
    .filter((line) => isLevel(line, tolerance))
    .filter(({ from, to }) => Math.min(to.x, right) - Math.max(from.x, left) >= (right - left) / 2)
    .map(({ from }) => from.y)
    .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
  if (drawn !== undefined) return { y: drawn, basis: 'centre line' };

  const strips = stripsOf(pieces, tolerance);
  const isStraddling = bottom < -tolerance && top > tolerance;
  const isRectangle = strips.every(({ edges }) =>
    edges.every(
      (edge) => isLevel(edge, tolerance) && [bottom, top].some((y) => Math.abs(edge.from.y - y) <= tolerance),
    ),
  );
  const isSymmetric = strips.every((strip) => !unmirroredIn(strip, middle, tolerance));
  if (isSymmetric && (isStraddling || !isRectangle)) return { y: middle, basis: 'symmetry' };
  // Clear of the origin, a flat underside may as well be the axis of a solid shaft as a bore.
  const clearance = Math.max(bottom, -top);
  const isDoubtful = clearance > tolerance && (isRectangle || clearance > FAR_OFF * (top - bottom));
  return { y: 0, basis: isDoubtful ? 'doubtful' : 'origin' };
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
