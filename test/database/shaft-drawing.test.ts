import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sectionsOf } from '../../src/database/exchange/shaft-profile.ts';
import { profileOf } from '../../src/kernels/mechanics/profile.ts';
import { edgesOf } from '../../src/kernels/outline/loop.ts';
import { packageRoot } from '../../src/support/package-root.ts';
import { arc, block, box, circle, dxf, line, marker, path, polygon, record } from '../support/dxf.ts';
import { expectNear, hasSharedData, INCH, open, SHARED_DATA, write } from '../support/easie.ts';

type Corners = readonly (readonly number[])[];

const QUARTER = Math.tan(Math.PI / 8);
const TOP: Corners = [
  [0, 10],
  [30, 10],
  [30, 15],
  [70, 15],
  [100, 12],
];
const STEPPED = [
  [30, 20, null, 0],
  [40, 30, null, 0],
  [30, 30, 24, 0],
];
const BORED = STEPPED.map(([length, diameter, end]) => [length, diameter, end, 8]);

const moved = (corners: Corners, dx: number, dy: number): Corners =>
  corners.map(([x, y, bulge]) => [x + dx, y + dy, bulge]);
/** The mirror image, from right to left. */
const mirrored = (corners: Corners): Corners =>
  corners.map(([x, y], index) => [x, -y, corners[index - 1]?.[2]]).reverse();
const whole = (top: Corners): Corners => [...top, ...mirrored(top)];
const above = (top: Corners, y: number): Corners => [...top, [top.at(-1)[0], y], [0, y]];
const centreLine = (y: number): string => line([-500, y], [500, y], [6, 'CENTER']);

async function imported(entities: string, options = {}) {
  const easie = await open();
  write('a.dxf', dxf(entities, options));
  await easie.run('IMP shaft.sections a.dxf');
  const inMm = (metres: number | null): number | null => metres && Number((metres * 1000).toFixed(6));
  const rows = (await easie.value('shaft.sections')).map((row) => Object.values(row).map(inMm));
  return { easie, rows, notes: easie.warnings.join('\n') };
}

async function refusal(entities: string): Promise<string> {
  write('a.dxf', dxf(entities));
  return (await open()).fails('IMP shaft.sections a.dxf');
}

const volumeOf = (rows: number[][]): number =>
  rows.reduce((sum, [length, a, end, bore]) => {
    const b = end ?? a;
    return sum + (Math.PI / 4) * length * ((a * a + a * b + b * b) / 3 - bore * bore);
  }, 0);

describe('recognising a shaft', () => {
  const hidden = (y: number): string => line([0, y], [100, y], [6, 'HIDDEN']);
  const wall = above(TOP, 4);

  it.each([
    ['a whole outline, anywhere', polygon(moved(whole(TOP), 200, 300)), STEPPED],
    [
      'a view with shoulders and a hidden bore',
      polygon(whole(TOP)) + line([30, -15], [30, 15]) + hidden(4) + hidden(-4),
      BORED,
    ],
    ['a full section', polygon(wall) + polygon(mirrored(wall)) + record('HATCH'), BORED],
    ['a half on y = 0', polygon(above(TOP, 0)), STEPPED],
    ['a half below y = 0', polygon(mirrored(wall)), BORED],
    ['a half above a centre line', polygon(moved(wall, 9, 200)) + centreLine(200), BORED],
    [
      'an open half on a plain line',
      path(...moved([[0, 0], ...TOP, [100, 0]], 0, 50)) + line([-5, 50], [105, 50]),
      STEPPED,
    ],
    ['a plain bar', box(0, -5, 80, 5), [[80, 10, null, 0]]],
    [
      'a blind bore',
      polygon([...TOP, [100, 0], [50, 0], [50, 4], [0, 4]]),
      [BORED[0], [20, 30, null, 8], [20, 30, null, 0], STEPPED[2]],
    ],
    [
      'a chamfer',
      polygon(
        whole([
          [0, 9],
          [1, 10],
          [50, 10],
        ]),
      ),
      [
        [1, 18, 20, 0],
        [49, 20, null, 0],
      ],
    ],
  ])('reads %s', async (_, entities, rows) => expect((await imported(entities)).rows).toEqual(rows));

  it('squares off fillets, and says how it read the view', async () => {
    const { rows, notes } = await imported(
      polygon(whole([[0, 10], [28, 10, QUARTER], [30, 12], ...TOP.slice(2)])),
    );
    expect(rows).toEqual(STEPPED);
    expect(notes).toContain(
      'Read as the whole of a shaft about its line of symmetry at y = 0 mm, solid.\nFillets are squared off, at x = 28 mm.',
    );
  });

  it('follows a curve and a tapered bore closely enough to keep the volume', async () => {
    const barrel = await imported(
      path([-30, 40], [-30, 0], [30, 0], [30, 40]) + arc([0, 0], 50, 53.13010235, 126.86989765),
    );
    expectNear(volumeOf(barrel.rows), Math.PI * (2500 * 60 - (2 * 30 ** 3) / 3), 0.004);
    expect(barrel.notes).toContain('Curves are followed by short tapers');
    const socket = await imported(
      polygon([
        [0, 20],
        [100, 20],
        [100, 5],
        [0, 10],
      ]),
    );
    expectNear(volumeOf(socket.rows), Math.PI * 100 * (400 - 175 / 3), 1e-4);
    expect(socket.notes).toContain('A changing bore is followed in steps');
  });

  it('recovers random shafts from their full sections', () => {
    const size = (min: number, max: number) => fc.integer({ min, max });
    const section = fc.tuple(size(50, 90), size(10, 30), size(10, 30), size(1, 9));
    fc.assert(
      fc.property(fc.array(section, { minLength: 2, maxLength: 8 }), size(-999, 999), (parts, offset) => {
        const starts = parts.map((_, index) =>
          parts.slice(0, index).reduce((sum, [length]) => sum + length, 0),
        );
        const surface = (ends: (part: number[]) => number[]): Corners =>
          parts.flatMap((part, index) => ends(part).map((y, end) => [starts[index] + end * part[0], y]));
        const half = [
          ...surface(([, a, b]) => [a, b]),
          ...surface(([, , , bore]) => [bore, bore]).toReversed(),
        ];
        const edges = [half, mirrored(half)].flatMap((corners) =>
          edgesOf(moved(corners, offset / 7, offset / 3).map(([x, y]) => ({ x, y, bulge: 0 }))),
        );
        const { sections } = profileOf(edges, [], 0.01);
        for (const [index, [length, a, b, bore]] of parts.entries()) {
          const x = offset / 7 + starts[index] + length / 4;
          const found = sections.find(({ left, right }) => left < x && x < right);
          const share = (x - found.left) / (found.right - found.left);
          expectNear(found.diameter + share * (found.endDiameter - found.diameter), (3 * a + b) / 2, 1e-11);
          expectNear(found.bore, 2 * bore, 1e-11);
        }
      }),
      { seed: 6, numRuns: 150 },
    );
  });

  it.each([
    ['a flat on one side', polygon([...TOP, [100, -12], [0, -12]]), /edge at \(.*\) mm has no mirror image/],
    [
      'a keyway, away from the origin',
      polygon(
        moved([...TOP.slice(0, 3), [40, 15], [40, 12], [60, 12], [60, 15], ...whole(TOP).slice(3)], 0, 50),
      ),
      /edge at \(55, 62\) mm has no mirror image/,
    ],
    [
      'a chamfered bar or tube',
      polygon(
        moved(
          whole([
            [0, 9],
            [1, 10],
            [50, 10],
          ]),
          0,
          30,
        ),
      ),
      /Draw a centre line/,
    ],
    ['a cross hole', polygon(whole(TOP)) + circle([50, 0], 3), /round hole or slot at \(47, 0\) mm/],
    [
      'a gap',
      path([0, 0], [0, 10], [30, 10], [30, 14]) + path([30, 15], [90, 15], [90, 0]),
      /line ends at \(30, 14\) mm/,
    ],
    ['two parts', box(0, -5, 40, 5) + box(60, -5, 90, 5), /no material at \(50, 0\) mm/],
    ['a sleeve', box(0, 2, 90, 5) + box(0, 7, 90, 9), /at \(45, 7\) mm there is an edge besides/],
    [
      'a point',
      polygon([
        [0, 5],
        [50, 5],
        [60, 0],
        [0, 0],
      ]),
      /no thickness at \(60, 0\) mm/,
    ],
    ['a bar or a tube', box(0, 10, 90, 30), /Draw a centre line/],
    ['an upright shaft', box(-5, -50, 5, 50), /Lay it along x/],
  ])('refuses %s', async (_, entities, message) => expect(await refusal(entities)).toMatch(message));

  it.skipIf(!hasSharedData).each(['wrench', '1002_tray_bottom', 'issue21', 'arc1'])(
    'refuses %s',
    async (name) => {
      const message = await (await open()).fails(
        `IMP shaft.sections ${join(SHARED_DATA, 'dxf', `${name}.dxf`)}`,
      );
      expect(message).toContain('This is not a shaft');
    },
  );

  it('takes a sketched rectangle as the wall of a tube about y = 0', async () => {
    const easie = await open();
    await easie.run('SHOW shaft.sections');
    const variable = easie.executive.session.catalog.dictionary.variable('shaft.sections');
    const loop = [
      [0, 1],
      [9, 1],
      [9, 2],
      [0, 2],
    ].map(([x, y]) => ({ x, y, bulge: 0 }));
    expect(sectionsOf([loop], 'in', variable, () => {})).toMatchObject({ rows: [[9, 4, null, 2]] });
  });
});

describe('loads and supports', () => {
  const shaft = polygon(moved(whole(TOP), 200, 0));

  it('come from blocks, measured from the left end', async () => {
    const blocks = block('SUPPORT_SOFT', [0, 0], record('ATTDEF', [1, '2 kN/mm'], [2, 'STIFFNESS'], [70, 2]));
    const markers =
      marker('Load2', [250, 15], { force: '-2 kN', TORQUE: '30 N*m', MOMNET: '1' }) +
      marker('SUPPORT_SOFT', [300.005, -12]) +
      marker('SUPPORT', [210, -10], { STIFFNESS: '' });
    const { easie, notes } = await imported(shaft + markers, { blocks });
    expect(await easie.value('shaft.loads')).toMatchObject([{ x: 0.05, force: -2000, torque: 30 }]);
    expect(await easie.value('shaft.supports')).toMatchObject([
      { x: 0.01, stiffness: null },
      { x: 0.1, stiffness: 2e6 },
    ]);
    expect(notes).toContain('The attribute MOMNET of Load2 is not used. Did you mean MOMENT?');
    write('b.dxf', dxf(shaft));
    await easie.run('IMP shaft.sections b.dxf');
    expect(easie.warnings).toContain('b.dxf has no LOAD block, so shaft.loads stays as it was.');
  });

  it.each([
    [marker('LOAD', [250, 0], { FORCE: '-500' }), /a\.dxf:\d+: FORCE of LOAD = -500 needs a unit/],
    [marker('LOAD', [250, 0], { FORCE: '5 mm' }), /is a force/],
    [marker('LOAD', [250, 0]), /has no value/],
    [marker('SUPPORT', [199, 0]), /SUPPORT at \(199, 0\) mm is beyond/],
  ])('are refused when they are unclear: %#', async (entity, message) =>
    expect(await refusal(shaft + entity)).toMatch(message),
  );

  it('make SPINDLE of its drawing', async () => {
    const easie = await open();
    await easie.run(`IMP shaft.sections ${join(packageRoot, 'examples', 'spindle.dxf')}`, 'EX APPL SHAFT');
    expectNear(await easie.value('shaft.max_deflection'), 0.0036781111 * INCH, 2e-8);
  });
});
