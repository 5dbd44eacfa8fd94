import { isReadOnly } from '../../database/library.ts';
import { readText } from '../../formats/text.ts';
import { loadApplication } from '../../runner/catalog.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';
import { parseProcedure } from '../procedures/procedure.ts';
import { runProcedure } from '../procedures/run.ts';
import { executeApplication } from '../running.ts';

const TYPE = keywords('Execute what?', ['APPL', 'PROC']);

export const execute: Command = {
  name: 'EX',
  summary: 'Run a program or a procedure',
  forms: ['EX APPL name', 'EX PROC name'],
  details:
    'A program takes its inputs from the active configuration and stores its outputs there, all or none. A ' +
    'procedure is a file of commands; a log is one too.',
  parameters: [TYPE, NAME_OF_TYPE],

  async run(args, context) {
    if ((await args.keyword(TYPE)) === 'PROC') return executeProcedure(context);
    const { library } = context.session;
    const application = await loadApplication(await context.object('APPL'), library);
    args.end();
    if (application.output.variables.length > 0) await context.requireWritable();
    return executeApplication(application, context, {
      keeps: !isReadOnly(context.session.activeObject('CFG')),
    });
  },
};

async function executeProcedure(context: Context): Promise<Outcome> {
  const object = await context.object('PROC');
  const procedure = parseProcedure(readText(object.path), object.path);
  context.logAsRemark();
  await context.commit((edit) => {
    if (!context.source.frame) edit.activate({ PROC: context.session.library.handleOf(object) });
    return {};
  });
  await runProcedure(procedure, context.executive);
  return {};
}
