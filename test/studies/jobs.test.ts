import { existsSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cli, open, read, write } from '../support/easie.ts';
import { isRunning, scripted } from '../support/programs.ts';
import { hasSlurm } from '../support/slurm.ts';
import { hasTmux, terminal } from '../support/tmux.ts';

/** G waits at x = 7 until it is released. */
function held() {
  const [hold, pid] = [write('hold', ''), resolve('pid')];
  scripted(
    `[ $1 = 7 ] && echo $$ > ${pid}; while [ $1 = 7 ] && [ -e ${hold} ]; do sleep 0.05; done; echo "y = $1"`,
  );
  const release = () => rmSync(hold, { force: true });
  onTestFinished(release);
  const started = () => vi.waitFor(() => Number(/^(\d+)\n/.exec(read(pid))[1]), 30_000);
  return { release, started };
}

describe('SUB', () => {
  it('delivers the results of a program, a procedure and a study', async () => {
    write('home/P.PROC', 'SET box.width = 5 m\nEX APPL BOX\n');
    const easie = await open();
    await easie.run(
      'SUB APPL SHAFT',
      'SUB PROC P',
      'SUB SWEEP s shaft.modulus=2e7psi,3e7psi KEEP shaft.mass',
    );
    const { json } = await easie.run('JOBS WAIT');
    expect(json.jobs.map(({ state }) => state)).toEqual(['done', 'done', 'done']);
    expect(await easie.says('SHOW shaft.max_deflection')).toBe('shaft.max_deflection = 0.0036781111 in');
    expect(await easie.value('box.width')).toBe(5);
    expect(await easie.value('study.s')).toHaveLength(2);
    expect(await easie.says('TY BAT 1')).toMatch(/EX APPL SHAFT[\s\S]*0.0036781111[\s\S]*done/);
  });

  it('works on the inputs as submitted, and marks what has been overtaken', async () => {
    const { release, started } = held();
    const easie = await open();
    await easie.run('SET g.x = 7', 'SUB APPL G', 'SET g.x = 8');
    await started();
    release();
    await easie.run('JOBS WAIT 1');
    expect(await easie.says('SHOW g.y')).toMatch(/g.y = 7.*stale/);
    expect(await easie.value('g.x')).toBe(8);
  });

  it('overwrites no newer result', async () => {
    const { release } = held();
    const easie = await open();
    await easie.run('SET g.x = 7', 'SUB APPL G', 'SET g.x = 8', 'EX APPL G');
    release();
    expect(await easie.says('JOBS WAIT')).toMatch(/left the newer g.y alone/);
    expect(await easie.says('SHOW g.y')).toBe('g.y = 8');
  });

  it('reads its cases and its procedure as they were', async () => {
    const easie = await open();
    write('cases.csv', 'box.width\n1\n2\n');
    await easie.run('SUB SWEEP s FROM cases.csv KEEP box.volume');
    write('cases.csv', 'box.width\n70\n');
    write('home/P.PROC', 'SET shaft.modulus = 5 Pa\n');
    await easie.run('SUB PROC P');
    write('home/P.PROC', 'SET shaft.modulus = 6 Pa\n');
    await easie.run('JOBS WAIT');
    expect([(await easie.value('study.s')).length, await easie.value('shaft.modulus')]).toEqual([2, 5]);
  });

  it('stops short of newer work in another configuration', async () => {
    const { release } = held();
    write('home/P.PROC', 'SET g.x = 7\nEX APPL G\nACT CFG B\nSET g.k = 2\nSET g.k = 3\nSET g.x = 11\n');
    const easie = await open();
    await easie.run('CP CFG SPINDLE B', 'SUB PROC P', 'ACT CFG B', 'SET g.x = 50');
    release();
    expect(await easie.fails('JOBS WAIT 1')).toMatch(/g.x was changed after the job was submitted/);
    expect([await easie.value('g.x'), await easie.value('g.k')]).toEqual([50, 3]);
  });

  it('is stopped by KILL with all that it started, and a sweep then resumes', async () => {
    const { release, started } = held();
    const easie = await open();
    await easie.run('SUB SWEEP s g.x=5:8:4 KEEP g.y JOBS 1');
    const pid = await started();
    expect((await easie.run('KILL 1')).json.state).toBe('killed');
    expect(isRunning(pid)).toBe(false);
    release();
    expect((await easie.run('RESUME s')).json).toMatchObject({ ran: 2, cases: 4 });
    expect(await easie.fails('KILL 1')).toMatch(/over already/);
  });

  it('reports a job that failed or died', async () => {
    const { started } = held();
    const easie = await open();
    await easie.run('SET g.x = 7', 'SUB APPL G');
    await started();
    process.kill(JSON.parse(read('home/jobs/1/handle.json')).owner.pid, 'SIGKILL');
    expect(await easie.fails('JOBS WAIT 1')).toMatch(/died/);
    await easie.run('SET shaft.sections[2].bore = 9 in', 'SUB APPL SHAFT');
    expect(await easie.fails('JOBS WAIT 2')).toMatch(/bore/);
  });

  it('refuses at once what cannot run', async () => {
    const easie = await open();
    expect(await easie.fails('SUB SWEEP s no.such=1,2 KEEP shaft.mass')).toMatch(/no.such/);
    expect(await easie.fails('SUB APPL NONE')).toMatch(/NONE/);
    expect(await easie.fails('SUB RESUME none')).toMatch(/no study none/);
    expect(await easie.fails('SUB OPT o MIN no.such VARY box.width=1:2')).toMatch(/no.such/);
    expect(existsSync('home/jobs')).toBe(false);
  });

  it('leaves a log that replays to the same values', async () => {
    const easie = await open();
    await easie.run('SUB APPL SHAFT', 'JOBS WAIT', 'SHOW shaft.max_deflection');
    expect(await cli(['--home', 'other', 'run', '--check', 'home/MAIN.LOG'])).toMatchObject({
      exitCode: 0,
      stderr: '',
    });
  });

  it.skipIf(!hasTmux)('outlives its terminal, which a run in the foreground does not', async () => {
    const { release, started } = held();
    const term = await terminal('easie');
    await term.sees('easie>');
    term.type('SET g.x = 7\rSUB APPL G\r');
    const background = await started();
    rmSync('pid');
    term.type('EX APPL G\r');
    const foreground = await started();
    term.tmux('new-window', '-d', 'cat');
    term.tmux('kill-pane', '-t', ':0');
    await vi.waitFor(() => expect(isRunning(foreground)).toBe(false), 20_000);
    expect(isRunning(background)).toBe(true);
    release();
    const easie = await open();
    await easie.run('JOBS WAIT 1');
    expect(await easie.value('g.y')).toBe(7);
  });
});

describe.skipIf(!hasSlurm)('ON SLURM', () => {
  it('gives the table of a local run, within the array limit', async () => {
    scripted('[ $1 = 13 ] && exit 2; echo "y = $1"');
    const easie = await open();
    for (const cases of [
      'g.x=1:100:100 KEEP g.y',
      'shaft.modulus=2e7psi:3e7psi:50 KEEP shaft.max_deflection',
    ]) {
      await easie.run(
        `SWEEP here ${cases}`,
        `SWEEP there ${cases} JOBS 9 ON SLURM PARTITION main TIME 5 MEMORY 500M`,
      );
      expect(await easie.value('study.there')).toEqual(await easie.value('study.here'));
    }
  });

  it('runs a job, and passes on what Slurm refuses', async () => {
    const easie = await open();
    await easie.run('SUB APPL SHAFT ON SLURM', 'JOBS WAIT 1');
    expect(await easie.says('SHOW shaft.max_deflection')).toBe('shaft.max_deflection = 0.0036781111 in');
    expect(await easie.fails('SUB APPL SHAFT ON SLURM PARTITION nowhere')).toMatch(/partition/i);
  });

  it('cancels the array of a job that has died', async () => {
    const { started } = held();
    const easie = await open();
    await easie.run('SUB SWEEP s g.x=7,8 KEEP g.y ON SLURM');
    const program = await started();
    process.kill(JSON.parse(read('home/jobs/1/handle.json')).owner.pid, 'SIGKILL');
    expect(await easie.fails('JOBS WAIT 1')).toMatch(/Slurm array \d+ goes on/);
    await easie.run('KILL 1');
    await vi.waitFor(() => expect(isRunning(program)).toBe(false), 20_000);
  });

  it('records the cases of a cancelled task, and resumes them', async () => {
    const { release, started } = held();
    const easie = await open();
    const sweep = easie.run('SWEEP s g.x=5:8:4 KEEP g.y ON SLURM');
    const environment = read(`/proc/${await started()}/environ`);
    const { cancel } = await import('../../src/runner/slurm/slurm.ts');
    await cancel(/SLURM_ARRAY_JOB_ID=(\d+)/.exec(environment)[1]);
    expect((await sweep).json.failed).toBe(2);
    expect((await easie.value('study.s'))[3].message).toMatch(/CANCELLED/);
    release();
    expect((await easie.run('RESUME s')).json).toMatchObject({ ran: 2, failed: 0 });
  });
});
