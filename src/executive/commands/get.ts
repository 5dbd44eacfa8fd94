import { basename } from 'node:path';
import { isReadOnly } from '../../database/library.ts';
import { readText } from '../../formats/text.ts';
import { Cancelled, UserError } from '../../support/errors.ts';
import { asWord, sameName, unquote } from '../../support/words.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { text } from '../output/blocks.ts';
import { keywords, objectChoices } from '../parameters.ts';
import type { Frame } from '../procedures/frame.ts';
import { menuFilesOf, parseMenuFile } from '../procedures/menu-file.ts';

const WHAT = keywords('Get what?', ['MENU', 'JMPL', 'CFG']);

export const get: Command = {
  name: 'GET',
  summary: 'In a procedure: show a menu, jump, or ask for a configuration',
  forms: ['GET MENU n', 'GET JMPL label', 'GET CFG'],
  details:
    'GET MENU n shows the file NAME.PROC_n and jumps to the label of the item chosen. GET CFG has the user pick a ' +
    'configuration, or make one as a copy of another.',
  parameters: [WHAT, { prompt: 'Which?' }],

  async run(args, context) {
    const what = await args.keyword(WHAT);
    context.logAsRemark();
    if (what === 'CFG') return getConfiguration(context);
    const { frame } = context.source;
    if (!frame) throw new UserError(`GET ${what} works only inside a procedure.`);
    if (what === 'MENU') return getMenu(context, frame);
    frame.jump(await args.word({ prompt: 'Which label?' }));
    return {};
  },
};

async function getMenu({ args, frontEnd, executive }: Context, frame: Frame): Promise<Outcome> {
  const { file } = frame.procedure;
  const number = await args.word({ prompt: 'Which menu?' });
  args.end();
  const path = menuFilesOf(file).get(Number(number));
  if (path === undefined) throw new UserError(`The menu file ${file}_${number} is missing.`);
  const { title, items } = parseMenuFile(readText(path), path);
  frame.enterMenu();
  const prompt = title ?? `${basename(file).replace(/\.proc$/i, '')}, menu ${number}`;
  try {
    const key = await frontEnd.ask({ kind: 'menu', prompt, items });
    const item = items.find((candidate) => sameName(candidate.key, key));
    if (item && frame.hasLabel(item.label)) {
      frame.jump(item.label);
      return { json: { choice: item.key } };
    }
    frame.counter--;
    const missing = `${key} (${item?.text}) is not available: the procedure has no label ${item?.label} for it.`;
    return { blocks: [text(missing, 'warning')], json: { choice: key } };
  } catch (error) {
    if (!(error instanceof Cancelled) || frontEnd.manner !== 'terminal') throw error;
    executive.resume();
    frame.leaveMenu();
    return {};
  }
}

async function getConfiguration(context: Context): Promise<Outcome> {
  const { session, frontEnd, executive } = context;
  const all = session.library.list('CFG');
  const namesOf = (areMasters: boolean): string =>
    all.flatMap((object) => (isReadOnly(object) === areMasters ? [object.name] : [])).join(', ') || 'none';
  await context.commit(() => ({}));
  const known = `Master configurations: ${namesOf(true)}\nYour configurations: ${namesOf(false)}`;
  const isNew = await context.confirm(`${known}\nMake a new configuration?`);
  const prompt = isNew ? 'Copy it from which configuration?' : 'Use which configuration?';
  const choicesFor = () => objectChoices(session, 'CFG');
  const name = unquote(
    (await frontEnd.ask({ kind: 'text', prompt, choicesFor, initial: session.activeHandle('CFG') })).trim(),
  );
  if (isNew) await context.copyAndActivate(session.library.get('CFG', name));
  else await executive.execute(`ACT CFG ${asWord(name)}`);
  return {};
}
