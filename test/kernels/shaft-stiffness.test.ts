import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { requiredStiffness, type Shaft, solveShaft } from '../../src/kernels/mechanics/shaft.ts';
import { between, ordinary } from './shaft-arbitraries.ts';
import { E, expectClose, load, shaft, support } from './shaft-fixtures.ts';

const EI = (E * Math.PI) / 64;

function peakOn(given: Shaft, stiffness: number): number {
  const supports = given.supports.map((row) => ({ ...row, stiffness }));
  return solveShaft({ ...given, supports }, { curve: false, stress: false }).maxDeflection;
}

describe('the required support stiffness', () => {
  const loads = [load(5, { force: -300, forceZ: 400 })];
  const sag = (500 * 1000) / (48 * EI);

  it.each([1.0001, 2, 1e6])('takes up what bending leaves of a limit of %d times the sag', (times) => {
    const range = requiredStiffness(shaft({ loads }), times * sag);
    expectClose(250 / range.least + sag, times * sag, 2e-11);
    expect(range?.most).toBeUndefined();
  });

  it('is for each support, where two share a place', () => {
    const supports = [0, 0, 10, 10].map((x) => support(x, 7));
    expectClose(requiredStiffness(shaft({ loads, supports }), 2 * sag)?.least, 125 / sag, 1e-10);
  });

  it('is absent when bending alone is over the limit, and zero with no load', () => {
    expect(requiredStiffness(shaft({ loads }), 0.999 * sag)).toBeUndefined();
    expect(requiredStiffness(shaft({}), sag)).toEqual({ least: 0 });
  });

  it.each([0.9, 0.7, 0.6251])(
    'has a ceiling where soft supports lower rising overhangs to %d of their lift',
    (share) => {
      // The tips rise by 6 units and the middle sags by 1.5, less and plus the supports' own deflection
      const given = shaft({
        loads: [load(5, { force: -100 })],
        supports: [support(5 - 15 / 11), support(5 + 15 / 11)],
      });
      const unit = (100 * (30 / 11) ** 3) / (48 * EI) / 1.5;
      const range = requiredStiffness(given, share * 6 * unit);
      expectClose(range?.least, 50 / ((share * 6 - 1.5) * unit), 1e-9);
      expectClose(range?.most, 50 / ((6 - share * 6) * unit), 1e-9);
      expect(requiredStiffness(given, 0.6249 * 6 * unit)).toBeUndefined();
    },
  );

  it('agrees with a dense scan on random shafts', { timeout: 60_000 }, () => {
    const scan = Array.from({ length: 120 }, (_, i) => 10 ** (1 + i / 12));
    const agrees = (given: Shaft, share: number): void => {
      const peaks = scan.map((stiffness) => peakOn(given, stiffness));
      const limit = share * Math.min(...peaks);
      fc.pre(limit > 0);
      const { least = Infinity, most = Infinity } = requiredStiffness(given, limit) ?? {};
      for (const [i, stiffness] of scan.entries()) {
        if (stiffness < most) expect(peaks[i] <= limit).toBe(stiffness >= least);
      }
      for (const end of [least, most].filter((stiffness) => stiffness > 0 && stiffness < Infinity)) {
        expect(peakOn(given, end)).toBeLessThanOrEqual(limit);
        expectClose(peakOn(given, end), limit, 1e-9);
      }
    };
    const shares = fc.oneof(fc.constantFrom(0.99, 1.0001, 1.01), between(11, 50, 10));
    fc.assert(fc.property(ordinary, shares, agrees), { seed: 1964, numRuns: 60, endOnFailure: true });
  });
});
