import { UserError } from '../../support/errors.ts';
import { excerpt } from '../../support/words.ts';
import { type Constant, constantAt, matchAt } from './namelist-constants.ts';
import { DESIGNATOR } from './namelist-names.ts';
import { parseCount } from './numbers.ts';

/** `7`, `2*7` or the nulls `2*`. `start` and `end` are offsets in the deck. */
export interface WrittenValue {
  readonly start: number;
  readonly end: number;
  /** How many values of its statement come before it, with the nulls between commas. */
  readonly position: number;
  readonly repeat: number;
  readonly constant: Constant | undefined;
}

/** One `name = values`, up to and with its last comma. */
export interface Statement {
  readonly designator: string;
  readonly line: number;
  readonly start: number;
  readonly afterEquals: number;
  readonly end: number;
  readonly values: readonly WrittenValue[];
  /** The number of values, with repeats counted out. */
  readonly length: number;
  readonly comments: readonly Comment[];
}

export interface Comment {
  readonly line: number;
  readonly start: number;
  readonly text: string;
}

export interface WrittenGroup {
  readonly name: string;
  readonly line: number;
  readonly statements: readonly Statement[];
  readonly comments: readonly Comment[];
  /** The offset of its `/`, `&END` or `$`. */
  readonly terminator: number;
}

const NAME_AND_EQUALS = new RegExp(`(${DESIGNATOR})\\s*=`, 'iy');
const GROUP_BODY = new RegExp(
  String.raw`\s*(?:![^\n]*\n\s*){0,100}(?:${DESIGNATOR}\s*=|[&$]end|\$(?!\S))`,
  'iy',
);
const TERMINATOR = /\/|[&$]end(?!\w)|\$(?![a-z])/iy;
const HEADING = /[&$](?!end(?!\w))([a-z]\w*)(?=[\s,/!&$]|$)/iy;

export function scanGroups(text: string, file: string): WrittenGroup[] {
  const scanner = new Scanner(text);
  try {
    const groups: WrittenGroup[] = [];
    for (let name = scanner.nextHeading(); name; name = scanner.nextHeading())
      groups.push(scanner.group(name));
    return groups;
  } catch (error) {
    if (error instanceof UserError) error.message = `${file}:${scanner.line}: ${error.message}`;
    throw error;
  }
}

/** Whether a group starts anywhere. It may still have faults. */
export function looksLikeNamelist(text: string): boolean {
  const scanner = new Scanner(text);
  while (scanner.nextHeading()) {
    scanner.skipSeparators();
    if (scanner.sees(NAME_AND_EQUALS) || scanner.sees(TERMINATOR)) return true;
  }
  return false;
}

class Scanner {
  line = 1;
  private position = 0;
  private comments: Comment[] = [];

  constructor(private readonly text: string) {}

  /** After other text, a heading counts only if a body follows: `P$GENDAT x=1` is a group, and `R&D` is not. */
  nextHeading(): string | undefined {
    let followsProse = false;
    while (this.position < this.text.length) {
      const name = this.take(HEADING)?.[1];
      if (name) {
        if (!followsProse || this.sees(GROUP_BODY)) return name;
      } else if (this.take(/\n/y)) followsProse = false;
      else if (!this.take(/[^\S\n]+|![^\n]*/y)) followsProse = this.take(/[^\n][^\n!&$]*/y) !== null;
    }
    return undefined;
  }

  group(name: string): WrittenGroup {
    const { line } = this;
    const statements: Statement[] = [];
    this.comments = [];
    this.skipSeparators();
    while (this.sees(NAME_AND_EQUALS)) statements.push(this.statement());
    const terminator = this.position;
    if (this.take(TERMINATOR)) return { name, line, statements, comments: this.comments, terminator };
    if (terminator < this.text.length && !this.sees(HEADING)) throw this.unexpected('name = value');
    this.line = line;
    throw new UserError(`group ${excerpt(name)} has no end: close it with / or &END.`);
  }

  skipSeparators(): void {
    do this.skipBlanks();
    while (this.take(/,/y));
  }

  sees(pattern: RegExp): boolean {
    return matchAt(pattern, this.text, this.position) !== null;
  }

  private statement(): Statement {
    const { line, position: start } = this;
    const firstComment = this.comments.length;
    const designator = this.take(NAME_AND_EQUALS)?.[1] ?? '';
    const afterEquals = this.position;
    const values: WrittenValue[] = [];
    let [end, position, awaitsValue] = [afterEquals, 0, true];
    for (this.skipBlanks(); !this.sees(/[/&$]|$/y) && !this.sees(NAME_AND_EQUALS); this.skipBlanks()) {
      const isComma = this.take(/,/y) !== null;
      if (!isComma) {
        const value = this.value(position);
        values.push(value);
        position += value.repeat;
      } else if (awaitsValue) position++;
      [end, awaitsValue] = [this.position, isComma];
    }
    const last = values.at(-1);
    // Fortran would stop at the slash of 1/2 or /tmp/a, and drop the rest of the group without a word.
    if (this.sees(/\/[\w.]/y) && (last ? last.end === this.position : end === afterEquals)) {
      throw new UserError(
        `the / in the value of ${excerpt(designator)} would end the group. Quote it if it is text.`,
      );
    }
    const length = last ? last.position + last.repeat : 0;
    const comments = this.comments.slice(firstComment).filter((comment) => comment.start < end);
    return { designator, line, start, afterEquals, end, values, length, comments };
  }

  private value(position: number): WrittenValue {
    const start = this.position;
    const count = this.take(/(\d+)\*/y)?.[1];
    const repeat = count === undefined ? 1 : parseCount(count, 'repeat count');
    const constant = constantAt(this.text, this.position);
    this.advance(constant?.spelling ?? '');
    if (!this.sees(/[\s,/!&$]|$/y)) throw this.unexpected('a comma, or name = value', start);
    return { start, end: this.position, position, repeat, constant };
  }

  private skipBlanks(): void {
    for (this.take(/\s*/y); this.text[this.position] === '!'; this.take(/\s*/y)) {
      this.comments.push({ line: this.line, start: this.position, text: this.take(/[^\n]*/y)?.[0] ?? '' });
    }
  }

  private unexpected(wanted: string, from: number = this.position): UserError {
    const found = excerpt(matchAt(/[^\n]*/y, this.text, from)?.[0].trim() ?? '', 40);
    return new UserError(`cannot read ${found}: expected ${wanted}.`);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = matchAt(pattern, this.text, this.position);
    if (match) this.advance(match[0]);
    return match;
  }

  private advance(passed: string): void {
    this.position += passed.length;
    for (let at = passed.indexOf('\n'); at >= 0; at = passed.indexOf('\n', at + 1)) this.line++;
  }
}
