import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { own } from '../../support/records.ts';
import { count } from '../../support/words.ts';
import { unitOf } from '../units/unit.ts';
import { arithmetic, finite, power } from './operators.ts';
import { aligned, describe, isAlike, numbersOf, PURE, single, type Term, truthsOf } from './terms.ts';

type Unary = (term: Term) => Term;

function mapped(term: Term, transform: (x: number) => number, dimension: readonly number[]): Term {
  return {
    items: numbersOf(term).map((x) => finite(transform(x))),
    isList: term.isList,
    rows: term.rows,
    dimension,
  };
}

/** A function of a pure number; with `unit`, of an angle too, or giving one. */
function pure(transform: (x: number) => number, angle?: 'takes' | 'gives'): Unary {
  return (term) => {
    const { dimension } = unitOf('rad');
    const fits = isAlike(term.dimension, PURE) || (angle === 'takes' && isAlike(term.dimension, dimension));
    if (!fits) throw new UserError(`A function that needs a pure number is given ${describe(term)}.`);
    return mapped(term, transform, angle === 'gives' ? dimension : PURE);
  };
}

function reduced(term: Term, value: number): Term {
  return { ...single(value, term.dimension), unit: term.unit };
}

const total = (term: Term): number => numbersOf(term).reduce((sum, x) => sum + x, 0);

const UNARY: Readonly<Record<string, Unary>> = {
  abs: (term) => ({ ...mapped(term, Math.abs, term.dimension), unit: term.unit }),
  sqrt: (term) => power(term, single(0.5)),
  exp: pure(Math.exp),
  log: pure(Math.log),
  log10: pure(Math.log10),
  floor: pure(Math.floor),
  ceil: pure(Math.ceil),
  round: pure(Math.round),
  sin: pure(Math.sin, 'takes'),
  cos: pure(Math.cos, 'takes'),
  tan: pure(Math.tan, 'takes'),
  asin: pure(Math.asin, 'gives'),
  acos: pure(Math.acos, 'gives'),
  atan: pure(Math.atan, 'gives'),
  sum: (term) => reduced(term, total(term)),
  mean: (term) => reduced(term, finite(total(term) / term.items.length)),
  count: (term) => single(term.items.filter((item) => item !== false).length),
  all: (term) => single(truthsOf(term).every(Boolean)),
  any: (term) => single(truthsOf(term).some(Boolean)),
  increasing: (term) =>
    single(numbersOf(term).every((x, index, all) => index === 0 || x > (all[index - 1] ?? x))),
};

const BINARY: Readonly<Record<string, (a: Term, b: Term) => Term>> = {
  pow: power,
  hypot: (a, b) => ({
    ...arithmetic(aligned(a, b), Math.hypot),
    dimension: aligned(a, b)[0].dimension,
    unit: a.unit,
  }),
  atan2: (a, b) => ({ ...arithmetic(aligned(a, b), Math.atan2), dimension: unitOf('rad').dimension }),
};

/** Of one list, or of several terms. An empty list has no extreme, so whatever is said of it holds. */
function extreme(pick: (x: number, y: number) => number, terms: readonly Term[]): Term {
  const model = terms.find((term) => !term.written) ?? terms[0] ?? single(0);
  const numbers = terms.flatMap((term) => numbersOf(aligned(model, term)[1]));
  if (numbers.length === 0) return { ...model, items: [], isList: true };
  return reduced(
    model,
    numbers.reduce((x, y) => pick(x, y)),
  );
}

export function applyFunction(written: string, terms: readonly Term[]): Term {
  const name = written.toLowerCase();
  const [a, b] = terms;
  const [unary, binary] = [own(UNARY, name), own(BINARY, name)];
  if ((name === 'min' || name === 'max') && a) return extreme(Math[name], terms);
  if (unary && a && terms.length === 1) return unary(a);
  if (binary && a && b && terms.length === 2) return binary(a, b);
  const names = [...Object.keys(UNARY), ...Object.keys(BINARY), 'min', 'max'];
  if (names.includes(name)) throw new UserError(`${name} does not take ${count(terms.length, 'argument')}.`);
  throw new UserError(`Rules have no function ${written}.${didYouMean(name, names)}`);
}
