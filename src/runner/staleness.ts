import type { Configuration, Run } from '../database/configuration.ts';
import type { Variable } from '../database/templates/template.ts';
import { fitsVariable } from '../database/values/check.ts';
import { toSi } from '../database/values/to-data.ts';
import type { Value } from '../database/values/value.ts';
import { sameJson } from '../support/records.ts';
import type { Catalog } from './catalog.ts';
import { currentInputs, inputVariables, type Values } from './inputs.ts';

/** Tells which results of a configuration no longer follow from its inputs. */
export class Staleness {
  private readonly causes = new Map<string, string | undefined>();

  constructor(
    private readonly configuration: Configuration,
    private readonly catalog: Catalog,
  ) {}

  /** Why a value is stale; undefined if it is fresh, or was not computed. */
  ofVariable(name: string): string | undefined {
    const program = this.configuration.entry(name)?.origin?.program;
    return program === undefined ? undefined : this.ofProgram(program);
  }

  /** Whether a variable that a program computes holds a value that was set or imported instead. */
  isManual(name: string): boolean {
    const entry = this.configuration.entry(name);
    const isResult = this.catalog
      .producersOf(name)
      .some((producer) => this.configuration.run(producer.name) || !this.catalog.isInput(name));
    return entry !== undefined && entry.origin?.program === undefined && isResult;
  }

  ofProgram(name: string): string | undefined {
    if (!this.causes.has(name)) {
      // Marked before it is examined, so that programs that feed each other do not recurse for ever.
      this.causes.set(name, undefined);
      this.causes.set(name, this.examine(name));
    }
    return this.causes.get(name);
  }

  private examine(program: string): string | undefined {
    const run = this.configuration.run(program);
    const application = this.catalog.application(program);
    if (!run || !application) return `${program} is no longer in reach`;
    const then = inputsOf(run, this.configuration);
    const now = currentInputs(application, this.configuration, this.catalog);
    for (const variable of inputVariables(application)) {
      const key = variable.name.toLowerCase();
      if (!sameValue(then.get(key), now.get(key), variable))
        return `${variable.name} has changed since ${program} ran`;
      const upstream = this.ofVariable(key);
      if (upstream) return upstream;
    }
    return undefined;
  }
}

export function inputsOf(run: Run, configuration: Configuration): Values {
  const stored = Object.entries(run.inputs);
  return new Map(
    stored.flatMap(([name, item]) => (item ? [[name, configuration.load(item, name)] as const] : [])),
  );
}

/** Equal as quantities: 1 in is 25.4 mm. */
export function sameValue(a: Value | undefined, b: Value | undefined, variable: Variable): boolean {
  if (sameJson(a, b)) return true;
  const fits = (value: Value | undefined): boolean => value !== undefined && fitsVariable(value, variable);
  return fits(a) && fits(b) && sameJson(toSi(a, variable), toSi(b, variable));
}
