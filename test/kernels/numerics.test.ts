import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BandedMatrix, solveBanded } from '../../src/kernels/numerics/banded.ts';
import {
  divideAsSeries,
  evaluate,
  multiply,
  type Polynomial,
  unitBound,
  unitMoment,
} from '../../src/kernels/numerics/polynomial.ts';
import { unitRoots } from '../../src/kernels/numerics/roots.ts';
import { expectAllClose, expectClose } from './shaft-fixtures.ts';

const withRoots = (roots: number[]): Polynomial =>
  roots.reduce<Polynomial>((p, root) => multiply(p, [-root, 1]), [1]);

function tridiagonal(rows: number[][]): BandedMatrix {
  const A = new BandedMatrix(rows.length, 1);
  rows.forEach((row, i) => {
    row.forEach((value, j) => {
      if (value !== 0) A.set(i, j, value);
    });
  });
  return A;
}

describe('polynomials', () => {
  it('integrates a quotient through its series', () => {
    expectClose(unitMoment(divideAsSeries([1], [4, 1], 30), 0), Math.log(1.25), 1e-15);
  });

  it('bounds every value on the unit interval', () => {
    const coefficients = fc.array(fc.integer({ min: -100, max: 100 }), { maxLength: 8 });
    fc.assert(
      fc.property(
        coefficients,
        fc.integer({ min: 0, max: 32 }),
        (p, k) => Math.abs(evaluate(p, k / 32)) <= unitBound(p),
      ),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('unitRoots', () => {
  it('finds the roots inside the interval and no others', () => {
    expectAllClose(unitRoots(withRoots([-1, 0, 0.125, 0.5, 0.875, 1, 3])), [0.125, 0.5, 0.875]);
  });

  it('separates roots that sampling would miss', () => {
    expectAllClose(unitRoots(withRoots([0.25, 0.25 + 2 ** -20])), [0.25, 0.25 + 2 ** -20], 1e-9);
  });

  it('reports a triple root once, and a double root not at all', () => {
    expect(unitRoots(withRoots([0.5, 0.5, 0.5]))).toEqual([0.5]);
    expect(unitRoots(withRoots([0.5, 0.5]))).toEqual([]);
    expect(unitRoots([])).toEqual([]);
  });
});

describe('solveBanded', () => {
  it('pivots past a zero diagonal', () => {
    const A = tridiagonal([
      [0, 2],
      [1, 0, 3],
      [0, 4, 5],
    ]);
    expectAllClose(solveBanded(A, [4, 10, 23], [1, 1, 1]) ?? [], [1, 2, 3]);
  });

  it('keeps the digits of a tiny unknown whose size was guessed wrongly', () => {
    const [tiny, large] =
      solveBanded(
        tridiagonal([
          [1, 1],
          [1, 1e-30],
        ]),
        [1, 3e-30],
        [1, 1e40],
      ) ?? [];
    expectClose(tiny, 2e-30);
    expectClose(large, 1);
  });

  it('gives nothing for a singular matrix', () => {
    expect(
      solveBanded(
        tridiagonal([
          [1, 2],
          [2, 4],
        ]),
        [1, 1],
        [1, 1],
      ),
    ).toBeUndefined();
  });
});
