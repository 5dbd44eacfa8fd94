import { type Field, isNumeric, type Variable } from '../../database/templates/template.ts';
import { columnNamed } from '../../database/values/from-data.ts';
import type { Plain, PlainCell, PlainRow } from '../../database/values/to-data.ts';
import { readFormatted } from '../../formats/fortran/edit-descriptors.ts';
import { parseFortranNumber } from '../../formats/fortran/numbers.ts';
import { linesOf } from '../../formats/text.ts';
import { UserError } from '../../support/errors.ts';
import { sameJson } from '../../support/records.ts';
import { excerpt } from '../../support/words.ts';
import type { Locator } from '../application-file.ts';
import { findSpots, type Spot } from './listing-spots.ts';

/** Finds a variable in a printed listing. Undefined if an optional one is not there. */
export function readListing(
  text: string,
  file: string,
  variable: Variable,
  locator: Locator,
): Plain | undefined {
  const listing = new Listing(linesOf(text), file, variable, locator);
  const spots = listing.spots();
  const { occurrence, regex, after } = locator;
  if (regex !== undefined && variable.shape !== 'scalar' && occurrence === undefined && spots.length > 0)
    return listing.rowsOfMatches(spots);
  const index = occurrence === 'first' ? 0 : occurrence === 'last' ? spots.length - 1 : (occurrence ?? 1) - 1;
  const spot = spots[index];
  if (!spot) {
    if (variable.optional || variable.when) return undefined;
    const wanted = regex === undefined ? `"${[after].flat().join('" and then "')}"` : `match for ${regex}`;
    throw new UserError(
      `${file} has no ${spots.length > 0 ? `occurrence ${occurrence} of ` : ''}${wanted}, where ${variable.name} should be`,
    );
  }
  const value = listing.valueAt(spot);
  const rival =
    occurrence === undefined && spots.slice(1).find((other) => !sameJson(listing.valueAt(other), value));
  if (rival) {
    const lines =
      rival.index === spot.index
        ? `line ${spot.index + 1}`
        : `lines ${spot.index + 1} and ${rival.index + 1}`;
    throw new UserError(
      `${file} gives ${variable.name} differently on ${lines}. Say which with "occurrence": first, last or a number`,
    );
  }
  return value;
}

class Listing {
  constructor(
    private readonly lines: readonly string[],
    private readonly file: string,
    private readonly variable: Variable,
    private readonly locator: Locator,
  ) {}

  /** Each anchor but the last is a heading that narrows the search to its section; with a regex, all of them are. */
  spots(): Spot[] {
    const { after = [], regex, field } = this.locator;
    const headings = [after].flat();
    const target = regex === undefined ? headings.pop() : new RegExp(regex);
    if (target === undefined) return [{ index: -1, text: '' }];
    const spots = findSpots(this.lines, headings, target, field === undefined);
    return this.goesByLine() ? spots.filter(({ index }, nth) => index !== spots[nth - 1]?.index) : spots;
  }

  /** Whether the value depends only on the anchor's line, so that repeats within the line are one. */
  private goesByLine(): boolean {
    const { shape } = this.variable;
    const { regex, line = 0, columns, format, until, rows } = this.locator;
    const isDownLines = shape === 'array' && (regex ?? until ?? rows) !== undefined;
    return shape === 'table' || isDownLines || line !== 0 || (columns ?? format) !== undefined;
  }

  valueAt(spot: Spot): Plain {
    const { variable, locator } = this;
    if (variable.shape === 'table') return this.block(spot).map((row) => this.rowAt(row));
    const isBlock = variable.shape === 'array' && (locator.until !== undefined || locator.rows !== undefined);
    const { line = spot.index < 0 ? 1 : 0 } = locator;
    if (!isBlock && line > 0 && spot.index + line >= (spot.limit ?? Infinity))
      throw this.fault(spot, `the section ends before the line where ${variable.name} should be`);
    const spots = isBlock ? this.block(spot) : [line === 0 ? spot : this.lineAt(spot.index + line)];
    const cells = spots.flatMap((at) => this.cellsAt(at));
    if (variable.shape === 'array') return cells;
    const [cell = null] = cells;
    if (cell === null) throw this.fault(spots[0] ?? spot, `${variable.name} is blank`);
    return cell;
  }

  rowsOfMatches(spots: readonly Spot[]): Plain {
    const { shape, columns } = this.variable;
    if (shape === 'array') return spots.map((spot) => this.cell(spot.text, this.variable, spot));
    return spots.map((spot) =>
      Object.fromEntries(
        columns.map((column, place) => [column.name, this.cell(spot.groups?.[place] ?? '', column, spot)]),
      ),
    );
  }

  /** The lines under an anchor, down to a blank one, the text `until`, the number of `rows`, or the next section. */
  private block({ index, limit = this.lines.length }: Spot): Spot[] {
    const { line = 1, until, rows = Infinity } = this.locator;
    const spots: Spot[] = [];
    let at = index + line;
    for (; at < limit && spots.length < rows; at++) {
      const text = this.lines[at] ?? '';
      if (until ? text.includes(until) : text.trim() === '' && spots.length > 0) break;
      if (text.trim() !== '') spots.push({ index: at, text });
    }
    if (until && spots.length < rows && !(at <= limit && this.lines[at]?.includes(until))) {
      const what = limit < this.lines.length ? `${this.file}:${limit + 1}: the section` : this.file;
      throw new UserError(`${what} ends before "${until}", so ${this.variable.name} may be cut short`);
    }
    if (Number.isFinite(rows) && spots.length < rows)
      throw new UserError(`${this.file} has ${spots.length} rows of ${this.variable.name}, not ${rows}`);
    const isByField =
      this.variable.shape === 'table' &&
      !this.locator.format &&
      !Object.values(this.locator.columns ?? {}).some((place) => typeof place === 'string');
    const odd =
      isByField && spots.find((spot) => fieldsOf(spot.text).length !== fieldsOf(spots[0]?.text ?? '').length);
    if (odd)
      throw this.fault(
        odd,
        `this row of ${this.variable.name} has another number of fields than the first; a blank or joined field needs fixed columns`,
      );
    return spots;
  }

  private rowAt(spot: Spot): PlainRow {
    const { variable, locator } = this;
    if (typeof locator.columns === 'string')
      throw new UserError(`${variable.name} is a table, so "columns" must give a place for each`);
    const places = locator.columns
      ? Object.entries(locator.columns).map(([name, place]) => ({
          column: columnNamed(variable, name),
          place,
        }))
      : variable.columns.map((column, index) => ({ column, place: index + 1 }));
    const formatted = locator.format === undefined ? undefined : this.formatted(spot, locator.format);
    const cells = places.map(({ column, place }) => [
      column.name,
      formatted ? (formatted[Number(place) - 1] ?? null) : this.cellAt(spot, place, column),
    ]);
    return Object.fromEntries(cells);
  }

  private cellsAt(spot: Spot): PlainCell[] {
    const { variable } = this;
    const { format, columns, field } = this.locator;
    if (format !== undefined) {
      const cells = this.formatted(spot, format);
      return field === undefined
        ? cells.slice(0, cells.findLastIndex((cell) => cell !== null) + 1)
        : [cells[field - 1] ?? null];
    }
    if (typeof columns === 'string' || field !== undefined)
      return [this.cellAt(spot, typeof columns === 'string' ? columns : (field ?? 1), variable)];
    if (variable.shape === 'array') return fieldsOf(spot.text).map((text) => this.cell(text, variable, spot));
    return [
      variable.type === 'text' ? spot.text.replace(/^\s*[=:]?/, '').trim() : this.cellAt(spot, 1, variable),
    ];
  }

  /** `place` is the number of a field, or a range of the line's columns such as 11-20. */
  private cellAt(spot: Spot, place: number | string, field: Field): PlainCell {
    if (typeof place === 'number') {
      const text = fieldsOf(spot.text)[place - 1];
      if (text === undefined) throw this.fault(spot, `there is no field ${place} for ${field.name}`);
      return this.cell(text, field, spot);
    }
    const [, from, to] = /^(\d+)\s*[-:]\s*(\d+)$/.exec(place) ?? [];
    if (!(Number(from) >= 1 && Number(to) >= Number(from)))
      throw new UserError(`"${place}" is not a range of columns such as 11-20`);
    return this.cell(
      this.lineAt(spot.index)
        .text.slice(Number(from) - 1, Number(to))
        .trim(),
      field,
      spot,
      `in columns ${place} `,
    );
  }

  private formatted({ index }: Spot, format: string): PlainCell[] {
    const cells = readFormatted(format, this.lines.slice(index, index + 100), {
      file: this.file,
      firstLine: index + 1,
    });
    return cells.map((cell) => (typeof cell === 'string' ? cell.trim() : cell));
  }

  private cell(text: string, field: Field, spot: Spot, where = ''): PlainCell {
    if (text === '' || !isNumeric(field)) return text === '' ? null : text;
    const value = parseFortranNumber(text);
    if (value !== undefined) return value;
    const cause = text.includes('**')
      ? 'has overflowed its field'
      : `is "${excerpt(text)}", which is not a number`;
    throw this.fault(spot, `${field.name} ${where}${cause}`);
  }

  private lineAt(index: number): Spot {
    const text = this.lines[index];
    if (text === undefined)
      throw new UserError(`${this.file} has no line ${index + 1}, where ${this.variable.name} should be`);
    return { index, text };
  }

  private fault({ index }: Spot, cause: string): UserError {
    return new UserError(`${this.file}:${index + 1}: ${cause}`);
  }
}

/** A comma parts fields only if a blank follows, so that 1,250 is refused and not read as 1. */
function fieldsOf(text: string): string[] {
  return text
    .replace(/^\s*[=:]/, '')
    .split(/[,;]?\s+|[,;]$/)
    .filter((field) => field !== '');
}
