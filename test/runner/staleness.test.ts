import { appendFileSync, utimesSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectNear, open, read, write } from '../support/easie.ts';
import { formula, wrap } from '../support/programs.ts';

const states = async (easie) => (await easie.run('STAT')).json.programs;
const ran = async (easie, ...lines) => (await easie.run(...lines)).json.ran;

function chain() {
  formula('A', 'c.a', 'x * x', { 'c.x': { default: 3 } });
  formula('B', 'c.b', 'a + k', { 'c.a': {}, 'c.k': { default: 1 } });
  formula('C', 'c.c', '2 * b', { 'c.b': {} });
  return open();
}

describe('UPD and STAT', () => {
  it('run just what is needed, in order, and stop where an output is unchanged', async () => {
    const easie = await chain();
    expect(await ran(easie, 'UPD')).toEqual([]);
    expect(await ran(easie, 'UPD c.b')).toEqual(['A', 'B']);
    expect(await ran(easie, 'SET c.k = 2', 'UPD')).toEqual(['B']);
    expect(await ran(easie, 'UPD C')).toEqual(['C']);
    await easie.run('SET c.x = -3');
    expect(await states(easie)).toEqual({ A: 'stale', B: 'stale', C: 'stale' });
    expect(await easie.says('STAT')).toMatch(/^A +stale +c.x has changed.*\n`-> B .*c.a from A\n {4}`-> C/m);
    expect(await ran(easie, 'UPD')).toEqual(['A']);
    expect([await states(easie), await easie.value('c.c')]).toEqual([
      { A: 'fresh', B: 'fresh', C: 'fresh' },
      22,
    ]);
    await easie.run('SET c.x = 5', 'SET c.x = -3');
    expect(await ran(easie, 'UPD')).toEqual([]);
  });

  it('follow an optional output that was left unset', async () => {
    wrap('A', {
      inputs: { 'c.x': { default: 1 } },
      outputs: { 'c.fine': { optional: true } },
      command: ['awk', '-v', 'x={{c.x}}', 'BEGIN { if (x > 5) print "fine = 100" }'],
      read: [{ file: 'stdout', format: 'listing', values: { 'c.fine': { after: 'fine' } } }],
    });
    formula('B', 'c.b', 'fine', { 'c.fine': { default: 0 } });
    const easie = await open();
    await easie.run('UPD c.b', 'SET c.x = 9');
    expect(await easie.says('SHOW c.b')).toMatch(/stale/);
    expect(await ran(easie, 'UPD')).toEqual(['A', 'B']);
    expect(await easie.value('c.b')).toBe(100);
  });

  it('refresh a value once another program is picked for it', async () => {
    formula('A2', 'c.a', '100', { 'c.x': { default: 3 } });
    const easie = await chain();
    await easie.run('USE A FOR c.a', 'UPD c.b', 'USE A2 FOR c.a');
    expect(await easie.says('SHOW c.b')).toMatch(/stale/);
    expect(await ran(easie, 'UPD')).toEqual(['A2', 'B']);
    expect(await easie.says('SHOW c.a c.b')).not.toMatch(/stale/);
    expect(await easie.value('c.b')).toBe(101);
  });

  it('iterate on when a smaller tolerance is asked for', async () => {
    const easie = await open();
    await easie.run('UPD sellar.y2 TOL 0.5');
    expect(await ran(easie, 'UPD sellar.y2 TOL 0.6')).toEqual([]);
    await easie.run('UPD sellar.y2');
    expect(await easie.value('sellar.y1')).toBeCloseTo(25.5883, 4);
    expect(await ran(easie, 'UPD sellar.y2')).toEqual([]);
  });

  it('store a whole update as one step, or none of it', async () => {
    const easie = await chain();
    write('home/COUT.TPL', 'variables:\n  c.c: {max: 30}\n');
    await easie.run('UPD C', 'SET c.x = 9');
    const before = read('home/SPINDLE_WORK.CFG');
    expect(await easie.fails('UPD')).toMatch(/C failed/);
    expect(read('home/SPINDLE_WORK.CFG')).toBe(before);
    await easie.run('UNDO', 'UNDO');
    expect(await states(easie)).toEqual({});
  });

  it('compute again a result that was set by hand', async () => {
    const easie = await chain();
    expect(await ran(easie, 'UPD C', 'SET c.a = 0', 'UPD')).toEqual(['A']);
    expect(await easie.value('c.a')).toBe(9);
  });

  it.each(['P.APPL', 'PIN.TPL', 'POUT.TPL', 'P.sh', 'data', 'deck.txt', 'given'])(
    'notice a change to %s, but not a mere touch',
    async (file) => {
      for (const name of ['data', 'deck.txt', 'given']) write(`home/${name}`, 'x\n');
      wrap('P', {
        inputs: { 'p.f': { type: 'file' } },
        outputs: { 'p.y': {} },
        script: 'echo 1\n',
        files: ['data'],
        write: [{ file: 'deck', format: 'text', template: 'deck.txt' }],
        read: [{ file: 'stdout', format: 'listing', values: { 'p.y': {} } }],
      });
      const easie = await open();
      await easie.run('SET p.f = home/given', 'EX APPL P');
      const original = read(`home/${file}`);
      utimesSync(`home/${file}`, 5, 5);
      expect(await states(easie)).toEqual({ P: 'fresh' });
      appendFileSync(`home/${file}`, '# changed\n');
      expect(await easie.says('SHOW p.y')).toMatch(
        new RegExp(`\\(stale\\)\nStale: .*${file.replace('.TPL', '')} has changed`),
      );
      write(`home/${file}`, original);
      expect(await states(easie)).toEqual({ P: 'fresh' });
    },
  );

  it('report two programs that give one variable, and keep the pick', async () => {
    formula('A2', 'c.a', 'x * 100', { 'c.x': {} });
    const easie = await chain();
    expect(await easie.fails('UPD B')).toBe('A and A2 each give c.a. Pick one, as in: USE A FOR c.a');
    await easie.run('STAT');
    expect(easie.warnings).toEqual([expect.stringMatching(/each give c.a/)]);
    easie.answers.push('A2');
    expect(await ran(easie, 'UPD B')).toEqual(['A2', 'B']);
    expect(easie.logged()).toContain('USE A2 FOR c.a');
    await easie.run('EX APPL A');
    expect([await easie.value('c.a'), await ran(easie, 'UPD')]).toEqual([300, []]);
    expect(await ran(easie, 'USE A', 'UPD')).toEqual(['A', 'B']);
  });
});

describe('programs that feed each other', () => {
  function pair(first, second, digits) {
    formula('F', 'q.u', first, { 'q.v': { default: 1 } }, digits);
    formula('G', 'q.v', second, { 'q.u': {} }, digits);
    return open();
  }

  it("converge on Sellar's problem, and are then fresh", async () => {
    const easie = await open();
    expect(await easie.says('UPD sellar.y2')).toMatch(
      /SELLAR1 and SELLAR2 converged in \d iterations; residual/,
    );
    expect([await easie.value('sellar.y1'), await easie.value('sellar.y2')].map((y) => y.toFixed(5))).toEqual(
      ['25.58830', '12.05849'],
    );
    expect(await ran(easie, 'UPD')).toEqual([]);
    expect(await ran(easie, 'SET sellar.x = 2', 'UPD')).toEqual(['SELLAR1', 'SELLAR2']);
  });

  it.each([
    ['slowly', '0.98 * v + 1', 'u', 50],
    ['after overshooting', '10 - 3 * v', 'u', 2.5],
    ['nonlinearly', 'cos(v)', 'u', 0.7390851332151607],
  ])('converge where plain iteration would go %s', async (_, first, second, solution) => {
    const easie = await pair(first, second);
    expect((await easie.run('UPD F')).json.coupled[0].iterations).toBeLessThan(12);
    expectNear(await easie.value('q.u'), solution, 1e-9);
  });

  it('converge on zero, and with results printed to five digits', async () => {
    const easie = await pair('v / 2', 'sin(u)');
    await easie.run('UPD F');
    expect(Math.abs(await easie.value('q.u'))).toBeLessThan(1e-12);
    await (await pair('cos(v)', 'u', 5)).run('UPD F');
    expectNear(await easie.value('q.u'), 0.739085, 2e-5);
  });

  it.each([
    ['2 * v + 1', 'u'],
    ['v + 1', 'u'],
    ['v * v + 1', 'u'],
  ])('commit nothing when u = %s runs away', async (first, second) => {
    const easie = await pair(first, second);
    expect(await easie.fails('UPD q.u')).toMatch(/do not converge|In pass \d+ of F and G/);
    expect([await states(easie), await easie.value('q.u')]).toEqual([{}, null]);
  });

  it('ask for a starting value if there is none', async () => {
    formula('F', 'q.u', 'v', { 'q.v': {} });
    formula('G', 'q.v', 'u', { 'q.u': {} });
    expect(await (await open()).fails('UPD F')).toBe(
      'F and G feed each other. SET a starting value for q.v or q.u.',
    );
  });
});

describe('WHY and DIFF', () => {
  it('trace a result to the inputs of its time, and to who set them', async () => {
    const easie = await chain();
    write('k.json', '5');
    const lines = (
      await easie.says('SET c.x = 2', 'IMP c.k k.json', 'UPD C', 'SET c.x = 7', 'WHY c.c')
    ).split('\n');
    expect(lines).toEqual(
      [
        /^c.c = 18: from C, run by \w+ at \d{4}-.* in .*runs\/C/,
        /^ {2}c.b = 9: from B/,
        /^ {4}c.a = 4: from A/,
        /^ {6}c.x = 2: set by \w+ at /,
        /^ {4}c.k = 5: imported from .*k.json/,
        /^Stale: c.x/,
      ].map((line) => expect.stringMatching(line)),
    );
    expect(await easie.says('WHY box.width')).toBe('box.width = 1 m: the default of BOXIN');
  });

  it('compare quantities, cell by cell', async () => {
    const easie = await open();
    expect(
      await easie.says('SET shaft.deflection_limit = 1.5 mil', 'SET box.width = 1', 'DIFF - SPINDLE'),
    ).toMatch(/hold the same values/);
    await easie.run('SET shaft.supports[2].x = 0.5 m', 'SET shaft.loads[3] = 1, 2');
    expect(await easie.says('DIFF - SPINDLE')).toMatch(
      /\[3\] +1 in, 2 lbf +no row[\s\S]*\[2\].x +0.5 m +19 in/,
    );
    expect(Object.keys((await easie.run('DIFF - SPINDLE')).json.differences)).toEqual([
      'shaft.loads',
      'shaft.supports',
    ]);
  });
});
