import { boxPatches } from '../../kernels/geometry/box.ts';
import type { Figure } from '../../plot/figure.ts';
import type { MeasureOf } from '../program.ts';
import { wireframeOf } from '../wireframe.ts';

export type BoxSize = Readonly<Record<'box.length' | 'box.width' | 'box.height', number>>;

export function run(size: BoxSize): Record<'box.volume' | 'box.area', number> {
  const { 'box.length': l, 'box.width': w, 'box.height': h } = size;
  return { 'box.volume': l * w * h, 'box.area': 2 * (l * w + w * h + h * l) };
}

export function draw(size: BoxSize, _: unknown, measureOf: MeasureOf): Figure {
  return wireframeOf('Box', facesOf(size), measureOf('box.length'));
}

export function facesOf(size: BoxSize): number[][] {
  return boxPatches(size['box.length'], size['box.width'], size['box.height']);
}
