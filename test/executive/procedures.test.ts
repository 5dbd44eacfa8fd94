import { describe, expect, it } from 'vitest';
import { cli, open, read, write } from '../support/easie.ts';

describe('a procedure', () => {
  it('takes arguments, passes them to a nested one, and asks for those that are missing', async () => {
    write(
      'home/OUTER.PROC',
      'EX PROC INNER length "$1"\nEX PROC INNER width "$2"\nCD CFG - "costs $$5"\nEX APPL BOX\n',
    );
    write('home/INNER.PROC', 'SET box.$1 = $2\n');
    const easie = await open();
    easie.answers.push('3');
    expect(await easie.says('EX PROC OUTER "2 ft"', 'SHOW box.volume', 'RD CFG -')).toBe('costs $5');
    expect(await easie.value('box.volume')).toBeCloseTo(1.8288, 12);
    expect(await easie.fails('EX PROC INNER a b c')).toMatch(/takes 2 arguments, not 3/);
    expect((await cli(['run', 'INNER', 'height', '7 mm'])).stdout).toBe('box.height = 7 mm');
  });

  it('loops on a result until the design is good', async () => {
    write(
      'home/TUNE.PROC',
      'C LABEL : AGAIN\nGET VAL shaft.supports[1].x "Where"\nEX APPL SHAFT\nGET IF "shaft.reactions[1].force < 1.5 kN" JMPL AGAIN\n',
    );
    const easie = await open({ manner: 'conversation' });
    easie.answers.push('', '3 kg', '4');
    await easie.run('EX PROC TUNE');
    expect(easie.logged()).toEqual(['EX APPL SHAFT', 'SET shaft.supports[1].x = 4 in', 'EX APPL SHAFT']);
    expect(easie.questions[0]).toMatchObject({ prompt: 'Where [in]?', initial: '2 in' });
  });

  it('warns when it branches on a stale result', async () => {
    write('home/P.PROC', 'EX APPL BOX\nSET box.width = 2\nGET IF "box.volume > 1" JMPL END\nC LABEL : END\n');
    const easie = await open();
    await easie.run('EX PROC P');
    expect(easie.warnings).toEqual([expect.stringMatching(/box.volume, which is stale/)]);
  });

  it('is checked as a whole before any of it runs', async () => {
    write(
      'home/P.PROC',
      'SET box.width = 2\nFROB\nC LABEL : A\nC LABEL : a\nGET JMPL B\nGET MENU 2\nGET MENU 1\nGET IF "1 <" JMPL A\nEX APP X\n',
    );
    write('home/P.PROC_1', 'A 1 Fine\nNOWHERE 2 Broken\n');
    const easie = await open();
    expect((await easie.fails('EX PROC P')).replaceAll(`${process.cwd()}/home/`, '').split('\n')).toEqual(
      [
        /^P.PROC:2: No command FROB/,
        /^P.PROC:4: The label A is on line 3 too/,
        /^P.PROC:5: There is no label B/,
        /^P.PROC:6: The menu file P.PROC_2 is missing/,
        /^P.PROC_1:2: There is no label NOWHERE/,
        /^P.PROC:8: The rule/,
        /^P.PROC:9: EX takes/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(await easie.value('box.width')).toBe(1);
    expect(await cli(['run', 'home/P.PROC'])).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: expect.stringMatching(/^home\/P.PROC:2: /),
    });
  });

  it('stops when it runs itself without end', async () => {
    write('home/P.PROC', 'EX PROC P\n');
    expect(await (await open()).fails('EX PROC P')).toMatch(/Does P.PROC run itself without end/);
  });

  it('can be stepped through, with its counter shown', async () => {
    write('home/P.PROC', 'SET box.width = 2\n\nSET box.length = 3\nSET box.height = 4\nEX APPL BOX\n');
    const easie = await open();
    easie.answers.push('S', 'K', 'C');
    await easie.run('STEP PROC P');
    expect(easie.questions.map(({ prompt }) => prompt)[1]).toBe(
      'P.PROC pc 2 of 4, line 3: SET box.length = 3',
    );
    expect(await easie.value('box.volume')).toBe(8);
  });

  it('is recorded from what is done, across starts', async () => {
    await (await open()).run('SET box.height = 9', 'N PROC R', 'SET box.width = 2', 'S test x$1 = x');
    const easie = await open();
    await easie.fails('SET box.width = -2');
    expect(await easie.fails('CL T')).toMatch(/R is being recorded/);
    await easie.run('EX APPL BOX', 'SA PROC R');
    expect(read('home/R.PROC')).toBe('SET box.width = 2 m\nS test x$$1 = x\nEX APPL BOX\n');
    await easie.run('N CFG OTHER', 'EX PROC R');
    expect(await easie.value('box.volume')).toBe(2);
  });

  it('is cut from a stretch of the log', async () => {
    const easie = await open();
    const listing = await easie.says(
      'SET box.height = 9',
      'SET box.width = 2',
      'EX APPL BOX',
      'SET box.width = 3',
      'TY LOG',
    );
    const [from, to] = [/(\d+) +SET box.width = 2/, /(\d+) +EX APPL/].map(
      (pattern) => pattern.exec(listing)[1],
    );
    await easie.run(`SA PROC PART FROM ${from} TO ${to}`);
    expect(read('home/PART.PROC')).toBe('SET box.width = 2 m\nEX APPL BOX\n');
  });
});

describe('the template builder', () => {
  it('picks existing variables and defines new ones, by commands', async () => {
    const easie = await open();
    await easie.run(
      'TPL ADD T box.length',
      'TPL ADD T shaft.loads',
      'TPL ADD T t.gaps {type: real[], unit: mm, min: 0}',
      'TPL DEL T BOX.LENGTH',
    );
    expect(Object.keys((await easie.run('SET t.gaps = 1, 2', 'PRVU T')).json.values)).toEqual([
      'shaft.loads',
      't.gaps',
    ]);
    expect(await easie.fails('TPL ADD T t.bad {unit: furlongs}')).toMatch(/Unknown unit furlongs/);
    expect(await easie.fails('TPL ADD T box.width {unit: kg}')).toMatch(/BOXIN has box.width already/);
    await easie.run('TPL ADD T box.width {unit: mm, default: 5}', 'SHOW box.width');
    expect(easie.warnings).toEqual([expect.stringMatching(/in BOXIN its default is 1 m/)]);
    expect(await easie.fails('TPL ADD BOXIN t.x {}')).toMatch(/read-only/);
  });

  it('does the same by questions', async () => {
    const easie = await open();
    easie.answers.push(
      '1',
      'shaft.modulus',
      '2',
      'b.span',
      'real',
      'in',
      '0',
      '2 ft',
      '20',
      'Span',
      '2',
      'b.loads',
      'table',
      'x in, name text',
      '',
      'X',
    );
    await easie.run('TPL EDIT B');
    expect(read('home/B.TPL')).toContain(
      '  b.span: {unit: in, min: 0, max: 2 ft, default: 20, description: Span}\n  b.loads: {type: table, columns: {x: in, name: text}}\n',
    );
    expect(await easie.says('PRVU B')).toContain('shaft.modulus = 3e7 psi');
  });
});
