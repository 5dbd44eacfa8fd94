import type { VariableDeclaration } from '../../database/templates/declaration.ts';
import {
  looksLikeNamelist,
  type NamelistGroup,
  type NamelistItem,
  parseNamelists,
} from '../../formats/fortran/namelist.ts';
import { linesOf } from '../../formats/text.ts';
import { formatYaml } from '../../formats/yaml.ts';
import { UserError } from '../../support/errors.ts';
import { count, sameName } from '../../support/words.ts';
import type { ExternalSpec, Locator, ReadSpec, WriteSpec } from '../application-file.ts';
import { fieldOf, Remarks } from './draft-fields.ts';
import { draftLocators } from './draft-locators.ts';

interface Sample {
  readonly file: string;
  readonly text: string;
}

export interface Draft {
  readonly files: readonly {
    readonly type: 'APPL' | 'TPL' | 'deck';
    readonly name: string;
    readonly content: string;
  }[];
  readonly notes: readonly string[];
}

type Variables = Record<string, VariableDeclaration>;

/** Drafts what wraps a program, from a deck that it reads and perhaps something that it wrote. */
export function draftWrapper(
  name: string,
  deck: Sample,
  sample: Sample | undefined,
  command: readonly string[],
): Draft {
  const groups = parseNamelists(deck.text, deck.file);
  if (groups.length === 0) throw new UserError(`${deck.file} has no namelist group.`);
  const names = new Names(identifier(name));
  const remarks = new Remarks();
  const { variables: inputs, write } = isTable(groups)
    ? tableDeck(groups, deck, names, remarks)
    : patchedDeck(groups, deck.file, `${name}.deck`, names, remarks);
  const { variables: outputs, read } = !sample
    ? { variables: {}, read: [] }
    : looksLikeNamelist(sample.text)
      ? namelistOutput(sample, names, remarks)
      : listingOutput(sample, names, remarks);

  const words = command.length > 0 ? [...command] : [`./${name.toLowerCase()}`, deck.file];
  const stdin = words.some((word) => word.includes(deck.file)) ? undefined : { file: deck.file };
  const [input, output] = [`${name}IN`, `${name}OUT`];
  const spec: ExternalSpec = {
    description: `Drafted from ${deck.file}`,
    input,
    output,
    command: words,
    stdin,
    timeout: '60 s',
    write,
    read,
  };
  const files: Draft['files'] = [
    {
      type: 'APPL',
      name,
      content: formatYaml(spec, 2).replace(
        /^command:\n((?: +- .*\n)+)/m,
        () => `command: ${JSON.stringify(words).replaceAll('","', '", "')}\n`,
      ),
    },
    {
      type: 'TPL',
      name: input,
      content: formatYaml({ description: `Inputs of ${name}`, variables: inputs }, 2),
    },
    {
      type: 'TPL',
      name: output,
      content: formatYaml({ description: `Outputs of ${name}`, variables: outputs }, 2),
    },
    ...(write.some(({ patch }) => patch) ? [{ type: 'deck', name, content: deck.text } as const] : []),
  ];
  const notes = [
    `It has ${count(Object.keys(inputs).length, 'input')} and ${count(Object.keys(outputs).length, 'output')}. Add units and limits with ED TPL ${input}.`,
    ...remarks.notes,
    ...(command.length === 0 ? [`Its command is a guess; set it with ED APPL ${name}.`] : []),
    ...(sample
      ? []
      : [`Name its results in ${output}, and say where they are under "read" in ${name}.APPL.`]),
  ];
  return { files, notes };
}

/** Hands out variable names, each once. */
class Names {
  private readonly taken = new Set<string>();

  constructor(private readonly prefix: string) {}

  take(wanted: string, qualifier: string): string {
    const candidates = [
      `${this.prefix}.${identifier(wanted)}`,
      `${this.prefix}.${identifier(qualifier)}.${identifier(wanted)}`,
    ];
    let name = candidates.find((candidate) => !this.taken.has(candidate));
    for (let number = 2; name === undefined || this.taken.has(name); number++)
      name = `${candidates[1]}_${number}`;
    this.taken.add(name);
    return name;
  }
}

function identifier(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .replace(/^(?=\d|$)/, 'v');
}

/** One group again and again, with the same scalars each time. */
function isTable([first, ...others]: readonly NamelistGroup[]): boolean {
  const signature = (group?: NamelistGroup): string =>
    `${group?.name} ${group?.items.map(({ name }) => name)}`.toLowerCase();
  return (
    others.length > 0 &&
    others.every(
      (group) =>
        signature(group) === signature(first) &&
        group.items.every(({ isArray, type }) => !isArray && type !== 'complex'),
    )
  );
}

function tableDeck(
  groups: readonly NamelistGroup[],
  { file, text }: Sample,
  names: Names,
  remarks: Remarks,
): { variables: Variables; write: WriteSpec[] } {
  const { name: group, items, line } = groups[0] as NamelistGroup;
  const table = names.take(group, group);
  const columns = Object.fromEntries(
    items.map((item, place) => {
      const type =
        groups.some((row) => row.items[place]?.type === 'real') && item.type === 'integer'
          ? 'real'
          : item.type;
      return [identifier(item.name), fieldOf({ ...item, type }, false, remarks)];
    }),
  );
  const rows = groups.map((row) => row.items.map(({ cells }) => cells[0] ?? null));
  const title = linesOf(text)
    .slice(0, line - 1)
    .map((written) => `${written}\n`)
    .join('');
  const write: WriteSpec[] = [
    ...(title ? [{ file, format: 'text', text: title } as const] : []),
    { file, format: 'namelist', group, rows: table },
  ];
  return { variables: { [table]: { columns, default: rows } }, write };
}

/** Patching the sample keeps whatever else is in it, such as title and control cards. */
function patchedDeck(
  groups: readonly NamelistGroup[],
  file: string,
  patch: string,
  names: Names,
  remarks: Remarks,
): { variables: Variables; write: WriteSpec[] } {
  const variables: Variables = {};
  const write = groups.map((group): WriteSpec => {
    const repeats = groups.filter(({ name }) => sameName(name, group.name));
    const occurrence = repeats.length > 1 ? repeats.indexOf(group) + 1 : undefined;
    // What a variable cannot stand for stays in the deck as it is.
    const plain = group.items.filter(
      ({ type, cells, first }) =>
        type !== 'complex' && first === 1 && cells.length > 0 && !Array.from(cells).includes(undefined),
    );
    for (const item of group.items) if (!plain.includes(item)) remarks.add('fixed', labelOf(item));
    const own = plain.map((item) => {
      const name = names.take(item.name, `${group.name}${occurrence ?? ''}`);
      variables[name] = {
        ...fieldOf(item, item.isArray, remarks),
        default: item.isArray ? item.cells : item.cells[0],
      };
      return name;
    });
    return {
      file,
      format: 'namelist',
      patch,
      group: group.name,
      occurrence,
      variables: groups.length > 1 ? own : undefined,
    };
  });
  return { variables, write };
}

/** An item's name, with the reason why no variable can stand for it. */
function labelOf({ name, type, first, cells }: NamelistItem): string {
  if (type === 'complex') return `${name} (complex)`;
  return `${name} (${first !== 1 ? `starts at ${first}` : cells.length === 0 ? 'no value' : 'has gaps'})`;
}

function namelistOutput(
  { file, text }: Sample,
  names: Names,
  remarks: Remarks,
): { variables: Variables; read: ReadSpec[] } {
  const variables: Variables = {};
  const groups = new Map(parseNamelists(text, file).map((group) => [group.name, group]));
  const read = [...groups.values()].map((group): ReadSpec => {
    const own = group.items.flatMap((item) => {
      if (item.type === 'complex' || (item.first !== 1 && item.name.endsWith(')'))) {
        remarks.add('unread', labelOf(item));
        return [];
      }
      const name = names.take(item.name, 'out');
      const as = item.first === 1 ? item.name : `${item.name}(${item.first})`;
      variables[name] = { ...fieldOf(item, item.isArray, remarks), as };
      return [name];
    });
    return { file, format: 'namelist', group: group.name, variables: groups.size > 1 ? own : undefined };
  });
  return { variables, read };
}

function listingOutput(
  { file, text }: Sample,
  names: Names,
  remarks: Remarks,
): { variables: Variables; read: ReadSpec[] } {
  const variables: Variables = {};
  const values: Record<string, Locator> = {};
  const locators = draftLocators(text, remarks);
  if (locators.size === 0)
    throw new UserError(`${file} has neither a namelist nor lines such as "area = 12.5".`);
  for (const [label, locator] of locators) {
    const name = names.take(label, 'out');
    variables[name] = { description: label.slice(0, -1).trim() };
    values[name] = locator;
  }
  return { variables, read: [{ file, format: 'listing', values }] };
}
