import { describeMissing } from '../../runner/inputs.ts';
import { UserError } from '../../support/errors.ts';
import type { Command } from '../command.ts';
import { writeUserFile } from '../objects/user-files.ts';
import { FILE } from '../parameters.ts';
import { EXCHANGE_PARAMETERS, takeSubject } from './import.ts';
import { readValues } from './show.ts';

export const exportValues: Command = {
  name: 'EXP',
  summary: 'Export a variable or a whole template to CSV or JSON',
  forms: ['EXP name file', 'EXP TPL name file'],
  details:
    'CSV is in the units that are shown, and JSON in coherent SI; both at full precision. The file is replaced.',
  parameters: EXCHANGE_PARAMETERS,

  async run(args, context) {
    const { session } = context;
    const subject = await takeSubject(context);
    const file = await args.word({ ...FILE, prompt: 'To which file (.csv or .json)?' });
    args.end();
    const format = (await import('../../database/exchange/formats.ts')).formatOf(file);
    const variables = 'variables' in subject ? subject.variables : [subject];
    const values = readValues(
      variables.map((variable) => ({ variable })),
      context.readConfiguration(),
      session.catalog,
    );
    const assigned = values.flatMap(({ variable, value }) => (value ? [{ variable, value }] : []));
    const [first] = assigned;
    if (!first) throw new UserError(describeMissing(variables[0]?.name ?? subject.name, session.catalog));
    const content =
      'variables' in subject
        ? format.writeTemplate(assigned, session.units)
        : format.writeVariable(first, session.units);
    const warnings = [
      ...new Set(values.flatMap(({ stale }) => (stale ? [`${file} holds stale results: ${stale}.`] : []))),
    ];
    return { ...writeUserFile(context, file, content, subject.name), warnings };
  },
};
