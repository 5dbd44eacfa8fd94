/** A negative factor would make a runaway iteration settle on a fixed point that it is repelled by. */
const LEAST = 0.01;
const MOST = 50;

/** Aitken's Δ² relaxation for a fixed-point iteration x ← x + ω·r, with r = f(x) - x, in Irons and Tuck's form. */
export class Aitken {
  private omega = 1;
  private previous?: readonly number[];

  factor(r: readonly number[]): number {
    const { previous } = this;
    this.previous = r;
    if (previous?.length !== r.length) return this.omega;
    let [along, squared] = [0, 0];
    for (const [i, value] of r.entries()) {
      const delta = value - previous[i]!;
      along += previous[i]! * delta;
      squared += delta * delta;
    }
    const omega = (-this.omega * along) / squared;
    this.omega = omega > 0 ? Math.min(Math.max(omega, LEAST), MOST) : 1;
    return this.omega;
  }

  reset(): void {
    [this.omega, this.previous] = [1, undefined];
  }
}
