import { describe, expect, it } from 'vitest';
import { expectNear, INCH, open, read } from '../support/easie.ts';

const PLATE = '1,0,0; 1,4,0; 1,4,2; 1,0,2';

async function withOutline(rows, ...settings) {
  const easie = await open();
  await easie.run(
    'N CFG PART',
    `SET nc.outline = ${rows}`,
    ...settings.map((setting) => `SET nc.${setting}`),
  );
  return easie;
}

describe('NC', () => {
  it('writes no tape for another cutter than the present one', async () => {
    const easie = await withOutline(PLATE);
    await easie.run('EX APPL NC', 'SET nc.tool_radius = 0.5');
    expect(await easie.fails('EXP nc.gcode part.ngc')).toMatch(/stale: nc.tool_radius has changed/);
    expect(await easie.fails('EXP nc.gcode part.dat')).toMatch(/End it in .*\.ngc/);
  });

  it('needs only an outline', async () => {
    const easie = await withOutline(PLATE);
    await easie.run('EX APPL NC', 'EXP nc.gcode part.ngc');
    const length = 12 + 2 * Math.PI * 0.125;
    expectNear((await easie.value('nc.path_length')) / INCH, length, 1e-6);
    expectNear(
      (await easie.value('nc.cutting_time')) / 60,
      (length + Math.PI * 0.125) / 10 + 0.375 / 5,
      1e-6,
    );
    expect(read('part.ngc')).toMatch(/^G20 G17 G40 G90 G94$[\s\S]*^G0 Z0.25\nM9\nM5\nM2\n$/m);
    expect(easie.warnings).toEqual([]);
  });

  it('steps down evenly, from the start point, in millimetres', async () => {
    const easie = await withOutline(
      PLATE,
      ...['units = mm', 'depth = 6 mm', 'depth_per_pass = 2.5 mm', 'tool_radius = 3 mm', 'coolant = mist'],
      ...[
        'start_x = 30 mm',
        'start_y = -1',
        'plunge_feed = 90 mm/min',
        'feed = 5 mm/s',
        'spindle_speed = 8000',
      ],
    );
    await easie.run('EX APPL NC');
    const lines = await easie.value('nc.gcode');
    expect(lines.filter((line) => line.startsWith('G1 Z'))).toEqual(
      [2, 4, 6].map((z) => `G1 Z-${z}.0 F90.0`),
    );
    expect(lines).toEqual(
      expect.arrayContaining(['S8000 M3', 'M7', 'G0 X33.0 Y-6.0', 'G3 X30.0 Y-3.0 I-3.0 J0.0 F300.0']),
    );
  });

  it('writes more decimals for a finer tolerance', async () => {
    const easie = await withOutline('1,0,0; 1,1.234567,0; 1,1.234567,1; 1,0,1', 'tolerance = 1e-5');
    await easie.run('EX APPL NC');
    expect((await easie.value('nc.gcode')).join('\n')).toContain('X1.359567');
  });

  it("writes NCPART's cards in the form of figure 6-13", async () => {
    const easie = await open();
    await easie.run('CP CFG NCPART MINE', 'ACT CFG MINE', 'EX APPL NC');
    const cards = (await easie.value('nc.cinap')).map((line) => line.trim().split(/ +/));
    expect(cards.map(([sequence]) => Number(sequence))).toEqual([...cards.keys()]);
    const texts = cards.map((card) => card.slice(1).join(' '));
    const deck = texts.slice(texts.lastIndexOf('SPKUL ON ON') - 1).join('\n');
    expect(deck).toMatch(
      /^FEDRT RT 7.5000\nSPKUL ON ON\nCTCOM XZ OFF\nLEFT .5000 .0010\n(P0 .*\n)FEDRT 10.0000 7.5000\n(KC.*\n)((L|RC|KC)\d.*\n)+\2SPKUL OFF OFF\nCTCOM OFF\nFEDRT RT 7.5000\n\1(P\d+ \S+ \S+\n?)+$/,
    );
    expect(deck).toMatch(/^L\d+ (P\d+) P\d+$[\s\S]*^\1 2.1461 8.1212$/m);
    expect(easie.warnings.join()).toContain('cannot reach 6 places: (3.3023, 2.6144),');
    expect(await easie.says('PLOT nc.gcode')).toContain('2 paths, 6 places uncut');
  });

  it('takes a first corner that is repeated at the end', async () => {
    const easie = await withOutline(`${PLATE}; 1,0,0`);
    await easie.run('EX APPL NC');
    expect(await easie.value('nc.paths')).toBe(1);
  });

  it.each([
    ['1,0,0; 1,2,2; 1,2,0; 1,0,2', [], 'crosses or touches itself at (1, 1) in'],
    [`${PLATE}; 2,3,1; 2,5,1; 2,5,3`, [], 'crosses or touches itself at (4, '],
    ['1,0,0; 1,2,0', [], 'crosses or touches itself at (1, 0) in'],
    [`${PLATE}; 7,1,1`, [], 'Loop 7 is a single point'],
    [PLATE, ['side = inside', 'tool_radius = 1.1'], 'fits nowhere'],
    [PLATE, ['start_x = 1'], 'both nc.start_x and nc.start_y'],
    [PLATE, ['depth_per_pass = 1e-5'], '12500 passes'],
    [PLATE, ['tolerance = 0.2'], 'below the tool radius'],
    ['1,5000,0; 1,5001,0; 1,5000,1', [], 'the tolerance must be above 0.005 in'],
  ])('refuses %s with %j', async (rows, settings, message) => {
    const easie = await withOutline(rows, ...settings);
    expect(await easie.fails('EX APPL NC')).toContain(message);
  });
});
