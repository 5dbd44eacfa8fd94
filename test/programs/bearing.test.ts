import { describe, expect, it } from 'vitest';
import { expectNear, INCH, LBF, open } from '../support/easie.ts';

const PSI = LBF / INCH ** 2;
const set = (...assignments) => assignments.map((assignment) => `SET bearing.${assignment}`);

describe('BEARING', () => {
  it('finds the figures of figure 6-4 in SPINDLE, without a warning', async () => {
    const easie = await open();
    expect((await easie.run('EX APPL BEARING')).warnings ?? []).toEqual([]);
    expect((await easie.value('bearing.flow')) / INCH ** 3).toBeCloseTo(0.052241, 6);
    expect((await easie.value('bearing.stiffness')) / (LBF / INCH)).toBeCloseTo(1185709, 0);
    expect(((await easie.value('bearing.restrictor_constant')) * PSI) / INCH ** 3).toBeCloseTo(3.265e-5, 8);
    expect(await easie.value('bearing.load')).toBe(0);

    await easie.run(...set('eccentricity = 0.3'), 'EX APPL BEARING');
    expect((await easie.value('bearing.load')) / LBF).toBeCloseTo(172.9407, 4);
    expect(await easie.value('bearing.attitude_angle')).toBe(0);
    const [first, second, third] = await easie.value('bearing.pocket_pressures');
    expect([first > second, second > third]).toEqual([true, true]);
  });

  it('turns the whole supply pressure into heat at rest', async () => {
    const easie = await open();
    await easie.run(...set('density = 850 kg/m^3', 'specific_heat = 2 kJ/(kg*K)'), 'EX APPL BEARING');
    expectNear(await easie.value('bearing.power'), 1000 * PSI * (await easie.value('bearing.flow')));
    expectNear(await easie.value('bearing.temperature_rise'), (1000 * PSI) / (850 * 2000));
  });

  it('sizes an orifice only for an orifice feed', async () => {
    const easie = await open();
    await easie.run(...set('restrictor = ORIFICE', 'density = 850 kg/m^3'), 'EX APPL BEARING');
    const jet = Math.sqrt((2 * 400 * PSI) / 850);
    expectNear(4 * (await easie.value('bearing.orifice_area')) * jet, await easie.value('bearing.flow'));
    await easie.run(...set('restrictor = constant-flow'), 'EX APPL BEARING');
    expect(await easie.value('bearing.orifice_area')).toBeNull();
  });

  it('counts the width of grooves only when there are grooves', async () => {
    const easie = await open();
    const flowWith = async (...assignments) => {
      await easie.run(...set(...assignments), 'EX APPL BEARING');
      return easie.value('bearing.flow');
    };
    const plain = await flowWith();
    // Each flow is in proportion to the width of the slots that it leaves by.
    const [ends, sides] = [2 * 2 * Math.PI * 0.661, 8 * 0.5];
    expectNear(await flowWith('grooves = true', 'groove_width = 0.1'), (plain * (ends - 0.8 + sides)) / ends);
    expect(await flowWith('grooves = false')).toBe(plain);
  });

  it('puts the working point on its curve, and draws where the model ends', async () => {
    const easie = await open();
    await easie.run(...set('eccentricity = 0.27', 'speed = 3000'), 'EX APPL BEARING');
    const curve = await easie.value('bearing.curve');
    expect(curve[6]).toMatchObject({ eccentricity: 0.27, load: await easie.value('bearing.load') });
    expect(curve.findLast((row) => row.valid).eccentricity).toBe(0.3);
    expect(await easie.says('PLOT bearing.curve')).toMatch(/load \[lbf\].*beyond the model.*stiffness/s);
  });

  it.each([
    [['speed = 10000', 'eccentricity = 0.5'], /Pocket 2 is below the drain's pressure/],
    [['speed = 3000', 'eccentricity = 0.5'], /cavitate on the lands/],
    [['speed = 10000', 'eccentricity = 0.5'], /Pocket 4 is above the supply.*flows back/],
    [['restrictor = constant-flow', 'eccentricity = 0.5'], /Pocket 1 is above the supply.*valve/],
    [['viscosity = 1 cP', 'clearance = 0.002', 'supply_pressure = 50', 'speed = 20000'], /1533, over 749/],
    [['viscosity = 1 cP', 'clearance = 0.002'], /not laminar.*over 1000/],
    [['viscosity = 5 cP', 'pocket_depth = 0.1', 'speed = 3000'], /pockets is turbulent/],
    [['eccentricity = 0.85'], /may touch/],
    [['speed = 3000'], /lands carry load too/],
    [['speed = 3000'], /warms by more than 20 K/],
    [['clearance = 0.02'], /not thin/],
    [['pocket_depth = 0.002'], /under 10 clearances/],
    [['axial_land = 0.5'], /lands are too wide/],
    [['peripheral_land = 0.5'], /lands are too wide/],
    [['pockets = 3', 'direction = 60', 'pressure_ratio = 0.2', 'eccentricity = 0.8'], /load falls/],
  ])('warns with %j', async (assignments, warning) => {
    const easie = await open();
    const { warnings } = await easie.run(...set(...assignments), 'EX APPL BEARING');
    expect(warnings.join('\n')).toMatch(warning);
  });

  it('refuses a bearing that cannot be made', async () => {
    const easie = await open();
    for (const line of set('pockets = 2', 'eccentricity = 1', 'pressure_ratio = 1', 'restrictor = valve')) {
      expect(await easie.fails(line)).toContain(line.split(' ')[1]);
    }
    await easie.run(...set('peripheral_land = 0.6', 'grooves = true'));
    expect(await easie.fails('EX APPL BEARING')).toMatch(/bearing.peripheral_land.*less than 1\/4 of the/);
  });

  it.each(['clearance = 1e-200', 'viscosity = 1e-320', 'speed = 1e300'])(
    'fails with a reason on %s',
    async (assignment) => {
      const easie = await open();
      await easie.run(...set(assignment));
      expect(await easie.fails('EX APPL BEARING')).toMatch(/BEARING/);
    },
  );
});

describe('LOOP', () => {
  it('leaves a shaft within its limit, on the bearing that it designed', async () => {
    const easie = await open();
    await easie.run('EX PROC LOOP');
    expect(easie.warnings).toEqual([]);
    expect((await easie.run('STAT')).json.programs).toMatchObject({ SHAFT: 'fresh', BEARING: 'fresh' });
    expect(await easie.value('shaft.within_limit')).toBe(true);

    const stiffness = await easie.value('bearing.direct_stiffness');
    const slack = 1 + 1e-6;
    for (const support of await easie.value('shaft.supports.stiffness')) expectNear(support, stiffness, 1e-6);
    expect(stiffness * slack).toBeGreaterThan(1.25 * (await easie.value('shaft.required_stiffness')));
    expect(await easie.value('bearing.flow')).toBeLessThan(0.25 * INCH ** 3 * slack);
    expect(await easie.value('bearing.temperature_rise')).toBeLessThan((15 / 1.8) * slack);
    const reactions = await easie.value('shaft.reactions.force');
    expect((await easie.value('bearing.load')) * slack).toBeGreaterThan(Math.max(...reactions));
  });
});
