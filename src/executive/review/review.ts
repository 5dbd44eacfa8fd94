import { Configuration } from '../../database/configuration.ts';
import { isReadOnly } from '../../database/library.ts';
import { Transaction } from '../../database/store/transaction.ts';
import { type Field, isNumeric, type Template, type Variable } from '../../database/templates/template.ts';
import { fitsVariable, valueFaults } from '../../database/values/check.ts';
import { keptUnit } from '../../database/values/display.ts';
import { unitIn } from '../../database/values/parse.ts';
import { partOf } from '../../database/values/parts.ts';
import { type Reference, referenceText } from '../../database/values/reference.ts';
import { datumText } from '../../database/values/text.ts';
import { type Datum, datumOf, isQuantity, type Value } from '../../database/values/value.ts';
import type { Application } from '../../runner/application.ts';
import { Staleness } from '../../runner/staleness.ts';
import { UserError } from '../../support/errors.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Executive } from '../executive.ts';
import { nudged, stepFor } from './nudge.ts';

export interface FormItem {
  readonly variable: Variable;
  /** Undefined if it is not set, or is not what this template declares. */
  readonly value: Value | undefined;
  readonly isManual: boolean;
  readonly stale?: string;
  readonly faults: readonly string[];
}

export interface Form {
  readonly configuration: Configuration;
  readonly name: string;
  readonly isMaster: boolean;
  readonly items: readonly FormItem[];
}

/** A template's view of the active configuration. Every front end's REVIEWER reads and edits through this. */
export class Review {
  /** Each field's step is settled at its first nudge, so that going back retraces the same values. */
  private readonly steps = new Map<string, number>();

  constructor(
    readonly template: Template,
    readonly executive: Executive,
  ) {}

  /** The program that this template feeds, or else the one that it shows the results of. */
  get application(): Application | undefined {
    const { applications } = this.executive.session.catalog;
    const { name } = this.template;
    return (
      applications.find(({ input }) => input.name === name) ??
      applications.find(({ output }) => output.name === name)
    );
  }

  read(): Form {
    const { session } = this.executive;
    const object = session.activeObject('CFG');
    const configuration = new Configuration(new Transaction(), object.path);
    const staleness = new Staleness(configuration, session.catalog);
    const items = this.template.variables.map((variable): FormItem => {
      const value = configuration.valueOf(variable);
      const faults = value ? valueFaults(value, variable, { complete: true }) : [];
      const isForeign = value && faults.length > 0 && !fitsVariable(value, variable);
      return {
        variable,
        value: isForeign ? undefined : value,
        isManual: staleness.isManual(variable.name),
        stale: staleness.ofVariable(variable.name),
        faults,
      };
    });
    return { configuration, name: object.name, isMaster: isReadOnly(object), items };
  }

  matches({ variable }: FormItem, filter: string): boolean {
    return `${variable.name} ${variable.description}`.toLowerCase().includes(filter.trim().toLowerCase());
  }

  /** Moves a value one step up or down, or on to its next choice. */
  async nudge(reference: Reference, direction: 1 | -1): Promise<void> {
    const { catalog } = this.executive.session;
    const { name } = reference.variable;
    if (catalog.producersOf(name).length > 0 && !catalog.isInput(name))
      throw new UserError(`${name} is a result. Nudge an input instead.`);
    const { datum, field, unit, step } = this.nudgeAt(reference);
    const next = nudged(datum, field, unit, direction * step);
    const target = referenceText(reference);
    if (next === undefined) throw new UserError(`${target} has no number to nudge. Give it a value first.`);
    await this.executive.execute(`SET ${target} = ${datumText(next)}`);
  }

  /** Multiplies a value's step, and returns the new one with its unit. */
  scaleStep(reference: Reference, factor: number): string {
    const { key, field, unit, step } = this.nudgeAt(reference);
    const scaled = Math.max(Number((step * factor).toPrecision(3)), field.type === 'integer' ? 1 : 1e-300);
    this.steps.set(key, scaled);
    return `${formatNumber(scaled)} ${unit}`.trim();
  }

  private nudgeAt(reference: Reference): {
    key: string;
    datum: Datum;
    field: Field;
    unit: string;
    step: number;
  } {
    const { variable, column } = reference;
    const value = this.read().configuration.valueOf(variable);
    const cell = partOf(reference, value).value;
    const peers = partOf({ variable, column }, value).value;
    const datum = cell?.shape === 'scalar' ? datumOf(cell.cell, cell.unit) : null;
    const field = column ?? variable;
    const unit = this.executive.session.units(keptUnit(value, variable, column));
    const key = `${referenceText({ variable, column })} ${unit}`;
    const range = peers?.shape === 'array' ? peers.cells.map((peer) => datumOf(peer, peers.unit)) : [datum];
    const step = this.steps.get(key) ?? stepFor(field, range.filter(isQuantity), unit);
    this.steps.set(key, step);
    return { key, datum, field, unit, step };
  }

  /** Sets what was typed into a form that shows `unit`, which a bare number therefore has. */
  async set(target: string, typed: string, field: Field, unit: string): Promise<void> {
    const last = typed.split(',').at(-1)?.trim() ?? '';
    const isBare = isNumeric(field) && /^[-+−.\d]/.test(last) && unitIn(last) === '';
    await this.executive.execute(
      `SET ${target} = ${typed.trim() || 'empty'}${isBare && unit ? ` ${unit}` : ''}`,
    );
  }
}
