import { UserError } from '../../support/errors.ts';
import { excerpt } from '../../support/words.ts';
import { type DataEdit, type Edit, type FormatItem, parseFormat } from './format-syntax.ts';

/** What P, SP, BN and BZ have set. It lasts through reversion. */
export interface Modes {
  scale: number;
  showsPlus: boolean;
  blanks: 'BN' | 'BZ' | undefined;
}

/** Lines and columns count from 0. Each visit returns how many columns it took. */
export interface FormatVisitor {
  field(edit: DataEdit, line: number, column: number, modes: Readonly<Modes>): number;
  literal(text: string, line: number, column: number): number;
}

/** Walks a format over `count` values, or once without a count. Returns the number of lines that it spans. */
export function followFormat(format: string, count: number | undefined, visitor: FormatVisitor): number {
  const items = parseFormat(format);
  // Reversion goes back to the last group at the top level, with its repeat count.
  const lastGroup = items.findLastIndex((item) => item.kind === 'repetition' && item.isBracketed);
  const reverted = items.slice(Math.max(0, lastGroup));
  const modes: Modes = { scale: 0, showsPlus: false, blanks: undefined };
  let [line, column, done] = [0, 0, 0];

  for (let pass = items; ; pass = reverted) {
    for (const edit of editsOf(pass)) {
      if (done === count && (edit.kind === 'data' || edit.kind === ':')) return line + 1;
      switch (edit.kind) {
        case 'data':
          column += visitor.field(edit, line, column, modes);
          done++;
          break;
        case 'literal':
          column += visitor.literal(edit.text, line, column);
          break;
        case '/':
          [line, column] = [line + 1, 0];
          break;
        case 'T':
          column = edit.amount - 1;
          break;
        case 'TL':
          column = Math.max(0, column - edit.amount);
          break;
        case 'TR':
          column += edit.amount;
          break;
        case 'P':
          modes.scale = edit.amount;
          break;
        case 'S':
        case 'SS':
        case 'SP':
          modes.showsPlus = edit.kind === 'SP';
          break;
        case 'BN':
        case 'BZ':
          modes.blanks = edit.kind;
      }
    }
    if (count === undefined || done === count) return line + 1;
    if (!hasField(reverted)) {
      throw new UserError(`Format ${excerpt(format)}: it has no field for value ${done + 1}.`);
    }
    [line, column] = [line + 1, 0];
  }
}

function* editsOf(items: readonly FormatItem[]): Generator<Edit> {
  for (const item of items) {
    if (item.kind !== 'repetition') yield item;
    else for (let time = 0; time < item.times; time++) yield* editsOf(item.items);
  }
}

function hasField(items: readonly FormatItem[]): boolean {
  return items.some((item) => item.kind === 'data' || (item.kind === 'repetition' && hasField(item.items)));
}
