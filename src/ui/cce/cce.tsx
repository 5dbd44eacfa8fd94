import type { ReactNode } from 'react';
import { EXIT } from '../../executive/launch.ts';
import { CCE_MENU } from '../../executive/menus/cce-menu.ts';
import { explainItem, summariseItem } from '../../executive/menus/item-help.ts';
import { type Block, list, text } from '../../executive/output/blocks.ts';
import { statusOf } from '../../executive/status.ts';
import type { Line } from '../../support/styled-text.ts';
import type { Desk } from '../desk.ts';
import { helpBinding } from '../dialogs/key-help.ts';
import type { Binding, Layer, Size } from '../layer.ts';
import { Lines } from '../parts/lines.tsx';
import { scrollBindings } from '../parts/scrolling.ts';
import { padded, rule } from '../parts/text.ts';
import { MenuBar } from './menu-bar.tsx';

const PANES = ['command', 'menu', 'output'] as const;
type Pane = (typeof PANES)[number];

const WELCOME: readonly Block[] = [
  text('Type a command, or press Tab for the menus. To begin:', 'muted'),
  list([
    ['  RVU SHAFTIN', 'edit the shaft, and watch it bend'],
    ['  EX APPL SHAFT', 'run the analysis and keep its results'],
    ['  PLOT shaft.curve', 'draw them'],
    ['  EX PROC SHAFT', 'be guided through all of that'],
    ['  HELP', 'list the commands'],
  ]),
];

/** The Complete Control Executive: menu bar, status, output and command line. */
export class Cce implements Layer {
  readonly title = 'The command executive';
  private pane: Pane = 'command';
  private readonly menuBar = new MenuBar(CCE_MENU);

  constructor(private readonly desk: Desk) {
    desk.transcript.add(...WELCOME);
  }

  bindings(): Binding[] {
    const { screen, executive, commandLine } = this.desk;
    const isTyping = this.pane === 'command' && !commandLine.isEmpty;
    const item = this.pane === 'menu' ? this.menuBar.current : undefined;
    const about = (): readonly Block[] => (item ? explainItem(item, executive) : WELCOME);
    const next = (by: number): Pane => PANES.at((PANES.indexOf(this.pane) + by) % PANES.length) ?? 'command';
    const panes: Binding[] = [
      {
        keys: ['tab'],
        description: 'Go to the next pane',
        hint: ['Tab', next(1)],
        run: () => this.focus(next(1)),
      },
      { keys: ['shift+tab'], description: 'Go to the pane before', run: () => this.focus(next(-1)) },
      { keys: [':'], description: 'Go to the command line', run: () => this.focus('command') },
    ];
    return [
      ...(isTyping ? [] : panes),
      { keys: ['f10'], description: 'Go to the menu bar', run: () => this.focus('menu') },
      ...this.paneBindings(),
      helpBinding(screen, this, { isTyping, about }),
    ];
  }

  type(typed: string): void {
    if (this.pane === 'menu') this.menuBar.type(typed);
    else if (this.pane === 'command') this.desk.commandLine.type(typed);
  }

  render(size: Size, isTop: boolean): ReactNode {
    const { columns, rows } = size;
    const { transcript, commandLine, executive } = this.desk;
    const isInCharge = isTop && executive.nesting === 0;
    const status = this.statusLines(columns);
    const head = isTop ? [this.menuBar.line(columns, this.pane === 'menu'), ...status] : status;
    const item = isInCharge && this.pane === 'menu' ? this.menuBar.current : undefined;
    const entry = item
      ? [[{ text: summariseItem(item, executive) }]]
      : commandLine.lines(columns, isInCharge && this.pane === 'command');
    const tail = isTop ? entry.length + 1 : 0;
    const height = Math.max(rows - head.length - 1 - tail, 0);
    const { lines, hasMoreAbove, below } = transcript.view({ columns, rows: height });
    const caption = isInCharge && this.pane === 'output' ? 'Output' : '';
    return (
      <>
        <Lines lines={[...head, rule(columns, caption, hasMoreAbove ? '↑ more' : '')]} width={columns} />
        <Lines lines={lines} width={columns} height={height} />
        {isTop && (
          <Lines lines={[rule(columns, '', below > 0 ? `↓ ${below} more` : ''), ...entry]} width={columns} />
        )}
        {item && this.menuBar.menus({ columns, rows: rows - 1 })}
      </>
    );
  }

  private focus(pane: Pane): void {
    this.pane = pane;
    this.menuBar.path.length = 1;
  }

  private paneBindings(): Binding[] {
    const { commandLine, transcript, quit } = this.desk;
    const leave = (): void => this.focus('command');
    if (this.pane === 'menu') {
      return this.menuBar.bindings((command) => {
        leave();
        return this.desk.runAll([command]);
      }, leave);
    }
    if (this.pane === 'output') {
      return [
        ...scrollBindings((lines) => transcript.scroll(lines), transcript.page),
        {
          keys: ['escape', 'q', 'enter'],
          description: 'Go back to the command line',
          hint: ['Esc', 'back'],
          run: leave,
        },
      ];
    }
    if (commandLine.isEmpty) {
      return [
        ...commandLine.bindings().filter(({ keys }) => !keys.includes('tab')),
        ...transcript.pageBindings(),
        { keys: ['ctrl+c'], description: 'Quit', run: () => quit(EXIT.interrupt) },
        {
          keys: ['q', 'ctrl+d'],
          description: 'Quit; all work is saved',
          hint: ['q', 'quit'],
          run: () => quit(EXIT.success),
        },
      ];
    }
    return [
      {
        keys: ['enter'],
        description: 'Run the command',
        hint: ['Enter', 'run'],
        run: () => this.desk.runAll(commandLine.take()),
      },
      ...commandLine.bindings(),
      ...transcript.pageBindings(),
      {
        keys: ['escape'],
        description: 'Clear the line',
        hint: ['Esc', 'clear'],
        run: () => commandLine.clear(),
      },
    ];
  }

  private statusLines(columns: number): Line[] {
    const status = statusOf(this.desk.executive.session);
    const widths = [0.28, 0.44, 0.28].map((share) => Math.floor(Math.min(columns, 120) * share));
    return [status.slice(0, 3), status.slice(3)].map((row) =>
      row.flatMap(([label, value], index) => [
        { text: ` ${label} `, tone: 'muted' },
        { text: padded(value, Math.max((widths[index] ?? 0) - label.length - 2, 4)) },
      ]),
    );
  }
}
