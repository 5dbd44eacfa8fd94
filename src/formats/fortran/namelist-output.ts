import { UserError } from '../../support/errors.ts';
import { exactNumber } from '../../support/numbers.ts';
import { excerpt, quote } from '../../support/words.ts';
import type { NamelistCell } from './namelist-constants.ts';
import { ownSubscripts, type Part, parseDesignator, spell } from './namelist-names.ts';
import { parseCount } from './numbers.ts';

export interface NamelistAssignment {
  /** As an item is named, or with its own subscript such as `V(3)`. */
  readonly name: string;
  readonly type: 'integer' | 'real' | 'logical' | 'text';
  /** Null leaves an element out. */
  readonly value: NamelistCell | readonly (NamelistCell | null)[];
  readonly first?: number;
}

/** An assignment that has been checked, with its values as Fortran constants. */
export interface Entry {
  readonly parts: readonly Part[];
  /** Whether the name has its own subscript, and so means some elements and not the whole variable. */
  readonly isPartial: boolean;
  readonly first: number;
  readonly constants: readonly (string | null)[];
}

export const CARD_WIDTH = 72;
export const CONTINUATION = '\n    ';

export function formatNamelist(
  group: string,
  assignments: readonly NamelistAssignment[],
  style: 'ampersand' | 'dollar' = 'ampersand',
): string {
  if (!/^(?!end$)[a-z]\w*$/i.test(group))
    throw new UserError(`${quote(excerpt(group))} cannot name a group.`);
  const body = inSafeOrder(assignments)
    .map(entryOf)
    .filter(({ constants }) => constants.length > 0)
    .map((entry) => `${fill(`  ${designatorOf(entry)}=`, 0, wordsOf(entry.constants), CARD_WIDTH)},\n`)
    .join('');
  return style === 'dollar' ? ` $${group}\n${body} $END\n` : ` &${group}\n${body} /\n`;
}

/** After a logical array that is not full, gfortran takes the name in `T=` or `F=` for one more value. */
function inSafeOrder(assignments: readonly NamelistAssignment[]): readonly NamelistAssignment[] {
  const isLogicalArray = ({ type, name, value }: NamelistAssignment): boolean =>
    type === 'logical' && (typeof value === 'object' || name.endsWith(')'));
  const rank = ({ name }: NamelistAssignment): number => (/^[tf]\b/i.test(name) ? 0 : 1);
  return assignments.some(isLogicalArray) ? assignments.toSorted((a, b) => rank(a) - rank(b)) : assignments;
}

export function entryOf(assignment: NamelistAssignment): Entry {
  const { name, value } = assignment;
  const parts = parseDesignator(name);
  const [running] = ownSubscripts(parts);
  if (
    parts.some(({ subscripts }) => subscripts.some((subscript) => subscript.isRange && subscript !== running))
  ) {
    throw new UserError(`${excerpt(name)}: only the first subscript of the last part may be a range.`);
  }
  const cells = typeof value === 'object' ? value : [value];
  const constants = cells
    .slice(0, cells.findLastIndex((cell) => cell !== null) + 1)
    .map((cell) => (cell === null ? null : constantOf(cell, assignment)));
  if (running?.isRange && (running.step !== 1 || constants.length > running.extent)) {
    throw new UserError(`${excerpt(name)}: its range must have a step of 1, and room for every value.`);
  }
  const isPartial = running !== undefined && !/\(\s*:\s*[,)][^%]*$/.test(name);
  const first = isPartial ? running.start : (assignment.first ?? 1);
  if (!Number.isInteger(first)) throw new UserError(`${excerpt(name)} cannot start at subscript ${first}.`);
  for (const subscript of [first, first + constants.length - 1]) parseCount(String(subscript), 'subscript');
  return { parts, isPartial, first, constants };
}

/**
 * Several values get a range, which the standard asks for; gfortran misplaces those of `m(2,1)=1,2`. A vector
 * that came with one subscript keeps it, since compilers older than Fortran 90 know no ranges.
 */
export function designatorOf({ parts, isPartial, first, constants }: Entry): string {
  const [running, ...others] = ownSubscripts(parts);
  const isVector = others.length === 0;
  if (isVector && !isPartial && first === 1) return spell(parts);
  const isOneSubscript = constants.length === 1 || (isVector && isPartial && !running?.isRange);
  return spell(parts, isOneSubscript ? String(first) : `${first}:${first + constants.length - 1}`);
}

/** Nulls are written `2*`, since compilers disagree about a bare comma at the start of a line. */
export function wordsOf(constants: readonly (string | null)[]): string[] {
  const words: string[] = [];
  let nulls = 0;
  for (const [index, constant] of constants.entries()) {
    if (constant !== null) words.push(constant);
    else nulls++;
    if (nulls > 0 && constants[index + 1] !== null) {
      words.push(`${nulls}*`);
      nulls = 0;
    }
  }
  return words;
}

/** `lead`, which starts after `column` columns, and then the words, with room for a comma on every line. */
export function fill(lead: string, column: number, words: readonly string[], width: number): string {
  const room = width - (CONTINUATION.length - 1);
  let [text, used] = [lead, column + lead.length];
  for (const [index, word] of words.entries()) {
    const [comma, gap] = index === 0 ? ['', ''] : [',', ' '];
    const size = Buffer.byteLength(word);
    used += comma.length + gap.length + size;
    if (used < width || (index === 0 && size >= width - 1)) text += comma + gap + word;
    else {
      const lineStart = size < room ? CONTINUATION : '\n ';
      text += comma + lineStart + word;
      used = lineStart.length - 1 + size;
    }
  }
  return text;
}

function constantOf(cell: NamelistCell, { name, type }: NamelistAssignment): string {
  if (type === 'logical' && typeof cell === 'boolean') return cell ? '.TRUE.' : '.FALSE.';
  if (type === 'text' && typeof cell === 'string') {
    if (/[\r\n]/.test(cell)) throw new UserError(`${name}: text in a namelist cannot hold a line break.`);
    return `'${cell.replaceAll("'", "''")}'`;
  }
  if (type === 'integer' && typeof cell === 'number' && Number.isInteger(cell)) return String(BigInt(cell));
  if (type === 'real' && typeof cell === 'number' && Number.isFinite(cell)) {
    if (Object.is(cell, -0)) return '-0.0';
    // Some old readers take a number without a point for an integer, even if it has an exponent.
    return exactNumber(cell)
      .toUpperCase()
      .replace(/^-?\d+(?=E|$)/, '$&.0');
  }
  const wanted = {
    integer: 'a whole number',
    real: 'a finite number',
    logical: 'true or false',
    text: 'text',
  };
  const shown = typeof cell === 'string' ? quote(excerpt(cell)) : cell;
  throw new UserError(`${name} must be ${wanted[type]}, and is ${shown}.`);
}
