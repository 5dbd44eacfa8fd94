import { isNumeric } from '../database/templates/template.ts';
import { type ShownColumn, shownColumns, type UnitChoice } from '../database/values/display.ts';
import { columnNamed } from '../database/values/from-data.ts';
import { isOutline } from '../database/values/outline.ts';
import { lengthUnitOf, sheetOf } from '../database/values/sheet.ts';
import { plainCell } from '../database/values/to-data.ts';
import {
  type ArrayValue,
  type Datum,
  datumOf,
  type ScalarValue,
  type TableValue,
} from '../database/values/value.ts';
import type { Chart, Mark, Panel, Point } from '../plot/figure.ts';
import { outlineFigure } from '../programs/outline-figure.ts';
import { UserError } from '../support/errors.ts';
import type { PlotRequest } from './pictures.ts';

interface Series {
  readonly name: string;
  readonly unit: string;
  readonly numbers: readonly number[];
}

/** So few values are separate facts, such as reactions, and a line between them would mislead. */
const MOST_LONE_POINTS = 4;
const MOST_PANELS_UNASKED = 3;

/** A table's columns against one of them, or an array against its index. */
export function chartOf(
  value: ScalarValue | ArrayValue | TableValue,
  request: PlotRequest,
  choose: UnitChoice,
): Chart {
  const {
    variable,
    columns,
    against: [against],
  } = request;
  if (value.shape === 'scalar') throw new UserError(`${variable.name} is a single value. SHOW shows it.`);
  if (isOutline(variable) && columns.length === 0 && !against) {
    const { loops, unit } = sheetOf(variable, value, choose(lengthUnitOf(variable, value)));
    return outlineFigure(variable.name, loops, unit);
  }
  if (value.shape === 'array') {
    if (!isNumeric(variable)) throw new UserError(`${variable.name} does not hold numbers.`);
    if (columns.length > 0 || against)
      throw new UserError(`${variable.name} is an array, so it has no columns.`);
    const data = value.cells.map((cell) => datumOf(cell, value.unit));
    return chart(variable.name, counting('item', data.length), [
      seriesOf(variable.name, choose(value.unit), data),
    ]);
  }

  const shown = shownColumns(value, variable, choose);
  const series = ({ field, unit, data }: ShownColumn): Series => {
    if (!isNumeric(field)) throw new UserError(`${variable.name}.${field.name} does not hold numbers.`);
    return seriesOf(
      field.name,
      unit,
      data.map((datum) => datum ?? field.default),
    );
  };
  const named = (name: string): Series[] =>
    shown.filter(({ field }) => field === columnNamed(variable, name)).map(series);
  const used = shown
    .filter(({ field, data }) => isNumeric(field) && data.some((datum) => datum !== null))
    .map(series);
  const [x = counting('row', value.rows.length)] = against ? named(against) : used.length > 1 ? used : [];
  const ys = columns.length > 0 ? columns.flatMap(named) : used.filter(({ name }) => name !== x.name);
  if (ys.length === 0) throw new UserError(`${variable.name} has no numbers to plot.`);
  const whole = chart(variable.name, x, ys);
  return columns.length > 0 ? whole : { ...whole, panels: whole.panels.slice(0, MOST_PANELS_UNASKED) };
}

function counting(name: string, length: number): Series {
  return { name, unit: '', numbers: Array.from({ length }, (_, index) => index + 1) };
}

function seriesOf(name: string, unit: string, data: readonly Datum[]): Series {
  return { name, unit, numbers: data.map((datum) => Number(plainCell(datum, unit, name) ?? Number.NaN)) };
}

function chart(title: string, x: Series, ys: readonly Series[]): Chart {
  const panels = [...new Set(ys.map(({ unit }) => unit))].map((unit): Panel => {
    const together = ys.filter((y) => y.unit === unit);
    const marks = together.map(({ name, numbers }): Mark => {
      const points = numbers.map((y, index): Point => [x.numbers[index] ?? Number.NaN, y]);
      return {
        kind: points.length > MOST_LONE_POINTS ? 'curve' : 'dots',
        points,
        label: together.length > 1 ? name : undefined,
      };
    });
    return { y: { label: together.map(({ name }) => name).join(', '), unit }, marks };
  });
  return { kind: 'chart', title, x: { label: x.name, unit: x.unit }, panels };
}
