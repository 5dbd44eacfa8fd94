import { parseJson } from '../../formats/json.ts';
import { linesOf } from '../../formats/text.ts';
import { UserError } from '../../support/errors.ts';
import { isRecord } from '../../support/records.ts';
import { RECORD_MARK, SNAPSHOT_MARK, TIME_STAMP } from '../log/log-lines.ts';
import type { Recorded } from '../log/results.ts';
import type { Snapshot } from '../log/snapshots.ts';

export interface ProcedureStep {
  readonly line: number;
  readonly command: string;
  readonly answers: string[];
  /** Objects to restore before it. Only a log has these, and `recorded`. */
  readonly snapshots: readonly Snapshot[];
  recorded?: Recorded;
}

export interface Procedure {
  /** Its path, or what stands for one in messages. */
  readonly file: string;
  readonly steps: readonly ProcedureStep[];
  /** A log takes no arguments, and its replay changes nothing outside the home. */
  readonly isLog: boolean;
}

/** The label that a line such as `C LABEL : MM` places, in upper case. */
export function labelOf(command: string): string | undefined {
  return /^[\s:]*C\s+LABEL\s*:\s*(\S+)/i.exec(command)?.[1]?.toUpperCase();
}

export function parseProcedure(text: string, file: string): Procedure {
  return procedureOf(linesOf(text), file);
}

export function procedureOf(lines: readonly string[], file: string): Procedure {
  const steps: ProcedureStep[] = [];
  let snapshots: Snapshot[] = [];
  for (const [index, written] of lines.entries()) {
    const [command, line, last] = [written.trim(), index + 1, steps.at(-1)];
    if (command.startsWith(SNAPSHOT_MARK)) {
      snapshots.push(noteOf<Snapshot>(command.slice(SNAPSHOT_MARK.length), `${file}:${line}`));
    } else if (command.startsWith(RECORD_MARK) && last) {
      last.recorded = noteOf<Recorded>(command.slice(RECORD_MARK.length), `${file}:${line}`);
    } else if (/^[YN]$/i.test(command) && last) {
      // An answer whose question is not asked, say because nothing needs replacing, is passed over.
      last.answers.push(command.toUpperCase());
    } else if (command !== '' && !command.startsWith('#')) {
      steps.push({ line, command, answers: [], snapshots });
      snapshots = [];
    }
  }
  if (snapshots.length > 0) steps.push({ line: lines.length, command: '', answers: [], snapshots });
  return { file, steps, isLog: /\.log(\.old)?$/i.test(file) || TIME_STAMP.test(lines[0] ?? '') };
}

function noteOf<T>(json: string, place: string): T {
  const damaged = new UserError(
    `${place}: This note of the log is damaged. Remove the line to replay the rest.`,
  );
  try {
    const note = parseJson(json, place);
    if (isRecord(note)) return note as T;
  } catch {
    throw damaged;
  }
  throw damaged;
}
