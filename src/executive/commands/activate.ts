import { expandPath, isReadOnly, OBJECT_NOUNS } from '../../database/library.ts';
import { statOf } from '../../database/store/durable.ts';
import { openWorkspace } from '../../database/workspace.ts';
import { loadApplication } from '../../runner/catalog.ts';
import { readTemplate } from '../../runner/definitions.ts';
import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import type { Command, Outcome, Parameter } from '../command.ts';
import type { Context } from '../context.ts';
import { refuseReadOnly } from '../edit.ts';
import { CCE_MENU } from '../menus/cce-menu.ts';
import { UTILITIES } from '../menus/utilities.ts';
import { takeTyped } from '../objects/templates.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';

const TYPE = keywords('Activate what?', [
  'CFG',
  'APPL',
  'TPL',
  'ITPL',
  'OTPL',
  'PROC',
  'WS',
  'UTL',
  'PUFD',
  'BASE',
]);
const UTILITY: Parameter = {
  prompt: 'Which menu?',
  choices: () => UTILITIES.map(({ name, title }) => ({ value: name, note: title })),
};

export const activate: Command = {
  name: 'ACT',
  summary: 'Make an object, a directory or a classic menu the active one',
  forms: ['ACT CFG|APPL|TPL|PROC|WS name', 'ACT ITPL|OTPL [name]', 'ACT PUFD|BASE directory', 'ACT UTL menu'],
  details:
    'SET, SHOW and EX work on the active configuration. In any command, - stands for the active object. ITPL and ' +
    "OTPL are the active program's input and output templates, unless you name others. PUFD is the program " +
    'directory, and BASE holds the masters; NONE clears either. UTL opens a numbered menu, by name or from 1 to 7.',
  parameters: [
    TYPE,
    {
      ...NAME_OF_TYPE,
      choices: (session, earlier, typed) =>
        (/^UTL$/i.test(earlier[0] ?? '') ? UTILITY : NAME_OF_TYPE).choices?.(session, earlier, typed) ?? [],
    },
  ],

  async run(args, context) {
    const slot = await args.keyword(TYPE);
    if (slot === 'WS') return activateWorkspace(context);
    if (slot === 'UTL') return activateUtility(context);
    if (slot === 'PUFD' || slot === 'BASE') return activateDirectory(context, slot);
    const { library } = context.session;
    const object = await takeTyped(context, slot);
    const { type } = object;
    if (type === 'TPL') await readTemplate(object);
    if (type === 'APPL') await loadApplication(object, library);
    return context.commit((edit) => {
      const handle = library.handleOf(object);
      if (type === 'CFG') edit.open(object.path);
      edit.activate({
        [slot]: handle,
        [type]: handle,
        ...(type === 'APPL' && { ITPL: undefined, OTPL: undefined }),
      });
      const note = type === 'CFG' && isReadOnly(object) ? ' It is a master, and so read-only.' : '';
      return { blocks: [text(`The active ${OBJECT_NOUNS[type]} is ${object.name}.${note}`)] };
    });
  },
};

async function activateWorkspace(context: Context): Promise<Outcome> {
  const workspace = await context.object('WS');
  refuseReadOnly(workspace);
  context.logAsRemark();
  return context.commit((edit) => {
    const { active, units } = openWorkspace(edit.files, workspace.path).data;
    edit.focus = { workspace, active, units };
    return { blocks: [text(`The active workspace is ${workspace.name}.`)] };
  });
}

async function activateDirectory(context: Context, slot: 'PUFD' | 'BASE'): Promise<Outcome> {
  const { args, session } = context;
  const [noun, current] =
    slot === 'PUFD'
      ? ['program', session.library.directories.program]
      : ['base', session.library.directories.base];
  const word = await args.word({ prompt: `Path of the ${noun} directory?` }, current);
  const path = /^NONE$/i.test(word) ? '' : expandPath(word);
  if (path && !statOf(path)?.isDirectory()) throw new UserError(`There is no directory ${path}.`);
  args.resolveLast(path || 'NONE');
  return context.commit((edit) => {
    edit.activate({ [slot]: path });
    return {
      blocks: [text(path ? `The ${noun} directory is ${path}.` : `There is no ${noun} directory now.`)],
    };
  });
}

async function activateUtility(context: Context): Promise<Outcome> {
  const { args, session, frontEnd } = context;
  const word = (await args.word(UTILITY)).toUpperCase();
  context.logAsRemark();
  if (word === 'BAR') {
    await context.commit(() => ({}));
    await frontEnd.runMenu('The eight menus', CCE_MENU);
    return {};
  }
  const names = UTILITIES.map(({ name }) => name);
  const utility = UTILITIES.find(
    ({ name }, index) => (word !== '' && name.startsWith(word)) || word === String(index + 1),
  );
  if (!utility)
    throw new UserError(
      `No utility menu ${word}.${didYouMean(word, names, ` There are ${names.join(', ')}.`)}`,
    );
  args.end();
  session.utilities.enter(utility);
  return { blocks: session.utilities.show() };
}
