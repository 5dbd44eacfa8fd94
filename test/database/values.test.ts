import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildTemplate } from '../../src/database/templates/declaration.ts';
import { parseValue } from '../../src/database/values/parse.ts';
import { valueText } from '../../src/database/values/text.ts';
import { INCH, open, read, write } from '../support/easie.ts';

const KINDS = `description: One of each
variables:
  k.length: {unit: in, min: 0, max: 1 ft, default: 2}
  k.count: {type: integer, min: 1}
  k.flag: {type: logical}
  k.note: {type: text}
  k.ends: {type: text, choices: [pinned, sprung], default: pinned}
  k.spans: {type: real[], unit: m}
  k.parts:
    type: table
    columns: {name: text, mass: kg, count: {type: integer, default: 1}}
`;

async function withKinds() {
  write('home/KINDS.TPL', KINDS);
  return open();
}

describe('SET', () => {
  it('takes every type', async () => {
    const easie = await withKinds();
    await easie.run(
      'set K.COUNT=3',
      'SET k.flag = true',
      'SET k.note = "a, \\"b\\"\\nc"',
      'SET k.ends = SPRUNG',
      'SET k.spans = 1, 2, 3 mm',
    );
    const { values } = (await easie.run('SHOW k.*')).json;
    expect(values).toEqual({
      'k.length': { value: 2 * INCH, unit: 'm' },
      'k.count': { value: 3, unit: '' },
      'k.flag': { value: true, unit: '' },
      'k.note': { value: 'a, "b"\nc', unit: '' },
      'k.ends': { value: 'sprung', unit: '' },
      'k.spans': { value: [0.001, 0.002, 0.003], unit: 'm' },
      'k.parts': { value: null, unit: { name: '', mass: 'kg', count: '' } },
    });
  });

  it('keeps a value in the unit that it was given in', async () => {
    const easie = await open();
    await easie.run('SET box.length = 1.5 in', 'SET shaft.loads[2].force = -4 kN');
    expect(await easie.says('SHOW box.length')).toBe('box.length = 1.5 in');
    expect(read('home/SPINDLE_WORK.CFG')).toContain('{"value":-4,"unit":"kN"}');
    expect(await easie.value('shaft.loads[2].force')).toBe(-4000);
  });

  it.each([
    ['SET k.lenght = 2', 'No variable k.lenght. Did you mean k.length?'],
    ['SET k.length = 13', 'k.length = 13 in: it must be at most 1 ft.'],
    ['SET k.length = -1 mm', 'k.length = -1 mm: it must be at least 0 in.'],
    ['SET k.length = 3 kg', 'k.length = 3 kg: it is a length (such as in), but kg is a mass.'],
    ['SET k.length = 3 inchs', /Unknown unit inchs. Did you mean inch/],
    ['SET k.length = long', /k.length = long: it must be a finite number/],
    ['SET k.length = 1,5', /takes one number/],
    ['SET k.length = 1 1/2 in', /1 1\/2 in/],
    ['SET k.length = 1e999', /finite number/],
    ['SET k.length =', /k.length is empty/],
    ['SET k.count = 2.5', 'k.count = 2.5: it must be a whole number.'],
    ['SET k.flag = perhaps', /must be true or false/],
    ['SET k.ends = sprang', 'k.ends = "sprang": it must be pinned or sprung. Did you mean sprung?'],
    ['SET k.note = "open', /quotes/],
    ['SET k.spans = 1,, 3', /k.spans\[2\] is empty/],
    ['SET shaft.loads[4].x = 1', 'shaft.loads has no row 4. It has 2 rows, counted from 1; [3] adds one.'],
    ['SET shaft.loads[0].x = 1', /no row 0/],
    ['SET shaft.loads[1].forse = 1', 'shaft.loads has no column forse. Did you mean force?'],
    ['SET shaft.loads.x = 1', /whole column/],
    ['SET k.length[1] = 1', /not a table or an array/],
  ])('refuses %s and changes nothing', async (command, message) => {
    const easie = await withKinds();
    const before = read('home/SPINDLE_WORK.CFG');
    const error = await easie.fails(command);
    if (typeof message === 'string') expect(error).toBe(message);
    else expect(error).toMatch(message);
    expect(read('home/SPINDLE_WORK.CFG')).toBe(before);
  });

  it('accepts a value that is exactly on a limit in another unit', async () => {
    const easie = await withKinds();
    expect(await easie.says('SET k.length = 304.8 mm')).toBe('k.length = 304.8 mm');
  });

  it('appends, inserts and deletes rows, and finds them by name', async () => {
    const easie = await withKinds();
    await easie.run(
      'SET k.parts[1].name = hub',
      'SET k.parts[HUB].mass = 500 g',
      'SET k.parts[2] = "left rim", 2, 4',
    );
    await easie.run('INS k.parts[1] = nut, 0.1', 'SET k.parts["left rim"].mass = 3');
    expect(await easie.value('k.parts')).toEqual([
      { name: 'nut', mass: 0.1, count: 1 },
      { name: 'hub', mass: 0.5, count: 1 },
      { name: 'left rim', mass: 3, count: 4 },
    ]);
    await easie.run('DEL k.parts[hub]', 'DEL k.parts[2].count');
    expect(await easie.value('k.parts.count')).toEqual([1, 1]);
    expect(await easie.fails('SET k.parts[nuts].mass = 1')).toMatch(/Did you mean nut\?/);
  });

  it('edits an array by item, and unsets a variable', async () => {
    const easie = await withKinds();
    await easie.run(
      'SET k.spans = 1 m, 2 ft',
      'SET k.spans[3] = 5',
      'DEL k.spans[1]',
      'SET k.length = 3',
      'DEL k.length',
    );
    expect(await easie.value('k.spans')).toEqual([0.6096, 5]);
    expect(await easie.value('k.length')).toBe(2 * INCH);
  });

  it('reads back any value from the text that the log has for it', () => {
    const { variables } = buildTemplate('T', {
      variables: { t: { columns: { a: 'm', b: 'text', c: 'logical' } } },
    });
    const [table] = variables;
    const length = fc.record(
      {
        value: fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
        unit: fc.constantFrom('in', 'km'),
      },
      { noNullPrototype: true },
    );
    const row = fc.tuple(
      fc.option(length),
      fc.option(fc.string({ unit: 'binary' })),
      fc.option(fc.boolean()),
    );
    const property = fc.property(fc.array(row, { maxLength: 4 }), (rows) => {
      const text = valueText({ shape: 'table', columns: table.columns, rows });
      expect(text).not.toMatch(/[\n\r]/);
      expect(valueText(parseValue(text, table))).toBe(text);
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});

describe('SHOW and UNITS', () => {
  it('converts with IN whatever can be, and refuses a unit that fits nothing', async () => {
    const easie = await open();
    expect(await easie.says('SHOW shaft.loads IN mm')).toMatch(/x \[mm\] +force \[lbf\]\n +1 +203.2 +-600/);
    expect(await easie.fails('SHOW shaft.modulus IN mm')).toMatch(/pressure or stress.*mm is a length/);
  });

  it('changes what is shown but not what a bare number means', async () => {
    const easie = await open();
    expect(await easie.says('UNITS SI', 'SET shaft.supports[1].x = 1')).toBe(
      'shaft.supports[1].x = 1 in (25.4 mm)',
    );
    expect(await (await open()).says('SHOW shaft.modulus')).toBe('shaft.modulus = 206842.72 MPa');
  });
});

describe('templates', () => {
  it.each([
    ['variables:\n  a.b: {unit: m}\n  a.c: {unti: m}\n', /BAD.TPL:3: Unknown key unti. Did you mean unit\?/],
    ['description: x\nvariabels: {}\n', /BAD.TPL:2: Unknown key variabels/],
    [
      'variables:\n  a.t:\n    columns:\n      x: {unit: m}\n      y: {mim: 0}\n',
      /BAD.TPL:5: Unknown key mim/,
    ],
    ['variables:\n  a.b: {unit: furlongs}\n', /BAD.TPL:2: Unknown unit furlongs/],
    ['variables:\n  a.b: {type: float}\n', /BAD.TPL:2: .*unknown type float/],
    ['variables:\n  a.b: {min: 0, default: -1}\n', /BAD.TPL:2: In the default: a.b = -1/],
    ['variables:\n  a.b: {optional: 3}\n', /BAD.TPL:2: optional must be true or false/],
    ['variables:\n  a.b: {unit: m\n', /BAD.TPL:\d: /],
  ])('names the line of a fault in %j, and leaves the others working', async (text, message) => {
    write('home/BAD.TPL', text);
    const easie = await open();
    expect(await easie.fails('ACT TPL BAD')).toMatch(message);
    expect(await easie.fails('SHOW a.b')).toMatch(message);
    expect(await easie.value('box.length')).toBe(1);
    expect(easie.warnings).toHaveLength(1);
  });

  it('shares a variable between templates, each in its own unit and with its own limits', async () => {
    write('home/MINE.TPL', 'variables:\n  box.length: {unit: mm, max: 5000}\n');
    const easie = await open();
    await easie.run('SET box.length = 2');
    expect(await easie.value('box.length')).toBe(0.002);
    await easie.run('ACT TPL BOXIN', 'SET box.length = 2');
    expect(await easie.value('box.length')).toBe(2);
    expect(await easie.fails('SET box.length = 6')).toMatch(/at most 5000 mm.*MINE/);
  });
});
