import {
  showCell,
  shownColumns,
  showValue,
  type UnitChoice,
  withUnit,
} from '../../database/values/display.ts';
import type { Part } from '../../database/values/parts.ts';
import { toSi } from '../../database/values/to-data.ts';
import type { Outcome } from '../command.ts';
import { type Block, text } from './blocks.ts';

export interface Shown extends Part {
  /** Why the value no longer follows from the inputs, if so. */
  readonly stale?: string;
  /** It is a program's result, but was set by hand. */
  readonly isManual?: boolean;
  /** How to give an unset variable a value. */
  readonly advice?: string;
}

/** Values for every audience: in the user's units to read, and in SI for JSON and for the log. */
export function showValues(
  values: readonly Shown[],
  choose: UnitChoice,
): Required<Pick<Outcome, 'blocks' | 'json' | 'results'>> {
  const inSi = values.map(({ variable, value, stale, isManual }) => ({
    name: variable.name,
    si: { ...toSi(value, variable), ...(stale && { stale: true }), ...(isManual && { computed: false }) },
  }));
  const causes = new Set(values.flatMap(({ stale }) => stale ?? []));
  return {
    blocks: [
      ...values.flatMap((shown) => blocksOf(shown, choose)),
      ...[...causes].map((cause) => text(`Stale: ${cause}.`, 'warning')),
    ],
    json: {
      values: Object.fromEntries(inSi.map(({ name, si }) => [name, si])),
    },
    results: Object.fromEntries(inSi.map(({ name, si }) => [name, si.value])),
  };
}

/** What follows a value that is not what it seems. */
export function markOf({ stale, isManual }: Pick<Shown, 'stale' | 'isManual'>): string {
  return stale ? ' (stale)' : isManual ? ' (not computed)' : '';
}

function blocksOf(shown: Shown, choose: UnitChoice): Block[] {
  const { variable, value, advice } = shown;
  if (!value) return [text(advice ?? `${variable.name} is not set.`, 'muted')];
  const summary = `${variable.name} = ${showValue(value, choose)}${markOf(shown)}`;
  const heading = text(summary, markOf(shown) ? 'warning' : undefined);
  if (value.shape !== 'table' || value.rows.length === 0) return [heading];
  const columns = shownColumns(value, variable, choose).filter(
    ({ field, data }) => !field.optional || data.some((datum) => datum !== null),
  );
  const header = ['#', ...columns.map(({ field, unit }) => withUnit(field.name, unit))];
  const number = (row: number): string => /\[(.*)\]$/.exec(variable.name)?.[1] ?? String(row + 1);
  const rows = value.rows.map((_, row) => [
    number(row),
    ...columns.map(({ data, unit }) => showCell(data[row] ?? null, unit) || '-'),
  ]);
  return [heading, { kind: 'table', header, rows }];
}
