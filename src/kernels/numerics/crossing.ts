export interface Sample {
  readonly x: number;
  readonly value: number;
}

/**
 * Where f falls to zero between a sample above zero and one that is not, by Chandrupatla's blend of bisection and
 * inverse quadratic interpolation. f is zero or less at the result, and above zero within `tolerance` of it.
 */
export function crossingBetween(
  f: (x: number) => number,
  from: Sample,
  to: Sample,
  tolerance: number,
): number {
  // a is the latest sample, b is across the zero from it, and c has just left the bracket
  let [a, b] = [from, to];
  for (let t = 0.5; ; ) {
    const margin = Math.max(tolerance / 2, 2 * Number.EPSILON * Math.abs(a.x)) / Math.abs(b.x - a.x);
    if (!(margin < 0.5)) return a.value > 0 ? b.x : a.x;
    const x = a.x + Math.min(Math.max(t, margin), 1 - margin) * (b.x - a.x);
    const value = f(x);
    const hasCrossed = value > 0 !== a.value > 0;
    const c = hasCrossed ? b : a;
    if (hasCrossed) b = a;
    a = { x, value };

    const xi = (a.x - b.x) / (c.x - b.x);
    const phi = (a.value - b.value) / (c.value - b.value);
    const isSmooth = phi ** 2 < xi && (1 - phi) ** 2 < 1 - xi;
    const weightOfB = (a.value / (b.value - a.value)) * (c.value / (b.value - c.value));
    const weightOfC = (a.value / (c.value - a.value)) * (b.value / (c.value - b.value));
    t = isSmooth ? weightOfB + (weightOfC * (c.x - a.x)) / (b.x - a.x) : 0.5;
  }
}

/**
 * The first place at which f falls to zero, along a grid that starts above zero. A dip between the grid's points is
 * found too, however narrow, if f is convex around it. `precision` is relative to x.
 */
export function firstCrossing(
  f: (x: number) => number,
  grid: readonly number[],
  precision: number,
): number | undefined {
  const samples: Sample[] = [];
  const sampleAt = (i: number): Sample => (samples[i] ??= { x: grid[i]!, value: f(grid[i]!) });
  for (let i = 0; i < grid.length; i++) {
    const before = sampleAt(Math.max(i - 1, 0));
    const here = sampleAt(i);
    const after = sampleAt(Math.min(i + 1, grid.length - 1));
    const tolerance = precision * Math.abs(before.x);
    if (after.value <= 0) return crossingBetween(f, here, after, tolerance);
    if (here.value > before.value || here.value > after.value) continue;
    const dip = dipBelowZero(f, before, here, after, tolerance);
    if (dip) return crossingBetween(f, before, dip, tolerance);
  }
  return undefined;
}

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

/** Closes in on the least value between a and c, of which b is the best so far, while that could be zero or less. */
function dipBelowZero(
  f: (x: number) => number,
  a: Sample,
  b: Sample,
  c: Sample,
  tolerance: number,
): Sample | undefined {
  while (Math.abs(c.x - a.x) > tolerance) {
    if (Math.abs(a.x - b.x) > Math.abs(c.x - b.x)) [a, c] = [c, a];
    if (convexFloor(a, b, c) > 0) return undefined;
    const x = b.x + GOLDEN_SECTION * (c.x - b.x);
    const trial = { x, value: f(x) };
    if (trial.value <= 0) return trial;
    if (a === b && convexFloor(b, trial, c) > 0) return undefined;
    if (trial.value < b.value) [a, b] = [b, trial];
    else c = trial;
  }
  return undefined;
}

/** The least that a convex function can be between a and c: it stays above each chord, produced beyond its ends. */
function convexFloor(a: Sample, b: Sample, c: Sample): number {
  if (a === b) return -Infinity;
  const ratio = (c.x - b.x) / (b.x - a.x);
  return b.value - Math.max(0, (a.value - b.value) * ratio, (c.value - b.value) / ratio);
}
