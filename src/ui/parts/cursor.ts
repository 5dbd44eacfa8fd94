import type { Binding } from '../layer.ts';

/** A position in a list, and the window that keeps it in view. */
export class Cursor {
  private position = 0;
  private first = 0;
  private page = 10;

  constructor(private readonly length: () => number) {}

  get index(): number {
    return Math.max(Math.min(this.position, this.length() - 1), 0);
  }

  set index(index: number) {
    this.position = Math.max(Math.min(index, this.length() - 1), 0);
  }

  /** The indices that are in view in `height` rows. */
  window(height: number): number[] {
    this.page = Math.max(height - 1, 1);
    const shown = Math.max(Math.min(height, this.length()), 0);
    const following = Math.max(Math.min(this.first, this.index), this.index - shown + 1);
    this.first = Math.max(Math.min(following, this.length() - shown), 0);
    return Array.from({ length: shown }, (_, row) => this.first + row);
  }

  /** Without `letters`, only keys that cannot be text move it. */
  bindings({ letters }: { readonly letters: boolean }): Binding[] {
    const move = (keys: string[], letter: string[], description: string, to: () => number): Binding => ({
      keys: letters ? [...keys, ...letter] : keys,
      description,
      run: () => {
        this.index = to();
      },
    });
    return [
      move(['up'], ['k'], 'Move up', () => this.index - 1),
      move(['down'], ['j'], 'Move down', () => this.index + 1),
      move(['pageup'], [], 'Move up a page', () => this.index - this.page),
      move(['pagedown'], [], 'Move down a page', () => this.index + this.page),
      move(['home'], ['g'], 'Go to the first', () => 0),
      move(['end'], ['G'], 'Go to the last', () => Infinity),
    ];
  }
}
