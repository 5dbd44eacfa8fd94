import { type Login, openHomeState } from '../../database/workspace.ts';
import type { Command } from '../command.ts';
import type { Context } from '../context.ts';
import { loginOf } from '../login.ts';
import { list, text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';

const CHOICES = [
  { value: 'PROC', note: 'start in a procedure' },
  { value: 'MENU', note: 'start in a menu application' },
  { value: 'CCE', note: 'start at the command line' },
  { value: 'MODE', note: 'the full screen, or plain mode' },
  { value: 'ASCII', note: 'draw with ASCII characters only' },
  { value: 'MENUS', note: 'full or brief numbered menus' },
] as const;
const WHAT = {
  ...keywords(
    'Set which log-in characteristic?',
    CHOICES.map(({ value }) => value),
  ),
  choices: () => [...CHOICES],
};

export const setLogin: Command = {
  name: 'SLOG',
  summary: 'Set how easie starts for you',
  forms: [
    'SLOG PROC|MENU name',
    'SLOG CCE',
    'SLOG MODE SCREEN|PLAIN',
    'SLOG ASCII ON|OFF',
    'SLOG MENUS FULL|BRIEF',
  ],
  details:
    'The settings are kept in the home for each user, and do not affect -c or run. SLOG alone shows them. When the ' +
    'application that starts ends, you are in the CCE; easie --cce goes straight there.',
  parameters: [WHAT, NAME_OF_TYPE],

  async run(args, context) {
    const { session, frontEnd } = context;
    context.logAsRemark();
    const isAsked = args.peek() !== undefined || (frontEnd.manner !== 'script' && context.source.isGenerated);
    const change = isAsked ? await takeChange(context) : undefined;
    return context.commit((edit) => {
      const login = { ...loginOf(edit.files, session.home), ...change };
      if (change)
        openHomeState(edit.files, session.home).update(({ logins }) =>
          Object.assign(logins, { [session.user]: login }),
        );
      const rows = [
        ['Starts in', login.start ? `${login.start.type} ${login.start.name}` : 'the CCE'],
        ['Mode', login.isPlain ? 'plain' : 'full screen'],
        ['ASCII', login.isAscii ? 'on' : 'off'],
        ['Menus', login.isBrief ? 'brief' : 'full'],
      ];
      return {
        blocks: [text(`Log-in characteristics of ${session.user}`, 'primary'), list(rows)],
        json: { login },
      };
    });
  },
};

async function takeChange(context: Context): Promise<Login> {
  const { args, session } = context;
  const isSecond = async (prompt: string, words: readonly [string, string]): Promise<boolean> =>
    (await args.keyword(keywords(prompt, words))) === words[1];
  const what = await args.keyword(WHAT);
  switch (what) {
    case 'CCE':
      return { start: undefined };
    case 'MODE':
      return { isPlain: await isSecond('Which mode?', ['SCREEN', 'PLAIN']) };
    case 'ASCII':
      return { isAscii: await isSecond('ASCII only?', ['OFF', 'ON']) };
    case 'MENUS':
      return { isBrief: await isSecond('Which menus?', ['FULL', 'BRIEF']) };
    default:
      return { start: { type: what, name: session.library.handleOf(await context.object(what)) } };
  }
}
