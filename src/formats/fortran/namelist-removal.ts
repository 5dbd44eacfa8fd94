import { groupBy } from '../../support/group-by.ts';
import { ownSubscripts, parseDesignator, spell } from './namelist-names.ts';
import { entryOf, type NamelistAssignment } from './namelist-output.ts';
import { applySplices, removing, splitting } from './namelist-splices.ts';
import type { Statement, WrittenValue } from './namelist-syntax.ts';
import { candidatesOf, groupFinder } from './namelist-targets.ts';
import { eachElement, resolveGroups } from './namelist-variables.ts';

/** A whole variable, or with a subscript one element; a list goes on from that element. */
export interface NamelistName {
  readonly name: string;
  readonly isList: boolean;
}

/** Takes the named values out of a deck, except those that `kept` assigns. Names that it lacks are passed over. */
export function removeFromNamelist(
  text: string,
  file: string,
  group: string | undefined,
  names: readonly NamelistName[],
  kept: readonly NamelistAssignment[],
  occurrence?: number,
): string {
  const groups = resolveGroups(text, file);
  const find = groupFinder(groups, file, group, occurrence);
  const unwanted = groupBy(names.map(rangeOf), ({ key }) => key);
  const wanted = groupBy(kept.map(entryOf), ({ parts }) => spell(parts).toLowerCase());
  const doomed = new Map<Statement, [WrittenValue, number][]>();
  for (const { variables } of candidatesOf(groups, file, group, occurrence)) {
    for (const [key, { name, pieces }] of variables) {
      // The name of an array stands for its columns too.
      const keys = [...new Set([key, key.replace(/\(:[^)]*\)$/, '')])];
      const ranges = keys.flatMap((one) => unwanted.get(one) ?? []);
      const entries = keys.flatMap((one) => wanted.get(one) ?? []);
      const goes = (subscript: number): boolean =>
        ranges.some(({ first, last }) => subscript >= first && subscript <= last) &&
        !entries.some(
          ({ isPartial, first, constants }) => !isPartial || (constants[subscript - first] ?? null) !== null,
        );
      for (const piece of pieces) {
        eachElement(piece, (subscript, value, nth) => {
          if (!goes(subscript)) return;
          // Refuses a name that is in several groups, of which only one can be meant.
          find(name);
          if (!doomed.get(piece.statement)?.push([value, nth])) doomed.set(piece.statement, [[value, nth]]);
        });
      }
    }
  }
  const splices = [...doomed].flatMap(([statement, elements]) => {
    const given = statement.values.reduce((sum, { constant, repeat }) => sum + (constant ? repeat : 0), 0);
    if (elements.length === given) return [removing(text, statement)];
    return [...groupBy(elements, ([value]) => value)].map(([value, some]) =>
      splitting(value, new Map(some.map(([, nth]) => [nth, '']))),
    );
  });
  return splices.length === 0 ? text : applySplices(text, splices);
}

function rangeOf({ name, isList }: NamelistName): { key: string; first: number; last: number } {
  const parts = parseDesignator(name);
  const [running] = ownSubscripts(parts);
  const key = spell(parts).toLowerCase();
  if (!running) return { key, first: -Infinity, last: Infinity };
  const extent = isList && !running.isRange ? Infinity : running.extent;
  return { key, first: running.start, last: running.start + extent - 1 };
}
