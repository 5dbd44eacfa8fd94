import {
  LAMINAR_LIMIT,
  landShare,
  leakReynolds,
  pressureAgainstSuction,
  shearReynolds,
} from '../../kernels/mechanics/bearing/validity.ts';
import type { Bearing, BearingState } from '../../kernels/mechanics/bearing.ts';
import { formatNumber } from '../../support/numbers.ts';

type Check = (bearing: Bearing, state: BearingState) => string | undefined;

const MOST_ECCENTRICITY = 0.8;
/** In kelvin. A mineral oil loses about half of its viscosity over this. */
const MOST_RISE = 20;
const MOST_ATTITUDE = Math.PI / 9;
const MOST_LAND_SHARE = 0.4;

const failures =
  (...checks: readonly Check[]) =>
  (bearing: Bearing, state: BearingState): string[] =>
    checks.flatMap((check) => check(bearing, state) ?? []);

/** Why the results at this eccentricity do not describe a real bearing. */
export const breakdowns = failures(cavitation, overSupply, turbulentFilm, nearContact);

/** Why they are less accurate than usual, or describe a poor bearing. */
export const cautions = failures(wedgeOnLands, turbulentPockets, hotOil, proportions, pastPeak);

function cavitation(bearing: Bearing, { pressures, eccentricity }: BearingState): string | undefined {
  const least = Math.min(...pressures);
  if (least < 0) {
    const pocket = pressures.indexOf(least) + 1;
    return `Pocket ${pocket} is below the drain's pressure, so it would cavitate or draw air. The results do not hold.`;
  }
  if (least >= pressureAgainstSuction(bearing, eccentricity)) return undefined;
  return 'The film is likely to cavitate on the lands at this speed and eccentricity. The results do not hold.';
}

function overSupply(bearing: Bearing, { pressures }: BearingState): string | undefined {
  const most = Math.max(...pressures);
  if (most <= bearing.supplyPressure) return undefined;
  const outcome =
    bearing.restrictor === 'constant-flow'
      ? 'its valve cannot keep up the flow. The results do not hold'
      : 'oil flows back through its restrictor. The results hold only if the supply can take it';
  return `Pocket ${pressures.indexOf(most) + 1} is above the supply pressure, so ${outcome}.`;
}

function turbulentFilm(bearing: Bearing, { pressures, eccentricity }: BearingState): string | undefined {
  const leak = { value: leakReynolds(bearing, eccentricity, Math.max(...pressures)), limit: LAMINAR_LIMIT };
  const over = [shearReynolds(bearing, bearing.clearance), leak].find(({ value, limit }) => value > limit);
  if (!over) return undefined;
  const [value, limit] = [over.value, over.limit].map((number) => formatNumber(Math.round(number), 6));
  return `The film is not laminar: its Reynolds number is ${value}, over ${limit}. The results do not hold.`;
}

function nearContact(_: Bearing, { eccentricity }: BearingState): string | undefined {
  if (eccentricity <= MOST_ECCENTRICITY) return undefined;
  return `Above an eccentricity of ${MOST_ECCENTRICITY}, tilt and errors of form govern the film, and the journal may touch.`;
}

function wedgeOnLands(bearing: Bearing, { attitudeAngle }: BearingState): string | undefined {
  const hasNarrowLands = bearing.axialLand <= bearing.pocketLength / 10 && landShare(bearing) <= 0.1;
  if (hasNarrowLands || Math.abs(attitudeAngle) <= MOST_ATTITUDE) return undefined;
  return (
    'At this speed the lands carry load too, which the model leaves out: the true load, attitude angle and ' +
    'cross stiffness are greater. Rely on the direct stiffness.'
  );
}

function turbulentPockets(bearing: Bearing): string | undefined {
  const { pocketDepth, clearance } = bearing;
  if (pocketDepth === Infinity) return undefined;
  if (shearReynolds(bearing, pocketDepth + clearance).value <= LAMINAR_LIMIT) return undefined;
  return 'The oil in the pockets is turbulent, so the true power and temperature rise are greater.';
}

function hotOil(_: Bearing, { temperatureRise }: BearingState): string | undefined {
  if (temperatureRise <= MOST_RISE) return undefined;
  return `The oil warms by more than ${MOST_RISE} K (${1.8 * MOST_RISE} degF), so one viscosity does not describe it.`;
}

function proportions(bearing: Bearing): string | undefined {
  const { radius, clearance, axialLand, peripheralLand, pocketDepth } = bearing;
  if (20 * clearance > Math.min(radius, axialLand, peripheralLand)) {
    return 'The clearance is over 1/20 of a land or of the radius, so the film is not thin as the model assumes.';
  }
  if (pocketDepth < 10 * clearance) {
    return 'The pockets are under 10 clearances deep, so their pressure is not even as the model assumes.';
  }
  if (axialLand > radius / 2 || landShare(bearing) > MOST_LAND_SHARE) {
    return 'The lands are too wide to be taken as slots: the stiffness and the flow may be wrong by 20% or more.';
  }
  return undefined;
}

function pastPeak(_: Bearing, { stiffness }: BearingState): string | undefined {
  return stiffness > 0
    ? undefined
    : 'The load falls as the journal moves further, so it would not stay here.';
}
