import { Integrity } from '../../database/rules/integrity.ts';
import type { Command } from '../command.ts';
import { takeView, VIEW } from '../objects/templates.ts';
import { text } from '../output/blocks.ts';
import { showValues } from '../output/values.ts';
import { readValues } from './show.ts';

export const printReview: Command = {
  name: 'PRVU',
  summary: "Print a template's values",
  forms: ['PRVU template', 'PRVU IDB|ODB', 'PRVU TPL name'],
  details: 'It lists what RVU would show, in full, and changes nothing.',
  parameters: [VIEW],

  async run(_, context) {
    const { template } = await takeView(context);
    const { session } = context;
    return context.commit((edit) => {
      const references = new Integrity(template, edit.configuration, session.catalog.dictionary)
        .needed()
        .map((variable) => ({ variable }));
      const shown = showValues(readValues(references, edit.configuration, session.catalog), session.units);
      const title = `${template.name} in ${session.activeObject('CFG').name}${template.description && `: ${template.description}`}`;
      return { ...shown, blocks: [text(title, 'primary'), ...shown.blocks] };
    });
  },
};
