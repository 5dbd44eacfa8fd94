import type { Evaluation, Problem } from './problem.ts';
import { clip, type Vector } from './vectors.ts';

export interface Case {
  /** The point, with the bounds mapped to the unit cube. */
  readonly u: Vector;
  /** The objective, then the inequalities, then the equalities. */
  readonly f: Vector;
  readonly point: Vector;
  readonly evaluation: Evaluation;
}

export class OutOfEvaluations extends Error {}

/** Runs the problem in the unit cube: inside the bounds, within the budget, and never twice at a point. */
export class Cases {
  readonly succeeded: Case[] = [];
  readonly start: Vector;
  private readonly known = new Map<string, Case | undefined>();
  private readonly problem: Problem;
  private readonly most: number;

  constructor(problem: Problem) {
    this.problem = problem;
    this.most = Math.floor(problem.mostEvaluations ?? 200 * (problem.start.length + 1));
    this.start = this.toCube(problem.start);
  }

  get count(): number {
    return this.known.size;
  }

  isEquality(j: number): boolean {
    return j > this.succeeded[0]!.evaluation.inequalities.length;
  }

  /** How far a value of function j is from feasible. The objective is never violated. */
  violation(j: number, value: number): number {
    if (j === 0) return 0;
    return this.isEquality(j) ? Math.abs(value) : Math.max(0, value);
  }

  async at(u: Vector): Promise<Case | undefined> {
    return (await this.all([u]))[0];
  }

  async all(places: readonly Vector[]): Promise<(Case | undefined)[]> {
    const points = places.map((u) => this.fromCube(u));
    const fresh = [...new Map(points.map((x) => [x.join(), x]))].filter(([key]) => !this.known.has(key));
    const batch = fresh.slice(0, Math.max(0, this.most - this.count));
    const results = batch.length > 0 ? await this.problem.evaluate(batch.map(([, x]) => x)) : [];
    batch.forEach(([key, x], k) => {
      this.known.set(key, this.record(x, results[k]));
    });
    if (batch.length < fresh.length) throw new OutOfEvaluations();
    return points.map((x) => this.known.get(x.join()));
  }

  /** A result that is not finite, or has other constraints than the first had, is a failed case. */
  private record(point: Vector, evaluation: Evaluation | undefined): Case | undefined {
    if (!evaluation) return undefined;
    const f = [evaluation.objective, ...evaluation.inequalities, ...evaluation.equalities];
    if (!f.every(Number.isFinite) || f.length !== (this.succeeded[0]?.f ?? f).length) return undefined;
    const result = { u: this.toCube(point), f, point, evaluation };
    this.succeeded.push(result);
    return result;
  }

  private toCube(x: Vector): Vector {
    const { lower, upper } = this.problem;
    return x.map((value, i) => clip((value - lower[i]!) / (upper[i]! - lower[i]!), 0, 1));
  }

  /** The bounds and the start come back exactly, free of round-off. */
  private fromCube(u: Vector): Vector {
    const { lower, upper, start } = this.problem;
    return u.map((t, i) => {
      const [a, b] = [lower[i]!, upper[i]!];
      if (t === this.start[i]) return clip(start[i]!, a, b);
      if (t < 1e-14) return a;
      return t > 1 - 1e-14 ? b : clip(a + t * (b - a), a, b);
    });
  }
}
