import { describe, expect, it } from 'vitest';
import { solveShaft } from '../../src/kernels/mechanics/shaft.ts';
import {
  clamp,
  E,
  expectAllClose,
  expectClose,
  load,
  rowAt,
  SPINDLE,
  section,
  shaft,
  support,
} from './shaft-fixtures.ts';

const L = 10;
const P = 100;
const A = Math.PI / 4;
const EI = (E * Math.PI) / 64;
const Z = Math.PI / 32;
const cantilever = { supports: [clamp(0)], loads: [load(L, { force: -P })] };
const ownWeight = { density: 0.002, gravity: 386 };
const weightPerVolume = ownWeight.density * ownWeight.gravity;
const w = weightPerVolume * A;

describe('worked examples', () => {
  it('SPINDLE on two supports', () => {
    const { maxDeflection, maxDeflectionX, warnings } = solveShaft(SPINDLE);
    expect(maxDeflection.toFixed(10)).toBe('0.0036781111');
    expect(maxDeflectionX).toBe(24);
    expect(warnings).toEqual([]);
  });

  it('SPINDLE on three supports', () => {
    const { maxDeflection, reactions } = solveShaft({
      ...SPINDLE,
      supports: [2, 10, 22].map((x) => support(x, 1e6)),
    });
    expect(maxDeflection.toFixed(10)).toBe('0.0011959292');
    expect(reactions.map(({ force }) => force.toFixed(5))).toEqual(['154.28250', '401.19583', '294.52167']);
  });

  it("Shigley's example 7-3", () => {
    const solution = solveShaft(
      shaft({
        sections: [
          section(1.25, 1),
          section(0.5, 1.4),
          section(1.75, 1.625),
          section(4, 2),
          section(2.25, 1.625),
          section(0.5, 1.4),
          section(1.25, 1),
        ],
        supports: [support(0.75), support(10.75)],
        loads: [load(2.75, { force: -197 }), load(8.5, { force: -885 })],
      }),
    );
    expect([2.75, 8.5].map((x) => rowAt(solution, x).deflection.toFixed(7))).toEqual([
      '-0.0005153',
      '-0.0007535',
    ]);
  });
});

describe('uniform beams', () => {
  it('a cantilever, at every row', () => {
    const { curve, reactions, maxStress, maxStressX } = solveShaft(shaft(cantilever));
    for (const { x, deflection, slope, moment, shear } of curve) {
      expectClose(deflection, (-P * x * x * (3 * L - x)) / (6 * EI));
      expectClose(slope, (-P * x * (2 * L - x)) / (2 * EI));
      expectClose(moment, -P * (L - x));
      expectClose(shear, P);
    }
    expectClose(reactions[0]?.force, P);
    expectClose(reactions[0]?.moment, P * L);
    expectClose(maxStress, (P * L) / Z);
    expect(maxStressX).toBe(0);
  });

  it('a propped cantilever, whose peak lies between key rows', () => {
    const solution = solveShaft(
      shaft({ supports: [clamp(0), support(L)], loads: [load(L / 2, { force: -P })] }),
    );
    expectAllClose(
      solution.reactions.map(({ force }) => force),
      [(11 * P) / 16, (5 * P) / 16],
    );
    expectClose(solution.maxDeflection, (P * L ** 3) / (48 * Math.sqrt(5) * EI));
    expectClose(solution.maxDeflectionX, L * (1 - 1 / Math.sqrt(5)));
    expectClose(rowAt(solution, solution.maxDeflectionX).deflection, -solution.maxDeflection);
  });

  it.each([3, 1e-8])('both ends clamped, loaded at %d', (a) => {
    const b = L - a;
    const solution = solveShaft(shaft({ supports: [clamp(0), clamp(L)], loads: [load(a, { force: -P })] }));
    expectClose(rowAt(solution, a).deflection, (-P * (a * b) ** 3) / (3 * EI * L ** 3));
    expectClose(solution.reactions[0]?.moment, (P * a * b * b) / L ** 2);
    expectClose(solution.reactions[1]?.moment, (-P * a * a * b) / L ** 2);
  });

  it('its own weight, with both peaks inside the span', () => {
    const solution = solveShaft(shaft(ownWeight));
    expectClose(solution.maxDeflection, (5 * w * L ** 4) / (384 * EI));
    expectClose(solution.maxStress, (w * L * L) / (8 * Z));
    expectAllClose([solution.maxDeflectionX, solution.maxStressX], [L / 2, L / 2]);
  });

  it('a mass weighs only under gravity', () => {
    const loads = [load(L / 2, { mass: 2 })];
    expect(solveShaft(shaft({ loads, density: 1 })).maxDeflection).toBe(0);
    expectClose(
      rowAt(solveShaft(shaft({ loads, gravity: 386 })), L / 2).deflection,
      (-772 * L ** 3) / (48 * EI),
    );
  });

  it('a counter-clockwise moment lifts a cantilever', () => {
    const tip = rowAt(solveShaft(shaft({ ...cantilever, loads: [load(L, { moment: P })] })), L);
    expectClose(tip.deflection, (P * L * L) / (2 * EI));
    expectClose(tip.moment, P);
  });

  it('a moment in a span: the row has the right side, and the stress of the worse side', () => {
    const row = rowAt(solveShaft(shaft({ loads: [load(8, { moment: P })] })), 8);
    expectClose(row.moment, -0.2 * P);
    expectClose(row.stress, (0.8 * P) / Z);
  });

  it('a cantilever on a spring and a rotational spring', () => {
    const tip = rowAt(solveShaft(shaft({ ...cantilever, supports: [support(0, 2e4, 3e5)] })), L);
    expectClose(tip.deflection, -P * (L ** 3 / (3 * EI) + 1 / 2e4 + (L * L) / 3e5));
  });
});

describe('tapers', () => {
  it.each([0.9, 0.5, 1e-3, 1e-12, 40])('a cantilever tapering from 1 to %d, either way round', (tip) => {
    const expected = (P * L ** 3) / (3 * EI * tip);
    expectClose(solveShaft(shaft({ ...cantilever, sections: [section(L, 1, tip)] })).maxDeflection, expected);
    const mirrored = shaft({
      sections: [section(L, tip, 1)],
      supports: [clamp(L)],
      loads: [load(0, { force: P })],
    });
    expectClose(solveShaft(mirrored).maxDeflection, expected);
  });

  it.each([0.5, 2 ** -10, 2 ** -40])('a tube tapering to a wall of %d', (wall) => {
    const primitive = (d: number): number => Math.log((d - 1) / (d + 1)) / 4 - Math.atan(d) / 2;
    const tube = shaft({
      ...cantilever,
      sections: [section(L, 2, 1 + wall, 1)],
      loads: [load(L, { moment: P })],
    });
    expectClose(
      rowAt(solveShaft(tube), L).slope,
      (P * L * (primitive(2) - primitive(1 + wall))) / (EI * (1 - wall)),
    );
  });

  it('is stressed most where the diameter is 1.5 times that at the load', () => {
    const { maxStress, maxStressX } = solveShaft(shaft({ ...cantilever, sections: [section(L, 4, 1)] }));
    expectClose(maxStressX, (5 * L) / 6);
    expectClose(maxStress, (P * L) / 6 / (Z * 1.5 ** 3));
  });

  it('has the mass of a bored frustum, and its supports carry that weight', () => {
    const { mass, reactions } = solveShaft(
      shaft({ ...ownWeight, sections: [section(L, 3, 1, 0.5)], supports: [clamp(0)] }),
    );
    const volume = A * L * ((9 + 3 + 1) / 3 - 0.25);
    expectClose(mass, ownWeight.density * volume);
    expectClose(reactions[0]?.force, weightPerVolume * volume);
  });
});

describe('shear deformation', () => {
  const G = E / 2.6;

  it.each([0, 0.8])('adds PL/κGA to a cantilever of bore %d, and leaves its rotation alone', (m) => {
    const kappa = (7.8 * (1 + m * m) ** 2) / (8.8 * (1 + m * m) ** 2 + 23.6 * m * m);
    const tip = rowAt(
      solveShaft(shaft({ ...cantilever, sections: [section(L, 1, 1, m)], shearModulus: G })),
      L,
    );
    expectClose(tip.deflection, -P * (L ** 3 / (3 * EI * (1 - m ** 4)) + L / (kappa * G * A * (1 - m * m))));
    expectClose(tip.slope, (-P * L * L) / (2 * EI * (1 - m ** 4)));
  });

  it('adds wL²/8κGA to a span under its own weight', () => {
    const { maxDeflection } = solveShaft(shaft({ ...ownWeight, shearModulus: G }));
    expectClose(maxDeflection, (5 * w * L ** 4) / (384 * EI) + (w * L * L * 8.8) / (8 * 7.8 * G * A));
  });

  it('warns of a shear modulus that no isotropic material has, and still uses it', () => {
    const { maxDeflection, warnings } = solveShaft(shaft({ ...cantilever, shearModulus: E / 20 }));
    expect(warnings).toEqual([expect.stringContaining("Poisson's ratio of 9")]);
    expectClose(maxDeflection, P * (L ** 3 / (3 * EI) + L / (0.9 * (E / 20) * A)));
  });
});

describe('two planes and torque', () => {
  it('combines them by von Mises', () => {
    const loads = [load(5, { force: 30, forceZ: -40, torque: -200 }), load(8, { torque: 200 })];
    const solution = solveShaft(shaft({ loads }));
    expectClose(solution.maxDeflection, (50 * L ** 3) / (48 * EI));
    expectClose(solution.maxStress, Math.sqrt(((50 * L) / 4 / Z) ** 2 + 3 * (200 / (2 * Z)) ** 2));
    expect([0, 5, 8].map((x) => rowAt(solution, x).torque)).toEqual([0, 200, 0]);
    expect(solution.warnings).toEqual([]);
  });

  it('gives each part the worse case when torques do not balance, and says so', () => {
    const solution = solveShaft(shaft({ loads: [load(2, { torque: 300 }), load(8, { torque: -100 })] }));
    expect([0, 2, 8].map((x) => rowAt(solution, x).torque)).toEqual([200, -300, -200]);
    expect(solution.warnings).toEqual([expect.stringContaining('torques do not balance')]);
  });

  it('takes torques that differ by round-off as balanced', () => {
    const loads = [load(1, { torque: 0.1 }), load(2, { torque: 0.2 }), load(3, { torque: -0.3 })];
    expect(solveShaft(shaft({ loads })).warnings).toEqual([]);
  });
});
