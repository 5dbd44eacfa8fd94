import type { Configuration, Origin } from '../../database/configuration.ts';
import { showValue } from '../../database/values/display.ts';
import { parseReference } from '../../database/values/reference.ts';
import type { Value } from '../../database/values/value.ts';
import { Staleness } from '../../runner/staleness.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Command } from '../command.ts';
import { text } from '../output/blocks.ts';
import { VARIABLE } from '../parameters.ts';
import type { Session } from '../session.ts';

/** A value, where it came from, and for a result the inputs behind it. */
interface Trace {
  readonly name: string;
  readonly value: string;
  readonly source: string;
  readonly origin?: Origin;
  readonly inputs?: readonly Trace[];
}

export const why: Command = {
  name: 'WHY',
  summary: 'Trace where a value came from',
  forms: ['WHY name'],
  details: 'It names who set the value and when, or the run that gave it, with the inputs as they were then.',
  parameters: [VARIABLE],

  async run(args, context) {
    const { session } = context;
    const { variable } = parseReference(await args.word(VARIABLE), session.catalog.dictionary);
    return context.commit(({ configuration }) => {
      const { name } = variable;
      const trace = traceOf(
        name,
        configuration.valueOf(variable),
        configuration.entry(name)?.origin,
        configuration,
        session,
        new Set(),
      );
      const stale = new Staleness(configuration, session.catalog).ofVariable(name);
      const blocks = [
        text(linesOf(trace, '').join('\n')),
        ...(stale ? [text(`Stale: ${stale}.`, 'warning')] : []),
      ];
      return { blocks, json: { trace, stale } };
    });
  },
};

function traceOf(
  name: string,
  value: Value | undefined,
  origin: Origin | undefined,
  configuration: Configuration,
  session: Session,
  seen: Set<string>,
): Trace {
  const known = { name, value: showValue(value, session.units), origin };
  if (!origin) {
    const template = session.catalog.dictionary.views(name).find((view) => view.default)?.template;
    const isStored =
      configuration.entry(name) !== undefined && configuration.entry(name)?.origin === undefined;
    return {
      ...known,
      source: isStored
        ? 'came with the configuration'
        : value
          ? `the default of ${template ?? 'its template'}`
          : 'nothing has given it a value',
    };
  }
  const by = `by ${origin.user} at ${origin.time.replace('T', ' ').replace(/\.\d+Z$/, ' UTC')}`;
  if (origin.program === undefined)
    return { ...known, source: `${origin.file ? `imported from ${origin.file}` : 'set'} ${by}` };

  const run = configuration.run(origin.program);
  if (run?.origin.time !== origin.time)
    return { ...known, source: `from an earlier run of ${origin.program}, ${by}` };
  if (seen.has(origin.program)) return { ...known, source: `from ${origin.program}, as above` };
  seen.add(origin.program);
  const iterated =
    run.residual === undefined ? '' : `, iterated to a residual of ${formatNumber(run.residual, 2)}`;
  const inputs = Object.entries(run.inputs).flatMap(([input, entry]) =>
    entry
      ? [traceOf(input, configuration.load(entry, input), entry.origin, configuration, session, seen)]
      : [],
  );
  return {
    ...known,
    source: `from ${origin.program}, run ${by}${iterated}${run.directory ? `, in ${run.directory}` : ''}`,
    inputs,
  };
}

function linesOf({ name, value, source, inputs = [] }: Trace, indent: string): string[] {
  return [
    `${indent}${name} = ${value}: ${source}`,
    ...inputs.flatMap((input) => linesOf(input, `${indent}  `)),
  ];
}
