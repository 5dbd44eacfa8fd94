import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EdgeTree } from '../../src/kernels/toolpath/edge-tree.ts';
import { totalLength } from '../../src/kernels/toolpath/pieces.ts';
import { profileOf } from '../../src/kernels/toolpath/profile.ts';
import { expectNear } from '../support/easie.ts';

const polygon = (sides, radius) =>
  Array.from({ length: sides }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / sides;
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle), bulge: 0 };
  });

const profile = (loop, radius, side) =>
  profileOf({ loops: [loop], radius, side, hand: 'left', leadRadius: radius, tolerance: 1e-4 });

describe('profileOf', () => {
  it.each([3, 4, 7, 120])('has the closed-form length round and within a polygon of %d sides', (sides) => {
    const [half, radius] = [Math.PI / sides, 0.2];
    const perimeter = 2 * sides * Math.sin(half);
    const [outer] = profile(polygon(sides, 1), radius, 'outside').cuts;
    expectNear(totalLength(outer.path), perimeter + 2 * Math.PI * radius, 1e-6);
    expectNear(totalLength(outer.wall), perimeter, 1e-9);
    const [inner] = profile(polygon(sides, 1), radius, 'inside').cuts;
    const inset = perimeter - 2 * sides * radius * Math.tan(half);
    expectNear(totalLength(inner.path), inset, 1e-6);
    expectNear(totalLength(inner.wall), inset + 2 * Math.PI * radius, 1e-6);
  });

  it('measures what a square corner keeps, and lets a blunt one pass', () => {
    const { uncut } = profile(polygon(4, 1), 0.2, 'inside');
    expect(uncut).toHaveLength(4);
    for (const { at, miss, length } of uncut) {
      expectNear(Math.hypot(at.x, at.y), 1);
      expectNear(miss, 0.2 * (Math.SQRT2 - 1), 1e-6);
      expectNear(length, 0.4, 1e-6);
    }
    expect(profile(polygon(120, 1), 0.2, 'inside').uncut).toEqual([]);
  });

  it('closes the path where fillets are only nearly tangent, or nearly the size of the cutter', () => {
    const noise = fc.tuple(fc.integer({ min: 5, max: 15 }), fc.integer({ min: -99, max: 99 }));
    const property = fc.property(fc.array(noise, { minLength: 25, maxLength: 25 }), (draws) => {
      const errors = draws.map(([digits, size]) => (size / 100) * 10 ** -digits);
      const noisy = (value) => value + errors.pop();
      const loop = [1, 2, 3, 4].flatMap((quarter) => {
        const [cos, sin] = [Math.cos((quarter * Math.PI) / 2), Math.sin((quarter * Math.PI) / 2)];
        return [
          { x: noisy(cos - 0.75 * sin), y: noisy(sin + 0.75 * cos), bulge: noisy(Math.tan(Math.PI / 8)) },
          { x: noisy(0.75 * cos - sin), y: noisy(0.75 * sin + cos), bulge: noisy(0) },
        ];
      });
      for (const radius of [0.1, noisy(0.25)]) {
        for (const [side, sign] of [
          ['inside', -1],
          ['outside', 1],
        ]) {
          const { cuts, uncut } = profile(loop, radius, side);
          expect([cuts.length, uncut.length]).toEqual([1, 0]);
          expectNear(totalLength(cuts[0].path), 6 + 2 * Math.PI * (0.25 + sign * radius), 1e-4);
        }
      }
    });
    fc.assert(property, { seed: 6, numRuns: Number(process.env.NC_RUNS ?? 60), endOnFailure: true });
  }, 600_000);
});

describe('EdgeTree', () => {
  const halfCircle = { from: { x: 1, y: 0 }, to: { x: -1, y: 0 }, bulge: 1 };

  it.each([
    ['a line', { from: { x: -5, y: 1.5 }, to: { x: 4, y: 1.5 }, bulge: 0 }],
    ['an arc', { from: { x: -2, y: 3.5 }, to: { x: 2, y: 3.5 }, bulge: 1 }],
  ])('finds where an arc comes closest to the middle of %s', (_, other) => {
    for (const [a, b] of [
      [halfCircle, other],
      [other, halfCircle],
    ]) {
      expect([0.499, 0.501].map((reach) => new EdgeTree([a]).isClearOf(b, reach))).toEqual([true, false]);
    }
  });
});
