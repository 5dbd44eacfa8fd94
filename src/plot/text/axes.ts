import type { Axis, Panel } from '../figure.ts';
import { axisTitle, type Box } from '../layout.ts';
import { type Range, rangesToScale, type Scale, widened } from '../scale.ts';
import { fitRuler, type Ruler, rulerWithin, type Tick } from '../ticks.ts';
import type { Grid } from './grid.ts';
import { fitCells, toCells } from './lettering.ts';
import { NUDGE } from './pen.ts';
import { symbolsOf } from './symbols.ts';

const LEAST_TICK_PITCH = 7;
const roomFor = (label: string): number => Math.max(LEAST_TICK_PITCH, label.length * 1.5 + 2);

/** Its range runs from the middle of the first column to the middle of the last. */
export function fitColumnRuler(data: Range, columns: number): Ruler {
  return fitRuler(data, columns - 1, roomFor);
}

/** A cell is taken to be twice as high as it is wide. `xFor` keeps the scale at the width that is left in the end. */
export function rulersToScale(
  { marks }: Panel,
  columns: number,
  rows: number,
): { y: Ruler; xFor(columns: number): Ruler } {
  const spanned = (count: number): number => Math.max(count - 1, 1);
  const { x, y } = rangesToScale(marks, (2 * Math.max(rows, 1)) / spanned(columns));
  const perColumn = (x.high - x.low) / spanned(columns);
  return {
    y: rulerWithin(y, rows, () => 2.5),
    xFor: (width) => rulerWithin(widened(x, perColumn * spanned(width)), spanned(width), roomFor),
  };
}

/** The unit outlasts the name. */
export function titleWithin(grid: Grid, axis: Axis, room: number): string {
  const unit = toCells(axisTitle({ ...axis, label: '' }), grid.ascii);
  if (unit.length > room) return '';
  const label = fitCells(toCells(axis.label, grid.ascii), room - (unit ? unit.length + 1 : 0), grid.ascii);
  return `${label} ${unit}`.trim();
}

export function drawYAxis(grid: Grid, box: Box, ticks: readonly Tick[], y: Scale): void {
  const { upright, yTick } = symbolsOf(grid).axis;
  for (let row = 0; row < box.height; row++) {
    grid.write(box.left - 1, box.top + row, { text: upright, tone: 'muted' });
  }
  for (const { value, label } of ticks) {
    const row = box.top + Math.floor(y(value));
    grid.write(box.left - 1 - label.length, row, { text: label + yTick, tone: 'muted' });
  }
}

/** Without a third row of its own, the title starts the line of labels. */
export function drawXAxis(grid: Grid, box: Box, { ticks }: Ruler, x: Scale, title: string): void {
  const titleColumn =
    box.height === 3 ? Math.max(0, Math.floor(box.left + (box.width - title.length) / 2)) : 0;
  grid.write(Math.min(titleColumn, grid.columns - title.length), grid.rows - 1, { text: title });
  const { corner, level, xTick } = symbolsOf(grid).axis;
  const hasRule = box.height > 1;
  const labelRow = box.top + Number(hasRule);
  if (hasRule) grid.write(box.left - 1, box.top, { text: corner + level.repeat(box.width), tone: 'muted' });
  for (const { value, label } of ticks) {
    const column = box.left + Math.floor(x(value) + NUDGE);
    if (hasRule) grid.write(column, box.top, { text: xTick, tone: 'muted' });
    // A label may slide off centre to stay whole, as long as it still covers its tick.
    const centred = column - Math.floor(label.length / 2);
    const start = Array.from(label, (_, i) => column - i)
      .sort((a, b) => Math.abs(a - centred) - Math.abs(b - centred))
      .find((candidate) => grid.isFree(candidate, labelRow, label.length, 1));
    if (start !== undefined) grid.write(start, labelRow, { text: label, tone: 'muted' });
  }
}
