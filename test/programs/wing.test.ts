import { describe, expect, it } from 'vitest';
import { expectNear, has, INCH, open, read, write } from '../support/easie.ts';

const DEGREE = Math.PI / 180;
const DIAMOND = 'NACA 2412\n1 0\n0.5 0.05\n0 0\n0.5 -0.05\n1 0\n';
const TRAPEZOID = 'SET wing.stations = 0, 0, 4, 0, 2; 10, 1, 2, 1, -1';
const outline = (name, ...corners) =>
  `SET wing.${name} = ${corners.map((corner) => `1, ${corner}`).join('; ')}`;
const TOP = outline('top_view', '20, 4', '30, 3', '30, 1', '20, 0', '10, 1', '10, 3');

async function opened(...lines) {
  const easie = await open();
  await easie.run(...lines);
  const result = async (name) => {
    await easie.run(`UPD wing.${name}`);
    return easie.value(`wing.${name}`);
  };
  return { ...easie, result };
}

describe('WING', () => {
  it('measures the master WING, and draws it', async () => {
    const easie = await opened('CP CFG WING MINE', 'ACT CFG MINE');
    expectNear(await easie.result('half_area'), 717000 * INCH ** 2);
    expectNear(await easie.result('area'), 1434000 * INCH ** 2);
    expectNear(await easie.result('aspect_ratio'), 2400 ** 2 / 1434000);
    expect((await easie.result('mac')) / INCH).toBeCloseTo(759.2748, 4);
    expect((await easie.result('mac_y')) / INCH).toBeCloseTo(429.8745, 4);
    expect(await easie.says('PLOT wing.planform')).toMatch(
      /from its stations: top, front and side[\s\S]*MAC/,
    );
    expect(await easie.says('PLOT wing.tip_airfoil')).toContain('Wing tip: NACA 0012, 12% thick');
  });

  it('gives a diamond wing the volume of two frustums', async () => {
    write('d.dat', DIAMOND);
    const easie = await opened(TRAPEZOID, 'IMP wing.root_airfoil d.dat');
    expectNear(await easie.result('volume'), ((2 * 10 * 0.05 * (16 + 8 + 4)) / 3) * INCH ** 3);
    expectNear(await easie.result('tip_thickness_ratio'), 0.1);
    expectNear(await easie.result('tip_incidence'), -DEGREE);
  });

  it.each([
    ['0, 0, 4', 'needs two rows'],
    ['0, 0, 4; 5, 0, 3; 5, 0, 2', /stations\[3\].*y must rise/],
    ['0, 0, 4; 5, 0, 0; 6, 0, 2', /stations\[2\].*only the tip/],
  ])('refuses the stations %s', async (rows, cause) => {
    const easie = await opened(`SET wing.stations = ${rows}`);
    expect(await easie.fails('EX APPL WING')).toMatch(cause);
  });

  it('warns of a gap at the centre', async () => {
    const easie = await opened('SET wing.stations = 1, 0, 4; 5, 0, 4');
    expect((await easie.run('EX APPL WING')).warnings.join()).toContain('not at y = 0');
  });
});

describe("a wing's views", () => {
  it('give what its stations give, and the user has to choose between them', async () => {
    const front = outline('front_view', '0, 5.5', '20, 7.25', '20, 6.75', '0, 4.5');
    const easie = await opened(TRAPEZOID);
    const stations = await easie.result('planform');
    await easie.run(TOP, front, 'SET wing.root_twist = 2', 'SET wing.tip_twist = -1');
    expect(await easie.fails('EX APPL WING')).toContain('SET wing.source = stations, or = views');
    const { warnings } = await easie.run('SET wing.source = views', 'EX APPL WING');
    expect(warnings.join()).toContain('wing.front_view is scaled by 0.5');
    const near = (row) =>
      Object.fromEntries(Object.entries(row).map(([key, n]) => [key, expect.closeTo(n, 12)]));
    expect(await easie.result('planform')).toEqual(stations.map(near));
    expect(await easie.says('PLOT wing.planform')).toContain('from its views');
  });

  it('have a station at a bend of the front view', async () => {
    const easie = await opened(TOP, outline('front_view', '0, 1', '6, 1', '10, 2', '10, 1', '6, 0', '0, 0'));
    const [, bend] = await easie.result('planform');
    expectNear(bend.y, 6 * INCH);
    expectNear(bend.chord, 2.8 * INCH);
    expectNear(await easie.result('dihedral'), Math.atan(0.1));
  });

  it('say how they take a rectangle that starts at x = 0', async () => {
    const easie = await opened(outline('top_view', '0, 0', '10, 0', '10, 2', '0, 2'));
    expect((await easie.run('EX APPL WING')).warnings.join()).toContain('taken as one half');
  });

  it('may have a round tip', async () => {
    const easie = await opened(outline('top_view', '0, 0', '10, 0, 1', '10, 2', '0, 2'));
    expect((await easie.run('EX APPL WING')).warnings.join()).toContain('tip is round');
    expectNear(await easie.result('span'), 22 * INCH);
    expectNear(await easie.result('area'), (40 + Math.PI) * INCH ** 2, 1e-6);
  });
});

describe("a wing's airfoil", () => {
  it('is the last one named or imported, and outlives its file', async () => {
    write('d.dat', DIAMOND);
    const easie = await opened(TRAPEZOID, 'IMP wing.root_airfoil d.dat');
    write('d.dat', '');
    expectNear(await easie.result('root_thickness_ratio'), 0.1);
    await easie.run('SET wing.root_airfoil = naca0015', 'SET wing.tip_airfoil = 0009');
    expect(await easie.result('root_thickness_ratio')).toBe(0.15);
    expect(await easie.result('tip_thickness_ratio')).toBe(0.09);
    await easie.run('SET wing.root_airfoil = clarky');
    expect(await easie.fails('EX APPL WING')).toContain('"clarky" is not a NACA name');
  });

  it("never takes another airfoil's points under its name", async () => {
    write('d.dat', DIAMOND);
    const easie = await opened(
      TRAPEZOID,
      'IMP wing.root_airfoil d.dat',
      'SET wing.root_airfoil_points[2].y = 0.15',
    );
    expect(await easie.fails('EX APPL WING')).toContain('does not hold the points of NACA 2412 [');
    await easie.run('SET wing.root_airfoil = points');
    expectNear(await easie.result('root_thickness_ratio'), 0.2);
    await easie.run('SET wing.root_airfoil = 0012', 'IMP wing.root_airfoil_points d.dat');
    expectNear(await easie.result('root_thickness_ratio'), 0.1);
  });

  it('is written as a Selig file', async () => {
    const easie = await opened(
      TRAPEZOID,
      'SET wing.root_airfoil = NACA 23012',
      'EXP wing.root_airfoil a.dat',
    );
    expect(read('a.dat')).toMatch(/^NACA 23012\n1\.0000/);
    await easie.run(
      'IMP wing.tip_airfoil a.dat',
      'EXP wing.tip_airfoil b.dat',
      'IMP wing.root_airfoil b.dat',
    );
    expect(await easie.result('root_section')).toEqual(await easie.result('tip_section'));
    expectNear(await easie.result('root_thickness_ratio'), 0.12, 1e-3);
  });

  it('goes into an outline, while a CSV called .dat stays a CSV', async () => {
    write('d.dat', DIAMOND);
    write('t.dat', 'x,y\n1,2\n3,4\n');
    const easie = await opened('IMP sketch.outline d.dat UNIT m', 'UPD sketch.area');
    expectNear(await easie.value('sketch.area'), 0.05);
    await easie.run('IMP sketch.outline t.dat UNIT m');
    expect(await easie.value('sketch.outline.y')).toEqual([2, 4]);
  });

  it.skipIf(!has('xfoil') || !has('xvfb-run'))('feeds XFOIL, named or imported', async () => {
    const easie = await opened(TRAPEZOID, 'SET xfoil.alphas = 0', 'SET wing.root_airfoil = 2412');
    const lift = async (...lines) => {
      await easie.run(...lines, 'UPD xfoil.polar');
      return easie.value('xfoil.polar[1].cl');
    };
    await easie.run(
      'EXP wing.root_airfoil a.dat',
      'IMP wing.tip_airfoil a.dat',
      'SET wing.root_airfoil = 0012',
    );
    expect(await lift('SET xfoil.source = wing_root')).toBeCloseTo(0, 3);
    const named = await lift('SET wing.root_airfoil = 2412');
    expectNear(named, 0.2371, 0.03);
    expect(await lift('SET wing.root_airfoil = 0012', 'SET xfoil.source = wing_tip')).toBe(named);
  });
});
