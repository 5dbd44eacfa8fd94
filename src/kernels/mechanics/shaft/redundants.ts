import { BandedMatrix, solveBanded } from '../../numerics/banded.ts';
import type { Beam, Span } from './bays.ts';
import { ShaftError } from './model.ts';
import { type Distortion, distortion, type Effort, type Segment } from './segment.ts';
import { blankEfforts, carryLoads, type EndEfforts, type Loading, NO_EFFORT } from './statics.ts';

/** A bearing's motion, and what it applies to the shaft. */
export interface BearingState {
  y: number;
  theta: number;
  force: number;
  couple: number;
}

/** What statics cannot give. */
export interface Redundants {
  bearings: BearingState[];
  /** At the cut of each span. */
  cuts: Effort[];
}

/** A spring's unknown u stands for a motion of give·u and a reaction of -hold·u. */
interface Spring {
  give: number;
  hold: number;
}

/**
 * Solves for motions and efforts together. Nothing is divided by a length or a flexibility, so the
 * system stays well posed as bearings close up and as springs go to zero or to infinity.
 *
 * Unknowns 4j to 4j + 3 are bearing j's translation and rotation, then M and V at the cut of span j.
 * The same rows hold the bearing's balance of force and of moment, then the span's closure in slope
 * and in deflection.
 */
export function solveRedundants(beam: Beam, loading: Loading): Redundants {
  const { segments, bearings, spans } = beam;
  const efforts = blankEfforts(segments);

  // Take typical sizes from the whole shaft under a unit force
  const length = segments.reduce((sum, segment) => sum + segment.length, 0);
  const slope = length * segments.reduce((sum, segment) => sum + segment.byMoment.turn, 0);
  const translations = bearings.map((bearing) => spring(bearing.stiffness, length * slope, 1));
  const rotations = bearings.map((bearing) => spring(bearing.rotationalStiffness, slope, length));
  const A = new BandedMatrix(4 * bearings.length - 2, 3);
  const b: number[] = [];
  const typical: number[] = [];

  let before = carryLoads(segments, beam.leftOverhang, loading, NO_EFFORT, efforts).right;
  bearings.forEach(({ node }, j) => {
    const i = 4 * j;
    const span = spans[j];
    const after = carryLoads(segments, span ?? beam.rightOverhang, loading, NO_EFFORT, efforts);

    // Balance the bearing: V rises by the forces on it, and M falls by the couples
    A.set(i, i, translations[j]!.hold);
    A.set(i + 1, i + 1, rotations[j]!.hold);
    b.push(loading.forces[node]! + before.V - after.left.V, loading.couples[node]! - before.M + after.left.M);
    typical.push(1, 1);
    before = after.right;
    if (!span) return;

    // Join the span to the bearings at its ends
    for (const [end, side, xi] of [
      [j, -1, -span.leftArm],
      [j + 1, 1, span.rightArm],
    ] as const) {
      const k = 4 * end;
      A.set(k, i + 3, -side);
      A.set(k + 1, i + 2, side);
      A.set(k + 1, i + 3, side * xi);
      A.set(i + 2, k + 1, -side * rotations[end]!.give);
      A.set(i + 3, k, side * translations[end]!.give);
      A.set(i + 3, k + 1, -side * xi * rotations[end]!.give);
    }

    // Close the gap that the loads open at the cut
    A.set(i + 2, i + 2, span.f0);
    A.set(i + 2, i + 3, span.f1);
    A.set(i + 3, i + 2, span.f1);
    A.set(i + 3, i + 3, span.f2);
    const gap = gapAtCut(segments, span, efforts, loading.weight);
    b.push(-gap.turn, -gap.offset);
    typical.push(length, 1);
  });

  const u = solveBanded(A, b, typical);
  if (!u) {
    throw new ShaftError(
      'the shaft cannot be solved accurately: its stiffnesses and sizes are too extreme',
      'supports',
    );
  }
  return {
    bearings: bearings.map((_, j) => ({
      y: translations[j]!.give * u[4 * j]!,
      theta: rotations[j]!.give * u[4 * j + 1]!,
      force: -translations[j]!.hold * u[4 * j]!,
      couple: -rotations[j]!.hold * u[4 * j + 1]!,
    })),
    cuts: spans.map((_, j) => ({ M: u[4 * j + 2]!, V: u[4 * j + 3]! })),
  };
}

/** Scaled so that u is near 1 at a typical motion if the spring is soft, or reaction if it is stiff. */
function spring(stiffness: number, motion: number, reaction: number): Spring {
  return stiffness * motion < reaction
    ? { give: motion, hold: stiffness * motion }
    : { give: reaction / stiffness, hold: reaction };
}

/** The distortion of the whole span, with s measured from the cut. */
function gapAtCut(
  segments: readonly Segment[],
  span: Span,
  efforts: readonly EndEfforts[],
  weight: number,
): Distortion {
  const gap = { turn: 0, offset: 0 };
  const include = (i: number, xi: number): void => {
    const { turn, offset } = distortion(segments[i]!, efforts[i]!.left, weight);
    gap.turn += turn;
    gap.offset += xi * turn + offset;
  };
  for (let i = span.cut - 1, xi = 0; i >= span.first; i--) {
    xi -= segments[i]!.length;
    include(i, xi);
  }
  for (let i = span.cut, xi = 0; i < span.last; i++) {
    include(i, xi);
    xi += segments[i]!.length;
  }
  return gap;
}
