import {
  add,
  divideAsSeries,
  multiply,
  type Polynomial,
  scale,
  unitMoments,
  zeros,
} from '../../numerics/polynomial.ts';
import type { Material } from './material.ts';

/** The wall is the diameter less the bore. Holding it, not the diameter, keeps thin tubes exact. */
export interface SegmentShape {
  length: number;
  wall: number;
  wallEnd: number;
  bore: number;
}

/** How far a segment bends, with s measured from its left end. */
export interface Distortion {
  /** ∫ M/EI ds: the change of slope. */
  turn: number;
  /** ∫ (s·M/EI + V/κGA) ds: how far the left end lies above the tangent at the right end. */
  offset: number;
}

/** A stretch with no step, load or support inside. Its polynomials are in t = s/length. */
export interface Segment extends SegmentShape {
  area: Polynomial;
  /** 1/EI */
  bendingCompliance: Polynomial;
  /** 1/κGA */
  shearCompliance: Polynomial;
  /** ∫ 1/κGA ds */
  shearFlexibility: number;
  volume: number;
  /** The first moment of the volume about the right end. */
  volumeMoment: number;
  /** Under a unit moment or shear at the left end, and under a unit weight per volume. */
  byMoment: Distortion;
  byShear: Distortion;
  byWeight: Distortion;
}

/**
 * The compliances have their nearest pole where the wall would vanish. While the wall changes by
 * at most this ratio, their Taylor series converge like 4⁻ⁿ or faster.
 */
export const MOST_WALL_RATIO = 1.25;

const RIGID: Polynomial = zeros(0);
const TAPERS_KEPT = 8;
const recentTapers: (Pick<Material, 'E' | 'G' | 'nu'> & { segment: Segment })[] = [];

export function makeSegment(shape: SegmentShape, material: Material): Segment {
  return shape.wall === shape.wallEnd ? makeCylinder(shape, material) : recalledTaper(shape, material);
}

/** A taper's series cost as much as the rest of a solution, and most edits and sweeps leave the tapers alone. */
function recalledTaper(shape: SegmentShape, material: Material): Segment {
  for (const { segment, E, G, nu } of recentTapers) {
    const isSameShape =
      segment.length === shape.length &&
      segment.wall === shape.wall &&
      segment.wallEnd === shape.wallEnd &&
      segment.bore === shape.bore;
    if (isSameShape && E === material.E && G === material.G && nu === material.nu) return segment;
  }
  const segment = makeTaper(shape, material);
  if (recentTapers.push({ segment, E: material.E, G: material.G, nu: material.nu }) > TAPERS_KEPT)
    recentTapers.shift();
  return segment;
}

function makeCylinder({ length: h, wall, bore: b }: SegmentShape, { E, G, nu }: Material): Segment {
  const d = wall + b;
  const A = (Math.PI / 4) * wall * (d + b);
  const squares = d * d + b * b;
  const bendingCompliance = 16 / (E * A * squares);
  const shearCompliance = G === Infinity ? 0 : inverseCowper([squares], b, nu, 1)[0]! / (G * A);
  const turn = h * bendingCompliance;
  const slip = h * shearCompliance;
  const volume = A * h;
  return {
    length: h,
    wall,
    wallEnd: wall,
    bore: b,
    area: [A],
    bendingCompliance: [bendingCompliance],
    shearCompliance: G === Infinity ? RIGID : [shearCompliance],
    shearFlexibility: slip,
    volume,
    volumeMoment: (volume * h) / 2,
    byMoment: { turn, offset: (turn * h) / 2 },
    byShear: { turn: (turn * h) / 2, offset: (turn * h * h) / 3 + slip },
    byWeight: { turn: (-volume * turn * h) / 6, offset: -volume * ((turn * h * h) / 8 + slip / 2) },
  };
}

function makeTaper(shape: SegmentShape, { E, G, nu }: Material): Segment {
  const { length: h, wall, wallEnd, bore: b } = shape;

  // Expand the area, and d² + b² = 16·I/A
  const taper = wallEnd - wall;
  const d = wall + b;
  const a0 = (Math.PI / 4) * wall * (d + b);
  const a1 = (Math.PI / 2) * d * taper;
  const a2 = (Math.PI / 4) * taper * taper;
  const area = [a0, a1, a2];
  const squares = [d * d + b * b, 2 * d * taper, taper * taper];
  const terms = termsNeeded(Math.abs(taper) / wall);
  const bendingCompliance = divideAsSeries([16 / E], multiply(area, squares), terms);
  const shearCompliance =
    G === Infinity ? RIGID : divideAsSeries(inverseCowper(squares, b, nu, terms), scale(area, G), terms);

  // Integrate against each unit load. Weight gives V = -h·(a0·t + a1·t²/2 + a2·t³/3), and M is its integral.
  const m = unitMoments(bendingCompliance, 6);
  const v = unitMoments(shearCompliance, 4);
  const weightTurn = (a0 * m[2]!) / 2 + (a1 * m[3]!) / 6 + (a2 * m[4]!) / 12;
  const weightOffset = (a0 * m[3]!) / 2 + (a1 * m[4]!) / 6 + (a2 * m[5]!) / 12;
  const weightSlip = a0 * v[1]! + (a1 * v[2]!) / 2 + (a2 * v[3]!) / 3;
  const h2 = h * h;
  return {
    length: h,
    wall,
    wallEnd,
    bore: b,
    area,
    bendingCompliance,
    shearCompliance,
    shearFlexibility: h * v[0]!,
    volume: h * (a0 + a1 / 2 + a2 / 3),
    volumeMoment: h2 * (a0 / 2 + a1 / 6 + a2 / 12),
    byMoment: { turn: h * m[0]!, offset: h2 * m[1]! },
    byShear: { turn: h2 * m[1]!, offset: h * (h2 * m[2]! + v[0]!) },
    byWeight: { turn: -h * h2 * weightTurn, offset: -h2 * (h2 * weightOffset + weightSlip) },
  };
}

/** The distortion under moment M and shear V at the left end and a weight per volume. */
export function distortion(
  { byMoment, byShear, byWeight }: Segment,
  M: number,
  V: number,
  weight: number,
): Distortion {
  return {
    turn: M * byMoment.turn + V * byShear.turn + weight * byWeight.turn,
    offset: M * byMoment.offset + V * byShear.offset + weight * byWeight.offset,
  };
}

/** I/c at t. */
export function sectionModulus({ wall, wallEnd, bore: b }: SegmentShape, t: number): number {
  const w = wall + (wallEnd - wall) * t;
  const d = w + b;
  return (Math.PI * w * (d + b) * (d * d + b * b)) / (32 * d);
}

/** A solid taper converges slowest: its series is that of (1 - ratio·t)⁻⁴. */
function termsNeeded(ratio: number): number {
  let terms = 1;
  for (let next = 4 * ratio; next > Number.EPSILON / 4; terms++) next *= (ratio * (terms + 4)) / (terms + 1);
  return terms;
}

/** Cowper's 1/κ = (7 + 6ν + (20 + 12ν)·(b·d/(d² + b²))²) / (6 + 6ν), given d² + b². */
function inverseCowper(squares: Polynomial, b: number, nu: number, terms: number): Polynomial {
  const hollowness = divideAsSeries(scale(add(squares, [-b * b]), b * b), multiply(squares, squares), terms);
  return scale(add([7 + 6 * nu], hollowness, 20 + 12 * nu), 1 / (6 + 6 * nu));
}
