import { basename } from 'node:path';
import { isReadOnly, type LibraryObject } from '../../database/library.ts';
import { logPathOf } from '../../database/workspace.ts';
import { decodeText, readText } from '../../formats/text.ts';
import { UserError } from '../../support/errors.ts';
import { asWord } from '../../support/words.ts';
import type { Command } from '../command.ts';
import type { Context } from '../context.ts';
import { refuseReadOnly } from '../edit.ts';
import { editText } from '../objects/child-process.ts';
import { refuseProtectedFile, takeFile } from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';
import { checkObject } from './check.ts';

const TYPE = keywords('Edit what?', ['PROC', 'TPL', 'APPL', 'MENU', 'LOG', 'FILE']);

export const edit: Command = {
  name: 'ED',
  summary: 'Edit an object or a file in your editor',
  forms: ['ED PROC|TPL|APPL|MENU|LOG|FILE name'],
  details:
    'It opens $VISUAL, $EDITOR or vi. What you save is kept even if it has faults, which are then listed. UNDO takes an edit back, except of the log in use.',
  parameters: [TYPE, NAME_OF_TYPE],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    const { session } = context;
    context.logAsRemark();
    const object = type === 'FILE' ? undefined : await ownCopyOf(await context.object(type), context);
    const path = object?.path ?? refuseProtectedFile(session, await takeFile(context));
    args.end();
    const before = readText(path);
    const after = await editText(context, before, basename(path));
    if (after === before) return { blocks: [text(`${basename(path)} is unchanged.`)] };

    const outcome = await context.commit((edit) => {
      const now = decodeText(edit.files.read(path) ?? Buffer.of(), path);
      if (path === logPathOf(edit.focus.workspace.path) && now.startsWith(before)) {
        // Other terminals may have added to it meanwhile.
        edit.files.append(`${path}.old`, before);
        edit.files.write(path, after.replace(/(?<=[^\n])$/, '\n') + now.slice(before.length));
      } else if (now === before) {
        edit.writeFile(path, after);
        if (type === 'PROC' && object?.name === edit.focus.active.RECORDING)
          edit.activate({ RECORDING: undefined });
      } else {
        edit.writeFile(`${path}.yours`, after);
        return {
          warnings: [`${basename(path)} was changed elsewhere meanwhile. Your version is in ${path}.yours.`],
        };
      }
      return { blocks: [text(`Saved ${basename(path)}.`)] };
    });
    const faults = object && type !== 'TPL' && type !== 'APPL' ? await faultsOf(object, context) : [];
    return { ...outcome, warnings: [...(outcome.warnings ?? []), ...faults] };
  },
};

/** At a terminal, what is read-only can be copied to the home, where the copy hides it. */
async function ownCopyOf(object: LibraryObject, context: Context): Promise<LibraryObject> {
  const { frontEnd, executive, session } = context;
  const { type, name } = object;
  const prompt = `${name} is read-only. Edit a copy of it in your home directory?`;
  if (
    isReadOnly(object) &&
    frontEnd.manner === 'terminal' &&
    type !== 'LOG' &&
    (await context.confirm(prompt))
  ) {
    await executive.execute(`CP ${type} ${asWord(session.library.handleOf(object))} ${asWord(name)}`);
    return session.library.get(type, name);
  }
  refuseReadOnly(object);
  return object;
}

async function faultsOf(object: LibraryObject, { executive }: Context): Promise<string[]> {
  try {
    checkObject(object, executive);
    return [];
  } catch (error) {
    if (error instanceof UserError) return error.message.split('\n');
    throw error;
  }
}
