/** Coefficients in rising powers of t. The empty list is zero. */
export type Polynomial = readonly number[];

/** Holding a fraction first makes the engine store the array, and its slices, as doubles. */
function freshZeros(length: number): number[] {
  const values: number[] = [];
  while (values.length < length) values.push(0.5);
  return values.fill(0);
}

const ZEROS = freshZeros(256);

/**
 * Coefficients, or a vector, to fill in. It is as flat as a Float64Array and far cheaper to make, and always of
 * one layout, where the results of `map` and `fill` vary and so throw away the compiled code that reads them.
 */
export function zeros(length: number): number[] {
  return length <= ZEROS.length ? ZEROS.slice(0, length) : freshZeros(length);
}

export function evaluate(p: Polynomial, t: number): number {
  let value = 0;
  for (let k = p.length - 1; k >= 0; k--) value = value * t + p[k]!;
  return value;
}

/** p + factor·q */
export function add(p: Polynomial, q: Polynomial, factor = 1): Polynomial {
  const sum = zeros(Math.max(p.length, q.length));
  for (let k = 0; k < p.length; k++) sum[k] = p[k]!;
  for (let k = 0; k < q.length; k++) sum[k]! += factor * q[k]!;
  return sum;
}

export function scale(p: Polynomial, factor: number): Polynomial {
  const scaled = zeros(factor === 0 ? 0 : p.length);
  for (let k = 0; k < scaled.length; k++) scaled[k] = factor * p[k]!;
  return scaled;
}

export function multiply(p: Polynomial, q: Polynomial): Polynomial {
  const product = zeros(p.length === 0 || q.length === 0 ? 0 : p.length + q.length - 1);
  for (let i = 0; i < p.length; i++) {
    for (let k = 0; k < q.length; k++) product[i + k]! += p[i]! * q[k]!;
  }
  return product;
}

/** Without the highest terms that are lost in round-off on [0, 1]. */
export function trim(p: Polynomial): Polynomial {
  let size = 0;
  for (let k = 0; k < p.length; k++) size += Math.abs(p[k]!);
  let length = p.length;
  while (length > 0 && Math.abs(p[length - 1]!) <= (Number.EPSILON / 16) * size) length--;
  return length === p.length ? p : p.slice(0, length);
}

/** The first `terms` coefficients of the Taylor series of p/q about 0. */
export function divideAsSeries(p: Polynomial, q: Polynomial, terms: number): Polynomial {
  const series = zeros(terms);
  for (let k = 0; k < terms; k++) {
    let remainder = k < p.length ? p[k]! : 0;
    for (let i = 1; i <= k && i < q.length; i++) remainder -= q[i]! * series[k - i]!;
    series[k] = remainder / q[0]!;
  }
  return series;
}

export function differentiate(p: Polynomial): Polynomial {
  const derivative = zeros(Math.max(0, p.length - 1));
  for (let k = 1; k < p.length; k++) derivative[k - 1] = k * p[k]!;
  return derivative;
}

/** start + factor·∫p dt, from 0 to t. */
export function integrate(p: Polynomial, factor: number, start: number): Polynomial {
  if (p.length === 0 && start === 0) return p;
  const integral = zeros(p.length + 1);
  integral[0] = start;
  for (let k = 0; k < p.length; k++) integral[k + 1] = (factor * p[k]!) / (k + 1);
  return integral;
}

/** ∫ tⁿ·p dt, from 0 to 1. */
export function unitMoment(p: Polynomial, n: number): number {
  let sum = 0;
  for (let k = p.length - 1; k >= 0; k--) sum += p[k]! / (k + n + 1);
  return sum;
}

/** The first `count` of those integrals, from n = 0. */
export function unitMoments(p: Polynomial, count: number): number[] {
  const moments = zeros(count);
  if (p.length > 0) for (let n = 0; n < count; n++) moments[n] = unitMoment(p, n);
  return moments;
}

/** An upper bound of |p| on [0, 1]: that of its chord, and |tᵏ - t| < 1 for each higher term. */
export function unitBound(p: Polynomial): number {
  let bulge = 0;
  for (let k = 2; k < p.length; k++) bulge += Math.abs(p[k]!);
  return Math.max(Math.abs(evaluate(p, 0)), Math.abs(evaluate(p, 1))) + bulge;
}
