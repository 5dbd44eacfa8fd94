import { existsSync, readdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { cli, commands, expectNear, INCH, open, read, write } from '../support/easie.ts';
import { formula, scripted } from '../support/programs.ts';

const column = async (easie, study, name) => (await easie.value(`study.${study}`)).map((row) => row[name]);

describe('SWEEP', () => {
  it('runs a full factorial in order, and leaves the design alone', async () => {
    const easie = await open();
    await easie.run('CP CFG DEFAULT B', 'ACT CFG B', 'EX APPL BOX');
    const before = await easie.says('SHOW box.length box.width box.volume');
    const height = await easie.value('box.height');
    await easie.run('SWEEP s box.length=1m:3m:3 box.width=10in,2m KEEP box.volume');
    const rows = await easie.value('study.s');
    expect(rows.map((row) => [row['box.length'], row['box.width']])).toEqual(
      [1, 2, 3].flatMap((length) => [
        [length, 0.254],
        [length, 2],
      ]),
    );
    for (const row of rows) expectNear(row['box.volume'], row['box.length'] * row['box.width'] * height);
    expect(await easie.says('SHOW box.length box.width box.volume')).toBe(before);
  });

  it('gives each case what SET and EX give', async () => {
    const easie = await open();
    const inches = fc.integer({ min: 110, max: 300 }).map((hundredths) => hundredths / 100);
    for (const diameters of fc.sample(fc.array(inches, { minLength: 4, maxLength: 4 }), {
      seed: 5,
      numRuns: 2,
    })) {
      await easie.run(
        `SWEEP s shaft.sections[2].diameter=${diameters.map((d) => `${d}in`)} KEEP shaft.max_stress shaft.reactions[2].force`,
      );
      const rows = await easie.value('study.s');
      for (const [index, diameter] of diameters.entries()) {
        await easie.run(`SET shaft.sections[2].diameter = ${diameter} in`, 'EX APPL SHAFT');
        expectNear(rows[index]['shaft.max_stress'], await easie.value('shaft.max_stress'));
        expectNear(rows[index]['shaft.reactions[2].force'], await easie.value('shaft.reactions[2].force'));
      }
    }
  });

  it('puts one Latin hypercube case in each stratum, the same for the same seed', async () => {
    const easie = await open();
    const sample = async (seed) => {
      await easie.run(`SWEEP s box.length=1m:2m box.width=3m:4m LHS 20 SEED ${seed} KEEP box.volume`);
      return [await column(easie, 's', 'box.length'), await column(easie, 's', 'box.width')];
    };
    await easie.run('CP CFG DEFAULT B', 'ACT CFG B');
    const first = await sample(7);
    for (const values of first)
      expect(values.map((value) => Math.floor((value % 1) * 20)).sort((a, b) => a - b)).toEqual([
        ...Array(20).keys(),
      ]);
    expect(await sample(7)).toEqual(first);
    expect(await sample(8)).not.toEqual(first);
  });

  it('takes cases from a CSV, and records a failed one with its cause', async () => {
    write('cases.csv', 'shaft.sections[2].diameter [mm]\n50.8\n10\n60\n');
    const easie = await open();
    const { json } = await easie.run('SWEEP s FROM cases.csv KEEP shaft.mass');
    expect(json).toMatchObject({ cases: 3, failed: 1 });
    const rows = await easie.value('study.s');
    expect(rows.map(({ status }) => status)).toEqual(['ok', 'failed', 'ok']);
    expectNear(rows[0]['shaft.sections[2].diameter'], 2 * INCH);
    expect(rows[1]).toMatchObject({ 'shaft.mass': null, message: expect.stringMatching(/bore/) });
  });

  it('goes through a chain, and through coupled programs', async () => {
    formula('A', 'c.a', 'x * x', { 'c.x': { default: 3 } });
    formula('B', 'c.b', 'a + k', { 'c.a': {}, 'c.k': { default: 1 } });
    const easie = await open();
    await easie.run('SWEEP s c.x=1:4:4 KEEP c.b', 'SWEEP t sellar.x=1,0 KEEP sellar.y1');
    expect(await column(easie, 's', 'c.b')).toEqual([2, 5, 10, 17]);
    expect((await column(easie, 't', 'sellar.y1'))[0]).toBeCloseTo(25.5883, 4);
    await easie.run('SET c.x = 9');
    expect(await easie.says('SHOW study.s')).not.toMatch(/stale/);
    await easie.run('SET c.k = 2');
    expect(await easie.says('SHOW study.s')).toMatch(/stale/);
  });

  it('is stale once an optional input that it lacked is set', async () => {
    formula('Q', 'q.y', 'x', { 'q.x': { optional: true } });
    write('home/QIN.TPL', 'variables:\n  q.x: {optional: true}\n  q.f: {optional: true}\n');
    const easie = await open();
    expect(await easie.says('SWEEP s q.x=1,2 KEEP q.y', 'ADOPT s 2', 'SHOW study.s')).not.toMatch(/stale/);
    expect(await easie.says('SET q.f = 100', 'SHOW study.s')).toMatch(/stale/);
  });

  it('resumes with the defaults that it began with, and never passes off mixed programs as fresh', async () => {
    const failing = '[ $1 = 2 ] && exit 1; echo "y = $1$2"';
    scripted(failing);
    const easie = await open();
    await easie.run('SWEEP s g.x=1,2 KEEP g.y');
    scripted('echo "y = -$1$2"');
    write('home/GIN.TPL', 'variables:\n  g.x: {default: 1}\n  g.k: {default: 9}\n');
    await easie.run('RESUME s RETRY');
    expect(await column(easie, 's', 'g.y')).toEqual([11, -21]);
    scripted(failing);
    expect(await easie.says('SHOW study.s')).toMatch(/stale/);
  });

  it('takes its own export as cases', async () => {
    const easie = await open();
    const kept = 'KEEP shaft.mass KEEP shaft.max_stress';
    await easie.run(
      `SWEEP a shaft.sections[2].diameter=2in,3in ${kept}`,
      'EXP study.a a.csv',
      `SWEEP b FROM a.csv ${kept}`,
    );
    expect(await easie.value('study.b')).toEqual(await easie.value('study.a'));
    expect(Object.keys((await easie.value('study.b'))[0])).toHaveLength(5);
  });

  it('keeps cases that write the same file apart', async () => {
    scripted('echo "y = $1" > fort.7; sleep 0.1; cat fort.7');
    const easie = await open();
    await easie.run('SWEEP s g.x=1:6:6 KEEP g.y JOBS 6');
    expect(await column(easie, 's', 'g.y')).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it('runs no more programs at once than JOBS allows', async () => {
    const folder = resolve('running');
    scripted(
      `mkdir -p ${folder}; touch ${folder}/$1; sleep 0.1; echo "y = $(ls ${folder} | wc -l)"; rm ${folder}/$1`,
    );
    const easie = await open();
    await easie.run('SWEEP s g.x=1:8:8 KEEP g.y JOBS 2');
    expect(Math.max(...(await column(easie, 's', 'g.y')))).toBeLessThanOrEqual(2);
  });

  it('retries failures on request, and keeps their files', async () => {
    scripted(`[ $1 = 2 ] && [ ! -e ${resolve('mended')} ] && { echo singular >&2; exit 3; }; echo "y = $1"`);
    const easie = await open();
    await easie.run('SWEEP s g.x=1:3:3 KEEP g.y');
    expect((await column(easie, 's', 'message'))[1]).toMatch(/3.*singular/);
    expect(readdirSync('home/runs/study.s')).toEqual([expect.stringMatching(/^case2-G/)]);
    write('mended', '');
    expect((await easie.run('RESUME s')).json.ran).toBe(0);
    expect((await easie.run('RESUME s RETRY')).json).toMatchObject({ ran: 1, failed: 0 });
    expect(await column(easie, 's', 'g.y')).toEqual([1, 2, 3]);
  });

  it.each(['SIGKILL', 'SIGINT'])('resumes just what is missing after %s', async (signal) => {
    const [trace, hold] = [resolve('trace'), write('hold', '')];
    scripted(`echo $1 >> ${trace}; while [ $1 -gt 3 ] && [ -e ${hold} ]; do sleep 0.05; done; echo "y = $1"`);
    const child = cli(commands('SWEEP s g.x=1:5:5 KEEP g.y JOBS 1'));
    await vi.waitFor(() => expect(read(trace)).toContain('4'), 20_000);
    child.kill(signal);
    await child;
    rmSync(hold);
    const easie = await open();
    expect(await column(easie, 's', 'g.y')).toEqual([1, 2, 3]);
    expect(easie.warnings.join()).toMatch(/3 of its 5 cases/);
    await easie.run('SET g.k = 100', 'RESUME s JOBS 1');
    expect(await column(easie, 's', 'g.y')).toEqual([1, 2, 3, 4, 5]);
    expect(read(trace).split('\n').join('')).toBe('123445');
  });

  it('hands a long study to threads, with the same results', async () => {
    const { exitCode, stderr } = await cli(
      commands(
        'SWEEP s shaft.modulus=2e7psi:3e7psi:60000 KEEP shaft.max_deflection JOBS 2',
        'EXP study.s s.csv',
      ),
    );
    expect(exitCode, stderr).toBe(0);
    const rows = read('s.csv')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    expect(rows).toHaveLength(60_000);
    expect(
      rows.every(
        ([modulus, deflection], index) =>
          index === 0 || (modulus > rows[index - 1][0] && deflection < rows[index - 1][1]),
      ),
    ).toBe(true);
    expect(rows.at(-1)[1]).toBeCloseTo(0.0036781111, 10);
  });

  it.each([
    ['SWEEP s shaft.modulus=1psi:2psi:0 KEEP shaft.mass', /count|number|cases/i],
    ['SWEEP s shaft.modulus=1in:2in:3 KEEP shaft.mass', /shaft.modulus/],
    ['SWEEP s shaft.sections[9].diameter=1,2 KEEP shaft.mass', /row 9|4 rows/],
    ['SWEEP s shaft.modulus=1:2:2000 shaft.density=1:2:2000 KEEP shaft.mass', /1,?000,?000/],
    ['SWEEP s shaft.modulus=1,2 KEEP shaft.curve', /shaft.curve/],
    ['SWEEP s shaft.modulus=1,2 shaft.modulus=3,4 KEEP shaft.mass', /twice/],
    ['RESUME nothing', /nothing/],
  ])('refuses %s', async (line, message) => {
    expect(await (await open()).fails(line)).toMatch(message);
    expect(existsSync('home/.easie/studies')).toBe(false);
  });

  it('is undone as one step, and replays to the same table', async () => {
    const easie = await open();
    await easie.run(
      'SWEEP s shaft.modulus=2e7psi:3e7psi LHS 40 KEEP shaft.max_deflection',
      'ADOPT s 3',
      'UNDO',
      'UNDO',
    );
    expect(await easie.fails('SHOW study.s')).toMatch(/study.s/);
    await easie.run('REDO');
    expect(await easie.value('study.s')).toHaveLength(40);
    expect(await cli(['--home', 'other', 'run', '--check', 'home/MAIN.LOG'])).toMatchObject({ exitCode: 0 });
  });
});

describe('a study', () => {
  it('plots as a curve, a heat map or a scatter', async () => {
    const easie = await open();
    await easie.run(
      'SWEEP a shaft.modulus=2e7psi:3e7psi:9 KEEP shaft.max_deflection',
      'SWEEP b shaft.modulus=2e7psi:3e7psi:4 shaft.sections[2].diameter=1.5in:2in:4 KEEP shaft.max_deflection shaft.mass',
    );
    expect(await easie.says('PLOT study.a')).toMatch(
      /shaft.max_deflection \[in\][\s\S]*[⠁-⣿][\s\S]*shaft.modulus \[psi\]/,
    );
    expect(await easie.says('PLOT study.b')).toMatch(/██ [\d.]+ to [\d.]+/);
    expect(await easie.says('PLOT study.b shaft.max_deflection VS shaft.mass')).toMatch(/shaft.mass \[lbm\]/);
  });

  it('gives a case to the design, with fresh results', async () => {
    const easie = await open();
    await easie.run(
      'SWEEP s shaft.sections[2].diameter=1.5in:2.5in:5 KEEP shaft.max_deflection',
      'ADOPT s 4',
    );
    expectNear(await easie.value('shaft.sections[2].diameter'), 2.25 * INCH);
    expectNear(
      await easie.value('shaft.max_deflection'),
      (await column(easie, 's', 'shaft.max_deflection'))[3],
    );
    expect(await easie.says('SHOW shaft.max_deflection study.s')).not.toMatch(/stale/);
    expect(await easie.fails('ADOPT s 6')).toMatch(/5/);
  });
});
