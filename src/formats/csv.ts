import Papa from 'papaparse';
import { UserError } from '../support/errors.ts';

export interface CsvRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Heading {
  readonly name: string;
  readonly unit: string | undefined;
}

export interface Csv {
  readonly header: readonly Heading[];
  readonly headerLine: number;
  readonly rows: readonly CsvRow[];
  readonly delimiter: string;
}

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_BEFORE_HEADER = 50;
const FORMULA_START = /^'*[=+\-@\t\r]/;

/**
 * Reads a table whose header is the row that names the most known columns. That finds the delimiter
 * too, and passes over a title.
 */
export function parseCsv(text: string, file: string, isColumn: (name: string) => boolean): Csv {
  const score = ({ cells }: CsvRow): number => cells.filter((cell) => isColumn(headingOf(cell).name)).length;
  const candidates = DELIMITERS.flatMap((delimiter) =>
    rowsOf(text, delimiter, LINES_BEFORE_HEADER).rows.map((row) => ({ delimiter, row, score: score(row) })),
  );
  const [first] = candidates;
  if (!first) throw new UserError(`${file} is empty.`);
  const best = candidates.reduce((most, next) => (next.score > most.score ? next : most), first);

  const { rows, fault } = rowsOf(text, best.delimiter);
  if (fault) throw new UserError(`${file}:${fault}`);
  const width = best.row.cells.findLastIndex((cell) => cell !== '') + 1;
  const body = rows.filter(({ line }) => line > best.row.line);
  const overfull = body.find(({ cells }) => cells.slice(width).some((cell) => cell !== ''));
  if (overfull) {
    const found = `This row has ${overfull.cells.length} cells, but the header has ${width}`;
    throw new UserError(`${file}:${overfull.line}: ${found}.`);
  }
  const header = best.row.cells.slice(0, width).map(headingOf);
  return { header, headerLine: best.row.line, rows: body, delimiter: best.delimiter };
}

export function formatCsv(
  header: readonly Heading[],
  rows: readonly (string | number | null)[][],
  { isForSpreadsheet } = { isForSpreadsheet: true },
): string {
  const titles = header.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name));
  return `${Papa.unparse([titles, ...rows], { newline: '\n', escapeFormulae: isForSpreadsheet && FORMULA_START })}\n`;
}

/** Undoes the apostrophe that keeps exported text from being taken for a formula. */
export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell;
}

/**
 * A function that gives each number of `cells` a decimal point. `1,250` is refused unless the file shows
 * that its commas are decimal: by another number, or by separating cells with semicolons.
 */
export function decimalReader(cells: readonly string[], delimiter: string): (cell: string) => string {
  const withComma = cells.filter((cell) => /^[+\-−]?\d*,\d/.test(cell));
  const hasPoints = cells.some((cell) => /^[+\-−]?\d*\.\d/.test(cell));
  const mayGroupThousands = (cell: string): boolean => /^[+\-−]?[1-9]\d{0,2},\d{3}(?!\d)/.test(cell);
  const isDecimal = !hasPoints && (delimiter === ';' || !withComma.every(mayGroupThousands));
  return (cell) => {
    if (!/^[+\-−]?\d*,\d/.test(cell)) return cell;
    if (isDecimal) return cell.replace(',', '.');
    const cause = 'its comma could be a decimal mark or group thousands';
    throw new UserError(`${cell} is ambiguous: ${cause}. Use one decimal mark throughout, and no grouping.`);
  };
}

function headingOf(cell: string): Heading {
  const [, name = cell, square, round] = /^(.*?)\s*(?:\[([^[\]]*)\]|\((.*)\))$/s.exec(cell) ?? [];
  return { name: name.replace(/^#\s*/, '').replace(/\s+/g, '_'), unit: (square ?? round)?.trim() };
}

function rowsOf(text: string, delimiter: string, preview = 0): { rows: CsvRow[]; fault?: string } {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });
  let nextLine = 1;
  const rows = data.map((cells) => {
    const line = nextLine;
    nextLine += cells.join('').split('\n').length;
    return { line, cells: cells.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1')) };
  });
  const [error] = errors;
  return {
    rows: rows.filter(({ cells }) => cells.some((cell) => cell !== '')),
    fault: error && `${rows[error.row ?? 0]?.line ?? 1}: ${error.message}.`,
  };
}
