import { expect, it } from 'vitest';
import { project, triadOf } from '../../src/plot/projection.ts';

const QUARTER = Math.PI / 2;

it.each([
  ['from -y, x is to the right', 0, 0, [1, -3]],
  ['from +x, y is to the right', QUARTER, 0, [2, -3]],
  ['from above, y is up', 0, QUARTER, [1, -2]],
])('%s', (_, azimuth, elevation, [right, down]) => {
  expect(project([1, 2, 3], { azimuth, elevation })).toEqual([expect.closeTo(right), expect.closeTo(down)]);
});

it('leaves out of the triad an axis that points at the eye', () => {
  expect(triadOf({ azimuth: 0, elevation: 0 }).map(({ name }) => name)).toEqual(['x', 'z']);
});
