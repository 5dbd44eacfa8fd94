import { asWord, sameName } from '../support/words.ts';
import { choicesOf, wordsOf } from './arguments.ts';
import type { Executive } from './executive.ts';
import type { Choice } from './front-end.ts';

export interface Completion {
  /** The line with as much added as all the candidates share. */
  readonly line: string;
  readonly candidates: readonly Choice[];
}

/** Completes the last word of `line`. */
export function complete(line: string, { commands, session }: Executive): Completion {
  const [, before = '', typed = ''] = /^(.*?)([^\s:]*)$/s.exec(line) ?? [];
  const [name, ...earlier] = wordsOf(before.replace(/^[\s:]+/, ''));
  const command = commands.find((candidate) => sameName(candidate.name, name ?? ''));
  const parameter = command?.parameters[Math.min(earlier.length, command.parameters.length - 1)];
  const offered = parameter ? choicesOf(parameter, session, earlier, typed) : [];
  const namesCommand = name === undefined || (command?.name === 'HELP' && earlier.length === 0);
  const commandChoices = namesCommand
    ? commands.map(({ name, summary }) => ({ value: name, note: summary }))
    : [];
  const candidates = [...commandChoices, ...offered].filter(({ value }) =>
    value.toLowerCase().startsWith(typed.toLowerCase()),
  );

  const [first, second] = candidates;
  if (!first) return { line, candidates };
  if (!second) {
    const mayGoOn =
      first.value.endsWith('/') || session.catalog.dictionary.find(first.value)?.shape === 'table';
    return { line: before + asWord(first.value) + (mayGoOn ? '' : ' '), candidates };
  }
  let shared = first.value;
  for (const { value } of candidates) {
    while (!value.toLowerCase().startsWith(shared.toLowerCase())) shared = shared.slice(0, -1);
  }
  return { line: shared.length > typed.length && !shared.includes(' ') ? before + shared : line, candidates };
}
