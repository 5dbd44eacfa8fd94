import { UserError } from '../../support/errors.ts';
import { type Field, isNumeric, type Variable } from '../templates/template.ts';
import { checkDatum, checkValue, valueFaults } from './check.ts';
import { parseDatum, parseRow, parseValue, unitIn } from './parse.ts';
import { rowData, spliceRows } from './parts.ts';
import { type Reference, referenceText, rowIndex } from './reference.ts';
import { rowText, valueText } from './text.ts';
import type { Value } from './value.ts';

export interface Assignment {
  /** The variable's whole new value. */
  readonly value: Value;
  /** The right-hand side with its units spelt out, so that it means the same under any template. */
  readonly text: string;
}

/** Works out `reference = text`, in place of the row there or, with `insert`, before it. */
export function assign(
  reference: Reference,
  text: string,
  old: Value | undefined,
  insert = false,
): Assignment {
  const { variable, row, column } = reference;
  const label = referenceText(reference);
  if (row === undefined) {
    if (column)
      throw new UserError(
        `${label} is a whole column. Name a row, as in ${variable.name}[1].${column.name}.`,
      );
    const value = parseValue(text, variable);
    checkValue(value, variable);
    const isList = value.shape === 'array' || value.shape === 'table';
    return { value, text: isList ? valueText(value) : withUnitOf(variable, text) };
  }

  const index = rowIndex(row, variable, old, true);
  const removed = insert ? 0 : 1;
  if (variable.shape === 'table' && !column) {
    const data = parseRow(text, variable, label);
    for (const [place, field] of variable.columns.entries()) {
      checkDatum(data[place] ?? null, field, `${label}.${field.name}`);
    }
    return { value: spliceRows(old, variable, index, removed, data), text: rowText(data) };
  }

  const field = column ?? variable;
  const datum = parseDatum(text, field, label);
  if (datum === null && !column) throw new UserError(`${label} cannot be empty. DEL ${label} removes it.`);
  checkDatum(datum, field, label);
  const others = insert ? variable.columns.map(() => null) : rowData(old, variable, index);
  const data = column ? others.with(variable.columns.indexOf(column), datum) : [datum];
  const value = spliceRows(old, variable, index, removed, data);
  return { value, text: datum === null ? 'empty' : withUnitOf(field, text) };
}

/** Refuses a value that brings a new fault under any template that shares the variable. */
export function checkShared(value: Value, old: Value | undefined, views: readonly Variable[]): void {
  if (views.length < 2) return;
  for (const view of views) {
    const known = new Set(old ? valueFaults(old, view, { complete: false }) : []);
    const fault = valueFaults(value, view, { complete: false }).find((found) => !known.has(found));
    if (fault) throw new UserError(`${fault} (The template ${view.template} says so.)`);
  }
}

function withUnitOf(field: Field, text: string): string {
  const isBare = isNumeric(field) && unitIn(text) === '' && !/["']/.test(text);
  return isBare ? `${text.trim()} ${field.unit}`.trim() : text.trim();
}
