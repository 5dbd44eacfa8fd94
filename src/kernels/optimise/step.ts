import type { Merit } from './merit.ts';
import type { ActivePlane, Plane } from './model.ts';
import { type Row, solveQuadratic } from './quadratic.ts';
import { axis, clip, dot, maxNorm, times, type Vector } from './vectors.ts';

/** The model of each function, and the box that a step must stay in. */
export interface Subproblem {
  readonly planes: readonly (readonly Plane[])[];
  readonly H: readonly Vector[];
  readonly least: Vector;
  readonly most: Vector;
}

export interface Step {
  readonly d: Vector;
  /** What the planes predict for each function. */
  readonly f: Vector;
  /** The weight of each function in the Lagrangian. */
  readonly weights: Vector;
  /** The planes that hold the step back, each with its share of that weight. */
  readonly active: readonly ActivePlane[];
  /** The rise that curvature adds to the planes. */
  readonly bend: number;
}

/** The step that most lowers the model of the merit, at a given penalty. */
export function solveStep({ planes, H, least, most }: Subproblem, merit: Merit, penalty: number): Step {
  // The unknowns are d / radius, then the change in each term of the merit, all of order 1
  const n = least.length;
  const radius = Math.max(maxNorm(least), maxNorm(most)) || 1;
  const terms = planes.flatMap((own, j) => {
    const slope = Math.max(...own.map(({ g }) => maxNorm(g)));
    const value = own[0]!.value + merit.margin[j]!;
    const outOfReach = j > 0 && !merit.cases.isEquality(j) && value < -n * radius * slope;
    const price = slope * (j === 0 ? 1 / merit.scale[0]! : penalty / merit.scale[j]!);
    return slope === 0 || outOfReach
      ? []
      : [{ j, slope, price, now: j === 0 ? value : merit.cases.violation(j, value) }];
  });
  const size = n + terms.length;

  // Each term lies above its planes, and a violation above zero
  const rows: (Row & { readonly source?: ActivePlane })[] = [];
  terms.forEach(({ j, slope, now }, k) => {
    const own = axis(terms.length, k, -1);
    for (const plane of planes[j]!) {
      const { value, g } = plane;
      for (const sign of merit.cases.isEquality(j) ? [1, -1] : [1]) {
        const b = (now - sign * (value + merit.margin[j]!)) / (slope * radius);
        rows.push({
          a: [...times(g, sign / slope), ...own],
          b,
          source: { ...plane, j, weight: (sign / slope) * merit.scale[0]! },
        });
      }
    }
    if (j > 0) rows.push({ a: axis(size, n + k, -1), b: now / (slope * radius) });
  });
  for (let i = 0; i < n; i++)
    rows.push({ a: axis(size, i), b: most[i]! / radius }, { a: axis(size, i, -1), b: -least[i]! / radius });

  // The solver needs a little curvature in every unknown
  const floor = 1e-9 * (terms[0]?.price ?? 1);
  const curvature = [
    ...H.map((row, i) => [
      ...row.map((value, k) => (value * radius) / merit.scale[0]! + (k === i ? floor : 0)),
      ...terms.map(() => 0),
    ]),
    ...terms.map(({ price }, k) => axis(size, n + k, 1e-5 * price)),
  ];
  const prices = [...least.map(() => 0), ...terms.map(({ price }) => price)];
  const { x, multipliers } = solveQuadratic(curvature, prices, rows);

  const d = least.map((low, i) => clip(x[i]! * radius || 0, low, most[i]!));
  const active = rows.flatMap(({ source }, k) =>
    source && multipliers[k]! > 0 ? [{ ...source, weight: source.weight * multipliers[k]! }] : [],
  );
  const weights = axis(planes.length, 0);
  for (const { j, weight } of active) if (j > 0) weights[j]! += weight;
  const f = planes.map((own) => Math.max(...own.map(({ value, g }) => value + dot(g, d))));
  return { d, f, weights, active, bend: H.reduce((sum, row, i) => sum + (d[i]! * dot(row, d)) / 2, 0) };
}
