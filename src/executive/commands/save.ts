import { statOf } from '../../database/store/durable.ts';
import { formatWorkspace, logPathOf } from '../../database/workspace.ts';
import { linesOf, readText } from '../../formats/text.ts';
import { UserError } from '../../support/errors.ts';
import { count } from '../../support/words.ts';
import type { Arguments } from '../arguments.ts';
import type { Command, Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { handleOfNew, mayReplace, takeDestination } from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { keywords } from '../parameters.ts';
import { procedureFrom, recordedStretch, type Stretch } from '../procedures/recording.ts';
import { copyObject } from './copy.ts';

const TYPE = keywords('Save what?', ['PROC', 'WS']);

export const save: Command = {
  name: 'SA',
  summary: 'Save a recorded procedure, or the state of the workspace',
  forms: ['SA PROC name [FROM line [TO line]]', 'SA WS name'],
  details:
    'SA PROC saves the commands since N PROC, or with FROM a stretch of the log, by the line numbers of TY LOG; failing ' +
    'both, the active procedure. SA WS saves what is active, and the units, as a workspace to come back to.',
  parameters: [TYPE, { prompt: 'Under which name?' }],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    context.logAsRemark();
    return type === 'WS' ? saveWorkspace(context) : saveProcedure(context);
  },
};

async function saveWorkspace(context: Context): Promise<Outcome> {
  const { focus } = context.session;
  const target = await takeDestination(context, 'WS', { prompt: 'Under which name?' });
  if (target.path === focus.workspace.path)
    return { blocks: [text(`${target.name} is saved, as it is after every command.`)] };
  const guard = await mayReplace(context, target.path);
  return context.commit((edit) => {
    guard(edit);
    edit.writeFile(logPathOf(target.path), undefined);
    edit.writeFile(target.path, formatWorkspace({ ...edit.workspace.data, ...focus }));
    return { blocks: [text(`Saved the workspace as ${target.name}; ACT WS opens it.`)] };
  });
}

async function saveProcedure(context: Context): Promise<Outcome> {
  const { args, session } = context;
  const { active, workspace } = session.focus;
  const target = await takeDestination(context, 'PROC', {
    prompt: 'Under which name?',
    initial: active.RECORDING,
    isLast: false,
  });
  const logPath = logPathOf(workspace.path);
  const log = statOf(logPath) ? readText(logPath) : '';
  const stretch =
    (await takeStretch(args, log)) ?? (active.RECORDING === undefined ? undefined : recordedStretch(log));
  args.end();
  if (!stretch && (active.PROC === undefined || statOf(session.activeObject('PROC').path)?.size === 0))
    throw new UserError('Nothing is being recorded. Start with N PROC, or give FROM and a line of the log.');
  const source = stretch ? procedureFrom(log, stretch) : session.activeObject('PROC');
  const isBlank = statOf(target.path)?.size === 0;
  if (!stretch && isBlank)
    throw new UserError(
      `The recording of ${target.name} has ended. Save it from the log, with FROM and a line of TY LOG.`,
    );
  const guard = isBlank
    ? undefined
    : await mayReplace(context, target.path, typeof source === 'string' ? undefined : source.path);
  return context.commit((edit) => {
    guard?.(edit);
    if (typeof source === 'string') edit.writeFile(target.path, source);
    else copyObject(edit, source, target);
    edit.activate({ PROC: handleOfNew(target), RECORDING: undefined });
    const what = typeof source === 'string' ? count(linesOf(source).length, 'line') : source.name;
    return { blocks: [text(`Saved ${what} as the procedure ${target.name}.`)] };
  });
}

async function takeStretch(args: Arguments, log: string): Promise<Stretch | undefined> {
  const line = async (prompt: string): Promise<number> => {
    const word = await args.word({ prompt });
    if (!/^[1-9]\d*$/.test(word)) throw new UserError(`${word} is not a line number. TY LOG shows them.`);
    return Number(word);
  };
  if (!args.flag('FROM')) return undefined;
  const from = await line('From which line of the log?');
  return { from, to: args.flag('TO') ? await line('To which line?') : linesOf(log).length };
}
