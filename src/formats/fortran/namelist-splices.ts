import { CARD_WIDTH, CONTINUATION, fill } from './namelist-output.ts';
import type { Statement, WrittenValue } from './namelist-syntax.ts';

/** Puts `lead`, the comma-separated `words` and `tail` in place of a span of the deck. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly lead?: string;
  readonly words?: readonly string[];
  readonly tail?: string;
}

const FULL_CARD_WIDTH = 80;

/** Gives a statement new values, and a new designator if one is given. */
export function rewriting(
  text: string,
  statement: Statement,
  words: readonly string[],
  designator?: string,
): Splice[] {
  const { start, afterEquals, end, values, comments } = statement;
  const renaming = designator ? [{ start, end: start + statement.designator.length, lead: designator }] : [];
  const [first, last] = [values[0], values.at(-1)];
  const isPlain = first?.position === 0 && last && comments.length === 0;
  if (isPlain && /^\s*,?$/.test(text.slice(last.end, end)))
    return [...renaming, { start: first.start, end: last.end, words }];
  const gap = /^[ \t]*/.exec(text.slice(afterEquals, end))?.[0];
  const needsComma = text[end - 1] === ',' || /\w/.test(text.charAt(end));
  return [
    ...renaming,
    {
      start: afterEquals,
      end,
      lead: gap,
      words,
      tail: (needsComma ? ',' : '') + commentsOf(text, statement),
    },
  ];
}

/** Takes a statement out, with its line if nothing else is there. */
export function removing(text: string, statement: Statement): Splice {
  const { start, end } = statement;
  const lineStart = blankLineStart(text, start);
  const tail = commentsOf(text, statement);
  const isAlone = lineStart !== undefined && text[end] === '\n' && tail === '';
  return isAlone ? { start: lineStart, end: end + 1 } : { start, end, tail };
}

/** Changes some of the elements that one value such as `5*0.0` stands for. An empty constant is a null. */
export function splitting(value: WrittenValue, changes: ReadonlyMap<number, string>): Splice {
  const runs: { constant: string; repeat: number }[] = [];
  for (let nth = 0; nth < value.repeat; nth++) {
    const constant = changes.get(nth) ?? value.constant?.spelling ?? '';
    const last = runs.at(-1);
    if (last?.constant === constant) last.repeat++;
    else runs.push({ constant, repeat: 1 });
  }
  const words = runs.map(({ constant, repeat }) =>
    repeat === 1 && constant ? constant : `${repeat}*${constant}`,
  );
  return { start: value.start, end: value.end, words };
}

/** Adds statements before a group's end, on lines of their own. */
export function adding(
  text: string,
  terminator: number,
  statements: readonly { designator: string; words: readonly string[] }[],
  needsComma: boolean,
): Splice[] {
  const lineStart = blankLineStart(text, terminator);
  const start = lineStart ?? terminator;
  return statements.map(({ designator, words }, index) => {
    const lead = `  ${designator}=`;
    if (lineStart !== undefined) return { start, end: start, lead, words, tail: ',\n' };
    const comma = needsComma || index > 0 ? ',' : '';
    return {
      start,
      end: start,
      lead: `${comma}\n${lead}`,
      words,
      tail: index === statements.length - 1 ? ' ' : '',
    };
  });
}

/** A program may read only 72 or 80 columns, so a line that was within them is broken to stay within them. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  const sorted = splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const output: string[] = [];
  let column = 0;
  const emit = (piece: string): void => {
    const lineEnd = piece.lastIndexOf('\n');
    column = (lineEnd < 0 ? column : 0) + piece.length - lineEnd - 1;
    output.push(piece);
  };
  emit(text.slice(0, sorted[0]?.start));
  for (const [index, { start, end, lead = '', words = [], tail = '' }] of sorted.entries()) {
    const width = widthAt(text, start);
    emit(lead);
    emit(fill('', column, words, width) + tail);
    const kept = text.slice(end, sorted[index + 1]?.start);
    const [, separator = '', rest = ''] = /^([ \t]*,?)([^\n]*)/.exec(kept) ?? [];
    const overflows = column + separator.length + rest.trimEnd().length > widthAt(text, end);
    const breaks = overflows && words.length > 0 && /^\s*[^\s!,]/.test(rest);
    emit(breaks ? separator + CONTINUATION + kept.slice(separator.length) : kept);
  }
  return output.join('');
}

function widthAt(text: string, offset: number): number {
  const before = text.slice(Math.max(0, offset - FULL_CARD_WIDTH - 1), offset);
  const [after = ''] = text.slice(offset, offset + FULL_CARD_WIDTH + 1).split('\n');
  const length = before.length - before.lastIndexOf('\n') - 1 + after.length;
  return [CARD_WIDTH, FULL_CARD_WIDTH].find((width) => length <= width) ?? Infinity;
}

/** The start of the line, if only blanks come between it and `offset`. */
function blankLineStart(text: string, offset: number): number | undefined {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return text[start - 1] === '\n' ? start : undefined;
}

/** The comments among a statement's values, which outlive the values. */
function commentsOf(text: string, { comments, end }: Statement): string {
  const kept = comments.map((comment) => ` ${comment.text}`).join('\n');
  return kept && text[end] !== '\n' ? `${kept}\n ` : kept;
}
