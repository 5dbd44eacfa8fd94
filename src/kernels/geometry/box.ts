import { flatPatch, type Vector } from './patch.ts';

/** The six faces of a box centred on the origin, with its length along x and its height along z. */
export function boxPatches(length: number, width: number, height: number): number[][] {
  const x: Vector = [length, 0, 0];
  const y: Vector = [0, width, 0];
  const z: Vector = [0, 0, height];
  const [left, front, bottom] = [-length / 2, -width / 2, -height / 2];
  const corner: Vector = [left, front, bottom];
  return [
    flatPatch(corner, z, y),
    flatPatch([-left, front, bottom], y, z),
    flatPatch(corner, x, z),
    flatPatch([left, -front, bottom], z, x),
    flatPatch(corner, y, x),
    flatPatch([left, front, -bottom], x, y),
  ];
}
