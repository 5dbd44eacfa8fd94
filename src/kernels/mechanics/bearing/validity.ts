import { type Bearing, halfAngles } from './model.ts';

/** The Reynolds number ρUh/μ up to which the flow in a narrow gap stays laminar. */
export const LAMINAR_LIMIT = 1000;

/** Of the film that the journal shears, and its value where Taylor's vortices or turbulence begin. */
export function shearReynolds(bearing: Bearing, gap: number): { value: number; limit: number } {
  const { density, speed, radius, viscosity } = bearing;
  return {
    value: (density * speed * radius * gap) / viscosity,
    limit: Math.min(41.2 * Math.sqrt(radius / gap), LAMINAR_LIMIT),
  };
}

/** Of the oil that a pocket's pressure drives over the narrower land, at the widest gap. */
export function leakReynolds(bearing: Bearing, ε: number, pressure: number): number {
  const { density, clearance, viscosity, axialLand, peripheralLand, grooveWidth } = bearing;
  const land = grooveWidth === undefined ? axialLand : Math.min(axialLand, peripheralLand);
  return (density * pressure * (clearance * (1 + ε)) ** 3) / (12 * viscosity ** 2 * land);
}

/**
 * The pocket pressure that keeps an axial land above zero where the film widens fastest. The short-bearing
 * solution puts a parabola of suction across the land, whose slope at the outer edge the pocket has to match.
 */
export function pressureAgainstSuction(bearing: Bearing, ε: number): number {
  const { viscosity, speed, axialLand, clearance } = bearing;
  // Where sin θ / (1 - ε cos θ)³ is greatest
  const cos = (6 * ε) / (1 + Math.sqrt(1 + 24 * ε * ε));
  const wedge = (ε * Math.sqrt(1 - cos * cos)) / (1 - ε * cos) ** 3;
  return 3 * viscosity * speed * (axialLand / clearance) ** 2 * wedge;
}

/** The share of the way round that is peripheral land, grooves aside. */
export function landShare(bearing: Bearing): number {
  const { pocket, pad } = halfAngles(bearing);
  return 1 - pocket / pad;
}
