import { partOf, rowData } from '../../database/values/parts.ts';
import { parseReference, rowIndex } from '../../database/values/reference.ts';
import { ProgramGraph } from '../../runner/graph/program-graph.ts';
import { update } from '../../runner/graph/update.ts';
import { Staleness } from '../../runner/staleness.ts';
import { programsOf } from '../../runner/study/record.ts';
import { setFactors } from '../../runner/study/trials.ts';
import { UserError } from '../../support/errors.ts';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { showValues } from '../output/values.ts';
import { describeRuns, keepRuns, runOnDesign } from '../running.ts';
import { takeStudy } from './study-table.ts';
import { Trade } from './trade.ts';

/** Sets the factors as a case had them, and runs the study's programs, so that the results are the design's own. */
export async function adopt(context: Context): Promise<Outcome> {
  const { args, session } = context;
  const { catalog } = session;
  const study = await takeStudy(context);
  const number = await args.word({ prompt: 'Which case?' });
  args.end();
  await context.requireWritable();
  const references = (study.declaration.study?.factors ?? []).map((name) =>
    parseReference(name, catalog.dictionary),
  );
  const design = await runOnDesign(context, async (design, setting) => {
    const table = design.valueOf(study);
    const row = rowIndex(number, study, table);
    const cells = rowData(table, study, row);
    if (cells.at(-2) !== 'ok') throw new UserError(`Case ${row + 1} failed: ${cells.at(-1)}`);
    setFactors(design, references, study.columns, cells);
    const programs = programsOf(design.configuration.run(study.name)?.study, catalog);
    await update(new ProgramGraph(design, catalog).planFor(programs), design, catalog, setting);
  });
  const stale = new Staleness(design.configuration, catalog).ofVariable(study.name);
  return context.commit((edit) => {
    keepRuns(design, edit, context);
    for (const { variable } of references) edit.setValue(variable.name, design.valueOf(variable));
    const taken = showValues(
      references.map((reference) => partOf(reference, design.valueOf(reference.variable))),
      session.units,
    );
    const { blocks = [], warnings = [], json, results } = describeRuns(design, context);
    const caution = stale ? [`The results may differ from the study's, since ${stale}.`] : [];
    return {
      blocks: [...taken.blocks, ...blocks],
      warnings: [...caution, ...warnings],
      json: { ...taken.json, ran: json?.ran },
      results: { ...taken.results, ...results },
    };
  });
}

export async function trade(context: Context): Promise<Outcome> {
  const { args, session, executive, frontEnd } = context;
  const study = await takeStudy(context);
  const column = { prompt: 'Which column?' };
  const columns =
    args.peek() === undefined || /^VS$/i.test(args.peek() ?? '') ? [] : await args.words(column, ['VS']);
  const against = args.flag('VS') ? await args.words(column) : [];
  const configuration = context.readConfiguration();
  const table = configuration.valueOf(study);
  if (table?.shape !== 'table' || table.rows.length === 0)
    throw new UserError(`${study.name} has no cases yet.`);
  const view = new Trade(
    study,
    table,
    { columns, against },
    new Staleness(configuration, session.catalog).ofVariable(study.name),
    executive,
  );
  view.figureAt(0);
  context.logAsRemark();
  await context.commit(() => ({}));
  await frontEnd.trade(view);
  return {};
}
