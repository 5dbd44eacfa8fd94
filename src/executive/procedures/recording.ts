import { linesOf } from '../../formats/text.ts';
import { UserError } from '../../support/errors.ts';
import { escapeArguments } from './substitution.ts';

/** Lines of a log, counted from 1 as TY LOG shows them. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** From just after the N PROC that began the recording. */
export function recordedStretch(log: string): Stretch {
  const lines = linesOf(log);
  return { from: lines.findLastIndex((line) => line.startsWith('N PROC ')) + 2, to: lines.length };
}

/** The commands in a stretch of a log, as a procedure. */
export function procedureFrom(log: string, { from, to }: Stretch): string {
  const lines = linesOf(log)
    .slice(from - 1, to)
    .filter((line) => line.trim() !== '' && !line.startsWith('#'));
  // An answer at the start belongs to a command before the stretch.
  const start = lines.findIndex((line) => !/^[YN]$/.test(line));
  if (start < 0) throw new UserError(`The log has no command from line ${from} to line ${to}.`);
  return lines
    .slice(start)
    .map((line) => `${escapeArguments(line)}\n`)
    .join('');
}
