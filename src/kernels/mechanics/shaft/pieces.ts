import {
  add,
  evaluate,
  integrate,
  multiply,
  type Polynomial,
  scale,
  trim,
  zeros,
} from '../../numerics/polynomial.ts';
import type { Material } from './material.ts';
import { makeSegment, type Segment } from './segment.ts';

/** y, θ, Q and M. Q is -V, which makes Q and M the force and couple that hold the shaft to their left at y and θ. */
export type State = readonly number[];

/** The radians of a wave that a piece may hold. Below π/√2 it cannot resonate between fixed ends, even with shear. */
const MOST_PHASE = 2;

/** A part of a segment, vibrating at any λ = ω² up to the `ceiling` that it was cut for. */
export class Piece {
  /** The transfer matrix as a series in λ/ceiling: 16 entries, row by row, for each power. */
  private readonly series: number[] = [];

  constructor(
    readonly segment: Segment,
    private readonly density: number,
    private readonly ceiling: number,
  ) {
    for (let column = 0; column < 4; column++) {
      const unit = zeros(4);
      unit[column] = 1;
      const terms = this.terms(unit, ceiling);
      for (let power = 0; power < terms.length; power++) {
        while (this.series.length < 16 * (power + 1)) this.series.push(0);
        for (let row = 0; row < 4; row++)
          this.series[16 * power + 4 * row + column] = terms[power]!.end[row]!;
      }
    }
  }

  /** Writes to T the matrix that takes the state at the left end to that at the right. */
  transfer(lambda: number, T: number[]): void {
    const { series } = this;
    const share = lambda / this.ceiling;
    for (let entry = 0; entry < 16; entry++) {
      let sum = 0;
      for (let k = series.length - 16 + entry; k >= 0; k -= 16) sum = sum * share + series[k]!;
      T[entry] = sum;
    }
  }

  /** In t from 0 to 1. */
  deflection(start: State, lambda: number): Polynomial {
    return this.terms(start, lambda).reduce((sum: Polynomial, { y }) => add(sum, y), []);
  }

  /**
   * Integrates Q' = -λρA·y, M' = -Q, θ' = M/EI and y' = θ + Q/κGA by Picard's method. The first term is static, and
   * each of the others is the response to the inertia of the one before.
   */
  private terms(start: State, lambda: number): { y: Polynomial; end: State }[] {
    const { length: h, area, bendingCompliance, shearCompliance } = this.segment;
    const inertia = scale(area, lambda * this.density);
    const sizes = zeros(4);
    const terms: { y: Polynomial; end: State }[] = [];
    for (let from = start, y: Polynomial = [], isSignificant = true; isSignificant; from = AT_REST) {
      const Q = integrate(multiply(inertia, y), -h, from[2]!);
      const M = integrate(Q, -h, from[3]!);
      const theta = integrate(multiply(M, bendingCompliance), h, from[1]!);
      y = trim(integrate(add(theta, multiply(Q, shearCompliance)), h, from[0]!));
      const end = [evaluate(y, 1), evaluate(theta, 1), evaluate(Q, 1), evaluate(M, 1)];
      terms.push({ y, end });
      isSignificant = false;
      for (let row = 0; row < 4; row++) {
        sizes[row]! += Math.abs(end[row]!);
        isSignificant ||= Math.abs(end[row]!) > LAST_TERM * sizes[row]!;
      }
    }
    return terms;
  }
}

const AT_REST: State = zeros(4);
/** The terms fall like factorials, so what follows one of this share of the sum is lost in round-off. */
const LAST_TERM = 1e-14;

/** Equal lengths of a segment, each short enough for every λ up to the ceiling. */
export function piecesOf(segment: Segment, material: Material, density: number, ceiling: number): Piece[] {
  const { length, wall, wallEnd, bore } = segment;
  const { bending, shear } = phasesOf(segment, density * ceiling);
  const count = Math.ceil(Math.max(bending, shear) / MOST_PHASE);
  if (count <= 1) return [new Piece(segment, density, ceiling)];
  const wallAt = (k: number): number => wall + ((wallEnd - wall) * k) / count;
  const pieces: Piece[] = [];
  for (let k = 0; k < count; k++) {
    const shape = { length: length / count, wall: wallAt(k), wallEnd: wallAt(k + 1), bore };
    pieces.push(
      k > 0 && wall === wallEnd ? pieces[0]! : new Piece(makeSegment(shape, material), density, ceiling),
    );
  }
  return pieces;
}

/** No less than the radians of a bending wave, and of a shear wave, in a segment. `inertia` is λρ. */
export function phasesOf(segment: Segment, inertia: number): { bending: number; shear: number } {
  const { length, area, bendingCompliance, shearCompliance } = segment;
  const most = (p: Polynomial): number => Math.max(evaluate(p, 0), evaluate(p, 1));
  return {
    bending: length * (inertia * most(area) * most(bendingCompliance)) ** 0.25,
    shear: length * Math.sqrt(inertia * most(area) * most(shearCompliance)),
  };
}
