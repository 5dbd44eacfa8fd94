import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';
import { attempt, codeOf, UserError } from '../../support/errors.ts';
import { stampOf } from './durable.ts';
import { PRIVATE_FOLDER } from './journal.ts';

/** A lock this old is taken to be a dead process's. */
const STALE_MS = 3000;
const PATIENCE_MS = 60_000;

/**
 * Runs `action` as the only writer in `home`. A holder that was merely slow, or stopped by Ctrl-Z, can
 * lose the lock, so it asks `isHeld` just before it commits.
 */
export async function withLock<T>(home: string, action: (isHeld: () => boolean) => T): Promise<T> {
  const lockfilePath = join(home, PRIVATE_FOLDER, 'lock');
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const release = attempt(`write in ${home}`, () => tryLock(home, lockfilePath));
    if (!release) {
      await new Promise((resume) => setTimeout(resume, 2 + Math.random() * 15));
      continue;
    }
    const stamp = stampOf(lockfilePath);
    const isHeld = (): boolean => stampOf(lockfilePath) === stamp;
    try {
      return action(isHeld);
    } finally {
      if (isHeld()) release();
    }
  }
  throw new UserError(`Another easie has kept ${home} locked for a minute. Nothing was changed.`);
}

function tryLock(home: string, lockfilePath: string): (() => void) | undefined {
  mkdirSync(join(home, PRIVATE_FOLDER), { recursive: true });
  try {
    return lockfile.lockSync(home, { lockfilePath, stale: STALE_MS, realpath: false, onCompromised() {} });
  } catch (error) {
    if (codeOf(error) === 'ELOCKED') return undefined;
    throw error;
  }
}
