import { writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  expandPath,
  isReadOnly,
  type LibraryObject,
  OBJECT_NOUNS,
  type ObjectType,
} from '../../database/library.ts';
import { statOf } from '../../database/store/durable.ts';
import { type Active, SLOTS } from '../../database/workspace.ts';
import { attempt, UserError } from '../../support/errors.ts';
import type { Context } from '../context.ts';
import type { Edit } from '../edit.ts';
import { FILE } from '../parameters.ts';
import type { Session } from '../session.ts';

/** Where the object that the next word names is to be written. */
export async function takeDestination(
  context: Context,
  type: ObjectType,
  prompt?: string,
): Promise<LibraryObject> {
  const word = await context.args.word({ prompt: prompt ?? `Name of the new ${OBJECT_NOUNS[type]}?` });
  const target = context.session.library.destination(type, word);
  if (isReadOnly(target)) throw new UserError(`${dirname(target.path)} holds masters, and is read-only.`);
  if (target.place === 'home') context.args.resolveLast(target.name);
  context.args.end();
  return target;
}

/** The path of the existing file that the next word names. */
export async function takeFile(context: Context): Promise<string> {
  const path = expandPath(await context.args.word(FILE));
  if (!statOf(path)?.isFile()) throw new UserError(`There is no file ${path}.`);
  return path;
}

/** Where a copy of the file `from` is to be written; a directory keeps the file's name. */
export async function takeFileDestination(context: Context, from: string): Promise<string> {
  const named = expandPath(await context.args.word({ ...FILE, prompt: 'To which file?' }));
  const path = statOf(named)?.isDirectory() ? join(named, basename(from)) : named;
  if (!statOf(dirname(path))?.isDirectory()) throw new UserError(`There is no directory ${dirname(path)}.`);
  context.args.end();
  return refuseMasterFile(context.session, path);
}

export function refuseMasterFile({ library }: Session, path: string): string {
  const place = library.placeOf(path);
  if (place === 'base' || place === 'shipped')
    throw new UserError(`${dirname(path)} holds masters, and is read-only.`);
  return path;
}

/** Asks before a file is written over. Returns a guard, for under the lock, against one that appears meanwhile. */
export async function mayReplace(
  context: Context,
  path: string,
  from?: string,
): Promise<(edit: Edit) => void> {
  if (path === from) throw new UserError(`${basename(path)} cannot take its own place.`);
  if (path === context.session.focus.workspace.path)
    throw new UserError(`${basename(path)} is the workspace in use.`);
  const existed = statOf(path) !== undefined;
  if (existed && !(await context.confirm(`${basename(path)} exists. Replace it?`))) {
    throw new UserError(`${basename(path)} exists, and was left as it is.`);
  }
  return (edit) => {
    if (!existed && edit.files.exists(path))
      throw new UserError(`${basename(path)} has just been made elsewhere.`);
  };
}

/** The slots in which `object` is active, set to `handle`. */
export function following(
  { focus, library }: Session,
  object: LibraryObject,
  handle: string | undefined,
): Active {
  const holds = (slot: (typeof SLOTS)[number]): boolean => {
    const active = focus.active[slot];
    return (
      slot.endsWith(object.type) &&
      active !== undefined &&
      library.find(object.type, active)?.path === object.path
    );
  };
  return Object.fromEntries(SLOTS.filter(holds).map((slot) => [slot, handle]));
}

/** How to name an object that is about to be written. */
export function handleOfNew(object: LibraryObject): string {
  return object.place === 'home' ? object.name : object.path;
}

/** Writes a file that is the user's and not easie's, such as an export. UNDO leaves it alone. */
export function writeUserFile(session: Session, file: string, content: string | Uint8Array): string {
  const path = refuseMasterFile(session, expandPath(file));
  attempt(`write ${file}`, () => writeFileSync(path, content));
  return path;
}
