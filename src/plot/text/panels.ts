import type { Glyph, Panel, Point } from '../figure.ts';
import type { Box } from '../layout.ts';
import { clamp, linearScale, type Scale, yRangeOf } from '../scale.ts';
import { type Frame, glyphsOf, inPaintingOrder, markerSpots, pathsOf, seriesOf } from '../series.ts';
import { drawGlyphs } from './glyphs.ts';
import type { Grid } from './grid.ts';
import { eachSegment, NUDGE, type Pen } from './pen.ts';
import { hasGlyphs } from './rows.ts';
import { markerOf, symbolsOf } from './symbols.ts';

const MARKER_PITCH = 14;
const ROOMY_SKETCH_ROWS = 8;

export function cellOf(box: Box, [x, y]: Point): [column: number, row: number] {
  return [
    box.left + clamp(Math.floor(x + NUDGE), 0, box.width - 1),
    box.top + clamp(Math.floor(y), 0, box.height - 1),
  ];
}

/** At a position in the box, if it is in the box. Its brackets set it apart where there is no inverse video. */
export function drawCursor(grid: Grid, box: Box, spot: Point): void {
  const [x, y] = spot;
  if (!(x >= 0 && x <= box.width && y >= -NUDGE && y <= box.height + NUDGE && box.height > 0)) return;
  const [column, row] = cellOf(box, spot);
  for (const [i, text] of [...symbolsOf(grid).cursor].entries()) {
    grid.write(column + i - 1, row, { text, bold: true, inverse: true });
  }
}

function drawSeries(grid: Grid, box: Box, panel: Panel, frame: Frame): void {
  const pen = symbolsOf(grid).pen(grid, box);
  // With a pen of their own, a sketch's hidden lines give way to the outline instead of mixing with its dots.
  const dashPen = panel.y ? pen : symbolsOf(grid).pen(grid, box);
  const traces = inPaintingOrder(seriesOf(panel)).map((series) => ({
    series,
    paths: pathsOf(series, frame),
  }));
  for (const { series, paths } of traces) {
    if (series.look === 'dots') continue;
    const stroke = { tone: series.tone, dashed: series.look === 'dashed', symmetric: !panel.y };
    for (const path of paths) (stroke.dashed ? dashPen : pen).draw(path, stroke);
  }
  for (const { series, paths } of traces) {
    const marker = { text: markerOf(grid, series.marker ?? 0), tone: series.tone };
    for (const spot of markerSpots(series, paths, MARKER_PITCH)) grid.write(...cellOf(box, spot), marker);
  }
}

export function drawPlot(grid: Grid, box: Box, panel: Panel, frame: Frame): void {
  drawSeries(grid, box, panel, frame);
  drawGlyphs(grid, box, glyphsOf(panel), ({ at }) => cellOf(box, [frame.x(at[0]), frame.y(at[1])]));
  if (panel.cursor) drawCursor(grid, box, [frame.x(panel.cursor[0]), frame.y(panel.cursor[1])]);
}

/** A sketch keeps rows clear for its glyphs, and stretches its lines over the rest. */
export function drawSketch(grid: Grid, box: Box, panel: Panel, across: Omit<Frame, 'y'>): void {
  const glyphs = glyphsOf(panel);
  const reserved = (side: Glyph['side']): number => {
    if (box.height < 3 || !hasGlyphs(panel, side)) return 0;
    const isLabelled = glyphs.some((glyph) => glyph.side === side && glyph.label);
    return isLabelled && box.height >= ROOMY_SKETCH_ROWS ? 2 : 1;
  };
  const [above, below] = [reserved('above'), reserved('below')];
  const outline = { ...box, top: box.top + above, height: box.height - above - below };
  const pen = symbolsOf(grid).pen(grid, outline);
  const stretched = stretch(panel, pen, outline.height);
  const y: Scale = (value) => pen.snap(stretched(value));
  drawSeries(grid, outline, panel, { ...across, y });
  // A line between two rows is an underscore in the upper one.
  const touched = ({ at }: Glyph): Point => [across.x(at[0]), y(at[1]) - NUDGE];
  drawGlyphs(grid, { ...box, left: 0, width: grid.columns }, glyphs, (glyph) =>
    cellOf(outline, touched(glyph)),
  );
  if (panel.cursor) drawCursor(grid, outline, [across.x(panel.cursor[0]), stretched(panel.cursor[1])]);
}

/** Of the scales that nearly fill the rows, the one that keeps most of the level lines apart, to show each step. */
function stretch(panel: Panel, pen: Pen, rows: number): Scale {
  const levels = new Set<number>();
  for (const mark of panel.marks) {
    if (mark.kind !== 'curve') continue;
    eachSegment(mark.points, (from, to) => from[1] === to[1] && Number.isFinite(to[1]) && levels.add(to[1]));
  }
  const range = yRangeOf(panel.marks);
  const scales = Array.from({ length: 12 }, (_, i) => {
    const reach = (rows / 2 - pen.inset) * (1 - i * 0.02);
    return linearScale(range, rows / 2 + reach, rows / 2 - reach);
  });
  const counts = scales.map((scale) => new Set([...levels].map((level) => pen.snap(scale(level)))).size);
  return scales[counts.indexOf(Math.max(...counts))]!;
}
