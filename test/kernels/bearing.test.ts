import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { effectiveArea } from '../../src/kernels/mechanics/bearing/model.ts';
import { pressureAgainstSuction } from '../../src/kernels/mechanics/bearing/validity.ts';
import { type Bearing, sizeRestrictor, solveBearing } from '../../src/kernels/mechanics/bearing.ts';
import { expectNear } from '../support/easie.ts';
import { solveReynolds } from './bearing-reynolds.ts';

/** In inches, lbf and seconds. */
const FIGURE_6_4: Bearing = {
  pockets: 4,
  radius: 0.661,
  pocketLength: 0.5,
  pocketDepth: Infinity,
  clearance: 0.0005,
  axialLand: 0.1875,
  peripheralLand: 0.1875,
  viscosity: 5.3e-6,
  density: 8e-5,
  specificHeat: 1.6e6,
  supplyPressure: 1000,
  pressureRatio: 0.6,
  restrictor: 'capillary',
  speed: 0,
  direction: 0,
};
const RESTRICTORS = ['capillary', 'orifice', 'constant-flow'] as const;
const RPM_3000 = 100 * Math.PI;
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe("Ling's figure 6-4", () => {
  it('has the printed flow, pocket force and capillary constant', () => {
    const { flow, pressures } = solveBearing(FIGURE_6_4, 0);
    const sizing = sizeRestrictor(FIGURE_6_4);
    expect(flow.toFixed(6)).toBe('0.052241');
    expect((pressures[0] * effectiveArea(FIGURE_6_4)).toFixed(2)).toBe('327.22');
    expect((sizing.flow / sizing.pressureDrop).toExponential(3)).toBe('3.265e-5');
  });

  it("has the model's true stiffness and load", () => {
    expect(solveBearing(FIGURE_6_4, 0).stiffness.toFixed(0)).toBe('1185709');
    expect(solveBearing(FIGURE_6_4, 0.3).load.toFixed(4)).toBe('172.9407');
  });

  it.each([0, 1e-300, 1e-12, 0.9e-8, 1.1e-8, 1e-6])('is linear at an eccentricity of %s', (ε) => {
    const turning = { ...FIGURE_6_4, speed: RPM_3000 };
    const [centred, state] = [solveBearing(turning, 0), solveBearing(turning, ε)];
    expectNear(state.load, centred.stiffness * ε * turning.clearance, 1e-7);
    expectNear(state.attitudeAngle, centred.attitudeAngle, 1e-7);
  });
});

const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((n) => low + ((high - low) * n) / 1e6);
const bearings = fc.record({
  pockets: fc.integer({ min: 3, max: 24 }),
  radius: between(1, 3),
  pocketLength: between(0.2, 4),
  clearance: between(0.0003, 0.003),
  axialLand: between(0.05, 0.5),
  peripheralLand: between(0.02, 0.1),
  grooveWidth: fc.option(between(0, 0.05), { nil: undefined, freq: 2 }),
  pressureRatio: between(0.02, 0.98),
  restrictor: fc.constantFrom(...RESTRICTORS),
  speed: fc.oneof(fc.constant(0), between(0, 2000)),
  direction: between(-7, 7),
});

function forAll(check: (bearing: Bearing, ε: number) => void, numRuns = 150) {
  fc.assert(
    fc.property(bearings, between(0.01, 0.98), (given, ε) => check({ ...FIGURE_6_4, ...given }, ε)),
    { seed: 1964, numRuns },
  );
}

describe('any bearing', () => {
  it('has the stiffness of the closed form when centred', () =>
    forAll((bearing) => {
      const { pockets: N, radius: r, pocketLength: b, clearance: c, pressureRatio: β } = bearing;
      const { axialLand: la, peripheralLand: lp, grooveWidth, viscosity: μ } = bearing;
      const isGrooved = grooveWidth !== undefined;
      const pad = Math.PI / N - (grooveWidth ?? 0) / (2 * r);
      const land = isGrooved ? pad - lp / (2 * r) : pad;
      // The pressures vary as one cosine wave. Conductances are in units of c³/12μ.
      const drain = (4 * r * pad) / la + (isGrooved ? (2 * b) / lp : 0);
      const closing = 3 * ((4 * r * Math.sin(pad)) / la + (isGrooved ? (2 * b * Math.cos(land)) / lp : 0));
      const share = { capillary: 1, orifice: 0.5, 'constant-flow': 0 }[bearing.restrictor];
      const sideways = isGrooved ? 0 : (4 * b * Math.sin(Math.PI / N) ** 2) / lp;
      const gain = (N * effectiveArea(bearing)) / (2 * c * (drain * (1 + (share * β) / (1 - β)) + sideways));
      const state = solveBearing(bearing, 0);
      expectNear(state.directStiffness, gain * β * bearing.supplyPressure * closing, 1e-11);
      const cross = (gain * 12 * μ * bearing.speed * r * b * Math.sin(land)) / c ** 2;
      expect(Math.abs(state.crossStiffness - cross)).toBeLessThan(1e-11 * state.stiffness);
    }));

  it('has stiffnesses that are the slopes of its load', () =>
    forAll((bearing, ε) => {
      const step = 2e-5;
      const [a, b, state, d, e] = [-2, -1, 0, 1, 2].map((k) => solveBearing(bearing, ε + k * step));
      const slope = (of) => (of(a) - 8 * of(b) + 8 * of(d) - of(e)) / (12 * step * bearing.clearance);
      const errors = [
        state.stiffness - slope(({ load }) => load),
        state.directStiffness - slope(({ load, attitudeAngle }) => load * Math.cos(attitudeAngle)),
        state.crossStiffness - slope(({ load, attitudeAngle }) => load * Math.sin(attitudeAngle)),
      ];
      expect(Math.hypot(...errors)).toBeLessThan((1e-6 * state.load) / (ε * bearing.clearance));
    }));

  it('drains what its restrictors pass, backward flow included', () =>
    forAll((bearing, ε) => {
      const { pressures, flow } = solveBearing(bearing, ε);
      const sizing = sizeRestrictor(bearing);
      const power = { capillary: 1, orifice: 0.5, 'constant-flow': 0 }[bearing.restrictor];
      const fed = pressures.map((pressure) => {
        const drop = (bearing.supplyPressure - pressure) / sizing.pressureDrop;
        return sizing.flow * (power === 0 ? 1 : Math.sign(drop) * Math.abs(drop) ** power);
      });
      expect(Math.abs(sum(fed) - flow)).toBeLessThan(1e-10 * sum(fed.map(Math.abs)));
    }, 600));

  it('is the same one pocket further round', () =>
    forAll((bearing, ε) => {
      const turned = { ...bearing, direction: bearing.direction + (2 * Math.PI) / bearing.pockets };
      const [state, next] = [solveBearing(bearing, ε), solveBearing(turned, ε)];
      for (const name of ['load', 'flow', 'power']) expectNear(next[name], state[name], 1e-9);
      expectNear(next.pressures[1], state.pressures[0], 1e-9);
    }));
});

describe('friction', () => {
  const turning = { ...FIGURE_6_4, speed: RPM_3000 };
  const shear = 5.3e-6 * (RPM_3000 * 0.661) ** 2;
  const pocketArea = 0.5 * (2 * Math.PI * 0.661 - 4 * 0.1875);
  const petroff = (shear * (2 * Math.PI * 0.661 * 0.875 - pocketArea)) / 0.0005;

  it("is Petroff's on the lands of a centred journal", () => {
    expectNear(solveBearing(turning, 0).frictionPower, petroff);
  });

  it('adds that of the pockets when they have a depth', () => {
    const { frictionPower } = solveBearing({ ...turning, pocketDepth: 0.0195 }, 0);
    expectNear(frictionPower, petroff + (4 * shear * pocketArea) / 0.02);
  });
});

describe("against Reynolds' equation", () => {
  it('the reference has the stiffness found elsewhere for figure 6-4', () => {
    expectNear(solveReynolds(FIGURE_6_4, 1e-3, 12).load / (1e-3 * 0.0005), 1.37e6, 0.01);
  });

  // The slot model is exact in the limit of narrow lands, so its error must fall in step with their width.
  it.each([
    { pockets: 4, direction: 0 },
    { pockets: 3, direction: 0.7 },
    { pockets: 4, direction: 0, grooveWidth: 0 },
    { pockets: 5, direction: -0.4, grooveWidth: 0.1 },
  ])('a turning bearing converges as its lands narrow: %o', (layout) => {
    const [wide, narrow] = [0.02, 0.005].map((land) => {
      const bearing = { ...FIGURE_6_4, ...layout, axialLand: land, peripheralLand: land, speed: 50 / land };
      const [model, exact] = [solveBearing(bearing, 0.5), solveReynolds(bearing, 0.5, 8)];
      expect(exact.attitudeAngle).toBeGreaterThan(0.4);
      const ratios = [
        ...['load', 'attitudeAngle', 'flow'].map((name) => model[name] / exact[name]),
        ...model.pressures.map((pressure, n) => pressure / exact.pressures[n]),
        model.frictionPower / exact.friction,
      ];
      return Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)));
    });
    expect(narrow).toBeLessThan(0.015);
    expect(narrow).toBeLessThan(wide / 3);
  });

  it.each([
    [undefined, 0, { load: 0.87, direct: 0.87, flow: 1.03, attitude: [0, 0] }],
    [undefined, RPM_3000, { load: 0.65, direct: 0.87, flow: 1.03, attitude: [46, 59] }],
    [0, 0, { load: 0.96, direct: 0.96, flow: 1.12, attitude: [0, 0] }],
    [0, RPM_3000, { load: 0.73, direct: 0.96, flow: 1.12, attitude: [32, 50] }],
  ])('figure 6-4 is as far off as the manual says: grooves %s, speed %s', (grooveWidth, speed, stated) => {
    const bearing = { ...FIGURE_6_4, grooveWidth, speed };
    const [model, exact] = [solveBearing(bearing, 0.3), solveReynolds(bearing, 0.3, 8)];
    const rounded = (value) => Number(value.toFixed(2));
    expect({
      load: rounded(model.load / exact.load),
      direct: rounded((model.load * Math.cos(model.attitudeAngle)) / exact.along),
      flow: rounded(model.flow / exact.flow),
      attitude: [model, exact].map(({ attitudeAngle }) =>
        Math.round(Math.abs(attitudeAngle * 180) / Math.PI),
      ),
    }).toEqual(stated);
  });

  it.each([
    [0.2, false],
    [0.3, false],
    [0.4, true],
    [0.6, true],
  ])('cavitation on the lands is foreseen at an eccentricity of %s: %s', (ε, cavitates) => {
    const bearing = { ...FIGURE_6_4, speed: RPM_3000 };
    const least = Math.min(...solveBearing(bearing, ε).pressures);
    expect(solveReynolds(bearing, ε, 8).least < 0).toBe(cavitates);
    expect(least < pressureAgainstSuction(bearing, ε)).toBe(cavitates);
  });
});
