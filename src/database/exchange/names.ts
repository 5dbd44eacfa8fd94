import { UserError } from '../../support/errors.ts';
import { sameName } from '../../support/words.ts';
import type { Field } from '../templates/template.ts';

/** What a program's own files call a variable or a column: its `as`, or else the last part of its name. */
export function fileNameOf({ as, name }: Field): string {
  return as ?? name.replace(/.*\./, '');
}

export function isCalled(field: Field, name: string): boolean {
  return sameName(fileNameOf(field), name) || sameName(field.name, name);
}

/** Refuses two things that would go by one name in a file. */
export function checkDistinct(names: readonly string[], where: string): void {
  const seen = new Set<string>();
  const twin = names.find((name) => seen.size === seen.add(name.toLowerCase()).size);
  if (twin !== undefined)
    throw new UserError(`Two values would be called ${twin} in ${where}. Give one an "as" in its template.`);
}
