import type { Point, Wireframe } from '../figure.ts';
import type { Box } from '../layout.ts';
import { extentsOf, fitWireframe, triadOf } from '../projection.ts';
import { drawCaption, roomAfter, wording } from './captions.ts';
import type { Grid } from './grid.ts';
import { symbolsOf } from './symbols.ts';

/** A cell is twice as tall as it is wide, which makes braille dots square. */
const CELL_ASPECT = 2;
const TRIAD = { width: 13, height: 7, arm: 6 };

export function drawWireframe(grid: Grid, figure: Wireframe): void {
  const top = drawHeading(grid, figure);
  const hasTriad = grid.columns >= 3 * TRIAD.width && grid.rows - top >= TRIAD.height;
  const left = hasTriad ? TRIAD.width : 0;
  const box = { left, top, width: grid.columns - left, height: grid.rows - top };
  const pen = symbolsOf(grid).pen(grid, box);
  const across = pen.inset * (grid.ascii ? 1 : CELL_ASPECT);
  const inside = {
    left: across,
    top: pen.inset,
    width: box.width - 2 * across,
    height: box.height - 2 * pen.inset,
  };
  for (const path of fitWireframe(figure, inside, CELL_ASPECT)) pen.draw(path, { tone: 'primary' });
  if (hasTriad) drawTriad(grid, { ...TRIAD, left: 0, top: grid.rows - TRIAD.height }, figure);
}

/** Returns the rows that it used. */
function drawHeading(grid: Grid, figure: Wireframe): number {
  if (grid.rows < 3) return 0;
  const extents = wording(grid, { text: extentsOf(figure) });
  const room = roomAfter(grid, [extents]);
  const isShared = figure.title.length <= room || grid.rows < 10;
  const title = wording(grid, { text: figure.title, bold: true }, isShared ? room : grid.columns);
  const captions = !isShared ? [[title], [extents]] : [title[0]!.text ? [title, extents] : [extents]];
  for (const [row, caption] of captions.entries()) drawCaption(grid, row, caption);
  return captions.length;
}

function drawTriad(grid: Grid, box: Box, figure: Wireframe): void {
  const along = ([x, y]: Point, length: number): Point => [x * length, (y * length) / CELL_ASPECT];
  const arms = triadOf(figure).map(({ name, tip }) => ({
    name,
    end: along(tip, TRIAD.arm),
    letter: along(tip, TRIAD.arm + 1.5 / Math.hypot(...tip)).map(Math.round),
  }));
  // The origin goes where the letters just stay inside the bottom left corner.
  const column = -Math.min(0, ...arms.map(({ letter }) => letter[0]!));
  const row = box.height - 1 - Math.max(0, ...arms.map(({ letter }) => letter[1]!));
  const origin: Point = [column + 0.5, row + 0.5];
  const pen = symbolsOf(grid).pen(grid, box);
  for (const { end } of arms) pen.draw([origin, [origin[0] + end[0], origin[1] + end[1]]], { tone: 'muted' });
  if (grid.ascii) grid.write(box.left + column, box.top + row, { text: '+', tone: 'muted' });
  for (const { name, letter } of arms) {
    grid.write(box.left + column + letter[0]!, box.top + row + letter[1]!, { text: name });
  }
}
