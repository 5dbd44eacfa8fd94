import { describe, expect, it } from 'vitest';
import { type Shaft, ShaftError, solveShaft } from '../../src/kernels/mechanics/shaft.ts';
import { UserError } from '../../src/support/errors.ts';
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
  sum,
  support,
} from './shaft-fixtures.ts';

const EI = (E * Math.PI) / 64;
const forcesOn = (parts: Partial<Shaft>): number[] =>
  solveShaft(shaft(parts)).reactions.map(({ force }) => force);

describe('positions', () => {
  it('puts a load on a support into that reaction', () => {
    const { reactions, maxDeflection } = solveShaft(
      shaft({ supports: [support(10), support(0), support(4)], loads: [load(4, { force: -70 })] }),
    );
    expectAllClose(
      reactions.map(({ force }) => force),
      [0, 0, 70],
    );
    expect(maxDeflection).toBe(0);
  });

  it.each([
    [0.1, 0.2, 0.3],
    [0.1, 0.7, 0.8],
  ])('takes %d + %d as ending at %d', (a, b, end) => {
    const { curve } = solveShaft(
      shaft({ sections: [section(a, 1), section(b, 2)], supports: [support(-1e-17), support(end)] }),
    );
    expect([curve[0]?.x, curve.at(-1)?.x]).toEqual([0, end]);
    expect(curve.at(-2)?.x).toBeCloseTo(0.99 * end, 12);
  });

  it.each([-24e-9, 24e-9])('gives the same answer for a load %d from a step', (shift) => {
    const loadedAt = (x: number) => solveShaft({ ...SPINDLE, loads: [load(x, { force: -600 })] });
    const [on, near] = [loadedAt(14), loadedAt(14 + shift)];
    expectClose(near.maxDeflection, on.maxDeflection, 1e-8);
    expectClose(rowAt(near, 14 + shift).deflection, rowAt(on, 14).deflection, 1e-8);
  });

  it('gives the same answer in other units', () => {
    const [inch, lbf] = [0.0254, 4.4482216152605];
    const metric = solveShaft({
      ...SPINDLE,
      sections: SPINDLE.sections.map((s) =>
        section(s.length * inch, s.diameter * inch, s.diameterEnd * inch, s.bore * inch),
      ),
      loads: SPINDLE.loads.map(({ x, force }) => load(x * inch, { force: force * lbf })),
      supports: SPINDLE.supports.map(({ x, stiffness }) => support(x * inch, (stiffness * lbf) / inch)),
      modulus: (E * lbf) / inch ** 2,
    });
    expectClose(metric.maxDeflection, solveShaft(SPINDLE).maxDeflection * inch);
  });
});

describe('the curve', () => {
  it('has about 100 rows, none crowded, with one at each key place', () => {
    const xs = solveShaft(SPINDLE).curve.map(({ x }) => x);
    expect(xs).toEqual(expect.arrayContaining([0, 2, 4, 8, 14, 18, 19, 24]));
    const gaps = xs.slice(1).map((x, i) => x - (xs[i] ?? 0));
    expect(Math.min(...gaps)).toBeGreaterThan(24 / 500);
    expect(Math.max(...gaps)).toBeLessThan(24 / 75);
  });

  it('makes no twin of a load that is at the peak', () => {
    const { curve, maxDeflectionX } = solveShaft(shaft({ loads: [load(5, { force: -7 })] }));
    expect(maxDeflectionX).toBe(5);
    expect(curve).toHaveLength(101);
  });

  it('is plain zero without loads', () => {
    const { curve, reactions } = solveShaft({ ...SPINDLE, loads: [] });
    for (const { x: _, ...values } of [...curve, ...reactions]) {
      expect(Object.values(values).every((value) => Object.is(value, 0))).toBe(true);
    }
  });
});

describe('large models', () => {
  it.each([10, 10_000, 100_000])(
    'a cantilever in %d sections',
    (count) => {
      const sections = Array.from({ length: count }, () => section(10 / count, 1));
      const { maxDeflection } = solveShaft(
        shaft({ sections, supports: [clamp(0)], loads: [load(10, { force: -3 })] }),
      );
      expectClose(maxDeflection, 1000 / EI, 1e-11);
    },
    60_000,
  );

  it.each([Infinity, 1e25])(
    '1,000 supports of stiffness %d follow the three-moment equation',
    (stiffness) => {
      const { reactions, curve } = solveShaft(
        shaft({
          sections: [section(999, 1)],
          supports: Array.from({ length: 1000 }, (_, x) => support(x, stiffness)),
          density: 4 / Math.PI,
          gravity: 1,
        }),
      );
      const decay = Math.sqrt(3) - 2;
      const moments = reactions.map(({ x }) => (decay ** x + decay ** (999 - x) - 1) / 12);
      expectAllClose(
        curve.filter(({ x }) => Number.isInteger(x)).map(({ moment }) => moment),
        moments,
      );
      expectClose(sum(reactions.map(({ force }) => force)), 999);
    },
  );

  it('a disturbance dies away along 1,000 supports', () => {
    const supports = Array.from({ length: 1000 }, (_, x) => support(x));
    const solution = solveShaft(
      shaft({ sections: [section(999, 1)], supports, loads: [load(0, { moment: -1 })] }),
    );
    for (const x of [1, 10, 40]) expectClose(rowAt(solution, x).moment, (Math.sqrt(3) - 2) ** x);
    expect(Math.abs(rowAt(solution, 900).moment)).toBeLessThan(1e-40);
  });
});

describe('awkward supports', () => {
  const loads = [load(5, { force: -80 })];

  it('shares a reaction by stiffness among supports at one place', () => {
    expectAllClose(
      forcesOn({
        loads,
        supports: [support(0, 1e3), support(10), support(0, 3e3), support(10, 1e9), support(5, 0)],
      }),
      [10, 40, 30, 0, 0],
    );
  });

  it.each([1e-6, 1, 1e20])('balances the load on springs of %d times the shaft', (ratio) => {
    const k = (ratio * EI) / 1000;
    const { maxDeflection } = solveShaft(shaft({ loads, supports: [support(0, k), support(10, k)] }));
    expectClose(maxDeflection, 40 / k + 80_000 / (48 * EI));
  });

  it.each([1e-5, 1e-10].flatMap((gap) => [1e-3, 1e6, Infinity].map((k) => [gap, k])))(
    'stands on two supports %d apart, of stiffness %d',
    (gap, k) => {
      const solution = solveShaft(
        shaft({ loads: [load(10, { force: -1 })], supports: [support(0, k), support(gap, k)] }),
      );
      expect(solution.warnings).toEqual([expect.stringContaining('so close together')]);
      const arm = 10 - gap;
      expectAllClose(
        solution.reactions.map(({ force }) => force),
        [-arm / gap, 10 / gap],
      );
      expectClose(solution.maxDeflection, (arm * arm * 10) / (3 * EI) + (arm * arm + 100) / (gap * gap * k));
    },
  );
});

describe('refusals', () => {
  const ends = [support(0), support(10)];

  it.each<[string, Partial<Shaft>, string, number?]>([
    ['at least one section', { sections: [] }, 'sections'],
    ['length must be greater', { sections: [section(10, 1), section(0, 1)] }, 'sections', 2],
    ['the diameter must be greater', { sections: [section(10, Number.NaN)] }, 'sections', 1],
    ['end diameter must be greater', { sections: [section(10, 1, 0)] }, 'sections', 1],
    ['bore must be zero or more', { sections: [section(10, 1, 1, -1)] }, 'sections', 1],
    ['bore must be smaller than the diameter', { sections: [section(10, 1, 2, 1)] }, 'sections', 1],
    ['at both ends', { sections: [section(10, 2, 1, 1)] }, 'sections', 1],
    ['lies off the shaft', { loads: [load(1, {}), load(10.000001, {})] }, 'loads', 2],
    ['lies off the shaft', { supports: [support(Number.NaN), ...ends] }, 'supports', 1],
    ['must be finite', { loads: [load(1, { force: Infinity })] }, 'loads', 1],
    ['mass must be zero or more', { loads: [load(1, { mass: -1 })] }, 'loads', 1],
    ['the stiffness must be', { supports: [...ends, support(5, -1)] }, 'supports', 3],
    ['rotational stiffness must be', { supports: [support(5, 1, -1)] }, 'supports', 1],
    ['free to move and free to turn', { supports: [] }, 'supports'],
    ['free to move', { supports: [support(0, 0, 1e6)] }, 'supports'],
    ['free to turn', { supports: [support(5)] }, 'supports'],
    ['free to turn', { supports: [support(5, 1), support(5, 2), support(7, 0)] }, 'supports'],
    ['another rigid support', { supports: [support(0.3), support(10), support(0.1 + 0.2)] }, 'supports', 3],
    ['another clamped support', { supports: [clamp(0), support(0, 1, Infinity)] }, 'supports', 2],
  ])('%s', (message, parts, table, row) => {
    const solve = () => solveShaft(shaft(parts));
    expect(solve).toThrow(ShaftError);
    expect(solve).toThrow(expect.objectContaining({ message: expect.stringContaining(message), table, row }));
  });

  it.each<Partial<Shaft>>([
    { modulus: 0 },
    { shearModulus: -1 },
    { density: -1 },
    { gravity: Number.NaN },
    { sections: [section(10, 1e-100)] },
    { loads: [load(5, { force: 1e308 })] },
  ])('%o', (parts) => {
    expect(() => solveShaft(shaft({ loads: [load(5, { force: 1 })], ...parts }))).toThrow(UserError);
  });
});
