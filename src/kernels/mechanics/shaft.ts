import { type Beam, makeBeam } from './shaft/bays.ts';
import { type Bearing, gatherBearings, shareOf } from './shaft/bearings.ts';
import { type Bending, bend } from './shaft/bending.ts';
import { checkShaft } from './shaft/checks.ts';
import { tabulate } from './shaft/curve.ts';
import { lowestModes } from './shaft/frequencies.ts';
import { type Layout, layOut } from './shaft/layout.ts';
import { materialOf } from './shaft/material.ts';
import { modeShapes } from './shaft/mode-shapes.ts';
import type { Shaft, ShaftReaction, ShaftSolution, ShaftSupport, ShaftVibration } from './shaft/model.ts';
import { findPeak, RESULTANT_DEFLECTION, STRESS } from './shaft/peaks.ts';
import { Response } from './shaft/response.ts';
import { loadsByNode } from './shaft/statics.ts';
import { type StiffnessRange, stiffnessRange } from './shaft/stiffness.ts';
import { carryTorques } from './shaft/torsion.ts';

export type {
  ModeShapes,
  Shaft,
  ShaftLoad,
  ShaftReaction,
  ShaftSection,
  ShaftSolution,
  ShaftStation,
  ShaftSupport,
} from './shaft/model.ts';
export { ShaftError } from './shaft/model.ts';

/**
 * The static response of a round shaft. docs/programs/shaft.md gives the method. An unwanted curve is empty, and an
 * unwanted peak stress is NaN; the other results are the same whatever is wanted.
 */
export function solveShaft(shaft: Shaft, wanted: { curve?: boolean; stress?: boolean } = {}): ShaftSolution {
  const warnings: string[] = [];
  const { layout, beam } = cutUp(shaft, warnings);

  // Load it in each plane and in torsion
  const loads = loadsByNode(shaft, layout);
  const inY = bend(beam, loads.inY);
  const inZ = bend(beam, loads.inZ);
  const response = new Response(layout, inY, inZ, carryTorques(loads.torques, warnings));

  // Read off the results
  const mostDeflected = findPeak(response, RESULTANT_DEFLECTION);
  const mostStressed = wanted.stress === false ? undefined : findPeak(response, STRESS);
  return {
    curve: wanted.curve === false ? [] : tabulate(response, mostDeflected),
    reactions: reactionsOf(shaft.supports, beam.bearings, inY, inZ),
    maxDeflection: mostDeflected.value,
    maxDeflectionX: mostDeflected.x,
    maxStress: mostStressed?.value ?? NaN,
    maxStressX: mostStressed?.x ?? NaN,
    mass: shaft.density * layout.segments.reduce((sum, segment) => sum + segment.volume, 0),
    warnings,
  };
}

/** The radial stiffness, the same at every support, that keeps the peak deflection within a limit, if any does. */
export function requiredStiffness(shaft: Shaft, limit: number): StiffnessRange | undefined {
  const { layout, beam } = cutUp(shaft, []);
  return stiffnessRange(layout, beam, loadsByNode(shaft, layout), limit);
}

/** The lowest `count` natural frequencies in bending, or as many as a massless shaft has. */
export function criticalSpeeds(
  shaft: Shaft,
  count: number,
  wanted: { modes?: boolean } = {},
): ShaftVibration {
  const { layout, beam } = cutUp(shaft, []);
  const found = lowestModes(shaft, layout, beam.bearings, count);
  if (!found) return { speeds: [] };
  const { rotor, lambdas } = found;
  return {
    speeds: lambdas.map(Math.sqrt),
    modes: wanted.modes === false ? undefined : modeShapes(rotor, lambdas),
  };
}

/** Into segments and spans. */
function cutUp(shaft: Shaft, warnings: string[]): { layout: Layout; beam: Beam } {
  checkShaft(shaft);
  const layout = layOut(shaft, materialOf(shaft, warnings));
  return { layout, beam: makeBeam(layout.segments, gatherBearings(shaft.supports, layout, warnings)) };
}

/** Adding 0 turns -0 into 0. */
function reactionsOf(
  supports: readonly ShaftSupport[],
  bearings: readonly Bearing[],
  inY: Bending,
  inZ: Bending,
): ShaftReaction[] {
  const reactions = new Array<ShaftReaction>(supports.length);
  for (let j = 0; j < bearings.length; j++) {
    const bearing = bearings[j]!;
    for (const row of bearing.rows) {
      const { x, stiffness, rotationalStiffness } = supports[row]!;
      const forceShare = shareOf(stiffness, bearing.stiffness);
      const momentShare = shareOf(rotationalStiffness, bearing.rotationalStiffness);
      reactions[row] = {
        x,
        force: forceShare * inY.reactions[2 * j]! + 0,
        forceZ: forceShare * inZ.reactions[2 * j]! + 0,
        moment: momentShare * inY.reactions[2 * j + 1]! + 0,
        momentZ: momentShare * inZ.reactions[2 * j + 1]! + 0,
      };
    }
  }
  return reactions;
}
