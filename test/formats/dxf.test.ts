import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseDocument } from '../../src/formats/dxf/document.ts';
import { type Drawing, drawingOf } from '../../src/formats/dxf/drawing.ts';
import { readText } from '../../src/formats/text.ts';
import { pointAt } from '../../src/kernels/outline/edge.ts';
import { areaOf, loopsOf } from '../../src/kernels/outline/loop.ts';
import {
  arc,
  block,
  box,
  circle,
  dxf,
  FROM_BEHIND,
  insert,
  line,
  path,
  polygon,
  record,
} from '../support/dxf.ts';
import { expectNear, hasSharedData, INCH, open, read, SHARED_DATA, write } from '../support/easie.ts';

const drawn = (text: string, layers?: string[]): Drawing =>
  drawingOf(parseDocument(text, 'a.dxf'), { layers });

/** The start, middle and end of each edge. */
const traced = (text: string): number[][] =>
  drawn(text).edges.map((edge) =>
    [0, 0.5, 1]
      .map((share) => pointAt(edge, share))
      .flatMap(({ x, y }) => [x, y].map((value) => Number(value.toFixed(9)) + 0)),
  );

describe('entities', () => {
  const vertex = (x: number, y: number, bulge = 0): string => record('VERTEX', [10, x], [20, y], [42, bulge]);
  const ellipse = (...more): string =>
    record('ELLIPSE', [10, 5], [20, 0], [11, 0], [21, 2], [40, 1], [41, 0], [42, Math.PI], ...more);

  it.each([
    ['an arc through zero', arc([5, 0], 2, 270, 90), [[5, -2, 7, 0, 5, 2]]],
    ['a mirrored arc', arc([5, 0], 2, 270, 90, ...FROM_BEHIND), [[-5, -2, -7, 0, -5, 2]]],
    [
      'a mirrored circle',
      circle([5, 0], 1, ...FROM_BEHIND),
      [
        [-6, 0, -5, 1, -4, 0],
        [-4, 0, -5, -1, -6, 0],
      ],
    ],
    ['a line, which no extrusion mirrors', line([1, 0], [3, 2], ...FROM_BEHIND), [[1, 0, 2, 1, 3, 2]]],
    [
      'a mirrored light polyline',
      polygon(
        [
          [1, 0, 1],
          [3, 0],
        ],
        ...FROM_BEHIND,
      ),
      [
        [-1, 0, -2, -1, -3, 0],
        [-3, 0, -2, 0, -1, 0],
      ],
    ],
    [
      'an open heavy polyline',
      record('POLYLINE') + vertex(1, 0, -1) + vertex(3, 0) + record('SEQEND'),
      [[1, 0, 2, 1, 3, 0]],
    ],
    ['a round ellipse', ellipse(), [[5, 2, 3, 0, 5, -2]]],
    ['a round ellipse from behind', ellipse(...FROM_BEHIND), [[5, -2, 7, 0, 5, 2]]],
  ])('reads %s', (_, entity, points) => expect(traced(dxf(entity))).toEqual(points));

  const blocks =
    block('CAP', [1, 0], arc([1, 0], 1, 0, 180)) + block('TWO', [0, 0], insert('cap', [10, 0], [42, -1]));

  it.each([
    ['scaled and turned', insert('CAP', [10, 10], [41, 2], [42, 2], [50, 90]), [[10, 12, 8, 10, 10, 8]]],
    ['from behind', insert('CAP', [10, 0], ...FROM_BEHIND), [[-11, 0, -10, 1, -9, 0]]],
    ['mirrored within another', insert('TWO', [0, 5]), [[11, 5, 10, 4, 9, 5]]],
    [
      'in a turned array',
      insert('CAP', [0, 0], [70, 2], [44, 5], [50, 90]),
      [
        [0, 1, -1, 0, 0, -1],
        [0, 6, -1, 5, 0, 4],
      ],
    ],
  ])('places a block %s', (_, entity, points) => expect(traced(dxf(entity, { blocks }))).toEqual(points));

  it.each([
    [dxf(record('SPLINE', [8, 'Cam'])), /a\.dxf:\d+: The SPLINE on layer Cam is not understood/],
    [dxf(record('ELLIPSE', [40, 0.5])), /ELLIPSE on layer 0 is not understood/],
    [dxf(insert('CAP', [0, 0], [41, 2]), { blocks }), /ARC .* scaled unevenly/],
    [dxf(circle([0, 0], 1, [210, 1], [230, 0])), /CIRCLE is tilted/],
    [dxf(insert('GONE', [0, 0])), /GONE, which the file does not define/],
    [dxf(insert('A', [0, 0]), { blocks: block('A', [0, 0], insert('A', [1, 1])) }), /inside itself/],
    [
      dxf(insert('A', [0, 0], [70, 30000], [71, 30000]), {
        blocks: block('A', [0, 0], record('POINT').repeat(1000)),
      }),
      /past 100000 entities/,
    ],
    [dxf(record('CIRCLE', [10, '1,5'])), /a\.dxf:\d+: Group 10 of this CIRCLE must be a number, not "1,5"/],
    [dxf(record('LINE', [10, 1], [20, 1])), /LINE lacks its group 11/],
    [dxf(record('LWPOLYLINE', [90, 3], [10, 1], [20, 1])), /declares 3 vertices, but has 1/],
    [dxf(circle([0, 0], 1)).replace(/0\nENDSEC\n0\nEOF\n$/, ''), /cut short/],
    ['x,y\n1,2\n', /a\.dxf:1: A DXF file starts with a group code/],
    ['', /not a DXF drawing/],
  ])('refuses what it cannot read: %#', (text, message) => expect(() => drawn(text)).toThrow(message));

  it('names what it leaves out, and reads the layers asked for', () => {
    const layers = record('LAYER', [2, 'Off'], [62, -7]) + record('LAYER', [2, 'Lines'], [6, 'CENTER2']);
    const others = [
      [8, 'Off'],
      [8, 'Lines'],
      [67, 1],
    ] as const;
    const text = dxf(
      box(0, 0, 1, 1) +
        record('MTEXT', [8, 'Notes']) +
        others.map((pair) => line([0, 0], [9, 9], pair)).join(''),
      { layers },
    );
    expect(drawn(text).edges).toHaveLength(4);
    expect(drawn(text).notes).toEqual([
      'Left out as annotation: 1 MTEXT on layer Notes.',
      'Taken as centre lines, not edges: 1 LINE on layer Lines.',
      'Left out as not shown: 1 LINE on layer Off.',
      'Left out in paper space: 1 LINE on layer 0.',
    ]);
    expect(drawn(text, ['off']).edges).toHaveLength(1);
  });
});

describe('IMP and EXP of an outline', () => {
  const areas = async (easie): Promise<number[]> => loopsOf(await easie.value('sketch.outline')).map(areaOf);
  const inMm2 = async (easie): Promise<number[]> =>
    (await areas(easie)).map((area) => Number((area * 1e6).toFixed(6)));

  it('nests holes, and reads back what it writes', async () => {
    const easie = await open();
    write('a.dxf', dxf(circle([5, 5], 2) + box(0, 0, 20, 10) + box(2, 2, 8, 8)));
    await easie.run('IMP sketch.outline a.dxf', 'EXP sketch.outline b.dxf');
    const rows = await easie.value('sketch.outline');
    expect(await inMm2(easie)).toEqual([200, -36, 12.566371]);
    await easie.run('IMP sketch.outline b.dxf');
    expect(await easie.value('sketch.outline')).toEqual(rows);
    expect(read('b.dxf')).toContain('$INSUNITS\n 70\n4\n');
    expect(easie.warnings).toEqual([]);
  });

  it.each([
    [{ $INSUNITS: 5 }, '', 100, /^$/],
    [{}, '', 645.16, /inches are assumed/],
    [{ $INSUNITS: 0, $MEASUREMENT: 1 }, '', 1, /millimetres are assumed/],
    [{}, 'UNIT cm', 100, /^$/],
    [{ $INSUNITS: 1 }, 'UNIT mm', 1, /UNIT mm overrides the unit that a.dxf states, in/],
  ])('takes its units from %j %s', async (header, option, area, warning) => {
    const easie = await open();
    write('a.dxf', dxf(box(0, 0, 1, 1), { header }));
    await easie.run(`IMP sketch.outline a.dxf ${option}`);
    expect(await inMm2(easie)).toEqual([area]);
    expect(easie.warnings.join()).toMatch(warning);
  });

  it('loses no hole in silence', async () => {
    const easie = await open();
    const loopsWith = async (entities, options = '') => {
      write('a.dxf', dxf(box(0, 0, 100, 60) + entities));
      await easie.run(`IMP nc.outline a.dxf ${options}`);
      return loopsOf(await easie.value('nc.outline')).length;
    };
    expect(await loopsWith(arc([50, 30], 10, 0, 360.0003))).toBe(2);
    expect(await loopsWith(box(10, 10, 40, 10.4), 'TOL 0.5 mm')).toBe(2);
    await expect(loopsWith(arc([50, 30], 10, 90, 90))).rejects.toThrow(
      /a.dxf:\d+: This ARC ends at the angle where it starts/,
    );
    expect(await loopsWith(circle([50, 30], 10, [8, 'holes']) + line([5, 5], [5, 5.001]), 'LAYER 0')).toBe(1);
    expect(easie.warnings.join()).toMatch(/Left out by LAYER: 1 CIRCLE on layer holes.*1 stray edge/);
  });

  it("reports gaps and branches in the drawing's units, and takes TOL and LAYER", async () => {
    const easie = await open();
    write(
      'a.dxf',
      dxf(path([0, 0], [9, 0], [9, 9], [0, 9], [0, 0.2]) + line([9, 9], [12, 12], [8, 'Scrap'])),
    );
    const message = await easie.fails('IMP sketch.outline a.dxf');
    expect(message).toContain('a branch at (9, 9) mm');
    expect(message).toContain('a gap of 0.2 mm from (0, 0) mm to (0, 0.2) mm');
    expect(await easie.fails('IMP sketch.outline a.dxf LAYER scrp')).toContain('Did you mean Scrap?');
    expect(await easie.fails('IMP sketch.outline a.dxf LAYER 0 TOL 0.19')).toContain('a gap');
    expect(await easie.fails('IMP sketch.outline a.dxf TOL 1 kg')).toContain('length');
    await easie.run('IMP sketch.outline a.dxf LAYER 0 TOL 0.01 in');
    expect(await inMm2(easie)).toEqual([81]);
    expect(easie.warnings).toEqual([
      'Left out by LAYER: 1 LINE on layer Scrap.',
      'Closed 1 gap of up to 0.2 mm.',
    ]);
  });

  describe.skipIf(!hasSharedData)('files from CAD programs', () => {
    // The areas are those of the same files as ezdxf reads them.
    it.each([
      ['1002_tray_bottom', 24, INCH, 169.820699],
      ['wrench', 2, INCH, 1.66722252],
      ['issue21', 3, 0.001, 105570.791],
    ])('reads %s', async (name, loops, unit, area) => {
      const easie = await open();
      await easie.run(`IMP sketch.outline ${join(SHARED_DATA, 'dxf', `${name}.dxf`)}`);
      const found = await areas(easie);
      expect(found).toHaveLength(loops);
      expectNear(found.reduce((sum, part) => sum + part) / unit ** 2, area, 1e-6);
    });

    it('mirrors the arc of arc1', () => {
      const [[x, y] = []] = traced(readText(join(SHARED_DATA, 'dxf', 'arc1.dxf')));
      expectNear(x, -(650.0541824 + 0.76042624 * Math.cos(5.914919)), 1e-8);
      expectNear(y, 347.5909733 + 0.76042624 * Math.sin(5.914919), 1e-8);
    });
  });
});
