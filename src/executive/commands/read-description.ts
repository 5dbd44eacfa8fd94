import type { Command } from '../command.ts';
import { descriptionOf } from '../objects/contents.ts';
import { takeTyped } from '../objects/templates.ts';
import { text } from '../output/blocks.ts';
import { DESCRIBED_TYPES, keywords, NAME_OF_TYPE } from '../parameters.ts';

const TYPE = keywords('Read the description of what?', DESCRIBED_TYPES);

export const readDescription: Command = {
  name: 'RD',
  summary: "Read an object's description",
  forms: ['RD CFG|APPL|TPL|ITPL|OTPL|PROC|MENU|WS name'],
  details: 'CD changes it.',
  parameters: [TYPE, NAME_OF_TYPE],

  async run(args, context) {
    const type = await args.keyword(TYPE);
    if (type === 'WS') context.logAsRemark();
    const object = await takeTyped(context, type);
    const description = await descriptionOf(object);
    const block = description ? text(description) : text(`${object.name} has no description.`, 'muted');
    return { blocks: [block], json: { description } };
  },
};
