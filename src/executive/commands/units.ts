import { UNIT_SYSTEMS } from '../../database/units/systems.ts';
import type { Command } from '../command.ts';
import { text } from '../output/blocks.ts';
import { keywords } from '../parameters.ts';

const SYSTEM = keywords('Which units?', UNIT_SYSTEMS);
const MEANINGS = {
  SI: 'in SI units',
  US: 'in US customary units',
  GIVEN: 'in the units that they were given in',
};

export const units: Command = {
  name: 'UNITS',
  summary: 'Choose the units that values are shown in',
  forms: ['UNITS [SI|US|GIVEN]'],
  details:
    'This changes what is shown, plotted and written to CSV. It does not change what is stored, nor the meaning ' +
    "of a bare number in SET, which always has the template's unit.",
  parameters: [SYSTEM],

  async run(args, context) {
    const system = args.peek() === undefined ? undefined : await args.keyword(SYSTEM);
    return context.commit((edit) => {
      if (system) {
        edit.focus = { ...edit.focus, units: system };
        edit.workspace.update((data) => Object.assign(data, { units: system }));
      }
      return {
        blocks: [text(`Values are shown ${MEANINGS[edit.focus.units]}.`)],
        json: { units: edit.focus.units },
      };
    });
  },
};
