import Mustache from 'mustache';
import { isCalled } from '../../database/exchange/names.ts';
import type { Field, Variable } from '../../database/templates/template.ts';
import type { Plain, PlainCell, PlainRow } from '../../database/values/to-data.ts';
import { writeFormatted } from '../../formats/fortran/edit-descriptors.ts';
import { at, messageOf, UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { exactNumber } from '../../support/numbers.ts';
import { isRecord } from '../../support/records.ts';

/** An input in its template's units. It is null if it is unset, or not needed with the options as they are. */
export interface DeckValue {
  readonly variable: Variable;
  readonly data: Plain;
}

/** The row or the item that a loop has come to. */
interface Turn {
  readonly columns: readonly Field[];
  readonly item: PlainRow | PlainCell;
  readonly number: number;
}

type Token = readonly [kind: string, content: string, start: number, end: number, inside?: readonly Token[]];

/** Fills in `{{name}}`, `{{name:F10.3}}`, and `{{#name}}…{{/name}}` for each row, or if it is set and not false. */
export function fillDeck(deck: string, file: string, values: readonly DeckValue[]): string {
  if (!deck.includes('{{')) return deck;
  const render = (tokens: readonly Token[], turns: readonly Turn[]): string =>
    tokens
      .map(([kind, content, start, , inside = []]) => {
        if (kind === 'text' || kind === '!' || kind === '=') return kind === 'text' ? content : '';
        const place = (): string => `${file}:${deck.slice(0, start).split('\n').length}`;
        if (kind !== '#' && kind !== '^') return at(place, () => placeholder(content, values, turns));
        const { data, columns } = at(place, () => lookUp(content, values, turns));
        const items = (Array.isArray(data) ? data : data === null || data === false ? [] : [undefined]) as (
          | Turn['item']
          | undefined
        )[];
        if (kind === '^') return items.length === 0 ? render(inside, turns) : '';
        return items
          .map((item, index) =>
            render(inside, item === undefined ? turns : [{ columns, item, number: index + 1 }, ...turns]),
          )
          .join('');
      })
      .join('');
  return render(tokensOf(deck, file), []);
}

function tokensOf(deck: string, file: string): readonly Token[] {
  try {
    return Mustache.parse(deck) as unknown as Token[];
  } catch (error) {
    const [, cause, offset] = /^(.*) at (\d+)$/s.exec(messageOf(error)) ?? [];
    throw new UserError(
      `${file}:${deck.slice(0, Number(offset)).split('\n').length}: ${cause ?? messageOf(error)}.`,
    );
  }
}

function placeholder(content: string, values: readonly DeckValue[], turns: readonly Turn[]): string {
  const [, names = '', format] = /^([^:]*)(?::(.*))?$/s.exec(content) ?? [];
  const cells = names.split(',').flatMap((written) => {
    const name = written.trim();
    const { data } = lookUp(name, values, turns);
    const found = [data]
      .flat()
      .flatMap((item) => (isRecord(item) ? Object.values(item) : [item])) as PlainCell[];
    if (found.includes(null))
      throw new UserError(
        `${name} has no value here. Put {{#${name}}} and {{/${name}}} round what needs it.`,
      );
    if (found.some((cell) => typeof cell === 'object')) throw new UserError(`${name} is a geometry.`);
    if (found.some((cell) => typeof cell === 'string' && /[\n\r\0]/.test(cell)))
      throw new UserError(`${name} has a line break in it.`);
    return found as (string | number | boolean)[];
  });
  if (format !== undefined)
    return cells.length === 0
      ? ''
      : at(names.trim(), () => writeFormatted(format.trim(), cells).replace(/\n$/, ''));
  return cells
    .map((cell) =>
      typeof cell === 'number' ? freeFormat(cell) : typeof cell === 'boolean' ? (cell ? 'T' : 'F') : cell,
    )
    .join(' ');
}

/** A whole number is written out, in case the program reads it as an integer. */
function freeFormat(value: number): string {
  return Number.isInteger(value) && Math.abs(value) < 1e15 ? String(value) : exactNumber(value);
}

function lookUp(
  name: string,
  values: readonly DeckValue[],
  turns: readonly Turn[],
): { data: Plain; columns: readonly Field[] } {
  const plain = (data: Plain): { data: Plain; columns: Field[] } => ({ data, columns: [] });
  const [turn] = turns;
  if (turn && name === '@row') return plain(turn.number);
  if (turn && name === '.') return plain([turn.item] as Plain);
  for (const { columns, item } of turns) {
    const column = columns.find((field) => isCalled(field, name));
    if (column) return plain((item as PlainRow)[column.name] ?? null);
  }
  const named = (wanted: string): DeckValue | undefined => {
    const [first, rival] = values.filter(({ variable }) => isCalled(variable, wanted));
    if (rival) throw new UserError(`${wanted} could be ${first?.variable.name} or ${rival.variable.name}.`);
    return first;
  };
  const whole = named(name);
  if (whole) return { data: whole.data, columns: whole.variable.columns };

  const [, owner = '', part = ''] = /^(.*)\.(@?\w+)$/.exec(name) ?? [];
  const list = named(owner);
  const rows = (Array.isArray(list?.data) ? list.data : []) as PlainRow[];
  const column = list?.variable.columns.find((field) => isCalled(field, part));
  if (list && part === '@count') return plain(rows.length);
  if (column) return plain(rows.map((row) => row[column.name] ?? null));
  const known = [...turns.flatMap(({ columns }) => columns), ...values.map(({ variable }) => variable)].map(
    (field) => field.name,
  );
  throw new UserError(`The input template has no ${name}.${didYouMean(name, known)}`);
}
