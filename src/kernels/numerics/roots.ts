import { differentiate, evaluate, type Polynomial, zeros } from './polynomial.ts';

/**
 * Every t in (0, 1) at which p changes sign, in rising order. Between two such roots of p' the
 * polynomial is monotonic, so none is missed however close they lie.
 */
export function unitRoots(p: Polynomial): number[] {
  const roots = zeros(0);
  if (keepsItsSign(p)) return roots;
  const derivative = differentiate(p);
  let low = 0;
  let atLow = p[0]!;
  const turns = unitRoots(derivative);
  for (let i = 0; i <= turns.length; i++) {
    const high = i < turns.length ? turns[i]! : 1;
    const atHigh = evaluate(p, high);
    if (atHigh === 0) continue;
    if (Math.sign(atLow) === -Math.sign(atHigh)) roots.push(bracketedRoot(p, derivative, low, high));
    low = high;
    atLow = atHigh;
  }
  return roots;
}

/** Sufficient on [0, 1], where p is a weighted mean of the partial sums of its coefficients. */
function keepsItsSign(p: Polynomial): boolean {
  let sum = 0;
  let positive = false;
  let negative = false;
  for (let k = 0; k < p.length; k++) {
    sum += p[k]!;
    positive ||= sum > 0;
    negative ||= sum < 0;
  }
  return !(positive && negative);
}

/** Newton's method, bisecting whenever a step leaves the bracket or fails to halve. */
function bracketedRoot(p: Polynomial, derivative: Polynomial, low: number, high: number): number {
  const rising = evaluate(p, high) > 0;
  let t = (low + high) / 2;
  for (let step = high - low; step > Number.EPSILON; ) {
    const value = evaluate(p, t);
    const newton = t - value / evaluate(derivative, t);
    if (value === 0 || newton === t) break;
    if (value > 0 === rising) high = t;
    else low = t;
    const trusted = newton > low && newton < high && Math.abs(newton - t) < step / 2;
    const next = trusted ? newton : (low + high) / 2;
    step = Math.abs(next - t);
    t = next;
  }
  return t;
}
