import { BandedMatrix, solveBanded } from '../../numerics/banded.ts';
import type { Feed, FeedPoint } from './feed.ts';
import { type Film, outflows } from './film.ts';

export class BearingError extends Error {
  constructor() {
    super('The flows of the pockets cannot be balanced. Check the sizes and their units.');
  }
}

export interface Balance {
  readonly pressures: readonly number[];
  /** Their derivatives with respect to the eccentricity ratio. */
  readonly pressureRates: readonly number[];
}

/** Newton's method squares the error, so one more step of this size leaves only round-off. */
const LAST_STEP = 1e-9;
const MOST_STEPS = 100;

/** The pressures at which each pocket loses what it is fed: Ling's equations 5 and 11, and their derivatives. */
export function balance(film: Film, filmRate: Film, feed: Feed): Balance {
  const points = operatingPoints(film, feed);
  const pressures = points.map(({ pressure }) => pressure);
  const shifts = shiftsToSupply(outflows(filmRate, pressures), film, points);
  return { pressures, pressureRates: points.map(({ pressureRate }, n) => pressureRate * shifts[n]!) };
}

/** Newton's method from the centred state. Only an orifice is not linear, and needs more than one step. */
function operatingPoints(film: Film, feed: Feed): FeedPoint[] {
  let t = film.map(() => 1);
  for (let count = 0; count < MOST_STEPS; count++) {
    const points = t.map(feed);
    const pressures = points.map(({ pressure }) => pressure);
    const shortfalls = outflows(film, pressures).map((outflow, n) => outflow - points[n]!.flow);
    const step = shiftsToSupply(shortfalls, film, points);
    t = t.map((value, n) => value + step[n]!);
    if (Math.hypot(...step) <= LAST_STEP * Math.hypot(...t)) return t.map(feed);
  }
  throw new BearingError();
}

/** How far each restrictor must move along its characteristic to make up a small shortfall of flow. */
function shiftsToSupply(shortfalls: readonly number[], film: Film, points: readonly FeedPoint[]): number[] {
  const count = film.length;
  // The last pocket is the first one's neighbour, so the band is full.
  const jacobian = new BandedMatrix(count, count - 1);
  film.forEach(({ toDrain, toNext }, n) => {
    const { pressureRate, flowRate } = points[n]!;
    const previous = (n + count - 1) % count;
    const toPrevious = film[previous]!.toNext;
    jacobian.set(n, n, flowRate - (toDrain + toNext + toPrevious) * pressureRate);
    jacobian.set((n + 1) % count, n, toNext * pressureRate);
    jacobian.set(previous, n, toPrevious * pressureRate);
  });
  const shifts = solveBanded(jacobian, shortfalls, Array(count).fill(1));
  if (!shifts) throw new BearingError();
  return shifts;
}
