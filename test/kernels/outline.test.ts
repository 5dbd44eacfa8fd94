import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { crossingsOf, firstCrossing, nearestOn } from '../../src/kernels/outline/crossing.ts';
import { distance, pointAt } from '../../src/kernels/outline/edge.ts';
import { circle } from '../../src/kernels/outline/editing.ts';
import { areaOf, contains, depthsOf, edgesOf, reversed } from '../../src/kernels/outline/loop.ts';

const SEEDED = { seed: 6, numRuns: 300 };
const between = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => low + ((high - low) * step) / 1e6);
const point = fc.record({ x: between(-3, 3), y: between(-3, 3) });
const edge = fc
  .record({ from: point, to: point, bulge: fc.oneof(fc.constant(0), between(-2, 2)) })
  .filter(({ from, to }) => distance(from, to) > 0.1);
const star = fc
  .array(fc.tuple(between(1.5, 2.5), between(-0.2, 0.4)), { minLength: 3, maxLength: 7 })
  .map((spokes) =>
    spokes.map(([radius, bulge], index) => ({
      x: radius * Math.cos((2 * Math.PI * index) / spokes.length),
      y: radius * Math.sin((2 * Math.PI * index) / spokes.length),
      bulge,
    })),
  );
const polygonOf = (loop) =>
  edgesOf(loop).flatMap((each) => Array.from({ length: 1000 }, (_, step) => pointAt(each, step / 1000)));
const sides = (polygon) => polygon.map((a, index) => [a, polygon[(index + 1) % polygon.length]]);

describe('a loop', () => {
  it('has the area and the inside of a fine polygon', () => {
    fc.assert(
      fc.property(star, point, (loop, probe) => {
        fc.pre(
          !firstCrossing([loop]) &&
            edgesOf(loop).every((each) => distance(nearestOn(each, probe), probe) > 1e-4),
        );
        const polygon = sides(polygonOf(loop));
        expect(areaOf(loop)).toBeCloseTo(
          polygon.reduce((sum, [a, b]) => sum + (a.x * b.y - b.x * a.y) / 2, 0),
          4,
        );
        expect(areaOf(reversed(loop))).toBeCloseTo(-areaOf(loop), 12);
        const rightOf = polygon.filter(
          ([a, b]) =>
            a.y > probe.y !== b.y > probe.y && probe.x < a.x + ((probe.y - a.y) * (b.x - a.x)) / (b.y - a.y),
        );
        expect(contains(loop, probe)).toBe(rightOf.length % 2 === 1);
      }),
      SEEDED,
    );
  });

  it('nests, even where a corner lies on the chord of an arc', () => {
    const centre = { x: 1, y: 1 };
    const rings = [2, 6, 4].map((diameter) => circle(centre, diameter));
    expect(depthsOf([...rings, circle({ x: 9, y: 1 }, 1)])).toEqual([2, 0, 1, 0]);
    expect(depthsOf(rings.map(reversed))).toEqual([2, 0, 1]);
    expect(firstCrossing(rings)).toBeUndefined();
    expect(firstCrossing([...rings, circle({ x: 5, y: 1 }, 2)])).toMatchObject({ x: 4, y: 1 });
  });
});

describe('two edges', () => {
  it('are found to cross at a point that both were put through', () => {
    fc.assert(
      fc.property(edge, edge, between(0.01, 0.99), between(0.01, 0.99), (a, b, s, t) => {
        const [here, there] = [pointAt(a, s), pointAt(b, t)];
        const moved = ({ x, y }) => ({ x: x + here.x - there.x, y: y + here.y - there.y });
        const found = crossingsOf(a, { ...b, from: moved(b.from), to: moved(b.to) }, 1e-9);
        fc.pre(found.every((each) => distance(each, a.from) > 0 && distance(each, a.to) > 0));
        expect(Math.min(...found.map((each) => distance(each, here)))).toBeLessThan(1e-6);
      }),
      SEEDED,
    );
  });
});
