import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatNamelist, looksLikeNamelist, parseNamelists } from '../../src/formats/fortran/namelist.ts';
import { CELLS, faultOf, SEED, valuesIn } from './fortran-fixtures.ts';

const _ = undefined;

describe('reading namelists', () => {
  it.each([
    ['&g a=2.5D+03 b=2.5-120 /', { a: [2500], b: [2.5e-120] }],
    ['&g a=2*7,8,9 /', { a: [7, 7, 8, 9] }],
    ['&g v(2)=5,6,7 /', { v: [_, 5, 6, 7] }],
    ['&g x=, y=2 /', { x: [_], y: [2] }],
    ['&g v=1,2,3 V=,9 /', { v: [1, 9, 3] }],
    ['&g v=1, ! one\n 2\n ,3 /', { v: [1, 2, 3] }],
    ['&g v(3:1:-1)=1,2,3 /', { v: [3, 2, 1] }],
    ['&g l=T F t=1 f (2)\n=T /', { l: [true, false], t: [1], f: [_, true] }],
    ['&g s=a,t,inf /', { s: ['a', 't', 'inf'] }],
    ['&g a(1:2)%b=1,2 m(2,3)=4,5 /', { 'a(1)%b': [1], 'a(2)%b': [2], 'm(:,3)': [_, 4, 5] }],
    [
      '&G\n X=  NaN , -Infinity, +Inf,\n S= 2*"a  ",\n /',
      { X: [Number.NaN, -Infinity, Infinity], S: ['a  ', 'a  '] },
    ],
    ['P$GENDAT ! carriage control\n x=1 $', { x: [1] }],
    ['P$TBLMLT $', {}],
    ['R&D costs $5 &c.\n! &old x=0 /\nCase 1 $g x=1$END', { x: [1] }],
  ])('reads %j', (deck, values) => {
    expect(valuesIn(deck)).toStrictEqual(values);
  });

  it('keeps lines, comments and repeated groups', () => {
    const item = {
      line: 3,
      type: 'real',
      isArray: true,
      subscripted: 'all',
      first: 0,
      cells: [1, 2.5],
      comment: 'span, m',
    };
    expect(parseNamelists('title\n&g\n V(0)=1,2.5 ! span, m\n/ &g /', 'in.nml')).toEqual([
      { name: 'g', line: 2, items: [{ name: 'V', ...item }] },
      { name: 'g', line: 4, items: [] },
    ]);
  });

  it.each([
    ['x=1', /1: group g has no end/],
    ['x=1\n&h y=2 /', /1: group g has no end/],
    ["s='open /", /2: .* never closed/],
    ["s='it's' /", /2: cannot read 'it's'/],
    ['x=1 y 2 /', /2: x is given both a number \(1\) and an unquoted word \(y\)/],
    ['7 /', /2: cannot read 7/],
    ['x=1.0.0 /', /2: 1.0.0 is not a number/],
    ['x=1e999 /', /2: 1e999 is not a number/],
    ['x=1;2 /', /2: 1;2 is not a number/],
    ['x=***** /', /2: .* overflowed/],
    ['x=1/2, y=3 /', /2: the \/ in the value of x/],
    ['file = /tmp/a /', /2: the \/ in the value of file/],
    ['k=9007199254740993 /', /2: .* too many digits/],
    ['v(1:2)=1,2,3 /', /2: v is given 3 values for 2 elements/],
    ['m(:,:)=1,2,3,4 /', /2: the shape of m is not known/],
    ['v(0)=1 v=2 /', /2: v starts below 1/],
    ["s(2:3)='ab' /", /2: .* substring/],
    ['v()=1 /', /2: the subscripts/],
    ['v=0*1 /', /2: .* at least 1/],
    ['v=10000001*1 /', /2: the repeat count .* 10,000,000/],
    ['v(10000001)=1 /', /2: the subscript .* 10,000,000/],
    ['v(10000000)=1,2 /', /2: the subscript .* 10,000,000/],
    [`${[...'abcdef'].map((name) => `${name}(9999999)=1`).join()} /`, /2: .* too many values/],
  ])('refuses %j', (body, message) => {
    expect(faultOf(() => valuesIn(`&g\n${body}`))).toMatch(new RegExp(`^in\\.nml:${message.source}`));
  });

  it('reads a deck of 50,000 assignments on one line', () => {
    const numbers = Array.from({ length: 50_000 }, (_none, index) => index + 1);
    expect(valuesIn(`&g ${numbers.map((n) => `v(${n})=${n}`).join()} /`).v).toEqual(numbers);
  });

  it('tells a namelist from other text', () => {
    const texts = ['&g x=1', 'title\n $G ! c\n $END', 'R&D, x=1', '$HOME is set', '$Id: a $', 'a: &x 1', ''];
    expect(texts.map(looksLikeNamelist)).toEqual([true, true, false, false, false, false, false]);
  });
});

describe('writing namelists', () => {
  it('writes each type as Fortran wants it', () => {
    const assignments = [
      { name: 'x', type: 'real', value: [3e-12, 4, 1e21] },
      { name: 'k', type: 'integer', value: [1e6, null, null, 2, null], first: 0 },
      { name: 'm(:,2)', type: 'logical', value: [true, false] },
      { name: 'S(3)', type: 'text', value: "it's" },
      { name: 'none', type: 'real', value: [] },
    ];
    expect(formatNamelist('CASE', assignments, 'dollar').split('\n')).toEqual([
      ' $CASE',
      '  x=3.0E-12, 4.0, 1.0E21,',
      '  k(0:3)=1000000, 2*, 2,',
      '  m(1:2,2)=.TRUE., .FALSE.,',
      "  S(3)='it''s',",
      ' $END',
      '',
    ]);
    expect(valuesIn(formatNamelist('g', assignments)).x[0]).toBe(3e-12);
  });

  it.each([
    ['s', 'text', 'a\nb', /line break/],
    ['k', 'integer', 1.5, /k must be a whole number/],
    ['x', 'real', Infinity, /x must be a finite number/],
    ['x', 'real', '1', /x must be a finite number/],
    ['a b', 'real', 1, /not a Fortran name/],
    ['v(1:2)', 'real', [1, 2, 3], /room for every value/],
  ])('refuses %s as %s %j', (name, type, value, message) => {
    expect(faultOf(() => formatNamelist('g', [{ name, type, value }]))).toMatch(message);
  });

  it('reads back what it wrote, within 72 columns unless one text is longer', () => {
    const assignments = fc.constantFrom(...Object.keys(CELLS)).chain((type) =>
      fc.record({
        name: fc.constantFrom('v', 'T', 'a%b', 'a(2)%b', 'm(:,2)'),
        type: fc.constant(type),
        value: fc
          .tuple(fc.array(fc.option(CELLS[type])), CELLS[type])
          .map(([cells, last]) => [...cells, last]),
        first: fc.integer({ min: -3, max: 1 }),
      }),
    );
    const roundTrip = ({ value, ...named }, style) => {
      const deck = formatNamelist('g', [{ ...named, value }], style);
      const cells = value.map((cell) => cell ?? undefined);
      expect(parseNamelists(deck, 'in.nml')[0].items).toMatchObject([{ ...named, cells }]);
      for (const line of deck.trimEnd().split('\n')) expect(line).toMatch(/^ (.{1,71}|( \S+=)?'.{68,}',)$/);
    };
    fc.assert(fc.property(assignments, fc.constantFrom('ampersand', 'dollar'), roundTrip), {
      seed: SEED,
      numRuns: 500,
    });
  });
});
