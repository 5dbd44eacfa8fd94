import type { PlainCell } from '../../database/values/to-data.ts';
import { UserError } from '../../support/errors.ts';
import { parseNumber } from '../../support/numbers.ts';
import { excerpt, quote } from '../../support/words.ts';
import { FIRST_LINE, FMT_AGAIN, type Kind, LAST_LINE, UNSET } from './headings.ts';

/** Takes an exchange file line by line, and puts `file:line` on each fault. */
export class ExchangeReader {
  private readonly file: string;
  private readonly lines: string[];
  private taken = 0;

  constructor(text: string, file: string) {
    this.file = file;
    this.lines = text.split(/\r?\n/);
    // A line without its line break may be only the first digits of a number.
    if (this.lines.at(-1) !== LAST_LINE) this.lines.pop();
  }

  begin(): void {
    const line = this.next(quote(FIRST_LINE));
    if (line === FIRST_LINE) return;
    if (/^EASIE \d+$/.test(line)) this.fail(`This release reads ${FIRST_LINE}, not ${line}. ${FMT_AGAIN}`);
    this.fail(`Expected ${quote(FIRST_LINE)}, as the routines of FMT write it, but found ${shown(line)}.`);
  }

  expect(heading: string): void {
    const line = this.next(shown(heading));
    if (line === heading) return;
    const difference = `The program put ${shown(line)} where its output template has ${shown(heading)}.`;
    this.fail(`${difference} ${FMT_AGAIN}`);
  }

  finish(): void {
    this.expect(LAST_LINE);
    while (this.taken < this.lines.length) {
      if (this.next('').trim() !== '') this.fail(`There is more after ${LAST_LINE}.`);
    }
  }

  skipUnset(): boolean {
    const isUnset = this.lines[this.taken] === UNSET;
    if (isUnset) this.taken++;
    return isUnset;
  }

  list<Item>(name: string, readItem: (label: string) => Item): Item[] {
    const length = this.length(name);
    const items: Item[] = [];
    while (items.length < length) items.push(readItem(`${name}[${items.length + 1}]`));
    return items;
  }

  cell(kind: Kind, label: string): PlainCell {
    if (kind === 'text') return this.text(label);
    if (kind === 'logical') return this.matching(/^[01]$/, label, '1 or 0') === '1';
    if (kind === 'real') return this.real(label);
    const digits = this.matching(/^[+-]?\d+$/, label, 'a whole number');
    if (!Number.isSafeInteger(Number(digits))) this.fail(`${label} is ${digits}, too large to keep exactly.`);
    return Number(digits);
  }

  private real(label: string): number {
    const line = this.next(label).trim();
    if (/^[+-]?nan/i.test(line)) this.fail(`${label} is NaN, not a number.`);
    if (/^[+-]?inf/i.test(line)) this.fail(`${label} is infinite.`);
    return parseNumber(line) ?? this.fail(`${label} must be a number, not ${shown(line)}.`);
  }

  private text(label: string): string {
    const bytes = this.length(label);
    const line = bytes === 0 ? '' : this.next(label);
    // Text that was not UTF-8 has been decoded as one character a byte, or with replacement characters.
    const isWhole = Buffer.byteLength(line) === bytes || line.length === bytes || line.includes('\uFFFD');
    if (isWhole && !line.includes('\r')) return line;
    return this.fail(`${label} is not one line of ${bytes} bytes. Text cannot hold a line break.`);
  }

  private length(label: string): number {
    return Number(this.matching(/^\d+$/, `The length of ${label}`, '0 or more', label));
  }

  private matching(pattern: RegExp, subject: string, wanted: string, label: string = subject): string {
    const line = this.next(label).trim();
    return pattern.test(line) ? line : this.fail(`${subject} must be ${wanted}, not ${shown(line)}.`);
  }

  private next(awaited: string): string {
    return this.lines[this.taken++] ?? this.fail(`The file ends before ${awaited}.`);
  }

  private fail(message: string): never {
    throw new UserError(`${this.file}:${this.taken}: ${message}`);
  }
}

function shown(line: string): string {
  return quote(excerpt(line.trim()));
}
