import { arcOf, bulgeOf, type Edge, type Point, pointAt, reversedEdge } from './edge.ts';

/** A slice of a drawing in which no edge begins or ends. */
export interface Strip {
  readonly left: number;
  readonly right: number;
  /** Those that cross it, from the bottom. Each runs to the right, and only rises or only falls. */
  readonly edges: readonly Edge[];
}

const QUARTER = Math.PI / 2;
/** In radians: an arc that passes a quadrant by less is not cut there. */
const OVERSHOOT = 1e-4;

/** Cuts arcs at their highest, lowest and farthest points, and turns every piece to run to the right. */
export function monotonePieces(edge: Edge): Edge[] {
  const rightward = (piece: Edge): Edge => (piece.from.x > piece.to.x ? reversedEdge(piece) : piece);
  const arc = arcOf(edge);
  if (!arc) return [rightward({ ...edge, bulge: 0 })];
  const { start, sweep } = arc;
  const cuts = Array.from({ length: 13 }, (_, index) => ((index - 6) * QUARTER - start) / sweep)
    .filter((share) => Math.min(share, 1 - share) * Math.abs(sweep) > OVERSHOOT)
    .sort((a, b) => a - b);
  return [...cuts, 1].map((end, index) => {
    const begin = cuts[index - 1] ?? 0;
    return rightward({
      from: pointAt(edge, begin),
      to: pointAt(edge, end),
      bulge: bulgeOf(sweep * (end - begin)),
    });
  });
}

/** Of a monotone piece. Within `tolerance` of an end, it is the height of that end. */
export function heightAt(piece: Edge, x: number, tolerance = 0): number {
  const { from, to } = piece;
  const end = x - from.x < to.x - x ? from : to;
  if (x <= from.x || x >= to.x || Math.abs(x - end.x) <= tolerance) return end.y;
  const arc = arcOf(piece);
  if (!arc) return from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x);
  const rise = Math.sqrt(Math.max(arc.radius ** 2 - (x - arc.centre.x) ** 2, 0));
  return arc.centre.y - Math.sign(arc.sweep) * rise;
}

export function middleOf(piece: Edge, { left, right }: Pick<Strip, 'left' | 'right'>): Point {
  const x = (left + right) / 2;
  return { x, y: heightAt(piece, x) };
}

/** Upright pieces fall between strips, and pieces that lie on each other count once. */
export function stripsOf(pieces: readonly Edge[], tolerance: number): Strip[] {
  const stations: number[] = [];
  const stationAt = new Map<number, number>();
  for (const x of pieces.flatMap(({ from, to }) => [from.x, to.x]).sort((a, b) => a - b)) {
    if (x - (stations.at(-1) ?? -Infinity) > tolerance) stations.push(x);
    stationAt.set(x, stations.length - 1);
  }
  const strips = stations
    .slice(1)
    .map((right, index) => ({ left: stations[index] ?? right, right, edges: [] as Edge[] }));
  for (const piece of pieces) {
    for (const { edges } of strips.slice(stationAt.get(piece.from.x), stationAt.get(piece.to.x)))
      edges.push(piece);
  }
  return strips.map((strip) => {
    const { left, right } = strip;
    const coincide = (a: Edge, b: Edge): boolean =>
      [left, (left + right) / 2, right].every((x) => Math.abs(heightAt(a, x) - heightAt(b, x)) <= tolerance);
    const sorted = strip.edges.sort((a, b) => middleOf(a, strip).y - middleOf(b, strip).y);
    const isRepeat = (edge: Edge, below: Edge | undefined): boolean =>
      below !== undefined && coincide(edge, below);
    return { left, right, edges: sorted.filter((edge, index) => !isRepeat(edge, sorted[index - 1])) };
  });
}

export interface Extent {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

export function extentOf(pieces: readonly Edge[]): Extent {
  return pieces.reduce(
    ({ left, right, bottom, top }, { from, to }) => ({
      left: Math.min(left, from.x),
      right: Math.max(right, to.x),
      bottom: Math.min(bottom, from.y, to.y),
      top: Math.max(top, from.y, to.y),
    }),
    { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity },
  );
}
