import { type Case, Cases, OutOfEvaluations } from './cases.ts';
import { Descent, type Ending } from './descent.ts';
import { Merit } from './merit.ts';
import type { Optimum, Problem } from './problem.ts';
import { nudge, plus, scatter, type Vector } from './vectors.ts';

export type { Evaluation, Optimum, Problem } from './problem.ts';

type Verdict = Ending['kind'] | 'spent' | 'flat';

/** How far from the best point each descent starts, after 0, 1, 2... that gained nothing. */
const RESTARTS = [0.003, 0.03, 0.1, 0.3];

const REASONS: Record<Verdict, string> = {
  stationary: 'Converged to a local optimum: a second search from nearby found nothing better.',
  spent: 'Not converged: the evaluations ran out, and this is the best feasible point so far.',
  blocked: 'Not converged: cases fail just beyond the best feasible point found.',
  stuck: 'Not converged: the results are too rough or too coarse to show that this point is an optimum.',
  flat: 'Not converged: the objective was the same in every case, so check that it depends on the variables.',
};

/** A local minimum within bounds and constraints. docs/optimiser.md gives the method. */
export async function minimise(problem: Problem): Promise<Optimum> {
  const search = new Search(new Cases(problem));
  const verdict = await search.run().catch((error: unknown): Verdict => {
    if (error instanceof OutOfEvaluations) return 'spent';
    throw error;
  });
  const evaluations = search.cases.count;
  const best = search.best();
  if (!best) return { status: 'failed', evaluations, reason: 'No case could be evaluated.' };
  const found = { point: best.point, evaluation: best.evaluation, evaluations };
  if (search.isFeasible(best))
    return {
      status: verdict === 'stationary' ? 'converged' : 'unconverged',
      ...found,
      reason: REASONS[verdict],
    };
  const when = verdict === 'spent' ? ' before the evaluations ran out' : '';
  const reason = `No feasible point was found${when}.`;
  return { status: 'infeasible', ...found, reason };
}

/** Descends again and again from near the best case, until two descents agree on it. */
class Search {
  readonly cases: Cases;
  /** The first scales rank violations throughout; the latest say when an equality holds. */
  private first: Merit | undefined;
  private latest: Merit | undefined;

  constructor(cases: Cases) {
    this.cases = cases;
  }

  async run(): Promise<Verdict> {
    let previous: Ending | undefined;
    let descent: Descent | undefined;
    let start = await this.workingCase(this.cases.start);
    for (let round = 1, fruitless = 0; start; round++) {
      const before = this.best()!;
      const claim = previous?.kind === 'stationary' ? previous : undefined;
      const radius = previous ? 2 * RESTARTS[fruitless]! : 0.1;
      descent = await Descent.from(
        this.cases,
        start,
        before,
        radius,
        claim && fruitless === 0 ? descent : undefined,
      );
      this.first ??= descent.merit;
      this.latest = descent.merit;
      const ending: Ending = await descent.run(
        (value) => !!claim && Math.abs(value - before.f[0]!) < claim.tolerance / 10,
      );
      const best = this.best()!;

      if (previous && this.confirms(ending, previous, before, best))
        return this.isFlat() ? 'flat' : 'stationary';
      fruitless = !previous || this.gains(best, before, ending.tolerance) ? 0 : fruitless + 1;
      if (fruitless >= (ending.kind === 'blocked' ? 2 : RESTARTS.length))
        return ending.kind === 'blocked' ? 'blocked' : 'stuck';
      if (!previous || !this.reaches(previous, best) || ending.kind === 'stationary') previous = ending;
      start = await this.workingCase(plus(best.u, nudge(best.u, RESTARTS[fruitless]!, round)), best.u);
    }
    return 'blocked';
  }

  isFeasible({ f }: Case): boolean {
    return (this.latest ?? this.unscaled()).isFeasible(f);
  }

  /** The feasible case with the least objective, or else the least violating. */
  best(): Case | undefined {
    const all = this.cases.succeeded;
    if (all.length === 0) return undefined;
    const judge = this.latest ?? this.unscaled();
    const feasible = all.filter(({ f }) => judge.isFeasible(f));
    if (feasible.length > 0) return feasible.reduce((a, b) => (b.f[0]! <= a.f[0]! ? b : a));
    const merit = this.first ?? judge;
    return all.reduce((a, b) => (merit.violation(b.f) < merit.violation(a.f) ? b : a));
  }

  /** Whether this descent gained nothing, and it or the one before stopped of its own accord at the best. */
  private confirms(ending: Ending, previous: Ending, before: Case, best: Case): boolean {
    if (!this.isFeasible(best) || this.gains(best, before, ending.tolerance)) return false;
    const stationary = ending.kind === 'stationary' || previous.kind === 'stationary';
    return stationary && this.reaches(ending, best) && this.reaches(previous, best);
  }

  private reaches({ at, tolerance }: Ending, best: Case): boolean {
    return Math.abs(at.f[0]! - best.f[0]!) <= tolerance;
  }

  private gains(best: Case, before: Case, tolerance: number): boolean {
    if (this.isFeasible(before)) return best.f[0]! < before.f[0]! - tolerance;
    return this.isFeasible(best) || this.first!.violation(best.f) < 0.99 * this.first!.violation(before.f);
  }

  private isFlat(): boolean {
    return new Set(this.cases.succeeded.map(({ f }) => f[0])).size === 1;
  }

  /** For a search that ends before any slopes are known. */
  private unscaled(): Merit {
    const { f } = this.cases.succeeded[0]!;
    const scale = f.map((value) => Math.abs(value) || 1);
    return new Merit(
      this.cases,
      scale,
      f.map(() => 0),
    );
  }

  /** The case at u, or failing that one from batches that spread from `around` to the whole cube. */
  private async workingCase(u: Vector, around = u): Promise<Case | undefined> {
    const n = u.length;
    let found = await this.cases.at(u);
    for (let batch = 0; !found && batch < 24; batch++) {
      const size = [0.01, 0.1, 0.3][batch];
      const places = Array.from({ length: 2 * n + 2 }, (_, k) => {
        const index = this.cases.count + k;
        return size ? plus(around, nudge(around, size, index)) : scatter(n, index);
      });
      found = (await this.cases.all(places)).find((result) => result !== undefined);
    }
    return found;
  }
}
