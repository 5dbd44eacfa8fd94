import { UserError } from '../../support/errors.ts';
import { excerpt } from '../../support/words.ts';
import { isIntegerText, parseFortranNumber, parseInteger } from './numbers.ts';

export type NamelistCell = number | string | boolean;
export type NamelistType = 'integer' | 'real' | 'logical' | 'text' | 'complex';

export interface Constant {
  readonly type: NamelistType;
  readonly cells: readonly NamelistCell[];
  readonly spelling: string;
}

/** The constant that starts at `start`, or undefined if none does. */
export function constantAt(text: string, start: number): Constant | undefined {
  const opening = text[start];
  if (opening === "'" || opening === '"') return quotedAt(text, start, opening);
  if (opening === '(') return complexAt(text, start);
  const word = matchAt(/[^\s,/!&$=()]+/y, text, start)?.[0];
  return word === undefined ? undefined : unquoted(word);
}

export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

export function isUnquotedText({ type, spelling }: Constant): boolean {
  return type === 'text' && !/^['"]/.test(spelling);
}

function quotedAt(text: string, start: number, mark: string): Constant {
  let close = text.indexOf(mark, start + 1);
  while (close >= 0 && text[close + 1] === mark) close = text.indexOf(mark, close + 2);
  if (close < 0) throw new UserError(`the text that starts with ${mark} is never closed.`);
  const spelling = text.slice(start, close + 1);
  // Text may go on over several lines, and the line ends are no part of it.
  const content = spelling
    .slice(1, -1)
    .replaceAll(mark + mark, mark)
    .replace(/\r?\n/g, '');
  return { type: 'text', cells: [content], spelling };
}

function complexAt(text: string, start: number): Constant {
  const [spelling = '', ...parts] = matchAt(/\(([^(),]*),([^(),]*)\)/y, text, start) ?? [];
  const cells = parts.flatMap((part) => realOf(part.trim()) ?? []);
  if (cells.length !== 2) throw new UserError('a complex value should have the form (1.0, 2.0).');
  return { type: 'complex', cells, spelling };
}

function unquoted(spelling: string): Constant {
  const constant = (type: NamelistType, cell: NamelistCell) => ({ type, cells: [cell], spelling });
  const shown = excerpt(spelling);
  if (isIntegerText(spelling)) {
    const integer = parseInteger(spelling);
    if (integer === undefined) throw new UserError(`${shown} has too many digits to be held exactly.`);
    return constant('integer', integer);
  }
  const real = realOf(spelling);
  if (real !== undefined) return constant('real', real);
  if (/^(?:\.[tf][a-z]*\.?|(?:t|f|true|false)\.?)$/i.test(spelling)) {
    return constant('logical', /^\.?t/i.test(spelling));
  }
  if (spelling.startsWith('*')) throw new UserError(`${shown} is not a value; a field may have overflowed.`);
  if (/^[+\-−]?\.?(?:\d|$)/.test(spelling)) {
    throw new UserError(`${shown} is not a number that can be read. If it is text, put it in quotes.`);
  }
  return constant('text', spelling);
}

function realOf(text: string): number | undefined {
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return parseFortranNumber(text);
}
