import { OBJECT_NOUNS } from '../../database/library.ts';
import { UserError } from '../../support/errors.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { refuseReadOnly } from '../edit.ts';
import { companionsOf } from '../objects/contents.ts';
import { following, refuseProtectedFile, takeFile } from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE, ownObjectOf } from '../parameters.ts';

const TYPE = keywords('Remove what?', ['CFG', 'TPL', 'APPL', 'PROC', 'MENU', 'WS', 'FILE']);

export const remove: Command = {
  name: 'RM',
  summary: 'Remove one of your objects, or a file',
  forms: ['RM CFG|TPL|APPL|PROC|MENU|WS|FILE name'],
  details: "UNDO brings it back. A procedure's menu files and a workspace's log go with it.",
  parameters: [TYPE, NAME_OF_TYPE],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    if (type === 'FILE') return removeFile(context);
    if (type === 'WS') context.logAsRemark();
    const { session } = context;
    const object = await context.object(type, ownObjectOf(type, `Remove which ${OBJECT_NOUNS[type]}?`));
    refuseReadOnly(object);
    if (object.path === session.focus.workspace.path) {
      throw new UserError(`${object.name} is the workspace in use. Activate another one first.`);
    }
    return context.commit((edit) => {
      const cleared = following(session, object, undefined);
      edit.activate(cleared);
      for (const path of [...companionsOf(object).map(([from]) => from), object.path])
        edit.writeFile(path, undefined);
      const note = 'CFG' in cleared ? ' No configuration is active now.' : '';
      return { blocks: [text(`Removed ${object.name}; UNDO brings it back.${note}`)] };
    });
  },
};

async function removeFile(context: Context): Promise<Outcome> {
  const path = refuseProtectedFile(context.session, await takeFile(context));
  return context.commit((edit) => {
    edit.writeFile(path, undefined);
    return { blocks: [text(`Removed ${path}; UNDO brings it back.`)] };
  });
}
