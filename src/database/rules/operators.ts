import { UserError } from '../../support/errors.ts';
import { own } from '../../support/records.ts';
import { sameName } from '../../support/words.ts';
import { coherentUnit } from '../units/systems.ts';
import { unitOf } from '../units/unit.ts';
import { aligned, describe, type Item, isAlike, numbersOf, PURE, type Term, zip } from './terms.ts';

/** Numbers this close are equal, so that a load at 24 in is on a shaft whose sections add up to 2 ft. */
const ROUND_OFF = 1e-12;

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** A rule that is sound has no value for these numbers. */
export class UndefinedInRule extends UserError {}

export function operate(operator: string, a: Term, b: Term): Term {
  const comparison = own(COMPARISONS, operator);
  if (comparison) {
    const pair = aligned(a, b);
    const isEquality = operator === '==' || operator === '!=';
    const compare = (x: Item, y: Item): boolean => comparison(orderOf(x, y, isEquality));
    return { ...zip(pair[0].items, pair[1].items, pair, compare), dimension: PURE };
  }
  switch (operator) {
    case '+':
      return a.written && !b.written ? sum(b, a, 1) : sum(a, b, 1);
    case '-':
      return sum(a, b, -1);
    case '*':
    case '/': {
      const sign = operator === '*' ? 1 : -1;
      const dimension = a.dimension.map((exponent, base) => exponent + sign * (b.dimension[base] ?? 0));
      const scaled = isAlike(b.dimension, PURE) ? a : sign > 0 && isAlike(a.dimension, PURE) ? b : undefined;
      return { ...arithmetic([a, b], (x, y) => (sign > 0 ? x * y : x / y)), dimension, unit: scaled?.unit };
    }
    case '%':
      return { ...arithmetic(aligned(a, b), (x, y) => x % y), dimension: a.dimension, unit: a.unit };
    case '^':
      return power(a, b);
    default:
      throw new UserError(`Rules have no operator ${operator}.`);
  }
}

export function power(base: Term, exponent: Term): Term {
  const [first = 1] = numbersOf(exponent);
  if (!isAlike(exponent.dimension, PURE)) throw new UserError(`An exponent cannot be ${describe(exponent)}.`);
  if (exponent.isList && !isAlike(base.dimension, PURE))
    throw new UserError('A quantity takes one exponent.');
  return {
    ...arithmetic([base, exponent], (x, y) => x ** y),
    dimension: base.dimension.map((old) => old * first),
  };
}

export function arithmetic(
  pair: readonly [Term, Term],
  combine: (x: number, y: number) => number,
): Pick<Term, 'items' | 'isList' | 'rows'> {
  return zip(numbersOf(pair[0]), numbersOf(pair[1]), pair, (x, y) => finite(combine(x, y)));
}

export function finite(value: number): number {
  if (!Number.isFinite(value))
    throw new UndefinedInRule('It divides by zero, overflows, or leaves the domain of a function.');
  return value;
}

/** A written temperature that is added to or taken from a variable is a rise; two readings differ by one. */
function sum(a: Term, b: Term, sign: 1 | -1): Term {
  const pair = aligned(a, b, true);
  const isReading = ({ unit }: Term): boolean =>
    unit !== undefined && coherentUnit(unit) === 'K' && !unitOf(unit).isDifference;
  const unit = sign < 0 && isReading(a) && isReading(b) ? differenceUnit(a.unit ?? 'K') : (a.unit ?? b.unit);
  if (sign < 0 && isReading(a) && b.written && unitOf(b.written.unit || (a.unit ?? '')).offset !== 0) {
    throw new UserError('Say whether the temperature taken away is a rise (delta_degC) or a reading (in K).');
  }
  return { ...arithmetic(pair, (x, y) => x + sign * y), dimension: pair[0].dimension, unit };
}

function differenceUnit(unit: string): string {
  return unitOf(unit).factor === 1 ? 'delta_K' : 'delta_degF';
}

function orderOf(x: Item, y: Item, isEquality: boolean): number {
  if (typeof x === 'number' && typeof y === 'number') {
    return Math.abs(x - y) <= ROUND_OFF * Math.max(Math.abs(x), Math.abs(y)) ? 0 : x - y;
  }
  if (typeof x !== typeof y || !isEquality) {
    throw new UserError(
      `It cannot ${isEquality ? 'compare' : 'order'} ${JSON.stringify(x)} and ${JSON.stringify(y)}.`,
    );
  }
  return sameName(String(x), String(y)) ? 0 : 1;
}
