import type { Mark, Point } from './figure.ts';

export interface Range {
  readonly low: number;
  readonly high: number;
}

/** From a value to a position on the page. */
export type Scale = (value: number) => number;

// Beyond these limits a span overflows, or a double has too few digits left to tell ticks apart.
const LARGEST = 1e300;
const SMALLEST = 1e-290;
const NARROWEST = 1e-13;

export function isDrawable(value: number): boolean {
  return Math.abs(value) <= LARGEST;
}

export function isDrawablePoint(point: readonly number[]): boolean {
  return point.every(isDrawable);
}

/** The least and greatest of some values; 0 to 0 when there are none. */
export function extentOf(values: readonly number[]): Range {
  let low = values[0] ?? 0;
  let high = low;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { low, high };
}

/** A range with some width that holds all the values, even when they are constant or absent. */
export function rangeOf(values: readonly number[]): Range {
  if (values.length === 0) return { low: 0, high: 1 };
  const { low, high } = extentOf(values);
  const magnitude = Math.max(-low, high);
  if (magnitude < SMALLEST) return { low: -1, high: 1 };
  if (high - low > magnitude * NARROWEST) return { low, high };
  return { low: low - magnitude / 10, high: high + magnitude / 10 };
}

export function holds({ low, high }: Range, value: number): boolean {
  return value >= low && value <= high;
}

function drawablePointsOf(mark: Mark): Point[] {
  if (mark.kind === 'level') return [];
  return (mark.kind === 'glyph' ? [mark.at] : mark.points).filter(isDrawablePoint);
}

export function xRangeOf(marks: readonly Mark[]): Range {
  return rangeOf(marks.flatMap(drawablePointsOf).map(([x]) => x));
}

export function yRangeOf(marks: readonly Mark[]): Range {
  const levels = marks.flatMap((mark) => (mark.kind === 'level' && isDrawable(mark.y) ? [mark.y] : []));
  const heights = marks.flatMap(drawablePointsOf).map(([, y]) => y);
  return rangeOf(heights.concat(levels));
}

/** A range of the given span with the same middle. */
export function widened({ low, high }: Range, span: number): Range {
  const margin = (span - (high - low)) / 2;
  return { low: low - margin, high: high + margin };
}

/** The ranges that show all the marks at one scale, in a box whose height is `aspect` times its width. */
export function rangesToScale(marks: readonly Mark[], aspect: number): { x: Range; y: Range } {
  const points = marks.flatMap(drawablePointsOf);
  const [x, y] = [extentOf(points.map(([x]) => x)), extentOf(points.map(([, y]) => y))];
  const least = 1e4 * NARROWEST * Math.max(-x.low, x.high, -y.low, y.high);
  const fitted = 1.1 * Math.max(x.high - x.low, (y.high - y.low) / aspect);
  const span = fitted > Math.max(least, SMALLEST) ? fitted : Math.max(least * 1e8, 2);
  return { x: widened(x, span), y: widened(y, span * aspect) };
}

/** Puts the low end of the range at `from` and the high end at `to`. */
export function linearScale({ low, high }: Range, from: number, to: number): Scale {
  return (value) => from + ((value - low) / (high - low)) * (to - from);
}

/** The unbroken stretches of a line. */
export function runsOf<P extends readonly number[]>(points: readonly P[]): P[][] {
  const runs: P[][] = [[]];
  for (const point of points) {
    if (isDrawablePoint(point)) runs.at(-1)!.push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
