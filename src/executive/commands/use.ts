import { UserError } from '../../support/errors.ts';
import { sameName } from '../../support/words.ts';
import type { Command } from '../command.ts';
import { text } from '../output/blocks.ts';
import { objectOf, VARIABLE } from '../parameters.ts';

export const use: Command = {
  name: 'USE',
  summary: 'Pick the program that gives a variable, where several do',
  forms: ['USE program [FOR variable...]'],
  details:
    'Without FOR, it is picked for all of its outputs that another program gives too. The pick is kept in the configuration.',
  parameters: [objectOf('APPL'), VARIABLE],

  async run(args, context) {
    const { catalog } = context.session;
    const { name: program } = await context.object('APPL');
    const outputs = catalog.application(program)?.output.names ?? [];
    const named = args.flag('FOR')
      ? (await args.words(VARIABLE)).flatMap((word) => catalog.dictionary.matching(word))
      : undefined;
    const names =
      named?.map(({ name }) => name) ?? outputs.filter((name) => catalog.producersOf(name).length > 1);
    const foreign = names.find((name) => !outputs.some((output) => sameName(output, name)));
    if (foreign) throw new UserError(`${program} does not give ${foreign}.`);
    if (names.length === 0) throw new UserError(`No other program gives what ${program} does.`);
    await context.requireWritable();
    return context.commit((edit) => {
      for (const name of names) edit.put('producers', name.toLowerCase(), { program });
      return { blocks: [text(`${program} gives ${names.join(', ')}.`)] };
    });
  },
};
