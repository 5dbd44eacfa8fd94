import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import { drawText } from '../../src/plot/text.ts';
import { textOf } from '../../src/support/styled-text.ts';
import { figures, ranges, seeded } from './arbitraries.ts';
import { box, chartOf, glyph, outline, sample, shaft, waves } from './figures.ts';

const draw = (figure, columns, rows, ascii = false) => drawText(figure, { columns, rows, ascii }).map(textOf);
const sketchOf = (...marks) => ({ ...shaft, title: '', panels: [{ marks }] });
const dots = (...points) => chartOf({ kind: 'dots', points });

function find(lines, text) {
  const row = lines.findLastIndex((line) => line.includes(text));
  return { row, column: lines[row]?.indexOf(text) };
}

function yTicks(lines) {
  return lines.flatMap((line, row) =>
    line.includes('┤') ? [{ row, value: Number(line.split('┤')[0]) }] : [],
  );
}

/** Each label under the rule, with the columns of the tick marks that it covers. */
function xTicks(lines) {
  const { row } = find(lines, '└');
  const marks = [...lines[row].matchAll(/┬/g)].map(({ index }) => index);
  return [...lines[row + 1].matchAll(/-?\d[\d.e-]*/g)].map(({ 0: label, index }) => ({
    value: Number(label),
    columns: marks.filter((column) => column >= index && column < index + label.length),
  }));
}

function brailleDots(lines) {
  const bits = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
  return lines.flatMap((line, row) =>
    [...line.matchAll(/[⠁-⣿]/g)].flatMap(({ 0: cell, index }) =>
      bits.flatMap((bit, i) => (cell.charCodeAt(0) & bit ? [[index * 2 + (i % 2), row * 4 + (i >> 1)]] : [])),
    ),
  );
}

const spread = (values) => Math.max(...values) - Math.min(...values);

describe('any figure', () => {
  it('keeps to its size, with no control codes, and in ASCII when asked', () => {
    const size = (max) => fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max }));
    fc.assert(
      fc.property(figures, size(120), size(40), fc.boolean(), (figure, columns, rows, ascii) => {
        const lines = draw(figure, columns, rows, ascii);
        expect(lines.length).toBeLessThanOrEqual(rows);
        expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
        expect(lines.join('')).toMatch(ascii ? /^[ -~]*$/ : /^\P{Cc}*$/u);
        expect(lines.join('')).not.toContain('undefined');
      }),
      seeded,
    );
  });

  it('is nothing at no size', () => {
    expect(draw(shaft, 0, 10)).toEqual([]);
    expect(draw(shaft, 10, -1)).toEqual([]);
  });
});

describe('axes', () => {
  it('give back the value of a point, to the nearest cell', () => {
    const size = fc.tuple(fc.integer({ min: 78, max: 160 }), fc.integer({ min: 13, max: 50 }));
    fc.assert(
      fc.property(ranges, ranges, size, (x, y, [columns, rows]) => {
        const lines = draw(dots([x.low, y.low], [x.high, y.high]), columns, rows);
        const { row, column } = find(lines, '●');
        const [top, next] = yTicks(lines);
        const perRow = (next.value - top.value) / (next.row - top.row);
        for (const tick of yTicks(lines))
          expect((tick.value - top.value) / perRow).toBeCloseTo(tick.row - top.row, 1);
        expect(Math.abs(top.row + (y.low - top.value) / perRow - row)).toBeLessThan(0.51);

        const ticks = xTicks(lines);
        expect(ticks.map((tick) => tick.columns.length)).toEqual(
          lines[find(lines, '└').row].match(/┬/g).map(() => 1),
        );
        const [first, last] = [ticks[0], ticks.at(-1)];
        const perColumn = (last.value - first.value) / (last.columns[0] - first.columns[0]);
        expect(Math.abs(first.columns[0] + (x.low - first.value) / perColumn - column)).toBeLessThan(1.6);
      }),
      seeded,
    );
  });

  it('space x by value', () => {
    const lines = draw(dots([0, 0], [1, 0], [10, 0]), 60, 14);
    const [a, b, c] = [...lines[find(lines, '●').row].matchAll(/●/g)].map(({ index }) => index);
    expect((b - a) / (c - a)).toBeCloseTo(0.1, 1);
  });

  it.each([0, -0.003, 5, 1e15])('put a lone point at %d beside its own value', (value) => {
    const lines = draw(dots([1, value]), 60, 16);
    expect(yTicks(lines)).toContainEqual({ row: find(lines, '●').row, value });
  });

  it('are drawn when there are no points', () => {
    expect(yTicks(draw(dots(), 60, 16)).length).toBeGreaterThan(1);
  });

  it('spell units in ASCII', () => {
    const figure = { ...waves, panels: [{ y: { label: 'σ', unit: 'N/mm²' }, marks: [] }] };
    expect(draw(figure, 60, 16, true)).toContain('sigma [N/mm^2]');
  });
});

describe('curves', () => {
  it.each([NaN, Infinity])('break at %d', (gap) => {
    const points = sample((x) => (x > 4 && x < 6 ? gap : 1), 0, 10);
    expect(draw(chartOf({ kind: 'curve', points }), 60, 14).join('\n')).toMatch(/[⠁-⣿]{15,} {8,}[⠁-⣿]{15,}/);
  });

  it('show one spike among 200,000 points', () => {
    const points = Array.from({ length: 200_000 }, (_, i) => [i, i === 77_777 ? 1 : 0]);
    const lines = draw(chartOf({ kind: 'curve', points }), 60, 16);
    expect(lines[yTicks(lines).find(({ value }) => value === 1).row]).toMatch(/[⠁-⣿]/);
  });

  it('follow their slope in ASCII', () => {
    const points = [
      [0, 0],
      [1, 1],
      [2, 0],
      [3, 0],
    ];
    expect(draw(chartOf({ kind: 'curve', points }), 50, 20, true).join('\n')).toMatch(/\/ +\\/);
  });

  it.each([false, true])('differ without colour (ascii: %s)', (ascii) => {
    const [, legend, ...plot] = draw(waves, 70, 16, ascii);
    const markers = ['sine', 'cosine', 'decay'].map((name) => legend.match(`(.). ${name}`)[1]);
    expect(new Set(markers).size).toBe(3);
    for (const marker of markers) expect(plot.slice(0, -2).join('')).toContain(marker);
  });

  it('count the legend entries that find no room', () => {
    const marks = Array.from({ length: 12 }, (_, y) => ({ kind: 'level', y, label: `case ${y}` }));
    const text = draw(chartOf(...marks), 60, 10).join('\n');
    expect(text.match(/case/g).length + Number(text.match(/\+(\d+) more/)[1])).toBe(12);
  });

  it('carry their tone in one span', () => {
    const figure = chartOf({ kind: 'curve', tone: 'good', points: sample(() => 1, 0, 10) });
    const spans = drawText(figure, { columns: 60, rows: 14, ascii: false }).flat();
    expect(spans.filter(({ tone }) => tone === 'good').map(({ text }) => text.length > 50)).toEqual([true]);
  });
});

describe('the shaft', () => {
  const sizes = [
    [100, 30],
    [78, 20],
    [80, 11],
    [44, 18],
  ];

  it.each(
    sizes.flatMap((size) => [
      [...size, false],
      [...size, true],
    ]),
  )('says all at %dx%d (ascii: %s)', (...size) => {
    const text = draw(shaft, ...size).join('\n');
    const words = [
      'SPINDLE',
      '600 lbf',
      '250 lbf',
      'deflection [in]',
      'limit',
      'peak 0.003678 in',
      'x [in]',
      '-0.002',
    ];
    for (const word of words) expect(text).toContain(word);
    expect(text).toMatch(size[2] ? /Z.*A/ : /§.*▲/);
  });

  it('never shows part of a number, however small the page', () => {
    for (let columns = 1; columns <= 50; columns++) {
      for (let rows = 1; rows <= 16; rows++) {
        const text = draw(shaft, columns, rows).join('\n');
        for (const number of text.match(/-?\d[\d.]*/g) ?? []) {
          expect(number).toMatch(/^(600|250|0\.003678|-?0\.0[01]\d?\d?|\d?\d|100)$/);
          expect(number).not.toMatch(/^(60|0\.003|-0\.0+)$/);
        }
      }
    }
  });

  it('puts a load over its place on the axis', () => {
    const lines = draw(shaft, 100, 30);
    expect(lines[find(lines, '↓').row].indexOf('↓')).toBe(
      xTicks(lines).find(({ value }) => value === 8).columns[0],
    );
  });

  it.each([3, 4, 5, 6, 9])('is symmetric and stepped in %d rows', (rows) => {
    const drawn = brailleDots(draw(sketchOf(outline), 78, rows));
    const heights = drawn.map(([, y]) => y);
    const mirror = Math.min(...heights) + Math.max(...heights);
    expect(new Set(drawn.map(([x, y]) => `${x},${mirror - y}`))).toEqual(new Set(drawn.map(String)));
    const thickness = (at) => spread(drawn.filter(([x]) => x === at).map(([, y]) => y));
    expect(thickness(70)).toBeGreaterThan(thickness(25));
  });

  it('keeps every crowded glyph, and drops labels whole', () => {
    const loads = [8, 8, 9, 10].map((x, i) => glyph('arrow-down', [x, 0.875], 'above', `${i + 1}00 lbf`));
    const text = draw(sketchOf(outline, ...loads), 60, 7).join('\n');
    expect(text.match(/↓/g)).toHaveLength(4);
    expect(text.match(/\d00 lbf/g)).toHaveLength(2);
    expect(text.replace(/\d00 lbf/g, '')).not.toMatch(/00|lb/);
  });
});

describe('a wireframe', () => {
  it('keeps its proportions in braille', () => {
    const drawn = brailleDots(draw(box(4, 3, 2, 0, 0), 36, 30));
    expect(spread(drawn.map(([x]) => x)) / spread(drawn.map(([, y]) => y))).toBeCloseTo(2, 1);
  });

  it('keeps its proportions in ASCII, where a cell is twice as tall as it is wide', () => {
    const sides = draw(box(2, 3, 2, 0, 0), 36, 30, true).filter((line) => line.includes('|'));
    expect(Math.abs(sides[0].trim().length - 2 * (sides.length + 1))).toBeLessThanOrEqual(2);
  });

  it('shows its extents and a triad', () => {
    const [heading, ...picture] = draw(box(4, 3, 2), 60, 16, true);
    expect(heading).toMatch(/^Box +4 x 3 x 2 in$/);
    expect(picture.join('').match(/[xyz]/g)).toEqual(['z', 'y', 'x']);
  });
});
