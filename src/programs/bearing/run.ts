import {
  type Bearing,
  BearingError,
  type BearingState,
  halfAngles,
  hasGrooves,
  sizeRestrictor,
  solveBearing,
} from '../../kernels/mechanics/bearing.ts';
import { UserError } from '../../support/errors.ts';
import { InputError } from '../program.ts';
import { breakdowns, cautions } from './cautions.ts';
import type { BearingInputs, BearingOutputs, CurveRow } from './values.ts';

export { draw } from './picture.ts';

/** From 0 to 0.9 in steps of 0.05. */
const CURVE_ECCENTRICITIES = Array.from({ length: 19 }, (_, step) => step / 20);

export function run(
  inputs: BearingInputs,
  warn: (message: string) => void,
  isWanted: (output: string) => boolean,
): BearingOutputs {
  const bearing = modelOf(inputs);
  requireRoom(bearing);
  const state = solve(bearing, inputs['bearing.eccentricity']);
  const { flow, pressureDrop } = sizeRestrictor(bearing);
  const jetSpeed = Math.sqrt((2 * pressureDrop) / bearing.density);
  for (const message of [...breakdowns(bearing, state), ...cautions(bearing, state)]) warn(message);
  return {
    'bearing.load': state.load,
    'bearing.stiffness': state.stiffness,
    'bearing.direct_stiffness': state.directStiffness,
    'bearing.cross_stiffness': state.crossStiffness,
    'bearing.attitude_angle': state.attitudeAngle,
    'bearing.flow': state.flow,
    'bearing.restrictor_constant': flow / pressureDrop,
    'bearing.restrictor_flow': flow,
    'bearing.orifice_area': bearing.restrictor === 'orifice' ? flow / jetSpeed : null,
    'bearing.power': state.power,
    'bearing.friction_power': state.frictionPower,
    'bearing.temperature_rise': state.temperatureRise,
    'bearing.pocket_pressures': state.pressures,
    'bearing.curve': isWanted('bearing.curve') ? curveThrough(state, bearing) : [],
  };
}

function modelOf(inputs: BearingInputs): Bearing {
  return {
    pockets: inputs['bearing.pockets'],
    radius: inputs['bearing.radius'],
    pocketLength: inputs['bearing.pocket_length'],
    pocketDepth: inputs['bearing.pocket_depth'] ?? Infinity,
    clearance: inputs['bearing.clearance'],
    axialLand: inputs['bearing.axial_land'],
    peripheralLand: inputs['bearing.peripheral_land'],
    grooveWidth: inputs['bearing.grooves'] ? inputs['bearing.groove_width'] : undefined,
    viscosity: inputs['bearing.viscosity'],
    density: inputs['bearing.density'],
    specificHeat: inputs['bearing.specific_heat'],
    supplyPressure: inputs['bearing.supply_pressure'],
    pressureRatio: inputs['bearing.pressure_ratio'],
    restrictor: inputs['bearing.restrictor'],
    speed: inputs['bearing.speed'],
    direction: inputs['bearing.direction'],
  };
}

function requireRoom(bearing: Bearing): void {
  if (halfAngles(bearing).pocket > 0) return;
  const between = hasGrooves(bearing) ? 'Two peripheral lands and a groove' : 'A peripheral land';
  throw new InputError(
    `${between} must take less than 1/${bearing.pockets} of the circumference, to leave room for a pocket.`,
    'bearing.peripheral_land',
  );
}

function solve(bearing: Bearing, eccentricity: number): BearingState {
  try {
    return solveBearing(bearing, eccentricity);
  } catch (error) {
    throw error instanceof BearingError ? new UserError(error.message) : error;
  }
}

function curveThrough(working: BearingState, bearing: Bearing): CurveRow[] {
  const others = CURVE_ECCENTRICITIES.filter((eccentricity) => eccentricity !== working.eccentricity);
  return [working, ...others.map((eccentricity) => solve(bearing, eccentricity))]
    .sort((a, b) => a.eccentricity - b.eccentricity)
    .map((state) => ({
      eccentricity: state.eccentricity,
      load: state.load,
      stiffness: state.stiffness,
      attitude_angle: state.attitudeAngle,
      flow: state.flow,
      power: state.power,
      temperature_rise: state.temperatureRise,
      min_pressure: Math.min(...state.pressures),
      max_pressure: Math.max(...state.pressures),
      valid: breakdowns(bearing, state).length === 0,
    }));
}
