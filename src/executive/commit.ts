import { Transaction } from '../database/store/transaction.ts';
import { logPathOf, openHomeState, openWorkspace, type Workspace } from '../database/workspace.ts';
import { codeOf, UserError } from '../support/errors.ts';
import { mapValues, sameJson } from '../support/records.ts';
import { asWord } from '../support/words.ts';
import type { Outcome } from './command.ts';
import { Edit } from './edit.ts';
import { storeStep } from './history.ts';
import { recordLine, remarkLine, snapshotLine, stampLine } from './log/log-lines.ts';
import { type ImportedFile, recordOf } from './log/results.ts';
import { Ledger } from './log/snapshots.ts';
import type { Session } from './session.ts';

/** A command as the log is to have it. */
export interface LogEntry {
  readonly command: string;
  /** Its answers to yes/no questions. */
  readonly answers: readonly string[];
  /** Logged as a remark, which a replay skips. */
  readonly isRemark: boolean;
  /** The objects that it names. */
  readonly paths: readonly string[];
  readonly files: Readonly<Record<string, ImportedFile>>;
}

/** What is active and can change the meaning of a command, in the order in which to restore it. */
const TELLING_SLOTS = ['PUFD', 'CFG', 'TPL'] as const;
const UNWRITABLE = ['EACCES', 'EROFS', 'EPERM', 'ENOSPC', 'EDQUOT'];
const STAMP_EVERY_MS = 10 * 60_000;

/** Commits a command's changes, its undo step and its lines in the log: all of them, or none. */
export async function commit(
  session: Session,
  change: (edit: Edit) => Outcome,
  entry: () => LogEntry,
): Promise<Outcome> {
  const time = Date.now();
  const stage = (files: Transaction): { outcome: Outcome; edit: Edit; stamped?: string } => {
    const before = openWorkspace(files, session.focus.workspace.path).data;
    const ledger = new Ledger(files, session.home, before.loggedObjects);
    const edit = new Edit(files, session, ledger);
    const activations = activationsNeeded(session, before, ledger);
    for (const path of [...session.catalog.objects.map((object) => object.path), ...entry().paths])
      ledger.note(path);
    const outcome = change(edit);

    const { command, answers, isRemark, files: imported } = entry();
    const { workspace } = edit;
    const original = structuredClone(workspace.data);
    workspace.data.active = edit.focus.active;
    if (edit.changes.length > 0) pushStep(edit, session, workspace.data, command, isRemark);
    if (!isRemark)
      Object.assign(workspace.data, { loggedActive: edit.focus.active, loggedObjects: ledger.settle() });
    if (!sameJson(original, workspace.data) || !files.exists(edit.focus.workspace.path)) workspace.write();
    remember(files, session, edit);

    const log = logPathOf(edit.focus.workspace.path);
    const isDue = time - (session.logStamps.get(log) ?? 0) > STAMP_EVERY_MS || !files.exists(log);
    const results = outcome.results && mapValues(outcome.results, recordOf);
    const hasImports = Object.keys(imported).length > 0;
    const record =
      results || hasImports ? [recordLine({ results, files: hasImports ? imported : undefined })] : [];
    const lines = isRemark
      ? [remarkLine(command)]
      : [...ledger.snapshots.map(snapshotLine), ...activations, command, ...answers, ...record];
    files.append(log, `${[...(isDue ? [stampLine(time, session.user)] : []), ...lines].join('\n')}\n`);
    return { outcome, edit, stamped: isDue ? log : undefined };
  };

  const { outcome, edit, stamped } = await Transaction.run(session.home, stage).catch((error: unknown) => {
    // A command that only reads still works where the log cannot be written.
    if (!(error instanceof UserError) || !UNWRITABLE.includes(codeOf(error.cause) ?? '')) throw error;
    const staged = stage(new Transaction());
    if (staged.edit.hasWritten || staged.edit.focus !== session.focus) throw error;
    const warnings = [...(staged.outcome.warnings ?? []), `This was not logged. ${error.message}`];
    return { edit: staged.edit, outcome: { ...staged.outcome, warnings }, stamped: undefined };
  });
  if (stamped) session.logStamps.set(stamped, time);
  session.focus = edit.focus;
  return outcome;
}

/** The ACT lines that bring a replay to what this terminal has active, which another may have changed. */
function activationsNeeded({ focus, library }: Session, workspace: Workspace, ledger: Ledger): string[] {
  return TELLING_SLOTS.flatMap((slot) => {
    const handle = focus.active[slot];
    if (handle === undefined || handle === workspace.loggedActive[slot]) return [];
    const path = slot === 'PUFD' ? handle : library.find(slot, handle)?.path;
    if (path === undefined) return [];
    ledger.note(path);
    return [`ACT ${slot} ${asWord(handle)}`];
  });
}

function pushStep(
  edit: Edit,
  session: Session,
  workspace: Workspace,
  command: string,
  isRemark: boolean,
): void {
  workspace.undo = storeStep(edit.blobs, {
    command,
    changes: edit.changes,
    activeBefore: session.focus.active,
    activeAfter: edit.focus.active,
    previous: workspace.undo,
    session: session.id,
    time: new Date().toISOString(),
    logNumber: isRemark ? undefined : workspace.logNumber,
  });
  workspace.redo = [];
}

/** The next start resumes the workspace that was used last. */
function remember(files: Transaction, session: Session, edit: Edit): void {
  const state = openHomeState(files, session.home);
  const workspace = session.library.handleOf(edit.focus.workspace);
  if (state.data.workspace !== workspace) state.update((data) => Object.assign(data, { workspace }));
}
