import { type Block, list, text } from '../output/blocks.ts';
import { idBits, idOf, type MenuItem } from './menu.ts';
import { flatten, nodeAt, type Position, positionText } from './tree.ts';

/** Every item with its position, its ID and its command. */
export function outlineOf(items: readonly MenuItem[]): Block[] {
  const rows = flatten(items).map(({ node: { label, command }, position }) => [
    positionText(position),
    `${'  '.repeat(position.length - 1)}${label}${command === undefined ? ' :' : ''}`,
    `ID ${idOf(position)} = ${idBits(idOf(position))}`,
    command ?? '',
  ]);
  return [rows.length > 0 ? list(rows) : text('The menu is empty.', 'muted')];
}

/** The labels on the way to an item. */
export function pathTo(items: readonly MenuItem[], position: Position): string {
  return position.map((_, level) => nodeAt(items, position.slice(0, level + 1)).label).join(' > ');
}
