import { UserError } from '../../support/errors.ts';
import { excerpt, quote } from '../../support/words.ts';
import { followFormat, type Modes } from './format-control.ts';
import type { DataEdit } from './format-syntax.ts';
import { realField } from './real-fields.ts';

export type Field = number | string | boolean;

/**
 * The lines that gfortran would write, without a last line end. Text starts at the left of its field, as from
 * a CHARACTER variable of that length, so that a program reads back the same text.
 */
export function writeFormatted(format: string, values: readonly Field[]): string {
  const lines: string[][] = [];
  const put = (text: string, line: number, column: number): number => {
    const cells = cellsOf(text);
    const card = lines[line] ?? [];
    lines[line] = card;
    while (card.length < column) card.push(' ');
    for (const [offset, cell] of cells.entries()) card[column + offset] = cell;
    return cells.length;
  };
  let next = 0;
  const length = followFormat(format, values.length, {
    field: (edit, line, column, modes) => put(fieldOf(values[next++] as Field, edit, modes), line, column),
    literal: put,
  });
  return Array.from({ length }, (_, line) => lines[line]?.join('') ?? '').join('\n');
}

/** Fortran's columns are bytes, so a character of several bytes is followed by empty cells. */
function cellsOf(text: string): string[] {
  if (Buffer.byteLength(text) === text.length) return [...text];
  return [...text].flatMap((character) => [character, ...Array(Buffer.byteLength(character) - 1).fill('')]);
}

function fieldOf(value: Field, edit: DataEdit, modes: Readonly<Modes>): string {
  const text = unpadded(value, edit, modes);
  const spare = edit.width - Buffer.byteLength(text ?? '');
  if (text === undefined || (edit.width > 0 && spare < 0)) throw refusal(value, 'does not fit in', edit);
  const padding = ' '.repeat(Math.max(0, spare));
  return typeof value === 'string' ? text + padding : padding + text;
}

function unpadded(value: Field, edit: DataEdit, modes: Readonly<Modes>): string | undefined {
  const { code } = edit;
  if (typeof value === 'string') {
    if (code !== 'A' && code !== 'G') throw refusal(value, 'is text, and cannot be written as', edit);
    if (/[\r\n]/.test(value)) throw refusal(value, 'has a line break, and cannot be written as', edit);
    return value;
  }
  if (typeof value === 'boolean') {
    if (code !== 'L' && code !== 'G') throw refusal(value, 'is a logical, and cannot be written as', edit);
    return value ? 'T' : 'F';
  }
  if (code === 'A' || code === 'L') throw refusal(value, 'is a number, and cannot be written as', edit);
  if (!Number.isFinite(value)) throw refusal(value, 'is not finite, and cannot be written as', edit);
  return code === 'I' ? integerField(value, edit, modes) : realField(value, edit, modes);
}

function integerField(value: number, edit: DataEdit, { showsPlus }: Readonly<Modes>): string {
  if (!Number.isInteger(value)) throw refusal(value, 'is not a whole number, and cannot be written as', edit);
  if (value === 0 && edit.digits === 0) return ' ';
  const sign = value < 0 ? '-' : showsPlus ? '+' : '';
  return sign + String(BigInt(Math.abs(value))).padStart(edit.digits ?? 1, '0');
}

function refusal(value: Field, cause: string, edit: DataEdit): UserError {
  const shown = typeof value === 'string' ? quote(excerpt(value)) : value;
  return new UserError(`${shown} ${cause} ${edit.spelling}.`);
}
