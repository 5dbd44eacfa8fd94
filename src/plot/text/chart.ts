import type { Chart } from '../figure.ts';
import { linearScale, xRangeOf, yRangeOf } from '../scale.ts';
import { fitRowRuler } from '../ticks.ts';
import { drawXAxis, drawYAxis, fitColumnRuler, rulersToScale, titleWithin } from './axes.ts';
import { drawCaption, wording } from './captions.ts';
import type { Grid } from './grid.ts';
import { drawPlot, drawSketch } from './panels.ts';
import { LEAST_TITLE_WIDTH, planRows } from './rows.ts';

/** The room for y labels must be guessed before a drawing to scale can be fitted. */
const PLAN_GUTTER = 8;

export function drawChart(grid: Grid, chart: Chart): void {
  const { captions, panels, footer } = planRows(grid, chart);
  for (const { row, caption, leading } of captions) drawCaption(grid, row, caption, leading);

  const [first] = panels;
  const plan =
    chart.panels.length === 1 && first?.panel.isToScale
      ? rulersToScale(first.panel, grid.columns - PLAN_GUTTER, first.height)
      : undefined;
  const yRulers = panels.map(
    ({ panel, height }) => panel.y && (plan?.y ?? fitRowRuler(yRangeOf(panel.marks), height)),
  );
  const labelWidths = yRulers.flatMap((ruler) => ruler?.ticks.map(({ label }) => label.length) ?? []);
  const labelWidth = Math.max(0, ...labelWidths);
  const hasYLabels = labelWidth <= grid.columns * 0.6 - 1;

  // Without a row of its own the x title starts the tick line, under the y labels.
  const titleRoom = footer === 3 ? grid.columns : Math.max(hasYLabels ? labelWidth : 0, grid.columns / 4);
  const xTitle = footer > 0 ? titleWithin(grid, chart.x, titleRoom) : '';
  const gutter = Math.max(hasYLabels ? labelWidth : 0, footer === 3 ? 0 : xTitle.length);
  const left = Math.min(Math.max(gutter + 1, plan ? PLAN_GUTTER : 0), grid.columns - 1);
  const width = grid.columns - left;

  const xData = xRangeOf(chart.panels.flatMap(({ marks }) => marks));
  const xRuler = plan?.xFor(width) ?? fitColumnRuler(xData, width);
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
  drawXAxis(grid, { left, top: grid.rows - footer, width, height: footer }, xRuler, across.x, xTitle);
}

/** With no row for captions at the top, the title takes whatever a sketch has left clear there. */
function drawTitleInCorner(grid: Grid, title: string): void {
  let room = 0;
  while (grid.isFree(0, 0, room + 1, 2)) room++;
  if (room >= LEAST_TITLE_WIDTH) drawCaption(grid, 0, [wording(grid, { text: title, bold: true }, room)]);
}
