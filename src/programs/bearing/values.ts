import type { Restrictor } from '../../kernels/mechanics/bearing.ts';

export interface BearingInputs {
  readonly 'bearing.pockets': number;
  readonly 'bearing.radius': number;
  readonly 'bearing.pocket_length': number;
  readonly 'bearing.clearance': number;
  readonly 'bearing.axial_land': number;
  readonly 'bearing.peripheral_land': number;
  readonly 'bearing.grooves': boolean;
  /** Given only with grooves. */
  readonly 'bearing.groove_width': number;
  readonly 'bearing.pocket_depth': number | null;
  readonly 'bearing.restrictor': Restrictor;
  readonly 'bearing.supply_pressure': number;
  readonly 'bearing.pressure_ratio': number;
  readonly 'bearing.viscosity': number;
  readonly 'bearing.density': number;
  readonly 'bearing.specific_heat': number;
  readonly 'bearing.speed': number;
  readonly 'bearing.eccentricity': number;
  readonly 'bearing.direction': number;
}

export interface CurveRow {
  readonly eccentricity: number;
  readonly load: number;
  readonly stiffness: number;
  readonly attitude_angle: number;
  readonly flow: number;
  readonly power: number;
  readonly temperature_rise: number;
  readonly min_pressure: number;
  readonly max_pressure: number;
  readonly valid: boolean;
}

export interface BearingOutputs {
  readonly 'bearing.load': number;
  readonly 'bearing.stiffness': number;
  readonly 'bearing.direct_stiffness': number;
  readonly 'bearing.cross_stiffness': number;
  readonly 'bearing.attitude_angle': number;
  readonly 'bearing.flow': number;
  readonly 'bearing.restrictor_constant': number;
  readonly 'bearing.restrictor_flow': number;
  readonly 'bearing.orifice_area': number | null;
  readonly 'bearing.power': number;
  readonly 'bearing.friction_power': number;
  readonly 'bearing.temperature_rise': number;
  readonly 'bearing.pocket_pressures': readonly number[];
  readonly 'bearing.curve': readonly CurveRow[];
}
