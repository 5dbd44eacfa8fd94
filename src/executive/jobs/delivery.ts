import { basename } from 'node:path';
import { Configuration, type Origin } from '../../database/configuration.ts';
import { statOf } from '../../database/store/durable.ts';
import { Transaction } from '../../database/store/transaction.ts';
import { Staleness } from '../../runner/staleness.ts';
import { UserError } from '../../support/errors.ts';
import { mapValues, own, sameJson } from '../../support/records.ts';
import { listOf } from '../../support/words.ts';
import { commit } from '../commit.ts';
import type { Edit } from '../edit.ts';
import { Session } from '../session.ts';
import type { Job } from './job.ts';

/** Brings what a job has made so far into the configuration that it came from. Returns what the user should know. */
export async function deliver(job: Job): Promise<string[]> {
  const { target, directories, focus, command } = job.order;
  const inJob = `They are in ${job.configurationPath}.`;
  if (!statOf(target)) return [`${basename(target)} is gone, so the results were not delivered. ${inJob}`];
  const session = new Session(
    { directories, environmentFile: '', isJob: true },
    { ...focus, active: { ...focus.active, CFG: target } },
  );
  await session.refresh();
  const entry = {
    command: `the results of job ${job.id} (${command})`,
    answers: [],
    isRemark: true,
    paths: [],
    files: {},
  };
  const { warnings = [] } = await commit(
    session,
    (edit) => {
      const { delivered, withheld } = merge(job, edit);
      const staleness = new Staleness(edit.configuration, session.catalog);
      const stale = new Set(delivered.flatMap((name) => staleness.ofVariable(name) ?? []));
      return {
        warnings: [
          ...[...stale].map((cause) => `Its results are stale: ${cause}.`),
          ...(withheld.length > 0
            ? [`It left the newer ${listOf(withheld, 'and')} alone. Its own are in ${job.configurationPath}.`]
            : []),
        ],
      };
    },
    () => entry,
  );
  return [...warnings];
}

/** A procedure may go on to other configurations, of which the job has no copies. There it must not replace newer work. */
export function protectionSince(submitted: string): NonNullable<Session['onReplace']> {
  const ownTimes = new Set<string>();
  return (name, old, next) => {
    if (old && old.time > submitted && !ownTimes.has(old.time))
      throw new UserError(
        `${name} was changed after the job was submitted, so the job stops short of replacing it.`,
      );
    if (next) ownTimes.add(next.time);
  };
}

/** What the job made dates from when it was submitted, so it replaces only what is older than that. */
function merge(job: Job, edit: Edit): { delivered: string[]; withheld: string[] } {
  const { submitted, target } = job.order;
  const { variables, runs, declarations } = new Configuration(
    new Transaction(),
    job.configurationPath,
  ).contentsFor(target);
  const isOwn = (origin: Origin | undefined): boolean =>
    origin !== undefined && origin.asOf === undefined && origin.time > submitted;
  const isNewer = (origin: Origin | undefined): boolean => (origin?.asOf ?? origin?.time ?? '') > submitted;
  const dated = <T extends { readonly origin?: Origin }>(item: T): T =>
    isOwn(item.origin) ? { ...item, origin: { ...item.origin, asOf: submitted } } : item;
  const put = (
    section: 'variables' | 'runs' | 'declarations',
    key: string,
    item: Parameters<Edit['put']>[2],
  ): void => {
    if (!sameJson(own<unknown>(edit.configuration.contents[section], key), item))
      edit.put(section, key, item);
  };
  const isOvertaken = (program: string | undefined): boolean =>
    program !== undefined && isNewer(edit.configuration.run(program)?.origin);

  const [delivered, withheld]: [string[], string[]] = [[], []];
  for (const [name, entry] of Object.entries(variables).filter(([, { origin }]) => isOwn(origin))) {
    if (isNewer(edit.configuration.entry(name)?.origin) || isOvertaken(entry.origin?.program)) {
      withheld.push(name);
      continue;
    }
    if (own(declarations, name)) put('declarations', name, declarations[name]);
    put('variables', name, dated(edit.configuration.adopted(entry)));
    delivered.push(name);
  }
  for (const [program, run] of Object.entries(runs).filter(
    ([name, { origin }]) => isOwn(origin) && !isOvertaken(name),
  )) {
    // An optional output that this run did not give must not survive from an earlier one.
    for (const [name, { origin }] of Object.entries(edit.configuration.contents.variables)) {
      if (origin?.program === run.origin.program && !own(variables, name)) put('variables', name, undefined);
    }
    put(
      'runs',
      program,
      dated({
        ...run,
        inputs: mapValues(run.inputs, (input) => input && dated(edit.configuration.adopted(input))),
      }),
    );
  }
  return { delivered, withheld };
}
