import { dot, norm, plus, resolve, times, type Vector } from './vectors.ts';

/** a . x <= b */
export interface Row {
  readonly a: Vector;
  readonly b: number;
}

/**
 * The least c . x + x . H x / 2 subject to the rows, and their multipliers, by the dual active-set method
 * of Goldfarb and Idnani. H is positive definite, and the rows can be met.
 */
export function solveQuadratic(
  H: readonly Vector[],
  c: Vector,
  rows: readonly Row[],
): { x: number[]; multipliers: number[] } {
  // With H = L L' and y = L' x, this is the nearest point to -inv(L) c in a polyhedron
  const L = cholesky(H);
  const normals = rows.map(({ a }) => forward(L, a));
  const lengths = normals.map(norm);
  let y = times(forward(L, c), -1);
  const multipliers = rows.map(() => 0);
  const active: number[] = [];
  const passedOver = new Set<number>();
  const Q: Vector[] = [];
  const R: Vector[] = [];
  const factorise = (): void => {
    for (const k of active.slice(Q.length)) {
      const { parts, rest } = resolve(normals[k]!, Q);
      R.push([...parts, norm(rest)]);
      Q.push(times(rest, 1 / norm(rest)));
    }
  };
  const excess = (k: number): number => dot(normals[k]!, y) - rows[k]!.b;

  for (let pass = 0; pass < 10 * rows.length; pass++) {
    // Take the most violated row
    let p = -1;
    let worst = 0;
    rows.forEach((_, k) => {
      const over = excess(k);
      const distance = over > 1e-11 ? over / lengths[k]! : 0;
      if (distance > worst && !active.includes(k) && !passedOver.has(k)) [p, worst] = [k, distance];
    });
    if (p < 0) break;

    // Move towards it, dropping each active row whose multiplier reaches zero on the way
    for (;;) {
      const { parts, rest } = resolve(normals[p]!, Q);
      const r = backward(R, parts);
      let t = norm(rest) > 1e-11 * lengths[p]! ? excess(p) / dot(rest, rest) : Infinity;
      let leaving = -1;
      active.forEach((k, place) => {
        if (r[place]! > 0 && multipliers[k]! / r[place]! < t)
          [t, leaving] = [multipliers[k]! / r[place]!, place];
      });
      if (!Number.isFinite(t)) {
        passedOver.add(p);
        break;
      }
      y = plus(y, rest, -t);
      multipliers[p]! += t;
      active.forEach((k, place) => {
        multipliers[k] = place === leaving ? 0 : Math.max(0, multipliers[k]! - t * r[place]!);
      });
      if (leaving < 0) active.push(p);
      else {
        active.splice(leaving, 1);
        Q.length = R.length = leaving;
      }
      factorise();
      if (leaving < 0) break;
    }

    // Settle onto the active rows, since the long moves of a nearly linear problem lose digits
    forward(R, active.map(excess)).forEach((part, place) => {
      y = plus(y, Q[place]!, -part);
    });
  }
  return { x: backward(L, y), multipliers };
}

function cholesky(H: readonly Vector[]): Vector[] {
  const L: Vector[] = [];
  H.forEach((row, i) => {
    const left = forward(L, row.slice(0, i));
    L.push([...left, Math.sqrt(Math.max(row[i]! - dot(left, left), 1e-14 * row[i]!))]);
  });
  return L;
}

/** Solves L x = b, where row i of the lower triangle L has i + 1 entries. */
function forward(L: readonly Vector[], b: Vector): number[] {
  const x: number[] = [];
  for (let i = 0; i < b.length; i++) x.push((b[i]! - dot(x, L[i]!)) / L[i]![i]!);
  return x;
}

/** Solves L' x = b. */
function backward(L: readonly Vector[], b: Vector): number[] {
  const x = [...b];
  for (let i = x.length - 1; i >= 0; i--) {
    x[i]! /= L[i]![i]!;
    for (let k = 0; k < i; k++) x[k]! -= L[i]![k]! * x[i]!;
  }
  return x;
}
