import type { Case } from './cases.ts';
import type { Site } from './slopes.ts';
import { axis, dot, maxNorm, minus, norm, plus, times, type Vector } from './vectors.ts';

/** A tangent plane of one function: value + g . d at a step d from the centre. */
export interface Plane {
  readonly value: number;
  readonly g: Vector;
}

/** A plane of function j, and its weight in the Lagrangian. */
export interface ActivePlane extends Plane {
  readonly j: number;
  readonly weight: number;
}

/** A gradient that turns no faster than this is taken to stay on one side of a kink. */
const SMOOTH_TURN = 10;

/**
 * What is known about the functions near the centre: a tangent plane for each, more for one that has shown
 * a kink, and the curvature H of the Lagrangian.
 */
export class Model {
  centre: Site;
  H: readonly Vector[];
  readonly kinked: Set<number>;
  private sites: Site[];
  private readonly noise: Vector;

  constructor(centre: Site, noise: Vector, curvature: number, earlier?: Model) {
    this.kinked = new Set(earlier?.kinked);
    this.centre = centre;
    this.sites = [centre];
    this.noise = noise;
    this.H = earlier?.H ?? centre.u.map((_, i) => axis(centre.u.length, i, curvature));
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

  /** Takes in the site of a refused step, which may show a kink or some curvature. */
  note(site: Site, active: readonly ActivePlane[]): void {
    if (!site.complete) return;
    this.findKinks(site);
    if (!active.some(({ j }) => this.kinked.has(j))) this.learnCurvature([site], active);
    this.sites = [site, ...this.sites].slice(0, 2 * site.u.length + 6);
  }

  /** For each active plane that a site does not stand on, a place just across the kink between them. */
  acrossKinks(site: Site, active: readonly ActivePlane[], clearance: number): Vector[] {
    const s = minus(site.u, this.centre.u);
    return [...this.kinked].flatMap((j) => {
      const own = active.filter((plane) => plane.j === j);
      const here = nearest(own, ({ g }) => norm(minus(g, site.g[j]!)));
      return own.flatMap((plane) => {
        const jump = minus(plane.g, site.g[j]!).map((part, i) =>
          site.u[i] === (part > 0 ? 1 : 0) ? 0 : part,
        );
        if (plane === here || norm(jump) === 0) return [];
        const gap = Math.abs(site.f[j]! - plane.value - dot(plane.g, s)) + norm(plane.g) * dot(s, s);
        return [plus(site.u, jump, (clearance + Math.min(norm(s), (2 * gap) / norm(jump))) / norm(jump))];
      });
    });
  }

  /** Moves the centre. `across` are the sites beyond the kinks there, which replace older ones. */
  move(centre: Site, across: readonly Site[], active: readonly ActivePlane[]): void {
    const fresh = [centre, ...across].filter(({ complete }) => complete);
    if (centre.complete) {
      this.findKinks(centre);
      this.learnCurvature(fresh, active);
    }
    const superseded = (old: Site): boolean =>
      this.kinked.size > 0 &&
      fresh.some((site) => [...this.kinked].every((j) => turn(site, old, j) < SMOOTH_TURN));
    this.sites = [...fresh, ...this.sites.filter((old) => !superseded(old))].slice(
      0,
      2 * centre.u.length + 6,
    );
    this.centre = centre;
  }

  /** Pairs each active plane with the fresh one most like it, so that no jump is read as curvature. */
  private learnCurvature(fresh: readonly Site[], active: readonly ActivePlane[]): void {
    const s = minus(fresh[0]!.u, this.centre.u);
    let y = times(s, 0);
    let blur = 0;
    for (const { j, g, weight } of active) {
      const match = this.kinked.has(j) ? nearest(fresh, (site) => norm(minus(site.g[j]!, g)))! : fresh[0]!;
      const change = minus(match.g[j]!, g);
      if (this.kinked.has(j) && norm(change) > 3 * SMOOTH_TURN * norm(g) * norm(s)) {
        // Nothing can be learnt, so err towards long steps, which the trust region will check
        this.H = this.H.map((row) => times(row, 0.5));
        return;
      }
      y = plus(y, change, weight);
      blur += Math.abs(weight) * this.noise[j]!;
    }
    // Over too short a step the change of slope is mostly noise
    const { complete, h } = this.centre;
    if (complete && (maxNorm(s) > h || norm(y) > (5 * blur) / h)) this.updateCurvature(s, y);
  }

  private findKinks(site: Site): void {
    for (let j = 0; j <= site.evaluation.inequalities.length; j++)
      if (this.sites.slice(0, 3).some((other) => this.showsKink(site, other, j))) this.kinked.add(j);
  }

  private showsKink(p: Site, q: Site, j: number): boolean {
    const [a, b] = [errorOf(p, q, j), errorOf(q, p, j)];
    // Near its minimum even a smooth objective turns fast, but no faster than its curvature explains
    const explained = j > 0 ? 0 : 3 * norm(minus(p.u, q.u)) * maxNorm(this.H.map(norm));
    if (norm(minus(p.g[j]!, q.g[j]!)) <= explained) return false;
    const abrupt = turn(p, q, j) > 5 && lopsidedness(p, q, j) > 0.4;
    return abrupt && a + b > 10 * this.noise[j]! && maxNorm(minus(p.u, q.u)) < 0.05;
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

function nearest<T>(items: readonly T[], distance: (item: T) => number): T | undefined {
  return items.toSorted((a, b) => distance(a) - distance(b))[0];
}
