import type { Variable } from '../templates/template.ts';
import type { UnitChoice } from '../values/display.ts';
import type { Assigned, Source } from './exchange.ts';

/** A file format for one kind of thing, such as a drawing, which only some variables can hold. */
export interface Converter {
  readonly extensions: readonly string[];
  serves(variable: Variable): boolean;
  /** The variable's value, and those of others that the file settles too. */
  read?(source: Source, variable: Variable, variableNamed: (name: string) => Variable): Assigned[];
  write?(assigned: Assigned, choose: UnitChoice, lookUp: (name: string) => Assigned): string;
}
