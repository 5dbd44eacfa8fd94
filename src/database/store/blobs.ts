import { join } from 'node:path';
import { digestOf } from '../../support/digest.ts';
import { UserError } from '../../support/errors.ts';
import { PRIVATE_FOLDER } from './journal.ts';
import type { Transaction } from './transaction.ts';

/** Files named by the digest of their content. They never change, so copies and undo steps share them. */
export class Blobs {
  constructor(
    private readonly files: Transaction,
    readonly directory: string,
  ) {}

  put(content: string | Buffer): string {
    const digest = digestOf(content);
    if (!this.has(digest)) this.files.write(this.pathOf(digest), content);
    return digest;
  }

  has(digest: string): boolean {
    return this.files.exists(this.pathOf(digest));
  }

  get(digest: string): Buffer {
    const path = this.pathOf(digest);
    const content = this.files.read(path);
    if (!content)
      throw new UserError(`${path} is missing. Copy the ${PRIVATE_FOLDER} folder along with a .CFG file.`);
    if (digestOf(content) !== digest) throw new UserError(`${path} is damaged.`);
    return content;
  }

  private pathOf(digest: string): string {
    return join(this.directory, PRIVATE_FOLDER, 'blobs', digest.replace(/\W/g, ''));
  }
}
