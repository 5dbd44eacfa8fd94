import { basename, dirname, join } from 'node:path';
import { Configuration, type Contents } from '../../database/configuration.ts';
import { Transaction } from '../../database/store/transaction.ts';
import { decodeText } from '../../formats/text.ts';
import { checksumOf } from '../../support/digest.ts';
import { UserError } from '../../support/errors.ts';
import { own } from '../../support/records.ts';
import type { Session } from '../session.ts';

/**
 * An object of the home as a command found it, where the log's own commands do not account for it: it came
 * from another workspace or an editor, or from before the log was cleared. It lets the log stand alone.
 */
export interface Snapshot {
  readonly file: string;
  readonly fingerprint: string;
  /** A configuration's contents or another object's text; left out when it is very long. */
  readonly contents?: Contents | string;
}

const OBJECT_FILE = /^[^./][^/]*\.(CFG|TPL|APPL|MENU|PROC(_\d+)?)$/i;
const LONGEST_SNAPSHOT = 4_000_000;

const fingerprints = new WeakMap<Buffer, string | undefined>();

export function objectKey({ path }: { readonly path: string }): string {
  return basename(path).toUpperCase();
}

export function fingerprintOf(files: Transaction, { path }: { readonly path: string }): string | undefined {
  const bytes = files.read(path);
  if (!bytes) return undefined;
  const compute = (): string =>
    isConfiguration(path)
      ? new Configuration(files, path).fingerprint()
      : checksumOf(decodeText(bytes, path));
  if (!fingerprints.has(bytes)) fingerprints.set(bytes, readable(compute));
  return fingerprints.get(bytes);
}

/** Follows the objects that one command touches, against what the log knows of them. */
export class Ledger {
  readonly snapshots: Snapshot[] = [];
  private readonly paths = new Set<string>();

  constructor(
    private readonly files: Transaction,
    private readonly home: string,
    private readonly logged: Readonly<Record<string, string>>,
  ) {}

  /** To be called before the object is changed. */
  note(path: string): void {
    if (this.paths.has(path) || dirname(path) !== this.home || !OBJECT_FILE.test(basename(path))) return;
    this.paths.add(path);
    const fingerprint = fingerprintOf(this.files, { path });
    if (fingerprint === undefined || fingerprint === own(this.logged, objectKey({ path }))) return;
    const contents = readable(() =>
      isConfiguration(path)
        ? new Configuration(this.files, path).snapshot()
        : decodeText(this.files.read(path) ?? Buffer.of(), path),
    );
    const isShort = JSON.stringify(contents ?? '').length <= LONGEST_SNAPSHOT;
    this.snapshots.push({ file: basename(path), fingerprint, contents: isShort ? contents : undefined });
  }

  /** What the log knows once the command is in it. */
  settle(): Record<string, string> {
    const known = { ...this.logged };
    for (const path of this.paths) {
      const fingerprint = fingerprintOf(this.files, { path });
      if (fingerprint === undefined) delete known[objectKey({ path })];
      else known[objectKey({ path })] = fingerprint;
    }
    return known;
  }
}

/**
 * Brings an object to the state that a log found it in. The user's own work is never overwritten: then, or
 * without the contents, the difference is returned instead. `made` holds the files that this replay made.
 */
export async function restore(
  snapshot: Snapshot,
  session: Session,
  made: Set<string>,
): Promise<string | undefined> {
  const { file, fingerprint, contents } = snapshot;
  if (!OBJECT_FILE.test(file)) throw new UserError(`${file} is not the name of an object.`);
  const path = join(session.home, file);
  const { program, base } = session.library.directories;
  return Transaction.run(session.home, (files) => {
    const inReach = [session.home, program, base].flatMap((folder) => (folder ? [join(folder, file)] : []));
    const found = isConfiguration(path) ? path : inReach.find((candidate) => files.exists(candidate));
    if (found && fingerprintOf(files, { path: found }) === fingerprint) return undefined;
    const isOurs =
      !files.exists(path) || made.has(file) || (session.setting.isNewHome && isConfiguration(path));
    if (!isOurs || contents === undefined) return `${file} is not as it was when this was logged.`;
    files.write(path, typeof contents === 'string' ? contents : Configuration.format(files, path, contents));
    made.add(file);
    return undefined;
  });
}

function isConfiguration(path: string): boolean {
  return /\.cfg$/i.test(path);
}

/** A damaged object can still be removed or renamed; the log just cannot describe it. */
function readable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
