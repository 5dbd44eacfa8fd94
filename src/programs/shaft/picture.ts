import type { Chart, Glyph, GlyphShape, Mark, Panel, Point } from '../../plot/figure.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Measure, MeasureOf } from '../program.ts';
import { modesPanel } from './modes-picture.ts';
import type { CurveRow, LoadRow, SectionRow, ShaftInputs, ShaftOutputs } from './values.ts';

/** The shaft with its loads and supports, above its modes if they are plotted, or else its deflection and the limit. */
export function draw(
  inputs: ShaftInputs,
  outputs: ShaftOutputs,
  measureOf: MeasureOf,
  plotted?: string,
): Chart {
  const along = measureOf('shaft.sections.length');
  const chart = (title: string, results: Panel): Chart => ({
    kind: 'chart',
    title: `Shaft: ${title}`,
    x: { label: 'x', unit: along.unit },
    panels: [sketch(inputs, along, measureOf), results],
  });

  const { 'shaft.critical_speeds': speeds, 'shaft.modes': modes } = outputs;
  if (speeds && modes && (plotted === 'shaft.critical_speeds' || plotted === 'shaft.modes')) {
    return chart('critical speeds', modesPanel(speeds, modes, along, measureOf('shaft.critical_speeds')));
  }
  const verdict = outputs['shaft.within_limit'] ? 'within the limit' : 'over the limit';
  return chart(verdict, deflection(inputs, outputs, along, measureOf('shaft.deflection_limit')));
}

function sketch(inputs: ShaftInputs, along: Measure, measureOf: MeasureOf): Panel {
  const sections = inputs['shaft.sections'];
  const top = profile(sections, ({ diameter, diameter_end }) => [diameter, diameter_end ?? diameter]);
  const bore = profile(sections, ({ bore }) => [bore || Number.NaN, bore || Number.NaN]);
  const side = (points: readonly Point[], sign: number): Point[] =>
    points.map(([x, radius]) => [along.from(x), sign * radius]);
  const outline = [...side(top, 1), ...side(top, -1).reverse(), ...side(top.slice(0, 1), 1)];

  const loads = inputs['shaft.loads'].flatMap((load): Glyph[] => {
    const at: Point = [along.from(load.x), radiusAt(top, load.x)];
    const symbol = loadSymbol(load, measureOf);
    return symbol ? [{ kind: 'glyph', side: 'above', tone: 'warning', at, ...symbol }] : [];
  });
  const supports = inputs['shaft.supports'].map(({ x, stiffness, rotational_stiffness }): Glyph => {
    const shape = rotational_stiffness > 0 ? 'clamp' : stiffness === null ? 'pin' : 'spring';
    return { kind: 'glyph', side: 'below', tone: 'good', shape, at: [along.from(x), -radiusAt(top, x)] };
  });
  const bores = [1, -1].map(
    (sign): Mark => ({ kind: 'curve', points: side(bore, sign), tone: 'muted', dashed: true }),
  );
  return {
    weight: 1,
    marks: [...bores, { kind: 'curve', points: outline, tone: 'plain' }, ...loads, ...supports],
  };
}

/** The radius at both ends of every section. */
function profile(sections: readonly SectionRow[], diametersOf: (section: SectionRow) => Point): Point[] {
  let x = 0;
  return sections.flatMap((section): Point[] => {
    const [left, right] = diametersOf(section);
    const start = x;
    x += section.length;
    return [
      [start, left / 2],
      [x, right / 2],
    ];
  });
}

function radiusAt(top: readonly Point[], x: number): number {
  const index = top.findIndex(([position], place) => place > 0 && position >= x);
  const [[x0, r0] = [0, 0], [x1, r1] = [0, 0]] = top.slice(index < 0 ? -2 : index - 1);
  return x1 > x0 ? r0 + ((r1 - r0) * (x - x0)) / (x1 - x0) : r0;
}

/** The symbol of a load's leading component, labelled with every component that it has. */
function loadSymbol(load: LoadRow, measureOf: MeasureOf): { shape: GlyphShape; label: string } | undefined {
  const components = [
    ['force', 'arrow-up', 'arrow-down', ''],
    ['force_z', 'arrow-out', 'arrow-in', 'z '],
    ['moment', 'turn-left', 'turn-right', ''],
    ['moment_z', 'turn-left', 'turn-right', 'z '],
    ['torque', 'turn-left', 'turn-right', 'torque '],
    ['mass', 'mass', 'mass', ''],
  ] as const;
  const present = components.filter(([column]) => load[column] !== 0);
  const [leading] = present;
  if (!leading) return undefined;
  const labels = present.map(([column, , , prefix], index) => {
    const { unit, from } = measureOf(`shaft.loads.${column}`);
    // The symbol shows the sign of the leading component.
    return `${prefix}${formatNumber(from(index === 0 ? Math.abs(load[column]) : load[column]), 4)} ${unit}`;
  });
  return { shape: load[leading[0]] > 0 ? leading[1] : leading[2], label: labels.join(', ') };
}

function deflection(inputs: ShaftInputs, outputs: ShaftOutputs, along: Measure, across: Measure): Panel {
  const rows = outputs['shaft.curve'];
  const limit = across.from(inputs['shaft.deflection_limit']);
  const peak = across.from(outputs['shaft.max_deflection']);
  const peakX = outputs['shaft.max_deflection_x'];
  const points = (pick: (row: CurveRow) => number): Point[] =>
    rows.map((row) => [along.from(row.x), across.from(pick(row))]);

  const isPlanar = rows.every((row) => row.deflection_z === 0);
  const curves: Mark[] = isPlanar
    ? [{ kind: 'curve', points: points((row) => row.deflection), tone: 'primary' }]
    : [
        { kind: 'curve', points: points((row) => row.deflection), tone: 'secondary', label: 'y' },
        { kind: 'curve', points: points((row) => row.deflection_z), tone: 'tertiary', label: 'z' },
        {
          kind: 'curve',
          points: points((row) => Math.hypot(row.deflection, row.deflection_z)),
          tone: 'primary',
          label: 'resultant',
        },
      ];

  // The limit goes on the side of the peak, and on the other too if the curve crosses it there.
  const farthest = rows.reduce(
    (most, row) => (Math.abs(row.deflection) > Math.abs(most) ? row.deflection : most),
    0,
  );
  const sign = isPlanar && farthest <= 0 ? -1 : 1;
  const crossesOpposite = isPlanar && rows.some((row) => -sign * across.from(row.deflection) > limit);
  const amount = (value: number): string => `${formatNumber(value, 4)} ${across.unit}`;
  const marks: Mark[] = [
    { kind: 'level', y: sign * limit, tone: 'warning', label: `limit ${amount(limit)}` },
    ...(crossesOpposite ? [{ kind: 'level', y: -sign * limit, tone: 'warning' } as const] : []),
    ...curves,
    {
      kind: 'dots',
      points: [[along.from(peakX), sign * peak]],
      tone: outputs['shaft.within_limit'] ? 'good' : 'bad',
      label: `peak ${amount(peak)}`,
    },
  ];
  return { weight: 2, y: { label: 'deflection', unit: across.unit }, marks };
}
