import type { Case } from './cases.ts';
import type { Site } from './slopes.ts';
import { axis, dot, maxNorm, minus, norm, plus, times, type Vector } from './vectors.ts';

/** A tangent plane of one function: value + g . d at a step d from the centre. */
export interface Plane {
  readonly value: number;
  readonly g: Vector;
}

/**
 * What is known about the functions near the centre: a tangent plane for each, more for one that has shown
 * a kink, and the curvature H of the Lagrangian.
 */
export class Model {
  centre: Site;
  H: readonly Vector[];
  readonly kinked = new Set<number>();
  private sites: Site[];
  private readonly noise: Vector;

  constructor(centre: Site, noise: Vector, curvature: number) {
    this.centre = centre;
    this.sites = [centre];
    this.noise = noise;
    this.H = centre.u.map((_, i) => axis(centre.u.length, i, curvature));
  }

  /** The model of function j is the greatest of its planes. Only sites within `reach` lend theirs. */
  planes(j: number, reach: number): Plane[] {
    const { u, f, g } = this.centre;
    const planes = [{ value: f[j]!, g: g[j]! }];
    if (!this.kinked.has(j)) return planes;
    for (const site of this.sites) {
      const s = minus(u, site.u);
      if (site === this.centre || maxNorm(s) > reach) continue;
      // Lowered with distance, so that a plane of a function that is not convex cannot bar the way
      const gap = Math.max(Math.abs(errorOf(site, this.centre, j)), 0.1 * norm(g[j]!) * dot(s, s));
      planes.push({ value: f[j]! - gap, g: site.g[j]! });
    }
    return planes;
  }

  /** Takes in a site, given the weight of each function in the Lagrangian and which may have kinks. */
  learn(site: Site, weights: Vector, mayKink: (j: number) => boolean): void {
    if (!site.complete) return;
    site.f.forEach((_, j) => {
      if (mayKink(j) && this.showsKink(site, j)) this.kinked.add(j);
    });

    // Curvature is read between sites on the same side of every kink that matters
    const kinks = [...this.kinked].filter((j) => weights[j] !== 0);
    const partner = [this.centre, ...this.sites].find((other) =>
      kinks.every((j) => lopsidedness(site, other, j) < 0.3 && turn(site, other, j) < 30),
    );
    if (partner?.complete) {
      const y = weights.reduce<Vector>(
        (sum, weight, j) => plus(sum, minus(site.g[j]!, partner.g[j]!), weight),
        site.u.map(() => 0),
      );
      this.updateCurvature(minus(site.u, partner.u), y);
    }
    this.sites = [site, ...this.sites].slice(0, 2 * site.u.length + 6);
  }

  private showsKink(site: Site, j: number): boolean {
    const [a, b] = [errorOf(site, this.centre, j), errorOf(this.centre, site, j)];
    const abrupt = turn(site, this.centre, j) > 10 && lopsidedness(site, this.centre, j) > 0.5;
    return abrupt && a + b > 10 * this.noise[j]! && maxNorm(minus(site.u, this.centre.u)) < 0.01;
  }

  /** BFGS, with Powell's damping to keep H positive definite. */
  private updateCurvature(s: Vector, y: Vector): void {
    const Hs = this.H.map((row) => dot(row, s));
    const sHs = dot(s, Hs);
    if (!(sHs > 0) || norm(s) < 1e-9) return;
    const theta = dot(s, y) >= 0.2 * sHs ? 1 : (0.8 * sHs) / (sHs - dot(s, y));
    const r = plus(times(y, theta), Hs, 1 - theta);
    const sr = dot(s, r);
    this.H = this.H.map((row, i) => plus(plus(row, Hs, -Hs[i]! / sHs), r, r[i]! / sr));
  }
}

/** How far function j at `to` lies above its tangent plane at `from`. */
function errorOf(from: Site, to: Case, j: number): number {
  return to.f[j]! - from.f[j]! - dot(from.g[j]!, minus(to.u, from.u));
}

/** 0 for a quadratic, whose two tangent planes miss each other's site equally; up to 1 across a kink. */
function lopsidedness(p: Site, q: Site, j: number): number {
  const [a, b] = [errorOf(p, q, j), errorOf(q, p, j)];
  return Math.abs(a - b) / (Math.abs(a) + Math.abs(b) || 1);
}

/** The relative change of gradient for a unit of distance. */
function turn(p: Site, q: Site, j: number): number {
  const size = Math.max(norm(p.g[j]!), norm(q.g[j]!));
  return norm(minus(p.g[j]!, q.g[j]!)) / (size * norm(minus(p.u, q.u)) || 1);
}
