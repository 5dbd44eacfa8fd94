import { headingsOf, type Kind } from './headings.ts';
import type { Member } from './members.ts';

/** How a language refers to the program's data. An item or a cell is that of the loop's current row. */
export interface Places {
  member(identifier: string): string;
  item(array: Member): string;
  cell(table: Member, identifier: string): string;
}

/** How a language spells each step of getting, or of putting. */
export interface Steps {
  heading(text: string): string;
  value(place: string, kind: Kind): string;
  optional(flag: string, body: string[]): string[];
  list(member: Member, body: string[]): string[];
}

/** The statements that move every member, in the order of the exchange file. */
export function transfer(members: readonly Member[], places: Places, steps: Steps): string[] {
  const contentOf = (member: Member): string[] => {
    const { identifier, kind, columns, isList } = member;
    if (!isList) return [steps.value(places.member(identifier), kind)];
    if (columns.length === 0) return steps.list(member, [steps.value(places.item(member), kind)]);
    const row = columns.flatMap((column) => {
      const cell = [steps.value(places.cell(member, column.identifier), column.kind)];
      return column.flag ? steps.optional(places.cell(member, column.flag), cell) : cell;
    });
    return steps.list(member, row);
  };
  return members.flatMap((member) => [
    ...headingsOf(member.field).map(steps.heading),
    ...(member.flag ? steps.optional(places.member(member.flag), contentOf(member)) : contentOf(member)),
  ]);
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => (line === '' ? line : `  ${line}`));
}
