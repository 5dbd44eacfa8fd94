import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Shaft, type ShaftSolution, solveShaft } from '../../src/kernels/mechanics/shaft.ts';
import {
  E,
  expectAllClose,
  expectClose,
  largest,
  load,
  rowAt,
  section,
  shaft,
  sum,
  support,
} from './shaft-fixtures.ts';
import { referenceSolution } from './shaft-reference.ts';

const TOLERANCE = 1e-11;

const between = (min: number, max: number, divisor = 1): fc.Arbitrary<number> =>
  fc.integer({ min, max }).map((n) => n / divisor);
const diameter = between(50, 300, 100);
const anySection = fc
  .tuple(between(4, 32, 4), diameter, fc.option(diameter, { freq: 2 }), fc.constantFrom(0, 0, 0.5, 0.9))
  .map(([length, d, end, hollowness]) => section(length, d, end ?? d, hollowness * Math.min(d, end ?? d)));
const lengthOf = ({ sections }: Pick<Shaft, 'sections'>): number => sum(sections.map(({ length }) => length));

/** `share` places loads and supports along the length, and `spring` is a finite stiffness. */
function shafts(share: fc.Arbitrary<number>, spring: fc.Arbitrary<number>): fc.Arbitrary<Shaft> {
  const stiffness = fc.oneof(spring, spring, fc.constant(Infinity));
  const size = between(-500, 500);
  return fc.array(anySection, { minLength: 1, maxLength: 4 }).chain((sections) => {
    const x = share.map((part) => part * lengthOf({ sections }));
    const anyLoad = fc.record({
      x,
      force: size,
      moment: size,
      forceZ: size,
      momentZ: size,
      torque: size,
      mass: between(0, 9, 10),
    });
    const anySupport = fc.record({
      x,
      stiffness,
      rotationalStiffness: fc.oneof(fc.constant(0), fc.constant(0), stiffness),
    });
    return fc
      .record({
        loads: fc.array(anyLoad, { minLength: 1, maxLength: 4 }),
        supports: fc.uniqueArray(anySupport, { minLength: 2, maxLength: 6, selector: (row) => row.x }),
        gravity: fc.constantFrom(0, 386),
        shearModulus: fc.constantFrom(undefined, E / 2.6),
      })
      .map((parts) => shaft({ sections, density: 0.01, ...parts }));
  });
}

const ordinary = shafts(
  between(0, 64, 64),
  between(3, 8).map((power) => 10 ** power),
);
const clustered = fc
  .tuple(between(0, 3, 4), fc.constantFrom(0, 1e-10, 3e-10, 1e-8, 1e-6, 2e-6, 1e-3, 0.1))
  .map(sum);
const extreme = shafts(
  clustered,
  between(-3, 23).map((power) => 10 ** power),
);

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

function splitSections(given: Shaft, parts: number): Shaft {
  const sections = given.sections.flatMap(({ length, diameter: d, diameterEnd, bore }) => {
    const at = (k: number): number => d + ((diameterEnd - d) * k) / parts;
    return Array.from({ length: parts }, (_, k) => section(length / parts, at(k), at(k + 1), bore));
  });
  return { ...given, sections };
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
