import { zeros } from '../../numerics/polynomial.ts';
import type { Bay } from './bays.ts';
import type { Layout } from './layout.ts';
import type { Shaft } from './model.ts';
import type { Segment } from './segment.ts';

/** The loads in one plane: a force and a couple at each node, and a weight per volume along -y. */
export interface Loading {
  forces: readonly number[];
  couples: readonly number[];
  weight: number;
}

/** The bending moment and shear just inside the ends of each segment: entry 2i at its left, 2i + 1 at its right. */
export interface Efforts {
  M: number[];
  V: number[];
}

export function loadsByNode(
  { loads, density, gravity }: Shaft,
  { nodes, loadNodes }: Layout,
): { inY: Loading; inZ: Loading; torques: number[] } {
  const inY = { forces: zeros(nodes.length), couples: zeros(nodes.length), weight: density * gravity };
  const inZ = { forces: zeros(nodes.length), couples: zeros(nodes.length), weight: 0 };
  const torques = zeros(nodes.length);
  for (let row = 0; row < loads.length; row++) {
    const load = loads[row]!;
    const node = loadNodes[row]!;
    inY.forces[node]! += load.force - load.mass * gravity;
    inY.couples[node]! += load.moment;
    inZ.forces[node]! += load.forceZ;
    inZ.couples[node]! += load.momentZ;
    torques[node]! += load.torque;
  }
  return { inY, inZ, torques };
}

export function blankEfforts(segments: readonly Segment[]): Efforts {
  return { M: zeros(2 * segments.length), V: zeros(2 * segments.length) };
}

/** Works outwards from the moment and shear at the cut, and enters each segment's efforts. */
export function carryLoads(
  segments: readonly Segment[],
  { first, cut, last, cutLoadSide }: Bay,
  { forces, couples, weight }: Loading,
  cutM: number,
  cutV: number,
  efforts: Efforts,
): void {
  for (let i = cut - 1, M = cutM, V = cutV; i >= first; i--) {
    const { length, volume, volumeMoment } = segments[i]!;
    if (i + 1 < cut || cutLoadSide === 'left') {
      M += couples[i + 1]!;
      V -= forces[i + 1]!;
    }
    efforts.M[2 * i + 1] = M;
    efforts.V[2 * i + 1] = V;
    V += weight * volume;
    M = M - V * length + weight * volumeMoment;
    efforts.M[2 * i] = M;
    efforts.V[2 * i] = V;
  }

  for (let i = cut, M = cutM, V = cutV; i < last; i++) {
    const { length, volume, volumeMoment } = segments[i]!;
    if (i > cut || cutLoadSide === 'right') {
      M -= couples[i]!;
      V += forces[i]!;
    }
    efforts.M[2 * i] = M;
    efforts.V[2 * i] = V;
    M = M + V * length - weight * volumeMoment;
    V -= weight * volume;
    efforts.M[2 * i + 1] = M;
    efforts.V[2 * i + 1] = V;
  }
}
