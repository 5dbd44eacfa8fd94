import type { Line } from '../../support/styled-text.ts';
import type { Binding } from '../layer.ts';

/** One line of text with a caret, and the usual readline keys. */
export class LineEditor {
  private before: string[] = [];
  private after: string[] = [];
  /** An offered text, which typing replaces and moving the caret keeps. */
  private isSelected = false;

  constructor(offered = '') {
    this.text = offered;
    this.isSelected = offered !== '';
  }

  get text(): string {
    return this.before.join('') + this.after.join('');
  }

  set text(text: string) {
    [this.before, this.after, this.isSelected] = [[...text], [], false];
  }

  get head(): string {
    return this.before.join('');
  }

  set head(text: string) {
    this.before = [...text];
  }

  type(text: string): void {
    if (this.isSelected) this.text = '';
    this.before = this.before.concat([...text.replaceAll('\t', ' ').replace(/[^\P{Cc}\n]/gu, '')]);
  }

  bindings(): Binding[] {
    const edit = (keys: string[], description: string, change: () => unknown): Binding => ({
      keys,
      description,
      run: () => {
        change();
        this.isSelected = false;
      },
    });
    const moveTo = (place: number): void => {
      const all = [...this.before, ...this.after];
      [this.before, this.after] = [all.slice(0, Math.max(place, 0)), all.slice(Math.max(place, 0))];
    };
    return [
      edit(['left', 'ctrl+b'], 'Move left', () => moveTo(this.before.length - 1)),
      edit(['right', 'ctrl+f'], 'Move right', () => moveTo(this.before.length + 1)),
      edit(['home', 'ctrl+a'], 'Go to the start of the line', () => moveTo(0)),
      edit(['end', 'ctrl+e'], 'Go to the end of the line', () => moveTo(Infinity)),
      edit(['backspace'], 'Delete backward', () => this.before.pop()),
      edit(['delete'], 'Delete forward', () => this.after.shift()),
      edit(['ctrl+w'], 'Delete a word', () =>
        this.before.splice([...this.head.replace(/\S*\s*$/, '')].length),
      ),
      edit(['ctrl+u'], 'Delete to the start', () => this.before.splice(0)),
      edit(['ctrl+k'], 'Delete to the end', () => this.after.splice(0)),
    ];
  }

  /** The text after `prompt`, scrolled to keep the caret within `width`. */
  line(prompt: string, width: number, hasFocus = true): Line {
    const room = Math.max(width - prompt.length - 1, 4);
    const visible = (characters: readonly string[]): string => characters.join('').replaceAll('\n', '¶');
    const keptAfter = Math.min(this.after.length, Math.floor(room / 3));
    const head =
      this.before.length > room - keptAfter ? ['…', ...this.before.slice(keptAfter + 1 - room)] : this.before;
    const [caret = ' ', ...tail] = this.after.slice(0, width);
    return [
      { text: prompt, tone: 'primary', bold: true },
      { text: visible(head), inverse: this.isSelected },
      { text: visible([caret]), inverse: hasFocus && !this.isSelected },
      { text: visible(tail) },
    ];
  }
}
