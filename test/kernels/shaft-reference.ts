import type { Shaft, ShaftSection } from '../../src/kernels/mechanics/shaft.ts';

/**
 * An independent solution in the y plane: Ling's transfer recurrence from the left end, with the
 * reactions as unknowns. It is unstable in doubles, so it runs in fixed point with 600 binary places.
 * Tapers are integrated by the tanh-sinh rule.
 */
const PLACES = 600n;
const ONE = 1n << PLACES;

const fixed = (value: number): bigint => BigInt(Math.round(value * 2 ** 600));
const float = (value: bigint): number => Number(value) / 2 ** 600;
const times = (a: bigint, b: bigint): bigint => (a * b) >> PLACES;
const over = (a: bigint, b: bigint): bigint => (a << PLACES) / b;
const size = (a: bigint): bigint => (a < 0n ? -a : a);

/** Linear in the unknowns: a constant, y and θ at the left end, then each support's force and couple. */
type Form = bigint[];
type State = Record<'y' | 'theta' | 'M' | 'V', Form>;

function combine(...terms: [bigint, Form][]): Form {
  const form: Form = [];
  for (const [factor, term] of terms) {
    term.forEach((value, k) => {
      form[k] = (form[k] ?? 0n) + times(factor, value);
    });
  }
  return form;
}

const unknown = (index: number): Form =>
  Array.from({ length: index + 1 }, (_, k) => (k === index ? ONE : 0n));

function tanhSinh(f: (s: number) => number, length: number): number {
  let total = 0;
  for (let u = -3.5; u <= 3.5; u += 1 / 32) {
    const v = (Math.PI / 2) * Math.sinh(u);
    total += (f(length / (1 + Math.exp(-2 * v))) * Math.cosh(u)) / Math.cosh(v) ** 2;
  }
  return (total * length * Math.PI) / 128;
}

/** Carries the state over the stretch of a section that starts `from` its left end. */
function transfer(state: State, shaft: Shaft, section: ShaftSection, from: number, h: bigint): State {
  const { bore: b, diameter } = section;
  const length = float(h);
  const taper = (section.diameterEnd - diameter) / section.length;
  const d = (s: number): number => diameter + taper * (from + s);
  const bending = (s: number): number => 64 / (shaft.modulus * Math.PI * (d(s) ** 4 - b ** 4));
  const shearing = (s: number): number => {
    if (!shaft.shearModulus) return 0;
    const nu = shaft.modulus / (2 * shaft.shearModulus) - 1;
    const m2 = (b / d(s)) ** 2;
    const kappa = (6 * (1 + nu) * (1 + m2) ** 2) / ((7 + 6 * nu) * (1 + m2) ** 2 + (20 + 12 * nu) * m2);
    return 4 / (kappa * shaft.shearModulus * Math.PI * (d(s) ** 2 - b * b));
  };
  const q = (-shaft.density * shaft.gravity * Math.PI) / 4;
  const d0 = d(0);
  const weightShear = (s: number): number =>
    q * ((d0 * d0 - b * b) * s + d0 * taper * s ** 2 + (taper ** 2 * s ** 3) / 3);
  const weightMoment = (s: number): number =>
    q * (((d0 * d0 - b * b) * s ** 2) / 2 + (d0 * taper * s ** 3) / 3 + (taper ** 2 * s ** 4) / 12);
  const integral = (f: (s: number) => number): bigint => fixed(tanhSinh(f, length));

  // Moments of 1/EI, in closed form where the section is uniform
  const [m0, m1, m2] = [0, 1, 2].map((n) =>
    taper === 0
      ? Array<bigint>(n + 1)
          .fill(h)
          .reduce(times, fixed(bending(0))) / BigInt(n + 1)
      : integral((s) => s ** n * bending(s)),
  ) as [bigint, bigint, bigint];
  const weightTurn = integral((s) => weightMoment(s) * bending(s));
  const weightRise = integral(
    (s) => (length - s) * weightMoment(s) * bending(s) - weightShear(s) * shearing(s),
  );
  const { y, theta, M, V } = state;
  return {
    V: combine([ONE, V], [ONE, [fixed(weightShear(length))]]),
    M: combine([ONE, M], [h, V], [ONE, [fixed(weightMoment(length))]]),
    theta: combine([ONE, theta], [m0, M], [m1, V], [ONE, [weightTurn]]),
    y: combine(
      [ONE, y],
      [h, theta],
      [times(h, m0) - m1, M],
      [times(h, m1) - m2 - integral(shearing), V],
      [ONE, [weightRise]],
    ),
  };
}

/** The values, after the leading 1, that make every form zero. */
function solve(forms: Form[]): Form {
  let rows = forms.map((form) => Array.from({ length: forms.length + 1 }, (_, k) => form[k] ?? 0n));
  const entry = (row: Form, k: number): bigint => row[k] ?? 0n;
  let solved: Form[] = [];
  for (let k = 1; k <= forms.length; k++) {
    const best = rows.reduce((a, b) => (size(entry(b, k)) > size(entry(a, k)) ? b : a));
    const pivot = best.map((value) => over(value, entry(best, k)));
    const clear = (row: Form): Form => combine([ONE, row], [-entry(row, k), pivot]);
    rows = rows.filter((row) => row !== best).map(clear);
    solved = [...solved.map(clear), pivot];
  }
  return [ONE, ...solved.map((row) => -entry(row, 0))];
}

export interface Reference {
  /** Just to the right of each step, load and support. */
  rows: { x: number; deflection: number; slope: number; moment: number; shear: number }[];
  reactions: { force: number; moment: number }[];
}

/** The lengths of the sections must add up without round-off. */
export function referenceSolution(shaft: Shaft): Reference {
  const steps = [0];
  for (const { length } of shaft.sections) steps.push((steps.at(-1) ?? 0) + length);
  const places = [...new Set([...steps, ...[...shaft.loads, ...shaft.supports].map(({ x }) => x)])].sort(
    (a, b) => a - b,
  );
  const springLaw = (stiffness: number, motion: Form, reaction: Form): Form =>
    stiffness === Infinity ? motion : combine([fixed(stiffness), motion], [ONE, reaction]);

  const conditions: Form[] = [];
  let state: State = { y: unknown(1), theta: unknown(2), M: [], V: [] };
  const states = places.map((x, i) => {
    const previous = places[i - 1] ?? x;
    const row = steps.findLastIndex((step) => step <= previous);
    const section = shaft.sections[row];
    if (section && x > previous)
      state = transfer(state, shaft, section, previous - (steps[row] ?? 0), fixed(x) - fixed(previous));
    const apply = (force: Form, couple: Form): void => {
      state = {
        ...state,
        V: combine([ONE, state.V], [ONE, force]),
        M: combine([ONE, state.M], [-ONE, couple]),
      };
    };
    for (const load of shaft.loads) {
      if (load.x === x) apply([fixed(load.force - load.mass * shaft.gravity)], [fixed(load.moment)]);
    }
    shaft.supports.forEach((support, j) => {
      if (support.x !== x) return;
      const [force, couple] = [unknown(3 + 2 * j), unknown(4 + 2 * j)];
      conditions.push(
        springLaw(support.stiffness, state.y, force),
        springLaw(support.rotationalStiffness, state.theta, couple),
      );
      apply(force, couple);
    });
    return { x, ...state };
  });

  const values = solve([...conditions, state.M, state.V]);
  const read = (form: Form): number =>
    float(form.reduce((total, factor, k) => total + times(factor, values[k] ?? 0n), 0n));
  return {
    rows: states.map(({ x, y, theta, M, V }) => ({
      x,
      deflection: read(y),
      slope: read(theta),
      moment: read(M),
      shear: read(V),
    })),
    reactions: shaft.supports.map((_, j) => ({
      force: read(unknown(3 + 2 * j)),
      moment: read(unknown(4 + 2 * j)),
    })),
  };
}
