import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { looksLikeNamelist, parseNamelists, patchNamelist } from '../../src/formats/fortran/namelist.ts';
import { faultOf, SEED, soupOf, unlessRefused, valuesIn } from './fortran-fixtures.ts';

const integers = (values) =>
  Object.entries(values).map(([name, value]) => ({ name, type: 'integer', value }));
const patch = (deck, values, group?, occurrence?) =>
  patchNamelist(deck, 'in.nml', group, integers(values), occurrence);

describe('patching namelists', () => {
  it.each([
    ['&g k=1,2 m=9 /', { k: [4, 5, 6] }, '&g k=4, 5, 6 m=9 /'],
    ['top\n $G  X = 1 , ! why\n Y=2$\nend', { x: 7 }, 'top\n $G  X = 7 , ! why\n Y=2$\nend'],
    ['&g\n V(1)=1,\n m=9,\n v(2)=2,3,\n/', { v: [4] }, '&g\n V(1)=4,\n m=9,\n/'],
    ['&g V(2:3)=1,2 /', { v: [4] }, '&g V=4 /'],
    ['&g v=1, ! a\n 2, ! b\n m=9 /', { v: [4] }, '&g v=4, ! a\n  ! b\n m=9 /'],
    ['&g v=5*0 /', { 'V(3)': 7 }, '&g v=2*0, 7, 2*0 /'],
    ['&g v=1,2 m=9 /', { v: [] }, '&g  m=9 /'],
    ['&g x=, y= /', { x: 1, y: 2 }, '&g x=1, y=2 /'],
    ['&g m(1:2,1:2)=1,2,3,4 /', { 'm(:,1)': 9 }, '&g m(1:2,1:2)=1*,1*,3,4 ,\n  m(1,1)=9 /'],
    ['&g m(1,1)=1 m(1,2)=2\n/', { m: 9 }, '&g  \n  m=9,\n/'],
    ['&g\n x=1\n &END', { y: 2, 'v(4)': 3 }, '&g\n x=1\n  y=2,\n  v(4)=3,\n &END'],
    [' $g x=1$', { y: 2 }, ' $g x=1,\n  y=2 $'],
    ['&a x=1 /\n&b y=1 /', { Y: 2, x: 3 }, '&a x=3 /\n&b y=2 /'],
  ])('in %j sets %j', (deck, values, patched) => {
    expect(patch(deck, values)).toBe(patched);
  });

  it('keeps a card within its columns', () => {
    const rest = `title='${'a'.repeat(54)}'$`;
    expect(patch(` $g k=1, ${rest}`, { k: 123456 })).toBe(` $g k=123456,\n     ${rest}`);
  });

  const deck = '&a x=1 y=1 /\n&b x=2 z=1 /\n&b z=2 c=(1,2) /';

  it('picks a group by name and occurrence', () => {
    expect(patch(deck, { x: 9 }, 'B')).toBe(deck.replace('x=2', 'x=9'));
    expect(patch(deck, { z: 9 }, 'b', 2)).toBe(deck.replace('z=2', 'z=9'));
    expect(patch(deck, { z: 9, y: 8 }, undefined, 2)).toBe(deck.replace('z=2', 'z=9').replace('y=1', 'y=8'));
  });

  it.each([
    [{ x: 9 }, undefined, undefined, /^in.nml:1: x is in a \(line 1\) and b \(line 2\): say which group/],
    [{ z: 9 }, 'b', undefined, /^in.nml:2: z is in .* say which occurrence/],
    [{ w: 9 }, undefined, undefined, /^in.nml:1: w is not in .* say which group/],
    [{ w: 9 }, 'b', undefined, /^in.nml:2: w is not in .* say which occurrence/],
    [{ x: 9 }, 'c', undefined, /^in.nml:1: there is no group c, only A and B/],
    [{ x: 9 }, 'b', 3, /^in.nml:2: group b comes 2 times/],
    [{ c: 9 }, 'b', 2, /^in.nml:3: c is complex/],
  ])('refuses %j in group %s, occurrence %s', (values, group, occurrence, message) => {
    expect(faultOf(() => patch(deck, values, group, occurrence))).toMatch(message);
  });

  it('refuses a column whose place in a flat list is unknown', () => {
    expect(faultOf(() => patch('&g m=1,2,3,4 /', { 'm(:,2)': 9 }))).toMatch(
      /^in.nml:1: m is given as one list/,
    );
  });

  it('changes only what was asked', () => {
    const list = (item) => fc.array(item, { minLength: 1, maxLength: 5 });
    const gap = fc.constantFrom(',', ' ', ', ', '\n ', ',,', ' ! note\n', ', ! note\n');
    const statement = fc
      .tuple(
        fc.constantFrom('u', 'V', 'v(2)', 'v(1:30:2)', 'w ', 'm(1,2)', 'm(1:2,1:30)', 'm(2,:)'),
        list(fc.tuple(fc.constantFrom('1', '22', '2*3', '2*'), gap)),
      )
      .map(([name, values]) => `${name}=${values.flat().join('')}`);
    const targets = {
      u: ['u'],
      v: ['v'],
      'V(3)': ['v', 2],
      z: ['z'],
      'm(:,2)': ['m(:,2)'],
      'm(2,1)': ['m(:,1)', 1],
    };
    const change = fc.tuple(fc.constantFrom(...Object.keys(targets)), fc.array(fc.option(fc.nat())));
    const given = (text) =>
      Object.entries(valuesIn(text)).flatMap(([name, cells]) =>
        cells.flatMap((cell, index) =>
          cell === undefined ? [] : [[`${name.toLowerCase()} ${index}`, cell]],
        ),
      );
    const check = (statements, changes) => {
      const before = `head\n&g ${statements.join('')}/ tail\n&h u=5 /\n`;
      const expected = new Map(given(before));
      for (const [name, cells] of changes) {
        const [item, offset] = targets[name];
        for (const key of expected.keys()) if (!offset && key.startsWith(`${item} `)) expected.delete(key);
        for (const [index, cell] of cells.entries()) {
          if (cell !== null) expected.set(`${item} ${index + (offset ?? 0)}`, cell);
        }
      }
      const after = patchNamelist(
        before,
        'in.nml',
        'g',
        changes.flatMap(([name, value]) => integers({ [name]: value })),
      );
      expect(new Map(given(after))).toEqual(expected);
      expect(after).toMatch(/^head\n&g .*\/ tail\n&h u=5 \/\n$/s);
      expect(after.match(/! note/g)).toEqual(before.match(/! note/g));
      for (const kept of statements.filter((text) => text.startsWith('w'))) {
        expect(after.replace(/\s/g, '')).toContain(kept.replace(/\s/g, ''));
      }
    };
    fc.assert(fc.property(list(statement), list(change), check), { seed: SEED, numRuns: 1000 });
  });

  it('meets any text with a result or a UserError that gives the line', () => {
    const soup = soupOf([
      ...`\n ,,=/&$!'"():%*-.T12`,
      ' v=',
      ' v(',
      ')=',
      ' x=1',
      '3*',
      '&end',
      '&h ',
      '(1,2)',
    ]);
    for (const body of fc.sample(soup, { seed: SEED, numRuns: 5000 })) {
      const text = `&g v=${body} /`;
      expect(looksLikeNamelist(text)).toBe(true);
      if (!unlessRefused(() => parseNamelists(text, 'in.nml'))) {
        expect(faultOf(() => valuesIn(text))).toMatch(/^in\.nml:\d+: /);
        continue;
      }
      const patched = unlessRefused(() => patch(text, { v: [8, 9] }, 'g', 1));
      if (patched) expect(valuesIn(patched).v, text).toEqual([8, 9]);
    }
  });
});
