/** One for each critical speed that is sought. */
export const MODE_COLUMNS = ['mode_1', 'mode_2', 'mode_3', 'mode_4', 'mode_5'] as const;

type Row<Column extends string> = Readonly<Record<Column, number>>;

export type SectionRow = Row<'length' | 'diameter' | 'bore'> & { readonly diameter_end: number | null };
export type LoadRow = Row<'x' | 'force' | 'moment' | 'force_z' | 'moment_z' | 'torque' | 'mass'>;
export type SupportRow = Row<'x' | 'rotational_stiffness'> & { readonly stiffness: number | null };

type PlaneColumn = 'deflection' | 'slope' | 'moment' | 'shear';
export type CurveRow = Row<'x' | PlaneColumn | `${PlaneColumn}_z` | 'stress'>;

export type ModeRow = Row<'x'> & { readonly [Column in (typeof MODE_COLUMNS)[number]]?: number | null };

export interface ShaftInputs {
  readonly 'shaft.sections': readonly SectionRow[];
  readonly 'shaft.loads': readonly LoadRow[];
  readonly 'shaft.supports': readonly SupportRow[];
  readonly 'shaft.modulus': number;
  readonly 'shaft.density': number;
  readonly 'shaft.deflection_limit': number;
  readonly 'shaft.self_weight': boolean;
  readonly 'shaft.shear': boolean;
  readonly 'shaft.shear_modulus': number;
}

export interface ShaftOutputs {
  readonly 'shaft.curve': readonly CurveRow[];
  readonly 'shaft.reactions': readonly Row<'x' | 'force' | 'force_z'>[];
  readonly 'shaft.reaction_moments': readonly Row<'x' | 'moment' | 'moment_z'>[];
  readonly 'shaft.max_deflection': number;
  readonly 'shaft.max_deflection_x': number;
  readonly 'shaft.max_stress': number;
  readonly 'shaft.mass': number;
  readonly 'shaft.within_limit': boolean;
  readonly 'shaft.required_stiffness': number | null;
  readonly 'shaft.stiffness_ceiling': number | null;
  readonly 'shaft.critical_speeds': readonly number[] | null;
  readonly 'shaft.modes': readonly ModeRow[] | null;
}
