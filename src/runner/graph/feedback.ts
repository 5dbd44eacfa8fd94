import type { Dictionary } from '../../database/templates/dictionary.ts';
import type { Field, Variable } from '../../database/templates/template.ts';
import { valueFromData } from '../../database/values/from-data.ts';
import { type Plain, siUnitOf, toSi } from '../../database/values/to-data.ts';
import { isRecord, sameJson } from '../../support/records.ts';
import type { Design } from '../design.ts';

/** The values that are fed back, in SI. */
type State = readonly Plain[];

/** A value that heads for zero is measured against this share of the largest that it has been. */
const FLOOR = 1e-6;

/** The variables that coupled programs feed back, seen as one vector of real numbers. */
export class Feedback {
  private readonly peaks = new Map<string, number>();
  /** Fixed at the first change, since Aitken's factor compares one pass with the next. */
  private readonly scales = new Map<string, number>();

  constructor(
    private readonly variables: readonly Variable[],
    private readonly design: Design,
    private readonly dictionary: Dictionary,
  ) {}

  read(): State {
    return this.variables.map(
      (variable) =>
        toSi(this.design.valueOf(variable) ?? this.dictionary.find(variable.name)?.default, variable).value,
    );
  }

  write(state: State): void {
    for (const [index, variable] of this.variables.entries()) {
      const data = state[index] ?? null;
      this.design.set(
        variable.name,
        data === null ? undefined : valueFromData(data, variable, siUnitOf),
        this.design.originOf(variable.name)?.program,
      );
    }
  }

  /** The largest relative change, and each real's change on a lasting scale; none if anything else has changed. */
  compare(before: State, after: State): { residual: number; changes?: number[] } {
    const skeleton = (state: State): State => this.mapReals(state, () => 0);
    if (!sameJson(skeleton(before), skeleton(after))) return { residual: 1 };
    const [olds, news] = [this.realsOf(before), this.realsOf(after)];
    const sizes = new Map<string, number>();
    for (const { key, value } of [...olds, ...news])
      sizes.set(key, Math.max(sizes.get(key) ?? 0, Math.abs(value)));
    for (const [key, size] of sizes) this.peaks.set(key, Math.max(this.peaks.get(key) ?? 0, size));
    let residual = 0;
    const changes = news.map(({ key, value }, index) => {
      const [change, peak] = [value - (olds[index]?.value ?? 0), this.peaks.get(key) || 1];
      residual = Math.max(residual, Math.abs(change) / Math.max(sizes.get(key) ?? 0, FLOOR * peak));
      if (!this.scales.has(key) && change !== 0) this.scales.set(key, peak);
      return change / (this.scales.get(key) ?? 1);
    });
    return { residual, changes };
  }

  /** `before + factor · (after - before)` */
  blend(before: State, after: State, factor: number): State {
    const olds = this.realsOf(before).values();
    return this.mapReals(
      after,
      (value) => value + (1 - factor) * ((olds.next().value?.value ?? value) - value),
    );
  }

  /** `key` names the variable or the column, whose numbers share a scale. */
  private realsOf(state: State): { key: string; value: number }[] {
    const reals: { key: string; value: number }[] = [];
    this.mapReals(state, (value, key) => reals.push({ key, value }));
    return reals;
  }

  private mapReals(state: State, transform: (value: number, key: string) => number): State {
    const walk = (data: unknown, field: Field | undefined, variable: Variable): unknown => {
      if (Array.isArray(data)) return data.map((item) => walk(item, field, variable));
      if (!isRecord(data))
        return typeof data === 'number' && field?.type === 'real'
          ? transform(data, `${variable.name} ${field.name}`)
          : data;
      const fieldOf = (key: string): Field | undefined =>
        variable.columns.find(({ name }) => name === key) ?? field;
      return Object.fromEntries(
        Object.entries(data).map(([key, item]) => [key, walk(item, fieldOf(key), variable)]),
      );
    };
    return this.variables.map((variable, index) => walk(state[index], variable, variable) as Plain);
  }
}
