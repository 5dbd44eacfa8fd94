import type { Variable } from '../../database/templates/template.ts';
import { Aitken } from '../../kernels/numerics/aitken.ts';
import { UserError } from '../../support/errors.ts';
import { formatNumber } from '../../support/numbers.ts';
import { listOf } from '../../support/words.ts';
import type { Application, RunSetting } from '../application.ts';
import type { Catalog } from '../catalog.ts';
import type { Design, FinishedRun } from '../design.ts';
import { currentInputs, neededInputs } from '../inputs.ts';
import { runOn } from '../run.ts';
import { Feedback } from './feedback.ts';

export interface Convergence {
  readonly programs: readonly string[];
  /** After each pass: the largest relative change of a value that is fed back. */
  readonly residuals: readonly number[];
  /** It stopped short of the tolerance, at the noise in the programs' results. */
  readonly isStalled: boolean;
}

export const COUPLING_TOLERANCE = 1e-10;
const MOST_PASSES = 100;
const PASSES_WITHOUT_PROGRESS = 10;
/** Results that are printed to five digits cannot agree better than this. */
const NOISE = 1e-4;

/** Gauss-Seidel with Aitken relaxation, from the design's values. */
export async function iterate(
  coupled: readonly Application[],
  design: Design,
  catalog: Catalog,
  setting: RunSetting,
  tolerance: number = COUPLING_TOLERANCE,
): Promise<Convergence> {
  const { order, fedBack } = arrange(coupled, design, catalog);
  const programs = order.map(({ name }) => name);
  const names = listOf(programs, 'and');
  const feedback = new Feedback(fedBack, design, catalog.dictionary);
  const aitken = new Aitken();
  const residuals: number[] = [];
  const pass = async (): Promise<void> => {
    const last = residuals.length > 0 ? `, residual ${formatNumber(residuals.at(-1) ?? 0, 2)}` : '';
    const progress = (message: string): void =>
      setting.progress?.(`Pass ${residuals.length + 1}${last}: ${message}`);
    for (const program of order) await runOn(design, program, catalog, { ...setting, progress });
  };

  let plain: ReturnType<Feedback['read']> | undefined;
  for (;;) {
    const before = feedback.read();
    try {
      await pass();
    } catch (error) {
      if (!(error instanceof UserError) || error.stopsStudy) throw error;
      if (!plain) throw new UserError(`In pass ${residuals.length + 1} of ${names}: ${error.message}`);
      // The relaxed step may have left a program's domain, so the plain one is tried in its place.
      feedback.write(plain);
      aitken.reset();
      plain = undefined;
      continue;
    }
    const after = feedback.read();
    const { changes, residual } = feedback.compare(before, after);
    residuals.push(residual);
    const isStuck =
      residuals.length - 1 - residuals.indexOf(Math.min(...residuals)) >= PASSES_WITHOUT_PROGRESS;
    if (residual <= tolerance || (isStuck && residual <= NOISE)) {
      settle(order, design, catalog, { residual, tolerance });
      return { programs, residuals, isStalled: residual > tolerance };
    }
    if (isStuck || residuals.length >= MOST_PASSES) {
      const history = residuals
        .slice(-4)
        .map((value) => formatNumber(value, 2))
        .join(', ');
      throw new UserError(
        `${names} do not converge: after ${residuals.length} passes the last residuals are ${history}. Nothing was stored.`,
      );
    }
    plain = changes && after;
    if (changes) feedback.write(feedback.blend(before, after, aitken.factor(changes)));
    else aitken.reset();
  }
}

/** An order in which each program finds its inputs, and the variables that are read before they are computed. */
function arrange(
  coupled: readonly Application[],
  design: Design,
  { dictionary }: Catalog,
): { order: Application[]; fedBack: Variable[] } {
  const waiting = [...coupled].sort((a, b) => a.name.localeCompare(b.name));
  const [order, fedBack]: [Application[], Variable[]] = [[], []];
  while (waiting.length > 0) {
    const pending = new Set(waiting.flatMap((program) => design.keptOutputs(program)));
    const early = (program: Application): Variable[] =>
      neededInputs(program, design, dictionary).filter(({ name }) => pending.has(name.toLowerCase()));
    const unset = (program: Application): Variable[] =>
      early(program).filter(
        ({ name, optional }) =>
          !optional && !currentInputs(program, design, dictionary).has(name.toLowerCase()),
      );
    const [next] = waiting
      .filter((program) => unset(program).length === 0)
      .sort((a, b) => early(a).length - early(b).length);
    if (!next) {
      const wanted = listOf([...new Set(waiting.flatMap(unset).map(({ name }) => name))]);
      throw new UserError(
        `${listOf(
          waiting.map(({ name }) => name),
          'and',
        )} feed each other. SET a starting value for ${wanted}.`,
      );
    }
    fedBack.push(...early(next).filter(({ name }) => !fedBack.some((known) => known.name === name)));
    order.push(...waiting.splice(waiting.indexOf(next), 1));
  }
  return { order, fedBack };
}

/** Within the residual, each program has run on the final values; recording those keeps the results fresh. */
function settle(
  programs: readonly Application[],
  design: Design,
  { dictionary }: Catalog,
  reached: Pick<FinishedRun, 'residual' | 'tolerance'>,
): void {
  for (const program of programs) {
    const run = design.runs.get(program.name);
    if (run)
      design.runs.set(program.name, {
        ...run,
        ...reached,
        inputs: currentInputs(program, design, dictionary),
      });
  }
}
