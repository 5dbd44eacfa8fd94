import { solveShaft } from '../../src/kernels/mechanics/shaft.ts';
import { minimise } from '../../src/kernels/optimise/minimise.ts';
import { SPINDLE, section, support } from './shaft-fixtures.ts';

const exact = (value) => value;
const all = (n, value) => Array(n).fill(value);
export const result = (objective, inequalities = [], equalities = []) => ({
  objective,
  inequalities,
  equalities,
});

export const printedTo = (digits) => (value) => Number(value.toPrecision(digits));

export function seeded(seed) {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Minimises `at`, and checks what must hold of every run. */
export async function solve({ at, ...problem }) {
  const seen = new Map();
  let count = 0;
  let batches = 0;
  const evaluate = async (points) => {
    batches++;
    return points.map((x) => {
      if (!x.every((value, i) => value >= problem.lower[i] && value <= problem.upper[i]))
        throw new Error(`${x} is out of bounds.`);
      count++;
      seen.set(x.join(), at(x));
      return seen.get(x.join());
    });
  };
  const optimum = await minimise({ ...problem, evaluate });
  if (optimum.evaluations !== count) throw new Error('The evaluations are miscounted.');
  if (optimum.point && seen.get(optimum.point.join()) !== optimum.evaluation)
    throw new Error('The answer is not a case that was run.');
  if (optimum.status.endsWith('converged') && optimum.evaluation.inequalities.some((value) => value > 0))
    throw new Error('The answer breaks an inequality.');
  return { ...optimum, batches };
}

export function sellar(print = exact) {
  const at = ([z1, z2, x]) => {
    let [y1, y2, change] = [1, 1, 1];
    while (change > 1e-10) {
      y1 = z1 * z1 + z2 + x - 0.2 * y2;
      const next = Math.sqrt(y1) + z1 + z2;
      [y2, change] = [next, Math.abs(next - y2)];
    }
    return result(print(x * x + z2 + y1 + Math.exp(-y2)), [3.16 - print(y1), print(y2) - 24]);
  };
  // At the optimum y1 = 3.16, so z1 solves a quadratic
  const z1 = 0.1 + Math.sqrt(3.17 + 0.2 * Math.sqrt(3.16));
  const least = 3.16 + Math.exp(-Math.sqrt(3.16) - z1);
  return { lower: [-10, 0, 0], upper: [10, 10, 10], start: [5, 2, 1], at, least };
}

export function rosenbrock(n, print = exact) {
  const at = (x) =>
    result(print(x.slice(1).reduce((sum, b, i) => sum + 100 * (b - x[i] ** 2) ** 2 + (1 - x[i]) ** 2, 0)));
  return {
    lower: all(n, -2),
    upper: all(n, 2),
    start: all(n, 1).map((_, i) => (i % 2 ? 1 : -1.2)),
    at,
    least: 0,
  };
}

const within = (low, high, start, least, at) => ({
  lower: start.map(() => low),
  upper: start.map(() => high),
  start,
  least,
  at,
});

/** Problems without bounds of their own have wide ones. */
export const HOCK_SCHITTKOWSKI = {
  6: within(-10, 10, [-1.2, 1], 0, ([a, b]) => result((1 - a) ** 2, [], [10 * (b - a * a)])),
  7: within(-10, 10, [2, 2], -Math.sqrt(3), ([a, b]) =>
    result(Math.log(1 + a * a) - b, [], [(1 + a * a) ** 2 + b * b - 4]),
  ),
  14: within(-10, 10, [2, 2], 9 - 2.875 * Math.sqrt(7), ([a, b]) =>
    result((a - 2) ** 2 + (b - 1) ** 2, [(a * a) / 4 + b * b - 1], [a - 2 * b + 1]),
  ),
  35: within(0, 10, [0.5, 0.5, 0.5], 1 / 9, ([a, b, c]) =>
    result(9 - 8 * a - 6 * b - 4 * c + 2 * a * a + 2 * b * b + c * c + 2 * a * (b + c), [a + b + 2 * c - 3]),
  ),
  39: within(-10, 10, [2, 2, 2, 2], -1, ([a, b, c, d]) =>
    result(-a, [], [b - a ** 3 - c * c, a * a - b - d * d]),
  ),
  43: within(-10, 10, [0, 0, 0, 0], -44, ([a, b, c, d]) =>
    result(a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d, [
      a * a + b * b + c * c + d * d + a - b + c - d - 8,
      a * a + 2 * b * b + c * c + 2 * d * d - a - d - 10,
      2 * a * a + b * b + c * c + 2 * a - b - d - 5,
    ]),
  ),
  71: within(1, 5, [1, 5, 5, 1], 17.0140173, ([a, b, c, d]) =>
    result(a * d * (a + b + c) + c, [25 - a * b * c * d], [a * a + b * b + c * c + d * d - 40]),
  ),
  100: within(-10, 10, [1, 2, 0, 4, 0, 1, 1], 680.6300573, ([a, b, c, d, e, f, g]) =>
    result(
      (a - 10) ** 2 +
        5 * (b - 12) ** 2 +
        c ** 4 +
        3 * (d - 11) ** 2 +
        10 * e ** 6 +
        7 * f * f +
        g ** 4 -
        4 * f * g -
        10 * f -
        8 * g,
      [
        2 * a * a + 3 * b ** 4 + c + 4 * d * d + 5 * e - 127,
        7 * a + 3 * b + 10 * c * c + d - e - 282,
        23 * a + b * b + 6 * f * f - 8 * g - 196,
        4 * a * a + b * b - 3 * a * b + 2 * c * c + 5 * f - 11 * g,
      ],
    ),
  ),
};

/** The same problem with all its inequalities as one, which has a kink where two are active. */
export function merged(problem) {
  const at = (x) => {
    const { objective, inequalities, equalities } = problem.at(x);
    return result(objective, [Math.max(...inequalities)], equalities);
  };
  return { ...problem, at };
}

/** The variables are the three diameters, and then perhaps the two supports. */
export function spindle(n, print = exact) {
  const at = ([a, b, c, left = 2, right = 19]) => {
    const { mass, maxDeflection } = solveShaft({
      ...SPINDLE,
      density: 0.283,
      sections: [section(4, a), section(10, b, b, 0.5), section(4, b, c, 0.5), section(6, c)],
      supports: [support(left, 1e6), support(right, 1e6)],
    });
    return result(print(mass), [print(maxDeflection) - 0.0015]);
  };
  const [lower, upper, start] = [
    [1, 1, 1, 0, 14],
    [3, 3, 3, 7, 24],
    [1.322, 1.75, 1.322, 2, 19],
  ].map((x) => x.slice(0, n));
  return { lower, upper, start, at };
}

/** Convex, and built around a point that meets the Karush-Kuhn-Tucker conditions with objective 1. */
export function convex(seed, n) {
  const random = seeded(seed);
  const vector = () => all(n, 0).map(() => 2 * random() - 1);
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const best = vector();
  const A = best.map(vector);
  const active = all(Math.ceil(n / 3), 0).map(() => ({
    g: vector(),
    bend: random(),
    lambda: 0.2 + random(),
  }));
  const planes = all(Math.floor(n / 4), 0).map(() => ({ g: vector(), lambda: random() - 0.5 }));
  const idle = vector();
  const at = (x) => {
    const s = x.map((value, i) => value - best[i]);
    const pull = [...active, ...planes].reduce((sum, { g, lambda }) => sum + lambda * dot(g, s), 0);
    return result(
      1 - pull + 0.1 * dot(s, s) + A.reduce((sum, row) => sum + dot(row, s) ** 2, 0),
      [...active.map(({ g, bend }) => dot(g, s) + bend * dot(s, s)), dot(idle, s) - 1],
      planes.map(({ g }) => dot(g, s)),
    );
  };
  return within(
    -3,
    3,
    vector().map((value) => 3 * value),
    1,
    at,
  );
}
