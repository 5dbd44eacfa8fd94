import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expandPath } from '../../database/library.ts';
import { readIfPresent, statOf } from '../../database/store/durable.ts';
import { attempt } from '../../support/errors.ts';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { text } from '../output/blocks.ts';
import { refuseProtectedFile } from './targets.ts';

/**
 * Writes a file that is the user's and not easie's, such as an export. UNDO leaves it alone. A replay makes
 * it again if it is gone, but never writes over it: the user may have edited it since.
 */
export function writeUserFile(
  { session, source }: Context,
  file: string,
  content: string | Uint8Array,
  what: string,
): Outcome {
  const path = refuseProtectedFile(session, expandPath(file));
  const json = { file: path };
  if (source.frame?.procedure.isLog) {
    const isThere = statOf(path) !== undefined;
    const bytes = Buffer.from(content);
    const isSame = statOf(path)?.isFile() && readIfPresent(path)?.equals(bytes);
    if (!isSame && (isThere || !statOf(dirname(path)))) {
      session.withheldFiles.set(path, bytes);
      const cause = isThere ? 'a replay does not write over a file' : 'its directory is missing';
      return { blocks: [text(`${file} was not written, since ${cause}.`, 'muted')], json };
    }
  }
  attempt(`write ${file}`, () => writeFileSync(path, content));
  return { blocks: [text(`Wrote ${what} to ${file}.`)], json };
}
