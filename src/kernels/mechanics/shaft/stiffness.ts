import { firstCrossing } from '../../numerics/crossing.ts';
import { zeros } from '../../numerics/polynomial.ts';
import type { Beam } from './bays.ts';
import { bend } from './bending.ts';
import type { Layout } from './layout.ts';
import { findPeak, RESULTANT_DEFLECTION } from './peaks.ts';
import { Response } from './response.ts';
import type { Loading } from './statics.ts';

/** Every stiffness from `least` to `most` meets the limit. Without a `most`, so do rigid supports. */
export interface StiffnessRange {
  least: number;
  most?: number;
}

/** The search aims this far inside the limit, so that round-off cannot put its answer outside. */
const MARGIN = 1e-11;
const PRECISION = 1e-12;
/** Supports that move the shaft by less than this share of the limit act on it in proportion to their compliance. */
const NEARLY_RIGID = 0.01;
/** Loads that leave the supports less than this share of their rigid reactions balance each other. */
const BALANCED = 1e-9;

/**
 * The first range of stiffness, counting from zero, in which the peak meets the limit. The search is in compliance,
 * c = 1/k. The deflection is a sum of terms in c and in c/(c + cᵢ), none of which turns much as c halves.
 */
export function stiffnessRange(
  layout: Layout,
  beam: Beam,
  loads: { inY: Loading; inZ: Loading },
  limit: number,
): StiffnessRange | undefined {
  const torques = zeros(layout.segments.length);
  const respond = (compliance: number): Response => {
    const bearings = beam.bearings.map((bearing) => ({
      ...bearing,
      stiffness: bearing.rows.length / compliance,
    }));
    const sprung = { ...beam, bearings };
    return new Response(layout, bend(sprung, loads.inY), bend(sprung, loads.inZ), torques);
  };
  const excess = (compliance: number): number =>
    findPeak(respond(compliance), RESULTANT_DEFLECTION).value / limit - (1 - MARGIN);

  const grid = complianceGrid(
    (compliance) => rmsReaction(beam, respond(compliance)),
    leverage(layout, beam),
    limit,
  );
  const needsNone = excess(grid[0]!) <= 0;
  const softest = needsNone ? Infinity : firstCrossing(excess, grid, PRECISION);
  if (!softest) return undefined;

  // Go on from just inside the range, to where the peak comes back to the limit
  const slack = (compliance: number): number => MARGIN / 2 - excess(compliance);
  const beyond = needsNone ? grid : [softest, ...grid.filter((compliance) => compliance < softest)];
  const stiffest = firstCrossing(slack, beyond, PRECISION);
  return stiffest ? { least: 1 / softest, most: 1 / stiffest } : { least: 1 / softest };
}

/**
 * Halves from a compliance that is surely too great, and ends at rigid. The root mean square of the supports' own
 * deflections only grows with compliance, so once that is over the limit no softer supports can meet it.
 */
function complianceGrid(
  reactionAt: (compliance: number) => number,
  leverage: number,
  limit: number,
): number[] {
  const rigidReaction = reactionAt(0);
  if (rigidReaction === 0) return [0];
  const typical = limit / rigidReaction;
  let softest = 2 * typical;
  while (softest * reactionAt(softest) <= limit && softest < typical / BALANCED) softest *= 4;
  const grid: number[] = [];
  for (let c = softest; c * leverage > NEARLY_RIGID * typical; c /= 2) grid.push(c);
  return [...grid, 0];
}

/** Over the supports, of which those at one bearing share its reaction equally. */
function rmsReaction({ bearings }: Beam, { inY, inZ }: Response): number {
  let squares = 0;
  let supports = 0;
  for (const [j, { rows }] of bearings.entries()) {
    squares += (inY.reactions[2 * j]! ** 2 + inZ.reactions[2 * j]! ** 2) / rows.length;
    supports += rows.length;
  }
  return Math.sqrt(squares / supports);
}

/** Roughly the most by which the shaft magnifies the motion of a support. */
function leverage({ nodes }: Layout, { spans }: Beam): number {
  const length = nodes.at(-1)!.x;
  return spans.reduce((most, { leftArm, rightArm }) => Math.max(most, length / (leftArm + rightArm)), 1);
}
