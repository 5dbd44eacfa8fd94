import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitRowRuler, fitRuler } from '../../src/plot/ticks.ts';
import { ranges, seeded } from './arbitraries.ts';

const labels = (low, high) => fitRuler({ low, high }, 520, () => 100).ticks.map(({ label }) => label);

function expectRoundAndCovering({ range, ticks }, data) {
  const slack = (data.high - data.low) * 1e-4;
  expect(range.low).toBeLessThanOrEqual(data.low + slack);
  expect(range.high).toBeGreaterThanOrEqual(data.high - slack);
  expect(ticks.length).toBeGreaterThanOrEqual(2);
  const step = Number((ticks[1].value - ticks[0].value).toPrecision(3));
  expect(step.toExponential()).toMatch(/^[125]e/);
  for (const [i, { label }] of ticks.entries()) {
    expect(Number(label) / step).toBeCloseTo(Math.round(ticks[0].value / step) + i, 3);
    expect(label).not.toMatch(/^-[0.]+(e|$)/);
  }
}

describe('ticks', () => {
  it.each([
    [0, 10, '0 2 4 6 8 10'],
    [-0.003, 0, '-0.003 -0.002 -0.001 0'],
    [0.1, 0.35, '0.10 0.15 0.20 0.25 0.30 0.35'],
    [0, 3e-12, '0 1e-12 2e-12 3e-12'],
    [0, 6e7, '0 20e6 40e6 60e6'],
    [0, 1.5e15, '0 0.5e15 1.0e15 1.5e15'],
    [1000000.001, 1000000.004, '1000000.001 1000000.002 1000000.003 1000000.004'],
  ])('labels %d to %d', (low, high, expected) => {
    expect(labels(low, high).join(' ')).toBe(expected);
  });

  it('are round, cover the data and leave room for their labels', () => {
    const roomFor = (label) => label.length + 2;
    fc.assert(
      fc.property(ranges, fc.integer({ min: 60, max: 300 }), (data, length) => {
        const ruler = fitRuler(data, length, roomFor);
        expectRoundAndCovering(ruler, data);
        const pitch =
          ((ruler.ticks[1].value - ruler.ticks[0].value) / (ruler.range.high - ruler.range.low)) * length;
        for (const { label } of ruler.ticks) expect(pitch + 1e-6).toBeGreaterThanOrEqual(roomFor(label));
      }),
      seeded,
    );
  });

  it('fall on the middles of text rows, and waste few of them', () => {
    fc.assert(
      fc.property(ranges, fc.integer({ min: 3, max: 120 }), (data, rows) => {
        const ruler = fitRowRuler(data, rows);
        expectRoundAndCovering(ruler, data);
        const { low, high } = ruler.range;
        for (const { value } of ruler.ticks)
          expect((((value - low) / (high - low)) * rows) % 1).toBeCloseTo(0.5, 2);
        if (rows >= 8) expect((data.high - data.low) / (high - low)).toBeGreaterThan(0.55);
      }),
      seeded,
    );
  });
});
