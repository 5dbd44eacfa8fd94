import type { Variable } from '../../database/templates/template.ts';
import { fitsVariable } from '../../database/values/check.ts';
import { showDatum, showValue, type UnitChoice } from '../../database/values/display.ts';
import { rowData } from '../../database/values/parts.ts';
import { lengthOf } from '../../database/values/reference.ts';
import { sameValue } from '../../database/values/same.ts';
import { toSi } from '../../database/values/to-data.ts';
import { type Datum, scalarValue, type Value } from '../../database/values/value.ts';
import { Staleness } from '../../runner/staleness.ts';
import { sameJson } from '../../support/records.ts';
import { count } from '../../support/words.ts';
import type { Command } from '../command.ts';
import { list, text } from '../output/blocks.ts';
import { markOf } from '../output/values.ts';
import { objectOf } from '../parameters.ts';

const MOST_CELLS_LISTED = 12;

export const diff: Command = {
  name: 'DIFF',
  summary: 'Compare two configurations',
  forms: ['DIFF cfg cfg'],
  details:
    'Values are compared as quantities, so 1 in equals 25.4 mm, and an unset one has its default. Tables are compared cell by cell.',
  parameters: [objectOf('CFG', 'Compare which configuration?'), objectOf('CFG', 'With which?')],

  async run(_, context) {
    const { catalog, units } = context.session;
    const objects = [
      await context.object('CFG', diff.parameters[0]),
      await context.object('CFG', diff.parameters[1]),
    ];
    return context.commit((edit) => {
      const sides = objects.map(({ path }) => ({
        configuration: edit.open(path),
        staleness: new Staleness(edit.open(path), catalog),
      }));
      const stored = new Set(
        sides.flatMap(({ configuration }) => Object.keys(configuration.contents.variables)),
      );
      const differences: Record<string, unknown> = {};
      const rows = [...stored].sort().flatMap((name) => {
        const variable = catalog.dictionary.find(name);
        const [a, b] = sides.map(({ configuration }) => {
          const entry = configuration.entry(name);
          return entry ? configuration.load(entry, name) : variable?.default;
        });
        if (variable ? sameValue(a, b, variable) : sameJson(a, b)) return [];
        const isKnown = variable && [a, b].every((value) => !value || fitsVariable(value, variable));
        differences[name] = isKnown ? [toSi(a, variable), toSi(b, variable)] : [a ?? null, b ?? null];
        const marks = sides.map(({ staleness }) => markOf({ stale: staleness.ofVariable(name) }));
        const cells =
          isKnown && a?.shape === 'table' && b?.shape === 'table' ? cellRows(variable, a, b, units) : [];
        return [
          [variable?.name ?? name, ...distinct([a, b], units).map((shown, side) => shown + marks[side])],
          ...cells,
        ];
      });
      const [first, second] = objects.map(({ name }) => name);
      const block =
        rows.length > 0
          ? list([['', first ?? '', second ?? ''], ...rows])
          : text(`${first} and ${second} hold the same values.`);
      return { blocks: [block], json: { differences } };
    });
  },
};

/** With more digits, if the usual ones would hide the difference. */
function distinct(values: readonly (Value | undefined)[], units: UnitChoice): string[] {
  const shown = values.map((value) => showValue(value, units));
  return shown[0] === shown[1] ? values.map((value) => showValue(value, units, 17)) : shown;
}

function cellRows(table: Variable, a: Value, b: Value, units: UnitChoice): string[][] {
  const rows: string[][] = [];
  for (let row = 0; row < Math.max(lengthOf(a), lengthOf(b)); row++) {
    const [left, right] = [a, b].map((value) =>
      row < lengthOf(value) ? rowData(value, table, row) : undefined,
    );
    if (!left || !right) {
      const whole = (data: Datum[] | undefined): string =>
        data?.flatMap((datum) => (datum === null ? [] : showDatum(datum, units))).join(', ') ?? 'no row';
      rows.push([`  [${row + 1}]`, whole(left), whole(right)]);
      continue;
    }
    for (const [place, column] of table.columns.entries()) {
      const [x, y] = [left, right].map((data) => scalarValue(data[place] ?? column.default));
      if (!sameValue(x, y, { ...table, ...column, shape: 'scalar', default: undefined }))
        rows.push([`  [${row + 1}].${column.name}`, ...distinct([x, y], units)]);
    }
  }
  return rows.length > MOST_CELLS_LISTED ? [[`  ${count(rows.length, 'difference')}`, '', '']] : rows;
}
