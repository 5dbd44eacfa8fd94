import type { Mark, Panel, Point } from '../../plot/figure.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { Tone } from '../../support/styled-text.ts';
import type { Measure } from '../program.ts';
import { MODE_COLUMNS, type ModeRow } from './values.ts';

const TONES: readonly Tone[] = ['primary', 'secondary', 'tertiary', 'warning', 'good'];

/** The shape of each mode, named by its speed. */
export function modesPanel(
  speeds: readonly number[],
  rows: readonly ModeRow[],
  along: Measure,
  speed: Measure,
): Panel {
  const marks = MODE_COLUMNS.flatMap((column, mode): Mark[] => {
    const value = speeds[mode];
    if (value === undefined) return [];
    const points = rows.map((row): Point => [along.from(row.x), row[column] ?? Number.NaN]);
    return [
      {
        kind: 'curve',
        points,
        tone: TONES[mode],
        label: `${formatNumber(speed.from(value), 4)} ${speed.unit}`,
      },
    ];
  });
  return { weight: 2, y: { label: 'mode shape' }, marks };
}
