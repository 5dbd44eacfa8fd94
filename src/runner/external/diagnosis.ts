import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { statOf } from '../../database/store/durable.ts';
import { UserError } from '../../support/errors.ts';
import { excerpt } from '../../support/words.ts';
import type { ExternalApplication } from '../application.ts';
import { besideProgram, findExecutable } from './paths.ts';
import { type Ending, STREAMS } from './process.ts';

const TAIL_LINES = 8;
const TAIL_BYTES = 4096;
const CHUNK_BYTES = 1 << 24;

export function requireExecutable(application: ExternalApplication, name: string): string {
  const path = findExecutable(application, name);
  if (path !== undefined) return path;
  const { install } = application.spec;
  const missing = name.includes('/')
    ? `${besideProgram(application, name)}, which is not there`
    : `${name}, which is not installed`;
  const fault = new UserError(
    `${application.name} needs ${missing}.${install ? ` To install it: ${install}` : ''}`,
  );
  throw Object.assign(fault, { stopsStudy: true });
}

/** Why a run counts as failed, if it does. Many old codes print their failure and exit with 0. */
export function failureOf(
  { spec }: ExternalApplication,
  ending: Ending,
  directory: string,
): string | undefined {
  if ('fault' in ending) return ending.fault;
  if (!(spec.exit_codes ?? [0]).includes(ending.status)) return `it exited with status ${ending.status}`;
  const patterns = [spec.fail_on ?? []].flat().map((pattern) => new RegExp(pattern, 'm'));
  const listings = (spec.read ?? []).flatMap(({ file, format }) => (format === 'listing' ? [file] : []));
  for (const file of patterns.length > 0 ? new Set([...STREAMS, ...listings]) : []) {
    const path = join(directory, file);
    for (let start = 0; start < (statOf(path)?.size ?? 0); start += CHUNK_BYTES) {
      const text = readPart(path, start, CHUNK_BYTES + TAIL_BYTES);
      const index = patterns.map((pattern) => text.search(pattern)).find((found) => found >= 0);
      if (index === undefined) continue;
      const line = text.slice(text.lastIndexOf('\n', index) + 1, index + 200).split('\n')[0] ?? '';
      return `it printed "${excerpt(line.trim(), 150)}"`;
    }
  }
  return undefined;
}

/** The last lines that a program printed. */
export function tailOf(directory: string): string[] {
  return STREAMS.flatMap((name) => {
    const path = join(directory, name);
    const text = readPart(path, Math.max((statOf(path)?.size ?? 0) - TAIL_BYTES, 0), TAIL_BYTES);
    return text
      .split(/[\r\n]+/)
      .filter((line) => line.trim() !== '')
      .slice(-TAIL_LINES)
      .map((line) => `| ${excerpt(line.trimEnd(), 200)}`);
  });
}

function readPart(path: string, start: number, length: number): string {
  const size = statOf(path)?.size ?? 0;
  if (size === 0) return '';
  const [descriptor, buffer] = [openSync(path, 'r'), Buffer.allocUnsafe(Math.min(length, size))];
  try {
    return buffer.toString('utf8', 0, readSync(descriptor, buffer, { position: start }));
  } finally {
    closeSync(descriptor);
  }
}
