import { Library } from '../../database/library.ts';
import type { CaseResult } from '../../database/store/case-journal.ts';
import { partOf } from '../../database/values/parts.ts';
import { parseReference, type Reference } from '../../database/values/reference.ts';
import { plainCell } from '../../database/values/to-data.ts';
import { type Cell, type Column, datumOf } from '../../database/values/value.ts';
import { Catalog } from '../catalog.ts';
import { BUILT_IN_NAMES } from '../definitions.ts';
import type { Design } from '../design.ts';
import type { Bench } from './bench.ts';
import { DirectChain } from './direct-chain.ts';
import { caseAt, type Plan } from './plan.ts';
import { Trials } from './trials.ts';

/** Runs a plan's cases by number: here, in a thread, or in a Slurm task. */
export class CaseRunner {
  private readonly trials: Trials;
  private readonly factors: readonly (Reference & Column)[];
  private readonly kept: readonly (Reference & Column)[];
  private direct?: DirectChain;
  private hasLearnt: boolean;

  constructor(
    private readonly plan: Plan,
    catalog: Catalog,
  ) {
    const resolved = (column: Column): Reference & Column => ({
      ...parseReference(column.name, catalog.dictionary),
      ...column,
    });
    this.trials = new Trials(plan, plan.factors, catalog);
    [this.factors, this.kept] = [plan.factors.map(resolved), plan.kept.map(resolved)];
    this.hasLearnt = !plan.isBuiltIn;
  }

  static async open(plan: Plan): Promise<CaseRunner> {
    return new CaseRunner(
      plan,
      await Catalog.load(new Library(plan.directories, BUILT_IN_NAMES), plan.active),
    );
  }

  async runAll(indices: readonly number[], bench: Bench): Promise<CaseResult[]> {
    const results: CaseResult[] = [];
    for (const index of indices) {
      const cells = caseAt(this.plan, index);
      const kept = this.direct?.run(cells);
      results.push(kept ? [index, 'ok', null, ...cells, ...kept] : await this.runOne(index, cells, bench));
    }
    return results;
  }

  private async runOne(index: number, cells: readonly Cell[], bench: Bench): Promise<CaseResult> {
    const outcome = await bench.attempt(`case${index + 1}`, async (setting) => {
      const design = await this.trials.run(cells, setting);
      return { design, kept: this.kept.map((column) => cellOf(column, design)) };
    });
    if ('cause' in outcome) return [index, 'failed', outcome.cause, ...cells, ...this.kept.map(() => null)];
    const { design, kept } = outcome.result;
    if (!this.hasLearnt)
      [this.hasLearnt, this.direct] = [true, await DirectChain.like(design, this.factors, this.kept)];
    const warnings = [...design.runs.values()].flatMap((run) => run.warnings);
    return [index, 'ok', warnings.join(' ') || null, ...cells, ...kept];
  }
}

export function cellOf(column: Reference & Column, design: Design): Cell {
  const { value } = partOf(column, design.valueOf(column.variable));
  return value?.shape === 'scalar'
    ? plainCell(datumOf(value.cell, value.unit), column.unit, column.name)
    : null;
}
