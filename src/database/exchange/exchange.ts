import type { Field, Template, Variable } from '../templates/template.ts';
import { unitFitting } from '../units/systems.ts';
import type { UnitChoice } from '../values/display.ts';
import type { Value } from '../values/value.ts';

export interface Source {
  readonly file: string;
  readonly text: string;
  /** The unit of numbers that the file gives none for, wherever it fits. */
  readonly unit?: string;
}

export interface Assigned {
  readonly variable: Variable;
  readonly value: Value;
}

/** A file format that IMP and EXP can move values through. */
export interface Exchange {
  readonly extensions: readonly string[];
  recognises(text: string): boolean;
  readVariable(source: Source, variable: Variable): Value;
  readTemplate(source: Source, template: Template): Assigned[];
  writeVariable(assigned: Assigned, choose: UnitChoice): string;
  writeTemplate(assigned: readonly Assigned[], choose: UnitChoice): string;
}

export function bareUnit(field: Field, { unit }: Source): string {
  return (unit === undefined ? undefined : unitFitting(unit, field.unit)) ?? field.unit;
}
