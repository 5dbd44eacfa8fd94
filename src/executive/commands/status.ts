import type { Application } from '../../runner/application.ts';
import { Design } from '../../runner/design.ts';
import { ProducerConflict, ProgramGraph } from '../../runner/graph/program-graph.ts';
import { Staleness } from '../../runner/staleness.ts';
import type { Command } from '../command.ts';
import { list, text } from '../output/blocks.ts';

export const status: Command = {
  name: 'STAT',
  summary: 'Draw the graph of programs, and say which are stale',
  forms: ['STAT'],
  details:
    'Each program stands under those that feed it, with the variables that it takes from them. UPD runs what is stale.',
  parameters: [],

  run: (_, context) =>
    context.commit((edit) => {
      const { catalog } = context.session;
      const design = new Design(edit.configuration);
      const [graph, staleness] = [new ProgramGraph(design, catalog), new Staleness(design, catalog)];
      const stateOf = (name: string): string =>
        design.hasRun(name) ? (staleness.ofProgram(name) ? 'stale' : 'fresh') : 'not run';
      const stages = graph.stagesFor(catalog.applications);
      const all = stages.flatMap(({ programs }) => programs);
      const isLinked = (a: Application, b: Application): boolean =>
        graph.feedersOf(a).includes(b) || graph.feedersOf(b).includes(a);

      // What has run, and what is joined to that; the rest would only crowd the picture.
      const drawn = new Set(
        all.filter(
          ({ name, object }) => design.hasRun(name) || !['built in', 'shipped'].includes(object.place),
        ),
      );
      for (const program of drawn) for (const other of all) if (isLinked(program, other)) drawn.add(other);
      const depths = new Map<Application, number>();
      const rows = stages.flatMap(({ programs, isCoupled }) => {
        const depth =
          Math.max(
            -1,
            ...programs.flatMap((program) =>
              graph.feedersOf(program).map((feeder) => depths.get(feeder) ?? -1),
            ),
          ) + 1;
        for (const program of programs) depths.set(program, depth);
        return programs
          .filter((program) => drawn.has(program))
          .map((program) => {
            const arrow = `${'    '.repeat(Math.max(depth - 1, 0))}${depth > 0 ? '`-> ' : ''}${isCoupled ? '<-> ' : ''}`;
            const taken = graph
              .inputsOf(program)
              .flatMap((name) => graph.candidatesFor(name).map((feeder) => `${name} from ${feeder.name}`));
            const cause = design.hasRun(program.name) ? staleness.ofProgram(program.name) : undefined;
            return [
              arrow + program.name,
              stateOf(program.name),
              [cause, taken.length > 0 && `takes ${taken.join(', ')}`].filter(Boolean).join('; '),
            ];
          });
      });

      const ran = Object.entries(design.configuration.contents.runs)
        .filter(([, { study }]) => !study)
        .map(([key, { origin }]) => catalog.application(key)?.name ?? origin.program ?? key);
      const lost = ran
        .filter((name) => !catalog.application(name))
        .map((name) => [name, 'stale', 'it is no longer in reach']);
      const rest = all.filter((program) => !drawn.has(program)).map(({ name }) => name);
      const contested = [...drawn].flatMap(({ output }) =>
        output.names.filter((name) => graph.candidatesFor(name).length > 1),
      );
      const conflicts = new Map(
        contested.reverse().map((name) => [
          graph
            .candidatesFor(name)
            .map((program) => program.name)
            .join(),
          name,
        ]),
      );
      return {
        blocks: [
          list([...rows, ...lost]),
          ...(rest.length > 0 ? [text(`Not run: ${rest.join(', ')}.`, 'muted')] : []),
        ],
        warnings: [...conflicts.values()].map(
          (name) => new ProducerConflict(name, graph.candidatesFor(name)).message,
        ),
        json: { programs: Object.fromEntries(ran.map((name) => [name, stateOf(name)])) },
      };
    }),
};
