import { Box, Text } from 'ink';
import TextInput from 'ink-text-input';
import type { ReactNode } from 'react';
import type { Binding } from '../layer.ts';
import { usePainter } from './lines.tsx';

/** A short text that is only ever typed at its end, such as a filter or a menu key. */
export class FilterText {
  text = '';

  constructor(private readonly onChange: () => void = () => {}) {}

  type(text: string): void {
    this.change(this.text + text.replace(/\p{Cc}/gu, ''));
  }

  change(text: string): void {
    this.text = text;
    this.onChange();
  }

  bindings(): Binding[] {
    return [
      {
        keys: ['backspace'],
        description: 'Delete backward',
        run: () => this.change([...this.text].slice(0, -1).join('')),
      },
      { keys: ['ctrl+u', 'ctrl+w'], description: 'Delete what was typed', run: () => this.change('') },
    ];
  }
}

export interface FilterBoxProps {
  readonly prompt: string;
  readonly value: string;
  readonly placeholder: string;
  readonly width: number;
}

export function FilterBox({ prompt, value, placeholder, width }: FilterBoxProps): ReactNode {
  const paint = usePainter(width);
  const room = width - prompt.length - 2;
  const shown = paint([{ text: value.slice(-room) }]);
  return (
    <Box height={1} flexShrink={0}>
      <Text>{paint([{ text: prompt, tone: 'primary', bold: true }])}</Text>
      <TextInput
        key={shown}
        value={shown}
        placeholder={` ${placeholder}`.slice(0, room)}
        onChange={() => {}}
      />
    </Box>
  );
}
