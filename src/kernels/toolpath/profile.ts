import { UserError } from '../../support/errors.ts';
import { arcOf, type Edge, lengthOf, type Point, pointAt, reversedEdge } from '../outline/edge.ts';
import { areaOf, depthsOf, edgesOf, type Loop, loopOf, reversed } from '../outline/loop.ts';
import { EdgeTree } from './edge-tree.ts';
import { type Circuit, circuitOf } from './entry.ts';
import { offsetOf } from './offset.ts';
import { type Parallel, parallelsOf } from './parallel.ts';
import { inPieces, sagittaOf, totalLength } from './pieces.ts';
import { type Uncut, uncutOf } from './uncut.ts';

export interface Profiling {
  /** They must not cross or touch, and may run either way. */
  readonly loops: readonly Loop[];
  readonly radius: number;
  /** Of the outermost loops; each loop within takes the other side. */
  readonly side: 'outside' | 'inside';
  /** Seen along the motion. With a clockwise spindle, left is climb milling. */
  readonly hand: 'left' | 'right';
  readonly start?: Point;
  readonly leadRadius: number;
  /** At least `finestTolerance`. */
  readonly tolerance: number;
}

export interface Cut extends Circuit {
  /** The wall that the cutter leaves: the outline, with the cutter's own arc wherever it cannot follow. */
  readonly wall: readonly Edge[];
}

export interface Profile {
  /** The innermost first. */
  readonly cuts: readonly Cut[];
  /** Where the cutter misses by more than the tolerance. A contour's number is its loop's index. */
  readonly uncut: readonly Uncut[];
}

/** Relative to the largest coordinate, this little is rounding. */
const ROUNDING = 1e-9;
/** Should a coincidence leave a path open, a slightly different ease removes it. */
const EASE_FACTORS = [1, 1.7, 2.9];

export function finestTolerance(loops: readonly Loop[], radius: number): number {
  return 1000 * slackOf(loops, radius);
}

export function profileOf({ loops, radius, side, hand, start, leadRadius, tolerance }: Profiling): Profile {
  const slack = slackOf(loops, radius);
  // The cutter is taken to be this much smaller, so that it enters a slot or a hole of just its own size.
  const ease = Math.max(100 * slack, tolerance / 1000);
  const contours = contoursOf(loops, side).map((edges) =>
    edges.flatMap((edge) => withoutHugeArc(edge, slack, ease)),
  );
  const { paths, offset } = closedOffset(contours, radius, ease, slack, tolerance);
  if (paths.length === 0) return { cuts: [], uncut: [] };

  const walls = new EdgeTree(contours.flat());
  const isClear = (edge: Edge): boolean => walls.isClearOf(edge, offset - 10 * slack);
  const cuts = innermostFirst(paths).map((closed): Cut => {
    const { leadIn, path, leadOut } = circuitOf(closed, start, leadRadius, isClear);
    const wall = parallelsOf(backwards(closed), offset).filter((edge) => lengthOf(edge) > ease);
    return hand === 'left'
      ? { leadIn, path, leadOut, wall: backwards(wall) }
      : { leadIn: backwards(leadOut), path: backwards(path), leadOut: backwards(leadIn), wall };
  });
  const uncut = uncutOf(contours, paths.flat(), offset, tolerance).filter(({ miss }) => miss > tolerance);
  return { cuts, uncut };
}

function slackOf(loops: readonly Loop[], radius: number): number {
  const points = loops.flatMap(edgesOf).flatMap((edge) => [edge.from, pointAt(edge, 0.5)]);
  return ROUNDING * points.reduce((most, { x, y }) => Math.max(most, Math.abs(x), Math.abs(y)), radius);
}

/** The loops, turned so that the cutter is on their left. */
function contoursOf(loops: readonly Loop[], side: Profiling['side']): Edge[][] {
  const depths = depthsOf(loops);
  return loops.map((loop, index) => {
    const isCutInside = (depths[index]! % 2 === 0) === (side === 'inside');
    return edgesOf(areaOf(loop) > 0 === isCutInside ? loop : reversed(loop));
  });
}

/** Points on an arc are only as exact as its centre, so one that is all but flat becomes a few chords. */
function withoutHugeArc(edge: Edge, slack: number, error: number): Edge[] {
  if ((arcOf(edge)?.radius ?? 0) * Number.EPSILON < slack / 100) return [edge];
  return inPieces(edge, Math.sqrt(sagittaOf(edge) / error)).map((piece) => ({ ...piece, bulge: 0 }));
}

function closedOffset(
  contours: readonly Edge[][],
  radius: number,
  ease: number,
  slack: number,
  tolerance: number,
): { paths: Parallel[][]; offset: number } {
  for (const factor of EASE_FACTORS) {
    const offset = radius - factor * ease;
    const { paths: cycles, strays } = offsetOf(contours, offset, slack);
    const paths = cycles.filter((path) => totalLength(path) > ease);
    const tree = new EdgeTree(paths.flat());
    const lost = strays.filter((stray) => tree.distanceTo(pointAt(stray, 0.5)) > tolerance);
    if (totalLength(lost) <= tolerance) return { paths, offset };
  }
  throw new UserError("The cutter's path does not close. Change the tool radius or the tolerance slightly.");
}

function innermostFirst(paths: readonly (readonly Edge[])[]): (readonly Edge[])[] {
  const depths = depthsOf(paths.map(loopOf));
  return [...paths.keys()].sort((a, b) => depths[b]! - depths[a]!).map((index) => paths[index]!);
}

function backwards(edges: readonly Edge[]): Edge[] {
  return edges.map(reversedEdge).reverse();
}
