import type { Variable } from '../database/templates/template.ts';
import { valueFaults } from '../database/values/check.ts';
import type { Value } from '../database/values/value.ts';
import { UserError } from '../support/errors.ts';
import type { Application } from './application.ts';
import type { Catalog } from './catalog.ts';
import { builtInTemplate } from './definitions.ts';

/** Values by the lower-case names of their variables. */
export type Values = ReadonlyMap<string, Value>;

/** Anything that holds values: a configuration, or a trial design laid over one. */
export interface ValueSource {
  valueOf(variable: Variable): Value | undefined;
}

const MOST_FAULTS_LISTED = 20;

/** What a program reads: its input template, and for a built-in also the one that its code was written to. */
export function inputVariables({ input, builtIn }: Application): Variable[] {
  return [...new Set([...input.variables, ...builtInTemplate(builtIn.input).variables])];
}

/** The inputs that have values, right or wrong. */
export function currentInputs(application: Application, source: ValueSource, catalog: Catalog): Values {
  const values = new Map<string, Value>();
  for (const variable of inputVariables(application)) {
    const key = variable.name.toLowerCase();
    const value = values.get(key) ?? source.valueOf(variable) ?? catalog.dictionary.find(key)?.default;
    if (value) values.set(key, value);
  }
  return values;
}

/** The inputs of a run. Refuses them, listing every fault, unless all are there and within their limits. */
export function gatherInputs(application: Application, source: ValueSource, catalog: Catalog): Values {
  const values = currentInputs(application, source, catalog);
  const found = inputVariables(application).flatMap((variable) => {
    const value = values.get(variable.name.toLowerCase());
    if (value) return valueFaults(value, variable, { complete: true });
    return variable.optional ? [] : [describeMissing(variable.name, catalog)];
  });
  const faults = [...new Set(found)];
  if (faults.length === 0) return values;
  const more = faults.length - MOST_FAULTS_LISTED;
  const lines = [...faults.slice(0, MOST_FAULTS_LISTED), ...(more > 0 ? [`and ${more} more.`] : [])];
  throw new UserError([`${application.name} cannot run:`, ...lines].join(faults.length > 1 ? '\n  ' : ' '));
}

export function describeMissing(name: string, catalog: Catalog): string {
  const [producer] = catalog.producersOf(name);
  return `${name} is not set.${producer ? ` EX APPL ${producer.name} computes it.` : ''}`;
}
