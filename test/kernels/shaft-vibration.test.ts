import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { criticalSpeeds, type Shaft } from '../../src/kernels/mechanics/shaft.ts';
import { extreme, ordinary, splitSections } from './shaft-arbitraries.ts';
import {
  clamp,
  E,
  expectAllClose,
  expectClose,
  largest,
  load,
  section,
  shaft,
  sum,
  support,
} from './shaft-fixtures.ts';
import { deflections, inverseSquares, lumpsOf, shootingResidual } from './shaft-vibration-reference.ts';

const density = 0.282 / 386;
const [EI, A] = [(E * Math.PI) / 64, Math.PI / 4];
const ORDERS = [1, 2, 3, 4, 5];

/** Of a span of 10 and a diameter of 1, from the root βL of its frequency equation. */
const speedOf = (root: number): number => (root / 10) ** 2 * Math.sqrt(EI / (density * A));
const speedsOf = (given: Shaft): number[] => criticalSpeeds(given, 5, { modes: false }).speeds;

function expectSpeeds(given: Shaft, expected: readonly number[], tolerance = 1e-12): void {
  const ratios = speedsOf(given).map((speed, i) => speed / expected[i]);
  expectAllClose(
    ratios,
    expected.map(() => 1),
    tolerance,
  );
}

/** The root of cos β·cosh β = product near a guess. */
function rootOf(product: number, guess: number): number {
  let root = guess;
  for (let i = 0; i < 30; i++) root += (Math.cos(root) - product / Math.cosh(root)) / Math.sin(root);
  return root;
}

function forAll(cases: fc.Arbitrary<Shaft>, numRuns: number, check: (given: Shaft) => void): void {
  fc.assert(fc.property(cases, check), { seed: 1964, numRuns, endOnFailure: true });
}

describe('critical speeds in closed form', () => {
  it.each([1, 7, 2000])('a pinned span in %i sections has sine waves', (parts) => {
    const given = splitSections(shaft({ density }), parts);
    expectSpeeds(
      given,
      ORDERS.map((n) => speedOf(n * Math.PI)),
    );
    const { x, shapes } = criticalSpeeds(given, 5).modes;
    for (const n of ORDERS) {
      const wave = x.map((place) => Math.sin((n * Math.PI * place) / 10));
      const factor = Math.sign(shapes[n - 1][1]) / largest(wave);
      expectAllClose(
        shapes[n - 1],
        wave.map((y) => y * factor),
        1e-9,
      );
    }
  });

  it('a cantilever, clamped or held by two close pins', () => {
    const expected = ORDERS.map((n) => speedOf(rootOf(-1, (n - 0.5) * Math.PI)));
    expectSpeeds(shaft({ density, supports: [clamp(10)] }), expected);
    expectSpeeds(shaft({ density, supports: [support(0), support(1e-10)] }), expected, 1e-10);
  });

  it("Kirchhoff's pointed cone", () => {
    const cone = shaft({ density, sections: [section(10, 1, 1e-9)], supports: [clamp(0)] });
    expectAllClose(
      speedsOf(cone).slice(0, 3),
      [8.719, 21.146, 38.454].map((factor) => factor * speedOf(1)),
      2e-5,
    );
  });

  it('a pinned span that shears', () => {
    const G = E / 2.6;
    const softening = (n: number): number => (EI * ((n * Math.PI) / 10) ** 2) / ((7.8 / 8.8) * G * A);
    const expected = ORDERS.map((n) => speedOf(n * Math.PI) / Math.sqrt(1 + softening(n)));
    expectSpeeds(shaft({ density, shearModulus: G }), expected);
  });

  it('a shaft that bounces and rocks on very soft springs, and is otherwise free', () => {
    const [k, mass] = [1e-9, density * A * 10];
    const free = [1, 2, 3].map((n) => speedOf(rootOf(1, (n + 0.5) * Math.PI)));
    const given = shaft({ density, supports: [support(0, k), support(10, k)] });
    expectSpeeds(given, [Math.sqrt((2 * k) / mass), Math.sqrt((6 * k) / mass), ...free]);
  });

  it('300 equal spans, whose lowest modes crowd together', () => {
    const supports = Array.from({ length: 301 }, (_, j) => support(10 * j));
    const speeds = speedsOf(shaft({ density, sections: [section(3000, 1)], supports }));
    // The three-moment equation of a vibrating beam fixes the phase from span to span
    const phaseCosines = speeds.map((speed) => {
      const b = Math.sqrt(speed / speedOf(1));
      return (Math.sinh(b) * Math.cos(b) - Math.cosh(b) * Math.sin(b)) / (Math.sinh(b) - Math.sin(b));
    });
    expectAllClose(
      phaseCosines,
      ORDERS.map((n) => -Math.cos(((n - 1) * Math.PI) / 300)),
      1e-12,
    );
  });

  it('three equal spans between clamps have each speed three times, with different shapes', () => {
    const given = shaft({ density, sections: [section(30, 1)], supports: [0, 10, 20, 30].map(clamp) });
    expectSpeeds(
      given,
      [1, 1, 1, 2, 2].map((n) => speedOf(rootOf(1, (n + 0.5) * Math.PI))),
    );
    const { shapes } = criticalSpeeds(given, 3).modes;
    const dot = (i: number, j: number): number => sum(shapes[i].map((y, k) => y * shapes[j][k]));
    for (const i of [0, 1, 2]) expectClose(dot(i, (i + 1) % 3), 0, 1e-9, dot(i, i));
  });

  it('two overhung masses that differ by a billionth', () => {
    const masses = [1 + 1e-9, 1];
    const given = shaft({ supports: [clamp(5)], loads: masses.map((mass, i) => load(10 * i, { mass })) });
    expectSpeeds(
      given,
      masses.map((mass) => Math.sqrt((3 * EI) / (125 * mass))),
    );
  });

  it('a massless shaft has one for each place where mass can move', () => {
    const held = [load(0, { mass: 9 }), load(3, { force: 5 })];
    expect(criticalSpeeds(shaft({ loads: held }), 5)).toEqual({ speeds: [] });
    const loads = [...held, load(5, { mass: 1 }), load(5, { mass: 2 })];
    expectSpeeds(shaft({ loads }), [Math.sqrt((48 * EI) / (1000 * 3))]);
  });
});

describe('critical speeds of random shafts', { timeout: 60_000 }, () => {
  it('miss none of those of a lumped model', () => {
    forAll(ordinary, 10, (given) => {
      const expected = inverseSquares(given, lumpsOf(given, 30)).slice(0, 5);
      expectSpeeds(
        given,
        expected.map((value) => value ** -0.5),
        5e-3,
      );
    });
  });

  it('are where a shooting method changes sign', () => {
    forAll(ordinary, 15, (given) => {
      for (const speed of speedsOf(given)) {
        const [below, above] = [-1e-7, 1e-7].map((step) => shootingResidual(given, speed * (1 + step), 1000));
        expect(Math.sign(below)).toBe(-Math.sign(above));
      }
    });
  });

  describe.each([
    ['ordinary', ordinary],
    ['extreme', extreme],
  ])('%s ones', (_, cases) => {
    it('match their influence coefficients when massless, and bend to their own inertia', () => {
      forAll(cases, 100, (heavy) => {
        const given = { ...heavy, density: 0 };
        const { speeds, modes } = criticalSpeeds(given, 5);
        const expected = inverseSquares(given, given.loads);
        expectAllClose(
          expected.map((_, i) => (speeds[i] ?? Infinity) ** -2),
          expected,
          1e-10,
        );
        if (!modes) return;
        const places = given.loads.map(({ x }) => x);
        const shape = places.map((x) => modes.shapes[0][modes.x.indexOf(x)]);
        const forces = given.loads.map(({ mass }, i) => speeds[0] ** 2 * mass * shape[i]);
        expectAllClose(deflections(given, places, forces), shape, 1e-6, 1);
      });
    });

    it('stay the same when the sections are split', () => {
      forAll(cases, 60, (given) => expectSpeeds(splitSections(given, 3), speedsOf(given), 1e-10));
    });
  });
});
