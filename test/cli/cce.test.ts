import { chmodSync, existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/executive/commands.ts';
import { cli, commands, jsonLines, open, read, write } from '../support/easie.ts';
import { EVERY_COMMAND } from '../support/every-command.ts';

function program(name, script) {
  const path = write(`bin/${name}`, `#!/bin/sh\n${script}\n`);
  chmodSync(path, 0o755);
  return path;
}

describe('the whole CCE', () => {
  it('runs every registered command, and the log of that replays', async () => {
    const { lines, answers } = EVERY_COMMAND;
    mkdirSync('base');
    write('all.PROC', lines.join('\n'));
    write('home/NAP.PROC', 'S sleep 30\n');
    const env = {
      EDITOR: program('editor', 'echo "C edited" >> "$1"'),
      PATH: `${resolve('bin')}:${process.env.PATH}`,
    };
    program('lp', 'cat > /dev/null');
    const { stdout, stderr, exitCode } = await cli(['--json', 'run', 'all.PROC'], {
      env,
      input: answers.join('\n'),
    });
    expect(exitCode, stderr).toBe(0);
    const ran = jsonLines(stdout).map(({ command }) => command.split(' ')[0]);
    expect(COMMANDS.map(({ name }) => name).filter((name) => !ran.includes(name))).toEqual([]);
    const replay = await cli(['--home', 'again', 'run', '--check', 'home/MAIN.LOG']);
    expect(replay.exitCode, replay.stderr).toBe(0);
  });

  it("follows the active program's templates, unless others are named", async () => {
    const easie = await open();
    expect(await easie.says('ACT APPL BOX', 'ACT OTPL')).toBe('The active template is BOXOUT.');
    expect(await easie.says('RD ITPL')).toBe('The size of the box');
    expect(await easie.says('ACT ITPL DRAWIN', 'PRVU IDB')).toMatch(/^DRAWIN/);
    expect(await easie.says('ACT APPL SHAFT', 'PRVU IDB')).toMatch(/^SHAFTIN/);
    expect(await easie.says('PRVU TPL')).toMatch(/^DRAWIN/);
  });

  it('finds objects in the program directory, from the next start too', async () => {
    write('codes/X.TPL', 'variables:\n  x.y: {default: 4}\n');
    await (await open()).run('ACT PUFD codes');
    const easie = await open();
    expect(await easie.value('x.y')).toBe(4);
    await easie.run('ACT PUFD NONE');
    expect(await easie.fails('SHOW x.y')).toMatch(/No variable/);
  });

  it('keeps what an editor saved even if it is faulty, and changes nothing if the editor fails', async () => {
    write('home/P.PROC', 'HELP\n');
    const edit = (script) =>
      cli(commands('ED PROC P'), {
        env: { VISUAL: program('my editor', script).replace(/.*/, "'$&'"), EDITOR: 'false' },
      });
    expect(await edit('echo FROB >> "$1"; exit 1')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/Nothing was changed/),
    });
    expect(await edit('echo FROB >> "$1"')).toMatchObject({
      exitCode: 0,
      stderr: expect.stringMatching(/P.PROC:2: No command FROB/),
    });
    expect(read('home/P.PROC')).toBe('HELP\nFROB\n');
    await cli(commands('UNDO'));
    expect(read('home/P.PROC')).toBe('HELP\n');
  });

  it('prints with lp, or else to a file that it names', async () => {
    write('notes.txt', 'hello\n');
    const print = () => cli(commands('PR FILE notes.txt'), { env: { PATH: resolve('bin') } });
    expect((await print()).stdout).toBe(
      `There is no lp here, so notes.txt was written to ${resolve('home/printed/notes.txt.txt')}.`,
    );
    program('lp', 'read line; echo "$2 $line" > spool; echo "request id is 7"');
    expect((await print()).stdout).toMatch(/Sent notes.txt to the printer. request id is 7/);
    expect(read('spool')).toBe('notes.txt hello\n');
  });

  it('clears the log before a date or wholly, and what follows still replays', async () => {
    const easie = await open();
    await easie.run('SET box.width = 2');
    write('home/MAIN.LOG', `# 2001-02-03T10:00:00Z someone\nC ancient\n${easie.log()}`);
    expect(await easie.fails('CL D 2002-02-30')).toMatch(/not a date/);
    await easie.run('CL D 2002-01-01');
    expect([easie.logged(), read('home/MAIN.LOG.old')]).toEqual([
      ['SET box.width = 2 m'],
      expect.stringContaining('ancient'),
    ]);
    await easie.run('SET box.length = 5', 'CL T', 'EX APPL BOX', 'UNDO', 'UNDO', 'EX APPL BOX');
    expect(easie.log()).not.toMatch(/^SET/m);
    expect((await cli(['--home', 'again', 'run', '--check', 'home/MAIN.LOG'])).exitCode).toBe(0);
    expect(await (await open({ home: 'again' })).value('box.volume')).toBe(2);
  });

  it('publishes a master that colleagues can read but not change', async () => {
    mkdirSync('base');
    const manager = await open({ home: 'manager' });
    expect(await manager.fails('PUB CFG - TEAM')).toMatch(/no base directory/);
    await manager.run('ACT BASE base', 'EX APPL SHAFT', 'PUB CFG - TEAM');
    const colleague = await open({ base: 'base' });
    expect(await colleague.says('ACT CFG TEAM', 'PLOT shaft.curve')).toContain('peak 0.003678 in');
    expect(await colleague.fails('SET shaft.modulus = 1')).toMatch(/TEAM is a master/);
  });

  it('leaves it to file permissions who may publish', async () => {
    mkdirSync('base', { mode: 0o555 });
    // Root may write anywhere, so there easie is loaded first and then run as nobody.
    chmodSync('.', 0o777);
    const demote = write(
      'demote.cjs',
      'process.nextTick(() => process.getuid() === 0 && process.setuid(65534));',
    );
    const options = { env: { NODE_OPTIONS: `--require ${demote}` } };
    await cli(commands('C start'));
    for (const path of ['home', 'home/.easie', 'home/MAIN.LOG', 'home/MAIN.WS']) chmodSync(path, 0o777);
    const { exitCode, stderr } = await cli(['--base', 'base', ...commands('PUB CFG - TEAM')], options);
    expect([exitCode, stderr, existsSync('base/TEAM.CFG')]).toEqual([
      1,
      expect.stringMatching(/Cannot write .*base.*permission is denied/),
      false,
    ]);
  });
});

describe('easie.input', () => {
  it('is saved by L in eight lines, and restores the status', async () => {
    mkdirSync('codes');
    await cli(commands('N CFG A', 'ACT APPL BOX', 'N TPL T', 'ACT PUFD codes', 'L', 'Y'));
    const home = resolve('home');
    expect(read('easie.input')).toBe(
      [`${home}/MAIN.WS`, `${home}/A.CFG`, 'BOX', `${home}/T.TPL`, '', home, resolve('codes'), '', ''].join(
        '\n',
      ),
    );
    await cli(commands('N CFG B', 'L', 'N'));
    expect((await cli(commands('LS CFG'), { bare: true })).stdout).toContain('* B');
    expect((await cli([], { bare: true })).stdout).toMatch(/Configuration +A\n/);
  });

  it('may name files that are missing', async () => {
    write('other.input', `gone.WS  \r\n/no/such.CFG\r\n\r\n\r\n\r\nhome\r\nnowhere\r\n`);
    const { stderr, exitCode } = await cli(['other.input', '-c', 'SHOW box.width'], { bare: true });
    expect([exitCode, stderr.match(/which is missing/g).length]).toEqual([0, 3]);
  });
});

describe('plain mode', () => {
  it('has the classic menus and the permanent commands, and shows and files what they generate', async () => {
    const input = [
      '1',
      '10',
      '0',
      '14',
      'DEFAULT',
      '99',
      '17',
      'data',
      'R',
      'T',
      'Q',
      '3',
      '',
      '2',
      'BOX',
    ].join('\n');
    const { stdout, stderr } = await cli([], { input });
    const titles = stdout
      .match(/^(Utility Sel|Workspace Con|Data Rev|Application Ex)/gm)
      .map((title) => title[0]);
    expect(titles.join('')).toBe('UWDWWUAA');
    expect(stdout).toMatch(/28 +Set log-in characteristics +SLOG[\s\S]*> ACT CFG DEFAULT/);
    expect(stderr).toMatch(/Cancelled.\n.*Workspace Control has no item 99/);
    expect(read('home/easie.file')).toBe(
      'ACT UTL WORKSPACE\nACT CFG DEFAULT\nACT UTL data\nACT UTL APPLICATION\nACT APPL BOX\n',
    );
  });

  it('switches between an application and the CCE, and comes back to the same menu', async () => {
    const { stdout, exitCode } = await cli(['--ade', 'EXMENU'], {
      input: 'E\nCCE\nSET box.width = 3\nADE\n:SET box.length = 2\nB\nCCE\nL\nN\n',
    });
    expect([exitCode, stdout]).toEqual([0, expect.stringContaining('box.volume = 6 m^3')]);
  });

  it('has the facilitator', async () => {
    const input = [
      'MENU EDIT M',
      'add 1 Run',
      'add 1.1 "The box" "EX APPL BOX"',
      'add 2 More',
      'cut 1.1',
      'paste 2.1',
      'del 1',
      'undo',
      'try',
      '2',
      '1',
      'x',
      'q',
      'y',
    ];
    const { stdout, exitCode } = await cli([], { input: input.join('\n') });
    expect([exitCode, stdout]).toEqual([
      0,
      expect.stringMatching(/ID 34 = 00001 00010[\s\S]*box.volume = 1 m\^3[\s\S]*Saved M/),
    ]);
    expect(read('home/M.MENU')).toBe('1 Run :\n2 More :\n34 The box\nEX APPL BOX\n');
  });

  it('offers to save a draft when its own Exit item is tried', async () => {
    await cli([], { input: 'MENU EDIT M\nadd 1 Exit L\ntry\n1\ny\nn\n' });
    expect(read('home/M.MENU')).toBe('1 Exit\nL\n');
  });

  it('starts with what SLOG has set, except for scripts and --cce', async () => {
    await cli(commands('SLOG PROC EXMENU', 'SLOG MENUS BRIEF'));
    expect((await cli([], { input: 'X\n' })).stdout).toMatch(
      /The box example[\s\S]*Utility Selection\neasie>/,
    );
    expect((await cli(['--cce'])).stdout).not.toContain('The box example');
    expect((await cli(commands('SLOG'))).stdout).toMatch(/^Log-in.*\nStarts in +PROC EXMENU/);
  });
});
