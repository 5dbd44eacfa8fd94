import type { Command } from '../command.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';
import { executeProcedure } from './execute.ts';

const TYPE = keywords('Step through what?', ['PROC']);

export const step: Command = {
  name: 'STEP',
  summary: 'Run a procedure one command at a time',
  forms: ['STEP PROC name [argument...]'],
  details:
    'Before each command it shows the procedure counter, and you run the command, skip it, continue or stop.',
  parameters: [TYPE, NAME_OF_TYPE],

  async run(args, context) {
    await args.keyword(TYPE);
    return executeProcedure(context, { isStepping: true });
  },
};
