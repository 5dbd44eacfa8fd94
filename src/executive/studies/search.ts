import { amountOf, type Constraint } from '../../database/rules/margins.ts';
import { UndefinedInRule } from '../../database/rules/operators.ts';
import type { Scope } from '../../database/rules/rule.ts';
import { unitWithDimension } from '../../database/units/systems.ts';
import { convert } from '../../database/units/unit.ts';
import type { Cell, Column, TableValue } from '../../database/values/value.ts';
import type { Evaluation } from '../../kernels/optimise/minimise.ts';
import type { Design } from '../../runner/design.ts';
import { Bench } from '../../runner/study/bench.ts';
import type { Trials } from '../../runner/study/trials.ts';
import { Cancelled } from '../../support/errors.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Context } from '../context.ts';
import type { Factor } from './factors.ts';
import { historyChart } from './pictures.ts';
import { coresFor, type Placement } from './placement.ts';

const SHOW_EVERY_MS = 150;

export interface Goal {
  readonly objective: string;
  /** 1 to minimise, -1 to maximise. */
  readonly sense: number;
  readonly factors: readonly Factor[];
  readonly rules: readonly string[];
  readonly mostEvaluations?: number;
  readonly placement: Placement;
}

/** Evaluates the optimiser's points, as many at once as there are cores, and keeps their history. */
export class Search {
  firstCause?: string;
  private readonly rows: Cell[][] = [];
  private readonly benches: readonly Bench[];
  private units = { si: '', shown: '' };
  private shownAt = 0;

  constructor(
    private readonly name: string,
    private readonly goal: Goal,
    private readonly constraints: readonly Constraint[],
    private readonly trials: Trials,
    private readonly context: Context,
  ) {
    this.benches = Array.from(
      { length: coresFor(goal.placement) },
      () => new Bench(context.session.home, name, context.executive.signal),
    );
  }

  get columns(): (Column & Partial<Factor>)[] {
    return [
      ...this.goal.factors,
      { name: 'objective', unit: this.units.shown },
      { name: 'violation', unit: '' },
    ];
  }

  get table(): TableValue {
    const columns = [
      ...this.columns.map(({ name, unit }) => ({ name, unit })),
      { name: 'status', unit: '' },
      { name: 'message', unit: '' },
    ];
    return { shape: 'table', columns, rows: this.rows };
  }

  readonly evaluate = async (points: readonly (readonly number[])[]): Promise<(Evaluation | undefined)[]> => {
    const outcomes: ({ result: Design } | { cause: string })[] = [];
    const queue = points.entries();
    const endings = await Promise.allSettled(
      this.benches.map(async (bench) => {
        for (const [index, point] of queue)
          outcomes[index] = await bench.attempt(`case${this.rows.length + index + 1}`, (setting) =>
            this.trials.run(point, setting),
          );
      }),
    );
    for (const ending of endings) if (ending.status === 'rejected') throw ending.reason;
    const evaluations = outcomes.map((outcome, index) => this.judge(points[index] ?? [], outcome));
    await this.show();
    return evaluations;
  };

  scopeOf(design: Design): Scope {
    const { dictionary } = this.context.session.catalog;
    return { dictionary, valueOf: (variable) => design.valueOf(variable) };
  }

  shown(value: number): string {
    const unit = this.context.session.units(this.units.shown);
    return `${formatNumber(convert(value, this.units.si, unit))} ${unit}`.trim();
  }

  async close(): Promise<void> {
    await Promise.all(this.benches.map((bench) => bench.close()));
    this.context.frontEnd.progress(undefined);
  }

  private judge(
    point: readonly number[],
    outcome: { result: Design } | { cause: string },
  ): Evaluation | undefined {
    const fail = (cause: string): undefined => {
      this.firstCause ??= cause;
      this.rows.push([...point, null, null, 'failed', cause]);
    };
    if ('cause' in outcome) return fail(outcome.cause);
    try {
      const scope = this.scopeOf(outcome.result);
      const { value, term } = amountOf(this.goal.objective, scope);
      const si = unitWithDimension(term.dimension);
      this.units = { si, shown: term.unit ?? si };
      const margins = (isEquality: boolean): number[] =>
        this.constraints.filter((each) => each.isEquality === isEquality).map((each) => each.marginIn(scope));
      const [inequalities, equalities] = [margins(false), margins(true)];
      this.rows.push([
        ...point,
        convert(value, si, this.units.shown),
        Math.max(0, ...inequalities, ...equalities.map(Math.abs)),
        'ok',
        null,
      ]);
      return { objective: this.goal.sense * value, inequalities, equalities };
    } catch (error) {
      // A rule that is wrong in itself would fail at every point.
      if (!(error instanceof UndefinedInRule)) throw error;
      return fail(error.message);
    }
  }

  private async show(): Promise<void> {
    const { frontEnd, executive } = this.context;
    if (Date.now() - this.shownAt > SHOW_EVERY_MS) {
      this.shownAt = Date.now();
      const failed = this.rows.filter((row) => row.at(-2) !== 'ok').length;
      frontEnd.progress(
        `${this.name}: ${this.rows.length} evaluations, ${failed} failed`,
        historyChart(this.name, this.table, this.units.shown),
      );
      // Built-in programs never give way by themselves, and the screen and Ctrl-C need a turn.
      await new Promise(setImmediate);
    }
    if (executive.signal.aborted) throw new Cancelled();
  }
}
