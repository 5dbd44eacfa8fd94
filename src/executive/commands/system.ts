import { UserError } from '../../support/errors.ts';
import type { Command } from '../command.ts';
import { runInShell } from '../objects/child-process.ts';

const SCRIPT = { prompt: 'Which shell command?' };

export const system: Command = {
  name: 'S',
  summary: 'Run a shell command',
  forms: ['S command'],
  details: 'The command gets the terminal. S fails if the command does. A replay runs it again.',
  parameters: [SCRIPT],

  async run(args, context) {
    const { fault, output } = await runInShell(context, await args.rest(SCRIPT), { pause: true });
    if (fault) throw new UserError(`The shell command ${fault}.`);
    return { json: { output } };
  },
};
