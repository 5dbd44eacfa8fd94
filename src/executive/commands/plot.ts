import { extname } from 'node:path';
import type { Figure } from '../../plot/figure.ts';
import { UserError } from '../../support/errors.ts';
import type { Command, Parameter } from '../command.ts';
import { writeUserFile } from '../objects/user-files.ts';
import { FILE } from '../parameters.ts';

const PLOTTED: Parameter = {
  prompt: 'Plot which variable?',
  choices: ({ catalog: { dictionary } }) =>
    dictionary.names
      .map((name) => dictionary.variable(name))
      .flatMap(({ name, shape, description }) =>
        shape === 'scalar' ? [] : [{ value: name, note: description }],
      ),
};

const COLUMN: Parameter = {
  prompt: 'Which column?',
  choices(session, earlier, typed) {
    if (earlier.at(-1)?.toUpperCase() === 'TO') return FILE.choices?.(session, earlier, typed) ?? [];
    const columns = session.catalog.dictionary.find(earlier[0] ?? '')?.columns ?? [];
    return [...columns.map(({ name }) => name), 'VS', 'TO'].map((value) => ({ value }));
  },
};

export const plot: Command = {
  name: 'PLOT',
  summary: 'Draw a variable on the terminal, or to SVG or PNG',
  forms: ['PLOT name [TO file]', 'PLOT table y... [VS x] [TO file]', 'PLOT table z VS x y [TO file]'],
  details:
    "PLOT name draws the variable's natural picture. For a table that has none, and with columns named, it draws " +
    'columns against the first, one panel for each unit. Against two columns it draws a heat map.',
  parameters: [PLOTTED, COLUMN],

  async run(args, context) {
    const { session } = context;
    const [name = '', ...columns] = await args.words(PLOTTED, ['VS', 'TO']);
    const variable = session.catalog.dictionary.variable(name);
    const against = args.flag('VS') ? await args.words(COLUMN, ['TO']) : [];
    const file = args.flag('TO')
      ? await args.word({ ...FILE, prompt: 'To which file (.svg or .png)?' })
      : undefined;
    args.end();
    const { pictureOf } = await import('../pictures.ts');
    const { figure, warnings } = await pictureOf({ variable, columns, against }, context);
    if (file === undefined) return { blocks: [{ kind: 'figure', figure }], warnings, json: { figure } };
    return {
      ...writeUserFile(context, file, await render(figure, file), `the plot of ${variable.name}`),
      warnings,
    };
  },
};

async function render(figure: Figure, file: string): Promise<string | Uint8Array> {
  const extension = extname(file).toLowerCase();
  if (extension === '.svg') return (await import('../../plot/svg.ts')).drawSvg(figure);
  if (extension === '.png') return (await import('../../plot/png.ts')).drawPng(figure);
  throw new UserError(`The name ${file} does not tell its format. End it in .svg or .png.`);
}
