import type { Sheet } from '../../database/values/sheet.ts';
import type { Loop } from '../../kernels/outline/loop.ts';

export interface Corner {
  readonly loop: Loop;
  /** Of the loop in the sheet, and of the corner in the loop. */
  readonly place: number;
  readonly index: number;
}

export function countCorners({ loops }: Pick<Sheet, 'loops'>): number {
  return loops.reduce((sum, { length }) => sum + length, 0);
}

/** Corners are counted through all the loops, as the rows of the table are; here from 0. */
export function cornerAt({ loops }: Sheet, row: number): Corner | undefined {
  let index = row;
  for (const [place, loop] of loops.entries()) {
    if (index >= 0 && index < loop.length) return { loop, place, index };
    index -= loop.length;
  }
  return undefined;
}
