import { UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { labelOf, type Procedure } from './procedure.ts';

/** A procedure while it runs. */
export class Frame {
  /** The procedure counter: the index of the step that runs next. */
  counter = 0;
  /** The steps that showed the menus on the way here, outermost first. */
  private readonly menus: number[] = [];
  private readonly labels = new Map<string, number>();

  constructor(readonly procedure: Procedure) {
    for (const [index, { command }] of procedure.steps.entries()) {
      const label = labelOf(command);
      if (label !== undefined && !this.labels.has(label)) this.labels.set(label, index);
    }
  }

  hasLabel(label: string): boolean {
    return this.labels.has(label.toUpperCase());
  }

  jump(label: string): void {
    const target = this.labels.get(label.toUpperCase());
    if (target === undefined) {
      throw new UserError(`This procedure has no label ${label}.${didYouMean(label, this.labels.keys())}`);
    }
    this.counter = target;
  }

  /** Notes that the step now running shows a menu. */
  enterMenu(): void {
    const step = this.counter - 1;
    const earlier = this.menus.indexOf(step);
    this.menus.splice(earlier < 0 ? this.menus.length : earlier, Infinity, step);
  }

  /** Goes to the menu before the one now shown, or from the first to the end. */
  leaveMenu(): void {
    this.menus.pop();
    this.counter = this.menus.at(-1) ?? this.procedure.steps.length;
  }

  /** After `step` has failed, goes back to the last menu. False if there is none but that step. */
  returnToMenu(step: number): boolean {
    const menu = this.menus.findLast((shown) => shown !== step);
    if (menu === undefined || this.menus.at(-1) === step) return false;
    this.counter = menu;
    return true;
  }
}
