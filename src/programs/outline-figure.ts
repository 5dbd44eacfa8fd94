import { type Edge, type Point, pointsAlong } from '../kernels/outline/edge.ts';
import { edgesOf, type Loop } from '../kernels/outline/loop.ts';
import type { Chart, Curve } from '../plot/figure.ts';

/** Loops to scale. The cursor, if there is one, is on a corner, and the edge that leaves it stands out. */
export function outlineFigure(title: string, loops: readonly Loop[], unit: string, chosen?: Edge): Chart {
  const pair = ({ x, y }: Point): [number, number] => [x, y];
  const curveOf = (edges: readonly Edge[]): Curve => ({
    kind: 'curve',
    points: edges.flatMap((edge) => pointsAlong(edge)).map(pair),
  });
  const outline: Curve = {
    kind: 'curve',
    points: loops.flatMap((loop) => [...curveOf(edgesOf(loop)).points, [Number.NaN, Number.NaN] as const]),
  };
  return {
    kind: 'chart',
    title,
    x: { label: 'x', unit },
    panels: [
      {
        y: { label: 'y', unit },
        isToScale: true,
        marks: chosen ? [outline, { ...curveOf([chosen]), tone: 'warning' }] : [outline],
        cursor: chosen && pair(chosen.from),
      },
    ],
  };
}
