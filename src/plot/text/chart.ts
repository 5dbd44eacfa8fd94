import type { Chart } from '../figure.ts';
import { axisTitle, type Box } from '../layout.ts';
import { linearScale, type Scale, xRangeOf, yRangeOf } from '../scale.ts';
import { fitRowRuler, fitRuler, type Ruler, type Tick } from '../ticks.ts';
import { drawCaption, wording } from './captions.ts';
import type { Grid } from './grid.ts';
import { fitCells, toCells } from './lettering.ts';
import { drawPlot, drawSketch } from './panels.ts';
import { NUDGE } from './pen.ts';
import { LEAST_TITLE_WIDTH, planRows } from './rows.ts';
import { symbolsOf } from './symbols.ts';

const LEAST_TICK_PITCH = 7;

export function drawChart(grid: Grid, chart: Chart): void {
  const { captions, panels, footer } = planRows(grid, chart);
  for (const { row, caption, leading } of captions) drawCaption(grid, row, caption, leading);

  const yRulers = panels.map(({ panel, height }) => panel.y && fitRowRuler(yRangeOf(panel.marks), height));
  const labelWidths = yRulers.flatMap((ruler) => ruler?.ticks.map(({ label }) => label.length) ?? []);
  const labelWidth = Math.max(0, ...labelWidths);
  const hasYLabels = labelWidth <= grid.columns * 0.6 - 1;

  // Without a row of its own the x title starts the tick line, under the y labels.
  const titleRoom = footer === 3 ? grid.columns : Math.max(hasYLabels ? labelWidth : 0, grid.columns / 4);
  const xTitle = footer > 0 ? xTitleOf(grid, chart, titleRoom) : '';
  const gutter = Math.max(hasYLabels ? labelWidth : 0, footer === 3 ? 0 : xTitle.length);
  const left = Math.min(gutter + 1, grid.columns - 1);
  const width = grid.columns - left;

  const xData = xRangeOf(chart.panels.flatMap(({ marks }) => marks));
  const xRuler = fitRuler(xData, width - 1, (label) => Math.max(LEAST_TICK_PITCH, label.length * 1.5 + 2));
  const across = { x: linearScale(xRuler.range, 0.5, width - 0.5), xRange: xRuler.range };

  for (const [i, { panel, top, height }] of panels.entries()) {
    const box = { left, top, width, height };
    const ruler = yRulers[i];
    if (ruler) {
      const y = linearScale(ruler.range, height, 0);
      drawYAxis(grid, box, hasYLabels ? ruler.ticks : [], y);
      drawPlot(grid, box, panel, { ...across, y });
    } else drawSketch(grid, box, panel, across);
  }
  if (captions[0]?.row !== 0) drawTitleInCorner(grid, chart.title);

  if (footer === 0) return;
  const titleColumn = footer === 3 ? Math.max(0, Math.floor(left + (width - xTitle.length) / 2)) : 0;
  grid.write(Math.min(titleColumn, grid.columns - xTitle.length), grid.rows - 1, { text: xTitle });
  drawXAxis(grid, { left, top: grid.rows - footer, width, height: footer }, xRuler, across.x);
}

/** With no row for captions at the top, the title takes whatever a sketch has left clear there. */
function drawTitleInCorner(grid: Grid, title: string): void {
  let room = 0;
  while (grid.isFree(0, 0, room + 1, 2)) room++;
  if (room >= LEAST_TITLE_WIDTH) drawCaption(grid, 0, [wording(grid, { text: title, bold: true }, room)]);
}

/** The unit outlasts the name. */
function xTitleOf(grid: Grid, { x }: Chart, room: number): string {
  const unit = toCells(axisTitle({ ...x, label: '' }), grid.ascii);
  if (unit.length > room) return '';
  const label = fitCells(toCells(x.label, grid.ascii), room - (unit ? unit.length + 1 : 0), grid.ascii);
  return `${label} ${unit}`.trim();
}

function drawYAxis(grid: Grid, box: Box, ticks: readonly Tick[], y: Scale): void {
  const { upright, yTick } = symbolsOf(grid).axis;
  for (let row = 0; row < box.height; row++) {
    grid.write(box.left - 1, box.top + row, { text: upright, tone: 'muted' });
  }
  for (const { value, label } of ticks) {
    const row = box.top + Math.floor(y(value));
    grid.write(box.left - 1 - label.length, row, { text: label + yTick, tone: 'muted' });
  }
}

function drawXAxis(grid: Grid, box: Box, { ticks }: Ruler, x: Scale): void {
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
