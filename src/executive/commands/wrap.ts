import { basename } from 'node:path';
import { expandPath } from '../../database/library.ts';
import { readText } from '../../formats/text.ts';
import { UserError } from '../../support/errors.ts';
import { wordsOf } from '../arguments.ts';
import type { Command } from '../command.ts';
import { mayReplace, takeDestination } from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { FILE } from '../parameters.ts';

const DECK = { ...FILE, prompt: 'Which sample input deck?' };

export const wrap: Command = {
  name: 'WRAP',
  summary: 'Draft the templates and the .APPL of a program from a sample namelist deck',
  forms: ['WRAP name deck [OUTPUT sample] [RUN command...]'],
  details:
    "It writes NAME.APPL, NAMEIN.TPL and NAMEOUT.TPL, with the deck's values as defaults, and its comments as descriptions " +
    'and [units]. The sample output may be a namelist, or a listing with lines such as "area = 12.5". If the command does ' +
    'not name the deck, the deck is its standard input.',
  parameters: [{ prompt: 'Name of the program?' }, DECK, FILE],

  async run(args, context) {
    const { library } = context.session;
    const target = await takeDestination(context, 'APPL', { isLast: false });
    if (target.place !== 'home')
      throw new UserError('Give just a name: the drafts go in the home directory.');
    const sample = (path: string): { file: string; text: string } => ({
      file: basename(path),
      text: readText(path),
    });
    const deck = sample(expandPath(await args.word(DECK)));
    const output = args.flag('OUTPUT')
      ? sample(expandPath(await args.word({ ...FILE, prompt: 'Which sample output?' })))
      : undefined;
    const words = args.flag('RUN') ? wordsOf(await args.rest({ prompt: 'Which command runs it?' })) : [];
    args.end();
    // The .APPL file's paths start at the home, not here.
    const command = words.map((word, index) => (index === 0 && word.includes('/') ? expandPath(word) : word));

    const { draftWrapper } = await import('../../runner/external/wrapper-draft.ts');
    const { files, notes } = draftWrapper(target.name, deck, output, command);
    const paths = files.map(({ type, name }) =>
      type === 'deck' ? `${target.path.slice(0, -'APPL'.length)}deck` : library.destination(type, name).path,
    );
    const guards: Awaited<ReturnType<typeof mayReplace>>[] = [];
    for (const path of paths) guards.push(await mayReplace(context, path));
    context.logAsRemark();
    return context.commit((edit) => {
      for (const guard of guards) guard(edit);
      for (const [index, { content }] of files.entries()) edit.writeFile(paths[index] ?? '', content);
      edit.activate({ APPL: target.name, ITPL: undefined, OTPL: undefined });
      return {
        blocks: [`Wrote ${paths.map((path) => basename(path)).join(', ')}.`, ...notes].map((note) =>
          text(note),
        ),
        json: { files: paths },
      };
    });
  },
};
