import {
  closeSync,
  fchmodSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { attempt, codeOf } from '../../support/errors.ts';

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return undefined;
    return attempt(`read ${path}`, () => statSync(path));
  }
}

/** Changes whenever the file is rewritten or replaced. */
export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
}

export function readIfPresent(path: string): Buffer | undefined {
  return attempt(`read ${path}`, () => {
    try {
      return readFileSync(path);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw error;
    }
  });
}

export function writeSynced(path: string, content: string | Uint8Array, mode?: number): void {
  synced(path, 'w', (descriptor) => {
    if (mode !== undefined) fchmodSync(descriptor, mode);
    writeFileSync(descriptor, content);
  });
}

/** Makes `text` the whole of the file from byte `length` on, so that doing it twice does no harm. */
export function appendSynced(path: string, length: number, text: string): void {
  synced(path, 'a', (descriptor) => {
    ftruncateSync(descriptor, length);
    writeFileSync(descriptor, text);
  });
}

export function syncDirectory(path: string): void {
  try {
    synced(path, 'r', () => {});
  } catch (error) {
    // Some network file systems cannot sync a directory.
    if (!['EINVAL', 'EPERM', 'EISDIR', 'ENOTSUP'].includes(codeOf(error) ?? '')) throw error;
  }
}

function synced(path: string, flags: string, change: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    change(descriptor);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
