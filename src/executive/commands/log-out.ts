import { formatEnvironment } from '../../formats/environment-file.ts';
import type { Command } from '../command.ts';
import { text } from '../output/blocks.ts';
import type { Session } from '../session.ts';

export const logOut: Command = {
  name: 'L',
  summary: 'Log out',
  forms: ['L'],
  details:
    'Your work is on disk already. L asks whether to save the status too: the active objects and the directories, ' +
    'in the environment file (./easie.input unless another was named).',
  parameters: [],

  async run(args, context) {
    const { session } = context;
    const { environmentFile } = session.setting;
    args.end();
    context.logAsRemark();
    for (const offerToSave of session.leaveTakings) await offerToSave();
    const saves = await context.confirm('Save the current status?');
    const outcome = await context.commit((edit) => {
      if (!saves) return {};
      edit.files.write(environmentFile, statusOf(session));
      return { blocks: [text(`Saved the status in ${environmentFile}.`)] };
    });
    session.hasEnded = true;
    return outcome;
  },
};

function statusOf({ focus, library }: Session): string {
  const objects = (['CFG', 'APPL', 'TPL', 'PROC'] as const).map((type) => {
    const handle = focus.active[type];
    // What is built in has no path.
    return [type, handle && (library.find(type, handle)?.path || handle)];
  });
  return formatEnvironment({
    WS: focus.workspace.path,
    ...Object.fromEntries(objects),
    ...library.directories,
  });
}
