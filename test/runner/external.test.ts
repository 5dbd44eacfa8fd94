import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { cli, commands, jsonLines, open, read, write } from '../support/easie.ts';
import { isRunning, wrap } from '../support/programs.ts';

const RESULT = { outputs: { 'p.y': { unit: 'in' } }, read: [{ file: 'out', format: 'namelist' }] };
const pids = () => read('pids').trim().split(/\s+/);

describe('an external program', () => {
  it("gets and gives values in its templates' units, exactly, and streams its output", async () => {
    const write = [{ file: 'in', format: 'namelist', group: 'CASE' }];
    wrap('P', {
      inputs: { 'p.x': { unit: 'in', as: 'XL' }, 'p.e': { default: 3e-12 } },
      write,
      ...RESULT,
      script: 'cat in; echo "&o y=2.5D+00 /" > out',
    });
    const easie = await open();
    await easie.run('SET p.x = 38.1 mm', 'EX APPL P');
    expect(easie.streamed.join('\n')).toMatch(/&CASE\s+XL *= *1.5,?\s+e *= *3(.0?)?e-12/i);
    expect(await easie.value('p.y')).toBe(0.0635);
  });

  it('fails if it writes nothing the second time, and no value changes', async () => {
    wrap('P', {
      ...RESULT,
      script: `test -e ${resolve('ran')} || echo "&o y=1 /" > out; touch ${resolve('ran')}`,
    });
    const easie = await open();
    await easie.run('EX APPL P');
    const before = read('home/SPINDLE_WORK.CFG');
    expect(await easie.fails('EX APPL P')).toMatch(
      /P failed: it did not write out.\n +Its files are in .*runs\/P\//,
    );
    expect(read('home/SPINDLE_WORK.CFG')).toBe(before);
  });

  it('is not credited with a file that was put there for it', async () => {
    write('home/out', '&o y=1 /');
    wrap('P', { ...RESULT, files: ['out'], script: 'true' });
    expect(await (await open()).fails('EX APPL P')).toMatch(/did not write out/);
  });

  it.each([
    [
      'prints its failure and exits with 0',
      'echo one; echo " FATAL: no mesh"; echo "&o y=1 /" > out',
      /it printed "FATAL: no mesh".\n +\| one\n +\| {2}FATAL/,
    ],
    ['exits with another status', 'echo why >&2; exit 3', /exited with status 3.\n +\| why/],
    ['is killed', 'kill -SEGV $$', /ended by SIGSEGV/],
    ['leaves a value out', 'echo "&o z=1 /" > out', /It gave no p.y/],
    ['gives NaN', 'echo "&o y=NaN /" > out', /out:1: p.y = NaN/],
    ['gives a value past its limit', 'echo "&o y=-1 /" > out', /p.y = -1 in: it must be at least 0/],
  ])('fails if it %s', async (_, script, message) => {
    wrap('P', {
      ...RESULT,
      outputs: { 'p.y': { unit: 'in', min: 0, default: 7 } },
      fail_on: '^ *FATAL',
      script,
    });
    const easie = await open();
    expect(await easie.fails('EX APPL P')).toMatch(message);
    expect((await easie.run('STAT')).json.programs).toEqual({});
  });

  it('has its exit codes, environment, files and standard input, and an argument stays one argument', async () => {
    write('home/data/table.txt', 'copied\n');
    write('shape.dat', 'given\n');
    wrap('P', {
      inputs: { 'p.note': { type: 'text' }, 'p.shape': { type: 'file' } },
      command: ['sh', 'P.sh', '{{p.note}}', '{{p.shape}}'],
      script: 'echo "$# $1 $MODE"; cat - fort.4 "$2"; exit 2',
      exit_codes: [0, 2],
      env: { MODE: 'fast' },
      files: [{ from: 'data/table.txt', to: 'fort.4' }],
      stdin: 'typed {{p.shape}}\n',
      read: [],
    });
    const easie = await open();
    await easie.run('SET p.note = "a; touch x"', 'SET p.shape = shape.dat', 'EX APPL P');
    expect(easie.streamed.join('\n')).toBe('2 a; touch x fast\ntyped shape.dat\ncopied\ngiven');
    expect(readdirSync('home', { recursive: true }).filter((file) => file.endsWith('/x'))).toEqual([]);
  });

  it.each(['', 'set -m;', 'trap "" TERM;', 'setsid'])(
    'leaves no process behind when "%s sleep 99 & wait" times out',
    async (prefix) => {
      wrap('P', {
        ...RESULT,
        timeout: '0.4 s',
        command: ['bash', '-c', `${prefix} sleep 99 & echo $$ $! > ${resolve('pids')}; wait`],
      });
      expect(await (await open()).fails('EX APPL P')).toMatch(/timed out after 0.4 s/);
      expect(pids().filter(isRunning)).toEqual([]);
    },
  );

  it.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('leaves no process behind when easie gets %s', async (signal, status) => {
    wrap('P', { ...RESULT, script: `sleep 99 & echo $$ $! > ${resolve('pids')}; echo started; wait` });
    const child = cli(commands('EX APPL P'));
    child.stdout.once('data', () => child.kill(signal));
    expect((await child).exitCode).toBe(status);
    await vi.waitFor(() => expect(pids().filter(isRunning)).toEqual([]));
  });

  it('has a directory of its own when two run at once, and the last 20 are kept', async () => {
    const read = [{ file: 'fort.7', format: 'listing', values: { 'p.y': {} } }];
    wrap('P', {
      inputs: { 'p.x': {} },
      outputs: { 'p.y': {} },
      read,
      command: ['sh', '-c', 'echo {{p.x}} > fort.7; sleep 0.02'],
    });
    const [a, b] = [await open(), await open()];
    await a.run('N CFG A', 'SET p.x = 1');
    await b.run('N CFG B', 'SET p.x = 2');
    for (let round = 0; round < 12; round++) await Promise.all([a.run('EX APPL P'), b.run('EX APPL P')]);
    expect([await a.value('p.y'), await b.value('p.y'), readdirSync('home/runs/P').length]).toEqual([
      1, 2, 20,
    ]);
  });

  it('keeps standard output for JSON, and replays in an empty home', async () => {
    wrap('P', { ...RESULT, script: 'echo noise; echo "&o y=1 /" > out' });
    const { stdout, stderr } = await cli(['--json', ...commands('EX APPL P')]);
    expect([jsonLines(stdout)[0].ran, stderr]).toEqual([['P'], 'noise']);
    expect(await cli(['--home', 'again', 'run', '--check', 'home/MAIN.LOG'])).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('p.y = 1 in'),
    });
  });

  it.each([
    ['command: [x]\ntimeot: 3\n', /X.APPL:2: Unknown key timeot. Did you mean timeout/],
    ['command: [x]\ntimeout: 3 kg\n', /X.APPL:2: A timeout is a time/],
    ['description: x\n', /needs a command/],
    ['command: [x]\ninput: NOPE\n', /X.APPL:2: No template NOPE/],
    ['command: [x]\nwrite:\n  - {file: ../a, format: json}\n', /X.APPL:3: .*inside the run's directory/],
    ['command: [x]\nread:\n  - {file: a, format: xml}\n', /X.APPL:3: format is "xml"/],
    ['command: [x]\nfail_on: ["("]\n', /X.APPL:2: Invalid regular expression/],
    ['command: [./gone]\n', /needs .*home\/gone, which is not there/],
  ])('is refused for %j', async (text, message) => {
    write('home/X.APPL', text);
    expect(await (await open()).fails('EX APPL X')).toMatch(message);
    expect(existsSync('home/runs')).toBe(false);
  });
});

describe('a program with a build', () => {
  const script = (name, text) => chmodSync(write(`home/${name}`, `#!/bin/sh\n${text}\n`), 0o755);

  it.each([
    ['./run.sh', /stale/],
    ['./k', /^(?!.*stale)/s],
  ])('tracks the command %s only if the build does not make it', async (command, state) => {
    write('home/make.sh', 'printf "#!/bin/sh\\n" > "$2"; chmod +x "$2"');
    script(command, 'true');
    wrap('P', { command: [command], build: { command: ['sh', 'make.sh', '-o', 'k'], files: ['make.sh'] } });
    const easie = await open();
    expect(await easie.says('EX APPL P', 'STAT')).not.toMatch(/stale/);
    script(command, 'echo changed');
    expect(await easie.says('STAT')).toMatch(state);
  });
});

describe('a burst of output', () => {
  it.each(['seq 1 200000', 'seq 1 200000; sleep 0.2'])(
    'from %s comes in whole lines, to its end',
    async (script) => {
      wrap('P', { script });
      const easie = await open();
      await easie.run('EX APPL P');
      const lines = easie.streamed.join('\n').split('\n');
      const jumps = lines.filter(
        (line, at) => at > 0 && Math.abs(Number(line) - Number(lines[at - 1]) - 1) > 0,
      );
      expect([jumps, lines.at(-1)]).toEqual([[], '200000']);
    },
  );
});
