import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { airfoilThrough } from '../../src/kernels/aero/airfoil.ts';
import { flawIn } from '../../src/kernels/aero/airfoil-flaw.ts';
import { nacaAirfoil, nacaDigits } from '../../src/kernels/aero/naca.ts';
import { measurePlanform } from '../../src/kernels/aero/planform.ts';
import { cutsOf, halfOf } from '../../src/kernels/aero/view.ts';
import { reversed } from '../../src/kernels/outline/loop.ts';
import { expectNear } from '../support/easie.ts';

const SEEDED = { seed: 1964, numRuns: 50 };
const between = (least, most) => fc.integer({ min: 1000 * least, max: 1000 * most }).map((n) => n / 1000);
const station = (y, x, chord, z = 0) => ({ y, x, chord, z, twist: 0 });
const loop = (...corners) => corners.map(([x, y, bulge = 0]) => ({ x, y, bulge }));

/** Midway between the points that face each other, from the tail to the nose. */
function meanLineOf(digits) {
  const { points } = nacaAirfoil(digits);
  return points.slice(0, 101).map(({ x, y }, index) => ({
    x: (x + points[200 - index].x) / 2,
    y: (y + points[200 - index].y) / 2,
  }));
}

describe('NACA sections', () => {
  it('are named with or without the word', () => {
    const names = ['2412', 'NACA 23012', 'naca0012', 'NACA-4415', '012', '64-212', 'NACA 2412 [00000000]'];
    expect(names.map(nacaDigits).filter(Boolean)).toEqual(['2412', '23012', '0012', '4415']);
  });

  it('have the closed-form area when symmetric', () => {
    const area = 10 * ((0.2969 * 2) / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1015 / 5);
    expectNear(nacaAirfoil('0012').area, 0.12 * area, 1e-11);
  });

  it.each(['0006', '2412', '6421', '23012', '44018', '25112'])('%s agrees with its own polygon', (digits) => {
    const exact = nacaAirfoil(digits);
    expect(flawIn(exact.points)).toBeUndefined();
    // The polygon's shortfall falls as the square of its step.
    const [fine, coarse] = [1, 2].map((step) => {
      const points = exact.points.filter((_, index) => index % step === 0);
      return (
        points.reduce(
          (sum, a, index) => sum + a.y * (points.at(index - 1).x - points[(index + 1) % points.length].x),
          0,
        ) / 2
      );
    });
    expectNear(fine + (fine - coarse) / 3, exact.area, 2e-6);
    expectNear(airfoilThrough(exact.points).thickness, exact.thickness, 0.01);
  });

  it('give the camber of a four-digit name', () => {
    const peak = meanLineOf('4512')[50];
    expectNear(peak.x, 0.5);
    expectNear(peak.y, 0.04);
  });

  it.each(['210', '220', '230', '240', '250', '221', '231', '241', '251', '430'])(
    'give mean line %s the peak, lift and moment that its digits promise',
    (digits) => {
      const line = meanLineOf(`${digits}12`);
      const peak = line.reduce((a, b) => (b.y > a.y ? b : a));
      expect(Math.abs(peak.x - digits[1] / 20)).toBeLessThan(0.008);
      // Thin-airfoil theory, with x = (1 - cos θ)/2.
      const fourier = (n) =>
        line.slice(1).reduce((sum, b, index) => {
          const slope = (b.y - line[index].y) / (b.x - line[index].x);
          return sum + (slope * Math.cos(n * Math.PI * (1 - (index + 0.5) / 100))) / 50;
        }, 0);
      expectNear(Math.PI * fourier(1), 0.15 * digits[0], 0.03);
      if (digits[2] === '1') expect(Math.abs((Math.PI / 4) * (fourier(2) - fourier(1)))).toBeLessThan(0.003);
    },
  );

  it.each(['2400', '2012', '26012', '23212'])('refuse %s', (digits) => {
    expect(() => nacaAirfoil(digits)).toThrow(`NACA ${digits} has`);
  });
});

describe('a planform', () => {
  it('has the closed forms of a trapezoid, however it is divided', () => {
    const shapes = [between(1, 9), between(0, 2), between(1, 40), between(-5, 5), between(0, 1)];
    fc.assert(
      fc.property(...shapes, (root, taper, half, x, cut) => {
        const at = (share) => station(share * half, share * x, root * (1 + share * (taper - 1)), share);
        const found = measurePlanform([0, cut, 1].map(at), 0.1, 0.06);
        expectNear(found.area, half * root * (1 + taper));
        expectNear(found.mac, ((2 / 3) * root * (1 + taper + taper ** 2)) / (1 + taper));
        expectNear(found.macY, (half * (1 + 2 * taper)) / (3 * (1 + taper)));
        expect(found.macX).toBeCloseTo((x * found.macY) / half, 12);
        expect(Math.tan(found.sweep)).toBeCloseTo((x - (root * (1 - taper)) / 4) / half, 12);
        expectNear(Math.tan(found.dihedral), 1 / half);
        const weighted = 0.1 * (3 + 2 * taper + taper ** 2) + 0.06 * (1 + 2 * taper + 3 * taper ** 2);
        expectNear(found.volume, (half * root ** 2 * weighted) / 6);
      }),
      SEEDED,
    );
  });
});

describe('a view', () => {
  it('gives the same cuts whole or half, anywhere, from any corner and either way round', () => {
    const panels = fc.array(fc.tuple(between(1, 9), between(-5, 5), between(1, 9)), {
      minLength: 2,
      maxLength: 6,
    });
    fc.assert(
      fc.property(panels, between(-99, 99), fc.nat(), (rows, shift, start) => {
        const expected = rows.map(([width, high, chord], index) => ({
          x: index && 10 * index - width,
          high,
          low: high - chord - (index ? 0 : 9),
        }));
        const half = loop(
          ...expected.map(({ x, high }) => [x, high]),
          ...expected.map(({ x, low }) => [x, low]).reverse(),
        );
        const left = half.map((corner) => ({ ...corner, x: -corner.x }));
        const whole = [...half, ...left.slice(1, -1).reverse()].map((corner) => ({
          ...corner,
          x: corner.x + shift,
        }));
        for (const drawn of [half, left, whole, reversed(whole)]) {
          const first = start % drawn.length;
          const cuts = cutsOf(halfOf([...drawn.slice(first), ...drawn.slice(0, first)]));
          expect(cuts).toEqual(
            expected.map(({ x, low, high }) => ({
              x: expect.closeTo(x, 9),
              low: expect.closeTo(low, 9),
              high: expect.closeTo(high, 9),
            })),
          );
        }
      }),
      SEEDED,
    );
  });

  it('follows arcs: a circle has the MAC of an ellipse', () => {
    const cuts = cutsOf(halfOf(loop([3, 4, 1], [-3, -4, 1])));
    const found = measurePlanform(
      cuts.map(({ x, low, high }) => station(x, -high, high - low)),
      1,
      1,
    );
    expectNear(found.span, 10);
    expectNear(found.area, 25 * Math.PI, 4e-6);
    expectNear(found.mac, 80 / (3 * Math.PI), 4e-6);
    expectNear(found.macY, 20 / (3 * Math.PI), 4e-6);
  });

  it('takes a rectangle on x = 0 for a half, and any other for the whole', () => {
    const at = (x) => halfOf(loop([x, 0], [x + 10, 0], [x + 10, 2], [x, 2])).length;
    expect([0, -10, -5, 7].map(at)).toEqual([10, 10, 5, 5]);
  });

  it('keeps a step in the chord, and a tip that rounding has tilted', () => {
    const cuts = cutsOf(halfOf(loop([0, 0], [9, 0], [9.000001, 1], [4, 1], [4, 2], [0, 2])));
    expect(cuts.map(({ low, high }) => high - low)).toEqual([2, 2, 1, 1]);
  });

  it.each([
    [loop([1, 0], [9, 0], [9, 1], [1, 2]), 'neither symmetric'],
    [loop([0, 0], [9, 0], [5, 1], [9, 3], [0, 3]), 'doubles back at 78%'],
    [loop([0, 0], [9, 2], [9, 0], [0, 3]), 'cross'],
  ])('refuses what is no wing', (drawn, cause) => {
    expect(() => cutsOf(halfOf(drawn))).toThrow(cause);
  });
});
