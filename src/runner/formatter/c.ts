import { C_RUNTIME } from './c-runtime.ts';
import { commented, introduction, legend, wrap } from './header-comment.ts';
import { type NamingRules, Scope, underscored } from './identifiers.ts';
import { type Member, membersOf, type Program, type Slot } from './members.ts';
import { indent, type Places, type Steps, transfer } from './transfer.ts';

type Side = 'in' | 'out';

const KEYWORDS = `alignas alignof asm auto bool break case char const constexpr continue default do double
  else enum extern false float for goto if inline int long nullptr register restrict return short signed
  sizeof static static_assert struct switch thread_local true typedef typeof union unsigned void volatile while`;
const MACROS = `BUFSIZ EDOM EOF ERANGE EXIT_FAILURE EXIT_SUCCESS FILENAME_MAX FOPEN_MAX HUGE_VAL I INFINITY
  INT_MAX INT_MIN L_tmpnam M_E M_PI MB_CUR_MAX NAN NULL P_tmpdir RAND_MAX SEEK_CUR SEEK_END SEEK_SET TMP_MAX
  complex errno linux stderr stdin stdout unix`;

const RULES: NamingRules = {
  valid: /^[A-Za-z]\w*$/,
  longest: 63,
  reserved: `${KEYWORDS} ${MACROS}`.split(/\s+/),
  ignoresCase: false,
  derive: underscored,
  joint: '_',
};

const TYPES = { real: 'double ', integer: 'long long ', logical: 'bool ', text: 'const char *' };

const GET: Steps = {
  heading: (text) => `easie_expect(&file, "${text}");`,
  value: (place, kind) => `${place} = easie_get_${kind}(&file);`,
  optional: (flag, body) => [`${flag} = easie_is_set(&file);`, ...body],
  list: ({ identifier, count }, body) => [
    `in->${count} = easie_get_length(&file);`,
    `in->${identifier} = easie_allocate(&file, in->${count}, sizeof *in->${identifier});`,
    ...loop(`in->${count}`, body),
  ],
};

const PUT: Steps = {
  heading: (text) => `easie_put_line(file, "${text}");`,
  value: (place, kind) => `easie_put_${kind}(file, ${place});`,
  optional: (flag, body) => [`if (${flag}) {`, ...indent(body), '} else {', '  easie_put_unset(file);', '}'],
  list: ({ count }, body) => [`easie_put_integer(file, out->${count});`, ...loop(`out->${count}`, body)],
};

export function cSource(program: Program): string[] {
  const style = { flagPrefix: 'has_', countPrefix: 'n_', rowScope: () => new Scope(RULES) };
  const inputs = membersOf(program.input, new Scope(RULES), style);
  const outputs = membersOf(program.output, new Scope(RULES), style);
  return [
    '/*',
    ...commented(' *', header(program, inputs, outputs).map(harmlessInComment)),
    ' */',
    '#ifndef EASIE_ROUTINES_INCLUDED',
    '#define EASIE_ROUTINES_INCLUDED',
    '',
    ...['stdbool', 'stdio', 'stdlib', 'string'].map((name) => `#include <${name}.h>`),
    ...structures('in', inputs),
    ...structures('out', outputs),
    C_RUNTIME,
    `static inline void easie_get(${inputs.length > 0 ? 'easie_inputs *in' : 'void'}) {`,
    '  easie_reader file = easie_begin_get();',
    ...indent(transfer(inputs, placesIn('in->'), GET)),
    '  easie_end_get(&file);',
    '}',
    '',
    `static inline void easie_put(${outputs.length > 0 ? 'const easie_outputs *out' : 'void'}) {`,
    '  FILE *file = easie_begin_put();',
    ...indent(transfer(outputs, placesIn('out->'), PUT)),
    '  easie_end_put(file);',
    '}',
    '',
    '#endif',
  ];
}

function header(program: Program, inputs: Member[], outputs: Member[]): string[] {
  const legendOf = (title: string, side: Side, members: Member[]): string[] =>
    legend(title, members, placesIn(`${side}.`), {
      typeOf: ({ kind }) => TYPES[kind].trim(),
      extent: (list) => `${side}.${list.count} of ${list.columns.length > 0 ? rowType(side, list) : 'them'}`,
    });
  return [
    ...introduction(program),
    '',
    'This is C99. #include it, and write:',
    '',
    ...indent(inputs.length > 0 ? ['easie_inputs in;', 'easie_get(&in);'] : ['easie_get();']),
    ...indent(
      outputs.length > 0 ? ['easie_outputs out = {0};', '...', 'easie_put(&out);'] : ['easie_put();'],
    ),
    '',
    ...wrap(
      'An unset input is zero or empty, with its has_ flag false. An output with a has_ flag is put only ' +
        'if you set the flag. Point each output list at storage of your own, and set its n_ length.',
    ),
    ...legendOf('Inputs', 'in', inputs),
    ...legendOf('Outputs', 'out', outputs),
  ];
}

/** Parts the marks that open or close a comment, and those that begin a trigraph. */
function harmlessInComment(line: string): string {
  return line.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ');
}

function structures(side: Side, members: Member[]): string[] {
  const structure = (name: string, fields: string[]): string[] =>
    fields.length > 0 ? ['', 'typedef struct {', ...indent(fields), `} ${name};`] : [];
  const declare = ({ kind, identifier, flag }: Slot, type: string = TYPES[kind]): string[] => [
    `${type}${identifier};`,
    ...(flag ? [`bool ${flag};`] : []),
  ];
  const rows = members.flatMap((member) => {
    const cells = member.columns.flatMap((column) => declare(column));
    return structure(rowType(side, member), cells);
  });
  const fields = members.flatMap((member) => {
    if (!member.isList) return declare(member);
    const item = member.columns.length > 0 ? `${rowType(side, member)} ` : TYPES[member.kind];
    return [...declare(member, `${item}*`), `int ${member.count};`];
  });
  return [...rows, ...structure(`easie_${side}puts`, fields)];
}

function rowType(side: Side, table: Member): string {
  return `${side}_${table.identifier}_row`;
}

function placesIn(owner: string): Places {
  return {
    member: (identifier) => `${owner}${identifier}`,
    item: (array) => `${owner}${array.identifier}[i]`,
    cell: (table, identifier) => `${owner}${table.identifier}[i].${identifier}`,
  };
}

function loop(length: string, body: string[]): string[] {
  return [`for (int i = 0; i < ${length}; i++) {`, ...indent(body), '}'];
}
