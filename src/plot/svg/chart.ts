import type { Chart, Panel } from '../figure.ts';
import { axisTitle, type Box, flow, shareHeight, sum } from '../layout.ts';
import { linearScale, type Range, xRangeOf, yRangeOf } from '../scale.ts';
import {
  type Frame,
  glyphsOf,
  inPaintingOrder,
  legendOf,
  pathsOf,
  type Series,
  seriesOf,
} from '../series.ts';
import { fitRuler, type Ruler } from '../ticks.ts';
import {
  drawXAxis,
  drawYTitle,
  FOOTER_HEIGHT,
  fitXRuler,
  LEAST_PLOT_SIZE,
  PANEL_GAP,
  rulersToScale,
  TICK_LABEL,
  widestLabel,
  Y_TITLE_WIDTH,
} from './axes.ts';
import { drawGlyphs, glyphRoom } from './glyphs.ts';
import { COLOURS, element, line, TO_BASELINE, text, textWidth } from './markup.ts';
import { drawCursor, drawSeries, drawShading, drawSwatch, swatchWidth } from './series.ts';

const LEGEND = { lineHeight: 22, gap: 20, indent: 6 };
/** More than the y labels will need, so that a drawing to scale is never cut. */
const PLAN_GUTTER = 110;
const GRID = { stroke: '#e3e7ec' };

export function drawChart(chart: Chart, page: Box): string[] {
  const { panels } = chart;
  const legends = panels.map((panel) =>
    flow(legendOf(seriesOf(panel)), entryWidth, page.width * 0.85, LEGEND.gap),
  );
  const headroom = legends.map((legend, i) => legend.length * LEGEND.lineHeight + (i > 0 ? PANEL_GAP : 0));
  const least = panels.map((panel) => LEAST_PLOT_SIZE + (panel.y ? 0 : sum(glyphMargins(panel))));
  const heights = shareHeight(panels, least, page.height - FOOTER_HEIGHT - sum(headroom));
  const plan =
    panels.length === 1 && panels[0]?.isToScale
      ? rulersToScale(panels[0], Math.max(page.width - PLAN_GUTTER, LEAST_PLOT_SIZE), heights[0]!)
      : undefined;
  const yRulers = panels.map(
    (panel, i) => panel.y && (plan?.y ?? fitRuler(padded(yRangeOf(panel.marks)), heights[i]!, () => 32)),
  );

  const left = page.left + Y_TITLE_WIDTH + widestLabel(yRulers.flatMap((ruler) => ruler?.ticks ?? []));
  const width = Math.max(LEAST_PLOT_SIZE, page.left + page.width - left - 12);
  const xData = xRangeOf(panels.flatMap(({ marks }) => marks));
  const xRuler = plan?.xFor(width) ?? fitXRuler(xData, width);
  const across = { x: linearScale(xRuler.range, left, left + width), xRange: xRuler.range };

  let bottom = page.top;
  const parts = panels.flatMap((panel, i) => {
    const box = { left, top: bottom + headroom[i]!, width, height: heights[i]! };
    bottom = box.top + box.height;
    const ruler = yRulers[i];
    const [above, below] = ruler ? [0, 0] : glyphMargins(panel);
    const yRange = ruler?.range ?? yRangeOf(panel.marks);
    const frame = { ...across, y: linearScale(yRange, bottom - below, box.top + above) };
    return [
      ...(ruler ? drawAxes(box, frame, xRuler, ruler) : []),
      panel.y ? drawYTitle(axisTitle(panel.y), page.left + 10, box) : '',
      ...drawMarks(panel, frame, { ...page, width: page.width + page.left - 4 }),
      ...drawLegend(legends[i]!, box),
      drawCursor(panel.cursor, frame, yRange),
    ];
  });
  return [...parts, ...drawXAxis(chart.x, xRuler, { left, top: bottom, width, height: FOOTER_HEIGHT }, page)];
}

/** Keeps peaks off the frame, but lets data that starts at zero start on the axis. */
function padded({ low, high }: Range): Range {
  const margin = (high - low) * 0.04;
  return { low: low === 0 ? 0 : low - margin, high: high + margin };
}

function glyphMargins(panel: Panel): [above: number, below: number] {
  const glyphs = glyphsOf(panel);
  return [glyphRoom(glyphs, 'above') + 4, glyphRoom(glyphs, 'below') + 4];
}

function drawMarks(panel: Panel, frame: Frame, bounds: Box): string[] {
  const series = inPaintingOrder(seriesOf(panel));
  const paths = series.map((each) => pathsOf(each, frame));
  return [
    ...(panel.y ? [] : series.map((each, i) => drawShading(each, paths[i]!))),
    ...series.map((each, i) => drawSeries(each, paths[i]!)),
    ...drawGlyphs(glyphsOf(panel), frame, bounds),
  ];
}

function drawAxes(
  { left, top, width, height }: Box,
  { x, y }: Frame,
  xRuler: Ruler,
  yRuler: Ruler,
): string[] {
  return [
    ...xRuler.ticks.map(({ value }) => line(x(value), top, x(value), top + height, GRID)),
    ...yRuler.ticks.flatMap(({ value, label }) => [
      line(left, y(value), left + width, y(value), value === 0 ? { stroke: '#aab2bc' } : GRID),
      text([left - 8, y(value) + TO_BASELINE], label, { ...TICK_LABEL, 'text-anchor': 'end' }),
    ]),
    element('rect', { x: left, y: top, width, height, fill: 'none', stroke: COLOURS.muted }),
  ];
}

function entryWidth(series: Series): number {
  return swatchWidth(series) + LEGEND.indent + textWidth(series.label);
}

/** Above the panel's right corner, where it can hide no data. */
function drawLegend(rows: readonly Series[][], box: Box): string[] {
  return rows.flatMap((entries, row) => {
    const y = box.top - (rows.length - row - 0.5) * LEGEND.lineHeight - 1;
    let x = Math.max(
      4,
      box.left + box.width + LEGEND.gap - sum(entries.map((each) => entryWidth(each) + LEGEND.gap)),
    );
    return entries.map((series) => {
      const label = text([x + swatchWidth(series) + LEGEND.indent, y + TO_BASELINE], series.label);
      const entry = drawSwatch(series, [x, y]) + label;
      x += entryWidth(series) + LEGEND.gap;
      return entry;
    });
  });
}
