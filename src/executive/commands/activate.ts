import { isReadOnly, OBJECT_NOUNS } from '../../database/library.ts';
import { openWorkspace } from '../../database/workspace.ts';
import { loadApplication } from '../../runner/catalog.ts';
import { readTemplate } from '../../runner/definitions.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { refuseReadOnly } from '../edit.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';

const TYPE = keywords('Activate what?', ['CFG', 'APPL', 'TPL', 'PROC', 'WS']);

export const activate: Command = {
  name: 'ACT',
  summary: 'Make an object the active one',
  forms: ['ACT CFG|APPL|TPL|PROC|WS name'],
  details:
    'SET, SHOW and EX work on the active configuration. In any command, - stands for the active object. ' +
    'A workspace keeps what is active, the log and the undo history.',
  parameters: [TYPE, NAME_OF_TYPE],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    if (type === 'WS') return activateWorkspace(context);
    const { library } = context.session;
    const object = await context.object(type);
    if (type === 'TPL') await readTemplate(object);
    if (type === 'APPL') await loadApplication(object, library);
    return context.commit((edit) => {
      if (type === 'CFG') edit.open(object.path);
      edit.activate({
        [type]: library.handleOf(object),
        ...(type === 'APPL' && { ITPL: undefined, OTPL: undefined }),
      });
      const note = type === 'CFG' && isReadOnly(object) ? ' It is a master, and so read-only.' : '';
      return { blocks: [text(`The active ${OBJECT_NOUNS[type]} is ${object.name}.${note}`)] };
    });
  },
};

async function activateWorkspace(context: Context): Promise<Outcome> {
  const workspace = await context.object('WS');
  refuseReadOnly(workspace);
  context.logAsRemark();
  return context.commit((edit) => {
    const { active, units } = openWorkspace(edit.files, workspace.path).data;
    edit.focus = { workspace, active, units };
    return { blocks: [text(`The active workspace is ${workspace.name}.`)] };
  });
}
