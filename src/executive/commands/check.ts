import type { LibraryObject } from '../../database/library.ts';
import { Integrity } from '../../database/rules/integrity.ts';
import { readText } from '../../formats/text.ts';
import { UserError } from '../../support/errors.ts';
import { abridged, count } from '../../support/words.ts';
import type { Command, Outcome, Parameter } from '../command.ts';
import type { Context } from '../context.ts';
import type { Executive } from '../executive.ts';
import { readMenu } from '../menus/menu-format.ts';
import { takeView, VIEW } from '../objects/templates.ts';
import { text } from '../output/blocks.ts';
import { NAME_OF_TYPE } from '../parameters.ts';
import { checkMenu, checkProcedure } from '../procedures/check.ts';
import { parseProcedure } from '../procedures/procedure.ts';

const SUBJECT: Parameter = {
  prompt: 'Check what?',
  choices: (session, earlier, typed) => [
    ...(VIEW.choices?.(session, earlier, typed) ?? []),
    { value: 'PROC' },
    { value: 'MENU' },
  ],
};

export const check: Command = {
  name: 'CHK',
  summary: 'List every broken limit and rule, or check a procedure or a menu',
  forms: ['CHK [template]', 'CHK PROC|MENU name'],
  details:
    'It fails if it finds a fault. Without a template it checks all of them, and passes over values that are not set. ' +
    'In a procedure or a menu it looks for unknown commands, duplicate labels, and missing jump targets or menu files.',
  parameters: [SUBJECT, NAME_OF_TYPE],

  async run(args, context) {
    const type = args.flag('PROC') ? 'PROC' : args.flag('MENU') ? 'MENU' : undefined;
    if (!type) return checkValues(context);
    const object = await context.object(type);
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

async function checkValues(context: Context): Promise<Outcome> {
  const { catalog } = context.session;
  const { dictionary } = catalog;
  const named = context.args.peek() === undefined ? undefined : (await takeView(context)).template;
  // An example whose variables the user has taken over has no say in them.
  const inForce = dictionary.templates.filter(({ name, names }) =>
    names.every((variable) => dictionary.views(variable).some(({ template }) => template === name)),
  );
  return context.commit(({ configuration }) => {
    const found = (named ? [named] : inForce).flatMap((template) =>
      new Integrity(template, configuration, dictionary).faults(),
    );
    const isFault = ({ kind, names }: (typeof found)[number]): boolean =>
      kind === 'wrong' ||
      (kind === 'missing' && named !== undefined && catalog.producersOf(names[0] ?? '').length === 0);
    const faults = [
      ...new Set(found.filter(isFault).map(({ message }) => message)),
      ...(named ? [] : catalog.faults),
    ];
    if (faults.length > 0)
      throw new UserError([`${count(faults.length, 'fault')}:`, ...abridged(faults, 200)].join('\n  '));
    const warnings = found.flatMap(({ kind, message }) => (kind === 'warning' ? [message] : []));
    return { blocks: [text('No limit or rule is broken.', 'good')], warnings };
  });
}
