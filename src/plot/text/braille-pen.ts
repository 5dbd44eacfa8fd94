import Canvas from 'drawille-blessed-contrib';
import type { Point } from '../figure.ts';
import type { Box } from '../layout.ts';
import { clamp } from '../scale.ts';
import type { Grid } from './grid.ts';
import { eachSegment, interpolate, NUDGE, type Pen, type Stroke } from './pen.ts';

const BLANK_PATTERN = 0x2800;

/**
 * The canvas inside blessed-contrib's charts. Its constructor calls `new Buffer`, for which Node prints a
 * deprecation warning over the screen once the code is bundled, so its fields are set here.
 */
function createCanvas(columns: number, rows: number): Canvas {
  const content = new Uint8Array(columns * rows);
  const fields = { width: columns * 2, height: rows * 4, content, colors: [], chars: [] };
  return Object.assign(Object.create(Canvas.prototype), fields);
}

export function braillePen(grid: Grid, box: Box): Pen {
  const canvas = createCanvas(box.width, box.height);
  const middle = box.height * 2;
  const dotColumn = (x: number): number => clamp(Math.floor(x * 2 + NUDGE), 0, box.width * 2 - 1);
  // Rounding away from the middle keeps a mirrored outline symmetric.
  const dotRow = (y: number): number => {
    const offset = y * 4 - middle;
    const dots = Math.min(Math.floor(Math.abs(offset) + NUDGE), middle - 1);
    return offset < -NUDGE ? middle - 1 - dots : middle + dots;
  };
  const touched = new Set<number>();
  const set = (x: number, y: number): void => {
    canvas.set(x, y);
    touched.add(canvas.getCoord(x, y));
  };

  function segment([x0, y0]: Point, [x1, y1]: Point, dashed: boolean): void {
    if (Math.abs(x1 - x0) >= 2 * Math.abs(y1 - y0)) {
      for (let x = dotColumn(Math.min(x0, x1)); x <= dotColumn(Math.max(x0, x1)); x++) {
        if (!dashed || x % 4 < 2) set(x, dotRow(interpolate((x + 0.5) / 2, x0, y0, x1, y1)));
      }
    } else {
      for (let y = dotRow(Math.min(y0, y1)); y <= dotRow(Math.max(y0, y1)); y++) {
        const isGap = dashed && (y % 4 === 1 || y % 4 === 2);
        if (!isGap) set(dotColumn(interpolate((y + 0.5) / 4, y0, x0, y1, x1)), y);
      }
    }
  }

  function draw(path: readonly Point[], { tone, dashed = false }: Stroke): void {
    eachSegment(path, (from, to) => segment(from, to, dashed));
    for (const cell of touched) {
      const text = String.fromCharCode(BLANK_PATTERN + canvas.content[cell]!);
      grid.write(box.left + (cell % box.width), box.top + Math.floor(cell / box.width), { text, tone });
    }
    touched.clear();
  }

  return { inset: 1 / 8, snap: (y) => (dotRow(y) + 0.5) / 4, draw };
}
