import { join } from 'node:path';
import { Staleness } from '../../runner/staleness.ts';
import { UserError } from '../../support/errors.ts';
import type { Command } from '../command.ts';
import { mayReplace } from '../objects/targets.ts';
import { text } from '../output/blocks.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';
import { copyObject } from './copy.ts';

const TYPE = keywords('Publish what?', ['CFG']);
const NAME = { prompt: 'Name of the master?' };

export const publish: Command = {
  name: 'PUB',
  summary: 'Publish a configuration as a master',
  forms: ['PUB CFG name master'],
  details:
    "This is the one command that writes in the base directory, and the directory's permissions decide who may. A replay skips it.",
  parameters: [TYPE, NAME_OF_TYPE, NAME],

  async run(args, context) {
    await args.keyword(TYPE);
    const { library, catalog } = context.session;
    const { base, home } = library.directories;
    if (!base || base === home)
      throw new UserError('There is no base directory to publish to. Name one with ACT BASE or --base.');
    context.logAsRemark();
    const original = await context.object('CFG');
    const name = await args.word(NAME, original.name);
    if (name.includes('/'))
      throw new UserError('A master goes in the base directory, so give just its name.');
    const master = library.destination('CFG', join(base, name));
    args.end();
    const guard = await mayReplace(context, master.path, original.path);
    return context.commit((edit) => {
      guard(edit);
      copyObject(edit, original, master);
      const configuration = edit.open(original.path);
      const staleness = new Staleness(configuration, catalog);
      const stale = Object.keys(configuration.contents.runs).flatMap(
        (program) => staleness.ofProgram(program) ?? [],
      );
      const isHidden = library.find('CFG', master.name)?.place === 'home';
      return {
        blocks: [
          text(
            `Published ${original.name} as ${master.path}.${isHidden ? ` Your own ${master.name} hides it from you.` : ''}`,
          ),
        ],
        warnings: stale.map((cause) => `The master holds stale results: ${cause}.`),
        json: { file: master.path },
      };
    });
  },
};
