import { BandedMatrix, solveBanded } from '../../numerics/banded.ts';
import { zeros } from '../../numerics/polynomial.ts';
import type { Bay, Beam, Span } from './bays.ts';
import type { Bearing } from './bearings.ts';
import { ShaftError } from './model.ts';
import { type Distortion, distortion, type Segment } from './segment.ts';
import { carryLoads, type Efforts, type Loading } from './statics.ts';

/**
 * What statics cannot give. Entry 2j is for bearing j's translation or span j's moment, and entry 2j + 1 for the
 * bearing's rotation or the span's shear.
 */
export interface Redundants {
  motions: number[];
  /** The force and couple that each bearing applies to the shaft. */
  reactions: number[];
  atCuts: number[];
}

/** Two to a bearing, in the same order. A spring's unknown u stands for a motion of give·u and a reaction of -hold·u. */
interface Springs {
  give: number[];
  hold: number[];
}

/**
 * Solves for motions and efforts together. Nothing is divided by a length or a flexibility, so the
 * system stays well posed as bearings close up and as springs go to zero or to infinity.
 *
 * Unknowns 4j to 4j + 3 are bearing j's translation and rotation, then M and V at the cut of span j.
 * The same rows hold the bearing's balance of force and of moment, then the span's closure in slope
 * and in deflection. `efforts` is left as it would be with every span cut through.
 */
export function solveRedundants(beam: Beam, loading: Loading, efforts: Efforts): Redundants {
  const { segments, bearings, spans } = beam;

  // Take typical sizes from the whole shaft under a unit force
  let length = 0;
  let flexibility = 0;
  for (let i = 0; i < segments.length; i++) {
    length += segments[i]!.length;
    flexibility += segments[i]!.byMoment.turn;
  }
  const springs = scaleSprings(bearings, length, length * flexibility);
  const typical = zeros(4 * bearings.length - 2);
  for (let i = 0; i < typical.length; i++) typical[i] = i % 4 === 2 ? length : 1;

  const u = solveBanded(matrixOf(spans, springs), loadTerms(beam, loading, efforts), typical);
  if (!u) {
    throw new ShaftError(
      'the shaft cannot be solved accurately: its stiffnesses and sizes are too extreme',
      'supports',
    );
  }
  const motions = zeros(2 * bearings.length);
  const reactions = zeros(2 * bearings.length);
  const atCuts = zeros(2 * spans.length);
  for (let k = 0; k < motions.length; k++) {
    const i = 2 * k - (k % 2);
    motions[k] = springs.give[k]! * u[i]!;
    reactions[k] = -springs.hold[k]! * u[i]!;
    if (k < atCuts.length) atCuts[k] = u[i + 2]!;
  }
  return { motions, reactions, atCuts };
}

/** Scaled so that u is near 1 at a typical motion if the spring is soft, or reaction if it is stiff. */
function scaleSprings(bearings: readonly Bearing[], length: number, slope: number): Springs {
  const give = zeros(2 * bearings.length);
  const hold = zeros(2 * bearings.length);
  for (let k = 0; k < give.length; k++) {
    const bearing = bearings[k >> 1]!;
    const turns = k % 2 === 1;
    const stiffness = turns ? bearing.rotationalStiffness : bearing.stiffness;
    const motion = turns ? slope : length * slope;
    const reaction = turns ? length : 1;
    give[k] = Math.min(motion, reaction / stiffness);
    hold[k] = Math.min(reaction, stiffness * motion);
  }
  return { give, hold };
}

function matrixOf(spans: readonly Span[], { give, hold }: Springs): BandedMatrix {
  const A = new BandedMatrix(4 * spans.length + 2, 3);
  for (let j = 0; j <= spans.length; j++) {
    A.set(4 * j, 4 * j, hold[2 * j]!);
    A.set(4 * j + 1, 4 * j + 1, hold[2 * j + 1]!);
  }
  for (let j = 0; j < spans.length; j++) {
    const i = 4 * j;
    const { leftArm, rightArm, f0, f1, f2 } = spans[j]!;
    A.set(i + 2, i + 2, f0);
    A.set(i + 2, i + 3, f1);
    A.set(i + 3, i + 2, f1);
    A.set(i + 3, i + 3, f2);

    // Join the span to the bearings at its ends
    for (let end = j; end <= j + 1; end++) {
      const k = 4 * end;
      const side = end === j ? -1 : 1;
      const arm = end === j ? leftArm : rightArm;
      A.set(k, i + 3, -side);
      A.set(k + 1, i + 2, side);
      A.set(k + 1, i + 3, arm);
      A.set(i + 2, k + 1, -side * give[2 * end + 1]!);
      A.set(i + 3, k, side * give[2 * end]!);
      A.set(i + 3, k + 1, -arm * give[2 * end + 1]!);
    }
  }
  return A;
}

/** The right-hand side, from the loads on the beam with every span cut through. */
function loadTerms(beam: Beam, loading: Loading, efforts: Efforts): number[] {
  const { segments, bearings, spans } = beam;
  const { M, V } = efforts;
  const b = zeros(4 * bearings.length - 2);
  let before = beam.leftOverhang;
  carryLoads(segments, before, loading, 0, 0, efforts);
  for (let j = 0; j < bearings.length; j++) {
    const { node } = bearings[j]!;
    const after = j < spans.length ? spans[j]! : beam.rightOverhang;
    carryLoads(segments, after, loading, 0, 0, efforts);

    // Balance the bearing: V rises by the forces on it, and M falls by the couples
    const hasLeft = before.cut < node;
    const hasRight = after.cut > node;
    b[4 * j] = loading.forces[node]! + (hasLeft ? V[2 * node - 1]! : 0) - (hasRight ? V[2 * node]! : 0);
    b[4 * j + 1] = loading.couples[node]! - (hasLeft ? M[2 * node - 1]! : 0) + (hasRight ? M[2 * node]! : 0);
    before = after;
    if (j === spans.length) break;

    // Close the gap that the loads open at the cut
    const gap = gapAtCut(segments, after, efforts, loading.weight);
    b[4 * j + 2] = -gap.turn;
    b[4 * j + 3] = -gap.offset;
  }
  return b;
}

/** The distortion of the whole span, with s measured from the cut. */
function gapAtCut(
  segments: readonly Segment[],
  { first, cut, last }: Bay,
  { M, V }: Efforts,
  weight: number,
): Distortion {
  let turn = 0;
  let offset = 0;
  for (let i = cut - 1, xi = 0; i >= first; i--) {
    const part = distortion(segments[i]!, M[2 * i]!, V[2 * i]!, weight);
    xi -= segments[i]!.length;
    turn += part.turn;
    offset += xi * part.turn + part.offset;
  }
  for (let i = cut, xi = 0; i < last; i++) {
    const part = distortion(segments[i]!, M[2 * i]!, V[2 * i]!, weight);
    turn += part.turn;
    offset += xi * part.turn + part.offset;
    xi += segments[i]!.length;
  }
  return { turn, offset };
}
