import { mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseProcedure } from '../../src/executive/procedures/procedure.ts';
import { runProcedure } from '../../src/executive/procedures/run.ts';
import { cli, open, read, write } from '../support/easie.ts';

let replays = 0;
async function replayed(log) {
  const easie = await open({ home: `replay${replays++}` });
  await runProcedure(parseProcedure(log, 'replayed.LOG'), easie.executive, { tolerance: 0 });
  expect(easie.warnings.filter((warning) => !/stale|hides/.test(warning))).toEqual([]);
  return easie;
}

const everything = async (easie) => (await easie.run('SHOW *')).json;

describe('the log', () => {
  it('continues across starts, spells out units, and keeps failures as remarks', async () => {
    const easie = await open();
    await easie.run('set Box.Length=2', 'C a note');
    await easie.fails('SET box.length = -1');
    await (await open()).run(':ex appl box');
    expect(easie.logged()).toEqual(['SET box.length = 2 m', 'C a note', 'EX APPL BOX']);
    expect(easie.log()).toMatch(/^# Failed: SET box.length = -1/m);
    expect(await easie.says('TY LOG')).not.toContain('#=');
  });

  it('holds a procedure as the commands that it ran', async () => {
    write('home/P.PROC', 'GET JMPL b\nSET box.width = 9\nC LABEL : B\nSET box.length = 3\nEX APPL BOX\n');
    const easie = await open();
    await easie.run('EX PROC P');
    expect(easie.logged()).toEqual(['SET box.length = 3 m', 'EX APPL BOX']);
  });

  it('replays any run of commands, from two terminals and two workspaces, to the same values', async () => {
    const name = fc.constantFrom('A', 'B', 'SPINDLE_WORK', 'DEFAULT');
    const command = fc.oneof(
      {
        weight: 3,
        arbitrary: fc
          .tuple(fc.constantFrom('length', 'width'), fc.integer({ min: 1, max: 9 }))
          .map(([side, size]) => `SET box.${side} = ${size}`),
      },
      {
        weight: 3,
        arbitrary: fc.constantFrom(
          'EX APPL BOX',
          'UNDO',
          'UNDO',
          'REDO',
          'DEL box.length',
          'SHOW box.*',
          'ACT WS MAIN',
          'ACT WS SIDE',
          'CD WS - "x"',
        ),
      },
      {
        weight: 2,
        arbitrary: fc
          .tuple(fc.constantFrom('ACT', 'ACT', 'N', 'RM'), name)
          .map(([verb, a]) => `${verb} CFG ${a}`),
      },
      fc.tuple(fc.constantFrom('CP', 'CN'), name, name).map(([verb, a, b]) => `${verb} CFG ${a} ${b}`),
    );
    const property = fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(1), command), { minLength: 12, maxLength: 25 }),
      async (steps) => {
        const home = `home${replays++}`;
        const terminals = [await open({ home }), await open({ home })];
        await terminals[1].run('N WS SIDE');
        for (const [terminal, line] of steps) {
          terminals[terminal].answers.splice(0, 9, 'Y');
          await terminals[terminal].run(line).catch(() => {});
        }
        const [first] = terminals;
        const expected = await first.run('ACT WS MAIN', 'SHOW box.*').catch(() => undefined);
        const again = await replayed(first.log());
        if (expected) expect((await again.run('SHOW box.*')).json).toEqual(expected.json);
      },
    );
    await fc.assert(property, {
      seed: Number(process.env.SEED ?? 4),
      numRuns: Number(process.env.RUNS ?? 25),
    });
  }, 600_000);

  it('carries the templates of the home, so that it stands alone', async () => {
    write('home/T.TPL', 'variables:\n  t.size: {unit: mm}\n');
    const easie = await open();
    await easie.run('SET t.size = 3');
    expect(await everything(await replayed(easie.log()))).toEqual(await everything(easie));
  });

  it('never overwrites your own work with what it carries', async () => {
    const easie = await open();
    await easie.run(
      'N CFG A',
      'SET box.length = 2',
      'N WS SIDE',
      'SHOW box.length',
      'SET box.length = 3',
      'ACT WS MAIN',
    );
    await easie.run('EX PROC home/SIDE.LOG');
    expect(easie.warnings).toEqual([expect.stringMatching(/SIDE.LOG:\d+: A.CFG is not as it was/)]);
  });
});

describe('easie run --check', () => {
  async function logOfADesign() {
    write('loads.csv', 'x,force\n8,-600\n24,-250\n');
    const easie = await open();
    await easie.run(
      'IMP shaft.loads loads.csv',
      'SET shaft.supports[2].x = 20',
      'EX APPL SHAFT',
      'SHOW shaft.reactions',
    );
    return easie.log();
  }
  const check = (...flags) => cli(['--home', 'fresh', 'run', '--check', 'copy.LOG', ...flags]);

  it('passes on the same results', async () => {
    write('copy.LOG', await logOfADesign());
    expect(await check()).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/Checked 3 commands/) });
  });

  it('names the first difference, unless it is within the tolerance', async () => {
    write('copy.LOG', (await logOfADesign()).replace('.x = 20 in', '.x = 20.00001 in'));
    const { exitCode, stderr } = await check();
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(/^copy.LOG:5: shaft.max_deflection is [\d.e-]+, but the log recorded [\d.e-]+/);
    expect((await check('--tolerance', '1e-4')).exitCode).toBe(0);
  });

  it('says when an imported file has changed, and finds it from another directory', async () => {
    write('copy.LOG', await logOfADesign());
    mkdirSync('away');
    expect((await cli(['run', '--check', resolve('copy.LOG')], { cwd: 'away' })).exitCode).toBe(0);
    write('loads.csv', read('loads.csv').replace('600', '601'));
    expect(await cli(['--home', 'other', 'run', 'copy.LOG'])).toMatchObject({
      exitCode: 0,
      stderr: expect.stringMatching(/copy.LOG:2: loads.csv has changed/),
    });
    expect(await check()).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/loads.csv has changed/),
    });
  });
});

describe('a replay leaves alone what is outside its home', () => {
  it('does not write over an export that was edited, and still rebuilds the values', async () => {
    const easie = await open();
    await easie.run('EXP shaft.loads loads.csv', 'IMP shaft.loads loads.csv');
    write('loads.csv', read('loads.csv').replace('-600', '-900'));
    mkdirSync('out');
    await easie.run('IMP shaft.loads loads.csv', 'EX APPL SHAFT', 'PLOT shaft.curve TO out/a.svg');
    rmSync('out', { recursive: true });
    expect(await everything(await replayed(easie.log()))).toEqual(await everything(easie));
    expect(read('loads.csv')).toContain('-900');
  });

  it('works on a copy of a configuration that was opened by its path, and removes no file', async () => {
    const easie = await open();
    write('team/notes.txt', 'old');
    await easie.run(
      'CP CFG - team/x',
      'ACT CFG team/x',
      'SET box.length = 2',
      'RM FILE team/notes.txt',
      'EX APPL BOX',
    );
    const log = easie.log();
    await easie.run('SET box.length = 3');
    const [before] = [read('team/x.CFG'), write('team/notes.txt', 'new')];
    expect(await (await replayed(log)).value('box.volume')).toBe(2);
    expect([read('team/x.CFG'), read('team/notes.txt')]).toEqual([before, 'new']);
  });
});

it('replays a run whose inputs another terminal changed while it ran', async () => {
  const [runner, other] = [await open(), await open()];
  write('s.csv', `x,force\n${'8,-1\n'.repeat(600)}`);
  await runner.run('IMP shaft.loads s.csv');
  const edited = new Promise((resolve) => {
    runner.executive.frontEnd.progress = (message) =>
      message && resolve(other.run('SET shaft.modulus = 1e7'));
  });
  await Promise.all([runner.run('EX APPL SHAFT'), edited]);
  expect(await runner.says('SHOW shaft.mass')).toContain('(stale)');
  expect(await everything(await replayed(runner.log()))).toEqual(await everything(runner));
});
