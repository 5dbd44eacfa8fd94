import {
  add,
  divideAsSeries,
  evaluate,
  integrate,
  multiply,
  type Polynomial,
  scale,
  unitMoment,
} from '../../numerics/polynomial.ts';
import type { Material } from './material.ts';

/** The wall is the diameter less the bore. Holding it, not the diameter, keeps thin tubes exact. */
export interface SegmentShape {
  length: number;
  wall: number;
  wallEnd: number;
  bore: number;
}

/** The bending moment and shear on a section. */
export interface Effort {
  M: number;
  V: number;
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
  diameter: Polynomial;
  area: Polynomial;
  /** 1/EI */
  bendingCompliance: Polynomial;
  /** 1/κGA */
  shearCompliance: Polynomial;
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

export function makeSegment(
  { length: h, wall, wallEnd, bore: b }: SegmentShape,
  material: Material,
): Segment {
  // Expand the section's properties
  const taper = wallEnd - wall;
  const linear = (start: number): Polynomial => (taper === 0 ? [start] : [start, taper]);
  const diameter = linear(wall + b);
  const area = scale(multiply(linear(wall), linear(wall + 2 * b)), Math.PI / 4);
  const squares = add(multiply(diameter, diameter), [b * b]);
  const terms = termsNeeded(Math.abs(taper) / wall);
  const bendingCompliance = divideAsSeries([16 / material.E], multiply(area, squares), terms);
  const shearCompliance =
    material.G === Infinity
      ? []
      : divideAsSeries(inverseCowper(squares, b, material.nu, terms), scale(area, material.G), terms);

  // Integrate them against each unit load
  const distort = (M: Polynomial, V: Polynomial): Distortion => {
    const curvature = multiply(M, bendingCompliance);
    return {
      turn: h * unitMoment(curvature, 0),
      offset: h * (h * unitMoment(curvature, 1) + unitMoment(multiply(V, shearCompliance), 0)),
    };
  };
  const weightShear = integrate(area, -h, 0);
  const weightMoment = integrate(weightShear, h, 0);
  return {
    length: h,
    wall,
    wallEnd,
    bore: b,
    diameter,
    area,
    bendingCompliance,
    shearCompliance,
    volume: -evaluate(weightShear, 1),
    volumeMoment: -evaluate(weightMoment, 1),
    byMoment: distort([1], []),
    byShear: distort([0, h], [1]),
    byWeight: distort(weightMoment, weightShear),
  };
}

/** The distortion under moment M and shear V at the left end and a weight per volume. */
export function distortion(
  { byMoment, byShear, byWeight }: Segment,
  { M, V }: Effort,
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
