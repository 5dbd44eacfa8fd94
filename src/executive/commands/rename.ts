import { dirname } from 'node:path';
import { statOf } from '../../database/store/durable.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { type Edit, refuseReadOnly } from '../edit.ts';
import { companionsOf } from '../objects/contents.ts';
import {
  following,
  handleOfNew,
  mayReplace,
  refuseProtectedFile,
  takeDestination,
  takeFile,
  takeFileDestination,
} from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE, ownObjectOf } from '../parameters.ts';
import { copyObject } from './copy.ts';

const TYPE = keywords('Rename what?', ['CFG', 'TPL', 'APPL', 'PROC', 'MENU', 'WS', 'FILE']);

export const rename: Command = {
  name: 'CN',
  summary: 'Change the name of an object or a file',
  forms: ['CN CFG|TPL|APPL|PROC|MENU|WS|FILE old new'],
  details:
    "An active object stays active. A procedure's menu files and a workspace's log are renamed with it.",
  parameters: [TYPE, NAME_OF_TYPE, { prompt: 'Its new name?' }],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    if (type === 'FILE') return renameFile(context);
    if (type === 'WS') context.logAsRemark();
    const object = await context.object(type, ownObjectOf(type));
    refuseReadOnly(object);
    const target = await takeDestination(context, type, { prompt: 'Its new name?' });
    const guard = await mayReplace(context, target.path, object.path);
    return context.commit((edit) => {
      guard(edit);
      edit.activate(following(context.session, object, handleOfNew(target)));
      if (type === 'CFG' && dirname(object.path) !== dirname(target.path)) {
        // Its long values have to move to the other directory too.
        copyObject(edit, object, target);
        edit.writeFile(object.path, undefined);
      } else {
        if (statOf(target.path)) for (const [stale] of companionsOf(target)) edit.writeFile(stale, undefined);
        for (const [from, to] of companionsOf(object, target.path)) if (statOf(from)) move(edit, from, to);
        move(edit, object.path, target.path);
      }
      return { blocks: [text(`Renamed ${object.name} to ${target.name}.`)] };
    });
  },
};

async function renameFile(context: Context): Promise<Outcome> {
  const from = refuseProtectedFile(context.session, await takeFile(context));
  const to = await takeFileDestination(context, from);
  const guard = await mayReplace(context, to, from);
  return context.commit((edit) => {
    guard(edit);
    move(edit, from, to);
    return { blocks: [text(`Renamed ${from} to ${to}.`)] };
  });
}

function move(edit: Edit, from: string, to: string): void {
  edit.writeFile(to, undefined);
  edit.moveFile(from, to);
}
