import { UserError } from '../../support/errors.ts';
import { count, excerpt, listOf, sameName } from '../../support/words.ts';
import type { ResolvedGroup } from './namelist-variables.ts';

/** Returns a function that finds the one group in which an item's name is to be patched. */
export function groupFinder(
  groups: readonly ResolvedGroup[],
  file: string,
  group: string | undefined,
  occurrence: number | undefined,
): (name: string) => ResolvedGroup {
  const candidates = candidatesOf(groups, file, group, occurrence);
  const holders = new Map<string, Set<ResolvedGroup>>();
  for (const candidate of candidates) {
    for (const key of candidate.variables.keys()) {
      for (const name of [key, familyOf(key)])
        holders.set(name, (holders.get(name) ?? new Set()).add(candidate));
    }
  }
  return (name) => {
    const key = name.toLowerCase();
    const having = holders.get(key) ?? holders.get(familyOf(key));
    const choices = having ? [...having] : candidates;
    const [choice] = choices as [ResolvedGroup];
    if (choices.length === 1) return choice;
    const places = choices.map((one) => `${one.name} (line ${one.line})`);
    const listed = excerpt(listOf(places, having ? 'and' : 'or'), 200);
    const needed = choices.every((one) => sameName(one.name, choice.name)) ? 'occurrence' : 'group';
    throw new UserError(
      `${file}:${choice.line}: ${name} is ${having ? 'in' : 'not in'} ${listed}: say which ${needed} to set it in.`,
    );
  };
}

function familyOf(key: string): string {
  return key.replace(/\([^)]*\)/g, '');
}

export function candidatesOf(
  groups: readonly ResolvedGroup[],
  file: string,
  group: string | undefined,
  occurrence: number | undefined,
): ResolvedGroup[] {
  const repeats = new Map<string, ResolvedGroup[]>();
  for (const one of groups) {
    const key = one.name.toUpperCase();
    if (!repeats.get(key)?.push(one)) repeats.set(key, [one]);
  }
  if (repeats.size === 0) throw new UserError(`${file}:1: there is no namelist group.`);
  const named = [...repeats]
    .filter(([name]) => group === undefined || sameName(name, group))
    .map(([, all]) => all);
  if (named.length === 0) {
    throw new UserError(
      `${file}:1: there is no group ${group}, only ${excerpt(listOf([...repeats.keys()], 'and'), 200)}.`,
    );
  }
  if (occurrence === undefined) return named.flat();
  const longest = named.reduce((most, all) => (all.length > most.length ? all : most));
  if (longest[occurrence - 1] === undefined) {
    const { name, line } = longest[0] as ResolvedGroup;
    throw new UserError(
      `${file}:${line}: group ${name} comes ${count(longest.length, 'time')}, so it has no occurrence ${occurrence}.`,
    );
  }
  return named.flatMap((all) => (all.length === 1 ? all : (all[occurrence - 1] ?? [])));
}
