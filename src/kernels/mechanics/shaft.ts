import { UserError } from '../../support/errors.ts';
import { makeBeam } from './shaft/bays.ts';
import { type Bearing, gatherBearings, shareOf } from './shaft/bearings.ts';
import { type Bending, bend } from './shaft/bending.ts';
import { checkShaft } from './shaft/checks.ts';
import { tabulate } from './shaft/curve.ts';
import { layOut } from './shaft/layout.ts';
import { materialOf } from './shaft/material.ts';
import type {
  Shaft,
  ShaftLoad,
  ShaftReaction,
  ShaftSolution,
  ShaftStation,
  ShaftSupport,
} from './shaft/model.ts';
import { findPeak, type Measure, RESULTANT_DEFLECTION, STRESS } from './shaft/peaks.ts';
import { Response } from './shaft/response.ts';
import { carryTorques } from './shaft/torsion.ts';

export type {
  Shaft,
  ShaftLoad,
  ShaftReaction,
  ShaftSection,
  ShaftSolution,
  ShaftStation,
  ShaftSupport,
} from './shaft/model.ts';
export { ShaftError } from './shaft/model.ts';

/** The static response of a round shaft. docs/programs/shaft.md gives the method. */
export function solveShaft(shaft: Shaft, wanted: { curve?: boolean; stress?: boolean } = {}): ShaftSolution {
  // Cut the shaft into segments and spans
  checkShaft(shaft);
  const warnings: string[] = [];
  const layout = layOut(shaft, materialOf(shaft, warnings));
  const beam = makeBeam(layout.segments, gatherBearings(shaft.supports, layout, warnings));

  // Load it in each plane and in torsion
  const byNode = (part: (load: ShaftLoad) => number): number[] => {
    const sums = layout.nodes.map(() => 0);
    shaft.loads.forEach((load, row) => {
      sums[layout.loadNodes[row]!]! += part(load);
    });
    return sums;
  };
  const inY = bend(beam, {
    forces: byNode((load) => load.force - load.mass * shaft.gravity),
    couples: byNode((load) => load.moment),
    weight: shaft.density * shaft.gravity,
  });
  const inZ = bend(beam, {
    forces: byNode((load) => load.forceZ),
    couples: byNode((load) => load.momentZ),
    weight: 0,
  });
  const torques = carryTorques(
    byNode((load) => load.torque),
    warnings,
  );

  // Read off the results
  const response = new Response(layout, inY, inZ, torques);
  const atNodes = layout.nodes.map((_, node) => response.atNode(node));
  const mostDeflected = findPeak(response, atNodes, RESULTANT_DEFLECTION);
  const mostStressed = wanted.stress === false ? undefined : findPeak(response, atNodes, STRESS);
  const curve = wanted.curve === false ? [] : tabulate(response, atNodes, mostDeflected);
  return {
    curve,
    reactions: reactionsOf(shaft.supports, beam.bearings, inY, inZ),
    maxDeflection: greatest(RESULTANT_DEFLECTION, mostDeflected, curve),
    maxDeflectionX: mostDeflected.x,
    maxStress: mostStressed ? greatest(STRESS, mostStressed, curve) : NaN,
    maxStressX: mostStressed?.x ?? NaN,
    mass: shaft.density * layout.segments.reduce((sum, segment) => sum + segment.volume, 0),
    warnings,
  };
}

/** The value at the peak, raised to cover any row that round-off puts above it. */
function greatest(measure: Measure, peak: ShaftStation, curve: readonly ShaftStation[]): number {
  const value = curve.reduce((most, row) => Math.max(most, measure.of(row)), measure.of(peak));
  if (!Number.isFinite(value))
    throw new UserError('the results are too large to compute: check the sizes, loads and modulus');
  return value;
}

function reactionsOf(
  supports: readonly ShaftSupport[],
  bearings: readonly Bearing[],
  inY: Bending,
  inZ: Bending,
): ShaftReaction[] {
  const reactions = supports.map(({ x }) => ({ x, force: 0, forceZ: 0, moment: 0, momentZ: 0 }));
  bearings.forEach((bearing, j) => {
    for (const row of bearing.rows) {
      const reaction = reactions[row]!;
      const forceShare = shareOf(supports[row]!.stiffness, bearing.stiffness);
      const momentShare = shareOf(supports[row]!.rotationalStiffness, bearing.rotationalStiffness);
      reaction.force += forceShare * inY.bearings[j]!.force;
      reaction.forceZ += forceShare * inZ.bearings[j]!.force;
      reaction.moment += momentShare * inY.bearings[j]!.couple;
      reaction.momentZ += momentShare * inZ.bearings[j]!.couple;
    }
  });
  return reactions;
}
