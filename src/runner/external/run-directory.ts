import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { statOf } from '../../database/store/durable.ts';
import { attempt } from '../../support/errors.ts';

export const RUNS_KEPT = 20;
const FINISHED = '.finished';
const ABANDONED_AFTER_MS = 30 * 86_400_000;

/** A fresh directory, `runs/PROGRAM/time-letters`. The oldest of the program's finished runs make room for it. */
export function makeRunDirectory(home: string, program: string): string {
  const folder = join(home, 'runs', program);
  return attempt(`make a directory in ${folder}`, () => {
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)
      .filter((entry) => /^\d{8}T\d{9}-\w{6}$/.test(entry))
      .sort()
      .slice(0, 1 - RUNS_KEPT)) {
      const path = join(folder, name);
      const isOver =
        statOf(join(path, FINISHED)) || (statOf(path)?.mtimeMs ?? 0) < Date.now() - ABANDONED_AFTER_MS;
      if (isOver) rmSync(path, { recursive: true, force: true });
    }
    return mkdtempSync(join(folder, `${new Date().toISOString().replace(/[-:.Z]/g, '')}-`));
  });
}

export function markFinished(directory: string): void {
  if (statOf(directory)) attempt(`write in ${directory}`, () => writeFileSync(join(directory, FINISHED), ''));
}
