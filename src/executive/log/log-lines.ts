import { printable } from '../../support/printable.ts';
import { mapValues } from '../../support/records.ts';
import type { Outcome } from '../command.ts';
import { type ImportedFile, type Recorded, recordOf } from './results.ts';
import type { Snapshot } from './snapshots.ts';

/** A command as the log is to have it. */
export interface LogEntry {
  readonly command: string;
  /** Its answers to yes/no questions. */
  readonly answers: readonly string[];
  /** Logged as a remark, which a replay skips. */
  readonly isRemark: boolean;
  /** A menu made it. */
  readonly isGenerated?: boolean;
  /** The objects that it names. */
  readonly paths: readonly string[];
  readonly files: Readonly<Record<string, ImportedFile>>;
}

/** A log is a procedure. What is not a command is on a line that starts with `#`. */
export const SNAPSHOT_MARK = '#@ ';
export const RECORD_MARK = '#= ';
export const TIME_STAMP: RegExp = /^# (\d{4}-\d\d-\d\dT[\d:]+Z)/;

export function remarkLine(remark: string): string {
  return `# ${printable(remark.replace(/\s*\n\s*/g, ' '), false)}`;
}

export function stampLine(user: string): string {
  return remarkLine(`${new Date().toISOString().replace(/\.\d+/, '')} ${user}`);
}

export function snapshotLine(snapshot: Snapshot): string {
  return SNAPSHOT_MARK + JSON.stringify(snapshot);
}

/** The command, its answers, and the note of its results and imports. */
export function commandLines({ command, answers, files }: LogEntry, outcome: Outcome): string[] {
  const recorded: Recorded = {
    results: outcome.results && mapValues(outcome.results, recordOf),
    files: Object.keys(files).length > 0 ? files : undefined,
  };
  return [
    command,
    ...answers,
    ...(recorded.results || recorded.files ? [RECORD_MARK + JSON.stringify(recorded)] : []),
  ];
}
