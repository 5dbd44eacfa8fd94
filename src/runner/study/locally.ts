import { setMaxListeners } from 'node:events';
import { type CaseResult, JournalWriter, journalLines } from '../../database/store/case-journal.ts';
import { Cancelled } from '../../support/errors.ts';
import { Turnstile } from '../../support/turnstile.ts';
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

/** A thread takes most of this to start and to warm up, so a study that is over by then is quicker without. */
const IN_PLACE_MS = 1000;
const SPARE_CASES = 1;

type Worker = Thread<readonly number[], Batch>;

/** Built-in programs run in threads. External ones are started from here, each case in directories of its own. */
export async function runLocally(
  run: StudyRun,
  catalog?: Catalog,
  { usesThreads } = { usesThreads: run.study.plan.isBuiltIn },
): Promise<void> {
  const { plan, folder } = run.study;
  const { jobs = 1 } = run;
  const runner = catalog ? new CaseRunner(plan, catalog) : await CaseRunner.open(plan);
  const cores = new Turnstile(jobs);
  const here = async (signal: AbortSignal): Promise<Worker> =>
    workerHere(runner, new Bench(plan.directories.home, plan.name, signal, cores));
  const dealer = new Dealer(run);
  try {
    if (usesThreads) await dealer.deal(1, here, performance.now() + IN_PLACE_MS);
    if (usesThreads) await dealer.deal(jobs, (signal) => startThread(['cases', folder], signal));
    // A spare case has its decks written, and starts while the one that has ended is being read.
    else await dealer.deal(plan.isBuiltIn ? jobs : jobs + SPARE_CASES, here);
  } finally {
    dealer.close();
  }
}

/** Hands out the cases in batches, and stores what comes back. */
class Dealer {
  private readonly writer: JournalWriter;
  private next = 0;

  constructor(private readonly run: StudyRun) {
    this.writer = new JournalWriter(run.study.folder);
  }

  /** The first worker to fail stops the others. */
  async deal(
    workers: number,
    start: (signal: AbortSignal) => Promise<Worker>,
    deadline = Infinity,
  ): Promise<void> {
    const failure = new AbortController();
    const signal = AbortSignal.any([this.run.signal, failure.signal]);
    setMaxListeners(0, signal);
    const work = async (): Promise<void> => {
      let worker: Worker | undefined;
      try {
        worker = await start(signal);
        await this.feed(worker, workers, signal, deadline);
      } catch (error) {
        failure.abort();
        throw error;
      } finally {
        await worker?.close();
      }
    };
    const endings = await Promise.allSettled(
      Array.from({ length: Math.min(workers, this.run.indices.length - this.next) }, work),
    );
    const errors = endings.flatMap((ending) =>
      ending.status === 'rejected' ? [ending.reason as Error] : [],
    );
    if (errors.length > 0) throw errors.find((error) => !(error instanceof Cancelled)) ?? errors[0];
  }

  close(): void {
    this.writer.close();
  }

  private async feed(worker: Worker, workers: number, signal: AbortSignal, deadline: number): Promise<void> {
    const { study, indices, tally } = this.run;
    for (let size = 1; this.next < indices.length && performance.now() < deadline; ) {
      if (signal.aborted) throw new Cancelled();
      const share = Math.ceil((indices.length - this.next) / (2 * workers - 1));
      const batch = indices.slice(this.next, this.next + Math.min(size, share));
      this.next += batch.length;
      const started = performance.now();
      const { lines, failed } = await worker.ask(batch);
      this.writer.append(lines);
      [tally.done, tally.failed] = [tally.done + batch.length, tally.failed + failed];
      if (!study.plan.isBuiltIn) continue;
      const fitting = Math.floor((batch.length * BATCH_MS) / (performance.now() - started));
      size = Math.max(Math.min(fitting, 8 * size, LARGEST_BATCH), 1);
      // Cases that run in place would otherwise starve the screen and Ctrl-C.
      await new Promise(setImmediate);
    }
  }
}

/** What a thread that was started for `cases` does. */
export async function serveCases(folder: string): Promise<never> {
  const { plan } = Study.open(folder);
  const bench = new Bench(plan.directories.home, plan.name, new AbortController().signal);
  const runner = CaseRunner.open(plan);
  return serve(async (indices: readonly number[]) => batchOf(await (await runner).runAll(indices, bench)));
}

function workerHere(runner: CaseRunner, bench: Bench): Worker {
  return { ask: async (indices) => batchOf(await runner.runAll(indices, bench)), close: () => bench.close() };
}

function batchOf(results: readonly CaseResult[]): Batch {
  return { lines: journalLines(results), failed: results.filter(([, status]) => status !== 'ok').length };
}
