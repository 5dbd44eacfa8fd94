import { describe, expect, it } from 'vitest';
import { minimise } from '../../src/kernels/optimise/minimise.ts';
import {
  convex,
  HOCK_SCHITTKOWSKI,
  merged,
  printedTo,
  result,
  rosenbrock,
  seeded,
  sellar,
  solve,
  spindle,
} from './optimise-problems.ts';

const SQUARE = { lower: [-2, -2], upper: [2, 2], start: [0, 0] };

/** Converged, with the objective near the least: relative to it, or to 1 if it is smaller. */
async function expectLeast(problem, tolerance = 1e-8) {
  const optimum = await solve(problem);
  expect(optimum.status).toBe('converged');
  expect(Math.abs(optimum.evaluation.objective - problem.least)).toBeLessThan(
    tolerance * Math.max(1, Math.abs(problem.least)),
  );
  return optimum;
}

function expectNear(point, expected, tolerance) {
  expect(Math.max(...expected.map((value, i) => Math.abs(point[i] - value)))).toBeLessThan(tolerance);
}

function failing(problem, fails) {
  return { ...problem, at: (x) => (fails(x) ? undefined : problem.at(x)) };
}

describe('smooth problems', () => {
  it('Sellar, in few evaluations and fewer batches', async () => {
    const { point, evaluation, evaluations, batches } = await expectLeast(sellar());
    expect(evaluation.objective.toFixed(5)).toBe('3.18339');
    expect(point[0].toFixed(4)).toBe('1.9776');
    expectNear(point.slice(1), [0, 0], 1e-9);
    expect(evaluations).toBeLessThan(150);
    expect(batches).toBeLessThan(evaluations / 3);
  });

  it.each(Object.keys(HOCK_SCHITTKOWSKI))('Hock-Schittkowski %s', async (number) => {
    const { evaluation } = await expectLeast(HOCK_SCHITTKOWSKI[number]);
    for (const value of evaluation.equalities) expect(Math.abs(value)).toBeLessThan(1e-7);
  });

  it('Rosenbrock', async () => {
    expectNear((await expectLeast(rosenbrock(2))).point, [1, 1], 1e-5);
  });

  it.each([1, 2, 3, 5, 8, 12, 20])('random convex problems in %i variables', async (n) => {
    for (let seed = 1; seed <= Math.ceil(20 / n); seed++) await expectLeast(convex(100 * n + seed, n));
  });

  it('leaves a saddle and a maximum', async () => {
    await expectLeast({ ...SQUARE, least: -4, at: ([x, y]) => result(x * y) });
    await expectLeast({ ...SQUARE, least: -8, at: ([x, y]) => result(-x * x - y * y) });
  });

  it('clips a start that is out of bounds', async () => {
    await expectLeast({ ...sellar(), start: [50, -3, 11] });
  });
});

describe('kinks', () => {
  it.each([43, 100])('Hock-Schittkowski %i with its constraints as one', async (number) => {
    await expectLeast(merged(HOCK_SCHITTKOWSKI[number]));
  });

  it('in the objective', async () => {
    await expectLeast({
      ...SQUARE,
      least: 0,
      at: ([x, y]) => result(Math.abs(x - 1) + 5 * Math.abs(x + y - 0.3)),
    });
  });
});

describe('the lightest SPINDLE', () => {
  function goldenSection(f, low, high) {
    const ratio = (Math.sqrt(5) - 1) / 2;
    let [a, b] = [low, high];
    let x = a + ratio * (b - a);
    let fx = f(x);
    for (let pass = 0; pass < 44; pass++) {
      const y = x - a > b - x ? a + ratio * (x - a) : b - ratio * (b - x);
      const fy = f(y);
      if (fy < fx) [a, b, x, fx] = y < x ? [a, x, y, fy] : [x, b, y, fy];
      else [a, b] = y < x ? [y, b] : [a, y];
    }
    return fx;
  }

  /** The least mass over one diameter, with a steep charge for passing the limit. */
  function massAtLimit(at) {
    const charged = ({ objective, inequalities }) => objective + 1e5 * Math.max(0, inequalities[0]);
    return goldenSection((diameter) => charged(at(diameter)), 1, 3);
  }

  it('over three diameters, against nested line searches', async () => {
    const problem = spindle(3);
    const over = (a) => goldenSection((b) => massAtLimit((c) => problem.at([a, b, c])), 2, 2.4);
    const { point, evaluation } = await solve(problem);
    await expectLeast({ ...problem, least: over(point[0]) }, 1e-7);
    for (const a of [1, point[0] - 0.01, point[0] + 0.01, 2])
      expect(over(a)).toBeGreaterThan(evaluation.objective);
  });

  it('over the supports too, against line searches and random designs', async () => {
    const problem = spindle(5);
    const least = goldenSection((right) => massAtLimit((b) => problem.at([1, b, 1, 7, right])), 22, 23);
    const { point } = await expectLeast({ ...problem, least }, 1e-7);
    const random = seeded(1);
    for (let k = 0; k < 1000; k++) {
      const size = 10 ** (-4 * random());
      const x = point.map(
        (value, i) =>
          value + size * (problem.lower[i] + random() * (problem.upper[i] - problem.lower[i]) - value),
      );
      const { objective, inequalities } = problem.at(x);
      expect(inequalities[0] > 0 || objective > least).toBe(true);
    }
  });

  it.each([4, 5, 6])('from results printed to %i digits', async (digits) => {
    const { evaluation } = await solve(spindle(3));
    await expectLeast(
      { ...spindle(3, printedTo(digits)), least: evaluation.objective },
      5 * 10 ** (1 - digits),
    );
  });
});

describe('few digits', () => {
  it.each([4, 5, 6])('Sellar printed to %i', async (digits) => {
    await expectLeast(sellar(printedTo(digits)), 10 ** (1 - digits));
  });

  it('hidden by a change of units', async () => {
    await expectLeast(
      sellar((value) => printedTo(5)(value / 0.0254) * 0.0254),
      1e-4,
    );
  });

  it('Rosenbrock printed to 4', async () => {
    expectNear((await expectLeast(rosenbrock(2, printedTo(4)), 1e-7)).point, [1, 1], 1e-3);
  });

  it('does not call an objective that never changes converged', async () => {
    const optimum = await solve({ ...SQUARE, at: ([x]) => result(printedTo(4)(1e6 + x)) });
    expect(optimum).toMatchObject({
      status: 'unconverged',
      reason: expect.stringContaining('the same in every case'),
    });
  });
});

describe('units', () => {
  it.each([
    [[1e-9, 1e9, 1, 1e9], 0, [1e9, 1e-9, 1e9], 0],
    [[1e9, 1e-9, 1e-9, 1], 0, [1e-9, 1e9, 1e-9], 0],
    [[1, 1, 1, 1], 1000, [1, 1, 1], -1e4],
  ])('variables times %j plus %d, results times %j plus %d', async (factors, shift, [f, g, h], offset) => {
    const plain = HOCK_SCHITTKOWSKI[71];
    const convert = (x) => x.map((value, i) => value * factors[i] + shift);
    const restore = (x) => x.map((value, i) => (value - shift) / factors[i]);
    const at = (x) => {
      const { objective, inequalities, equalities } = plain.at(restore(x));
      return result(objective * f + offset, [inequalities[0] * g], [equalities[0] * h]);
    };
    const { status, point } = await solve({
      lower: convert(plain.lower),
      upper: convert(plain.upper),
      start: convert(plain.start),
      at,
    });
    expect(status).toBe('converged');
    expectNear(restore(point), (await solve(plain)).point, 1e-5);
    expect(plain.at(restore(point)).objective).toBeCloseTo(plain.least, 6);
  });
});

describe('failed cases', () => {
  it.each([1, 2, 3, 4])('one in five, at random (seed %i)', async (seed) => {
    const random = seeded(seed);
    await expectLeast(failing(sellar(), () => random() < 0.2));
    await expectLeast(failing(HOCK_SCHITTKOWSKI[71], () => random() < 0.2));
  });

  it('all around the start', async () => {
    await expectLeast(failing(sellar(), ([z1]) => z1 > 4));
  });

  it('in a region across the way', async () => {
    await expectLeast(failing(sellar(), ([z1, z2]) => z1 < 4.5 && z2 > 0.2));
  });

  it('that are not numbers', async () => {
    await expectLeast({
      ...SQUARE,
      start: [-1, 1],
      least: 1,
      at: ([x, y]) => result(x - Math.log(x) + y * y),
    });
  });

  it('in a region that holds the optimum', async () => {
    const { status, reason, point } = await solve(failing(sellar(), ([z1]) => z1 < 2.5));
    expect([status, reason]).toEqual(['unconverged', expect.stringContaining('cases fail')]);
    expectNear(point, [2.5, 0, 0], 1e-3);
  });

  it('everywhere', async () => {
    const optimum = await solve({ ...SQUARE, at: () => undefined });
    expect(optimum.status).toBe('failed');
    expect(optimum.point).toBeUndefined();
  });
});

describe('other endings', () => {
  it('gives the least violating point of an infeasible problem', async () => {
    const { status, point } = await solve({
      ...SQUARE,
      at: ([x, y]) => result(x, [(x - 1) ** 2 + y * y + 1]),
    });
    expect(status).toBe('infeasible');
    expectNear(point, [1, 0], 1e-3);
  });

  it('finds no point on an equality that is out of bounds', async () => {
    const { status, point } = await solve({ ...SQUARE, at: ([x, y]) => result(x, [], [x + y - 5]) });
    expect([status, point]).toEqual(['infeasible', [2, 2]]);
  });

  it.each([1, 5, 40])('keeps to a budget of %i', async (mostEvaluations) => {
    const optimum = await solve({ ...sellar(), mostEvaluations });
    expect(optimum).toMatchObject({ status: 'unconverged', evaluations: mostEvaluations });
  });

  it('passes a rejection through', async () => {
    const cancelled = new Error('cancelled');
    await expect(minimise({ ...SQUARE, evaluate: () => Promise.reject(cancelled) })).rejects.toBe(cancelled);
  });

  it('is repeatable', async () => {
    expect(await solve(sellar())).toEqual(await solve(sellar()));
  });
});
