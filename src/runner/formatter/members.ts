import type { Field, Template, Variable } from '../../database/templates/template.ts';
import { type Kind, kindOf } from './headings.ts';
import type { Scope } from './identifiers.ts';

export interface Program {
  readonly name: string;
  readonly input: Template;
  readonly output: Template;
}

/** A variable or a column, as generated code knows it. */
export interface Slot {
  readonly field: Field;
  readonly kind: Kind;
  readonly identifier: string;
  /** The logical that says whether it is set. Absent for one that is always set. */
  readonly flag?: string;
}

export interface Member extends Slot {
  readonly field: Variable;
  readonly columns: readonly Slot[];
  readonly isList: boolean;
  /** The integer that holds a list's length, in a language whose arrays do not know it. */
  readonly count?: string;
}

export interface MemberStyle {
  readonly flagPrefix: string;
  readonly countPrefix?: string;
  /** Where a table's columns are named. Without it they share the scope of the variables. */
  readonly rowScope?: () => Scope;
}

export function membersOf(template: Template, scope: Scope, style: MemberStyle): Member[] {
  const { variables } = template;
  const { flagPrefix, countPrefix, rowScope } = style;
  const shared = scope.claimAll(rowScope ? variables : variables.flatMap((one) => [one, ...one.columns]));
  const slotOf = (field: Field, names: Map<Field, string>, home: Scope, mayBeUnset: boolean): Slot => {
    const identifier = names.get(field) ?? field.name;
    const flag = mayBeUnset ? home.claim(flagPrefix + identifier) : undefined;
    return { field, kind: kindOf(field), identifier, flag };
  };
  return variables.map((variable) => {
    const slot = slotOf(variable, shared, scope, variable.optional || variable.when !== undefined);
    const isList = variable.shape !== 'scalar';
    const count = isList && countPrefix ? scope.claim(countPrefix + slot.identifier) : undefined;
    const home = rowScope?.() ?? scope;
    const names = rowScope ? home.claimAll(variable.columns) : shared;
    const columns = variable.columns.map((column) => slotOf(column, names, home, column.optional));
    return { ...slot, field: variable, columns, isList, count };
  });
}
