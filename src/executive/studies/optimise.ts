import { amountOf, constraintsOf } from '../../database/rules/margins.ts';
import { variablesIn } from '../../database/rules/rule.ts';
import { parseRule } from '../../database/rules/syntax.ts';
import type { Dictionary } from '../../database/templates/dictionary.ts';
import type { Variable } from '../../database/templates/template.ts';
import { datumAt, partOf } from '../../database/values/parts.ts';
import { plainCell } from '../../database/values/to-data.ts';
import { isQuantity } from '../../database/values/value.ts';
import { minimise } from '../../kernels/optimise/minimise.ts';
import { update } from '../../runner/graph/update.ts';
import { setFactors, Trials } from '../../runner/study/trials.ts';
import { Cancelled, UserError } from '../../support/errors.ts';
import { count } from '../../support/words.ts';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import type { Edit } from '../edit.ts';
import { text } from '../output/blocks.ts';
import { showValues } from '../output/values.ts';
import { keywords, VARIABLE } from '../parameters.ts';
import { describeRuns, keepRuns, runOnDesign } from '../running.ts';
import { checkDistinctFactors, parseFactors } from './factors.ts';
import { type Placement, takeCount } from './placement.ts';
import { type Goal, Search } from './search.ts';
import { declarationOf, keepStudy, takeStudyName } from './study-table.ts';
import { prepareStudy } from './sweep.ts';

const CLAUSES = ['ST', 'EVALS', 'JOBS'];

export async function optimise(context: Context): Promise<Outcome> {
  const { session, frontEnd } = context;
  const { catalog } = session;
  const name = await takeStudyName(context);
  const goal = await takeGoal(context);
  const { factors, objective } = goal;
  const constraints = goal.rules.flatMap(constraintsOf);
  await context.requireWritable();
  const results = resultsOf(goal, catalog.dictionary);
  const { chain, design: first, baseline, record } = await prepareStudy(factors, results, context);

  const search = new Search(name, goal, constraints, new Trials(baseline, factors, catalog), context);
  const start = factors.map(({ reference, unit, range: [low, high] = [0, 0], name }) => {
    const datum = datumAt(reference, first.valueOf(reference.variable));
    return isQuantity(datum) ? Number(plainCell(datum, unit, name)) : (low + high) / 2;
  });
  const bound = (end: 0 | 1): number[] => factors.map(({ range }) => range?.[end] ?? 0);
  const problem = {
    lower: bound(0),
    upper: bound(1),
    start,
    mostEvaluations: goal.mostEvaluations,
    evaluate: search.evaluate,
  };
  const keepHistory = (edit: Edit): void => {
    const run = record(edit.configuration, edit.origin({ program: name }));
    const declaration = declarationOf(`The search for the best ${objective}`, search.columns, {
      factors: factors.map((factor) => factor.name),
      layout: 'history',
    });
    keepStudy(edit, name, declaration, edit.configuration.store(search.table), run);
  };

  const keepOnlyHistory = (): Promise<Outcome> => {
    context.logAsRemark();
    return context.commit(
      (edit) => {
        keepHistory(edit);
        return {};
      },
      { evenIfCancelled: true },
    );
  };
  const unchanged = (): string =>
    `The design is unchanged; ${name} has the ${count(search.table.rows.length, 'case')} tried, and ADOPT takes one.`;

  const { status, point, evaluations, reason } = await minimise(problem)
    .finally(() => search.close())
    .catch(async (error: unknown) => {
      if (!(error instanceof Cancelled) || search.table.rows.length === 0) throw error;
      await keepOnlyHistory();
      frontEnd.warn(unchanged());
      throw error;
    });
  if (!point || status === 'infeasible' || status === 'failed') {
    await keepOnlyHistory();
    throw new UserError(
      [reason, status === 'failed' ? search.firstCause : undefined, unchanged()].filter(Boolean).join(' '),
    );
  }
  const references = factors.map(({ reference }) => reference);
  const best = await runOnDesign(context, (design, setting) => {
    setFactors(design, references, factors, point);
    return update([...chain.settled, ...chain.varying], design, catalog, setting);
  });
  frontEnd.progress(undefined);
  return context.commit((edit) => {
    keepRuns(best, edit, context);
    for (const { variable } of references) edit.setValue(variable.name, best.valueOf(variable));
    keepHistory(edit);
    const found = showValues(
      references.map((reference) => partOf(reference, best.valueOf(reference.variable))),
      session.units,
    );
    const { value } = amountOf(objective, search.scopeOf(best));
    const isConverged = status === 'converged';
    const verdict = `${isConverged ? 'Converged' : 'NOT converged'} after ${evaluations} evaluations: ${objective} = ${search.shown(value)}.`;
    return {
      blocks: [text(verdict, isConverged ? 'good' : 'warning'), ...found.blocks],
      warnings: [...(isConverged ? [] : [reason]), ...(describeRuns(best, context).warnings ?? [])],
      json: { study: name, converged: isConverged, objective: value, evaluations, ...found.json },
      results: { ...found.results, objective: value },
    };
  });
}

/** Reads an OPT command without running it. */
export async function checkOptimisation(context: Context): Promise<void> {
  await takeStudyName(context);
  resultsOf(await takeGoal(context), context.session.catalog.dictionary);
}

function resultsOf({ objective, rules }: Goal, dictionary: Dictionary): Variable[] {
  if (variablesIn(objective, dictionary).length === 0) dictionary.variable(objective);
  return [objective, ...rules].flatMap((rule) => variablesIn(rule, dictionary));
}

async function takeGoal({ args, session }: Context): Promise<Goal> {
  const sense = (await args.keyword(keywords('Minimise or maximise?', ['MIN', 'MAX']))) === 'MIN' ? 1 : -1;
  const objective = await args.word({ ...VARIABLE, prompt: 'Which result?' });
  parseRule(objective);
  if (!args.flag('VARY') && !args.implied('VARY'))
    throw new UserError('After the objective comes VARY. Put an objective that has spaces in quotes.');
  const factors = parseFactors(
    await args.phrase({ prompt: 'Vary what? For example box.length=1:5', isValue: true }, CLAUSES),
    session.catalog.dictionary,
  );
  checkDistinctFactors(factors);
  for (const { name, range, levels, reference } of factors) {
    if ((reference.column ?? reference.variable).type !== 'real')
      throw new UserError(`OPT varies real numbers, and ${name} is not one. Use SWEEP.`);
    if (!range || levels || range[0] >= range[1])
      throw new UserError(`${name} needs bounds such as 1:5, the lower first.`);
  }
  const [rules, placement]: [string[], Placement] = [[], {}];
  let mostEvaluations: number | undefined;
  for (;;) {
    if (args.flag('ST')) rules.push(...(await args.words({ prompt: 'Subject to which rule?' }, CLAUSES)));
    else if (args.flag('EVALS')) mostEvaluations = await takeCount(args, 'EVALS', 1_000_000);
    else if (args.flag('JOBS')) placement.jobs = await takeCount(args, 'JOBS', 4096);
    else break;
  }
  args.end();
  return { objective, sense, factors, rules, mostEvaluations, placement };
}
