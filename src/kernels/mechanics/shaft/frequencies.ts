import { UserError } from '../../../support/errors.ts';
import { crossingBetween } from '../../numerics/crossing.ts';
import type { Bearing } from './bearings.ts';
import type { Layout } from './layout.ts';
import { countModes, type ModeCount } from './mode-count.ts';
import type { Shaft } from './model.ts';
import { type Joint, jointsOf, lambdaOfHalfWaves, makeRotor, type Rotor } from './rotor.ts';

/** Relative, in λ. */
const PRECISION = 1e-13;
/** Quadruples the frequency. */
const STRIDE = 16;
/** Keeps an exponential from overflowing, or reaching zero. */
const MOST_EXPONENT = 300;

/** The lowest values of λ = ω², in rising order, and the rotor that was cut for them. Nothing if no mass can move. */
export function lowestModes(
  shaft: Shaft,
  layout: Layout,
  bearings: readonly Bearing[],
  most: number,
): { rotor: Rotor; lambdas: number[] } | undefined {
  const joints = jointsOf(shaft, layout, bearings);
  const freeMasses = joints.filter(({ mass, stiffness }) => mass > 0 && stiffness < Infinity);
  const count = shaft.density > 0 ? most : Math.min(most, freeMasses.length);
  if (count === 0) return undefined;

  // Bracket them all. Each bearing can put off the modes by about one half wave.
  const guess =
    shaft.density > 0
      ? lambdaOfHalfWaves(layout, shaft.density, count + bearings.length)
      : lambdaOfLightest(layout, freeMasses);
  let rotor = makeRotor(shaft, layout, joints, computable(guess));
  let highest = countModes(rotor, rotor.ceiling);
  while (highest.below < count) {
    rotor = makeRotor(shaft, layout, joints, computable(rotor.ceiling * STRIDE));
    highest = countModes(rotor, rotor.ceiling);
  }
  const counts = [highest];
  while (counts[0]!.below > 0) counts.unshift(countModes(rotor, computable(counts[0]!.lambda / STRIDE)));

  const lambdas = Array.from({ length: count }, (_, index) => closeIn(rotor, index, counts));
  // Only round-off can disorder them, where two are equal
  return { rotor, lambdas: lambdas.sort((a, b) => a - b) };
}

/**
 * The count decides which side of mode `index` a trial is on, so no mode can be skipped; the determinant only speeds
 * the search. `counts` is in rising λ, and gains the trials, which narrow the brackets of the later modes.
 */
function closeIn(rotor: Rotor, index: number, counts: ModeCount[]): number {
  const above = counts.findIndex(({ below }) => below > index);
  const [low, high] = [counts[above - 1]!, counts[above]!];
  const reference = Math.max(low.logDeterminant, high.logDeterminant);
  const signed = ({ below, logDeterminant }: ModeCount): number =>
    (below > index ? -1 : 1) *
    Math.exp(Math.min(Math.max(logDeterminant - reference, -MOST_EXPONENT), MOST_EXPONENT));
  const lambda = crossingBetween(
    (trial) => {
      counts.push(countModes(rotor, trial));
      return signed(counts.at(-1)!);
    },
    { x: low.lambda, value: signed(low) },
    { x: high.lambda, value: signed(high) },
    PRECISION * low.lambda,
  );
  counts.sort((a, b) => a.lambda - b.lambda);
  return lambda;
}

/** A first guess at the highest λ of a massless shaft: that of its lightest mass, on one mass's share of the length. */
function lambdaOfLightest({ nodes, segments }: Layout, masses: readonly Joint[]): number {
  const flexibility = segments.reduce((sum, { byMoment }) => sum + byMoment.turn, 0) * nodes.at(-1)!.x ** 2;
  const lightest = masses.reduce((least, { mass }) => Math.min(least, mass), Infinity);
  return (Math.PI * masses.length) ** 3 / (flexibility * lightest);
}

function computable(lambda: number): number {
  if (lambda > 0 && lambda < Infinity) return lambda;
  throw new UserError(
    'the critical speeds are too extreme to compute: check the masses, density and stiffnesses',
  );
}
