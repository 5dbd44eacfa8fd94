import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/programs/nc/run.ts';
import { has, hasSharedData, INCH, open, SHARED_DATA } from '../support/easie.ts';
import { areaWithin, gauge, movesOf, passesOf } from './nc-gauge.ts';
import { circle, randomJob, rectangle, rowsFrom } from './nc-outlines.ts';

const TOLERANCE = 0.001;
const scaled = (rows, factor) => rows.map((row) => ({ ...row, x: row.x * factor, y: row.y * factor }));

/** Lengths are in inches. */
function mill({ rows, radius, side = 'outside', direction = 'climb', units = 'in', start = null }) {
  const inputs = {
    'nc.outline': scaled(rows, INCH),
    'nc.tool_radius': radius * INCH,
    'nc.side': side,
    'nc.direction': direction,
    'nc.start_x': start && start[0] * INCH,
    'nc.start_y': start && start[1] * INCH,
    'nc.lead_radius': null,
    'nc.tolerance': TOLERANCE * INCH,
    'nc.depth': 0.003,
    'nc.depth_per_pass': 0.003,
    'nc.safe_height': 0.005,
    'nc.feed': 0.004,
    'nc.plunge_feed': 0.002,
    'nc.spindle_speed': 300,
    'nc.coolant': 'off',
    'nc.units': units,
  };
  const warnings = [];
  const outputs = run(
    inputs,
    (message) => warnings.push(message),
    () => true,
  );
  return { outputs, warnings };
}

/** The path keeps its distance, goes wherever it can, and owns up to the rest. */
function expectSound(job, { outputs, warnings } = mill(job)) {
  const scale = job.units === 'mm' ? 25.4 : 1;
  const tolerance = TOLERANCE * scale;
  const moves = movesOf(outputs['nc.gcode']);
  const { gouge, stray, skipped, missed } = gauge(moves, scaled(job.rows, scale), {
    radius: job.radius * scale,
    side: job.side,
    tolerance: 1.3 * tolerance,
  });
  expect(gouge, 'gouge').toBeLessThan(0.3 * tolerance);
  expect(stray, 'stray').toBeLessThan(0.3 * tolerance);
  expect(skipped, 'skipped').toBeLessThan(0.3 * tolerance);
  const uncut = outputs['nc.uncut'].map(({ loop, x, y, length }) => ({
    loop,
    x: x / INCH,
    y: y / INCH,
    length: length / INCH,
  }));
  for (const point of missed) {
    const covers = ({ loop, x, y, length }) =>
      loop === point.loop && Math.hypot(x - point.x / scale, y - point.y / scale) <= length;
    expect(uncut.some(covers), `${JSON.stringify(point)} is reported`).toBe(true);
  }
  return { passes: passesOf(moves), uncut, warnings };
}

const slotted = (width) => [
  [0, 0],
  [3, 0],
  [3, 2],
  [1 + width, 2],
  [1 + width, 1],
  [1, 1],
  [1, 2],
  [0, 2],
];

describe.skipIf(!has('rs274'))('NC, as rs274 reads it', () => {
  it('passes over a narrow slot, and enters one of just its own width', () => {
    const narrow = expectSound({ rows: rowsFrom(slotted(0.249)), radius: 0.125 });
    expect(narrow.uncut.map(({ length }) => length.toFixed(4))).toEqual(['2.2490']);
    const fitting = expectSound({ rows: rowsFrom(slotted(0.25)), radius: 0.125 });
    expect(fitting.uncut.map(({ length }) => length.toFixed(4))).toEqual(['0.2500', '0.2500']);
  });

  it.each([
    [0.1, 1],
    [0.125, 0],
    [0.15, 0],
  ])('leaves of a fillet of radius %d, with a cutter of 0.125, %d places', (fillet, places) => {
    const bend = [
      [1 + fillet, 1, -Math.tan(Math.PI / 8)],
      [1, 1 + fillet],
    ];
    const rows = rowsFrom([[0, 0], [2, 0], [2, 1], ...bend, [1, 2], [0, 2]]);
    expect(expectSound({ rows, radius: 0.125 }).uncut).toHaveLength(places);
  });

  it('cuts each side of a neck on its own', () => {
    const half = [
      [0, 0],
      [1, 0],
      [1, 0.4],
      [2, 0.4],
      [2, 0],
      [3, 0],
    ];
    const rows = rowsFrom([...half, ...half.map(([x, y]) => [3 - x, 1 - y])]);
    expect(expectSound({ rows, radius: 0.125, side: 'inside' }).passes).toHaveLength(2);
  });

  it('reports a hole that is too small, and drills one that just fits', () => {
    const rows = rowsFrom(rectangle(0, 0, 3, 2), circle(1, 1, 0.12), circle(2, 1, 0.125));
    const { passes, uncut, warnings } = expectSound({ rows, radius: 0.125 });
    expect(uncut.map(({ loop, length }) => [loop, length.toFixed(4)])).toEqual([[2, '0.7540']]);
    expect(passes[0]).toMatchObject({ at: { x: 2, y: 1 }, moves: [] });
    expect(warnings[1]).toContain('plunges on its path at (2, 1) in');
  });

  it('goes round two close parts together', () => {
    const rows = rowsFrom(rectangle(0, 0, 1, 1), rectangle(1.2, 0, 2, 1));
    const { passes, uncut } = expectSound({ rows, radius: 0.125 });
    expect(passes).toHaveLength(1);
    expect(uncut.map(({ loop }) => loop).sort()).toEqual([1, 2]);
  });

  it('goes round a cusp, and stays out of one', () => {
    const quarter = -Math.tan(Math.PI / 8);
    const rows = rowsFrom([
      [1, 0, quarter],
      [0, 1, quarter],
      [-1, 0, quarter],
      [0, -1, quarter],
    ]);
    expect(expectSound({ rows, radius: 0.1 }).uncut).toHaveLength(0);
    expect(expectSound({ rows, radius: 0.1, side: 'inside' }).uncut).toHaveLength(4);
  });

  it.each([
    ['outside', 'climb', [1, -1]],
    ['outside', 'counterclockwise', [-1, 1]],
    ['inside', 'clockwise', [1, -1]],
    ['inside', 'climb', [-1, 1]],
    ['inside', 'conventional', [1, -1]],
  ])('cuts the hole first, and the other way round: %s, %s', (side, direction, turns) => {
    const rows = rowsFrom(rectangle(-3, -3, 3, 3), circle(0, 0, 1));
    const areas = expectSound({ rows, radius: 0.125, side, direction }).passes.map(areaWithin);
    expect(areas.map(Math.sign)).toEqual(turns);
    expect(Math.abs(areas[0])).toBeLessThan(Math.abs(areas[1]));
  });

  it('is sound on random outlines', () => {
    const property = fc.property(randomJob, (job) => {
      let result: ReturnType<typeof mill>;
      try {
        result = mill(job);
      } catch (error) {
        fc.pre(!/crosses or touches|fits nowhere/.test(error.message));
        throw error;
      }
      expectSound(job, result);
    });
    fc.assert(property, { seed: 1964, numRuns: Number(process.env.NC_RUNS ?? 20), endOnFailure: true });
  }, 600_000);

  it('is sound on NCPART', async () => {
    const easie = await open();
    await easie.run('ACT CFG NCPART');
    const rows = scaled(await easie.value('nc.outline'), 1 / INCH);
    expect(expectSound({ rows, radius: 0.5 }).uncut).toHaveLength(6);
  });

  it.skipIf(!hasSharedData).each(['1002_tray_bottom', 'wrench', 'issue21'])(
    'is sound on %s.dxf',
    async (name) => {
      const easie = await open();
      await easie.run('N CFG PART', `IMP nc.outline ${join(SHARED_DATA, 'dxf', `${name}.dxf`)}`);
      const rows = scaled(await easie.value('nc.outline'), 1 / INCH);
      expectSound({ rows, radius: 0.0625, units: 'mm' });
    },
  );
});
