import type { Point } from '../figure.ts';
import type { Box } from '../layout.ts';
import { clamp } from '../scale.ts';
import type { Grid } from './grid.ts';
import { eachSegment, interpolate, NUDGE, type Pen, type Stroke } from './pen.ts';

// In rows per column.
const DIAGONAL_SLOPE = 0.6;
const UPRIGHT_SLOPE = 3;

/** A gently sloping line, by its height in the cell from the top down. */
const SHALLOW = "''--._";

/** One character to a column along a shallow line and one to a row along a steep one, chosen by slope. */
export function asciiPen(grid: Grid, box: Box): Pen {
  const middle = box.height / 2;
  // A level line can lie at the middle of a row (-) or between two rows (_).
  const snap = (y: number): number => {
    const halves = Math.min(Math.round(Math.abs(y - middle) * 2 + NUDGE), box.height * 2);
    return clamp(middle + (Math.sign(y - middle) * halves) / 2, 0.5, box.height);
  };
  const columnOf = (x: number): number => clamp(Math.floor(x + NUDGE), 0, box.width - 1);
  const rowOf = (y: number): number => clamp(Math.floor(y), 0, box.height - 1);
  /** The cells whose middles lie between two positions. */
  const crossed = (a: number, b: number): [first: number, last: number] => [
    Math.ceil(Math.min(a, b) - 0.5 - NUDGE),
    Math.floor(Math.max(a, b) - 0.5 + NUDGE),
  ];

  function draw(path: readonly Point[], { tone, dashed, symmetric }: Stroke): void {
    let isVisible = false;
    const put = (column: number, row: number, text: string): void => {
      grid.write(box.left + column, box.top + row, { text, tone });
      isVisible = true;
    };

    function shallow([x0, y0]: Point, [x1, y1]: Point): void {
      const slope = (y1 - y0) / (x1 - x0);
      const [first, last] = crossed(x0, x1);
      for (let column = first; column <= last; column++) {
        if (dashed && column % 2 === 1) continue;
        const y = interpolate(column + 0.5, x0, y0, x1, y1);
        if (Math.abs(slope) > DIAGONAL_SLOPE) put(column, rowOf(y), slope > 0 ? '\\' : '/');
        else if (y0 === y1 || symmetric)
          put(column, rowOf(snap(y) - 0.25), Number.isInteger(snap(y)) ? '_' : '-');
        else {
          // An underscore sits so low that it also serves for the very top of the row beneath.
          const row = rowOf(y - 0.1);
          put(column, row, SHALLOW[clamp(Math.floor((y - 0.05 - row) * 6), 0, 5)]!);
        }
      }
    }

    function steep([x0, y0]: Point, [x1, y1]: Point): void {
      const slope = (y1 - y0) / (x1 - x0);
      const text = Math.abs(slope) > UPRIGHT_SLOPE ? '|' : slope > 0 ? '\\' : '/';
      const [first, last] = crossed(y0, y1);
      for (let row = first; row <= last; row++) {
        put(columnOf(interpolate(row + 0.5, y0, x0, y1, x1)), row, dashed ? ':' : text);
      }
    }

    /** A vertical edge that stops in the middle of a row ends in a corner. */
    function upright([x, y0]: Point, [, y1]: Point): void {
      const [top, bottom] = [snap(Math.min(y0, y1)), snap(Math.max(y0, y1))];
      for (let row = Math.floor(top); row < bottom && top < bottom; row++) {
        const side = dashed ? ':' : '|';
        put(columnOf(x), row, top > row ? '.' : bottom < row + 1 ? "'" : side);
      }
    }

    const isUpright = (from: Point, to: Point): boolean => from[0] === to[0];
    eachSegment(path, (from, to) => {
      if (isUpright(from, to)) return;
      if (Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0])) steep(from, to);
      else shallow(from, to);
    });
    eachSegment(path, (from, to) => isUpright(from, to) && upright(from, to));
    if (!isVisible && path[0]) put(columnOf(path[0][0]), rowOf(path[0][1]), '.');
  }

  return { inset: 0.5, snap, draw };
}
