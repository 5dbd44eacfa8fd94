/** Coefficients in rising powers of t. The empty list is zero. */
export type Polynomial = readonly number[];

export function evaluate(p: Polynomial, t: number): number {
  let value = 0;
  for (let k = p.length - 1; k >= 0; k--) value = value * t + p[k]!;
  return value;
}

/** p + factor·q */
export function add(p: Polynomial, q: Polynomial, factor = 1): Polynomial {
  const sum = p.slice();
  while (sum.length < q.length) sum.push(0);
  for (let k = 0; k < q.length; k++) sum[k]! += factor * q[k]!;
  return sum;
}

export function scale(p: Polynomial, factor: number): Polynomial {
  return add([], factor === 0 ? [] : p, factor);
}

export function multiply(p: Polynomial, q: Polynomial): Polynomial {
  const product: number[] = [];
  if (p.length === 0 || q.length === 0) return product;
  for (let k = 0; k < p.length + q.length - 1; k++) {
    const last = Math.min(k, p.length - 1);
    let sum = 0;
    for (let i = Math.max(0, k - q.length + 1); i <= last; i++) sum += p[i]! * q[k - i]!;
    product.push(sum);
  }
  return product;
}

/** The first `terms` coefficients of the Taylor series of p/q about 0. */
export function divideAsSeries(p: Polynomial, q: Polynomial, terms: number): Polynomial {
  const series: number[] = [];
  for (let k = 0; k < terms; k++) {
    let remainder = k < p.length ? p[k]! : 0;
    for (let i = 1; i <= k && i < q.length; i++) remainder -= q[i]! * series[k - i]!;
    series.push(remainder / q[0]!);
  }
  return series;
}

export function differentiate(p: Polynomial): Polynomial {
  const derivative: number[] = [];
  for (let k = 1; k < p.length; k++) derivative.push(k * p[k]!);
  return derivative;
}

/** start + factor·∫p dt, from 0 to t. */
export function integrate(p: Polynomial, factor: number, start: number): Polynomial {
  if (p.length === 0 && start === 0) return p;
  const integral = [start];
  for (let k = 0; k < p.length; k++) integral.push((factor * p[k]!) / (k + 1));
  return integral;
}

/** ∫ tⁿ·p dt, from 0 to 1. */
export function unitMoment(p: Polynomial, n: number): number {
  let sum = 0;
  for (let k = p.length - 1; k >= 0; k--) sum += p[k]! / (k + n + 1);
  return sum;
}

/** An upper bound of |p| on [0, 1]: that of its chord, and |tᵏ - t| < 1 for each higher term. */
export function unitBound(p: Polynomial): number {
  let bulge = 0;
  for (let k = 2; k < p.length; k++) bulge += Math.abs(p[k]!);
  return Math.max(Math.abs(evaluate(p, 0)), Math.abs(evaluate(p, 1))) + bulge;
}
