import type { LibraryObject } from '../../database/library.ts';
import { readText } from '../../formats/text.ts';
import type { Command } from '../command.ts';
import type { Executive } from '../executive.ts';
import { readMenu } from '../menus/menu-format.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';
import { checkMenu, checkProcedure } from '../procedures/check.ts';
import { parseProcedure } from '../procedures/procedure.ts';

const TYPE = keywords('Check what?', ['PROC', 'MENU']);

export const check: Command = {
  name: 'CHK',
  summary: 'Check a procedure or a menu without running it',
  forms: ['CHK PROC|MENU name'],
  details:
    'It looks for unknown commands, duplicate labels, missing jump targets and missing menu files. EX does the same first.',
  parameters: [TYPE, NAME_OF_TYPE],

  async run(args, context) {
    const object = await context.object(await args.keyword(TYPE));
    context.logAsRemark();
    checkObject(object, context.executive);
    return { blocks: [text(`${object.name} has no faults.`, 'good')] };
  },
};

export function checkObject(object: LibraryObject, executive: Executive): void {
  const { type, path } = object;
  if (type === 'MENU') checkMenu(readMenu(object), path, executive);
  else checkProcedure(parseProcedure(readText(path), path), executive);
}
