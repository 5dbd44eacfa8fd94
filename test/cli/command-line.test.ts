import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, commands, hasSharedData, jsonLines, read, SHARED_DATA, write } from '../support/easie.ts';

describe('easie -c and easie run', () => {
  it('prints one JSON object for each command and nothing else, and stops at a failure', async () => {
    const lines = [
      'CP CFG DEFAULT B',
      'ACT CFG B',
      'EX APPL BOX',
      'S echo hello',
      'SHOW box.volume',
      'SET box.lenght = 2',
      'C never',
    ];
    const { stdout, stderr, exitCode } = await cli(['--json', ...commands(...lines)]);
    const records = jsonLines(stdout);
    expect(records.map(({ command }) => command)).toEqual(lines.slice(0, -1));
    expect(records.slice(3)).toEqual([
      { command: 'S echo hello', ok: true, output: 'hello\n' },
      { command: 'SHOW box.volume', ok: true, values: { 'box.volume': { value: 24, unit: 'm^3' } } },
      { command: 'SET box.lenght = 2', ok: false, error: 'No variable box.lenght. Did you mean box.length?' },
    ]);
    expect([exitCode, stderr]).toEqual([1, '-c:6: No variable box.lenght. Did you mean box.length?']);
  });

  it('names the file and line of a failure once, however deep', async () => {
    write('inner.PROC', '\r\n# a remark\r\nSET box.length = 0\r\n');
    const { stderr, exitCode } = await cli(['run', '-'], { input: 'EX PROC ./inner.PROC\n' });
    expect([exitCode, stderr]).toEqual([
      1,
      `${resolve('inner.PROC')}:3: box.length = 0 m: it must be more than 0 m.`,
    ]);
  });

  it.each([[['--frobnicate']], [['run']], [['--check']], [['a', 'b']], [['-c', 'L', 'run', 'x']], [['-c']]])(
    'exits with 2 for %j',
    async (args) => {
      expect(await cli(args)).toMatchObject({
        exitCode: 2,
        stdout: '',
        stderr: expect.stringContaining('--help'),
      });
    },
  );

  it('answers --help and --version without making a home', async () => {
    expect((await cli(['--help'])).stdout).toContain('--ade');
    expect((await cli(['--version'])).stdout).toMatch(/^\d+\.\d+\.\d+$/);
    expect(existsSync('home')).toBe(false);
  });

  it('takes answers from standard input, and at its end names the question', async () => {
    expect((await cli(commands('ACT CFG'), { input: 'DEFAULT\n' })).stdout).toContain('is DEFAULT');
    expect(await cli(commands('ACT CFG'))).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('"Which configuration?"'),
    });
  });

  it('exits with 130 when an endless loop is interrupted', async () => {
    write('loop.PROC', 'SHOW box.length\nC LABEL : A\nGET JMPL A\n');
    const child = cli(['run', 'loop.PROC']);
    child.stdout.once('data', () => child.kill('SIGINT'));
    expect((await child).exitCode).toBe(130);
  });

  it('plots in braille, or in pure ASCII', async () => {
    expect((await cli(commands('EX APPL SHAFT', 'PLOT shaft.curve'))).stdout).toMatch(/[⠁-⣿]/);
    expect((await cli(['--ascii', ...commands('PLOT shaft.curve', 'SET box.length = 2 µm')])).stdout).toMatch(
      /^[ -~\n]+600 lbf[ -~\n]+$/,
    );
  });
});

describe('the home directory', () => {
  it('comes from --home, EASIE_HOME, the environment file, or ~/easie, in that order', async () => {
    const start = (args, env) =>
      cli([...args, '-c', 'C x'], { bare: true, env: { HOME: resolve('user'), ...env } });
    await start([], {});
    write('easie.input', '\n\n\n\n\nthird\n');
    await start([], {});
    await start([], { EASIE_HOME: 'second' });
    await start(['--home', 'first'], { EASIE_HOME: 'second' });
    const counts = ['first', 'second', 'third', 'user/easie'].map(
      (home) => read(`${home}/MAIN.LOG`).match(/^C x/gm).length,
    );
    expect(counts).toEqual([1, 1, 1, 1]);
  });
});

describe('plain mode', () => {
  it('starts without a terminal, goes on after a failure, and stays in seven bits', async () => {
    const input =
      'SET nothing = 1\nRVU SHAFTIN\n3[2].x = 10\n3[3] = 22, 1e6\n4\n30e6\n4 = 3 kg\np\n\nEX APPL SHAFT\nL\nn\n';
    const { stdout, stderr, exitCode } = await cli([], { input });
    expect(stdout).toMatch(/^[ -~\n]+$/);
    expect(stdout).toMatch(
      /Preview: shaft.max_deflection = 0.0011959 in[\s\S]*within the limit[\s\S]*0.0011959292 in/,
    );
    expect([exitCode, stderr.split('\n').length]).toEqual([1, 2]);
    expect(read('home/MAIN.LOG')).toContain('SET shaft.supports[2].x = 10 in\n');
  });

  it('guides a novice through the SHAFT application', async () => {
    const input = ['1', '3[2].x +', '', '2', '3', '4', '1', 'shaft.png', '5', '2', '3', 'x'].join('\n');
    const { stdout, exitCode } = await cli(['--ade', 'shaft'], { input });
    expect(stdout).toMatch(/x = 19.5 in[\s\S]*over the limit[\s\S]*force \[lbf\][\s\S]*force \[N\]/);
    expect([exitCode, existsSync('shaft.png')]).toEqual([0, true]);
  });

  const TOUR = [
    'CS',
    'Y',
    'DEFAULT',
    'NUDATA',
    'C',
    'My box',
    'R',
    'BI',
    '1 = 5',
    '',
    'R',
    'E',
    'B',
    'M',
    'D',
    'R',
    'P',
    'DC',
    'SPINDLE_WORK',
    'X',
  ];
  async function tour(application) {
    const result = await cli(['--ade', application], { input: TOUR.join('\n') });
    expect(result).toMatchObject({
      exitCode: 0,
      stderr: '',
      stdout: expect.stringContaining('box.volume = 30 m^3'),
    });
    expect(JSON.parse(read('home/NUDATA.CFG')).description).toBe('My box');
    expect((await cli(['--home', 'again', 'run', '--check', 'home/MAIN.LOG'])).exitCode).toBe(0);
    return result.stdout;
  }

  it('runs the shipped EXMENU', async () => {
    expect(await tour('EXMENU')).toContain('BOXOUT in NUDATA');
  });

  it.skipIf(!hasSharedData)('runs the EXMENU of 1992 unchanged', async () => {
    const stdout = await tour(`${SHARED_DATA}/exmenu/EXMENU.PROC`);
    expect(stdout).toMatch(/P +PRINT OUTPUT FILES/);
    expect(stdout).toContain('P (PRINT OUTPUT FILES) is not available');
    expect(existsSync('easie.input')).toBe(false);
  });

  it('returns to the menu after a failure', async () => {
    const { stdout, stderr } = await cli(['--ade', 'EXMENU'], { input: 'E\nD\nB\nR\nX\n' });
    expect(stderr).toMatch(/EXMENU.PROC:\d+: DRAWIT cannot run/);
    expect(stdout).toContain('box.volume = 1 m^3');
  });
});
