import type { Bearing } from './bearings.ts';
import type { Layout } from './layout.ts';
import { materialOf } from './material.ts';
import type { Shaft } from './model.ts';
import { type Piece, phasesOf, piecesOf } from './pieces.ts';

/** What acts at one point of a vibrating shaft. */
export interface Joint {
  x: number;
  mass: number;
  stiffness: number;
  rotationalStiffness: number;
}

/** The shaft, cut for vibration at any λ = ω² up to `ceiling`. Piece i runs from joint i to joint i + 1. */
export interface Rotor {
  joints: readonly Joint[];
  pieces: readonly Piece[];
  density: number;
  ceiling: number;
}

/** One for each node of the layout. */
export function jointsOf(shaft: Shaft, { nodes, loadNodes }: Layout, bearings: readonly Bearing[]): Joint[] {
  const joints = nodes.map(({ x }) => bareJoint(x));
  for (const [row, { mass }] of shaft.loads.entries()) joints[loadNodes[row]!]!.mass += mass;
  for (const { node, stiffness, rotationalStiffness } of bearings) {
    joints[node]!.stiffness = stiffness;
    joints[node]!.rotationalStiffness = rotationalStiffness;
  }
  return joints;
}

export function makeRotor(
  shaft: Shaft,
  { segments }: Layout,
  atNodes: readonly Joint[],
  ceiling: number,
): Rotor {
  const material = materialOf(shaft, []);
  const joints: Joint[] = [];
  const pieces: Piece[] = [];
  for (const [i, segment] of segments.entries()) {
    const joint = atNodes[i]!;
    for (const [k, piece] of piecesOf(segment, material, shaft.density, ceiling).entries()) {
      joints.push(k === 0 ? joint : bareJoint(joint.x + k * piece.segment.length));
      pieces.push(piece);
    }
  }
  joints.push(atNodes.at(-1)!);
  return { joints, pieces, density: shaft.density, ceiling };
}

/** About the λ at which a shaft of this density holds so many half waves. */
export function lambdaOfHalfWaves({ segments }: Layout, density: number, count: number): number {
  let bending = 0;
  let shear = 0;
  for (const segment of segments) {
    const phases = phasesOf(segment, density);
    bending += phases.bending;
    shear += phases.shear;
  }
  return Math.min(((count * Math.PI) / bending) ** 4, ((count * Math.PI) / shear) ** 2);
}

function bareJoint(x: number): Joint {
  return { x, mass: 0, stiffness: 0, rotationalStiffness: 0 };
}
