import { printable } from '../../support/printable.ts';
import type { Recorded } from './results.ts';
import type { Snapshot } from './snapshots.ts';

/** A log is a procedure. What is not a command is on a line that starts with `#`. */
export const SNAPSHOT_MARK = '#@ ';
export const RECORD_MARK = '#= ';
export const TIME_STAMP: RegExp = /^# (\d{4}-\d\d-\d\dT[\d:]+Z)/;

export function remarkLine(remark: string): string {
  return `# ${printable(remark.replace(/\s*\n\s*/g, ' '), false)}`;
}

export function stampLine(time: number, user: string): string {
  return remarkLine(`${new Date(time).toISOString().replace(/\.\d+/, '')} ${user}`);
}

export function snapshotLine(snapshot: Snapshot): string {
  return SNAPSHOT_MARK + JSON.stringify(snapshot);
}

export function recordLine(recorded: Recorded): string {
  return RECORD_MARK + JSON.stringify(recorded);
}
