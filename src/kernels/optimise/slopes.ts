import type { Case, Cases } from './cases.ts';
import { axis, clip, maxNorm, nudge, plus, type Vector } from './vectors.ts';

/** A case with the gradient g[j] of each function. */
export interface Site extends Case {
  readonly g: readonly Vector[];
  /** False if failed cases hid the slope along some axis, which then reads 0. */
  readonly complete: boolean;
  /** The shortest step of the differences. */
  readonly h: number;
}

/** A step should change a function by this many times its noise. */
const CLEAR = 30;

const LEAST_STEP = 1e-9;
const MOST_STEP = 0.1;

/** Three-point differences, with a step for each axis that follows the noise and the curvature. */
export class Slopes {
  private readonly cases: Cases;
  private readonly noise: Vector;
  /** The noise of the objective as a share of its value, which is what printing keeps fixed. */
  private readonly rounding: number;
  private h: number[];

  /** The noise was measured at `at`. `size` is roughly how much each function changes across the cube. */
  constructor(cases: Cases, noise: Vector, at: Case, size: Vector) {
    const objective = Math.abs(at.f[0]!);
    this.rounding = noise[0]! < 1e-3 * objective ? noise[0]! / objective : 0;
    this.cases = cases;
    this.noise = noise;
    const relative = maxNorm(noise.map((error, j) => (size[j]! > 0 ? error / size[j]! : 0)));
    this.h = cases.start.map(() => clip(Math.sqrt(relative), 1e-7, MOST_STEP));
  }

  /** How far from a kink a case must be for its differences to stay on one side. */
  get clearance(): number {
    return 2 * maxNorm(this.h);
  }

  async at(centre: Case, kinked: boolean): Promise<Site> {
    const h = [...this.h];
    let { site, settled } = await this.difference(centre, kinked);

    // Differences across a kink belong to neither side, so take them from just beside it, if that is near enough
    for (let pass = 0; pass < 2 && kinked && !settled && maxNorm(h) < 1e-5; pass++) {
      const beside = await this.cases.at(plus(centre.u, nudge(centre.u, 8 * maxNorm(h), this.cases.count)));
      if (!beside) continue;
      this.h = [...h];
      const pure = await this.difference(beside, kinked);
      if (pure.settled) return { ...pure.site, ...centre };
    }

    for (let pass = 0; pass < 2 && !settled; pass++)
      ({ site, settled } = await this.difference(centre, kinked));
    return site;
  }

  private async difference(centre: Case, kinked: boolean): Promise<{ site: Site; settled: boolean }> {
    const neighbours = await this.neighbours(centre);

    // The slope and second derivative of the parabola through the centre and its neighbours
    const fits = centre.f.map((f0, j) =>
      neighbours.map((pair, i) => {
        const [a, b] = pair.map(({ u }) => u[i]! - centre.u[i]!);
        const [p, q] = pair.map(({ u, f }) => (f[j]! - f0) / (u[i]! - centre.u[i]!));
        if (q === undefined) return { slope: p ?? 0, bend: 0 };
        const half = (q - p!) / (b! - a!);
        return { slope: p! - half * a!, bend: Math.abs(2 * half) };
      }),
    );
    const g = fits.map((row) => row.map(({ slope }) => slope));

    // Next time, step no further than any function stays straight, but far enough to clear the noise
    const shortest = Math.min(...this.h);
    let settled = true;
    this.h.forEach((h, i) => {
      let straight = MOST_STEP;
      let clear = LEAST_STEP;
      fits.forEach((row, j) => {
        const size = maxNorm(g[j]!);
        const value = Math.abs(centre.f[j]!);
        const noise =
          Math.max(this.noise[j]!, j === 0 ? this.rounding * value : 0) + Number.EPSILON * (size + value);
        if (noise === 0) return;
        // Near a kink, short steps matter more than smooth ones
        const usual = Math.max(1e-7, (kinked ? 0.1 : 10) * Math.sqrt(noise / size));
        const reach = Math.sqrt((30 * noise) / row[i]!.bend);
        straight = Math.min(straight, reach, size > 0 ? usual : MOST_STEP);
        if (size > 0 || j === 0) clear = Math.max(clear, Math.min(reach, (CLEAR * noise) / size));
      });
      const wanted = clip(Math.max(straight, clear), LEAST_STEP, MOST_STEP);
      if (wanted < h / 10 || wanted > h * 10) settled = false;
      this.h[i] = Math.min(wanted, 30 * h);
    });
    return {
      site: { ...centre, g, h: shortest, complete: neighbours.every((pair) => pair.length > 0) },
      settled,
    };
  }

  /** Two cases along each axis: either side if possible, else wherever bounds and failures allow. */
  private async neighbours({ u }: Case): Promise<Case[][]> {
    const found: Case[][] = u.map(() => []);
    const offsets = this.h.map((h, i) =>
      [1, -1, 2, -2, 0.6, -0.6, 3, -3].map((k) => k * h).filter((t) => u[i]! + t >= 0 && u[i]! + t <= 1),
    );
    for (;;) {
      const asked = offsets.flatMap((rest, i) => rest.splice(0, 2 - found[i]!.length).map((t) => ({ i, t })));
      if (asked.length === 0) return found;
      const results = await this.cases.all(asked.map(({ i, t }) => plus(u, axis(u.length, i, t))));
      asked.forEach(({ i }, k) => {
        const result = results[k];
        if (result && result.u[i] !== u[i] && !found[i]!.includes(result)) found[i]!.push(result);
      });
    }
  }
}
