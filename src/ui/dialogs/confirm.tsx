import type { ReactNode } from 'react';
import type { Binding, Layer, Size } from '../layer.ts';
import { Lines } from '../parts/lines.tsx';
import { paragraph, rule } from '../parts/text.ts';

/** A yes/no question. As on a plain terminal, the answer is a letter and Enter. */
export class Confirm implements Layer {
  readonly title = 'Question';
  private isYes = true;

  constructor(
    private readonly prompt: string,
    private readonly close: (answer?: string) => void,
  ) {}

  bindings(): Binding[] {
    const choose = (isYes: boolean) => (): void => {
      this.isYes = isYes;
    };
    return [
      { keys: ['y', 'Y'], description: 'Choose yes', hint: ['y/n', 'choose'], run: choose(true) },
      { keys: ['n', 'N'], description: 'Choose no', run: choose(false) },
      {
        keys: ['left', 'right', 'up', 'down', 'tab'],
        description: 'Choose the other',
        run: choose(!this.isYes),
      },
      {
        keys: ['enter'],
        description: 'Answer',
        hint: ['Enter', 'answer'],
        run: () => this.close(this.isYes ? 'Y' : 'N'),
      },
      {
        keys: ['escape', 'q'],
        description: 'Cancel the command',
        hint: ['Esc', 'cancel'],
        run: () => this.close(),
      },
    ];
  }

  height({ columns }: Size): number {
    return paragraph(this.prompt, columns).length + 2;
  }

  render({ columns, rows }: Size): ReactNode {
    const option = (label: string, isChosen: boolean) => [
      { text: isChosen ? ' > ' : '   ' },
      { text: label, inverse: isChosen },
    ];
    const options = [...option('Yes', this.isYes), ...option('No', !this.isYes)];
    return (
      <Lines
        lines={[rule(columns), ...paragraph(this.prompt, columns), options].slice(-rows)}
        width={columns}
      />
    );
  }
}
