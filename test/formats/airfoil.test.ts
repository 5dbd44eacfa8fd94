import { describe, expect, it } from 'vitest';
import { formatAirfoil, parseAirfoil } from '../../src/formats/airfoil.ts';
import { readText } from '../../src/formats/text.ts';
import { airfoilThrough } from '../../src/kernels/aero/airfoil.ts';
import { nacaAirfoil } from '../../src/kernels/aero/naca.ts';
import { expectNear, hasSharedData, SHARED_DATA } from '../support/easie.ts';

const POINTS = nacaAirfoil('2412').points.filter((_, index) => index % 5 === 0);
const rowsAt = (chord = 1, between = ' ') => POINTS.map(({ x, y }) => `${chord * x}${between}${chord * y}`);
const ROWS = rowsAt();
const [UPPER, LOWER] = [ROWS.slice(0, 21).reverse(), ROWS.slice(20)];
const parse = (lines) => parseAirfoil(lines.join('\n'), 'a.dat');
const withLine = (number, text) =>
  ['Title', ...ROWS].map((row, index) => (index + 1 === number ? text : row));

describe('an airfoil file', () => {
  it.each(
    Object.entries({
      'no title': ROWS,
      'a number for a title': ['2412', ...ROWS],
      'titles and notes': ['A', '12% thick, of 1933', ...ROWS, '', 'From 2 reports', '1.5 times better'],
      comments: ['# A', '# 1 2', `${ROWS[0]} ! tail`, '# upper', ...ROWS.slice(1)],
      'a count': ['A', '41', ...ROWS],
      'grid bounds': ['A', '-2 3 -2.5 3.5', ...ROWS],
      percent: ['A', ...rowsAt(100)],
      millimetres: ['A', ...rowsAt(240)],
      commas: ['x,y', ...rowsAt(1, ',')],
      'decimal commas': ['A', ...rowsAt(1, ';').map((row) => row.replaceAll('.', ','))],
      'a z of zero': ROWS.map((row) => `${row}\t0.0`),
      'the lower surface first': ['A', ...[...ROWS].reverse()],
      'a repeated point': ['A', ...ROWS.slice(0, 9), ...ROWS.slice(8)],
      "Lednicer's form": ['A', '21. 21.', '', ...UPPER, '', ...LOWER],
      'one nose for both surfaces': ['A', '21 20', ...UPPER, ...LOWER.slice(1)],
      'headed surfaces': ['A', 'Upper surface', ...UPPER, 'Lower surface', ...LOWER],
    }),
  )('gives the same shape with %s', (form, lines) => {
    const { points } = airfoilThrough(parse(lines).points);
    // At a chord of its own, a file is measured to its rearmost point.
    const digits = form === 'millimetres' ? 3 : 12;
    expect(points).toEqual(
      POINTS.map(({ x, y }) => ({ x: expect.closeTo(x, digits), y: expect.closeTo(y, digits) })),
    );
  });

  it.each([
    [2, '1.0 0.0o13', 'not a pair'],
    [9, '0.7', 'not a pair'],
    [9, '0.7 NaN', 'not a pair'],
    [9, 'page two', 'not a pair'],
    [41, 'page two', 'not a pair'],
    [42, '1.0 lost', 'not a pair'],
    [42, '1.0 -', 'not a pair'],
    [9, '7270 0.05', 'far from all'],
    [9, '0.0727 0.05', 'out of order'],
    [9, '0.927 0.05', 'out of order'],
    [12, '0.5 0.724', 'sticks out'],
    [12, '0.5 -0.0724', 'sticks out'],
  ])('is refused at line %i for "%s"', (number, text, cause) => {
    expect(() => parse(withLine(number, text))).toThrow(new RegExp(`^a.dat:${number}: .*${cause}`));
  });

  it('is refused when cut short, short of a point, or empty', () => {
    expect(() => parse(['A', ...ROWS.slice(0, 35)])).toThrow('a.dat:36: the surface stops short');
    expect(() => parse(['A', '21 22', ...UPPER, ...LOWER])).toThrow('a.dat:2: 42 points follow');
    expect(() => parse([])).toThrow('a.dat holds no airfoil');
  });

  it('is refused where rows are lost from a curve, but a flat bottom needs none', () => {
    expect(() => parse(['A', ...ROWS.toSpliced(5, 10)])).toThrow('a.dat:7: rows are missing');
    expect(
      parse(['A', ...ROWS.slice(0, 21), '0.01 -0.01', '0.03 -0.013', '0.06 -0.013', '1 -0.001']).points,
    ).toHaveLength(25);
  });

  it('reads back exactly what is written', () => {
    const airfoil = { title: 'NACA 2412', points: POINTS };
    expect(parseAirfoil(formatAirfoil(airfoil), 'a.dat')).toEqual(airfoil);
  });
});

describe.skipIf(!hasSharedData)('a published airfoil', () => {
  const text = (name) => readText(`${SHARED_DATA}/airfoils/${name}.dat`);

  it.each([
    ['ag24', 160, 0.084],
    ['clarky', 121, 0.117],
    ['e337', 72, 0.131],
    ['e387', 61, 0.091],
    ['e850', 67, 0.08, 'e850:2: the surfaces really have 35 and 33'],
    ['n642415', 51, 0.15],
    ['naca2412', 69, 0.12],
    ['nasasc2-0714', 97, 0.139],
    ['rae2822', 129, 0.121],
    ['s1221', 72, 0.121, 's1221:76: only the first airfoil'],
    ['s1223', 300, 0.121],
    ['tasopt-c', 160, 0.11],
  ])('%s has %i points and is %f thick', (name, count, thickness, ...expected) => {
    const warnings = [];
    const { points } = parseAirfoil(text(name), name, (warning) => warnings.push(warning));
    expect(points).toHaveLength(count);
    expect(airfoilThrough(points).thickness).toBeCloseTo(thickness, 3);
    expect(warnings).toEqual(expected.map((start) => expect.stringContaining(start)));
  });

  it('is refused at a lost decimal point, and once mended is the NACA 4412', () => {
    expect(() => parseAirfoil(text('naca4412'), 'f')).toThrow(/^f:38: .*10000/);
    const { points } = parseAirfoil(text('naca4412').replace('10000', '1.0000'), 'f');
    expectNear(airfoilThrough(points).area, nacaAirfoil('4412').area, 0.006);
  });
});
