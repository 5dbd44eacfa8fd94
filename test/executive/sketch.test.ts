import { describe, expect, it } from 'vitest';
import { packageRoot } from '../../src/support/package-root.ts';
import { cli, commands, expectNear, INCH, open, read } from '../support/easie.ts';

const strokes = (...lines) => lines.map((line) => `SKETCH sketch.outline ${line}`);
const RECTANGLE = ['START 0, 0', 'LINE BY 4, 0', 'LINE BY 2 AT 90', 'LINE TO 0, 2'];

async function sketched(...lines) {
  const easie = await open();
  await easie.run(...strokes(...lines));
  return easie;
}

async function corners(easie, unit = INCH) {
  const exact = (length) => Number((length / unit).toPrecision(14));
  return (await easie.value('sketch.outline')).map(({ x, y }) => [exact(x), exact(y)]);
}

describe('SKETCH', () => {
  it.each([
    [[], 8, 12],
    [['FILLET 3 RADIUS 1'], 7 + Math.PI / 4, 10 + Math.PI / 2],
    [['FILLET 3 RADIUS 1', 'FILLET 2 RADIUS 1'], 6 + Math.PI / 2, 8 + Math.PI],
    [['CHAMFER 1 BY 1'], 7.5, 10 + Math.SQRT2],
    [['BEND 2 RADIUS 1'], 8 + Math.PI / 2, 10 + Math.PI],
    [['BEND 2 ANGLE -180'], 8 - Math.PI / 2, 10 + Math.PI],
    [['BEND 2 RADIUS 1', 'ARC TO 0, 0'], 8 + Math.PI, 8 + 2 * Math.PI],
    [['CIRCLE 2, 1 DIAMETER 1'], 8 - Math.PI / 4, 12 + Math.PI],
    [['CIRCLE 2, 1 DIAMETER 1', 'ERASE 6'], 8, 12],
    [['LENGTH 1 TO 5'], 10, 14],
    [['MOVE 3 BY -25.4, 0 mm'], 7, 9 + Math.sqrt(5)],
    [['DEL 3'], 4, 6 + Math.sqrt(20)],
    [['LINE BY 2, -1.5 AFTER 1'], 11, 13],
  ])('makes of a rectangle by %j the exact area and perimeter', async (edits, area, perimeter) => {
    const easie = await sketched(...RECTANGLE, ...edits);
    await easie.run('EX APPL OUTLINE');
    expectNear(await easie.value('sketch.area'), area * INCH ** 2);
    expectNear(await easie.value('sketch.perimeter'), perimeter * INCH);
  });

  it('keeps dimensions exact, in the unit that they were given in', async () => {
    const easie = await sketched('START 0.1, 0 mm', 'LINE BY 0.2, 0 UNIT mm', 'LINE BY 1 in AT 90');
    expect(await corners(easie, 0.001)).toEqual([
      [0.1, 0],
      [0.3, 0],
      [0.3, 25.4],
    ]);
    expect(await easie.says('SHOW sketch.outline')).toContain('x [mm]');
    await easie.run('EXP sketch.outline o.csv');
    expect(read('o.csv')).toContain('1,0.3,25.4,0');
  });

  it.each([
    ['FILLET 3 RADIUS 2.5', /does not fit/],
    ['FILLET 3 RADIUS -1', /above 0/],
    ['ARC BY 0, 2 RADIUS 0.9', /less than half/],
    ['BEND 1 ANGLE 360', /less than 360/],
    ['MOVE 9 TO 1, 1', /no corner 9; the sketch has 4/],
    ['LINE BY 0, 0', /no length/],
    ['LINE BY 1', /not a point/],
    ['LINE BY 1, 1 kg', /kg/],
    ['LINE BY 1, 1 RADIUS 2', /"RADIUS 2" has no place/],
    ['LIME BY 1, 1', /LINE\?/],
  ])('refuses %s, and changes nothing', async (stroke, message) => {
    const easie = await sketched(...RECTANGLE);
    expect(await easie.fails(strokes(stroke)[0])).toMatch(message);
    expect(await corners(easie)).toEqual([
      [0, 0],
      [4, 0],
      [4, 2],
      [0, 2],
    ]);
  });

  it('says where edges cross, and measures no such outline', async () => {
    const easie = await sketched(...RECTANGLE);
    expect(await easie.says(...strokes('MOVE 3 TO 4, -2'))).toMatch(/edges cross at \(2, 0\) in/);
    expect(await easie.fails('EX APPL OUTLINE')).toMatch(/cross/);
  });

  it('turns the example of the manual into a shaft, which undoes and replays', async () => {
    const example = read(`${packageRoot}/docs/sketcher.md`).match(/^SKETCH .*/gm);
    const easie = await open();
    await easie.run(...example);
    const sections = await easie.value('shaft.sections');
    expect(
      sections.map(({ length, diameter }) =>
        [length, diameter].map((size) => Math.round((size / INCH) * 100) / 100),
      ),
    ).toEqual([
      [4, 1.5],
      [20, 2],
    ]);
    await easie.run('UNDO', 'UNDO');
    expect([(await easie.value('shaft.sections')).length, (await corners(easie)).length]).toEqual([4, 5]);
    expect(await cli(['--home', 'other', 'run', '--check', 'home/MAIN.LOG'])).toMatchObject({ exitCode: 0 });
  });

  it('works line by line, in the unit that is shown', async () => {
    const input =
      'UNITS SI\nSKETCH sketch.outline\nSTART 0, 0\nLINE BY 3, 0\nARC BY 0, 2 ANGLE 180\nL\nP\nQ\n';
    const { stdout, exitCode } = await cli(['--plain'], { input });
    expect(stdout).toMatch(/2 +\(3, 0\) mm, then an arc of radius 1 through 180 deg/);
    expect(exitCode).toBe(0);
    expect((await cli(commands('SHOW sketch.outline[3].y IN m'))).stdout).toContain('= 0.002 m');
  });
});
