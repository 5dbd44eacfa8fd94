import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { count, excerpt, sameName, unquote } from '../../support/words.ts';
import type { Dictionary } from '../templates/dictionary.ts';
import type { ColumnField, Variable } from '../templates/template.ts';
import { columnNamed } from './from-data.ts';
import { columnData, type Value } from './value.ts';

/** A variable or a part of it: `shaft.loads`, `shaft.loads[2]`, `shaft.loads[2].force`, `shaft.loads.x`. */
export interface Reference {
  readonly variable: Variable;
  /** A row's number from 1, or its name. */
  readonly row?: string;
  readonly column?: ColumnField;
}

export const REFERENCE: RegExp = /([\w.]+?)(?:\s*\[((?:"(?:[^"\\]|\\.)*"|[^\]"])*)\](?:\.([^\s=]+))?)?/;
const WHOLE_TEXT = new RegExp(`^${REFERENCE.source}$`);

export function parseReference(text: string, dictionary: Dictionary): Reference {
  const [, name, row, column] = WHOLE_TEXT.exec(text.trim()) ?? [];
  if (name === undefined) {
    throw new UserError(`${excerpt(text)} does not name a value. Write it like shaft.loads[2].force.`);
  }
  // A study's columns have dots in their names, so any dot may be the one after the table's.
  for (const { index } of dictionary.find(name) ? [] : name.matchAll(/\./g)) {
    const table = dictionary.find(name.slice(0, index));
    const isColumn = table?.shape === 'table' && (row === undefined || table.declaration.study);
    if (isColumn) return { variable: table, column: columnNamed(table, text.trim().slice(index + 1)) };
  }

  const variable = dictionary.variable(name);
  if (row !== undefined && variable.shape !== 'table' && variable.shape !== 'array') {
    throw new UserError(`${variable.name} is not a table or an array, so it has no [${row}].`);
  }
  if (column !== undefined && variable.shape !== 'table') {
    throw new UserError(`${variable.name} is not a table, so it has no column ${column}.`);
  }
  return {
    variable,
    row: row?.trim(),
    column: column === undefined ? column : columnNamed(variable, column),
  };
}

export function referenceText({ variable, row, column }: Reference): string {
  return `${variable.name}${row === undefined ? '' : `[${row}]`}${column ? `.${column.name}` : ''}`;
}

export function lengthOf(value: Value | undefined): number {
  if (value?.shape === 'table') return value.rows.length;
  return value?.shape === 'array' ? value.cells.length : 0;
}

/** The index from 0 of a row. With `mayAppend`, the row after the last counts too. */
export function rowIndex(
  row: string,
  variable: Variable,
  value: Value | undefined,
  mayAppend = false,
): number {
  const length = lengthOf(value);
  const noun = variable.shape === 'table' ? 'row' : 'item';
  if (/^-?\d+$/.test(row)) {
    const index = Number(row) - 1;
    if (index >= 0 && index < length + Number(mayAppend)) return index;
    const next = mayAppend ? `; [${length + 1}] adds one` : '';
    const size = `It has ${count(length, noun)}, counted from 1${next}`;
    throw new UserError(`${variable.name} has no ${noun} ${row}. ${size}.`);
  }
  const key = variable.columns.find((column) => sameName(column.name, 'name'));
  if (!key) throw new UserError(`${variable.name} has no name column, so [${row}] must be a number.`);
  const names = value?.shape === 'table' ? columnData(value, key.name).map((name) => String(name ?? '')) : [];
  const matches = names.flatMap((name, index) => (sameName(name, unquote(row)) ? [index] : []));
  const [index] = matches;
  if (index === undefined)
    throw new UserError(`${variable.name} has no row ${row}.${didYouMean(row, names)}`);
  if (matches.length > 1) {
    throw new UserError(`${variable.name} has ${matches.length} rows named ${row}. Give the row's number.`);
  }
  return index;
}
