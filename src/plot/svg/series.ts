import type { Point } from '../figure.ts';
import { holds, type Range } from '../scale.ts';
import { type Frame, markerSpots, type Series } from '../series.ts';
import { type Attributes, COLOURS, element, lines } from './markup.ts';

const MARKER_PITCH = 110;
const SWATCH_WIDTH = 26;
const CURSOR = 'M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0zM-15 0h6M9 0h6M0-15v6M0 9v6';
const SKETCH_FILL = '#e9edf2';

/** Circle, square, triangle, diamond and inverted triangle: first filled, then open. */
const MARKERS: readonly string[] = [
  'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z',
  'M-3.5-3.5h7v7h-7z',
  'M0-4.5l4.5 8h-9z',
  'M0-5l4.5 5l-4.5 5l-4.5-5z',
  'M0 4.5l4.5-8h-9z',
];

function strokeOf({ tone, look }: Series): Attributes {
  const stroke = COLOURS[tone];
  if (look === 'dashed') return { stroke, 'stroke-width': 1.3, 'stroke-dasharray': '7 4' };
  return { stroke, 'stroke-width': 1.8, 'stroke-linecap': 'round' };
}

function markers({ marker, tone }: Series, spots: readonly Point[]): string {
  if (marker === undefined) return '';
  const d = MARKERS[marker % MARKERS.length];
  const fill = Math.floor(marker / MARKERS.length) % 2 === 0 ? COLOURS[tone] : '#fff';
  // Markers that share a pixel look like one.
  const distinct = new Map(spots.map((spot) => [String(spot.map(Math.round)), spot]));
  const shapes = [...distinct.values()].map(([x, y]) =>
    element('path', { d, transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` }),
  );
  return element('g', { fill, stroke: COLOURS[tone] }, shapes.join(''));
}

/** Of consecutive points within half a pixel's width, only the ends and the extremes show. */
function thin(path: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (let first = 0, next = 0; first < path.length; first = next) {
    let [low, high] = [first, first];
    for (; next < path.length && Math.abs(path[next]![0] - path[first]![0]) < 0.5; next++) {
      if (path[next]![1] < path[low]![1]) low = next;
      if (path[next]![1] > path[high]![1]) high = next;
    }
    for (const i of new Set([first, Math.min(low, high), Math.max(low, high), next - 1])) kept.push(path[i]!);
  }
  return kept;
}

export function drawSeries(series: Series, paths: readonly Point[][]): string {
  const line = series.look === 'dots' ? '' : lines(paths.map(thin), strokeOf(series));
  return line + markers(series, markerSpots(series, paths, MARKER_PITCH));
}

/** Shades the inside of each closed outline. */
export function drawShading({ look }: Series, paths: readonly Point[][]): string {
  const closed = paths.filter((path) => path.length > 3 && String(path[0]) === String(path.at(-1)));
  return look === 'solid' ? lines(closed.map(thin), { fill: SKETCH_FILL }) : '';
}

export function swatchWidth({ look }: Series): number {
  return look === 'dots' ? 10 : SWATCH_WIDTH;
}

export function drawSwatch(series: Series, [x, y]: Point): string {
  const width = swatchWidth(series);
  const sample: Point[] = [0, width].map((offset) => [x + offset, y]);
  return (
    (series.look === 'dots' ? '' : lines([sample], strokeOf(series))) + markers(series, [[x + width / 2, y]])
  );
}

/** A ring with cross hairs, edged in white to show on any ground. It is open, so the point stays in sight. */
export function drawCursor(cursor: Point | undefined, frame: Frame, yRange: Range): string {
  if (!cursor || !holds(frame.xRange, cursor[0]) || !holds(yRange, cursor[1])) return '';
  const [x, y] = [frame.x(cursor[0]), frame.y(cursor[1])];
  const ring = (stroke: string, width: number): string =>
    element('path', { d: CURSOR, stroke, 'stroke-width': width });
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)})`;
  return element('g', { class: 'cursor', transform, fill: 'none' }, ring('#fff', 5) + ring(COLOURS.plain, 2));
}
