import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fieldOf } from '../../src/plot/field.ts';
import { nearestFinder } from '../../src/plot/nearest.ts';
import { rampColour } from '../../src/plot/svg/colour-ramp.ts';
import { drawSvg } from '../../src/plot/svg.ts';
import { drawText } from '../../src/plot/text.ts';
import { textOf } from '../../src/support/styled-text.ts';
import { heatMaps, seeded } from './arbitraries.ts';
import { chartOf } from './figures.ts';

const size = { columns: 78, rows: 16 };
const draw = (figure, ascii = true) => drawText(figure, { ...size, ascii }).map(textOf);
const upTo = (count) => Array.from({ length: count }, (_, i) => i);
const gridOf = (xs, ys, z) => xs.flatMap((x) => ys.map((y) => [x, y, z(x, y)]));
const mapOf = (points, cursor) => ({
  kind: 'heat-map',
  title: 'Study',
  x: { label: 'span', unit: 'in' },
  y: { label: 'bore', unit: 'mm' },
  z: { label: 'mass', unit: 'kg' },
  points,
  cursor,
});

/** The character that the tick labels put at a point. */
function characterAt(lines, x, y) {
  const rule = lines.findIndex((line) => line.includes('└'));
  const label = [...lines[rule + 1].matchAll(/\S+/g)].find(([text]) => Number(text) === x);
  const row = lines.find((line) => line.includes('┤') && Number(line.split('┤')[0]) === y);
  return row[lines[rule].indexOf('┬', label.index)];
}

describe('a field', () => {
  it('gives an uneven grid cells that meet halfway, and leaves its holes empty', () => {
    const field = fieldOf(gridOf([0, 1, 5], [0, 2], (x, y) => x + y).slice(1));
    expect(field.edges).toEqual({ x: [-0.5, 0.5, 3, 7], y: [-1, 1, 3] });
    expect([field.at(2.9, 0), field.at(3.1, 0), field.at(0, 0)]).toEqual([[1, 0, 1], [5, 0, 5], undefined]);
  });

  it('takes levels that differ by round-off as one', () => {
    const points = [
      [0.3, 0, 1],
      [0.1 + 0.2, 1, 1],
      [1, 0, 1],
      [1, 1, 1],
    ];
    expect(fieldOf(points).edges.x).toHaveLength(3);
  });

  it('measures nearness in shares of each axis', () => {
    const field = fieldOf([
      [0, 0, 1],
      [1000, 1, 2],
      [400, 0.9, 3],
    ]);
    expect(field.at(350, 0)[2]).toBe(1);
  });

  it('finds the nearest point, among repeated ones too', () => {
    const point = fc.tuple(fc.nat(9), fc.nat(9));
    fc.assert(
      fc.property(fc.array(point, { minLength: 1, maxLength: 300, size: 'max' }), point, (points, [x, y]) => {
        const distances = points.map((each) => (each[0] - x - 0.25) ** 2 + (each[1] - y) ** 2);
        expect(distances[nearestFinder(points)(x + 0.25, y)]).toBe(Math.min(...distances));
      }),
      seeded,
    );
  });
});

describe('a heat map', () => {
  const slope = gridOf(upTo(5), upTo(5), (x, y) => (x === 2 && y === 4 ? NaN : 10 * x + y + 0.5));

  it('shades each case as its scale bar says, where its axes say', () => {
    const lines = draw(mapOf(slope), false);
    const bands = [...lines.join('\n').matchAll(/(\S) +(\d+) to (\d+)$/gm)];
    for (const [x, y, z] of slope.filter((point) => point[1] % 2 === 0)) {
      const band = bands.find(([, , low, high]) => z >= Number(low) && z < Number(high));
      expect(characterAt(lines, x, y)).toBe(Number.isNaN(z) ? 'x' : band[1]);
    }
  });

  it('names its axes, units and failures', () => {
    for (const picture of [draw(mapOf(slope)).join('\n'), drawSvg(mapOf(slope))]) {
      for (const words of ['Study', 'span [in]', 'bore [mm]', 'mass [kg]', 'failed'])
        expect(picture).toContain(words);
    }
  });

  it('gives no value when every case has failed', () => {
    const failed = mapOf(gridOf([1, 2], [1, 2], () => Infinity));
    expect(draw(failed, false).join('')).not.toMatch(/[·:=░▒▓█]| to /);
    expect(drawSvg(failed)).not.toContain(rampColour(0.5));
  });

  it('states a constant z along one row', () => {
    const flat = mapOf(gridOf([1, 2, 3], [7], () => 0.1 + 0.2));
    expect(draw(flat, false).join('\n')).toMatch(/░░ 0\.3$/m);
    expect(drawSvg(flat)).toContain('>0.3</text>');
  });

  it('puts the cursor on its case', () => {
    expect(characterAt(draw(mapOf(slope, [3, 2]), false), 3, 2)).toBe('◆');
  });

  it.each([
    ['on a grid', gridOf(upTo(400), upTo(250), (x, y) => x + y)],
    ['scattered', upTo(100_000).map((i) => [(i * 0.618034) % 1, i, i])],
  ])('shows one failure among 100,000 points %s, in a small file', (_, points) => {
    const map = mapOf(points.with(50_100, [...points[50_100].slice(0, 2), NaN]));
    expect(draw(map).join('').replace('xx failed', '').match(/x/g)).toHaveLength(1);
    expect(drawSvg(map).length).toBeLessThan(600_000);
  });

  it('keeps to any size, with any numbers', () => {
    const side = fc.integer({ min: 1, max: 60 });
    fc.assert(
      fc.property(heatMaps, side, side, (map, columns, rows) => {
        const lines = drawText(map, { columns, rows, ascii: true }).map(textOf);
        expect(lines).toHaveLength(rows);
        expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(columns);
        expect(drawSvg(map, { width: columns * 4, height: rows * 4 })).not.toMatch(
          /="[^"]*(NaN|Infinity|undefined)/,
        );
      }),
      seeded,
    );
  });

  it('has colours that grow lighter with value', () => {
    const luma = (colour) =>
      [0.21, 0.72, 0.07].reduce(
        (sum, weight, i) => sum + weight * parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16),
        0,
      );
    const lumas = upTo(33).map((i) => luma(rampColour(i / 32)));
    expect(lumas).toEqual([...new Set(lumas)].sort((a, b) => a - b));
  });
});

describe("a chart's cursor", () => {
  const chart = chartOf({ kind: 'dots', points: upTo(5).map((i) => [i, i]) });
  const withCursor = (cursor) => ({ ...chart, panels: [{ ...chart.panels[0], cursor }] });

  it('covers its point, in inverse and in brackets', () => {
    expect(characterAt(draw(withCursor([2, 2]), false), 2, 2)).toBe('◆');
    const spans = drawText(withCursor([2, 2]), { ...size, ascii: true }).flat();
    expect(spans.filter(({ inverse }) => inverse).map(({ text }) => text)).toEqual(['[O]']);
  });

  it('rings its point in SVG', () => {
    const [, place] = drawSvg(withCursor([2, 2])).match(/class="cursor" (transform=".*?")/);
    expect(drawSvg(chart)).toContain(place);
  });

  it.each([[[99, 2]], [[2, -99]], [[NaN, 2]]])('changes nothing from off the axes at %j', (cursor) => {
    expect(draw(withCursor(cursor))).toEqual(draw(chart));
    expect(drawSvg(withCursor(cursor))).toBe(drawSvg(chart));
  });
});
