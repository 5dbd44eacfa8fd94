import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseNamelists } from '../../src/formats/fortran/namelist.ts';
import { hasSharedData, open, read, SHARED_DATA, write } from '../support/easie.ts';
import { wrap } from '../support/programs.ts';

const INPUTS = {
  'b.title': { type: 'text', default: 'A "case"' },
  'b.span': { unit: 'in', default: '1 ft', as: 'XL' },
  'b.fixed': { type: 'logical', default: false },
  'b.spring': { unit: 'lbf/in', when: 'b.fixed', default: 5 },
  'b.gaps': { type: 'real[]', default: [1, 2.5, 3] },
  'b.loads': {
    columns: { x: 'in', force: { unit: 'lbf', as: 'P' } },
    count: 'N',
    default: [
      [12.5, -300.25],
      [1, 1300.25],
    ],
  },
};

async function deckFrom(...entries) {
  wrap('P', {
    inputs: INPUTS,
    write: entries.map((entry) => ({ file: 'deck', ...entry })),
    command: ['cat', 'deck'],
  });
  const easie = await open();
  return easie.run('EX APPL P').then(
    () => easie.streamed.join('\n'),
    (error) => error.message,
  );
}

async function readFrom(content, outputs, entry) {
  write('home/sample', content);
  wrap('P', { outputs, command: ['cp', 'sample', 'out'], read: [{ file: 'out', ...entry }] });
  const easie = await open();
  const values = async () =>
    Object.values((await easie.run('SHOW o.*')).json.values).map(({ value }) => value);
  return easie.run('EX APPL P').then(values, (error) => error.message);
}

describe('writing', () => {
  it('fills a text deck with fixed fields, loops and options', async () => {
    const text =
      '{{b.title}} {{b.fixed}}\n{{XL:F7.2}}{{b.loads.@count:I3}}\n{{#b.loads}}\n{{@row:I2}}{{x, P:2F7.2}}\n{{/b.loads}}\n{{#b.spring}}\nK {{b.spring}}\n{{/b.spring}}\n{{b.gaps:2F4.1}}\n{{b.loads.x}}';
    expect(await deckFrom({ format: 'text', text })).toBe(
      'A "case" F\n  12.00  2\n 1  12.50-300.25\n 2   1.001300.25\n 1.0 2.5\n 3.0\n12.5 1',
    );
  });

  it.each([
    ['\n{{b.loads.force:F6.2}}', /text:2: b.loads.force: .*F6.2/],
    ['{{b.spam}}', /text:1: .*Did you mean b.span/],
    ['{{b.spring}}', /b.spring has no value here/],
    ['\n\n{{#b.loads}}', /text:3: Unclosed section/],
  ])('refuses the deck %j', async (text, message) => {
    expect(await deckFrom({ format: 'text', text })).toMatch(message);
  });

  it('puts just what is needed in a namelist, under a title', async () => {
    const deck = await deckFrom({ format: 'text', text: 'TITLE\n' }, { format: 'namelist', group: 'G' });
    const items = parseNamelists(deck, 'deck')[0].items.map(({ name, cells }) => [name, cells]);
    expect(deck).toMatch(/^TITLE\n/);
    expect(Object.fromEntries(items)).toEqual({
      title: ['A "case"'],
      XL: [12],
      fixed: [false],
      gaps: [1, 2.5, 3],
      N: [2],
      x: [12.5, 1],
      P: [-300.25, 1300.25],
    });
  });

  it('patches a deck, and leaves the rest as it is', async () => {
    write('home/old', 'CARD 1\n &g gaps=1,2 m=9, ! keep\n xl=3.5 /\nEND\n');
    expect(await deckFrom({ format: 'namelist', patch: 'old', variables: ['b.gaps', 'b.span'] })).toMatch(
      /^CARD 1\n &g gaps=1.0?, ?2.5, ?3.0? m=9, ! keep\n xl=12 \/\nEND$/,
    );
  });

  it('takes inputs that are unset or not needed out of a patched deck', async () => {
    write(
      'home/old',
      '&g on=T,\n k=5,\n opt=1,2 own=3 e=1,2,3 nt=1 x=4 m(1,2)=6 twin=1\n l(1)%a=1 l(1)%b=2 l(1)%z=3 l(2)%a=4 /\n&h k=7 /\n',
    );
    const inputs = {
      'p.on': { type: 'logical', default: false },
      'p.k': { when: 'p.on', default: 9 },
      'p.opt': { type: 'real[]', optional: true },
      'p.e': { as: 'e(2)', optional: true },
      'p.m': { type: 'real[]', optional: true },
      'p.absent': { optional: true },
      'p.t': { columns: { x: {} }, count: 'nt', when: 'p.on' },
      'p.l': { as: 'l', columns: { a: {}, b: { optional: true } }, default: [[8, null]] },
      'p.one': { as: 'twin', default: 2 },
      'p.two': { as: 'twin', when: 'p.on' },
    };
    const entry = { file: 'deck', format: 'namelist', patch: 'old', group: 'g' };
    wrap('P', { inputs, write: [entry], command: ['cat', 'deck'] });
    const easie = await open();
    await easie.run('EX APPL P');
    const groups = parseNamelists(easie.streamed.join('\n'), 'deck');
    expect(
      groups.map(({ items }) => Object.fromEntries(items.map(({ name, cells }) => [name, cells]))),
    ).toEqual([
      { on: [false], own: [3], e: [1, undefined, 3], twin: [2], 'l(1)%a': [8], 'l(1)%z': [3] },
      { k: [7] },
    ]);
  });

  it('writes CSV and JSON', async () => {
    expect(await deckFrom({ format: 'csv', variables: ['b.loads'] })).toBe('x,P\n12.5,-300.25\n1,1300.25');
    expect(JSON.parse(await deckFrom({ format: 'json' }))).toMatchObject({
      XL: 12,
      gaps: [1, 2.5, 3],
      loads: [{ x: 12.5, P: -300.25 }, { x: 1 }],
    });
  });
});

describe('reading a listing', () => {
  const LISTING =
    ' CASE 1\n CL = 0.1  CD = 2.5D+03\n CASE 2\n CL = 0.2  CD = 2.5-120\n NAME: left wing \n   X      F\n\n  12.50-300.25\n  12.501300.25\n END\n I A B\n 1 2. 3.\n 2 4. 5.\n\n  1.50******  2.25\n';
  const TABLE = { columns: { x: {}, f: {} } };
  const listed = (variable, locator) =>
    readFrom(LISTING, { 'o.v': variable }, { format: 'listing', values: { 'o.v': locator } });
  const CARDS = [
    { x: 12.5, f: -300.25 },
    { x: 12.5, f: 1300.25 },
  ];

  it.each([
    [{}, { after: 'CD', occurrence: 'first' }, 2500],
    [{}, { after: ['CASE 2', 'CD ='] }, 2.5e-120],
    [{}, { regex: 'CL\\s*=\\s*(\\S+)', occurrence: 'last' }, 0.2],
    [{}, { after: 'CASE 1', line: 1, field: 3 }, 0.1],
    [{}, { after: ' X ', line: 2, columns: '8-14' }, -300.25],
    [{ type: 'text' }, { after: 'NAME' }, 'left wing'],
    [{ type: 'real[]' }, { regex: 'CL = (\\S+)' }, [0.1, 0.2]],
    [{ optional: true }, { after: 'CM =' }, null],
    [TABLE, { after: ' X ', until: 'END', format: '2F7.2' }, CARDS],
    [TABLE, { after: ' X ', rows: 2, columns: { x: '1-7', f: '8-14' } }, CARDS],
    [
      TABLE,
      { after: 'I A B', columns: { x: 2, f: 3 } },
      [
        { x: 2, f: 3 },
        { x: 4, f: 5 },
      ],
    ],
  ])('finds %j at %j', async (variable, locator, expected) => {
    expect(await listed(variable, locator)).toEqual([expected]);
  });

  it.each([
    [{}, { after: 'CL =' }, /differently on lines 2 and 4/],
    [{}, { after: 'CM =' }, /out has no "CM =", where o.v should be/],
    [{}, { after: ' X ', line: 2 }, /out:8: o.v is "12.50-300.25", which is not a number/],
    [{ type: 'real[]' }, { line: 15, format: '3F6.2' }, /out:15: .*overflow/],
    [TABLE, { after: 'I A B', until: 'TOTAL' }, /ends before "TOTAL"/],
  ])('refuses %j at %j', async (variable, locator, message) => {
    expect(await listed(variable, locator)).toMatch(message);
  });
});

describe('reading a listing of several cases', () => {
  const CASES =
    ' CASE 10\n CD = 0.10\n CASE 1\n XCD = 7 CD = 0.01\n T\n 1\n CASE 2\n not converged\n CASE  3\n CD = 0.03\n T\n 3\n END\n RES = 5   RES = 6\n RUN A\n V = 1\n RUN B\n V = 2\n RUN A\n V = 3\n PT 1 W = 1 PT 2 W = 2\n';
  const listed = (locator, variable = {}) =>
    readFrom(CASES, { 'o.v': variable }, { format: 'listing', values: { 'o.v': locator } });

  it.each([
    [{ after: ['CASE 1', 'CD ='] }, 0.01],
    [{ after: ['CASE 1', 'CD ='], occurrence: 'last' }, 0.01],
    [{ after: 'CASE 10', regex: 'CD = (\\S+)' }, 0.1],
    [{ after: 'RES =', occurrence: 'last' }, 6],
    [{ regex: 'RES = (\\S+)', occurrence: 2 }, 6],
    [{ after: ['RUN B', 'V ='] }, 2],
    [{ after: ['PT 2', 'W ='] }, 2],
  ])('finds %j', async (locator, expected) => {
    expect(await listed(locator)).toEqual([expected]);
  });

  it.each([
    [{ after: ['CASE 2', 'CD ='] }, /has no "CASE 2" and then "CD ="/],
    [{ after: 'RES =' }, /differently on line 14\./],
    [{ after: ['CASE  3', 'RES ='] }, /differently on line 14\./],
    [{ after: ['RUN A', 'V ='] }, /differently on lines 16 and 20/],
    [{ after: ['CASE 1', 'T'], line: 6 }, /section ends before/],
  ])('refuses %j', async (locator, message) => {
    expect(await listed(locator)).toMatch(message);
  });

  it.each([
    ['CASE 2', [[1]]],
    ['END', expect.stringMatching(/section ends before "END"/)],
  ])('keeps a list until %s within its section', async (until, expected) => {
    expect(await listed({ after: ['CASE 1', 'T'], until }, { type: 'real[]' })).toEqual(expected);
  });
});

describe('reading other formats', () => {
  it('takes CSV by its header, and JSON by its keys', async () => {
    const table = { 'o.t': { columns: { x: { unit: 'mm', as: 'POS' } } } };
    expect(await readFrom('other,pos\n9,1\n9,2\n', table, { format: 'csv' })).toEqual([
      [{ x: 0.001 }, { x: 0.002 }],
    ]);
    expect(
      await readFrom(
        '{"t": [{"pos": 1, "z": 0}], "a": {"b": 4}}',
        { ...table, 'o.s': { as: 'a.b' } },
        { format: 'json' },
      ),
    ).toEqual([[{ x: 0.001 }], 4]);
  });

  it("trims Fortran's unused elements by a count, and refuses a name that two groups have", async () => {
    expect(
      await readFrom(
        '&o n=2, v=1,2,98*0, s="ab   " /',
        { 'o.v': { type: 'real[]', count: 'n' }, 'o.s': { type: 'text' } },
        { format: 'namelist' },
      ),
    ).toEqual([[1, 2], 'ab']);
    expect(await readFrom('&a v=1 /\n&b v=2 /', { 'o.v': {} }, { format: 'namelist' })).toMatch(
      /out:2: v is in both a and b/,
    );
  });

  it("never keeps the tail of an earlier run's list", async () => {
    const outputs = { 'o.v': { type: 'real[]' } };
    expect(await readFrom('&o v=1,2,3 /', outputs, { format: 'namelist' })).toEqual([[1, 2, 3]]);
    expect(await readFrom('&o v(1)=9 /', outputs, { format: 'namelist' })).toEqual([[9]]);
  });

  it('keeps a file that is a result', async () => {
    const [path] = await readFrom('mesh', { 'o.f': { type: 'file' } }, { format: 'file' });
    expect([read(path), path.includes('/runs/')]).toEqual(['mesh', false]);
  });
});

describe('IMP and EXP of namelists', () => {
  it('change only what the deck gives, and say what they pass over', async () => {
    write(
      'home/G.TPL',
      'variables:\n  g.a: {type: "integer[]"}\n  g.v: {type: "real[]", default: [1, 1, 1]}\n  g.x: {default: 4}\n  g.y: {unit: in}\n',
    );
    write('deck.dat', '&g a=2*7,8,9 v(2)=5,6,7 x=, y=2 other=1 /');
    const easie = await open();
    await easie.run('IMP TPL G deck.dat');
    expect(await easie.says('SHOW g.*')).toBe('g.a = 7, 7, 8, 9\ng.v = 1, 5, 6, 7\ng.x = 4\ng.y = 2 in');
    expect(easie.warnings).toEqual(['G has no variable for other in deck.dat.']);
    await easie.run('SET g.a = 4, 5', 'EXP TPL G deck.dat PATCH');
    expect(read('deck.dat')).toMatch(/^&g a=4, ?5 .*other=1 \/$/s);
  });

  const LISTS = `variables:
  q.v: {type: "real[]", default: [1, 2, 3, 4, 5]}
  q.c: {type: "real[]", as: c(0), default: [1, 2, 3]}
  q.t: {columns: {xx: {}, ff: {}}, default: [[1, 2], [3, 4], [5, 6]]}
  q.l: {as: l, columns: {x: {}}, default: [[1], [2]]}
`;

  it.each([
    ['v(1)=9', 'q.v', [9, 2, 3, 4, 5]],
    ['v(1:2)=8,9', 'q.v', [8, 9, 3, 4, 5]],
    ['v=8,9', 'q.v', [8, 9]],
    ['c(0)=9', 'q.c', [9, 2, 3]],
    ['c(1)=9', 'q.c', [1, 9, 3]],
    ['c=8,9', 'q.c', [8, 9]],
    ['xx(1)=7 ff(1)=8', 'q.t.ff', [8, 4, 6]],
    ['l(1)%x=7', 'q.l.x', [7, 2]],
  ])('leave the elements that %s does not speak of', async (items, name, expected) => {
    write('home/Q.TPL', LISTS);
    write('q.nml', `&g ${items} /`);
    const easie = await open();
    await easie.run('IMP TPL Q q.nml');
    expect(await easie.value(name)).toEqual(expected);
  });

  it.each(['v(0)=9', 'c(-1)=9', 'xx(0)=1 ff(0)=1', 'l(0)%x=1'])('refuse to renumber %s', async (items) => {
    write('home/Q.TPL', LISTS);
    write('q.nml', `&g ${items} /`);
    expect(await (await open()).fails('IMP TPL Q q.nml')).toMatch(/q.nml:1: .* is outside q\./);
  });

  it('move a template with several tables there and back', async () => {
    const easie = await open();
    const before = (await easie.run('EXP TPL SHAFTIN s.nml', 'PRVU SHAFTIN')).json;
    await easie.run(
      'SET shaft.loads[3] = 1, 2, 3',
      'SET shaft.sections[1].bore = 1',
      'IMP TPL SHAFTIN s.nml',
    );
    expect((await easie.run('PRVU SHAFTIN')).json).toEqual(before);
  });
});

describe("WRAP's guesses", () => {
  it('are careful, and are named with what is left out', async () => {
    write(
      'p.nml',
      '&g\n mach = 2 ! Mach number (M)\n n = 3 ! number of points (N)\n p = 4 ! load (N)\n l(1)%x=1\n a(1)=1., a(2)=2., a(4)=4.\n c(0)=7\n m(2,3)=6\n/\n',
    );
    write('p.out', ' CL = 0.5   CD = 0.02, CM = -0.1\n wing CD = 0.01 in  R = 1 R = 2\n state = good\n');
    const easie = await open();
    const notes = (await easie.says(`WRAP P p.nml OUTPUT p.out RUN cp ${process.cwd()}/p.out .`)).replace(
      /\s+/g,
      ' ',
    );
    expect(notes).toContain('Guessed to be integers: n.');
    expect(notes).toContain('Units guessed from comments: p (N).');
    expect(notes).toMatch(/not taken for units: .*n \(N\)\./);
    expect(notes).toContain('a (has gaps), c (starts at 0), m(:,3) (has gaps).');
    expect(notes).toContain('the last is read: R. In the output, but not read: state.');
    expect(read('home/PIN.TPL').match(/unit:/g)).toHaveLength(1);
    await easie.run('SET p.mach = 2.5', 'SET p.l_1_x = 1.5', 'EX APPL P');
    const values = [];
    for (const name of ['cl', 'cd', 'cm', 'wing_cd', 'r']) values.push(await easie.value(`p.${name}`));
    expect(values).toEqual([0.5, 0.02, -0.1, 0.01, 2]);
  });
});

describe.skipIf(!hasSharedData)('WRAP', () => {
  const folder = `${SHARED_DATA}/namelists`;
  const decks = hasSharedData ? readdirSync(folder).filter((file) => /\.(nml|inp)$/.test(file)) : [];
  const contentsOf = (text) =>
    parseNamelists(text, 'deck').map(({ items }) =>
      items.map(({ name, cells }) => [name.toLowerCase(), cells]).sort(),
    );

  it.each(decks)('drafts a wrapper that writes %s as it was', async (deck) => {
    const easie = await open();
    await easie.run(`WRAP W ${folder}/${deck} RUN cat`, 'EX APPL W');
    const [run] = readdirSync('home/runs/W');
    expect(contentsOf(read(`home/runs/W/${run}/stdout`))).toEqual(contentsOf(read(`${folder}/${deck}`)));
  });

  it('makes a table of a repeated group, and finds the results in a listing', async () => {
    const easie = await open();
    await easie.run(
      `WRAP MAC ${folder}/getmac_b2.nml OUTPUT ${folder}/getmac_b2.out RUN cp ${folder}/getmac_b2.out .`,
      'EX APPL MAC',
    );
    expect([await easie.value('mac.chord.c'), await easie.value('mac.length_of_mac')]).toEqual([
      [1300, 500, 500, 0],
      759.2748,
    ]);
  });
});
