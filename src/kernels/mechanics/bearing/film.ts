import { type Bearing, halfAngles, hasGrooves, pocketAngles } from './model.ts';

/** The ways out of one pocket and into it, over its lands. */
export interface Paths {
  /** Conductance to the ends and the grooves, where the pressure is zero. */
  readonly toDrain: number;
  /** Conductance to the next pocket. */
  readonly toNext: number;
  /** The flow that the turning journal drags in, less what it drags out. */
  readonly dragged: number;
}

export type Film = readonly Paths[];

/** The gap H = h/c as the flows need it. They are linear in these, so rates of these give rates of flow. */
interface Gap {
  at(θ: number): number;
  cubed(θ: number): number;
  /** An antiderivative of `cubed`. */
  cubedUpTo(θ: number): number;
}

/** The film at eccentricity ratio ε, where H = 1 - ε cos θ. */
export function filmAt(bearing: Bearing, ε: number): Film {
  return filmOf(bearing, {
    at: (θ) => 1 - ε * Math.cos(θ),
    cubed: (θ) => (1 - ε * Math.cos(θ)) ** 3,
    cubedUpTo: (θ) => θ - 3 * ε * Math.sin(θ) + 3 * ε ** 2 * cos2UpTo(θ) - ε ** 3 * cos3UpTo(θ),
  });
}

/** The derivative of `filmAt` with respect to ε. */
export function filmRateAt(bearing: Bearing, ε: number): Film {
  return filmOf(bearing, {
    at: (θ) => -Math.cos(θ),
    cubed: (θ) => -3 * Math.cos(θ) * (1 - ε * Math.cos(θ)) ** 2,
    cubedUpTo: (θ) => -3 * Math.sin(θ) + 6 * ε * cos2UpTo(θ) - 3 * ε ** 2 * cos3UpTo(θ),
  });
}

const cos2UpTo = (θ: number): number => θ / 2 + Math.sin(2 * θ) / 4;
const cos3UpTo = (θ: number): number => Math.sin(θ) - Math.sin(θ) ** 3 / 3;

/** Every land is a slot: Ling's equations 2, 3 and 12. */
function filmOf(bearing: Bearing, gap: Gap): Film {
  const { radius, pocketLength, clearance, axialLand, peripheralLand, viscosity, speed } = bearing;
  const { land, pad } = halfAngles(bearing);
  const slot = clearance ** 3 / (12 * viscosity);
  const overLand = (θ: number): number => (slot * pocketLength * gap.cubed(θ)) / peripheralLand;
  return pocketAngles(bearing).map((θ) => {
    const toEnds = (2 * slot * radius * (gap.cubedUpTo(θ + pad) - gap.cubedUpTo(θ - pad))) / axialLand;
    const dragged = (pocketLength * speed * radius * clearance * (gap.at(θ - land) - gap.at(θ + land))) / 2;
    return hasGrooves(bearing)
      ? { toDrain: toEnds + overLand(θ - land) + overLand(θ + land), toNext: 0, dragged }
      : { toDrain: toEnds, toNext: overLand(θ + land), dragged };
  });
}

/** What each pocket loses over its lands, and so must get from its restrictor. */
export function outflows(film: Film, pressures: readonly number[]): number[] {
  return film.map(({ toDrain, toNext, dragged }, n) => {
    const p = pressures[n]!;
    const forward = toNext * (p - pressures[(n + 1) % film.length]!);
    const backward = film.at(n - 1)!.toNext * (p - pressures.at(n - 1)!);
    return toDrain * p + forward + backward - dragged;
  });
}
