/** Torques balance when their sum is within this share of their total size. */
const BALANCED = 1e-9;

/**
 * The torque in each segment, given that applied at each node. Supports take none. Wherever a
 * remainder really leaves the shaft, a segment carries the sum of the torques on one of its sides,
 * so the greater of those two sums is never too small.
 */
export function carryTorques(applied: readonly number[], warnings: string[]): number[] {
  const tolerance = BALANCED * applied.reduce((sum, torque) => sum + Math.abs(torque), 0);
  const remainder = applied.reduce((sum, torque) => sum + torque, 0);
  const balanced = Math.abs(remainder) <= tolerance;
  if (!balanced) {
    warnings.push(
      'the torques do not balance, and supports take no torque: each part of the shaft is stressed as if ' +
        'the remainder left at the end that is worse for it; add the opposing torque where it acts',
    );
  }

  let onLeft = 0;
  return applied.slice(0, -1).map((torque) => {
    onLeft += torque;
    const onRight = remainder - onLeft;
    return balanced || Math.abs(onRight) >= Math.abs(onLeft) ? onRight : -onLeft;
  });
}
