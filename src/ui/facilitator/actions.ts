import type { MenuDraft } from '../../executive/menus/draft.ts';
import { checkItems, type MenuItem } from '../../executive/menus/menu.ts';
import { additionsOf } from '../../executive/menus/menu-edits.ts';
import { moved, type Position, parsePosition, positionText } from '../../executive/menus/tree.ts';
import { Cancelled, UserError } from '../../support/errors.ts';
import { Prompt } from '../dialogs/prompt.tsx';
import type { Binding } from '../layer.ts';
import type { Screen } from '../screen.ts';
import { CommandField } from './command-field.tsx';

/** The item under the cursor. */
export interface Selection {
  readonly node: MenuItem;
  readonly position: Position;
}

/** The keys that change the tree. `select` moves the cursor to where an item has gone. */
export function treeBindings(
  draft: MenuDraft,
  screen: Screen,
  here: Selection | undefined,
  select: (position: Position) => void,
): Binding[] {
  const { node = { label: '' }, position = [0] } = here ?? {};
  const beside = (by: number): Position => position.with(-1, (position.at(-1) ?? 0) + by);
  const next = node.children ? [...position, node.children.length + 1] : beside(1);

  /** Asks until `accept` takes the answer, so that a refusal loses nothing that was typed. */
  const ask = async (
    title: string,
    offered: string,
    accept: (answer: string) => void,
    advice = '',
  ): Promise<void> => {
    for (let [initial, note] = [offered, { text: advice, isFault: false }]; ; ) {
      const answer = await screen.open<string>((close) => new Prompt({ title, initial, note }, close));
      if (answer === undefined) throw new Cancelled();
      try {
        return accept(answer.trim());
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        [initial, note] = [answer, { text: error.message, isFault: true }];
      }
    }
  };
  const askCommand = async (label: string, initial = ''): Promise<string> => {
    const command = await screen.open<string>(
      (close) => new CommandField(`Command of ${label}`, initial, draft.executive, close),
    );
    if (command === undefined) throw new Cancelled();
    return command;
  };
  const place = (item: MenuItem, offered: Position): Promise<void> =>
    ask(
      `Position of ${item.label}`,
      positionText(offered),
      (answer) => {
        draft.apply(...additionsOf(item, parsePosition(answer)));
        select(parsePosition(answer));
      },
      'Enter takes this one. Items from there on move down.',
    );
  const add = (kind: 'menu-bar item' | 'branch' | 'leaf') => async (): Promise<void> => {
    let label = '';
    await ask(`Label of the new ${kind}`, '', (answer) => {
      checkItems([{ label: answer }]);
      label = answer;
    });
    const item = kind === 'leaf' ? { label, command: await askCommand(label) } : { label, children: [] };
    await place(item, kind === 'menu-bar item' ? [(position[0] ?? 0) + 1] : next);
  };
  const move = (to: Position): void => {
    const target = moved(draft.items, position, to).position;
    draft.apply({ verb: 'MOVE', position, to });
    select(target);
  };
  const take = (isCut: boolean) => (): void => {
    draft.clipboard = node;
    if (isCut) draft.apply({ verb: 'DEL', position });
    screen.notice = `${node.label} is on the clipboard; p pastes it.`;
  };

  const disabled = here ? undefined : 'The menu is empty; m adds an item to its bar.';
  const { clipboard } = draft;
  return [
    { keys: ['m'], description: 'Add a menu-bar item', hint: ['m', 'bar'], run: add('menu-bar item') },
    { keys: ['b'], description: 'Add a branch', hint: ['b', 'branch'], run: add('branch') },
    { keys: ['a'], description: 'Add a leaf, which sends a command', hint: ['a', 'leaf'], run: add('leaf') },
    {
      keys: ['d', 'delete'],
      description: 'Delete it, with all that is under it',
      hint: ['d', 'delete'],
      disabled,
      run: () => draft.apply({ verb: 'DEL', position }),
    },
    {
      keys: ['r'],
      description: 'Rename it',
      disabled,
      run: () => ask('Label', node.label, (label) => draft.apply({ verb: 'SET', position, label })),
    },
    {
      keys: ['enter', 'e'],
      description: 'Change its command',
      disabled: disabled ?? (node.children && 'A branch has no command; r renames it.'),
      run: async () =>
        draft.apply({
          verb: 'SET',
          position,
          label: node.label,
          command: await askCommand(node.label, node.command),
        }),
    },
    {
      keys: ['K'],
      description: 'Move it up',
      disabled: position.at(-1) === 1 ? 'It is the first.' : disabled,
      run: () => move(beside(-1)),
    },
    { keys: ['J'], description: 'Move it down', disabled, run: () => move(beside(1)) },
    {
      keys: ['v'],
      description: 'Move it to any position',
      disabled,
      run: () =>
        ask(`New position of ${node.label}`, positionText(position), (to) => move(parsePosition(to))),
    },
    { keys: ['x'], description: 'Cut it', disabled, run: take(true) },
    { keys: ['y'], description: 'Copy it', disabled, run: take(false) },
    {
      keys: ['p'],
      description: 'Paste',
      disabled: clipboard ? undefined : 'Nothing has been cut or copied.',
      run: () => clipboard && place(clipboard, next),
    },
  ];
}
