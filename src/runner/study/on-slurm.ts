import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { type CaseResult, JournalWriter, journalLines } from '../../database/store/case-journal.ts';
import { readIfPresent, writeSynced } from '../../database/store/durable.ts';
import { Cancelled, UserError } from '../../support/errors.ts';
import { cancel, largestArray, type SlurmOptions, submit, waitFor } from '../slurm/slurm.ts';
import { EASIE_PATH, INTERNAL_FLAG } from '../threads.ts';
import { runLocally, type StudyRun } from './locally.ts';
import { caseAt } from './plan.ts';
import { Study } from './study.ts';

/** The array that is out, so that a later RESUME waits for it and does not run its cases twice. */
interface Dispatch {
  readonly id?: string;
  /** The cases of each task. */
  readonly tasks: readonly (readonly number[])[];
}

const DISPATCH_FILE = 'slurm.json';
/** A task costs about half a second to start, so there is one for every so many cases. */
const CASES_A_TASK = { builtIn: 5000, external: 20 };
const MOST_TASKS_UNASKED = 100;

/** Packs the cases into one job array. Each task writes its results into the study's folder, which all nodes must see. */
export async function runOnSlurm(run: StudyRun, options: SlurmOptions): Promise<void> {
  const { study, indices, jobs } = run;
  const { folder, plan } = study;
  const largest = await largestArray();
  if (largest === 0) throw new UserError('This Slurm cluster has job arrays turned off.');
  const usual = Math.min(
    Math.ceil(indices.length / CASES_A_TASK[plan.isBuiltIn ? 'builtIn' : 'external']),
    MOST_TASKS_UNASKED,
  );
  const count = Math.min(jobs ?? usual, largest, indices.length);
  // Dealt out in turn, so that a stretch of slow cases is shared.
  const tasks = Array.from({ length: count }, (): number[] => []);
  for (const [place, index] of indices.entries()) tasks[place % count]?.push(index);

  const tasksFile = join(folder, `tasks-${Date.now()}.json`);
  writeSynced(tasksFile, JSON.stringify(tasks));
  const command = [process.execPath, EASIE_PATH, INTERNAL_FLAG, 'task', folder, tasksFile];
  const id = await submit({
    name: plan.name,
    command,
    directory: folder,
    output: join(folder, 'task-%a.out'),
    tasks: count,
    options,
  });
  writeSynced(join(folder, DISPATCH_FILE), JSON.stringify({ id, tasks }));
  await awaitDispatch(run);
}

export function dispatchIn(folder: string): Dispatch {
  return JSON.parse(readIfPresent(join(folder, DISPATCH_FILE))?.toString() ?? '{"tasks":[]}');
}

/** Waits for the study's array, if one is out, and records the cases that its tasks did not get to. False if none is. */
export async function awaitDispatch({ study, tally, signal }: Omit<StudyRun, 'indices'>): Promise<boolean> {
  const { id, tasks } = dispatchIn(study.folder);
  if (id === undefined) return false;
  const recount = (): unknown => Object.assign(tally, study.remaining({ retries: false }).tally);
  const states = await waitFor(id, tasks.length, { signal, onPoll: recount }).catch(
    async (error: unknown) => {
      if (error instanceof Cancelled) await cancel(id);
      throw error;
    },
  );

  const missing = new Set(study.remaining({ retries: false }).indices);
  const lost = states.flatMap(({ task, state }) => {
    const said = readIfPresent(join(study.folder, `task-${task}.out`))
      ?.toString()
      .trim()
      .split('\n')
      .at(-1);
    const cause = `Its Slurm task ended as ${state} before the case had run.${said ? ` | ${said}` : ''}`;
    const cases = (tasks[task] ?? []).filter((index) => missing.has(index));
    return cases.map(
      (index): CaseResult => [
        index,
        'lost',
        cause,
        ...caseAt(study.plan, index),
        ...study.plan.kept.map(() => null),
      ],
    );
  });
  const writer = new JournalWriter(study.folder);
  writer.append(journalLines(lost));
  writer.close();
  rmSync(join(study.folder, DISPATCH_FILE));
  return true;
}

/** What one task of the array does. */
export async function runTask(folder: string, tasksFile: string, signal: AbortSignal): Promise<void> {
  const tasks: number[][] = JSON.parse(readIfPresent(tasksFile)?.toString() ?? '[]');
  const indices = tasks[Number(process.env.SLURM_ARRAY_TASK_ID)] ?? [];
  const tally = { cases: indices.length, done: 0, failed: 0 };
  await runLocally({ study: Study.open(folder), indices, tally, signal }, undefined, { usesThreads: false });
}
