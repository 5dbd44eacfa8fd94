import { type BoxSize, facesOf } from '../box/run.ts';

export { draw } from '../box/run.ts';

export function run(size: BoxSize): { 'box.geometry': { patches: number[][] } } {
  return { 'box.geometry': { patches: facesOf(size) } };
}
