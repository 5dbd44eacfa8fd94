import { UserError } from '../../support/errors.ts';
import { excerpt, quote } from '../../support/words.ts';
import { followFormat, type Modes } from './format-control.ts';
import type { DataEdit } from './format-syntax.ts';
import type { Field } from './formatted-output.ts';
import { LARGEST_COUNT, parseInteger, parseScaled } from './numbers.ts';

/**
 * One pass through the format, or `count` values with reversion. A blank number or logical is null, text keeps
 * its blanks, and a literal skips its columns, so a listing can be read with the format that wrote it.
 */
export function readFormatted(
  format: string,
  lines: readonly string[],
  place: { file: string; firstLine: number },
  count?: number,
): (Field | null)[] {
  if (count !== undefined && !(Number.isInteger(count) && count >= 0 && count <= LARGEST_COUNT)) {
    throw new UserError(`${place.file}:${place.firstLine}: cannot read ${count} values.`);
  }
  const values: (Field | null)[] = [];
  followFormat(format, count, {
    literal: (text) => text.length,
    field(edit, line, column, modes) {
      const fault = (where: string, cause: string) =>
        new UserError(
          `${place.file}:${place.firstLine + line}: field ${values.length + 1} (${edit.spelling}) ${where}${cause}.`,
        );
      const card = lines[line];
      if (card === undefined) throw fault('', 'is missing: there are no more lines');
      if (edit.width === 0 && edit.code !== 'A') throw fault('', 'needs a width to be read');
      const width = edit.width || Math.max(0, card.length - column);
      const text = card.slice(column, column + width).padEnd(width);
      const value = fieldValue(text, edit, modes);
      if (value === undefined) throw fault(`at column ${column + 1} `, whyUnreadable(text, edit));
      values.push(value);
      return width;
    },
  });
  return values;
}

function fieldValue(text: string, edit: DataEdit, modes: Readonly<Modes>): Field | null | undefined {
  if (edit.code === 'A') return text;
  if (text.trim() === '') return null;
  if (edit.code === 'L') {
    const letter = /^ *\.?([tf])/i.exec(text)?.[1];
    return letter === undefined ? undefined : letter.toUpperCase() === 'T';
  }
  const figures = withoutBlanks(text.trimStart(), modes);
  return edit.code === 'I' ? parseInteger(figures) : parseScaled(figures, edit.digits ?? 0, modes.scale);
}

/**
 * Fortran would read `1.5  2` as 1.52, which nearly always means that the columns are wrong. So unless the
 * format says BN or BZ, inner blanks may only follow a sign or an exponent letter, as in `1.5E 03`.
 */
function withoutBlanks(text: string, { blanks }: Readonly<Modes>): string {
  if (blanks !== undefined) return text.replaceAll(' ', blanks === 'BZ' ? '0' : '');
  return text.trimEnd().replace(/([-+edq]) +/gi, '$1');
}

function whyUnreadable(text: string, { code }: DataEdit): string {
  const shown = quote(excerpt(text));
  if (text.includes('*')) return `overflowed: the program wrote ${shown}`;
  const wanted = code === 'L' ? 'T or F' : code === 'I' ? 'an exact whole number' : 'a finite number';
  return `holds ${shown}, which is not ${wanted}`;
}
