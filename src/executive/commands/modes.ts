import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { asWord } from '../../support/words.ts';
import type { Command, Parameter } from '../command.ts';
import { objectChoices } from '../parameters.ts';
import type { Session } from '../session.ts';

const APPLICATION: Parameter = {
  prompt: 'Which application?',
  choices: (session) => [...objectChoices(session, 'MENU'), ...objectChoices(session, 'PROC')],
};

export const ade: Command = {
  name: 'ADE',
  summary: 'Switch to a menu application',
  forms: ['ADE [name]'],
  details:
    'It runs NAME.PROC or NAME.MENU. Without a name it goes back to the application that CCE left, at the same menu.',
  parameters: [APPLICATION],

  async run(args, context) {
    const { session, executive } = context;
    context.logAsRemark();
    if (args.peek() === undefined && session.suspendedApplications > 0) {
      session.isResuming = true;
      return {};
    }
    const command = applicationCommand(await args.word(APPLICATION, 'DESIGN'), session);
    await context.commit(() => ({}));
    await executive.execute(command);
    return {};
  },
};

export const cce: Command = {
  name: 'CCE',
  summary: 'Switch from a menu application to the command executive',
  forms: ['CCE'],
  details: 'The application waits where it is until ADE. On the full screen, F2 switches either way.',
  parameters: [],

  async run(_, context) {
    const { session, frontEnd, executive } = context;
    context.logAsRemark();
    await context.commit(() => ({}));
    // On its own, this is the CCE already.
    if (executive.nesting === 1) return {};
    session.suspendedApplications++;
    try {
      await frontEnd.takeCommands();
    } finally {
      session.suspendedApplications--;
      session.isResuming = false;
    }
    return {};
  },
};

/** The command that starts the application `name`. Of a procedure and a menu, the one nearer home wins. */
export function applicationCommand(name: string, { library }: Session): string {
  const types = /\.menu$/i.test(name) ? (['MENU'] as const) : (['PROC', 'MENU'] as const);
  const order = ['elsewhere', 'home', 'program', 'base', 'shipped'];
  const [found] = types
    .flatMap((type) => library.find(type, name) ?? [])
    .sort((a, b) => order.indexOf(a.place) - order.indexOf(b.place));
  if (found) return `EX ${found.type} ${asWord(name)}`;
  const names = types.flatMap((type) => library.list(type).map((object) => object.name));
  throw new UserError(
    `No menu application ${name}.${didYouMean(name, names, ` There are ${names.join(', ')}.`)}`,
  );
}
