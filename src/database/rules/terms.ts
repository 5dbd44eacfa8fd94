import { UserError } from '../../support/errors.ts';
import { BASE_UNITS } from '../units/atoms.ts';
import { coherentUnit, describeDimension, unitFitting, unitWithDimension } from '../units/systems.ts';
import { convert, unitOf } from '../units/unit.ts';

export type Item = number | string | boolean;

/** What a part of a rule comes to: one item or a list of them, with numbers in SI. */
export interface Term {
  readonly items: readonly Item[];
  readonly isList: boolean;
  /** The row of each item, for a column that has empty cells. */
  readonly rows?: readonly number[];
  readonly dimension: readonly number[];
  /** The unit that a bare number beside this term has: that of the variable it came from. */
  readonly unit?: string;
  /** A number as it was written, whose meaning can depend on what it is set against. */
  readonly written?: { readonly value: number; readonly unit: string };
}

export const PURE: readonly number[] = BASE_UNITS.map(() => 0);

export function single(item: Item, dimension: readonly number[] = PURE): Term {
  return { items: [item], isList: false, dimension };
}

export function written(value: number, unit: string): Term {
  // Alone, lb is a force; beside a mass it is read again.
  const plain = unit.replace(/\blbs?\b/g, 'lbf');
  return {
    ...single(convert(value, plain, coherentUnit(plain)), unitOf(plain).dimension),
    written: { value, unit },
  };
}

export function numbersOf({ items }: Term): number[] {
  const other = items.find((item) => typeof item !== 'number');
  if (other !== undefined) throw new UserError(`${JSON.stringify(other)} is not a number.`);
  return items as number[];
}

export function truthsOf({ items }: Term): boolean[] {
  const other = items.find((item) => typeof item !== 'boolean');
  if (other !== undefined) throw new UserError(`${JSON.stringify(other)} is not true or false.`);
  return items as boolean[];
}

export function isAlike(a: readonly number[], b: readonly number[]): boolean {
  return a.every((power, index) => Math.abs(power - (b[index] ?? 0)) < 1e-9);
}

export function describe({ dimension }: Term): string {
  return describeDimension(unitWithDimension(dimension));
}

/**
 * Two terms that are to be added or compared, in one dimension. A bare number takes the other's unit, and
 * with `asDifference` a temperature is taken as a rise.
 */
export function aligned(a: Term, b: Term, asDifference = false): [Term, Term] {
  const [left, right] = [reread(a, b, false), reread(b, a, asDifference)];
  if (!isAlike(left.dimension, right.dimension)) {
    throw new UserError(`It sets ${describe(left)} against ${describe(right)}.`);
  }
  return [left, right];
}

function reread(term: Term, other: Term, asDifference: boolean): Term {
  if (!term.written || other.written?.unit === '') return term;
  const { value, unit } = term.written;
  const wanted = other.unit ?? unitWithDimension(other.dimension);
  if (unit === '' && other.unit === undefined) return value === 0 ? single(0, other.dimension) : term;
  const fitting = unitFitting(
    unit || wanted,
    asDifference && coherentUnit(wanted) === 'K' ? 'delta_K' : wanted,
  );
  return fitting === undefined ? term : { ...written(value, fitting), written: undefined };
}

/** Combines two terms item by item; a single item goes with every item of a list. */
export function zip<T>(
  a: readonly T[],
  b: readonly T[],
  terms: readonly [Term, Term],
  combine: (x: T, y: T) => Item,
): Pick<Term, 'items' | 'isList' | 'rows'> {
  const [left, right] = terms;
  if (!left.isList || !right.isList) {
    const items = left.isList ? a.map((x) => combine(x, b[0] as T)) : b.map((y) => combine(a[0] as T, y));
    return { items, isList: left.isList || right.isList, rows: left.rows ?? right.rows };
  }
  if (!left.rows && !right.rows && a.length !== b.length)
    throw new UserError(`It pairs a list of ${a.length} with a list of ${b.length}.`);
  const partners = new Map(b.map((y, index) => [right.rows?.[index] ?? index, y]));
  const pairs = a
    .map((x, index) => ({ x, row: left.rows?.[index] ?? index }))
    .filter(({ row }) => partners.has(row));
  const rows = left.rows || right.rows ? pairs.map(({ row }) => row) : undefined;
  return { items: pairs.map(({ x, row }) => combine(x, partners.get(row) as T)), isList: true, rows };
}
