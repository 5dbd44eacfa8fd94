import { FORTRAN_90_RUNTIME } from './fortran-90-runtime.ts';
import { commented, introduction, legend, wrap } from './header-comment.ts';
import { type NamingRules, Scope, underscored } from './identifiers.ts';
import { type Member, membersOf, type Program, type Slot } from './members.ts';
import { indent, type Places, type Steps, transfer } from './transfer.ts';

/** The inputs or the outputs, with the derived type of each table's rows. */
interface Side {
  readonly name: 'in' | 'out';
  readonly members: readonly Member[];
  readonly rowTypes: ReadonlyMap<Member, string>;
}

// Every identifier is a component of a type, where no word of the language can clash with it.
const RULES: NamingRules = {
  valid: /^[A-Za-z]\w*$/,
  longest: 63,
  reserved: [],
  ignoresCase: true,
  derive: underscored,
  joint: '_',
};

const LONGEST_LINE = 132;
const TYPES = { real: 'double precision', integer: 'integer', logical: 'logical', text: 'character(:)' };
const ZEROS = { real: '0d0', integer: '0', logical: '.false.' };

const GET: Steps = {
  heading: (text) => `call expect('${text}')`,
  value: (place, kind) => `call get_${kind}(${place})`,
  optional: (flag, body) => [`call get_is_set(${flag})`, ...body],
  list: ({ identifier }, body) => [
    'call get_integer(length)',
    `allocate (in%${identifier}(length))`,
    'do i = 1, length',
    ...indent(body),
    'end do',
  ],
};

const PUT: Steps = {
  heading: (text) => `call put_line('${text}')`,
  value: (place, kind) => `call put_${kind}(${place})`,
  optional: (flag, body) => [`if (${flag}) then`, ...indent(body), 'else', '  call put_unset()', 'end if'],
  list: ({ identifier }, body) => [
    'length = 0',
    `if (allocated(out%${identifier})) length = size(out%${identifier})`,
    'call put_integer(length)',
    'if (length > 0) then',
    `  do i = lbound(out%${identifier}, 1), ubound(out%${identifier}, 1)`,
    ...indent(indent(body)),
    '  end do',
    'end if',
  ],
};

export function fortran90Source(program: Program): string[] {
  const [inputs, outputs] = [sideOf('in', program), sideOf('out', program)];
  const module = [
    'module easie_io',
    ...indent([
      'use easie_exchange',
      'implicit none',
      'private',
      'public :: easie_get, easie_put, easie_text',
      ...derivedTypes(inputs),
      ...derivedTypes(outputs),
    ]),
    '',
    'contains',
    ...indent([...routine('get', inputs, GET), ...routine('put', outputs, PUT)]),
    'end module easie_io',
  ];
  return [...commented('!', header(program, inputs, outputs)), FORTRAN_90_RUNTIME, ...module.flatMap(folded)];
}

function sideOf(name: Side['name'], program: Program): Side {
  const style = { flagPrefix: 'has_', rowScope: () => new Scope(RULES) };
  const members = membersOf(program[`${name}put`], new Scope(RULES), style);
  const types = new Scope(RULES);
  const tables = members.filter((member) => member.columns.length > 0);
  const rowTypes = new Map(tables.map((table) => [table, types.claim(`${name}_${table.identifier}_row`)]));
  return { name, members, rowTypes };
}

function header(program: Program, inputs: Side, outputs: Side): string[] {
  const legendOf = (title: string, side: Side): string[] =>
    legend(title, side.members, placesIn(side), {
      typeOf: ({ kind }) => TYPES[kind],
      extent: (list) => `allocatable array of ${itemType(list, side)}`,
    });
  const present = [inputs, outputs].filter((side) => side.members.length > 0);
  return [
    ...introduction(program),
    '',
    'This is Fortran 2003. Compile it before the program, and write:',
    '',
    ...indent([
      'use easie_io',
      ...present.map(({ name }) => `type(easie_${name}puts) :: ${name}`),
      `call easie_get(${argumentOf(inputs)})`,
      '...',
      `call easie_put(${argumentOf(outputs)})`,
    ]),
    '',
    ...wrap(
      'An unset input is zero or empty, with its has_ flag false. An output with a has_ flag is put only ' +
        'if you set the flag. Allocate or assign each output list; one that is not allocated is empty.',
    ),
    ...legendOf('Inputs', inputs),
    ...legendOf('Outputs', outputs),
  ];
}

function derivedTypes(side: Side): string[] {
  const derived = (name: string, components: string[]): string[] =>
    components.length > 0 ? ['', `type, public :: ${name}`, ...indent(components), 'end type'] : [];
  const flagOf = ({ flag }: Slot): string[] => (flag ? [`logical :: ${flag} = .false.`] : []);
  const scalar = ({ kind, identifier }: Slot): string =>
    kind === 'text'
      ? `${TYPES.text}, allocatable :: ${identifier}`
      : `${TYPES[kind]} :: ${identifier} = ${ZEROS[kind]}`;
  const rows = [...side.rowTypes].flatMap(([table, name]) => {
    const cells = table.columns.flatMap((column) => [scalar(column), ...flagOf(column)]);
    return derived(name, cells);
  });
  const components = side.members.flatMap((member) => [
    member.isList ? `${itemType(member, side)}, allocatable :: ${member.identifier}(:)` : scalar(member),
    ...flagOf(member),
  ]);
  return [...rows, ...derived(`easie_${side.name}puts`, components)];
}

function itemType(list: Member, { rowTypes }: Side): string {
  const derived = rowTypes.get(list) ?? (list.kind === 'text' ? 'easie_text' : undefined);
  return derived ? `type(${derived})` : TYPES[list.kind];
}

function routine(verb: 'get' | 'put', side: Side, steps: Steps): string[] {
  const { name, members } = side;
  const intent = verb === 'get' ? 'out' : 'in';
  return [
    '',
    `subroutine easie_${verb}(${argumentOf(side)})`,
    ...indent([
      ...(members.length > 0 ? [`type(easie_${name}puts), intent(${intent}) :: ${name}`] : []),
      ...(members.some((member) => member.isList) ? ['integer :: i, length'] : []),
      `call begin_${verb}()`,
      ...transfer(members, placesIn(side), steps),
      `call end_${verb}()`,
    ]),
    'end subroutine',
  ];
}

function argumentOf({ name, members }: Side): string {
  return members.length > 0 ? name : '';
}

function placesIn({ name }: Side): Places {
  return {
    member: (identifier) => `${name}%${identifier}`,
    item: ({ identifier, kind }) => `${name}%${identifier}(i)${kind === 'text' ? '%text' : ''}`,
    cell: (table, identifier) => `${name}%${table.identifier}(i)%${identifier}`,
  };
}

/** With & on both sides, a line may break anywhere, even within a name or a string. */
function folded(line: string): string[] {
  if (line.length <= LONGEST_LINE) return [line];
  return [`${line.slice(0, LONGEST_LINE - 1)}&`, ...folded(`      &${line.slice(LONGEST_LINE - 1)}`)];
}
