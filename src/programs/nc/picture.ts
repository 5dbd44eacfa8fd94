import { type Edge, pointsAlong } from '../../kernels/outline/edge.ts';
import { edgesOf } from '../../kernels/outline/loop.ts';
import { profileOf } from '../../kernels/toolpath/profile.ts';
import type { Chart, Mark, Point } from '../../plot/figure.ts';
import { count } from '../../support/words.ts';
import type { MeasureOf } from '../program.ts';
import { profilingOf } from './profiling.ts';
import type { NcInputs, NcOutputs } from './values.ts';

const PEN_UP: Point = [Number.NaN, Number.NaN];

/** The part from above, with the path of the cutter's centre and the places that it cannot reach. */
export function draw(inputs: NcInputs, outputs: NcOutputs, measureOf: MeasureOf): Chart {
  const measure = measureOf('nc.outline.x');
  const profiling = profilingOf(inputs);
  const { cuts } = profileOf(profiling);
  const uncut = outputs['nc.uncut'];
  const shown = ({ x, y }: Edge['from']): Point => [measure.from(x), measure.from(y)];
  const traced = (chains: readonly (readonly Edge[])[]): Point[] =>
    chains.flatMap((edges) => [...edges.flatMap((edge) => pointsAlong(edge).map(shown)), PEN_UP]);

  const leads = cuts.map(({ leadIn, leadOut }) => [...leadIn, ...leadOut]).filter(({ length }) => length > 0);
  const marks = [
    { kind: 'curve', label: 'part', tone: 'plain', points: traced(profiling.loops.map(edgesOf)) },
    {
      kind: 'curve',
      label: 'cutter centre',
      tone: 'primary',
      dashed: true,
      points: traced(cuts.map(({ path }) => path)),
    },
    { kind: 'curve', label: 'leads', tone: 'good', points: traced(leads) },
    { kind: 'dots', label: 'uncut', tone: 'bad', points: uncut.map(shown) },
  ] satisfies Mark[];
  return {
    kind: 'chart',
    title: `NC: ${count(cuts.length, 'path')}, ${uncut.length > 0 ? count(uncut.length, 'place') : 'nothing'} uncut`,
    x: { label: 'x', unit: measure.unit },
    panels: [
      {
        y: { label: 'y', unit: measure.unit },
        isToScale: true,
        marks: marks.filter(({ points }) => points.length > 0),
      },
    ],
  };
}
