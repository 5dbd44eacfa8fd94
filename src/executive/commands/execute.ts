import { isReadOnly } from '../../database/library.ts';
import { readText } from '../../formats/text.ts';
import { loadApplication } from '../../runner/catalog.ts';
import { wordsOf } from '../arguments.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { readMenu } from '../menus/menu-format.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';
import { checkMenu, checkProcedure } from '../procedures/check.ts';
import { parseProcedure } from '../procedures/procedure.ts';
import { runProcedure } from '../procedures/run.ts';
import { executeApplication } from '../running.ts';

const TYPE = keywords('Execute what?', ['APPL', 'PROC', 'MENU']);

export const execute: Command = {
  name: 'EX',
  summary: 'Run a program, a procedure or a menu application',
  forms: ['EX APPL name', 'EX PROC name [argument...]', 'EX MENU name'],
  details:
    'A program takes its inputs from the active configuration and stores its outputs there, all or none. A ' +
    'procedure is a file of commands; a log is one too. Its arguments stand in for $1 to $9.',
  parameters: [TYPE, NAME_OF_TYPE],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    if (type === 'PROC') return executeProcedure(context, { isStepping: false });
    if (type === 'MENU') return executeMenu(context);
    const { library } = context.session;
    const application = await loadApplication(await context.object('APPL'), library);
    args.end();
    if (application.output.variables.length > 0) await context.requireWritable();
    return executeApplication(application, context, {
      keeps: !isReadOnly(context.session.activeObject('CFG')),
    });
  },
};

export async function executeProcedure(
  context: Context,
  { isStepping }: { isStepping: boolean },
): Promise<Outcome> {
  const { args, session, executive } = context;
  const object = await context.object('PROC');
  const values = wordsOf(await args.rest());
  const procedure = parseProcedure(readText(object.path), object.path);
  checkProcedure(procedure, executive);
  context.logAsRemark();
  await context.commit((edit) => {
    if (executive.nesting === 1 || !context.source.frame)
      edit.activate({ PROC: session.library.handleOf(object) });
    return {};
  });
  await runProcedure(procedure, executive, { values, isStepping });
  return {};
}

async function executeMenu(context: Context): Promise<Outcome> {
  const object = await context.object('MENU');
  const menu = readMenu(object);
  checkMenu(menu, object.path, context.executive);
  context.logAsRemark();
  await context.commit(() => ({}));
  await context.frontEnd.runMenu(object.name, menu.items);
  return {};
}
