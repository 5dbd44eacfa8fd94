import type { Case, Cases } from './cases.ts';
import { Merit } from './merit.ts';
import { Model } from './model.ts';
import { measureNoise } from './noise.ts';
import { type Site, Slopes } from './slopes.ts';
import { type Step, type Subproblem, solveStep } from './step.ts';
import { axis, maxNorm, norm, plus, type Vector } from './vectors.ts';

export interface Ending {
  /** stationary: no step is predicted to gain. blocked: failed cases are in the way. */
  readonly kind: 'stationary' | 'blocked' | 'stuck';
  readonly at: Case;
  /** Objectives closer than this cannot be told apart. */
  readonly tolerance: number;
}

const LEAST_RADIUS = 1e-10;

/** One run of trust-region sequential quadratic programming, with its own scales and measure of noise. */
export class Descent {
  readonly merit: Merit;
  private readonly cases: Cases;
  private readonly slopes: Slopes;
  private readonly model: Model;
  private radius: number;
  /** For each axis, the sign of the moves from the centre that lead to failed cases, or 0. */
  private walls: number[];

  private failures = 0;

  /** Noise is measured at the best case, where it matters. An earlier descent lends its curvature and kinks. */
  static async from(
    cases: Cases,
    start: Case,
    best: Case,
    radius: number,
    earlier?: Descent,
  ): Promise<Descent> {
    const noise = await measureNoise(cases, best);
    const slopes = new Slopes(cases, noise, best, spreadNear(cases, start));
    return new Descent(cases, slopes, await slopes.at(start, false), noise, radius, earlier);
  }

  private constructor(
    cases: Cases,
    slopes: Slopes,
    site: Site,
    noise: Vector,
    radius: number,
    earlier?: Descent,
  ) {
    const spread = spreadNear(cases, site);
    const scale = site.g.map(
      (g, j) =>
        Math.max(maxNorm(g), cases.violation(j, site.f[j]!)) || spread[j]! || Math.abs(site.f[j]!) || 1,
    );
    this.cases = cases;
    this.slopes = slopes;
    this.merit = new Merit(cases, scale, noise);
    this.model = new Model(site, noise, scale[0]!, earlier?.model);
    this.radius = radius;
    this.walls = site.u.map(() => 0);
  }

  /** Stops early at a feasible objective that `expected` accepts. */
  async run(expected: (objective: number) => boolean): Promise<Ending> {
    const { merit, model } = this;
    // Steps whose gain is lost in the noise are taken on trust, but only so many
    let idle = 0;
    for (;;) {
      const { f } = model.centre;
      const subproblem = this.subproblem(this.radius);
      const step = merit.steer(subproblem, f);
      const predicted = merit.fall(f, step.f) - step.bend;
      const resolution = this.resolution(step);
      const small = predicted <= resolution;
      if (small) idle++;
      else if (predicted > 100 * resolution) idle = 0;
      const finished = small && merit.isFeasible(f) && (idle > 2 || predicted < 0.1 * resolution);
      const returned =
        predicted < resolution + 1e-11 * merit.scale[0]! && merit.isFeasible(f) && expected(f[0]!);
      if (finished || returned || idle > 8 || this.radius < LEAST_RADIUS || maxNorm(step.d) === 0)
        return this.ending();
      await this.attempt(subproblem, step, predicted, resolution);
    }
  }

  private async attempt(
    subproblem: Subproblem,
    step: Step,
    predicted: number,
    resolution: number,
  ): Promise<void> {
    const { cases, merit, model } = this;
    const { u, f } = model.centre;
    const length = maxNorm(step.d);
    const ratio = (to: Case): number =>
      (merit.fall(f, to.f) + resolution) / (Math.max(0, predicted) + resolution);
    const first = (await cases.at(plus(u, step.d))) ?? (await cases.at(plus(u, step.d, 0.9)));
    if (!first) return this.avoidFailure(step.d);

    // Second-order correction: aim again, allowing for what the constraints were seen to do
    let trial = first;
    if (ratio(first) < 0.75 && merit.violation(first.f) > merit.violation(step.f)) {
      const planes = subproblem.planes.map((own, j) =>
        own.map(({ value, g }) => ({ value: value + first.f[j]! - step.f[j]!, g })),
      );
      const second = await cases.at(plus(u, solveStep({ ...subproblem, planes }, merit, merit.penalty).d));
      if (second && ratio(second) > ratio(first)) trial = second;
    }

    // A refused step is worth its slopes only if a kink may be the cause
    const rho = ratio(trial);
    const accepted = rho > 0.1 && trial.point !== model.centre.point;

    const kinked = step.active.some(({ j }) => model.kinked.has(j));
    if (accepted) await this.moveTo(trial, step, kinked);
    else if (kinked || length < 0.05) model.note(await this.slopes.at(first, kinked), step.active);
    if (rho > 0.7 && accepted) this.radius = Math.min(0.5, Math.max(this.radius, 2.5 * length));
    else if (!accepted) this.radius = length * (kinked ? 0.5 : 0.3);
  }

  private async moveTo(trial: Case, { active }: Step, kinked: boolean): Promise<void> {
    const { cases, model, slopes } = this;
    const site = await slopes.at(trial, kinked);
    const across: Site[] = [];
    for (const beyond of await cases.all(model.acrossKinks(site, active, slopes.clearance)))
      if (beyond) across.push(await slopes.at(beyond, true));
    model.move(site, across, active);
    this.walls.fill(0);
    this.failures = Math.max(0, this.failures - 1);
  }

  /** Finds the axes along which a step fails, so that the next can slide along the others. */
  private async avoidFailure(d: Vector): Promise<void> {
    const { u } = this.model.centre;
    this.failures++;
    this.radius = 0.5 * maxNorm(d);
    if (this.failures < 2) return;
    const probes = await this.cases.all(d.map((move, i) => plus(u, axis(u.length, i, move))));
    const walls = this.walls.map((wall, i) => (probes[i] ? wall : Math.sign(d[i]!)));
    const before = this.walls;
    this.walls = walls;
    const { merit } = this;
    const slide = solveStep(this.subproblem(this.radius), merit, merit.penalty);
    const gain = merit.fall(this.model.centre.f, slide.f) - slide.bend;
    this.walls = before;
    const direct = solveStep(this.subproblem(this.radius), merit, merit.penalty);
    if (gain > 0.01 * (merit.fall(this.model.centre.f, direct.f) - direct.bend)) this.walls = walls;
    else if (this.radius < 1e-5) this.radius = 0;
  }

  /** A trust region that has shrunk to nothing proves nothing, so the verdict looks further. */
  private ending(): Ending {
    const { merit, model } = this;
    this.walls.fill(0);
    const { f, complete } = model.centre;
    const step = solveStep(this.subproblem(Math.max(this.radius, 1e-3)), merit, merit.penalty);
    const kinked = step.active.some(({ j }) => model.kinked.has(j));
    const tolerance = (kinked ? 30 : 10) * this.resolution(step) + 1e-9 * merit.scale[0]!;
    const stationary = complete && merit.fall(f, step.f) - step.bend <= 3 * tolerance;
    const otherwise = this.failures > 0 || !complete ? 'blocked' : 'stuck';
    const kind = stationary ? 'stationary' : otherwise;
    return {
      kind,
      at: model.centre,
      tolerance: tolerance + (kind === 'blocked' ? 1e-4 * merit.scale[0]! : 0),
    };
  }

  /** The least fall in the merit worth a step. Slopes cannot place a kink closer than they step. */
  private resolution({ weights, f }: Step): number {
    const { merit, model } = this;
    const kinks = [...model.kinked].reduce(
      (sum, j) => sum + Math.abs(weights[j]!) * norm(model.centre.g[j]!),
      0,
    );
    const unmet = merit.penalty * merit.scale[0]! * merit.violation(f);
    return merit.resolution(weights) + 1e-10 * kinks + 1e-9 * unmet;
  }

  private subproblem(radius: number): Subproblem {
    const { centre, H } = this.model;
    return {
      planes: centre.f.map((_, j) => this.model.planes(j, 4 * radius)),
      H,
      least: centre.u.map((u, i) => (this.walls[i]! < 0 ? 0 : -Math.min(u, radius))),
      most: centre.u.map((u, i) => (this.walls[i]! > 0 ? 0 : Math.min(1 - u, radius))),
    };
  }
}

/** The steepest chord of each function from a case to those just run. */
function spreadNear(cases: Cases, { u, f }: Case): number[] {
  const recent = cases.succeeded.slice(-8);
  return f.map((value, j) =>
    maxNorm(recent.map((other) => (other.f[j]! - value) / (maxNorm(plus(other.u, u, -1)) || Infinity))),
  );
}
