import type { ReactNode } from 'react';
import { directoriesOf, statusOf } from '../../executive/status.ts';
import type { Line } from '../../support/styled-text.ts';
import type { Desk } from '../desk.ts';
import type { Size } from '../layer.ts';
import { Lines } from '../parts/lines.tsx';
import { padded, rule } from '../parts/text.ts';
import type { MenuBar } from './menu-bar.tsx';

const ROWS_FOR_DIRECTORIES = 30;

export interface WorkbenchProps {
  readonly desk: Desk;
  readonly size: Size;
  /** Absent while a dialog has the keys, which leaves the output more room. */
  readonly controls?: {
    readonly menuBar: MenuBar;
    readonly focus: 'menu' | 'output' | 'command' | undefined;
    readonly caption: string;
    readonly entry: readonly Line[];
  };
}

/** What the CCE and menu applications both show: a menu bar, the status, the output, and a line below it. */
export function Workbench({ desk, size: { columns, rows }, controls }: WorkbenchProps): ReactNode {
  const { session } = desk.executive;
  const status = statusOf(session);
  const widths = [0.28, 0.44, 0.28].map((share) => Math.floor(Math.min(columns, 120) * share));
  const cell = ([label, value]: readonly [string, string], width: number): Line => [
    { text: ` ${label} `, tone: 'muted' },
    { text: padded(value, Math.max(width - label.length - 2, 4)) },
  ];
  const head: Line[] = [
    ...(controls ? [controls.menuBar.line(columns, controls.focus === 'menu')] : []),
    ...[status.slice(0, 3), status.slice(3)].map((row) =>
      row.flatMap((item, index) => cell(item, widths[index] ?? 0)),
    ),
    ...(rows >= ROWS_FOR_DIRECTORIES
      ? [directoriesOf(session).flatMap((item) => cell(item, item.join('').length + 4))]
      : []),
  ];
  const height = Math.max(rows - head.length - 1 - (controls ? controls.entry.length + 1 : 0), 0);
  const { lines, hasMoreAbove, below } = desk.transcript.view({ columns, rows: height });
  return (
    <>
      <Lines
        lines={[
          ...head,
          rule(columns, controls?.focus === 'output' ? 'Output' : '', hasMoreAbove ? '↑ more' : ''),
        ]}
        width={columns}
      />
      <Lines lines={lines} width={columns} height={height} />
      {controls && (
        <Lines
          lines={[rule(columns, controls.caption, below > 0 ? `↓ ${below} more` : ''), ...controls.entry]}
          width={columns}
        />
      )}
      {controls?.focus === 'menu' && controls.menuBar.menus({ columns, rows: rows - 2 })}
    </>
  );
}
