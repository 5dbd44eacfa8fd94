import { balance } from './bearing/continuity.ts';
import { feedOf } from './bearing/feed.ts';
import { filmAt, filmRateAt } from './bearing/film.ts';
import { frictionPower } from './bearing/friction.ts';
import { type Bearing, effectiveArea, pocketAngles } from './bearing/model.ts';

export { BearingError } from './bearing/continuity.ts';
export { sizeRestrictor } from './bearing/feed.ts';
export { type Bearing, halfAngles, hasGrooves, type Restrictor } from './bearing/model.ts';

export interface BearingState {
  readonly eccentricity: number;
  readonly pressures: readonly number[];
  /** The size of the force that holds the journal where it is. */
  readonly load: number;
  /** From the load to the displacement, the way that the journal turns. */
  readonly attitudeAngle: number;
  /** The derivative of `load` with respect to the displacement. */
  readonly stiffness: number;
  /** The same for the load's part along the displacement, and for its part a quarter turn behind. */
  readonly directStiffness: number;
  readonly crossStiffness: number;
  readonly flow: number;
  readonly frictionPower: number;
  /** Of pumping and friction together. */
  readonly power: number;
  readonly temperatureRise: number;
}

/** Nearer the centre than this, round-off in the load is greater than its departure from a straight line. */
const LINEAR_RANGE = 1e-8;
const ROUND_OFF = 1e-13;

/** Appendix C of Ling's thesis, at the eccentricity ratio ε. */
export function solveBearing(bearing: Bearing, ε: number): BearingState {
  const { clearance, supplyPressure, density, specificHeat } = bearing;
  const film = filmAt(bearing, ε);
  const { pressures, pressureRates } = balance(film, filmRateAt(bearing, ε), feedOf(bearing));

  // Load and stiffness
  const rate = resultant(bearing, pressureRates);
  const isLinear = ε < LINEAR_RANGE;
  const force = isLinear ? rate : resultant(bearing, pressures);
  const attitudeAngle = Math.atan2(force.behind, force.along);

  // Flow and heat
  const flow = film.reduce((sum, { toDrain }, n) => sum + toDrain * pressures[n]!, 0);
  const friction = frictionPower(bearing, ε, film, pressures);
  const power = supplyPressure * flow + friction;

  return {
    eccentricity: ε,
    pressures,
    load: Math.hypot(force.along, force.behind) * (isLinear ? ε : 1),
    attitudeAngle,
    stiffness: (rate.along * Math.cos(attitudeAngle) + rate.behind * Math.sin(attitudeAngle)) / clearance,
    directStiffness: rate.along / clearance,
    crossStiffness: rate.behind / clearance,
    flow,
    frictionPower: friction,
    power,
    temperatureRise: power / (density * specificHeat * flow),
  };
}

/** The load that the pockets carry. A part that symmetry cancels is exactly zero. */
function resultant(bearing: Bearing, pressures: readonly number[]): { along: number; behind: number } {
  const angles = pocketAngles(bearing);
  const noise = ROUND_OFF * Math.hypot(...pressures);
  const part = (share: (θ: number) => number): number => {
    const sum = pressures.reduce((total, p, n) => total + p * share(angles[n]!), 0);
    return Math.abs(sum) <= noise ? 0 : sum * effectiveArea(bearing);
  };
  return { along: part(Math.cos), behind: part((θ) => -Math.sin(θ)) };
}
