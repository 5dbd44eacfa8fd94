import type { Executive } from '../executive/executive.ts';
import type { Question } from '../executive/front-end.ts';
import { list, text } from '../executive/output/blocks.ts';
import { Cancelled, InputEnded } from '../support/errors.ts';
import { sameName } from '../support/words.ts';
import type { Console } from './console.ts';

type Kind<K> = Extract<Question, { kind: K }>;

const MOST_CHOICES_UNASKED = 20;

export function askOnConsole(question: Question, console: Console, executive: Executive): Promise<string> {
  const takesZero =
    question.kind === 'text'
      ? question.isValue
      : question.kind === 'menu' && question.items.some(({ key }) => key === '0');
  const read = async (prompt: string): Promise<string> => {
    const answer = await console.prompt(prompt);
    if (answer === '0' && !takesZero && executive.frontEnd.manner !== 'script') throw new Cancelled();
    if (answer !== undefined) return answer;
    throw new InputEnded(`The input ended before "${question.prompt.split('\n').at(-1)}" was answered.`);
  };
  if (question.kind === 'confirm') return confirm(question, read);
  return question.kind === 'menu'
    ? choose(question, console, read, executive)
    : enter(question, console, read);
}

/** The command, if what was typed at a menu is one: CCE, or anything after a colon. */
export function commandAtMenu(answer: string): string | undefined {
  return /^(:|CCE$)/i.test(answer) ? answer : undefined;
}

type Read = (prompt: string) => Promise<string>;

async function confirm({ prompt }: Kind<'confirm'>, read: Read): Promise<string> {
  let answer = await read(`${prompt} (Y/N)`);
  while (!/^(y|yes|ok|n|no)$/i.test(answer)) answer = await read('Please answer Y or N:');
  return /^n/i.test(answer) ? 'N' : 'Y';
}

async function choose(
  { prompt, items, initial }: Kind<'menu'>,
  console: Console,
  read: Read,
  executive: Executive,
): Promise<string> {
  const menu = [text(`\n${prompt}`), list(items.map((item) => [`  ${item.key}`, item.text]))];
  // A menu with a usual answer is asked over and over, so it fits on its prompt's line.
  const asked = initial
    ? `${items.map((item) => `${item.key} ${item.text}`).join(', ')} [${initial}]:`
    : 'Choice (Enter shows the menu again):';
  await console.print(initial ? [text(prompt)] : menu);
  for (;;) {
    const answer = (await read(asked)) || (initial ?? '');
    const item = items.find(({ key }) => sameName(key, answer));
    if (item) return item.key;
    const command = commandAtMenu(answer);
    if (command) await executive.carryOn(() => executive.execute(command));
    if (executive.session.hasEnded) throw new Cancelled();
    await console.print(
      answer === '' || command ? menu : [text(`The menu has no item ${answer}. CCE opens the command line.`)],
    );
  }
}

async function enter(
  { prompt, choicesFor, initial, isValue }: Kind<'text'>,
  console: Console,
  read: Read,
): Promise<string> {
  const choices = choicesFor?.('') ?? [];
  const listing = [
    list(choices.map(({ value, note = '' }, index) => [isValue ? '' : `  ${index + 1}`, value, note])),
  ];
  const isLong = choices.length > MOST_CHOICES_UNASKED;
  if (!isLong) await console.print(listing);
  for (;;) {
    const answer = await read(`${prompt}${isLong ? ' (? lists them)' : ''}${initial ? ` [${initial}]` : ''}`);
    const isName = choices.some(({ value }) => value === answer);
    const numbered = /^\d+$/.test(answer) && !isName && !isValue ? choices[Number(answer) - 1] : undefined;
    if (answer !== '?' || choices.length === 0) return numbered?.value ?? (answer || (initial ?? ''));
    await console.print(listing);
  }
}
