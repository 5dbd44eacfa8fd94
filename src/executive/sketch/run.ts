import { sectionsOf } from '../../database/exchange/shaft-profile.ts';

import type { Variable } from '../../database/templates/template.ts';
import { checkValue } from '../../database/values/check.ts';
import { isOutline } from '../../database/values/outline.ts';
import { sheetOf, valueOfSheet } from '../../database/values/sheet.ts';
import { toSi } from '../../database/values/to-data.ts';
import { UserError } from '../../support/errors.ts';
import type { Outcome, Parameter } from '../command.ts';
import type { Context } from '../context.ts';
import { text } from '../output/blocks.ts';
import { showValues } from '../output/values.ts';
import { keywords } from '../parameters.ts';
import { describeSheet, Sketch } from './sketch.ts';
import { afterStroke } from './strokes.ts';

export async function runSketch(outline: Parameter, context: Context): Promise<Outcome> {
  const { args, session, frontEnd, executive } = context;
  const variable = session.catalog.dictionary.variable(await args.word(outline));
  if (!isOutline(variable))
    throw new UserError(`${variable.name} is not an outline. Sketch in sketch.outline, or in nc.outline.`);
  await context.requireWritable();
  if (args.flag('INTO')) return recognise(variable, context);
  const stroke = await args.rest();
  if (stroke !== '') {
    return context.commit((edit) => {
      const sheet = afterStroke(variable, edit.configuration.valueOf(variable), stroke);
      const value = valueOfSheet(sheet, variable);
      edit.setValue(variable.name, value);
      return {
        blocks: [text(`${variable.name}: ${describeSheet(sheet)}`)],
        results: { [variable.name]: toSi(value, variable).value },
      };
    });
  }
  const sketch = new Sketch(variable, executive);
  context.logAsRemark();
  await context.commit(() => ({}));
  await frontEnd.sketch(sketch);
  return {};
}

async function recognise(outline: Variable, context: Context): Promise<Outcome> {
  const { args, session } = context;
  const variable = session.catalog.dictionary.variable(
    await args.keyword(keywords('Into what?', ['shaft.sections'])),
  );
  return context.commit((edit) => {
    const { loops, unit } = sheetOf(outline, edit.configuration.valueOf(outline));
    if (loops.length === 0) throw new UserError(`${outline.name} is empty.`);
    const warnings: string[] = [];
    const value = sectionsOf(loops, unit, variable, (warning) => warnings.push(warning));
    checkValue(value, variable);
    edit.setValue(variable.name, value);
    return { ...showValues([{ variable, value }], session.units), warnings };
  });
}
