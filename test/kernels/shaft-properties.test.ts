import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Shaft, type ShaftSolution, solveShaft } from '../../src/kernels/mechanics/shaft.ts';
import { extreme, lengthOf, ordinary, splitSections } from './shaft-arbitraries.ts';
import {
  expectAllClose,
  expectClose,
  largest,
  load,
  rowAt,
  section,
  sum,
  support,
} from './shaft-fixtures.ts';
import { referenceSolution } from './shaft-reference.ts';

const TOLERANCE = 1e-11;

function forAll(
  cases: fc.Arbitrary<Shaft>,
  check: (given: Shaft, solution: ShaftSolution) => void,
  numRuns = 150,
): void {
  fc.assert(
    fc.property(cases, (given) => check(given, solveShaft(given))),
    { seed: 1964, numRuns },
  );
}

const forcesOf = ({ reactions }: ShaftSolution): number[] => reactions.map(({ force }) => force);

function expectSameResults(actual: ShaftSolution, expected: ShaftSolution): void {
  expectClose(actual.maxDeflection, expected.maxDeflection, TOLERANCE);
  expectClose(actual.maxStress, expected.maxStress, TOLERANCE);
  expectAllClose(forcesOf(actual), forcesOf(expected), TOLERANCE);
}

describe.each([
  ['ordinary shafts', ordinary],
  ['clustered supports of extreme stiffness', extreme],
])('%s', { timeout: 60_000 }, (_, cases) => {
  it('agree with a transfer recurrence in long arithmetic', () => {
    forAll(cases, (given, solution) => {
      const { rows, reactions } = referenceSolution(given);
      for (const key of ['deflection', 'slope', 'moment', 'shear'] as const) {
        // The reference has left the shaft at its last row, where moment and shear are zero.
        const expected = key === 'moment' || key === 'shear' ? rows.slice(0, -1) : rows;
        const scale = largest(solution.curve.map((row) => row[key]));
        expectAllClose(
          expected.map(({ x }) => rowAt(solution, x)[key]),
          expected.map((row) => row[key]),
          TOLERANCE,
          scale + 1e-40,
        );
      }
      const flatten = (list: typeof reactions): number[] =>
        list.flatMap(({ force, moment }) => [force, moment]);
      expectAllClose(flatten(solution.reactions), flatten(reactions), TOLERANCE);
    });
  });

  it('are in equilibrium', () => {
    forAll(cases, (given, { reactions, mass }) => {
      const all = [...given.loads, ...reactions];
      const weights = [mass, ...given.loads.map((row) => row.mass)].map((m) => -m * given.gravity);
      for (const terms of [
        [...all.map((row) => row.force), ...weights],
        all.map((row) => row.forceZ),
        all.flatMap((row) => [row.forceZ * row.x, row.momentZ]),
      ]) {
        expectClose(sum(terms), 0, 1e-13, largest([...terms, 1]));
      }
    });
  });

  it('have strictly rising rows, with one at each load, support and the deflection peak', () => {
    forAll(cases, (given, { curve, maxDeflectionX }) => {
      const xs = curve.map(({ x }) => x);
      expect(xs.every((x, i) => x > (xs[i - 1] ?? -1))).toBe(true);
      const keys = [...given.loads, ...given.supports].map(({ x }) => x);
      expect(xs).toEqual(expect.arrayContaining([0, lengthOf(given), maxDeflectionX, ...keys]));
    });
  });
});

describe('any shaft', { timeout: 60_000 }, () => {
  it("obeys Maxwell's reciprocity", () => {
    forAll(ordinary, (given) => {
      const [a, b] = [0.3 * lengthOf(given), 0.9 * lengthOf(given)];
      const both = solveShaft({
        ...given,
        gravity: 0,
        loads: [load(a, { force: 1 }), load(b, { forceZ: 1 })],
      });
      expectClose(rowAt(both, b).deflection, rowAt(both, a).deflectionZ, TOLERANCE, both.maxDeflection);
    });
  });

  it('behaves the same end for end', () => {
    forAll(ordinary, (given, solution) => {
      const L = lengthOf(given);
      const mirrored = solveShaft({
        ...given,
        sections: given.sections
          .map((row) => section(row.length, row.diameterEnd, row.diameter, row.bore))
          .reverse(),
        loads: given.loads.map((row) => ({
          ...row,
          x: L - row.x,
          moment: -row.moment,
          momentZ: -row.momentZ,
        })),
        supports: given.supports.map((row) => support(L - row.x, row.stiffness, row.rotationalStiffness)),
      });
      expectSameResults(mirrored, solution);
    });
  });

  it('behaves the same in both planes', () => {
    forAll(
      ordinary,
      (given) => {
        const loads = given.loads.map((row) => ({ ...row, forceZ: row.force, momentZ: row.moment }));
        const { curve, reactions } = solveShaft({ ...given, loads, gravity: 0 });
        expect(curve.map((row) => [row.deflectionZ, row.slopeZ, row.momentZ, row.shearZ])).toEqual(
          curve.map((row) => [row.deflection, row.slope, row.moment, row.shear]),
        );
        expect(reactions.map((row) => [row.forceZ, row.momentZ])).toEqual(
          reactions.map((row) => [row.force, row.moment]),
        );
      },
      30,
    );
  });

  it('is unchanged by splitting its sections', () => {
    forAll(ordinary, (given, solution) => expectSameResults(solveShaft(splitSections(given, 3)), solution));
  });

  it('has peaks that no dense sample exceeds', () => {
    forAll(
      ordinary,
      (given, { maxDeflection, maxStress }) => {
        const { curve } = solveShaft(splitSections(given, 200));
        const deflections = curve.map((row) => Math.hypot(row.deflection, row.deflectionZ));
        expect(largest(deflections)).toBeLessThanOrEqual(maxDeflection * (1 + TOLERANCE));
        expect(largest(curve.map((row) => row.stress))).toBeLessThanOrEqual(maxStress * (1 + TOLERANCE));
      },
      60,
    );
  });
});

describe('a partial solve', () => {
  it('leaves out what is not wanted, and changes nothing else', () => {
    const noStress = { maxStress: NaN, maxStressX: NaN };
    forAll(fc.oneof(ordinary, extreme), (given, whole) => {
      expect(solveShaft(given, { curve: false })).toEqual({ ...whole, curve: [] });
      expect(solveShaft(given, { stress: false })).toEqual({ ...whole, ...noStress });
      expect(solveShaft(given, { curve: false, stress: false })).toEqual({
        ...whole,
        ...noStress,
        curve: [],
      });
    });
  });

  it('finds the same peak in either plane when the other is unloaded', () => {
    forAll(ordinary, (given) => {
      const solveWith = (parts) =>
        solveShaft({ ...given, gravity: 0, loads: given.loads.map((row) => load(row.x, parts(row))) });
      const inY = solveWith(({ force, moment }) => ({ force, moment }));
      const inZ = solveWith(({ force, moment }) => ({ forceZ: force, momentZ: moment }));
      expectClose(inY.maxDeflection, inZ.maxDeflection, TOLERANCE);
      expect(largest(inY.curve.map((row) => row.deflection))).toBeLessThanOrEqual(
        inY.maxDeflection * (1 + TOLERANCE),
      );
    });
  });
});
