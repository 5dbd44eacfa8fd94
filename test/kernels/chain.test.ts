import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chain } from '../../src/kernels/outline/chain.ts';
import { along, type Edge, reversedEdge } from '../../src/kernels/outline/edge.ts';
import { areaOf, edgesOf, type Loop, perimeterOf } from '../../src/kernels/outline/loop.ts';

const ORIGIN = { x: 0, y: 0 };
const ring = (radius: number, corners: number, bulge = 0): Loop =>
  Array.from({ length: corners }, (_, index) => ({
    ...along(ORIGIN, (2 * Math.PI * index) / corners, radius),
    bulge,
  }));
const line = (x: number, y: number, toX: number, toY: number): Edge => ({
  from: { x, y },
  to: { x: toX, y: toY },
  bulge: 0,
});
const SQUARE = [line(0, 0, 4, 0), line(4, 0, 4, 4), line(4, 4, 0, 4), line(0, 4, 0, 0)];

describe('chaining', () => {
  it('recovers nested loops from edges that are shuffled, reversed and a little apart', () => {
    const shape = fc.record({
      corners: fc.integer({ min: 5, max: 12 }),
      bulge: fc.constantFrom(0, 0.2, -0.2),
    });
    const scattered = fc.array(shape, { minLength: 1, maxLength: 4 }).chain((shapes) => {
      const loops = shapes.map(({ corners, bulge }, depth) => ring(100 / 3 ** depth, corners, bulge));
      const edges = loops.flatMap(edgesOf);
      const all = { minLength: edges.length, maxLength: edges.length };
      return fc.tuple(fc.constant(loops), fc.shuffledSubarray(edges, all), fc.array(fc.nat(359), all));
    });
    fc.assert(
      fc.property(scattered, ([drawn, edges, angles]) => {
        const moved = edges.map((edge, index) => {
          const angle = angles[index] ?? 0;
          const shifted = { ...edge, to: along(edge.to, angle, angle % 3 === 0 ? 0 : 9e-4) };
          return angle % 2 === 0 ? shifted : reversedEdge(shifted);
        });
        const { loops, flaws } = chain(moved, 1e-3);
        expect(flaws).toEqual([]);
        expect(loops.map(({ length }) => length)).toEqual(drawn.map(({ length }) => length));
        for (const [depth, loop] of drawn.entries()) {
          const error = areaOf(loops[depth] ?? []) - (-1) ** depth * areaOf(loop);
          expect(Math.abs(error)).toBeLessThan(1e-3 * perimeterOf(loop));
        }
      }),
      { seed: 6, numRuns: 80 },
    );
  });

  it('keeps detail that is finer than the tolerance', () => {
    const { loops, repeats } = chain(edgesOf(ring(1, 2000)), 0.01);
    expect([loops[0]?.length, repeats]).toEqual([2000, 0]);
  });

  it('drops repeated edges, points and specks', () => {
    const { loops, repeats } = chain(
      [...SQUARE, line(4, 1e-4, 0, 0), line(1, 1, 1, 1), line(4, 4, 4.0001, 4)],
      1e-3,
    );
    expect([loops.map(areaOf), repeats]).toEqual([[16], 1]);
  });

  it.each([
    [
      'a gap',
      [line(0, 0, 3.9, 0), ...SQUARE.slice(1)],
      { kind: 'gap', at: { x: 3.9, y: 0 }, to: { x: 4, y: 0 } },
    ],
    ['a line from a corner', [...SQUARE, line(4, 4, 5, 5)], { kind: 'branch', at: { x: 4, y: 4 } }],
    ['a line from a side', [...SQUARE, line(2, 0, 2, 4)], { kind: 'branch', at: { x: 2, y: 0 } }],
    ['a stray line', [...SQUARE, line(1, 1, 2, 2)], { kind: 'gap', at: { x: 1, y: 1 }, to: undefined }],
    [
      'a bow tie',
      [line(0, 0, 4, 4), line(4, 4, 4, 0), line(4, 0, 0, 4), line(0, 4, 0, 0)],
      { kind: 'crossing', at: { x: 2, y: 2 } },
    ],
  ])('finds %s', (_, edges, flaw) => {
    const { loops, flaws } = chain(edges, 1e-3);
    expect([loops, flaws[0]]).toEqual([[], flaw]);
  });
});
