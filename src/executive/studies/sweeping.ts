import { readResults } from '../../database/store/case-journal.ts';
import { statOf } from '../../database/store/durable.ts';
import { casesFolder } from '../../runner/study/bench.ts';
import { runLocally } from '../../runner/study/locally.ts';
import { awaitDispatch, runOnSlurm } from '../../runner/study/on-slurm.ts';
import type { Study, Tally } from '../../runner/study/study.ts';
import { Cancelled } from '../../support/errors.ts';
import { formatNumber } from '../../support/numbers.ts';
import { count } from '../../support/words.ts';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { text } from '../output/blocks.ts';
import { coresFor, type Placement } from './placement.ts';

const PROGRESS_EVERY_MS = 200;

/** Runs the cases that a study lacks, showing how it goes. */
export async function fillStudy(
  study: Study,
  placement: Placement,
  retries: boolean,
  context: Context,
): Promise<Outcome> {
  const {
    session,
    frontEnd,
    executive: { signal },
  } = context;
  const { name } = study.plan;
  const short = name.slice('study.'.length);
  const started = performance.now();
  let ran = 0;
  await study.claim(async () => {
    let { indices, tally } = study.remaining({ retries });
    const before = tally.done;
    const show = (): void =>
      frontEnd.progress(progressOf(short, tally, tally.done - before, performance.now() - started));
    const timer = setInterval(show, PROGRESS_EVERY_MS);
    show();
    try {
      if (await awaitDispatch({ study, tally, signal })) ({ indices, tally } = study.remaining({ retries }));
      ran = indices.length;
      const run = { study, indices, tally, signal };
      if (ran > 0 && placement.slurm) await runOnSlurm({ ...run, jobs: placement.jobs }, placement.slurm);
      else if (ran > 0) await runLocally({ ...run, jobs: coresFor(placement) }, session.catalog);
    } catch (error) {
      if (error instanceof Cancelled)
        frontEnd.warn(`${tally.done} of ${tally.cases} cases are stored. RESUME ${short} runs the rest.`);
      throw error;
    } finally {
      clearInterval(timer);
      frontEnd.progress(undefined);
    }
  });

  const results = readResults(study.folder).filter((result) => result !== undefined);
  const remarked = results.filter((result) => result[2] !== null);
  const failures = remarked.filter(([, status]) => status !== 'ok');
  const warned = remarked.filter(([, status]) => status === 'ok');
  ran -= failures.filter(([, status]) => status === 'lost').length;
  const [[failed], [noted]] = [failures, warned];
  const folder = casesFolder(session.home, name);
  const kept = statOf(folder) ? ` The files of some are in ${folder}.` : '';
  const summary = `${name}: ${results.length - failures.length} of ${count(results.length, 'case')} ok; ran ${ran} in ${duration(performance.now() - started)}.`;
  return {
    blocks: [text(summary), text(`PLOT ${name} draws it, and TRADE ${short} picks a case.`, 'muted')],
    warnings: [
      ...(failed
        ? [
            `${count(failures.length, 'case')} failed; RESUME ${short} RETRY runs them again.${kept} Case ${failed[0] + 1}: ${failed[2]}`,
          ]
        : []),
      ...(noted ? [`${count(warned.length, 'case')} gave warnings. Case ${noted[0] + 1}: ${noted[2]}`] : []),
    ],
    json: { study: name, cases: results.length, failed: failures.length, ran },
  };
}

function progressOf(name: string, { cases, done, failed }: Tally, fresh: number, elapsed: number): string {
  const rate = (1000 * fresh) / elapsed;
  const pace =
    fresh > 0 ? `, ${formatNumber(rate, 2)}/s, ${duration((1000 * (cases - done)) / rate)} left` : '';
  return `${name}: ${done}/${cases}, ${failed} failed${pace}`;
}

function duration(milliseconds: number): string {
  const seconds = milliseconds / 1000;
  if (seconds < 100) return `${formatNumber(Math.max(seconds, 0.01), 2)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}
