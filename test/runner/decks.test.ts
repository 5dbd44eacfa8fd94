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
