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
  const { places, stepPlaces, loadPlaces, supportPlaces } = findPlaces(shaft);
  const nodes: Node[] = [];
  const segments: Segment[] = [];
  const nodeOfPlace = [0];

  shaft.sections.forEach(({ diameter, diameterEnd, bore }, row) => {
    const first = stepPlaces[row]!;
    const last = stepPlaces[row + 1]!;
    const start = places[first]!;
    const end = places[last]!;
    // Measured from the thin end, so that a fine edge keeps its digits.
    const wallAt = (x: number): number =>
      diameter < diameterEnd
        ? diameter - bore + (diameterEnd - diameter) * ((x - start) / (end - start))
        : diameterEnd - bore + (diameter - diameterEnd) * ((end - x) / (end - start));

    for (let place = first; place < last; place++) {
      const left = places[place]!;
      const right = places[place + 1]!;
      let x = left;
      divideTaper({ length: right - left, wall: wallAt(left), wallEnd: wallAt(right), bore }).forEach(
        (shape, part) => {
          nodes.push({ x: Math.min(x, right), isKey: part === 0 });
          segments.push(makeSegment(shape, material));
          x += shape.length;
        },
      );
      nodeOfPlace.push(nodes.length);
    }
  });
  nodes.push({ x: places.at(-1)!, isKey: true });

  const nodeOf = (place: number): number => nodeOfPlace[place]!;
  return { nodes, segments, loadNodes: loadPlaces.map(nodeOf), supportNodes: supportPlaces.map(nodeOf) };
}

/** The distinct positions in rising order, and the place among them of each step, load and support. */
function findPlaces({ sections, loads, supports }: Shaft): {
  places: number[];
  stepPlaces: number[];
  loadPlaces: number[];
  supportPlaces: number[];
} {
  const positions = stepPositions(sections);
  const length = positions.at(-1)!;
  if (!Number.isFinite(length)) throw new ShaftError('the shaft is too long to compute', 'sections');
  const tolerance = length * (SAME_PLACE + sections.length * Number.EPSILON);
  const append = (table: ShaftTable, rows: readonly { x: number }[]): void => {
    rows.forEach(({ x }, row) => {
      if (!(x >= -tolerance && x <= length + tolerance))
        throw new ShaftError('lies off the shaft', table, row + 1);
      positions.push(Math.max(0, x));
    });
  };
  append('loads', loads);
  append('supports', supports);

  // Group the positions from left to right
  const placeOf = positions.map(() => 0);
  const places: number[] = [];
  for (const i of positions.map((_, i) => i).sort((i, j) => positions[i]! - positions[j]!)) {
    const x = Math.min(length, positions[i]!);
    if (places.length === 0 || x - places.at(-1)! > tolerance) places.push(x);
    placeOf[i] = places.length - 1;
  }

  // A place takes its x from a support before a load, and from a load before a sum of lengths
  positions.forEach((x, i) => {
    places[placeOf[i]!] = x;
  });
  const firstLoad = sections.length + 1;
  const firstSupport = firstLoad + loads.length;
  return {
    places,
    stepPlaces: placeOf.slice(0, firstLoad),
    loadPlaces: placeOf.slice(firstLoad, firstSupport),
    supportPlaces: placeOf.slice(firstSupport),
  };
}

/** Both ends and every step, by Kahan's summation so that many sections do not drift. */
function stepPositions(sections: readonly ShaftSection[]): number[] {
  const positions = [0];
  let x = 0;
  let excess = 0;
  for (const { length } of sections) {
    const corrected = length - excess;
    const next = x + corrected;
    excess = next - x - corrected;
    x = next;
    positions.push(x);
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
