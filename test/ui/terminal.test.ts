import { chmodSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { cli, INCH, LBF, open, read, write } from '../support/easie.ts';
import { hasTmux, terminal } from '../support/tmux.ts';

describe.skipIf(!hasTmux)('in a real terminal', () => {
  it('sizes the spindle by keys, and the log replays to the same numbers', async () => {
    const term = await terminal('easie');
    await term.sees('Configuration SPINDLE_WORK');
    term.type('RVU SHAFTIN\r');
    await term.sees(/over the limit[\s\S]*peak 0.003678 in/);
    term.keys('Down', 'Down', 'Enter', 'Down', '+', '+', '+', '+', '+', '+');
    await term.sees(/> 2\[ +22\]/);
    term.keys('Up', 'a', '10', 'Enter');
    await term.sees(/within the limit[\s\S]*peak 0.001196 in/);
    term.keys('Escape');
    await term.sees('3 rows');
    term.keys('Escape');
    await term.sees('easie>');
    term.type('EX APPL SHAFT\r');
    await term.sees('shaft.max_deflection = 0.0011959292 in');
    term.type('PLOT shaft.curve\r');
    await term.sees(/600 lbf[\s\S]*x \[in\]/);
    term.type('L\rn\r');
    await term.sees('shell$');

    expect((await cli(['--home', 'again', 'run', '--check', 'home/MAIN.LOG'])).exitCode).toBe(0);
    const again = await open({ home: 'again' });
    expect((await again.value('shaft.max_deflection')) / INCH).toBeCloseTo(0.0011959292, 10);
    expect((await again.value('shaft.reactions[2].force')) / LBF).toBeCloseTo(401.19583, 5);
  });

  it('follows the window, with the plot beside the form when it is wide', async () => {
    const term = await terminal('easie');
    await term.sees('easie>');
    term.type('RVU SHAFTIN\r');
    await term.sees(/^─ Preview/m);
    term.tmux('resize-window', '-x', '180', '-y', '45');
    await term.sees(/^─ SHAFTIN .*─ Preview .*─$/m);
    term.tmux('resize-window', '-x', '30', '-y', '8');
    await term.sees('Window too small');
    term.tmux('resize-window', '-x', '80', '-y', '24');
    expect((await term.sees(/^─ Preview[\s\S]*\? help/m)).match(/SHAFTIN in/g)).toHaveLength(1);
  });

  it.each([
    ['q', (term) => term.keys('q'), 0],
    ['Ctrl-C', (term) => term.keys('C-c'), 130],
    ['SIGTERM', () => process.kill(Number(read('pid')), 'SIGTERM'), 143],
  ])('restores the terminal after %s', async (_, leave, status) => {
    const term = await terminal(
      'before=$(stty -g); easie; echo "status $? $([ $before = $(stty -g) ] && echo restored)"',
    );
    await term.sees('easie>');
    term.type('S echo $PPID > pid\r');
    await term.sees('Press any key');
    term.keys('Space');
    await term.sees('easie>');
    expect(term.isAlternate()).toBe(true);
    leave(term);
    await term.sees(`status ${status} restored`);
    expect([term.isAlternate(), term.tmux('display', '-p', '#{cursor_flag}#{wrap_flag}')]).toEqual([
      false,
      '11',
    ]);
  });

  it('suspends and comes back', async () => {
    const term = await terminal('easie');
    await term.sees('easie>');
    term.keys('C-z');
    await term.sees('Stopped');
    term.type('fg\r');
    await term.sees('easie>');
    term.type('SHOW box.width\r');
    expect(await term.sees('box.width = 1 m')).toContain('Workspace MAIN');
  });

  it('lends the terminal to the editor', async () => {
    chmodSync(write('editor', '#!/bin/sh\necho editing; read line; echo "$line" > "$1"\n'), 0o755);
    const term = await terminal('EDITOR=./editor easie');
    await term.sees('easie>');
    term.type('CD CFG -\r');
    await term.sees('editing');
    term.type('A stiffer spindle\r');
    expect(await term.sees('Changed the description')).toContain('> CD CFG SPINDLE_WORK "A stiffer spindle"');
  });

  it('shows the progress of long work, which Ctrl-C cancels without a trace', async () => {
    write('home/LOOP.PROC', 'C LABEL : A\nGET JMPL A\n');
    write('s.csv', `x,force\n${Array.from({ length: 60_000 }, (_, row) => `${row / 2500},-1`).join('\n')}`);
    await (await open()).run('IMP shaft.loads s.csv');
    const term = await terminal('easie');
    await term.sees('easie>');
    for (const [command, progress] of [
      ['EX PROC LOOP', 'LOOP.PROC: step'],
      ['EX APPL SHAFT', 'Running SHAFT'],
    ]) {
      term.type(`${command}\r`);
      await term.sees(new RegExp(`${progress}.*Ctrl-C cancel`));
      term.keys('C-c');
      await term.sees(new RegExp(`> ${command}\nCancelled`));
    }
    term.type('SHOW shaft.mass\r');
    expect(await term.sees('is not set')).toContain('easie>');
  });

  it('adopts the case under the cursor of a trade curve', async () => {
    const term = await terminal('easie');
    await term.sees('easie>');
    term.type('SWEEP d shaft.sections[2].diameter=1.5in:2.5in:5 KEEP shaft.max_deflection\rTRADE d\r');
    await term.sees('◆');
    term.keys('Home', 'Right', 'Right', 'Right', 'Enter');
    await term.sees(/ADOPT d 4[\s\S]*2.25 in/);
  });

  it('runs a menu application, and leaves with it', async () => {
    const term = await terminal('easie --ade SHAFT; echo "status $?"', { env: { NO_COLOR: '1' } });
    await term.sees('Shaft design');
    term.type('2\r');
    await term.sees(/peak 0.003678 in[\s\S]*X +Exit/);
    expect(term.tmux('capture-pane', '-p', '-e')).not.toMatch(/\[3[0-7]m/);
    term.type('x\r');
    await term.sees('status 0');
  });

  it('goes line by line on a dumb terminal, where Ctrl-C cancels a question', async () => {
    const term = await terminal('TERM=dumb easie; echo "status $?"');
    await term.sees('easie>');
    term.type('ACT CFG\r');
    await term.sees('Which configuration?');
    term.keys('C-c');
    await term.sees(/Cancelled[\s\S]*easie>/);
    term.keys('C-d');
    await term.sees('status 0');
    expect(term.isAlternate()).toBe(false);
  });
});
