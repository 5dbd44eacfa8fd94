import { setMaxListeners } from 'node:events';
import { type CaseResult, JournalWriter, journalLines } from '../../database/store/case-journal.ts';
import { Cancelled } from '../../support/errors.ts';
import type { Catalog } from '../catalog.ts';
import { serve, startThread, type Thread } from '../threads.ts';
import { Bench } from './bench.ts';
import { CaseRunner } from './case-runner.ts';
import { Study, type Tally } from './study.ts';

export interface StudyRun {
  readonly study: Study;
  readonly indices: readonly number[];
  /** Kept up to date as results arrive. */
  readonly tally: Tally;
  /** How many cases at once, or on Slurm how many tasks. */
  readonly jobs?: number;
  readonly signal: AbortSignal;
}

interface Batch {
  readonly lines: string;
  readonly failed: number;
}

/** A batch should take about this long: enough to hide the cost of a message, and little to lose in a kill. */
const BATCH_MS = 40;
const LARGEST_BATCH = 2000;

/** Built-in programs run in threads. External ones are started from here, each case in directories of its own. */
export async function runLocally(
  { study, indices, tally, jobs = 1, signal: cancellation }: StudyRun,
  catalog?: Catalog,
  { usesThreads } = { usesThreads: study.plan.isBuiltIn },
): Promise<void> {
  const { plan, folder } = study;
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);
  const stop = (): void => stopping.abort();
  cancellation.addEventListener('abort', stop);
  const runner = usesThreads
    ? undefined
    : catalog
      ? new CaseRunner(plan, catalog)
      : await CaseRunner.open(plan);
  const writer = new JournalWriter(folder);
  let next = 0;

  const work = async (): Promise<void> => {
    const worker = runner
      ? workerHere(runner, new Bench(plan.directories.home, plan.name, signal))
      : await startThread<readonly number[], Batch>(['cases', folder], signal);
    try {
      for (let size = 1; next < indices.length; ) {
        if (cancellation.aborted || signal.aborted) throw new Cancelled();
        const batch = indices.slice(
          next,
          next + Math.min(size, Math.ceil((indices.length - next) / (2 * jobs))),
        );
        next += batch.length;
        const started = performance.now();
        const { lines, failed } = await worker.ask(batch);
        writer.append(lines);
        [tally.done, tally.failed] = [tally.done + batch.length, tally.failed + failed];
        if (plan.isBuiltIn)
          size = Math.max(
            Math.min(
              Math.floor((batch.length * BATCH_MS) / (performance.now() - started)),
              8 * size,
              LARGEST_BATCH,
            ),
            1,
          );
        if (plan.isBuiltIn && runner) await new Promise(setImmediate);
      }
    } catch (error) {
      stop();
      throw error;
    } finally {
      await worker.close();
    }
  };
  const endings = await Promise.allSettled(Array.from({ length: Math.min(jobs, indices.length) }, work));
  cancellation.removeEventListener('abort', stop);
  writer.close();
  const errors = endings.flatMap((ending) => (ending.status === 'rejected' ? [ending.reason as Error] : []));
  if (errors.length > 0) throw errors.find((error) => !(error instanceof Cancelled)) ?? errors[0];
}

/** What a thread that was started for `cases` does. */
export async function serveCases(folder: string): Promise<never> {
  const { plan } = Study.open(folder);
  const bench = new Bench(plan.directories.home, plan.name, new AbortController().signal);
  const runner = CaseRunner.open(plan);
  return serve(async (indices: readonly number[]) => batchOf(await (await runner).runAll(indices, bench)));
}

function workerHere(runner: CaseRunner, bench: Bench): Thread<readonly number[], Batch> {
  return { ask: async (indices) => batchOf(await runner.runAll(indices, bench)), close: () => bench.close() };
}

function batchOf(results: readonly CaseResult[]): Batch {
  return { lines: journalLines(results), failed: results.filter(([, status]) => status !== 'ok').length };
}
