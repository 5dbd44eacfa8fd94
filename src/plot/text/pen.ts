import type { Tone } from '../../support/styled-text.ts';
import type { Point } from '../figure.ts';

export interface Stroke {
  readonly tone: Tone;
  readonly dashed?: boolean;
  /** Keep to the heights that `snap` gives, which are the same above and below the middle. */
  readonly symmetric?: boolean;
}

/** Draws lines in one box of a grid. Positions are in cells from the box's top left corner, with y down. */
export interface Pen {
  /** How far inside the box the outermost horizontal line lies. */
  readonly inset: number;
  /** The height at which a horizontal line at `y` really appears. */
  snap(y: number): number;
  draw(path: readonly Point[], stroke: Stroke): void;
}

/** Breaks ties one way, whatever the rounding error. */
export const NUDGE = 1e-7;

/** Calls `visit` for each segment of a path. A lone point is a segment of no length. */
export function eachSegment(path: readonly Point[], visit: (from: Point, to: Point) => void): void {
  if (path.length === 1) visit(path[0]!, path[0]!);
  for (let i = 1; i < path.length; i++) visit(path[i - 1]!, path[i]!);
}

/** The v at `u` on the segment from (u0, v0) to (u1, v1), held at its ends. */
export function interpolate(u: number, u0: number, v0: number, u1: number, v1: number): number {
  return u0 === u1 ? v0 : v0 + (v1 - v0) * Math.max(0, Math.min(1, (u - u0) / (u1 - u0)));
}
