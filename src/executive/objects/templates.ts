import type { LibraryObject, ObjectType } from '../../database/library.ts';
import type { Template } from '../../database/templates/template.ts';
import { loadApplication } from '../../runner/catalog.ts';
import { readTemplate } from '../../runner/definitions.ts';
import { UserError } from '../../support/errors.ts';
import { own } from '../../support/records.ts';
import type { Parameter } from '../command.ts';
import type { Context } from '../context.ts';
import { objectChoices, objectOf } from '../parameters.ts';
import type { Session } from '../session.ts';

/** What RVU and PRVU take: a template's name, `TPL name`, or a side of the active program. */
export const VIEW: Parameter = {
  prompt: 'Which template?',
  choices: (session, earlier) => [
    ...objectChoices(session, 'TPL'),
    ...(earlier.length > 0 ? [] : SIDE_CHOICES),
  ],
};

const SIDES = { IDB: 'ITPL', ODB: 'OTPL', ITPL: 'ITPL', OTPL: 'OTPL' } as const;
const SIDE_CHOICES = [
  { value: 'IDB', note: "The active program's inputs" },
  { value: 'ODB', note: "The active program's outputs" },
];

export async function takeView(context: Context): Promise<{ object: LibraryObject; template: Template }> {
  const { args, session } = context;
  await args.lookAhead(VIEW);
  const isTyped = args.flag('TPL');
  const side = isTyped ? undefined : own(SIDES, args.peek()?.toUpperCase() ?? '');
  if (side) args.substitute(session.library.handleOf(await sideTemplate(session, side)));
  if (isTyped && args.peek() === undefined && session.focus.active.TPL !== undefined) args.substitute('-');
  const object = await context.object('TPL', objectOf('TPL'));
  return { object, template: await readTemplate(object) };
}

/** The object that follows a type. After ITPL or OTPL the name may be left out. */
export async function takeTyped(
  context: Context,
  type: ObjectType | 'ITPL' | 'OTPL',
): Promise<LibraryObject> {
  if (type !== 'ITPL' && type !== 'OTPL') return context.object(type);
  const { args, session } = context;
  if ((args.peek() ?? '-') === '-')
    args.substitute(session.library.handleOf(await sideTemplate(session, type)));
  return context.object('TPL');
}

/** The active input or output template: the one chosen by ACT, or else the active program's. */
export async function sideTemplate(session: Session, side: 'ITPL' | 'OTPL'): Promise<LibraryObject> {
  const { library, focus } = session;
  const chosen = focus.active[side];
  if (chosen !== undefined) return library.get('TPL', chosen);
  const application = await loadApplication(session.activeObject('APPL'), library);
  const { name, path } = side === 'ITPL' ? application.input : application.output;
  if (name === '')
    throw new UserError(`${application.name} has no ${side === 'ITPL' ? 'input' : 'output'} template.`);
  return library.get('TPL', path ?? name);
}
