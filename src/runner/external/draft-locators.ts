import { parseFortranNumber } from '../../formats/fortran/numbers.ts';
import { linesOf } from '../../formats/text.ts';
import { groupBy } from '../../support/group-by.ts';
import type { Locator } from '../application-file.ts';
import type { Remarks } from './draft-fields.ts';
import { anchorPattern, escapeRegex } from './listing-spots.ts';

interface Label {
  /** With its `=` or `:`. */
  readonly text: string;
  readonly startsLine: boolean;
  readonly value: string;
}

/** A locator for each label of a number, as in `area of wing = 717000.0` or `CL = 0.5  CD = 0.02`. */
export function draftLocators(listing: string, remarks: Remarks): Map<string, Locator> {
  const labels = linesOf(listing).flatMap(labelsIn);
  const all = groupBy(labels, ({ text }) => text);
  const locators = new Map<string, Locator>();
  for (const [after, repeats] of all) {
    const name = after.slice(0, -1).trim();
    if (!repeats.some(({ value }) => parseFortranNumber(value) !== undefined)) {
      if (repeats.some(({ value }) => value !== '')) remarks.add('unread', name);
      continue;
    }
    // "MAC=" must not be found inside "y of MAC=".
    const pattern = anchorPattern(after);
    const isAmbiguous = [...all.keys()].some((other) => other !== after && other.search(pattern) >= 0);
    const lead = repeats.every(({ startsLine }) => startsLine) ? '^\\s*' : '(?:^\\s*|[\\s\\d.,;:]\\s)';
    const where = isAmbiguous ? { regex: `${lead}${escapeRegex(after)}\\s*(\\S+?)[,;]?(?!\\S)` } : { after };
    if (repeats.length > 1) remarks.add('repeated', name);
    locators.set(after, repeats.length > 1 ? { ...where, occurrence: 'last' } : where);
  }
  return locators;
}

function labelsIn(line: string): Label[] {
  return [...line.matchAll(/[^=:]*[=:]/gy)].flatMap(({ 0: piece, index }) => {
    // A later label comes after the value before it, and after any unit that a gap or a comma parts from it.
    const rest =
      index === 0 ? piece : piece.replace(/^\s*[-+.\d]\S*/, '').replace(/^.*(\s\s|[,;]\s)(?=[A-Za-z])/, '');
    const text = rest.trimStart();
    const [, value = ''] = /^\s*(\S+?)[,;]?(?!\S)/.exec(line.slice(index + piece.length)) ?? [];
    return /^[A-Za-z]/.test(text) && !/\d:$/.test(text) ? [{ text, startsLine: index === 0, value }] : [];
  });
}
