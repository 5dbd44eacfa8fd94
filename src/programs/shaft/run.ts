import {
  criticalSpeeds,
  type ModeShapes,
  requiredStiffness,
  type Shaft,
  ShaftError,
  solveShaft,
} from '../../kernels/mechanics/shaft.ts';
import { InputError } from '../program.ts';
import { MODE_COLUMNS, type ModeRow, type ShaftInputs, type ShaftOutputs } from './values.ts';

export { draw } from './picture.ts';

const STANDARD_GRAVITY = 9.80665;

export function run(
  inputs: ShaftInputs,
  warn: (message: string) => void,
  isWanted: (output: string) => boolean,
): ShaftOutputs {
  try {
    return analyse(modelOf(inputs), inputs['shaft.deflection_limit'], warn, isWanted);
  } catch (error) {
    throw error instanceof ShaftError
      ? new InputError(error.message, `shaft.${error.table}`, error.row)
      : error;
  }
}

function analyse(
  shaft: Shaft,
  limit: number,
  warn: (message: string) => void,
  isWanted: (output: string) => boolean,
): ShaftOutputs {
  const solution = solveShaft(shaft, {
    curve: isWanted('shaft.curve'),
    stress: isWanted('shaft.max_stress'),
  });
  const { curve, reactions } = solution;
  solution.warnings.forEach(warn);
  const wantsStiffness = isWanted('shaft.required_stiffness') || isWanted('shaft.stiffness_ceiling');
  const stiffness = wantsStiffness ? requiredStiffness(shaft, limit) : undefined;
  const modes = isWanted('shaft.modes');
  const vibration =
    modes || isWanted('shaft.critical_speeds')
      ? criticalSpeeds(shaft, MODE_COLUMNS.length, { modes })
      : undefined;
  return {
    'shaft.curve': curve.map((station) => ({
      x: station.x,
      deflection: station.deflection,
      slope: station.slope,
      moment: station.moment,
      shear: station.shear,
      deflection_z: station.deflectionZ,
      slope_z: station.slopeZ,
      moment_z: station.momentZ,
      shear_z: station.shearZ,
      stress: station.stress,
    })),
    'shaft.reactions': reactions.map(({ x, force, forceZ }) => ({ x, force, force_z: forceZ })),
    'shaft.reaction_moments': reactions
      .filter((_, index) => shaft.supports[index]?.rotationalStiffness)
      .map(({ x, moment, momentZ }) => ({ x, moment, moment_z: momentZ })),
    'shaft.max_deflection': solution.maxDeflection,
    'shaft.max_deflection_x': solution.maxDeflectionX,
    'shaft.max_stress': solution.maxStress,
    'shaft.mass': solution.mass,
    'shaft.within_limit': solution.maxDeflection <= limit,
    'shaft.required_stiffness': stiffness?.least ?? null,
    'shaft.stiffness_ceiling': stiffness?.most ?? null,
    'shaft.critical_speeds': vibration?.speeds.length ? vibration.speeds : null,
    'shaft.modes': vibration?.modes ? modeRows(vibration.modes) : null,
  };
}

function modeRows({ x, shapes }: ModeShapes): ModeRow[] {
  return x.map((position, row) => ({
    x: position,
    ...Object.fromEntries(MODE_COLUMNS.map((column, mode) => [column, shapes[mode]?.[row] ?? null])),
  }));
}

function modelOf(inputs: ShaftInputs): Shaft {
  return {
    sections: inputs['shaft.sections'].map(({ length, diameter, diameter_end, bore }) => ({
      length,
      diameter,
      diameterEnd: diameter_end ?? diameter,
      bore,
    })),
    loads: inputs['shaft.loads'].map(({ x, force, moment, force_z, moment_z, torque, mass }) => ({
      x,
      force,
      moment,
      forceZ: force_z,
      momentZ: moment_z,
      torque,
      mass,
    })),
    supports: inputs['shaft.supports'].map(({ x, stiffness, rotational_stiffness }) => ({
      x,
      stiffness: stiffness ?? Infinity,
      rotationalStiffness: rotational_stiffness,
    })),
    modulus: inputs['shaft.modulus'],
    density: inputs['shaft.density'],
    gravity: inputs['shaft.self_weight'] ? STANDARD_GRAVITY : 0,
    shearModulus: inputs['shaft.shear'] ? inputs['shaft.shear_modulus'] : undefined,
  };
}
