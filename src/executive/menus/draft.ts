import { UserError } from '../../support/errors.ts';
import { sameJson } from '../../support/records.ts';
import { asWord } from '../../support/words.ts';
import type { Executive } from '../executive.ts';
import { leafFault } from '../procedures/check.ts';
import type { MenuItem } from './menu.ts';
import { additionsOf, commandFor, edited, type MenuEdit } from './menu-edits.ts';
import { readMenu } from './menu-format.ts';

interface State {
  readonly items: readonly MenuItem[];
  /** The edits that lead here from the saved menu. */
  readonly pending: readonly MenuEdit[];
}

/** A menu in the facilitator. Edits are tried here first, and saving sends them as MENU commands. */
export class MenuDraft {
  clipboard?: MenuItem;
  private saved: readonly MenuItem[];
  private state: State;
  private readonly past: State[] = [];
  private readonly future: State[] = [];

  constructor(
    public name: string,
    readonly executive: Executive,
  ) {
    this.saved = this.stored();
    this.state = { items: this.saved, pending: [] };
  }

  get items(): readonly MenuItem[] {
    return this.state.items;
  }

  get isChanged(): boolean {
    return !sameJson(this.items, this.saved);
  }

  /** Makes all of the edits as one step, or none. */
  apply(...edits: MenuEdit[]): void {
    for (const edit of edits) {
      const fault =
        'command' in edit && edit.command !== undefined && leafFault(edit.command, this.executive);
      if (fault) throw new UserError(fault);
    }
    const items = edits.reduce(edited, this.items);
    this.past.push(this.state);
    this.future.length = 0;
    this.state = { items, pending: [...this.state.pending, ...edits] };
  }

  undo(): void {
    this.travel(this.past, this.future, 'undo');
  }

  redo(): void {
    this.travel(this.future, this.past, 'redo');
  }

  /** Returns what to tell the user. A menu that was changed meanwhile is left alone, and this one gets a new name. */
  async save(): Promise<string> {
    const { executive, items, name } = this;
    await executive.session.refresh();
    const isIntact = sameJson(this.stored(), this.saved);
    for (let number = 2; !isIntact && executive.session.library.find('MENU', this.name); number++)
      this.name = `${name}_${number}`;
    const start = isIntact ? this.saved : [];
    const edits = isIntact && this.leadsFromSaved() ? this.state.pending : rewrite(start, items);
    for (const edit of edits) await executive.execute(commandFor(edit, this.name));
    [this.saved, this.state] = [items, { items, pending: [] }];
    const isHidden = executive.session.library.find('PROC', this.name)?.place === 'home';
    const trial = `easie --ade ${asWord(`${this.name}${isHidden ? '.MENU' : ''}`)} runs it.`;
    return isIntact
      ? `Saved ${name}; ${trial}`
      : `${name} was changed elsewhere, so this is saved as ${this.name}.`;
  }

  /** Asks about changes that are not saved. Returns what to tell the user, if they are saved now. */
  readonly offerToSave = async (): Promise<string | undefined> => {
    const prompt = `Save the changes to ${this.name}?`;
    return this.isChanged && (await this.executive.frontEnd.ask({ kind: 'confirm', prompt })) === 'Y'
      ? this.save()
      : undefined;
  };

  /** Not so after undoing past a save. */
  private leadsFromSaved(): boolean {
    try {
      return sameJson(this.state.pending.reduce(edited, this.saved), this.items);
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  private stored(): readonly MenuItem[] {
    const object = this.executive.session.library.find('MENU', this.name);
    return object ? readMenu(object).items : [];
  }

  private travel(from: State[], to: State[], verb: string): void {
    const state = from.pop();
    if (!state) throw new UserError(`There is nothing to ${verb}.`);
    to.push(this.state);
    this.state = state;
  }
}

function rewrite(old: readonly MenuItem[], items: readonly MenuItem[]): MenuEdit[] {
  const removals = old.map((): MenuEdit => ({ verb: 'DEL', position: [1] }));
  return [...removals, ...items.flatMap((item, index) => additionsOf(item, [index + 1]))];
}
