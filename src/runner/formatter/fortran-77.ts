import { checksumOf } from '../../support/digest.ts';
import { FORTRAN_77_RUNTIME } from './fortran-77-runtime.ts';
import { commented, introduction, legend, wrap } from './header-comment.ts';
import { FIRST_LINE, headingsOf, INPUT_FILE, type Kind, LAST_LINE, OUTPUT_FILE, UNSET } from './headings.ts';
import { type NamingRules, Scope } from './identifiers.ts';
import { type Member, membersOf, type Program } from './members.ts';
import { indent, type Places, type Steps, transfer } from './transfer.ts';

interface Argument {
  readonly name: string;
  readonly kind: Kind;
  /** For an array, the list whose capacity it has. */
  readonly list?: Member;
}

/** The name of the integer that gives the room in each list. */
type Capacities = ReadonlyMap<Member, string>;

const OWN_NAMES = ['EZGET', 'EZPUT', 'EZKEY', 'EZROW', ...(FORTRAN_77_RUNTIME.match(/\bEZ\w+/g) ?? [])];
// Legal as names, but they would confuse a program that copies the declarations.
const WORDS = `ABS CALL CHAR COS DATA DBLE DO ELSE END EXP GOTO IF INDEX INT LEN LOG MAX MIN MOD READ REAL
  SIGN SIN SQRT STOP TAN THEN WRITE`;

const RULES: NamingRules = {
  valid: /^[A-Za-z][A-Za-z\d]*$/,
  longest: 6,
  reserved: [...OWN_NAMES, ...WORDS.split(/\s+/)],
  ignoresCase: true,
  derive: (name) =>
    name
      .replace(/^.*\.|_/g, '')
      .replace(/^(?![A-Za-z])/, 'V')
      .toUpperCase(),
  joint: '',
};

const TYPES = { real: 'DOUBLE PRECISION', integer: 'INTEGER', logical: 'LOGICAL', text: 'CHARACTER*(*)' };
const SUFFIXES = { real: 'DBL', integer: 'INT', logical: 'LOG', text: 'TXT' };
const STATEMENT_COLUMNS = 66;

export function fortran77Source(program: Program): string[] {
  // One scope, since the caller declares inputs and outputs side by side.
  const scope = new Scope(RULES);
  const style = { flagPrefix: 'L', countPrefix: 'N' };
  const [inputs, outputs] = [membersOf(program.input, scope, style), membersOf(program.output, scope, style)];
  const lists = [...inputs, ...outputs].filter((member) => member.isList);
  const capacities = new Map(lists.map((list) => [list, scope.claim(`M${list.identifier}`)]));
  const [got, put] = [argumentsOf(inputs, capacities), argumentsOf(outputs, new Map())];

  const example = [
    ...[...capacities.values()].flatMap((name) => [`INTEGER ${name}`, `PARAMETER (${name} = 100)`]),
    ...[...argumentsOf(inputs, new Map()), ...put].map(({ name, kind, list }) => {
      const type = kind === 'text' ? 'CHARACTER*80' : TYPES[kind];
      return `${type} ${name}${list ? `(${capacities.get(list)})` : ''}`;
    }),
    `CALL ${signature('EZGET', keyOf(inputs), got)}`,
    `CALL ${signature('EZPUT', keyOf(outputs), put)}`,
  ];
  const getting = [
    `CALL EZOPEN('${INPUT_FILE}', 'OLD')`,
    `CALL EZHEAD('${FIRST_LINE}')`,
    ...transfer(inputs, placesAt('EZROW'), getSteps(capacities)),
    `CALL EZHEAD('${LAST_LINE}')`,
  ];
  const putting = [
    `CALL EZOPEN('${OUTPUT_FILE}', 'UNKNOWN')`,
    `CALL EZLINE('${FIRST_LINE}')`,
    ...transfer(outputs, placesAt('EZROW'), putSteps()),
    `CALL EZLINE('${LAST_LINE}')`,
  ];
  return [
    ...commented('C', [...introduction(program), '', ...wrap(INSTRUCTIONS), '']),
    ...example.flatMap(fixedForm).map((line) => `C${line.slice(1)}`),
    ...commented('C', legends(inputs, outputs, capacities)),
    ...subroutine('EZGET', inputs, got, getting),
    ...subroutine('EZPUT', outputs, put, putting),
    FORTRAN_77_RUNTIME,
  ];
}

const INSTRUCTIONS =
  'Compile this file with the program. Copy the lines below into the program, blank out their first ' +
  'column, and choose the capacities and the lengths of text. The number in each CALL identifies its ' +
  'list of arguments. An unset input is zero or blank, with its flag false. Before EZPUT, set the ' +
  'length of each output list and each output flag.';

function legends(inputs: Member[], outputs: Member[], capacities: Capacities): string[] {
  return Object.entries({ Inputs: inputs, Outputs: outputs }).flatMap(([title, members]) =>
    legend(title, members, placesAt('I'), {
      typeOf: ({ kind }) => TYPES[kind],
      extent: (list) => `length ${list.count}, capacity ${capacities.get(list)}`,
    }),
  );
}

function argumentsOf(members: readonly Member[], capacities: Capacities): Argument[] {
  const given = (name: string | undefined, kind: Kind, list?: Member): Argument[] =>
    name ? [{ name, kind, list }] : [];
  return members.flatMap((member) => [
    ...given(member.flag, 'logical'),
    ...given(capacities.get(member), 'integer'),
    ...given(member.count, 'integer'),
    ...(member.columns.length > 0
      ? member.columns.flatMap(({ flag, identifier, kind }) => [
          ...given(flag, 'logical', member),
          ...given(identifier, kind, member),
        ])
      : given(member.identifier, member.kind, member.isList ? member : undefined)),
  ]);
}

/** Arguments go by position alone, so a CALL written for other templates would take wrong values unnoticed. */
function keyOf(members: readonly Member[]): number {
  const layout = members.map((member) => [
    headingsOf(member.field),
    [member, ...member.columns].map(({ flag }) => flag !== undefined),
  ]);
  return 100_000 + (Number.parseInt(checksumOf(JSON.stringify(layout)).slice(-8), 16) % 900_000);
}

function signature(name: string, key: number | string, list: readonly Argument[]): string {
  return `${name}(${[key, ...list.map((argument) => argument.name)].join(', ')})`;
}

function subroutine(name: string, members: Member[], list: Argument[], body: string[]): string[] {
  const statements = [
    `SUBROUTINE ${signature(name, 'EZKEY', list)}`,
    `INTEGER EZKEY${members.some((member) => member.isList) ? ', EZROW' : ''}`,
    ...list.map((argument) => `${TYPES[argument.kind]} ${argument.name}${argument.list ? '(*)' : ''}`),
    `CALL EZSAME('${name}', EZKEY, ${keyOf(members)})`,
    ...body,
    'CALL EZSHUT',
    'END',
  ];
  return ['C', ...statements.flatMap(fixedForm)];
}

function getSteps(capacities: Capacities): Steps {
  const loop = loops();
  return {
    heading: (text) => `CALL EZHEAD('${text}')`,
    value: (place, kind) => `CALL EZG${SUFFIXES[kind]}(${place})`,
    optional: (flag, body) => [`CALL EZHAS(${flag})`, ...body],
    list: (list, body) => [
      `CALL EZGLEN(${list.count}, ${capacities.get(list)}, 'rows')`,
      ...loop(list, body),
    ],
  };
}

function putSteps(): Steps {
  const loop = loops();
  return {
    heading: (text) => `CALL EZLINE('${text}')`,
    value: (place, kind) => `CALL EZP${SUFFIXES[kind]}(${place})`,
    optional: (flag, body) => [
      `IF (${flag}) THEN`,
      ...indent(body),
      'ELSE',
      `  CALL EZLINE('${UNSET}')`,
      'END IF',
    ],
    list: (list, body) => [`CALL EZPINT(${list.count})`, ...loop(list, body)],
  };
}

/** Makes the loops of one subroutine, each with a label of its own. */
function loops(): Steps['list'] {
  let label = 0;
  return ({ count }, body) => {
    label += 10;
    return [`DO ${label} EZROW = 1, ${count}`, ...indent(body), `${label} CONTINUE`];
  };
}

function placesAt(row: string): Places {
  return {
    member: (identifier) => identifier,
    item: (array) => `${array.identifier}(${row})`,
    cell: (_table, identifier) => `${identifier}(${row})`,
  };
}

/** Breaks after a comma, which no string here holds, or else at column 72, where even a string may break. */
function fixedForm(statement: string): string[] {
  const [, margin = '', label = '', text = ''] = /^( *)(?:(\d+) )?(.*)$/.exec(statement) ?? [];
  const lines: string[] = [];
  for (let rest = margin + text; rest !== ''; ) {
    const afterComma = rest.length > STATEMENT_COLUMNS ? rest.lastIndexOf(',', STATEMENT_COLUMNS - 1) + 1 : 0;
    const end = afterComma || STATEMENT_COLUMNS;
    lines.push(`${lines.length === 0 ? `${label.padStart(5)} ` : '     &'}${rest.slice(0, end)}`);
    rest = rest.slice(end);
  }
  return lines;
}
