import type { Layout, Node } from './layout.ts';
import { ShaftError, type ShaftSupport } from './model.ts';

/** The supports at one node, acting as one. */
export interface Bearing {
  node: number;
  stiffness: number;
  rotationalStiffness: number;
  /** Indices into the table of supports. */
  rows: number[];
}

/** Bearings within this share of the length magnify round-off in a balance of moments a millionfold. */
const NARROW_STANCE = 1e-3;

/** The bearings from left to right, which are sure to hold the shaft. */
export function gatherBearings(
  supports: readonly ShaftSupport[],
  { nodes, supportNodes }: Layout,
  warnings: string[],
): Bearing[] {
  const byNode = new Array<Bearing | undefined>(nodes.length);
  for (let row = 0; row < supports.length; row++) {
    const { stiffness, rotationalStiffness } = supports[row]!;
    const node = supportNodes[row]!;
    const bearing = byNode[node] ?? { node, stiffness: 0, rotationalStiffness: 0, rows: [] };
    if (stiffness === Infinity && bearing.stiffness === Infinity) throw doubledSupport('rigid', row);
    if (rotationalStiffness === Infinity && bearing.rotationalStiffness === Infinity)
      throw doubledSupport('clamped', row);
    bearing.stiffness += stiffness;
    bearing.rotationalStiffness += rotationalStiffness;
    bearing.rows.push(row);
    byNode[node] = bearing;
  }
  const bearings: Bearing[] = [];
  for (let node = 0; node < byNode.length; node++) if (byNode[node]) bearings.push(byNode[node]!);
  checkHeld(bearings, nodes, warnings);
  return bearings;
}

/** The part of a bearing's reaction that one of its supports takes. */
export function shareOf(stiffness: number, total: number): number {
  return stiffness === total ? 1 : stiffness / total;
}

function doubledSupport(kind: string, row: number): ShaftError {
  return new ShaftError(
    `another ${kind} support is at the same place, so their shares of the load are unknown: remove one`,
    'supports',
    row + 1,
  );
}

function checkHeld(bearings: readonly Bearing[], nodes: readonly Node[], warnings: string[]): void {
  const places: number[] = [];
  let resistsTurning = false;
  for (let j = 0; j < bearings.length; j++) {
    const { node, stiffness, rotationalStiffness } = bearings[j]!;
    if (stiffness > 0) places.push(nodes[node]!.x);
    resistsTurning ||= rotationalStiffness > 0;
  }
  const remedy = 'it needs supports at two places, or one with rotational stiffness';
  if (places.length === 0) {
    const freedom = resistsTurning
      ? ': no support has any stiffness against deflection'
      : ` and free to turn: ${remedy}`;
    throw new ShaftError(`the shaft is free to move${freedom}`, 'supports');
  }
  if (resistsTurning) return;
  if (places.length === 1) throw new ShaftError(`the shaft is free to turn: ${remedy}`, 'supports');
  if (places.at(-1)! - places[0]! < NARROW_STANCE * nodes.at(-1)!.x) {
    warnings.push(
      'the supports are so close together that the shaft can almost turn about them: the results are very sensitive to their positions and to the loads',
    );
  }
}
