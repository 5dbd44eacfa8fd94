import type { FieldDeclaration, VariableDeclaration } from '../../database/templates/declaration.ts';
import { unitOf } from '../../database/units/unit.ts';
import {
  looksLikeNamelist,
  type NamelistGroup,
  type NamelistItem,
  parseNamelists,
} from '../../formats/fortran/namelist.ts';
import { parseFortranNumber } from '../../formats/fortran/numbers.ts';
import { linesOf } from '../../formats/text.ts';
import { formatYaml } from '../../formats/yaml.ts';
import { UserError } from '../../support/errors.ts';
import { count, sameName } from '../../support/words.ts';
import type { ExternalSpec, Locator, ReadSpec, WriteSpec } from '../application-file.ts';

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
  const { variables: inputs, write } = isTable(groups)
    ? tableDeck(groups, deck, names)
    : patchedDeck(groups, deck.file, `${name}.deck`, names);
  const { variables: outputs, read } = !sample
    ? { variables: {}, read: [] }
    : looksLikeNamelist(sample.text)
      ? namelistOutput(sample, names)
      : listingOutput(sample, names);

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
      (group) => signature(group) === signature(first) && group.items.every(({ isArray }) => !isArray),
    )
  );
}

function tableDeck(
  groups: readonly NamelistGroup[],
  { file, text }: Sample,
  names: Names,
): { variables: Variables; write: WriteSpec[] } {
  const { name: group, items, line } = groups[0] as NamelistGroup;
  const table = names.take(group, group);
  const columns = Object.fromEntries(items.map((item) => [identifier(item.name), fieldOf(item, false)]));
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
    const own = plain.map((item) => {
      const name = names.take(item.name, `${group.name}${occurrence ?? ''}`);
      variables[name] = {
        ...fieldOf(item, item.isArray),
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

function namelistOutput({ file, text }: Sample, names: Names): { variables: Variables; read: ReadSpec[] } {
  const variables: Variables = {};
  const groups = new Map(parseNamelists(text, file).map((group) => [group.name, group]));
  const read = [...groups.values()].map((group): ReadSpec => {
    const own = group.items
      .filter(({ type }) => type !== 'complex')
      .map((item) => {
        const name = names.take(item.name, 'out');
        variables[name] = fieldOf(item, item.isArray);
        return name;
      });
    return { file, format: 'namelist', group: group.name, variables: groups.size > 1 ? own : undefined };
  });
  return { variables, read };
}

/** Lines such as `area of wing = 717000.0`. */
function listingOutput({ file, text }: Sample, names: Names): { variables: Variables; read: ReadSpec[] } {
  const variables: Variables = {};
  const values: Record<string, Locator> = {};
  const anchors = linesOf(text).flatMap((line) => {
    const [, anchor, number = ''] = /^\s*([A-Za-z][^=:]*[=:])\s*(\S+)/.exec(line) ?? [];
    return anchor !== undefined && !/\d:$/.test(anchor) && parseFortranNumber(number) !== undefined
      ? [anchor]
      : [];
  });
  for (const after of new Set(anchors)) {
    const name = names.take(after, 'out');
    variables[name] = { description: after.slice(0, -1).trim() };
    // "y of MAC=" must not be found inside "xy of MAC=".
    const isAmbiguous = anchors.some((other) => other !== after && other.includes(after));
    const where = isAmbiguous ? { regex: `^\\s*${after.replace(/[^\w =:]/g, '\\$&')}\\s*(\\S+)` } : { after };
    values[name] =
      anchors.indexOf(after) === anchors.lastIndexOf(after) ? where : { ...where, occurrence: 'last' };
  }
  if (anchors.length === 0)
    throw new UserError(`${file} has neither a namelist nor lines such as "area = 12.5".`);
  return { variables, read: [{ file, format: 'listing', values }] };
}

/** A whole number is taken for an integer only where Fortran's implicit typing would: names from I to N. */
function fieldOf({ name, type, comment = '' }: NamelistItem, isArray: boolean): FieldDeclaration {
  const cellType = type === 'integer' && !/^[i-n]/i.test(name) ? 'real' : type;
  const [bracket = '', written] = /[[(]([^\])]+)[\])]/.exec(comment) ?? [];
  const unit =
    (cellType === 'real' || cellType === 'integer') && written !== undefined && isUnit(written)
      ? written
      : undefined;
  const description = (unit ? comment.replace(bracket, '') : comment).replace(/^\W+/, '').trim() || undefined;
  return {
    type: isArray ? `${cellType}[]` : cellType === 'real' ? undefined : cellType,
    unit,
    as: name,
    description,
  };
}

function isUnit(text: string): boolean {
  try {
    return unitOf(text).atoms.length > 0;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}
