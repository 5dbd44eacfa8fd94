import type { Span, Tone } from '../../support/styled-text.ts';
import { type Field, fieldOf, isFailure } from '../field.ts';
import type { HeatMap } from '../figure.ts';
import { axisTitle, type Box } from '../layout.ts';
import { clamp, holds, linearScale, type Range } from '../scale.ts';
import type { Frame } from '../series.ts';
import { fitBands, fitRowRuler } from '../ticks.ts';
import { drawXAxis, drawYAxis, fitColumnRuler, titleWithin } from './axes.ts';
import { drawCaption, roomAfter, wording } from './captions.ts';
import type { Grid } from './grid.ts';
import { cellOf, drawCursor } from './panels.ts';
import { symbolsOf } from './symbols.ts';

const FAILED: Span = { text: 'x', tone: 'bad', bold: true };
/** From cold to hot. Red is kept for failures. */
const TONES: readonly Tone[] = ['tertiary', 'primary', 'good', 'warning', 'secondary'];

/** One row of the scale bar: the values from `from` up to the next band. */
interface Band {
  readonly from: number;
  readonly label: string;
  readonly shade: Span;
}

export function drawHeatMap(grid: Grid, map: HeatMap): void {
  const field = fieldOf(map.points);
  const header = grid.rows >= 10 && map.title ? 2 : Number(grid.rows >= 5);
  const footer = grid.rows >= 12 ? 3 : grid.rows >= 7 ? 2 : Number(grid.rows >= 3);
  const height = grid.rows - header - footer;
  drawHeader(grid, map, header);

  const hasFailures = field.failures.length > 0;
  const bands = field.zRange ? bandsOf(grid, field.zRange, height - Number(hasFailures)) : [];
  const key = [...bands.toReversed(), ...(hasFailures ? [{ label: 'failed', shade: FAILED }] : [])];
  const keyWidth = Math.max(0, ...key.map(({ label }) => label.length + 5));
  const hasKey = keyWidth <= grid.columns / 2 && key.length <= height;

  const yRuler = fitRowRuler(betweenRowMiddles(field.yRange, height), height);
  const labelWidth = Math.max(0, ...yRuler.ticks.map(({ label }) => label.length));
  const hasYLabels = labelWidth <= grid.columns * 0.35 - 1;
  const xTitle = footer > 0 ? titleWithin(grid, map.x, footer === 3 ? grid.columns : grid.columns / 4) : '';
  const gutter = Math.max(hasYLabels ? labelWidth : 0, footer === 3 ? 0 : xTitle.length);
  const left = Math.min(gutter + 1, grid.columns - 1);
  const width = Math.max(1, grid.columns - left - (hasKey ? keyWidth : 0));
  const box = { left, top: header, width, height };
  const xRuler = fitColumnRuler(field.xRange, width);
  const frame = {
    x: linearScale(xRuler.range, 0.5, width - 0.5),
    y: linearScale(yRuler.range, height, 0),
    xRange: xRuler.range,
  };

  drawCells(grid, box, field, frame, yRuler.range, bands);
  drawYAxis(grid, box, hasYLabels ? yRuler.ticks : [], frame.y);
  if (footer > 0)
    drawXAxis(grid, { left, top: header + height, width, height: footer }, xRuler, frame.x, xTitle);
  for (const [row, { label, shade }] of (hasKey ? key : []).entries()) {
    grid.write(left + width + 2, header + row, { ...shade, text: shade.text.repeat(2) });
    grid.write(left + width + 5, header + row, { text: label, tone: 'muted' });
  }
  const { cursor } = map;
  if (cursor && holds(field.xRange, cursor[0]) && holds(field.yRange, cursor[1])) {
    drawCursor(grid, box, [frame.x(cursor[0]), frame.y(cursor[1])]);
  }
}

/** The y title stands over its axis, and the z title over the scale bar. */
function drawHeader(grid: Grid, map: HeatMap, rows: number): void {
  if (rows === 0) return;
  const y = titleWithin(
    grid,
    map.y,
    Math.max(grid.columns / 2 - 1, grid.columns - axisTitle(map.z).length - 2),
  );
  const z = titleWithin(grid, map.z, grid.columns - y.length - 2);
  const caption = [[{ text: y }], [{ text: z }]];
  const title = { text: map.title, bold: true };
  if (rows === 2) drawCaption(grid, 0, [wording(grid, title)]);
  else if (map.title && roomAfter(grid, caption) > 0)
    caption.splice(1, 0, [...wording(grid, title, roomAfter(grid, caption))]);
  drawCaption(grid, rows - 1, caption, caption.length - 1);
}

/** A row ruler makes room for values at the middles of its end rows, but these are the outer edges of cells. */
function betweenRowMiddles({ low, high }: Range, rows: number): Range {
  const inset = rows > 1 ? (high - low) / rows / 4 : 0;
  return { low: low + inset, high: high - inset };
}

function bandsOf(grid: Grid, range: Range, rows: number): Band[] {
  const { shades } = symbolsOf(grid);
  const limits = fitBands(range, clamp(rows, 2, shades.length));
  const count = Math.max(1, limits.length - 1);
  const widest = Math.max(...limits.slice(0, count).map(({ label }) => label.length));
  return limits.slice(0, count).map(({ value, label }, i) => {
    const share = count > 1 ? i / (count - 1) : 0.5;
    const text = shades[Math.round(share * (shades.length - 1))]!;
    const next = limits[i + 1];
    return {
      from: value,
      label: next ? `${label.padStart(widest)} to ${next.label}` : label,
      shade: { text, tone: TONES[Math.round(share * (TONES.length - 1))]! },
    };
  });
}

function drawCells(
  grid: Grid,
  box: Box,
  field: Field,
  frame: Frame,
  yRange: Range,
  bands: readonly Band[],
): void {
  const shadeOf = (z: number): Span => (bands.findLast(({ from }) => from <= z) ?? bands[0]!).shade;
  const { xRange } = frame;
  for (let row = 0; row < box.height; row++) {
    const y = yRange.high - ((row + 0.5) / box.height) * (yRange.high - yRange.low);
    for (let column = 0; column < box.width; column++) {
      const share = box.width > 1 ? column / (box.width - 1) : 0.5;
      const point = field.at(xRange.low * (1 - share) + xRange.high * share, y);
      if (point) grid.write(box.left + column, box.top + row, isFailure(point) ? FAILED : shadeOf(point[2]));
    }
  }
  // A failure shows even when its cell is smaller than a character.
  for (const [x, y] of field.failures) grid.write(...cellOf(box, [frame.x(x), frame.y(y)]), FAILED);
}
