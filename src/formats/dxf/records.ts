import { UserError } from '../../support/errors.ts';
import { parseNumber } from '../../support/numbers.ts';
import { excerpt } from '../../support/words.ts';

/** Two lines of the file: a group code, and its value on `line`. */
export interface Group {
  readonly code: number;
  readonly value: string;
  readonly line: number;
}

const COMMENT = 999;
/** What follows belongs to an object within the record, and uses the record's codes again. */
const EMBEDDED_OBJECT = 101;

/** An entity, a table's entry or a section's head: the groups from one code 0 to the next. */
export class DxfRecord {
  readonly type: string;
  readonly file: string;
  readonly line: number;
  readonly groups: Group[] = [];
  /** A polyline's vertices, an insert's attributes or a block's entities. */
  readonly members: DxfRecord[] = [];

  constructor(type: string, file: string, line: number) {
    this.type = type;
    this.file = file;
    this.line = line;
  }

  get place(): string {
    return `${this.file}:${this.line}`;
  }

  text(code: number): string | undefined {
    return this.groups.find((group) => group.code === code)?.value;
  }

  /** Without a fallback, the group must be there. */
  number(code: number, fallback?: number): number {
    const group = this.groups.find((candidate) => candidate.code === code);
    const value = group ? this.numberIn(group) : fallback;
    if (value === undefined) throw this.fault(`lacks its group ${code}`);
    return value;
  }

  numberIn({ code, value, line }: Group): number {
    const number = parseNumber(value);
    if (number !== undefined) return number;
    throw new UserError(
      `${this.file}:${line}: Group ${code} of this ${this.type} must be a number, not "${excerpt(value)}".`,
    );
  }

  hasFlag(bits: number): boolean {
    return (this.number(70, 0) & bits) !== 0;
  }

  fault(predicate: string): UserError {
    return new UserError(`${this.place}: This ${this.type} ${predicate}.`);
  }
}

export function recordsOf(text: string, file: string): DxfRecord[] {
  const lines = text.trimEnd().split('\n');
  const first = lines.findIndex((line) => line.trim() !== '');
  const records: DxfRecord[] = [];
  let isEmbedded = false;
  for (let index = Math.max(first, 0); index + 1 < lines.length; index += 2) {
    const [digits = '', value = ''] = [lines[index]?.trim(), lines[index + 1]?.trim()];
    if (!/^-?\d+$/.test(digits)) {
      const cause =
        records.length > 0 ? 'A DXF group code is due here' : 'A DXF file starts with a group code';
      throw new UserError(`${file}:${index + 1}: ${cause}, not "${excerpt(digits)}".`);
    }
    const [code, line] = [Number(digits), index + 2];
    if (code === 0 && value.toUpperCase() === 'EOF') break;
    if (code === 0) records.push(new DxfRecord(value.toUpperCase(), file, line));
    isEmbedded = code !== 0 && (isEmbedded || code === EMBEDDED_OBJECT);
    if (code !== 0 && code !== COMMENT && !isEmbedded) records.at(-1)?.groups.push({ code, value, line });
  }
  return records;
}
