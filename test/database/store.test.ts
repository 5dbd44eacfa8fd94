import { existsSync, mkdirSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeJournal } from '../../src/database/store/journal.ts';
import { Transaction } from '../../src/database/store/transaction.ts';
import { cli, commands, jsonLines, open, read, write } from '../support/easie.ts';

describe('a transaction', () => {
  it('writes nothing if any part cannot be written', async () => {
    const [a, folder] = [write('home/a', 'old'), resolve('home/folder')];
    mkdirSync(folder);
    const change = (files) => {
      files.write(a, 'new');
      files.write(folder, 'new');
    };
    await expect(Transaction.run(resolve('home'), change)).rejects.toThrow(/not a regular file/);
    expect(read(a)).toBe('old');
    expect(readdirSync('home').sort()).toEqual(['.easie', 'a', 'folder']);
  });

  it('is finished by the next one if it was killed half way', async () => {
    const home = resolve('home');
    const [done, pending, log] = [
      write('home/done', 'new'),
      write('home/pending', 'old'),
      write('home/log', 'one\ntw'),
    ];
    write('home/.pending.new', 'new');
    mkdirSync('home/.easie');
    writeJournal(home, [
      { action: 'replace', path: done, staged: '.done.new' },
      { action: 'replace', path: pending, staged: '.pending.new' },
      { action: 'append', path: log, length: 4, text: 'two\n' },
    ]);
    await Transaction.recover(home);
    expect([done, pending, log].map(read)).toEqual(['new', 'new', 'one\ntwo\n']);
    expect(existsSync('home/.easie/journal')).toBe(false);
  });

  it('starts again if a file that it read has changed under it', async () => {
    const path = write('home/n', '1');
    let tries = 0;
    await Transaction.run(resolve('home'), (files) => {
      const seen = Number(files.read(path));
      if (tries++ === 0) write(path, '10');
      files.write(path, String(seen + 1));
    });
    expect(read(path)).toBe('11');
  });

  it("takes over a dead process's lock", async () => {
    mkdirSync('home/.easie/lock', { recursive: true });
    utimesSync('home/.easie/lock', new Date(Date.now() - 5000), new Date(Date.now() - 5000));
    expect(await Transaction.run(resolve('home'), () => 'ran')).toBe('ran');
  });
});

describe('a configuration file', () => {
  it('stays small beside a long table, which a copy elsewhere takes along', async () => {
    const easie = await open();
    mkdirSync('elsewhere');
    await easie.run('EX APPL SHAFT', 'CP CFG - elsewhere/KEPT');
    const curve = await easie.value('shaft.curve');
    expect(statSync('home/SPINDLE_WORK.CFG').size).toBeLessThan(8000);
    rmSync('home', { recursive: true });
    const later = await open();
    await later.run('ACT CFG elsewhere/KEPT.CFG');
    expect(await later.value('shaft.curve')).toEqual(curve);
  });

  it.each([
    ['{"format": "easie-configuration", "version": 99}', /format version 99.*left untouched/],
    ['{"format": "easie-configuration", "vers', /X.CFG:1: This is not valid JSON/],
    ['{"format": "easie-configuration", "version": 1, "variables": []}', /damaged/],
    ['[1]', /not an easie-configuration file/],
  ])('that holds %s is refused and kept', async (content, message) => {
    const easie = await open();
    write('home/X.CFG', content);
    expect(await easie.fails('ACT CFG X')).toMatch(message);
    expect(read('home/X.CFG')).toBe(content);
    expect(await easie.says('LS CFG')).toMatch(/X +home +Cannot be read/);
  });
});

describe('several processes', () => {
  const COUNTERS = `variables:\n${Array.from({ length: 120 }, (_, index) => `  n.v${index}: {}\n`).join('')}`;

  it('lose no update, and leave a log that replays', async () => {
    write('home/N.TPL', COUNTERS);
    const sets = (writer) =>
      Array.from({ length: 30 }, (_, step) => `SET n.v${writer * 30 + step} = ${writer * 30 + step}`);
    const results = await Promise.all([0, 1, 2, 3].map((writer) => cli(commands(...sets(writer)))));
    expect(results.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0, 0]);
    await cli(['--home', 'again', 'run', 'home/MAIN.LOG']);
    for (const home of ['home', 'again']) {
      const { values } = (await (await open({ home })).run('SHOW n.*')).json;
      expect(Object.values(values).map(({ value }) => value)).toEqual([...Array(120).keys()]);
    }
  });

  it('keep every acknowledged change, whole, through kill -9', async () => {
    const lines = Array.from({ length: 400 }, (_, step) => [
      `SET box.length = ${step + 1}`,
      'EX APPL BOX',
    ]).flat();
    write('long.PROC', lines.join('\n'));
    for (const [round, delay] of [0, 3, 7, 11, 17, 23].entries()) {
      const child = cli(['--home', `home${round}`, '--json', 'run', 'long.PROC']);
      let count = 0;
      child.stdout.on('data', () => ++count === 3 && setTimeout(() => child.kill('SIGKILL'), delay));
      const acknowledged = jsonLines((await child).stdout).findLast(({ command }) =>
        command.startsWith('SET'),
      );
      // What waiting for the dead process's lock to grow old would do.
      rmSync(`home${round}/.easie/lock`, { recursive: true, force: true });

      const easie = await open({ home: `home${round}` });
      const [length, volume, area] = [
        await easie.value('box.length'),
        await easie.value('box.volume'),
        await easie.value('box.area'),
      ];
      expect(length).toBeGreaterThanOrEqual(Number(acknowledged.command.split('=')[1]));
      expect(area).toBe(4 * volume + 2);
      expect(easie.logged().findLast((line) => line.startsWith('SET'))).toBe(`SET box.length = ${length} m`);
    }
  });
});
