import { zeros } from '../../numerics/polynomial.ts';

/** Torques balance when their sum is within this share of their total size. */
const BALANCED = 1e-9;

/**
 * The torque in each segment, given that applied at each node. Supports take none. Wherever a
 * remainder really leaves the shaft, a segment carries the sum of the torques on one of its sides,
 * so the greater of those two sums is never too small.
 */
export function carryTorques(applied: readonly number[], warnings: string[]): number[] {
  let total = 0;
  let remainder = 0;
  for (let node = 0; node < applied.length; node++) {
    total += Math.abs(applied[node]!);
    remainder += applied[node]!;
  }
  const balanced = Math.abs(remainder) <= BALANCED * total;
  if (!balanced) {
    warnings.push(
      'the torques do not balance, and supports take no torque: each part of the shaft is stressed as if ' +
        'the remainder left at the end that is worse for it; add the opposing torque where it acts',
    );
  }

  const carried = zeros(applied.length - 1);
  for (let i = 0, onLeft = 0; total > 0 && i < carried.length; i++) {
    onLeft += applied[i]!;
    const onRight = remainder - onLeft;
    carried[i] = balanced || Math.abs(onRight) >= Math.abs(onLeft) ? onRight : -onLeft;
  }
  return carried;
}
