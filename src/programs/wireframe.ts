import { type Patch, patchEdges } from '../kernels/geometry/patch.ts';
import type { Point3, Wireframe } from '../plot/figure.ts';
import type { Measure } from './program.ts';

export interface View {
  readonly azimuth: number;
  readonly elevation: number;
}

const USUAL_VIEW: View = { azimuth: Math.PI / 6, elevation: Math.PI / 9 };
const SEGMENTS_PER_EDGE = 8;

export function wireframeOf(
  title: string,
  patches: readonly Patch[],
  { unit, from }: Measure,
  view: View = USUAL_VIEW,
): Wireframe {
  const edges = patches.flatMap((patch) => patchEdges(patch, SEGMENTS_PER_EDGE));
  const lines = edges.map((edge) => edge.map(([x, y, z]): Point3 => [from(x), from(y), from(z)]));
  return { kind: 'wireframe', title, unit, lines, ...view };
}
