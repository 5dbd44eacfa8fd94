export interface Evaluation {
  readonly objective: number;
  /** Feasible where <= 0. */
  readonly inequalities: readonly number[];
  /** Feasible where 0. */
  readonly equalities: readonly number[];
}

export interface Problem {
  /** Finite, and below `upper`. */
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** Clipped to the bounds. */
  readonly start: readonly number[];
  /** A batch that may run in parallel. Undefined is a failed case; a rejection passes straight through. */
  evaluate(points: readonly (readonly number[])[]): Promise<readonly (Evaluation | undefined)[]>;
  /** 200 (n + 1) unless given. */
  readonly mostEvaluations?: number;
}

export interface Optimum {
  /**
   * unconverged: feasible, but out of evaluations or stuck. infeasible: no feasible point was found, and the
   * least violating is given. failed: no case could be evaluated.
   */
  readonly status: 'converged' | 'unconverged' | 'infeasible' | 'failed';
  /** Exactly a point that was evaluated, and what it gave. */
  readonly point?: readonly number[];
  readonly evaluation?: Evaluation;
  readonly evaluations: number;
  /** One plain sentence for the user. */
  readonly reason: string;
}
