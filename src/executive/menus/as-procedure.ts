import { escapeArguments } from '../procedures/substitution.ts';
import { idOf, type Menu } from './menu.ts';
import { flatten } from './tree.ts';

/** A menu tree as a classic procedure, and its menu files in order from number 1. */
export function asProcedure(
  name: string,
  { description, items }: Menu,
): { procedure: string; menus: string[] } {
  const nodes = flatten(items);
  const branches = [
    { node: { label: name, children: items }, position: [] },
    ...nodes.filter(({ node }) => node.children),
  ];
  const labelOf = (position: readonly number[]): string =>
    position.length === 0 ? 'TOP' : `ID${idOf(position)}`;
  const menus = branches.map(({ node, position }) => {
    const choices = (node.children ?? []).map(({ label }, index) => [
      labelOf([...position, index + 1]),
      index + 1,
      label,
    ]);
    const wayOut =
      position.length === 0 ? ['END', 'X', 'Exit'] : [labelOf(position.slice(0, -1)), 'R', 'Return'];
    return `# ${node.label}\n${[...choices, wayOut].map((cells) => `${cells.join('\t')}\n`).join('')}`;
  });
  const lines = [
    ...(description === '' ? [] : description.split('\n').map((line) => `C DESCRIPTION : ${line}`)),
    ...branches.flatMap(({ position }, index) => [`C LABEL : ${labelOf(position)}`, `GET MENU ${index + 1}`]),
    ...nodes.flatMap(({ node: { command }, position }) => {
      if (command === undefined) return [];
      // The colon keeps a bare N from being read as the answer to the line above.
      const line = /^N$/i.test(command) ? `:${command}` : escapeArguments(command);
      return [`C LABEL : ${labelOf(position)}`, line, `GET JMPL ${labelOf(position.slice(0, -1))}`];
    }),
    'C LABEL : END',
  ];
  return { procedure: `${lines.join('\n')}\n`, menus };
}
