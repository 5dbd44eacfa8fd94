import { toSi } from '../database/values/to-data.ts';
import type { Application } from '../runner/application.ts';
import { type RunResult, runBuiltIn } from '../runner/built-in.ts';
import { currentInputs, gatherInputs, inputVariables, type Values } from '../runner/inputs.ts';
import { drawRun } from '../runner/picture.ts';
import { Staleness } from '../runner/staleness.ts';
import { sameJson } from '../support/records.ts';
import type { Outcome } from './command.ts';
import type { Context } from './context.ts';
import type { Edit } from './edit.ts';
import { type Block, text } from './output/blocks.ts';
import { showValues } from './output/values.ts';

/** Runs a program outside the lock, and then commits its outputs; without `keeps`, nothing is stored. */
export async function executeApplication(
  application: Application,
  context: Context,
  { keeps }: { keeps: boolean },
): Promise<Outcome> {
  const { session, frontEnd, executive } = context;
  const { catalog, units } = session;
  const configuration = context.readConfiguration();
  const inputs = gatherInputs(application, configuration, catalog);
  const staleness = new Staleness(configuration, catalog);
  const staleInputs = inputVariables(application).flatMap(({ name }) => {
    const cause = staleness.ofVariable(name);
    return cause ? [`${application.name} used ${name}, which is stale: ${cause}.`] : [];
  });

  frontEnd.progress(`Running ${application.name}`);
  const result = await runBuiltIn(application, inputs, executive.signal).finally(() =>
    frontEnd.progress(undefined),
  );
  const isViewer = application.output.variables.length === 0;
  const figure = isViewer && (await drawRun(application, { inputs, ...result }, catalog.dictionary, units));

  return context.commit((edit) => {
    // If another terminal changed an input meanwhile, running again at this point of the log would give other results.
    const now = currentInputs(application, edit.configuration, catalog);
    if (!sameJson([...now], [...inputs])) context.logAsRemark();
    if (keeps) keepRun(edit, application, inputs, result);
    edit.activate({ APPL: session.library.handleOf(application.object), ITPL: undefined, OTPL: undefined });
    const outputs = application.output.variables.map((variable) => ({
      variable,
      value: result.outputs.get(variable.name.toLowerCase()),
    }));
    const scalars = showValues(
      outputs.filter(({ variable }) => variable.shape === 'scalar'),
      units,
    );
    const others = outputs
      .filter(({ variable }) => variable.shape !== 'scalar')
      .map(({ variable }) => variable.name);
    const heading = `Ran ${application.name}${others.length > 0 ? `, which also made ${others.join(', ')}` : ''}.`;
    const blocks: Block[] = figure
      ? [{ kind: 'figure', figure }]
      : [...scalars.blocks, text(heading, 'muted')];
    return {
      blocks,
      warnings: [...new Set(staleInputs), ...result.warnings],
      json: { ran: [application.name], ...scalars.json },
      results: Object.fromEntries(
        outputs.map(({ variable, value }) => [variable.name, toSi(value, variable).value]),
      ),
    };
  });
}

function keepRun(edit: Edit, { name }: Application, inputs: Values, { outputs }: RunResult): void {
  const origin = edit.origin({ program: name });
  for (const [variable, value] of outputs) edit.setValue(variable, value, origin);
  const stored = [...inputs].map(([variable, value]) => [variable, edit.configuration.store(value)]);
  edit.put('runs', name.toUpperCase(), { origin, inputs: Object.fromEntries(stored) });
}
