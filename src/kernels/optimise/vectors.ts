export type Vector = readonly number[];

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!;
  return sum;
}

/** a + factor b */
export function plus(a: Vector, b: Vector, factor = 1): number[] {
  return a.map((value, i) => value + factor * b[i]!);
}

export function minus(a: Vector, b: Vector): number[] {
  return plus(a, b, -1);
}

export function times(a: Vector, factor: number): number[] {
  return a.map((value) => value * factor);
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function maxNorm(a: Vector): number {
  return a.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function axis(n: number, i: number, length = 1): number[] {
  return Array.from({ length: n }, (_, k) => (k === i ? length : 0));
}

export function clip(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** Gram-Schmidt, done twice for accuracy: the parts of v along an orthonormal basis, and the rest. */
export function resolve(v: Vector, basis: readonly Vector[]): { parts: number[]; rest: number[] } {
  const parts = basis.map(() => 0);
  const rest = [...v];
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((q, k) => {
      const part = dot(q, rest);
      parts[k]! += part;
      for (let i = 0; i < rest.length; i++) rest[i]! -= part * q[i]!;
    });
  }
  return { parts, rest };
}

/** Point k of a sequence that fills the unit cube evenly in any dimension (Kronecker, by Roberts' ratio). */
export function scatter(n: number, k: number): number[] {
  let phi = 2;
  for (let pass = 0; pass < 40; pass++) phi = (1 + phi) ** (1 / (n + 1));
  return Array.from({ length: n }, (_, i) => (0.5 + k / phi ** (i + 1)) % 1);
}

/** A move from u in no special direction, of up to `size` on each axis, turned back at the unit cube. */
export function nudge(u: Vector, size: number, k: number): number[] {
  return scatter(u.length, 7 * k + 3).map((r, i) => {
    const move = size * (r < 0.5 ? r - 1 : r);
    return u[i]! + move < 0 || u[i]! + move > 1 ? -move : move;
  });
}
