import { expect, it } from 'vitest';
import { circle } from '../../src/kernels/outline/editing.ts';
import { drawSvg } from '../../src/plot/svg.ts';
import { drawText } from '../../src/plot/text.ts';
import { outlineFigure } from '../../src/programs/outline-figure.ts';
import { textOf } from '../../src/support/styled-text.ts';

const figure = outlineFigure('ring', [circle({ x: 100, y: -3 }, 7)], 'mm');
const spanOf = (numbers) => Math.max(...numbers) - Math.min(...numbers);

it.each([
  [78, 20],
  [40, 40],
  [200, 50],
])('draws a circle round in %i by %i cells', (columns, rows) => {
  const lines = drawText(figure, { columns, rows, ascii: false }).map(textOf);
  const inked = lines.flatMap((line, row) => [...line.matchAll(/[⠁-⣿]/g)].map(({ index }) => [index, row]));
  const [width, height] = [0, 1].map((axis) => spanOf(inked.map((cell) => cell[axis])) + 1);
  expect(Math.abs(width - 2 * height)).toBeLessThanOrEqual(3);
});

it('draws a circle round in SVG', () => {
  const paths = [...drawSvg(figure).matchAll(/ (?:d|points)="([^"]+)"/g)].map(([, path]) =>
    path.match(/-?[\d.]+/g).map(Number),
  );
  const numbers = paths.sort((a, b) => b.length - a.length)[0];
  const [width, height] = [0, 1].map((axis) => spanOf(numbers.filter((_, index) => index % 2 === axis)));
  expect(width / height).toBeCloseTo(1, 2);
});
