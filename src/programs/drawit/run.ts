import type { Patch } from '../../kernels/geometry/patch.ts';
import type { Figure } from '../../plot/figure.ts';
import type { MeasureOf } from '../program.ts';
import { wireframeOf } from '../wireframe.ts';

interface DrawInputs {
  readonly 'box.geometry': { readonly patches: readonly Patch[] };
  readonly 'draw.azimuth': number;
  readonly 'draw.elevation': number;
}

/** DRAWIT stores nothing: its picture is its result. */
export function run(): Record<string, never> {
  return {};
}

export function draw(inputs: DrawInputs, _: unknown, measureOf: MeasureOf): Figure {
  const view = { azimuth: inputs['draw.azimuth'], elevation: inputs['draw.elevation'] };
  return wireframeOf('box.geometry', inputs['box.geometry'].patches, measureOf('box.geometry'), view);
}
