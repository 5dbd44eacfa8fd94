import type {
  Shaft,
  ShaftLoad,
  ShaftSection,
  ShaftSolution,
  ShaftStation,
  ShaftSupport,
} from '../../src/kernels/mechanics/shaft.ts';

export const E = 30e6;

export function section(length: number, diameter: number, diameterEnd = diameter, bore = 0): ShaftSection {
  return { length, diameter, diameterEnd, bore };
}

export function load(x: number, parts: Partial<ShaftLoad>): ShaftLoad {
  return { x, force: 0, moment: 0, forceZ: 0, momentZ: 0, torque: 0, mass: 0, ...parts };
}

export function support(x: number, stiffness = Infinity, rotationalStiffness = 0): ShaftSupport {
  return { x, stiffness, rotationalStiffness };
}

export function clamp(x: number): ShaftSupport {
  return support(x, Infinity, Infinity);
}

/** Unless told otherwise: 10 long, of diameter 1, pinned at both ends, and unloaded. */
export function shaft(parts: Partial<Shaft>): Shaft {
  return {
    sections: [section(10, 1)],
    loads: [],
    supports: [support(0), support(10)],
    modulus: E,
    density: 0,
    gravity: 0,
    ...parts,
  };
}

export const SPINDLE = shaft({
  sections: [
    section(4, 1.322),
    section(10, 1.75, 1.75, 0.5),
    section(4, 1.75, 1.322, 0.5),
    section(6, 1.322),
  ],
  loads: [load(8, { force: -600 }), load(24, { force: -250 })],
  supports: [support(2, 1e6), support(19, 1e6)],
});

export function rowAt({ curve }: ShaftSolution, x: number): ShaftStation {
  const row = curve.find((station) => station.x === x);
  if (!row) throw new Error(`The curve has no row at ${x}.`);
  return row;
}

export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function expectClose(
  actual: number | undefined,
  expected: number,
  tolerance = 1e-13,
  scale = Math.abs(expected),
): void {
  if (actual === undefined || !(Math.abs(actual - expected) <= tolerance * scale)) {
    throw new Error(`Expected ${expected} within ${tolerance} of ${scale}, but got ${actual}.`);
  }
}

/** Relative to the largest of the expected values, unless a scale is given. */
export function expectAllClose(
  actual: readonly number[],
  expected: readonly number[],
  tolerance = 1e-13,
  scale = largest(expected),
): void {
  expectClose(actual.length, expected.length, 0);
  expected.forEach((value, i) => {
    expectClose(actual[i], value, tolerance, scale);
  });
}
