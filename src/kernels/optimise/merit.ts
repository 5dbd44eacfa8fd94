import type { Cases } from './cases.ts';
import { type Step, type Subproblem, solveStep } from './step.ts';
import { maxNorm, type Vector } from './vectors.ts';

const MOST_PENALTY = 1e7;

/** The objective plus a penalty on the scaled violations, in the units of the objective. */
export class Merit {
  readonly cases: Cases;
  /** How much each function changes across the cube. */
  readonly scale: Vector;
  readonly noise: Vector;
  /** How far inside each inequality to aim, so that it holds as evaluated. */
  readonly margin: Vector;
  penalty = 1;

  constructor(cases: Cases, scale: Vector, noise: Vector) {
    this.cases = cases;
    this.scale = scale;
    this.noise = noise;
    this.margin = scale.map((size, j) => (j === 0 || cases.isEquality(j) ? 0 : 1e-11 * size + noise[j]!));
  }

  isFeasible(f: Vector): boolean {
    return f.every((value, j) => {
      const allowed = this.cases.isEquality(j) ? 1e-10 * this.scale[j]! + 2 * this.noise[j]! : 0;
      return this.cases.violation(j, value) <= allowed;
    });
  }

  violation(f: Vector): number {
    return f.reduce(
      (sum, value, j) => sum + this.cases.violation(j, value + this.margin[j]!) / this.scale[j]!,
      0,
    );
  }

  fall(from: Vector, to: Vector): number {
    return from[0]! - to[0]! + this.penalty * this.scale[0]! * (this.violation(from) - this.violation(to));
  }

  /** The least change in the objective that means anything, given what each constraint costs. */
  resolution(weights: Vector): number {
    return weights.reduce(
      (sum, weight, j) => sum + Math.abs(weight) * this.noise[j]!,
      1e-13 * this.scale[0]!,
    );
  }

  /** A step from the values f, with the penalty raised until it makes fair progress towards feasibility. */
  steer(subproblem: Subproblem, f: Vector): Step {
    let step = solveStep(subproblem, this, this.penalty);
    const now = this.violation(f);
    const zero = 1e-14 + 1e-9 * maxNorm(step.d);
    if (this.violation(step.f) > zero) {
      const least = this.violation(solveStep(subproblem, this, MOST_PENALTY).f);
      const wanted = zero + (least < zero ? 0 : least + 0.5 * Math.max(0, now - least));
      while (this.violation(step.f) > wanted && this.penalty < MOST_PENALTY) {
        this.penalty *= 4;
        step = solveStep(subproblem, this, this.penalty);
      }
    }
    if (this.violation(step.f) <= zero) {
      // Just above the multipliers: lower is not exact, and higher shortens steps along a curved constraint
      const needed = Math.max(
        ...step.weights.map((weight, j) =>
          j > 0 ? (2 * Math.abs(weight) * this.scale[j]!) / this.scale[0]! : 0,
        ),
      );
      if (needed > 0) this.penalty = Math.max(needed, this.penalty / 2);
    }
    return step;
  }
}
