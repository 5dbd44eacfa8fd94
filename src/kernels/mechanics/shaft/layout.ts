import { zeros } from '../../numerics/polynomial.ts';
import type { Material } from './material.ts';
import { type Shaft, ShaftError, type ShaftSection, type ShaftTable } from './model.ts';
import { MOST_WALL_RATIO, makeSegment, type Segment, type SegmentShape } from './segment.ts';

export interface Node {
  x: number;
  /** An end, step, load or support, as opposed to a division of a taper. */
  isKey: boolean;
}

/** The shaft cut into segments. Segment i runs from node i to node i + 1. */
export interface Layout {
  nodes: Node[];
  segments: Segment[];
  /** The node of each row of the table. */
  loadNodes: number[];
  supportNodes: number[];
}

/** The share of the length within which positions are one place that round-off has blurred. */
const SAME_PLACE = 1e-12;

export function layOut(shaft: Shaft, material: Material): Layout {
  const { sections, loads } = shaft;
  const { places, placeOf } = findPlaces(shaft);
  const nodes: Node[] = [];
  const segments: Segment[] = [];
  const nodeOfPlace = [0];

  for (let row = 0; row < sections.length; row++) {
    const section = sections[row]!;
    const start = places[placeOf[row]!]!;
    const end = places[placeOf[row + 1]!]!;
    for (let place = placeOf[row]!; place < placeOf[row + 1]!; place++) {
      const left = places[place]!;
      const right = places[place + 1]!;
      const wall = wallAt(section, start, end, left);
      const wallEnd = wallAt(section, start, end, right);
      const whole = { length: right - left, wall, wallEnd, bore: section.bore };
      const parts = wall === wallEnd ? [whole] : divideTaper(whole);
      for (let part = 0, x = left; part < parts.length; part++) {
        nodes.push({ x: Math.min(x, right), isKey: part === 0 });
        segments.push(makeSegment(parts[part]!, material));
        x += parts[part]!.length;
      }
      nodeOfPlace.push(nodes.length);
    }
  }
  nodes.push({ x: places.at(-1)!, isKey: true });

  const rowNodes: number[] = [];
  for (let i = sections.length + 1; i < placeOf.length; i++) rowNodes.push(nodeOfPlace[placeOf[i]!]!);
  return {
    nodes,
    segments,
    loadNodes: rowNodes.slice(0, loads.length),
    supportNodes: rowNodes.slice(loads.length),
  };
}

/** Measured from the thin end, so that a fine edge keeps its digits. */
function wallAt(
  { diameter, diameterEnd, bore }: ShaftSection,
  start: number,
  end: number,
  x: number,
): number {
  return diameter < diameterEnd
    ? diameter - bore + (diameterEnd - diameter) * ((x - start) / (end - start))
    : diameterEnd - bore + (diameter - diameterEnd) * ((end - x) / (end - start));
}

/** The distinct positions in rising order, and the place among them of each step, then load, then support. */
function findPlaces({ sections, loads, supports }: Shaft): { places: number[]; placeOf: number[] } {
  const positions = stepPositions(sections);
  const length = positions[sections.length]!;
  if (!Number.isFinite(length)) throw new ShaftError('the shaft is too long to compute', 'sections');
  const tolerance = length * (SAME_PLACE + sections.length * Number.EPSILON);
  appendPositions(positions, 'loads', loads, length, tolerance);
  appendPositions(positions, 'supports', supports, length, tolerance);

  // Group the positions from left to right
  const order: number[] = [];
  for (let i = 0; i < positions.length; i++) order.push(i);
  const placeOf = order.slice();
  order.sort((i, j) => (positions[i]! < positions[j]! ? -1 : Number(positions[i]! > positions[j]!)));
  let count = 0;
  for (let k = 0, latest = -Infinity; k < order.length; k++) {
    const x = Math.min(length, positions[order[k]!]!);
    if (x - latest > tolerance) {
      latest = x;
      count++;
    }
    placeOf[order[k]!] = count - 1;
  }

  // A place takes its x from a support before a load, and from a load before a sum of lengths
  const places = zeros(count);
  for (let i = 0; i < positions.length; i++) places[placeOf[i]!] = positions[i]!;
  return { places, placeOf };
}

function appendPositions(
  positions: number[],
  table: ShaftTable,
  rows: readonly { x: number }[],
  length: number,
  tolerance: number,
): void {
  for (let row = 0; row < rows.length; row++) {
    const { x } = rows[row]!;
    if (!(x >= -tolerance && x <= length + tolerance))
      throw new ShaftError('lies off the shaft', table, row + 1);
    positions.push(Math.max(0, x));
  }
}

/** Both ends and every step, by Kahan's summation so that many sections do not drift. */
function stepPositions(sections: readonly ShaftSection[]): number[] {
  const positions = zeros(sections.length + 1);
  let x = 0;
  let excess = 0;
  for (let row = 0; row < sections.length; row++) {
    const corrected = sections[row]!.length - excess;
    const next = x + corrected;
    excess = next - x - corrected;
    x = next;
    positions[row + 1] = x;
  }
  return positions;
}

/** Parts whose walls change by one ratio, so that they shorten towards the thin end. */
function divideTaper(shape: SegmentShape): SegmentShape[] {
  const { length, wall, wallEnd, bore } = shape;
  const growth = Math.log(wallEnd) - Math.log(wall);
  const count = Math.ceil(Math.abs(growth) / Math.log(MOST_WALL_RATIO));
  if (count <= 1) return [shape];
  const parts: SegmentShape[] = [];
  for (let part = 1, from = wall; part <= count; part++) {
    const to = part === count ? wallEnd : wall * Math.exp((growth * part) / count);
    parts.push({ length: length * ((to - from) / (wallEnd - wall)), wall: from, wallEnd: to, bore });
    from = to;
  }
  return parts;
}
