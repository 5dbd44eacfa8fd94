import type { Variable } from '../../database/templates/template.ts';
import { keptUnit } from '../../database/values/display.ts';
import { valueFromData } from '../../database/values/from-data.ts';
import { valueToData } from '../../database/values/to-data.ts';
import type { Value } from '../../database/values/value.ts';
import { type Loop, loopsOf, type OutlineRow, rowsOf } from '../../kernels/outline/loop.ts';
import { UserError } from '../../support/errors.ts';

/** An outline in one unit of length. */
export interface Sheet {
  readonly loops: readonly Loop[];
  readonly unit: string;
}

export interface Corner {
  readonly loop: Loop;
  /** Of the loop in the sheet, and of the corner in the loop. */
  readonly place: number;
  readonly index: number;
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
  if (gap >= 0) throw new UserError(`${variable.name}[${gap + 1}] needs both x and y.`);
  return { loops: loopsOf(rows), unit };
}

export function valueOfSheet({ loops, unit }: Sheet, variable: Variable): Value {
  return valueFromData(rowsOf(loops), variable, (field) => field.unit && unit);
}

export function countCorners({ loops }: Pick<Sheet, 'loops'>): number {
  return loops.reduce((sum, { length }) => sum + length, 0);
}

/** Corners are counted through all the loops, as the rows of the table are; here from 0. */
export function cornerAt({ loops }: Sheet, row: number): Corner | undefined {
  let index = row;
  for (const [place, loop] of loops.entries()) {
    if (index >= 0 && index < loop.length) return { loop, place, index };
    index -= loop.length;
  }
  return undefined;
}
