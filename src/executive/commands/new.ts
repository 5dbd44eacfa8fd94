import { Configuration } from '../../database/configuration.ts';
import { OBJECT_NOUNS } from '../../database/library.ts';
import { statOf } from '../../database/store/durable.ts';
import { formatWorkspace } from '../../database/workspace.ts';
import { UserError } from '../../support/errors.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { handleOfNew, mayReplace, takeDestination } from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { keywords } from '../parameters.ts';

const TYPE = keywords('Make a new what?', ['CFG', 'WS', 'TPL', 'PROC']);
const BLANK = { TPL: 'description: ""\nvariables: {}\n', PROC: '' };

export const create: Command = {
  name: 'N',
  summary: 'Make a new, empty object and activate it',
  forms: ['N CFG|WS|TPL|PROC name'],
  details:
    "In a new configuration every variable has its template's default. A new workspace starts a log and an " +
    'undo history of its own, on the configuration that is active now. A new procedure records what you do, until SA PROC.',
  parameters: [TYPE, { prompt: 'Its name?' }],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    if (type === 'WS') return createWorkspace(context);
    const target = await takeDestination(context, type);
    const guard = await mayReplace(context, target.path);
    return context.commit((edit) => {
      guard(edit);
      edit.writeFile(
        target.path,
        type === 'CFG' ? Configuration.format(edit.files, target.path, {}) : BLANK[type],
      );
      edit.activate({
        [type]: handleOfNew(target),
        ...(type === 'PROC' && { RECORDING: handleOfNew(target) }),
      });
      const note = type === 'PROC' ? ' What you do from now on is recorded, until SA PROC.' : '';
      const { RECORDING } = context.session.focus.active;
      const warnings =
        type === 'PROC' && RECORDING
          ? [`The recording of ${RECORDING} has ended unsaved; its commands are in the log.`]
          : [];
      return { blocks: [text(`The new ${OBJECT_NOUNS[type]} ${target.name} is active.${note}`)], warnings };
    });
  },
};

async function createWorkspace(context: Context): Promise<Outcome> {
  const workspace = await takeDestination(context, 'WS');
  context.logAsRemark();
  return context.commit((edit) => {
    if (statOf(workspace.path))
      throw new UserError(`The workspace ${workspace.name} exists. ACT WS opens it.`);
    const { active, units } = edit.focus;
    edit.focus = { workspace, active: { CFG: active.CFG, PUFD: active.PUFD, BASE: active.BASE }, units };
    edit.files.write(workspace.path, formatWorkspace({ units }));
    return { blocks: [text(`The new workspace ${workspace.name} is active.`)] };
  });
}
