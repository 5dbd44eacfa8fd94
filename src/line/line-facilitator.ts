import { wordsOf } from '../executive/arguments.ts';
import type { MenuDraft } from '../executive/menus/draft.ts';
import { additionsOf } from '../executive/menus/menu-edits.ts';
import { outlineOf } from '../executive/menus/outline.ts';
import { nodeAt, type Position, parsePosition } from '../executive/menus/tree.ts';
import { list, text } from '../executive/output/blocks.ts';
import { UserError } from '../support/errors.ts';
import { asWord } from '../support/words.ts';
import type { Console } from './console.ts';

const HELP = list([
  [
    '  ADD 1.2 "Label" ["command"]',
    'Insert a leaf, or without a command a branch; ADD 2 "Label" is a menu-bar item',
  ],
  ['  SET 1.2 "Label" ["command"]', 'Rename an item, and change its command'],
  ['  MOVE 1.2 3.1', 'Move an item with all that is under it'],
  ['  CUT 1.2, COPY 1.2, PASTE 3.1', 'The same through the clipboard'],
  ['  DEL 1.2', 'Delete an item with all that is under it'],
  ['  UNDO, REDO', ''],
  ['  LIST', 'Show the tree with its IDs; so does an empty line'],
  ['  TRY', 'Run the menu as it is now'],
  ['  SAVE', ''],
  ['  PROC name', 'Save it, and write it out as a procedure with menu files'],
  ['  Q', 'Leave'],
]);

/** The facilitator for plain mode and for scripts. */
export async function editMenuByLines(draft: MenuDraft, console: Console): Promise<void> {
  const { executive } = draft;
  await console.print([...outlineOf(draft.items), text('? lists what you can do here.')]);
  while (!executive.session.hasEnded) {
    const line = await console
      .prompt(`${draft.name}${draft.isChanged ? ' (not saved)' : ''}>`)
      .catch((error: unknown) => {
        if (!executive.canSurvive(error)) throw error;
        executive.resume();
        return undefined;
      });
    if (line === undefined || /^[QRX]$/i.test(line)) break;
    await executive.carryOn(() => executive.attempt(line, () => obey(line, draft, console)));
  }
  const saved = executive.session.hasEnded ? undefined : await draft.offerToSave();
  if (saved) await console.print([text(saved)]);
}

async function obey(line: string, draft: MenuDraft, console: Console): Promise<void> {
  const { executive } = draft;
  const [first = 'LIST', place, second, command, extra] = wordsOf(line);
  const verb = first.toUpperCase();
  const need = (word: string | undefined, what: string): string => {
    if (word === undefined) throw new UserError(`${verb} needs ${what}. ? shows its form.`);
    return word;
  };
  const position = (word = place): Position => parsePosition(need(word, 'a position'));
  if (extra !== undefined) throw new UserError('Put a label or a command that has spaces in quotes.');
  switch (verb) {
    case '?':
    case 'HELP':
      return console.print([HELP]);
    case 'TRY':
      return executive.frontEnd.runMenu(draft.name, draft.items);
    case 'SAVE':
      return console.print([text(await draft.save())]);
    case 'PROC':
      await draft.save();
      await executive.execute(`MENU PROC ${asWord(draft.name)} ${asWord(need(place, 'a name'))}`);
      return;
    case 'ADD':
    case 'SET':
      draft.apply({ verb, position: position(), label: need(second, 'a label'), command });
      break;
    case 'MOVE':
      draft.apply({ verb, position: position(), to: position(need(second, 'two positions')) });
      break;
    case 'COPY':
    case 'CUT':
    case 'DEL':
      if (verb !== 'DEL') draft.clipboard = nodeAt(draft.items, position());
      if (verb !== 'COPY') draft.apply({ verb: 'DEL', position: position() });
      break;
    case 'PASTE':
      if (!draft.clipboard) throw new UserError('Nothing has been cut or copied.');
      draft.apply(...additionsOf(draft.clipboard, position()));
      break;
    case 'UNDO':
      draft.undo();
      break;
    case 'REDO':
      draft.redo();
      break;
    case 'LIST':
      break;
    default:
      throw new UserError(`The facilitator has no ${first}. ? lists what it has.`);
  }
  await console.print(outlineOf(draft.items));
}
