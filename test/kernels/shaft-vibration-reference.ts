import { type Shaft, type ShaftSection, solveShaft } from '../../src/kernels/mechanics/shaft.ts';
import { load, rowAt, sum } from './shaft-fixtures.ts';

interface Lump {
  x: number;
  mass: number;
}

/** The static deflection at each place under forces at the same places. */
export function deflections(given: Shaft, places: readonly number[], forces: readonly number[]): number[] {
  const loads = places.map((x, i) => load(x, { force: forces[i] }));
  const solution = solveShaft({ ...given, loads, gravity: 0 }, { stress: false });
  return places.map((x) => rowAt(solution, x).deflection);
}

/** 1/ω² for every mode of point masses, falling, from their influence coefficients. */
export function inverseSquares(given: Shaft, lumps: readonly Lump[]): number[] {
  const places = lumps.map(({ x }) => x);
  const matrix = lumps.map(({ mass }, j) => {
    const forces = places.map((_, i) => (i === j ? Math.sqrt(mass) : 0));
    return deflections(given, places, forces).map((y, i) => y * Math.sqrt(lumps[i].mass));
  });
  return jacobiEigenvalues(matrix).sort((a, b) => b - a);
}

/** The attached masses, and the shaft's own at two Gauss points in each cell. */
export function lumpsOf(given: Shaft, cells: number): Lump[] {
  const cuts = cutsOf(given);
  const lumps: Lump[] = given.loads.map(({ x, mass }) => ({ x, mass }));
  for (const [i, end] of cuts.slice(1).entries()) {
    const count = Math.ceil((cells * (end - cuts[i])) / cuts.at(-1));
    const h = (end - cuts[i]) / count;
    for (let k = 0; k < 2 * count; k++) {
      const x = cuts[i] + h * ((k >> 1) + 0.5 + ((k % 2) - 0.5) / Math.sqrt(3));
      lumps.push({ x, mass: (propertiesAt(given, x, x).inertia * h) / 2 });
    }
  }
  return lumps;
}

/** Changes sign at each natural frequency. Shoots two solutions, as y, θ, M and V, by Runge and Kutta's method. */
export function shootingResidual(given: Shaft, omega: number, steps: number): number {
  const cuts = cutsOf(given);
  let [a, b] = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
  ];
  const plus = (u: number[], v: number[], factor: number): number[] =>
    u.map((value, i) => value + factor * v[i]);
  const restrain = (motion: number, effort: number, stiffness: number): void => {
    const reaction = [0, 1, 2, 3].map((i) => Number(i === effort));
    if (Number.isFinite(stiffness)) {
      [a, b] = [plus(a, reaction, stiffness * a[motion]), plus(b, reaction, stiffness * b[motion])];
    } else
      [a, b] = [
        plus(
          a.map((value) => value * b[motion]),
          b,
          -a[motion],
        ),
        reaction,
      ];
  };
  for (const [i, x] of cuts.entries()) {
    for (const { mass } of given.loads.filter((row) => row.x === x)) restrain(0, 3, omega ** 2 * mass);
    for (const { stiffness, rotationalStiffness } of given.supports.filter((row) => row.x === x)) {
      restrain(0, 3, -stiffness);
      restrain(1, 2, rotationalStiffness);
    }
    const end = cuts[i + 1] ?? x;
    const count = Math.ceil((steps * (end - x)) / cuts.at(-1));
    const h = (end - x) / count;
    const rate = (s: number, u: number[]): number[] => {
      const { inertia, EI, slip } = propertiesAt(given, (x + end) / 2, s);
      return [u[1] - u[3] * slip, u[2] / EI, u[3], omega ** 2 * inertia * u[0]];
    };
    const advance = (s: number, u: number[]): number[] => {
      const k1 = rate(s, u);
      const k2 = rate(s + h / 2, plus(u, k1, h / 2));
      const k3 = rate(s + h / 2, plus(u, k2, h / 2));
      const k4 = rate(s + h, plus(u, k3, h));
      return plus(u, plus(plus(k1, k4, 1), plus(k2, k3, 1), 2), h / 6);
    };
    for (let k = 0; k < count; k++) [a, b] = [advance(x + k * h, a), advance(x + k * h, b)];
    // Keep the two apart
    b = plus(b, a, -sum(a.map((value, k) => value * b[k])) / sum(a.map((value) => value * value)));
  }
  return a[2] * b[3] - a[3] * b[2];
}

function cutsOf({ sections, loads, supports }: Shaft): number[] {
  const steps = sections.map((_, i) => sum(sections.slice(0, i + 1).map(({ length }) => length)));
  return [...new Set([0, ...steps, ...[...loads, ...supports].map(({ x }) => x)])].sort((p, q) => p - q);
}

/** At x, in the section that holds `inside`. */
function propertiesAt({ sections, density, modulus, shearModulus: G }: Shaft, inside: number, x: number) {
  let [row, start] = [0, 0];
  while (start + sections[row].length < inside) start += sections[row++].length;
  const { length, diameter, diameterEnd, bore }: ShaftSection = sections[row];
  const d = diameter + ((diameterEnd - diameter) * (x - start)) / length;
  const A = (Math.PI * (d * d - bore * bore)) / 4;
  const nu = G ? modulus / (2 * G) - 1 : 0;
  const m2 = (bore / d) ** 2;
  const kappa = (6 * (1 + nu) * (1 + m2) ** 2) / ((7 + 6 * nu) * (1 + m2) ** 2 + (20 + 12 * nu) * m2);
  return {
    inertia: density * A,
    EI: (modulus * A * (d * d + bore * bore)) / 16,
    slip: G ? 1 / (kappa * G * A) : 0,
  };
}

function jacobiEigenvalues(A: number[][]): number[] {
  for (let sweep = 0; sweep < 8; sweep++) {
    for (let p = 0; p < A.length; p++) {
      for (let q = p + 1; q < A.length; q++) {
        const [P, Q] = [A[p], A[q]];
        if (P[q] ** 2 <= 1e-32 * Math.abs(P[p] * Q[q])) continue;
        const angle = Math.atan((2 * P[q]) / (Q[q] - P[p])) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        for (let k = 0; k < A.length; k++) {
          const held = P[k];
          P[k] = c * held - s * Q[k];
          Q[k] = s * held + c * Q[k];
        }
        for (const row of A) {
          const held = row[p];
          row[p] = c * held - s * row[q];
          row[q] = s * held + c * row[q];
        }
      }
    }
  }
  return A.map((row, i) => row[i]);
}
