import { emitKeypressEvents, type Interface, type Key as ReadlineKey } from 'node:readline';

/** `name` is a character, or a word such as `up`, `enter` or `ctrl+u`. Only typed and pasted keys have `text`. */
export interface Key {
  readonly name: string;
  readonly text?: string;
}

const ESCAPE = '\x1b';
/** How long a lone Esc waits for the rest of an arrow key that a slow link has split. */
const ESCAPE_WAIT_MS = 200;
const NAMES: Readonly<Record<string, string>> = { return: 'enter' };

/** Splits whatever chunks arrive on `input` into single keys and whole pastes. Returns a function to stop. */
export function listenForKeys(input: NodeJS.ReadableStream, deliver: (key: Key) => void): () => void {
  let pasted: string[] | undefined;
  let previous = '';
  const onKeypress = (_: unknown, key: ReadlineKey): void => {
    const { sequence = '', name } = key;
    const isSecondHalfOfCrLf = sequence === '\n' && previous === '\r';
    previous = sequence;
    if (isSecondHalfOfCrLf) return;
    if (name === 'paste-start') pasted = [];
    else if (name === 'paste-end') {
      deliver({ name: 'paste', text: pasted?.join('').replaceAll('\r', '\n') ?? '' });
      pasted = undefined;
    } else if (pasted && sequence !== '\x03') pasted.push(sequence);
    else {
      pasted = undefined;
      keysOf(key).forEach(deliver);
    }
  };
  emitKeypressEvents(input, { escapeCodeTimeout: ESCAPE_WAIT_MS } as unknown as Interface);
  input.on('keypress', onKeypress);
  return () => input.off('keypress', onKeypress);
}

/** Esc followed at once by another key looks like Alt with that key. Nothing here uses Alt, so it is two keys. */
function keysOf({ sequence = '', name, ctrl, shift }: ReadlineKey): Key[] {
  let start = 0;
  while (sequence[start] === ESCAPE) start++;
  const rest = sequence.slice(start);
  const isControlSequence = start > 0 && /^[[O]./.test(rest);
  const escapes: Key[] = Array(isControlSequence ? start - 1 : start).fill({ name: 'escape' });
  if (rest === '') return escapes;
  if (!isControlSequence && !/\p{Cc}/u.test(rest)) return [...escapes, { name: rest, text: rest }];
  const modifier = ctrl ? 'ctrl+' : shift && name === 'tab' ? 'shift+' : '';
  return name ? [...escapes, { name: modifier + (NAMES[name] ?? name) }] : escapes;
}
