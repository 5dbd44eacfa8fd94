import { existsSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { parseJson } from '../../formats/json.ts';
import { appendSynced, readIfPresent, syncDirectory, writeSynced } from './durable.ts';

/** A step of a commit. Each can be repeated after a crash without harm. */
export type JournalStep =
  | { readonly action: 'replace'; readonly path: string; readonly staged: string }
  | { readonly action: 'remove'; readonly path: string }
  | { readonly action: 'append'; readonly path: string; readonly length: number; readonly text: string };

/** The folder, in a home or beside a configuration, that holds what is not an object. */
export const PRIVATE_FOLDER = '.easie';

function journalPath(home: string): string {
  return join(home, PRIVATE_FOLDER, 'journal');
}

export function hasUnfinishedCommit(home: string): boolean {
  return existsSync(journalPath(home));
}

/** The moment of commitment: once the journal is in place, whoever holds the lock next carries it out. */
export function writeJournal(home: string, steps: readonly JournalStep[]): void {
  const path = journalPath(home);
  const portable = steps.map((step) => ({ ...step, path: relative(home, step.path) }));
  writeSynced(`${path}.${process.pid}`, JSON.stringify(portable));
  renameSync(`${path}.${process.pid}`, path);
  syncDirectory(dirname(path));
}

export function finishCommit(home: string): void {
  const journal = journalPath(home);
  const text = readIfPresent(journal)?.toString();
  if (text === undefined) return;
  const directories = new Set<string>();
  for (const step of parseJson(text, journal) as JournalStep[]) {
    const path = resolve(home, step.path);
    directories.add(dirname(path));
    if (step.action === 'append') appendSynced(path, step.length, step.text);
    if (step.action === 'remove') rmSync(path, { force: true });
    if (step.action === 'replace' && existsSync(join(dirname(path), step.staged))) {
      renameSync(join(dirname(path), step.staged), path);
    }
  }
  for (const directory of directories) if (existsSync(directory)) syncDirectory(directory);
  rmSync(journal, { force: true });
}
