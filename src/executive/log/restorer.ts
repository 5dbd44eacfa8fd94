import { readdirSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { Configuration } from '../../database/configuration.ts';
import { Transaction } from '../../database/store/transaction.ts';
import { checksumOf } from '../../support/digest.ts';
import { UserError } from '../../support/errors.ts';
import type { Session } from '../session.ts';
import { FIRST_COPY, firstMasterPath } from '../startup.ts';
import { fingerprintOf, isConfiguration, OBJECT_FILE, type Snapshot } from './snapshots.ts';

/** Brings objects to the state that a log found them in, without ever overwriting the user's own work. */
export class Restorer {
  /** What was in the home before the replay, in upper case. An untouched first copy is nobody's work. */
  private readonly usersFiles: ReadonlySet<string>;

  constructor(private readonly session: Session) {
    const files = new Transaction();
    const isUntouched = (file: string): boolean =>
      file === `${FIRST_COPY}.CFG` &&
      fingerprintOf(files, join(session.home, file)) === fingerprintOf(files, firstMasterPath());
    this.usersFiles = new Set(
      readdirSync(session.home).flatMap((file) => (isUntouched(file) ? [] : [file.toUpperCase()])),
    );
  }

  /** Returns what differs, if the object has to stay as it is. */
  async restore({ file: logged, fingerprint, contents, folder }: Snapshot): Promise<string | undefined> {
    const file = isAbsolute(logged) && isConfiguration(logged) ? this.standInFor(logged) : logged;
    if (!OBJECT_FILE.test(file)) throw new UserError(`${file} is not the name of an object.`);
    const { home, program, base } = this.session.library.directories;
    const path = join(home, file);
    if (folder !== undefined && !this.usersFiles.has(file.toUpperCase()))
      this.session.redirections.set(`${path}/..`, folder);
    const folders = isConfiguration(path) || fingerprint === '' ? [home] : [home, program, base];
    return Transaction.run(home, (files) => {
      const found = folders
        .flatMap((folder) => (folder ? [join(folder, file)] : []))
        .find((other) => files.exists(other));
      if ((found ? fingerprintOf(files, found) : '') === fingerprint) return undefined;
      if (this.usersFiles.has(file.toUpperCase()) || (contents === undefined && fingerprint !== '')) {
        return `${file} is not as it was when this was logged.`;
      }
      files.write(
        path,
        typeof contents === 'object' ? Configuration.format(files, path, contents) : contents,
      );
      return undefined;
    });
  }

  /** A configuration outside the home is left alone: the replay works on a copy. */
  private standInFor(path: string): string {
    const file = `${basename(path).slice(0, -'.CFG'.length)}_${checksumOf(path).slice(0, 4)}.CFG`;
    this.session.redirections.set(path, join(this.session.home, file));
    return file;
  }
}
