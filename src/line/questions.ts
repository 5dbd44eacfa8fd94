import type { Question } from '../executive/front-end.ts';
import { list, text } from '../executive/output/blocks.ts';
import { InputEnded } from '../support/errors.ts';
import { sameName } from '../support/words.ts';
import type { Console } from './console.ts';

type Kind<K> = Extract<Question, { kind: K }>;

const MOST_CHOICES_UNASKED = 20;

export function askOnConsole(question: Question, console: Console): Promise<string> {
  const read = async (prompt: string): Promise<string> => {
    const answer = await console.prompt(prompt);
    if (answer !== undefined) return answer;
    throw new InputEnded(`The input ended before "${question.prompt.split('\n').at(-1)}" was answered.`);
  };
  if (question.kind === 'confirm') return confirm(question, read);
  return question.kind === 'menu' ? choose(question, console, read) : enter(question, console, read);
}

type Read = (prompt: string) => Promise<string>;

async function confirm({ prompt }: Kind<'confirm'>, read: Read): Promise<string> {
  let answer = await read(`${prompt} (Y/N)`);
  while (!/^(y|yes|ok|n|no)$/i.test(answer)) answer = await read('Please answer Y or N:');
  return /^n/i.test(answer) ? 'N' : 'Y';
}

async function choose({ prompt, items }: Kind<'menu'>, console: Console, read: Read): Promise<string> {
  const menu = [text(`\n${prompt}`), list(items.map((item) => [`  ${item.key}`, item.text]))];
  await console.print(menu);
  for (;;) {
    const answer = await read('Choice (Enter shows the menu again):');
    const item = items.find(({ key }) => sameName(key, answer));
    if (item) return item.key;
    await console.print(answer === '' ? menu : [text(`The menu has no item ${answer}.`)]);
  }
}

async function enter(
  { prompt, choicesFor, initial }: Kind<'text'>,
  console: Console,
  read: Read,
): Promise<string> {
  const choices = choicesFor?.('') ?? [];
  const listing = [list(choices.map(({ value, note = '' }, index) => [`  ${index + 1}`, value, note]))];
  const isLong = choices.length > MOST_CHOICES_UNASKED;
  if (!isLong) await console.print(listing);
  for (;;) {
    const answer = await read(`${prompt}${isLong ? ' (? lists them)' : ''}${initial ? ` [${initial}]` : ''}`);
    const isName = choices.some(({ value }) => value === answer);
    const numbered = /^\d+$/.test(answer) && !isName ? choices[Number(answer) - 1] : undefined;
    if (answer !== '?' || choices.length === 0) return numbered?.value ?? (answer || (initial ?? ''));
    await console.print(listing);
  }
}
