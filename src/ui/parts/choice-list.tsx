import { Box, Text } from 'ink';
import SelectInput, { type IndicatorProps, type ItemProps } from 'ink-select-input';
import type { ReactNode } from 'react';
import type { Line } from '../../support/styled-text.ts';
import type { Cursor } from './cursor.ts';
import { usePainter } from './lines.tsx';

export interface ChoiceListProps {
  readonly cursor: Cursor;
  lineAt(index: number): Line;
  readonly width: number;
  readonly height: number;
}

/** A list with one item marked. The cursor is ours, since the widget's own loses keys that arrive together. */
export function ChoiceList({ cursor, lineAt, width, height }: ChoiceListProps): ReactNode {
  const paint = usePainter(width - 2);
  const shown = cursor.window(height);
  const items = shown.map((index) => {
    const line = lineAt(index).map((span, place) => ({
      ...span,
      inverse: index === cursor.index && place === 0,
    }));
    return { key: String(index), value: index, label: paint(line) };
  });
  return (
    <Box flexDirection="column" height={height} flexShrink={0}>
      <SelectInput
        key={`${cursor.index} ${shown.join()}`}
        items={items}
        initialIndex={Math.max(shown.indexOf(cursor.index), 0)}
        isFocused={false}
        indicatorComponent={Indicator}
        itemComponent={Item}
      />
    </Box>
  );
}

function Indicator({ isSelected }: IndicatorProps): ReactNode {
  return <Text>{isSelected ? '> ' : '  '}</Text>;
}

function Item({ label }: ItemProps): ReactNode {
  return <Text wrap="truncate">{label}</Text>;
}
