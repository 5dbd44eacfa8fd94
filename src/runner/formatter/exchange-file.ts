import type { Field, Template, Variable } from '../../database/templates/template.ts';
import type { Plain, PlainCell } from '../../database/values/to-data.ts';
import { UserError } from '../../support/errors.ts';
import { isRecord, own } from '../../support/records.ts';
import { ExchangeReader } from './exchange-reader.ts';
import { FIRST_LINE, headingsOf, kindOf, LAST_LINE, UNSET } from './headings.ts';

export { INPUT_FILE, OUTPUT_FILE } from './headings.ts';

/** The text of the input file. `values` are in the template's units; a missing or null one is unset. */
export function formatInputs(template: Template, values: Readonly<Record<string, Plain>>): string {
  const lines = template.variables.flatMap((variable) => [
    ...headingsOf(variable),
    ...valueLines(own(values, variable.name), variable),
  ]);
  return `${[FIRST_LINE, ...lines, LAST_LINE].join('\n')}\n`;
}

/** What a program put, in the template's units. An output or a cell that it left unset is null. */
export function parseOutputs(text: string, file: string, template: Template): Record<string, Plain> {
  const reader = new ExchangeReader(text, file);
  reader.begin();
  const entries = template.variables.map((variable) => [variable.name, readValue(reader, variable)]);
  reader.finish();
  return Object.fromEntries(entries);
}

function valueLines(value: unknown, variable: Variable): string[] {
  const { name, shape, columns } = variable;
  if (value === undefined || value === null || shape === 'scalar') return cellLines(value, variable, name);
  if (!Array.isArray(value)) throw new UserError(`${name} must be a list.`);
  const cells = value.flatMap((item: unknown, index) => {
    const label = `${name}[${index + 1}]`;
    if (shape === 'array') return cellLines(item, variable, label);
    if (!isRecord(item)) throw new UserError(`${label} must be a row.`);
    return columns.flatMap((column) => cellLines(own(item, column.name), column, `${label}.${column.name}`));
  });
  return [String(value.length), ...cells];
}

function cellLines(cell: unknown, field: Field, label: string): string[] {
  if (cell === undefined || cell === null) return [UNSET];
  const kind = kindOf(field);
  if (kind === 'text' && typeof cell === 'string') {
    if (/[\n\r\0]/.test(cell)) {
      throw new UserError(`${label} holds a line break or a NUL, which a program's text cannot.`);
    }
    return cell === '' ? ['0'] : [String(Buffer.byteLength(cell)), cell];
  }
  if (kind === 'logical' && typeof cell === 'boolean') return [cell ? '1' : '0'];
  if (kind === 'integer' && Number.isSafeInteger(cell)) return [String(cell)];
  if (kind === 'real' && Number.isFinite(cell)) {
    return [Object.is(cell, -0) ? '-0' : String(cell).toUpperCase()];
  }
  throw new UserError(`${label} is ${field.type}, so it cannot be ${String(cell)}.`);
}

function readValue(reader: ExchangeReader, variable: Variable): Plain {
  const { name, shape, columns } = variable;
  for (const heading of headingsOf(variable)) reader.expect(heading);
  if (reader.skipUnset()) return null;
  if (shape === 'scalar') return reader.cell(kindOf(variable), name);
  if (shape === 'array') return reader.list(name, (label) => reader.cell(kindOf(variable), label));
  const cellOf = (column: Field, row: string): PlainCell =>
    reader.skipUnset() ? null : reader.cell(kindOf(column), `${row}.${column.name}`);
  return reader.list(name, (row) =>
    Object.fromEntries(columns.map((column) => [column.name, cellOf(column, row)])),
  );
}
