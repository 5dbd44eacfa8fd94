import { at, UserError } from '../../support/errors.ts';
import { excerpt } from '../../support/words.ts';
import { arithmetic } from './operators.ts';
import { evaluate, type Scope } from './rule.ts';
import { type Expression, GROUP, parseRule } from './syntax.ts';
import { aligned, numbersOf, type Term } from './terms.ts';

/** A comparison as an optimiser needs it: by how much it is missed. */
export interface Constraint {
  readonly isEquality: boolean;
  /** In SI: positive where an inequality is broken, and zero where an equality holds. Of a list, the worst. */
  marginIn(scope: Scope): number;
}

/** The comparisons that a rule joins with `and`. */
export function constraintsOf(rule: string): Constraint[] {
  const place = `In the rule "${excerpt(rule, 100)}"`;
  const split = (node: Expression): Constraint[] => {
    if (node.type === 'CallExpression' && node.callee.name === GROUP && node.arguments.length === 1)
      return split(node.arguments[0] as Expression);
    if (node.type === 'BinaryExpression' && node.operator === '&&')
      return [node.left, node.right].flatMap((side) => split(side as Expression));
    if (node.type !== 'BinaryExpression' || !/^([<>]=?|==)$/.test(node.operator)) {
      throw new UserError(
        `${place}: A constraint compares numbers with <=, >= or ==, so that it tells how near a design is.`,
      );
    }
    const [sign, isEquality] = [node.operator.startsWith('>') ? -1 : 1, node.operator === '=='];
    const marginIn = (scope: Scope): number =>
      at(place, () => {
        const sides = aligned(
          evaluate(node.left as Expression, scope),
          evaluate(node.right as Expression, scope),
        );
        const margins = arithmetic(sides, (x, y) => sign * (x - y)).items as number[];
        const isWorse = (a: number, b: number): boolean => (isEquality ? Math.abs(a) > Math.abs(b) : a > b);
        return margins.reduce((worst, margin) => (isWorse(margin, worst) ? margin : worst), margins[0] ?? 0);
      });
    return [{ isEquality, marginIn }];
  };
  return split(parseRule(rule));
}

/** An expression that comes to one number. */
export function amountOf(expression: string, scope: Scope): { value: number; term: Term } {
  return at(`In "${excerpt(expression, 100)}"`, () => {
    const term = evaluate(parseRule(expression), scope);
    const [value] = numbersOf(term);
    if (value === undefined || term.isList) throw new UserError('It must come to one number.');
    return { value, term };
  });
}
