import { UserError } from '../../support/errors.ts';
import { count, excerpt } from '../../support/words.ts';
import { parseCount } from './numbers.ts';

const PART = String.raw`[a-z]\w{0,254}(?:[ \t]*\([-+\d\s,:]{0,255}\)){0,2}`;

/** What stands before an equals sign: `v`, `v(1:4)`, `a(2)%b`. */
export const DESIGNATOR: string = `${PART}(?:%${PART}){0,30}`;
const WHOLE_DESIGNATOR = new RegExp(`^${DESIGNATOR}$`, 'i');

export interface Subscript {
  readonly start: number;
  readonly step: number;
  /** Infinity where only the program knows the bound. */
  readonly extent: number;
  readonly isRange: boolean;
}

export interface Part {
  readonly name: string;
  readonly subscripts: readonly Subscript[];
}

/** The values of a statement, from `position` on, that go into one item, from subscript `start` on. */
export interface Run {
  readonly name: string;
  readonly position: number;
  readonly length: number;
  readonly start: number;
  readonly step: number;
}

export function parseDesignator(designator: string): Part[] {
  const shown = excerpt(designator);
  if (!WHOLE_DESIGNATOR.test(designator)) throw new UserError(`${shown} is not a Fortran name.`);
  return designator.split('%').map((part) => {
    const [name = '', list, substring] = part.replaceAll(')', '').split('(');
    if (substring !== undefined) throw new UserError(`${shown} is a substring: give the whole text.`);
    return {
      name: name.trim(),
      subscripts: list?.split(',').map((text) => parseSubscript(text, shown)) ?? [],
    };
  });
}

function parseSubscript(text: string, shown: string): Subscript {
  const fields = text.split(':').map((field) => field.trim());
  const isRange = fields.length > 1;
  const isSound =
    fields.length <= 3 && fields.every((field) => /^[+-]?\d+$/.test(field) || (isRange && !field));
  const [start = 1, last, step = 1] = fields.map((field) =>
    field ? parseCount(field, 'subscript') : undefined,
  );
  if (!isSound || step === 0) throw new UserError(`the subscripts of ${shown} cannot be read.`);
  if (step < 0 && (!fields[0] || !fields[1]))
    throw new UserError(`${shown} runs backwards: give both bounds.`);
  const extent = last === undefined ? Infinity : Math.max(0, Math.floor((last - start) / step) + 1);
  return { start, step, extent: isRange ? extent : 1, isRange };
}

/** The subscripts of the last part. The first of them runs over an item's cells. */
export function ownSubscripts(parts: readonly Part[]): readonly Subscript[] {
  return parts.at(-1)?.subscripts ?? [];
}

/** Spells a name with `running` for the subscript that runs; without it, as an item is named. */
export function spell(
  parts: readonly Part[],
  running?: string,
  indexOf: (subscript: Subscript) => number = ({ start }) => start,
): string {
  const spelt = parts.map(({ name, subscripts }, depth) => {
    const list = subscripts.map((subscript) => String(indexOf(subscript)));
    if (depth === parts.length - 1) {
      if (running === undefined && list.length < 2) return name;
      list[0] = running ?? ':';
    }
    return list.length === 0 ? name : `${name}(${list.join(',')})`;
  });
  return spelt.join('%');
}

/** Deals `length` values out over a designator, in Fortran's order: the first subscript varies fastest. */
export function* runsOf(parts: readonly Part[], length: number): Generator<Run> {
  const [running] = ownSubscripts(parts);
  const ranges = parts.flatMap((part) => part.subscripts).filter((subscript) => subscript.isRange);
  checkRanges(parts, ranges, length);
  const outer = ranges.filter((subscript) => subscript !== running);
  // With no range at all, values go on from the given element, as they have since before Fortran 90.
  const size = running?.isRange ? running.extent : outer.length > 0 ? 1 : Infinity;
  let position = 0;
  do {
    let rest = position === 0 ? 0 : position / size;
    const indices = new Map<Subscript, number>();
    for (const subscript of outer) {
      indices.set(subscript, subscript.start + (rest % subscript.extent) * subscript.step);
      rest = Math.floor(rest / subscript.extent);
    }
    const name = spell(parts, undefined, (subscript) => indices.get(subscript) ?? subscript.start);
    const { start = 1, step = 1 } = running ?? {};
    yield { name, position, length: Math.min(size, length - position), start, step };
    position += size;
  } while (position < length);
}

function checkRanges(parts: readonly Part[], ranges: readonly Subscript[], length: number): void {
  if (ranges.length === 0) return;
  const name = excerpt(parts.map((part) => part.name).join('%'));
  if (parts.filter((part) => part.subscripts.some((subscript) => subscript.isRange)).length > 1) {
    throw new UserError(`only one part of ${name} may have a range.`);
  }
  if (ranges.some(({ extent }) => extent === 0)) throw new UserError(`a range of ${name} is empty.`);
  if (ranges.slice(0, -1).some(({ extent }) => extent === Infinity)) {
    throw new UserError(`the shape of ${name} is not known: give its bounds, as in (1:3,1:2).`);
  }
  const room = ranges.reduce((product, { extent }) => product * extent, 1);
  if (length > room) throw new UserError(`${name} is given ${length} values for ${count(room, 'element')}.`);
}
