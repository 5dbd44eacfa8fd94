import { describe, expect, it } from 'vitest';
import { expectNear, INCH, LBF, open, read, write } from '../support/easie.ts';

const inches = async (easie, name) => (await easie.value(name)) / INCH;
const deflectionAt = async (easie, x) =>
  (await easie.value('shaft.curve')).find((row) => Math.abs(row.x - x * INCH) < 1e-12).deflection / INCH;

describe('SHAFT', () => {
  it('finds SPINDLE over its limit, and within it on three supports', async () => {
    const easie = await open();
    await easie.run('EX APPL SHAFT');
    expect(await inches(easie, 'shaft.max_deflection')).toBeCloseTo(0.0036781111, 10);
    expectNear(await inches(easie, 'shaft.max_deflection_x'), 24);
    expect(await easie.value('shaft.within_limit')).toBe(false);

    await easie.run('SET shaft.supports[2].x = 10', 'SET shaft.supports[3] = 22, 1e6', 'EX APPL SHAFT');
    expect(await inches(easie, 'shaft.max_deflection')).toBeCloseTo(0.0011959292, 10);
    const reactions = await easie.value('shaft.reactions.force');
    expect(reactions.map((force) => (force / LBF).toFixed(5))).toEqual([
      '154.28250',
      '401.19583',
      '294.52167',
    ]);
    expect(await easie.value('shaft.within_limit')).toBe(true);
  });

  it("matches Shigley's example 7-3", async () => {
    const easie = await open();
    write('sections.csv', 'length,diameter\n1.25,1\n0.5,1.4\n1.75,1.625\n4,2\n2.25,1.625\n0.5,1.4\n1.25,1\n');
    await easie.run('N CFG SHIGLEY', 'IMP shaft.sections sections.csv', 'SET shaft.supports = 0.75; 10.75');
    await easie.run('SET shaft.loads = 2.75, -197; 8.5, -885', 'EX APPL SHAFT');
    expect(await deflectionAt(easie, 2.75)).toBeCloseTo(-0.0005153, 7);
    expect(await deflectionAt(easie, 8.5)).toBeCloseTo(-0.0007535, 7);
  });

  it("matches Shigley's example 7-5, where the masses add no weight", async () => {
    const easie = await open();
    await easie.run(
      'N CFG SHIGLEY',
      'SET shaft.sections = 31, 1',
      'SET shaft.supports = 0; 31',
      'EX APPL SHAFT',
    );
    expect((await easie.value('shaft.critical_speeds'))[0]).toBeCloseTo(520.4, 1);

    await easie.run('SET shaft.loads = 7, 0, 0, 0, 0, 0, 35; 20, 0, 0, 0, 0, 0, 55');
    await easie.run('SET shaft.density = 0', 'EX APPL SHAFT');
    const speeds = await easie.value('shaft.critical_speeds');
    expect(speeds).toHaveLength(2);
    expect(speeds[0]).toBeCloseTo(124.7, 1);
    expect(await easie.value('shaft.max_deflection')).toBe(0);
    for (const name of ['shaft.critical_speeds', 'shaft.modes']) {
      expect(await easie.says(`PLOT ${name}`)).toMatch(/critical speeds[\s\S]*35 lbm[\s\S]*1191 rpm/);
    }

    await easie.run('DEL shaft.loads', 'EX APPL SHAFT');
    expect(await easie.says('SHOW shaft.critical_speeds')).not.toMatch(/\d rpm/);
    expect(await easie.says('PLOT shaft.curve')).toContain('within the limit');
  });

  it('gives a support stiffness that meets the limit, and none for SPINDLE as it comes', async () => {
    const easie = await open();
    expect(await easie.says('EX APPL SHAFT')).not.toMatch(/stiffness|warning/i);
    await easie.run('SET shaft.supports = 2; 10; 22', 'EX APPL SHAFT');
    const stiffness = await easie.value('shaft.required_stiffness');
    await easie.run(`SET shaft.supports = ${[2, 10, 22].map((x) => `${x}, ${stiffness} N/m`).join('; ')}`);
    await easie.run('EX APPL SHAFT');
    expectNear(await inches(easie, 'shaft.max_deflection'), 0.0015, 1e-10);
    expect(await easie.value('shaft.within_limit')).toBe(true);
  });

  it('has a row at every step, load and support', async () => {
    const easie = await open();
    await easie.run('EX APPL SHAFT');
    const xs = (await easie.value('shaft.curve.x')).map((x) => Number((x / INCH).toFixed(9)));
    expect(xs).toEqual(expect.arrayContaining([0, 2, 4, 8, 14, 18, 19, 24]));
  });

  it('gives closed forms in SI for two planes, self weight and shear', async () => {
    const easie = await open();
    const [L, d, E, G, density] = [1, 0.05, 200e9, 80e9, 7800];
    const [EI, A] = [(E * Math.PI * d ** 4) / 64, (Math.PI * d ** 2) / 4];
    await easie.run(
      'N CFG SI',
      'SET shaft.sections = 1 m, 50 mm',
      'SET shaft.supports = 0 m; 1000 mm',
      'SET shaft.modulus = 200 GPa',
    );
    await easie.run(
      'SET shaft.density = 7800 kg/m3',
      'SET shaft.loads = 0.5 m, -3 kN, 0, 4 kN',
      'EX APPL SHAFT',
    );
    const bending = (5000 * L ** 3) / (48 * EI);
    expectNear(await easie.value('shaft.max_deflection'), bending);
    expectNear(await easie.value('shaft.max_stress'), (32 * 1250) / (Math.PI * d ** 3));
    expectNear(await easie.value('shaft.mass'), density * A * L);

    await easie.run('SET shaft.shear = true', 'SET shaft.shear_modulus = 80 GPa', 'EX APPL SHAFT');
    const cowper = (6 * 1.25) / (7 + 6 * 0.25);
    expectNear(await easie.value('shaft.max_deflection'), bending + (5000 * L) / (4 * cowper * G * A));

    await easie.run(
      'SET shaft.shear = false',
      'DEL shaft.loads',
      'SET shaft.self_weight = true',
      'EX APPL SHAFT',
    );
    expectNear(await easie.value('shaft.max_deflection'), (5 * density * A * 9.80665 * L ** 4) / (384 * EI));
  });

  it('gives a cantilever of 10,000 sections, run in a thread, the tip deflection of one of 10', async () => {
    const easie = await open();
    await easie.run('SET shaft.supports = 0, empty, 1e30', 'SET shaft.loads = 10, -100');
    for (const count of [10, 10_000]) {
      write('s.csv', `length,diameter\n${`${10 / count},1\n`.repeat(count)}`);
      await easie.run('IMP shaft.sections s.csv', 'EX APPL SHAFT');
      expectNear(
        await inches(easie, 'shaft.max_deflection'),
        (100 * 1000 * 64) / (3 * 30e6 * Math.PI),
        1e-10,
      );
    }
  });

  it.each([
    ['DEL shaft.supports[2]', /shaft.supports: .*free to turn/],
    ['SET shaft.loads[2].x = 0.7 m', /shaft.loads\[2\] \(x = 0.7 m, force = -250 lbf\): .*off the shaft/],
    ['SET shaft.sections[2].bore = 2', /shaft.sections\[2\] .*bore/],
    ['SET shaft.loads[3].x = 5', /shaft.loads\[3\].force is empty/],
    ['DEL shaft.sections', /shaft.sections is not set/],
  ])('after %s says why it cannot run, and keeps the old results', async (command, message) => {
    const easie = await open();
    await easie.run('EX APPL SHAFT', command);
    expect(await easie.fails('EX APPL SHAFT')).toMatch(message);
    expect(await easie.says('SHOW shaft.max_deflection')).toMatch(/0.0036781111 in \(stale\)/);
  });

  it('draws the outline, the loads and the limit above one x axis', async () => {
    const easie = await open();
    expect(await easie.fails('PLOT shaft.curve')).toMatch(/EX APPL SHAFT computes it/);
    const picture = await easie.says('EX APPL SHAFT', 'PLOT shaft.curve');
    for (const label of [
      '600 lbf',
      '250 lbf',
      'limit 0.0015 in',
      'peak 0.003678 in',
      'deflection [in]',
      'x [in]',
    ]) {
      expect(picture).toContain(label);
    }
    expect(await easie.says('UNITS SI', 'PLOT shaft.curve')).toMatch(/2669 N[\s\S]*limit 0.0381 mm/);
  });

  it('draws a stale curve with the loads that it was computed for, and says so', async () => {
    const easie = await open();
    const picture = await easie.says('EX APPL SHAFT', 'SET shaft.loads[1].force = -10', 'PLOT shaft.curve');
    expect(picture).toMatch(/STALE[\s\S]*600 lbf/);
    expect(await easie.says('PLOT shaft.loads')).toContain('10 lbf');
  });

  it('plots chosen columns, and writes SVG and PNG', async () => {
    const easie = await open();
    expect(await easie.says('EX APPL SHAFT', 'PLOT shaft.curve moment stress VS x')).toMatch(
      /moment \[lbf\*in\][\s\S]*stress \[psi\]/,
    );
    expect(await easie.fails('PLOT shaft.curve momnet')).toMatch(/Did you mean moment/);
    await easie.run('PLOT shaft.curve TO a.svg', 'PLOT shaft.curve TO a.png');
    expect(read('a.svg')).toMatch(/<svg[\s\S]*600 lbf/);
    expect(read('a.png').slice(1, 4)).toBe('PNG');
  });
});
