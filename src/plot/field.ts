import type { Point3 } from './figure.ts';
import { nearestFinder } from './nearest.ts';
import { extentOf, holds, isDrawable, type Range, rangeOf } from './scale.ts';

/** A heat map's points, spread over the plane. */
export interface Field {
  readonly xRange: Range;
  readonly yRange: Range;
  /** Of the cases that did not fail, if there are any. Its ends are equal when z is constant. */
  readonly zRange: Range | undefined;
  readonly failures: readonly Point3[];
  /** The borders of the cells, when the points lie on a grid. */
  readonly edges?: { readonly x: readonly number[]; readonly y: readonly number[] };
  /** The point that colours a place. There is none in a hole of a grid, or outside the ranges. */
  at(x: number, y: number): Point3 | undefined;
}

/** A Latin hypercube of n points fills 1/n of the grid through them, and a sweep under way most of it. */
const LEAST_GRID_FILL = 0.5;
/** Positions within this share of the extent are one level that round-off has blurred. */
const SAME_LEVEL = 1e-9;

export function isFailure(point: Point3): boolean {
  return !isDrawable(point[2]);
}

/** A moving cursor redraws the same points at every key. */
const fields = new WeakMap<readonly Point3[], Field>();

export function fieldOf(points: readonly Point3[]): Field {
  if (!fields.has(points)) fields.set(points, spread(points));
  return fields.get(points)!;
}

function spread(given: readonly Point3[]): Field {
  const points = given.filter(([x, y]) => isDrawable(x) && isDrawable(y));
  const values = points.map((point) => point[2]).filter(isDrawable);
  const xs = points.map((point) => point[0]);
  const ys = points.map((point) => point[1]);
  const [columns, rows] = [levelsOf(xs), levelsOf(ys)];
  const isGrid = points.length >= LEAST_GRID_FILL * columns.length * rows.length;
  return {
    ...(isGrid
      ? cellsOf(points, edgesOf(columns), edgesOf(rows))
      : patchesOf(points, rangeOf(xs), rangeOf(ys))),
    zRange: values.length > 0 ? evened(extentOf(values), rangeOf(values)) : undefined,
    failures: points.filter(isFailure),
  };
}

/** How far up the range a value lies, from 0 to 1. A constant lies in the middle. */
export function shareOfRange({ low, high }: Range, z: number): number {
  return high > low ? Math.max(0, Math.min(1, (z - low) / (high - low))) : 0.5;
}

/** Values too close for an axis to tell apart are one constant. */
function evened(extent: Range, axis: Range): Range {
  return extent.low === axis.low && extent.high === axis.high
    ? extent
    : { low: extent.low, high: extent.low };
}

type Cover = Omit<Field, 'zRange' | 'failures'>;

function levelsOf(positions: readonly number[]): number[] {
  const { low, high } = rangeOf(positions);
  const levels: number[] = [];
  for (const position of Float64Array.from(positions).sort()) {
    if (levels.length === 0 || position - levels.at(-1)! > SAME_LEVEL * (high - low)) levels.push(position);
  }
  return levels;
}

/** Halfway between levels, and as far again beyond the outer ones. */
function edgesOf(levels: readonly number[]): number[] {
  if (levels.length < 2) return [rangeOf(levels).low, rangeOf(levels).high];
  const inner = levels.slice(1).map((level, i) => (levels[i]! + level) / 2);
  return [2 * levels[0]! - inner[0]!, ...inner, 2 * levels.at(-1)! - inner.at(-1)!];
}

/** The cell between two edges that holds a position, or -1. */
function cellAlong(edges: readonly number[], position: number): number {
  let [low, high] = [0, edges.length - 1];
  if (!(position >= edges[low]! && position <= edges[high]!)) return -1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (position < edges[middle]!) high = middle;
    else low = middle;
  }
  return low;
}

function cellsOf(points: readonly Point3[], xEdges: number[], yEdges: number[]): Cover {
  const keyOf = (x: number, y: number): number => {
    const [column, row] = [cellAlong(xEdges, x), cellAlong(yEdges, y)];
    return column < 0 || row < 0 ? NaN : row * xEdges.length + column;
  };
  const cells = new Map(points.map((point) => [keyOf(point[0], point[1]), point]));
  return {
    xRange: extentOf(xEdges),
    yRange: extentOf(yEdges),
    edges: { x: xEdges, y: yEdges },
    at: (x, y) => cells.get(keyOf(x, y)),
  };
}

/** Distance is in shares of each range, so that the units of the axes do not matter. */
function patchesOf(points: readonly Point3[], xData: Range, yData: Range): Cover {
  const widen = ({ low, high }: Range): Range => {
    const margin = (high - low) * 0.02;
    return { low: low - margin, high: high + margin };
  };
  const [xRange, yRange] = [widen(xData), widen(yData)];
  const nearest = nearestFinder(points.map(([x, y]) => [shareOfRange(xRange, x), shareOfRange(yRange, y)]));
  const at = (x: number, y: number): Point3 | undefined =>
    holds(xRange, x) && holds(yRange, y)
      ? points[nearest(shareOfRange(xRange, x), shareOfRange(yRange, y))]
      : undefined;
  return { xRange, yRange, at };
}
