import { type Loop, loopsOf, type OutlineRow, rowsOf } from '../../kernels/outline/loop.ts';
import { UserError } from '../../support/errors.ts';
import type { Variable } from '../templates/template.ts';
import { keptUnit } from './display.ts';
import { valueFromData } from './from-data.ts';
import { valueToData } from './to-data.ts';
import type { Value } from './value.ts';

/** An outline in one unit of length. */
export interface Sheet {
  readonly loops: readonly Loop[];
  readonly unit: string;
}

export function lengthUnitOf(variable: Variable, value: Value | undefined): string {
  return keptUnit(
    value,
    variable,
    variable.columns.find(({ name }) => name === 'x'),
  );
}

export function sheetOf(
  variable: Variable,
  value: Value | undefined,
  unit: string = lengthUnitOf(variable, value),
): Sheet {
  const rows = value
    ? (valueToData(value, variable, (field) => field.unit && unit) as unknown as OutlineRow[])
    : [];
  const gap = rows.findIndex(({ x, y }) => x === null || y === null);
  if (gap >= 0) throw new UserError(`${variable.name}[${gap + 1}] lacks a coordinate.`);
  return { loops: loopsOf(rows), unit };
}

export function valueOfSheet({ loops, unit }: Sheet, variable: Variable): Value {
  return valueFromData(rowsOf(loops), variable, (field) => field.unit && unit);
}
