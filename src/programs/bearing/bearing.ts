import type { BuiltIn, NamedDeclaration } from '../program.ts';

const input: NamedDeclaration = {
  name: 'BEARINGIN',
  description: 'A hydrostatic journal bearing, its oil and its feed',
  variables: {
    'bearing.pockets': {
      type: 'integer',
      min: 3,
      max: 24,
      default: 4,
      description: 'Equal pockets round the journal',
    },
    'bearing.radius': { unit: 'in', above: 0, description: 'Radius of the journal' },
    'bearing.pocket_length': { unit: 'in', above: 0, description: 'Along the axis, without the lands' },
    'bearing.clearance': { unit: 'in', above: 0, description: 'Radial gap when centred' },
    'bearing.axial_land': { unit: 'in', above: 0, description: 'Width of the land at each end' },
    'bearing.peripheral_land': {
      unit: 'in',
      above: 0,
      description: 'From a pocket to the next, or a groove',
    },
    'bearing.grooves': { type: 'logical', default: false, description: 'Axial drains between the pockets' },
    'bearing.groove_width': {
      unit: 'in',
      min: 0,
      default: 0,
      when: 'bearing.grooves',
      description: 'Width of each groove',
    },
    'bearing.pocket_depth': {
      unit: 'in',
      above: 0,
      optional: true,
      description: 'For drag in the pockets; empty for none',
    },
    'bearing.restrictor': {
      type: 'text',
      choices: ['capillary', 'orifice', 'constant-flow'],
      default: 'capillary',
      description: 'What feeds each pocket',
    },
    'bearing.supply_pressure': { unit: 'psi', above: 0, description: 'Above the drain' },
    'bearing.pressure_ratio': {
      above: 0,
      below: 1,
      default: 0.5,
      description: 'Pocket to supply, when centred',
    },
    'bearing.viscosity': { unit: 'reyn', above: 0, description: 'Dynamic, at the running temperature' },
    'bearing.density': { unit: 'lbm/in^3', above: 0, default: 0.031, description: 'Of the oil' },
    'bearing.specific_heat': { unit: 'Btu/(lbm*degF)', above: 0, default: 0.45, description: 'Of the oil' },
    'bearing.speed': { unit: 'rpm', min: 0, default: 0, description: 'Of the journal' },
    'bearing.eccentricity': { min: 0, below: 1, default: 0, description: 'Displacement over clearance' },
    'bearing.direction': {
      unit: 'deg',
      default: 0,
      description: 'Of the displacement, from pocket 1',
    },
  },
};

const output: NamedDeclaration = {
  name: 'BEARINGOUT',
  description: 'What the bearing carries and what it costs',
  variables: {
    'bearing.load': { unit: 'lbf', description: 'Carried at this eccentricity' },
    'bearing.stiffness': { unit: 'lbf/in', description: 'Slope of load against displacement' },
    'bearing.direct_stiffness': { unit: 'lbf/in', description: 'Its part along the displacement' },
    'bearing.cross_stiffness': { unit: 'lbf/in', description: 'Its part across, due to rotation' },
    'bearing.attitude_angle': { unit: 'deg', description: 'From the load to the displacement' },
    'bearing.flow': { unit: 'in^3/s', description: 'Through the whole bearing' },
    'bearing.restrictor_constant': {
      unit: 'in^3/(s*psi)',
      description: "A restrictor's flow over its drop, centred",
    },
    'bearing.restrictor_flow': { unit: 'in^3/s', description: 'Through one restrictor, centred' },
    'bearing.orifice_area': {
      unit: 'in^2',
      optional: true,
      description: 'Area times discharge coefficient',
    },
    'bearing.power': { unit: 'hp', description: 'Pumping and friction' },
    'bearing.friction_power': { unit: 'hp', description: 'To turn the journal' },
    'bearing.temperature_rise': { unit: 'delta_degF', description: 'If the oil takes all the heat' },
    'bearing.pocket_pressures': { type: 'real[]', unit: 'psi', description: 'In the order of rotation' },
    'bearing.curve': {
      as: 'curve',
      description: 'The bearing against eccentricity',
      columns: {
        eccentricity: 'real',
        load: 'lbf',
        stiffness: 'lbf/in',
        attitude_angle: 'deg',
        flow: 'in^3/s',
        power: 'hp',
        temperature_rise: 'delta_degF',
        min_pressure: 'psi',
        max_pressure: 'psi',
        valid: { type: 'logical', description: 'False where the film or the feed breaks down' },
      },
    },
  },
};

export const bearing: BuiltIn = {
  name: 'BEARING',
  description: 'Load, stiffness, flow and heat of a hydrostatic journal bearing',
  input,
  output,
  pictures: ['bearing.curve'],
  load: () => import('./run.ts'),
};
