import { isAbsolute, join } from 'node:path';
import { Transaction } from '../database/store/transaction.ts';
import { logPathOf, openHomeState, openWorkspace, type Workspace } from '../database/workspace.ts';
import { codeOf, UserError } from '../support/errors.ts';
import type { Outcome } from './command.ts';
import { Edit } from './edit.ts';
import { storeStep } from './history.ts';
import { Activations } from './log/activations.ts';
import { commandLines, type LogEntry, remarkLine, snapshotLine, stampLine } from './log/log-lines.ts';
import { Ledger } from './log/snapshots.ts';
import type { Session } from './session.ts';

const UNWRITABLE = ['EACCES', 'EROFS', 'EPERM', 'ENOSPC', 'EDQUOT'];
const STAMP_EVERY_MS = 15 * 60_000;

interface Staged {
  readonly outcome: Outcome;
  readonly edit: Edit;
  /** The log, if the time was written into it. */
  readonly stamped?: string;
}

/**
 * Commits a command's changes, its undo step and its lines in the log: all of them, or none. The entry is
 * taken after the change, which may still resolve it.
 */
export async function commit(
  session: Session,
  change: (edit: Edit) => Outcome,
  entry: () => LogEntry,
): Promise<Outcome> {
  const { outcome, edit, stamped } = await Transaction.run(session.home, (files) =>
    stage(files, session, change, entry),
  ).catch((error: unknown): Staged => {
    // A command that only reads still works where the log cannot be written.
    if (!(error instanceof UserError) || !UNWRITABLE.includes(codeOf(error.cause) ?? '')) throw error;
    const { outcome, edit } = stage(new Transaction(), session, change, entry);
    if (edit.hasWritten || edit.focus !== session.focus) throw error;
    const warnings = [...(outcome.warnings ?? []), `This was not logged. ${error.message}`];
    return { edit, outcome: { ...outcome, warnings } };
  });
  if (stamped) session.logStamps.set(stamped, Date.now());
  session.focus = edit.focus;
  return outcome;
}

function stage(
  files: Transaction,
  session: Session,
  change: (edit: Edit) => Outcome,
  takeEntry: () => LogEntry,
): Staged {
  const before = openWorkspace(files, session.focus.workspace.path).data;
  const ledger = new Ledger(files, session.library, before.loggedObjects);
  const activations = new Activations(session, before.loggedActive, ledger);
  for (const { path } of session.catalog.objects) ledger.note(path);
  for (const path of takeEntry().paths) ledger.note(path);

  const edit = new Edit(files, session, ledger);
  const outcome = change(edit);
  // A replay must not touch what lies outside its home.
  const reachesOut = edit.changes.some(
    (done) => done.kind !== 'item' && [done.path, 'to' in done ? done.to : ''].some(isAbsolute),
  );
  const entry = { ...takeEntry(), ...(reachesOut && { isRemark: true }) };

  const { workspace, focus } = edit;
  const unchanged = JSON.stringify(workspace.data);
  if (!session.setting.isJob) workspace.data.active = focus.active;
  const accounted = entry.isRemark ? (edit.hasWritten ? ledger.afterwards() : undefined) : ledger;
  if (accounted) workspace.data.loggedObjects = accounted.settle();
  if (accounted?.hasDiverged) workspace.data.logEpoch++;
  if (!entry.isRemark) workspace.data.loggedActive = activations.settle(focus.active);
  if (edit.changes.length > 0) pushStep(edit, session, workspace.data, entry);
  if (JSON.stringify(workspace.data) !== unchanged || !files.exists(focus.workspace.path)) workspace.write();
  if (!session.setting.isJob) remember(files, session, edit);

  const log = logPathOf(focus.workspace.path);
  // Periods start on the hour, so that no line is dated a day early.
  const period = (time: number): number => Math.floor(time / STAMP_EVERY_MS);
  const isDue = period(Date.now()) !== period(session.logStamps.get(log) ?? 0) || !files.exists(log);
  const snapshots = accounted?.snapshots.map(snapshotLine) ?? [];
  const lines = entry.isRemark
    ? [remarkLine(entry.command), ...snapshots]
    : [...snapshots, ...activations.lines, ...commandLines(entry, outcome)];
  files.append(log, `${[...(isDue ? [stampLine(session.user)] : []), ...lines].join('\n')}\n`);
  if (entry.isGenerated) files.append(join(session.home, 'easie.file'), `${entry.command}\n`);
  return { outcome, edit, stamped: isDue ? log : undefined };
}

function pushStep(edit: Edit, session: Session, workspace: Workspace, { command, isRemark }: LogEntry): void {
  workspace.undo = storeStep(edit.blobs, {
    command,
    changes: edit.changes,
    activeBefore: session.focus.active,
    activeAfter: edit.focus.active,
    previous: workspace.undo,
    session: session.id,
    time: new Date().toISOString(),
    logEpoch: isRemark ? undefined : workspace.logEpoch,
  });
  workspace.redo = [];
}

/** The next start resumes the workspace that was used last. */
function remember(files: Transaction, session: Session, edit: Edit): void {
  const state = openHomeState(files, session.home);
  const workspace = session.library.handleOf(edit.focus.workspace);
  if (state.data.workspace !== workspace) state.update((data) => Object.assign(data, { workspace }));
}
