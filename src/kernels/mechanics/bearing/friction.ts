import type { Film } from './film.ts';
import { type Bearing, halfAngles, pocketAngles } from './model.ts';

/** The oil in a pocket has to flow back along its floor, which makes the shear four times that of a plain gap. */
const RECIRCULATION = 4;

/** The power that it takes to turn the journal. */
export function frictionPower(bearing: Bearing, ε: number, film: Film, pressures: readonly number[]): number {
  const { radius, pocketLength, pocketDepth, clearance, axialLand, viscosity, speed } = bearing;
  const { pocket, pad } = halfAngles(bearing);
  const overArc = (θ: number, half: number): number =>
    (radius * (inverseGapUpTo(θ + half, ε) - inverseGapUpTo(θ - half, ε))) / clearance;

  let areaOverGap = 0;
  let pumping = 0;
  pocketAngles(bearing).forEach((θ, n) => {
    const lands = (pocketLength + 2 * axialLand) * overArc(θ, pad) - pocketLength * overArc(θ, pocket);
    const floor = (RECIRCULATION * pocketLength * 2 * pocket * radius) / (pocketDepth + clearance);
    areaOverGap += lands + floor;
    // The journal also does work on the oil that it drags up to a higher pressure.
    pumping += film[n]!.dragged * pressures[n]!;
  });
  return viscosity * (speed * radius) ** 2 * areaOverGap + pumping;
}

/** An antiderivative of 1/(1 - ε cos θ) that is continuous for all θ. */
function inverseGapUpTo(θ: number, ε: number): number {
  const root = Math.sqrt(1 - ε * ε);
  return (θ + 2 * Math.atan2(ε * Math.sin(θ), 1 + root - ε * Math.cos(θ))) / root;
}
