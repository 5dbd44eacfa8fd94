import type { BuiltIn, NamedDeclaration } from '../program.ts';
import { MODE_COLUMNS } from './values.ts';

const POSITION = { unit: 'in', description: 'Distance from the left end' };

const input: NamedDeclaration = {
  name: 'SHAFTIN',
  description: 'The shaft, its loads and its supports',
  variables: {
    'shaft.sections': {
      as: 'sections',
      description: 'Steps and tapers, from the left',
      columns: {
        length: { unit: 'in', above: 0, description: 'Length of the section' },
        diameter: { unit: 'in', above: 0, description: 'Outer diameter at its left end' },
        diameter_end: {
          unit: 'in',
          above: 0,
          optional: true,
          description: 'At its right end; empty for no taper',
        },
        bore: { unit: 'in', min: 0, default: 0, description: 'Inner diameter' },
      },
    },
    'shaft.loads': {
      as: 'loads',
      description: 'Point loads; up is positive',
      default: [],
      columns: {
        x: POSITION,
        force: { unit: 'lbf', description: 'Force along y, positive up' },
        moment: {
          unit: 'lbf*in',
          default: 0,
          description: 'Couple in the x-y plane, positive counter-clockwise',
        },
        force_z: { unit: 'lbf', default: 0, description: 'Force along z' },
        moment_z: { unit: 'lbf*in', default: 0, description: 'Couple in the x-z plane, turning x toward z' },
        torque: { unit: 'lbf*in', default: 0, description: 'Torque about the axis' },
        mass: {
          unit: 'lbm',
          min: 0,
          default: 0,
          description: 'Attached mass; it weighs only with self_weight',
        },
      },
    },
    'shaft.supports': {
      as: 'supports',
      description: 'Bearings, rigid or springs',
      columns: {
        x: POSITION,
        stiffness: {
          unit: 'lbf/in',
          min: 0,
          optional: true,
          description: 'Radial stiffness; empty for rigid',
        },
        rotational_stiffness: {
          unit: 'lbf*in/rad',
          min: 0,
          default: 0,
          description: 'Resistance to tilting',
        },
      },
    },
    'shaft.modulus': { unit: 'psi', above: 0, default: 30e6, description: "Young's modulus" },
    'shaft.density': { unit: 'lbm/in^3', min: 0, default: 0.282, description: 'Density of the material' },
    'shaft.deflection_limit': {
      unit: 'in',
      above: 0,
      default: 0.0015,
      description: 'Most deflection allowed',
    },
    'shaft.self_weight': { type: 'logical', default: false, description: 'Add weight of shaft and masses' },
    'shaft.shear': { type: 'logical', default: false, description: 'Add shear deflection (Timoshenko)' },
    'shaft.shear_modulus': {
      unit: 'psi',
      above: 0,
      default: 11.5e6,
      description: 'Used only with shaft.shear',
    },
  },
};

const output: NamedDeclaration = {
  name: 'SHAFTOUT',
  description: 'How the shaft bends',
  variables: {
    'shaft.max_deflection': { unit: 'in', description: 'Peak of the resultant deflection' },
    'shaft.max_deflection_x': { unit: 'in', description: 'Where the peak is' },
    'shaft.within_limit': { type: 'logical', description: 'Whether the peak meets the limit' },
    'shaft.max_stress': { unit: 'psi', description: 'Peak nominal von Mises stress' },
    'shaft.mass': { unit: 'lbm', description: 'Mass of the shaft alone' },
    'shaft.required_stiffness': {
      unit: 'lbf/in',
      optional: true,
      description: 'Least at every support to meet the limit; unset if none does',
    },
    'shaft.stiffness_ceiling': {
      unit: 'lbf/in',
      optional: true,
      description: 'Stiffer supports break the limit again; unset if none do',
    },
    'shaft.critical_speeds': {
      type: 'real[]',
      unit: 'rpm',
      optional: true,
      description: 'The lowest in bending; unset if no mass can move',
    },
    'shaft.reactions': {
      as: 'reactions',
      description: 'Forces of the supports on the shaft',
      columns: { x: POSITION, force: 'lbf', force_z: 'lbf' },
    },
    'shaft.reaction_moments': {
      as: 'reaction_moments',
      description: 'Couples of the supports that resist tilting',
      columns: { x: POSITION, moment: 'lbf*in', moment_z: 'lbf*in' },
    },
    'shaft.curve': {
      as: 'curve',
      description: 'The state of the shaft along its length',
      columns: {
        x: POSITION,
        deflection: 'in',
        slope: 'rad',
        moment: 'lbf*in',
        shear: 'lbf',
        deflection_z: 'in',
        slope_z: 'rad',
        moment_z: 'lbf*in',
        shear_z: 'lbf',
        stress: 'psi',
      },
    },
    'shaft.modes': {
      as: 'modes',
      optional: true,
      description: 'The shape at each critical speed, with a peak of 1',
      columns: { x: POSITION, ...Object.fromEntries(MODE_COLUMNS.map((name) => [name, { optional: true }])) },
    },
  },
};

export const shaft: BuiltIn = {
  name: 'SHAFT',
  description: 'Deflection, stress and critical speeds of a shaft',
  input,
  output,
  pictures: [
    'shaft.curve',
    'shaft.sections',
    'shaft.loads',
    'shaft.supports',
    'shaft.critical_speeds',
    'shaft.modes',
  ],
  load: () => import('./run.ts'),
};
