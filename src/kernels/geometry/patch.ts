export type Vector = readonly [x: number, y: number, z: number];

/** A rational bicubic Bezier patch: 16 control points as x, y, z, weight; u runs fastest, and u × v points out. */
export type Patch = readonly number[];

const STRIDE = 4;
const EDGES = [
  [0, 1, 2, 3],
  [3, 7, 11, 15],
  [12, 13, 14, 15],
  [0, 4, 8, 12],
] as const;

/** The parallelogram `origin + s·u + t·v`, for s and t from 0 to 1. */
export function flatPatch(origin: Vector, u: Vector, v: Vector): number[] {
  const thirds = [0, 1 / 3, 2 / 3, 1];
  return thirds.flatMap((t) =>
    thirds.flatMap((s) => [...origin.map((start, axis) => start + s * u[axis]! + t * v[axis]!), 1]),
  );
}

/** The four boundary curves, each as `segments + 1` points. */
export function patchEdges(patch: Patch, segments: number): Vector[][] {
  return EDGES.map((edge) =>
    Array.from({ length: segments + 1 }, (_, step) => edgePoint(patch, edge, step / segments)),
  );
}

function edgePoint(patch: Patch, edge: readonly number[], t: number): Vector {
  const s = 1 - t;
  const bernstein = [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
  const shares = edge.map((point, index) => bernstein[index]! * patch[point * STRIDE + 3]!);
  const total = shares.reduce((sum, share) => sum + share);
  const along = (axis: number): number =>
    edge.reduce((sum, point, index) => sum + shares[index]! * patch[point * STRIDE + axis]!, 0) / total;
  return [along(0), along(1), along(2)];
}
