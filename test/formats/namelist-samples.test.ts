import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readFormatted } from '../../src/formats/fortran/edit-descriptors.ts';
import { looksLikeNamelist, parseNamelists, patchNamelist } from '../../src/formats/fortran/namelist.ts';
import { linesOf, readText } from '../../src/formats/text.ts';
import { hasSharedData, SHARED_DATA } from '../support/easie.ts';
import { cellsByName } from './fortran-fixtures.ts';

const FOLDER = join(SHARED_DATA, 'namelists');
const textOf = (file) => readText(join(FOLDER, file));
const groupsOf = (file) => parseNamelists(textOf(file), file);
const _ = undefined;
const FOUR = [1, 2, 3, 4];

/** The same cells under several names. */
const each = (names, cells) => Object.fromEntries(names.split(' ').map((name) => [name, cells]));
const scalars = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, [value]]));

/** The columns of an array that holds 1, 2, 3 and so on. */
const counting = (name, rows, columns) =>
  Object.fromEntries(
    columns.map((column, index) => [
      `${name}(:,${column})`,
      FOUR.slice(0, rows).map((row) => index * rows + row),
    ]),
  );

const BROADCAST = { x: [2, 2], y: [_, _, _] };
const EXPECTED = {
  'bcast.nml': [
    ...Array(2).fill({ ...BROADCAST, z: [true, true, true, true] }),
    BROADCAST,
    BROADCAST,
    { x: [1, 1, 1, 2, 3, 4], y: [1, 1, 1, 2, 2, 3] },
    { x: [1, _, _, _, 3, 4], y: [1, 1, 1, _, _, _, 3, 4], z: [1, _, _, _, _, 4] },
  ],
  'comment.nml': [
    scalars({
      v_cmt_inline: 123,
      v_cmt_in_str: 'This token ! is not a comment',
      v_cmt_after_str: 'This ! is not a comment',
    }),
  ],
  'dollar.nml': [{ v: [1] }],
  'dtype.nml': [
    { 'dt_scalar%val': [1], 'dt_stack%outer%inner': [2], 'dt_vector%vec': [1, 2, 3] },
    scalars({ 'dt%x': 1, 'dt%y': 2, 'dt%z': 3 }),
    scalars({ 'f%g%x': 1, 'f%g%y': 2, 'f%g%z': 3 }),
    { 'f%x': [1, 2, 3] },
    scalars({ 'a%b(1)%c': 1, 'a%b(1)%d': 2, 'a%b(2)%c': 3, 'a%b(2)%d': 4, 'a%b(3)%c': 5, 'a%b(3)%d': 6 }),
    { 'a%b(2)%c': [2] },
    { 'a(1)%b': [1] },
    scalars({ 'a%b(1)%c': 1, 'a%b(1)%d': 2 }),
    scalars({ 'a(2)%i': 456, 'a%i': 123, 'a(3)%i': 789 }),
  ],
  'extern_cmt.nml': [{ abc: [0] }],
  'f77.nml': [{ x: [123] }, { y: ['abc'] }],
  'float.nml': [
    {
      ...each('v_float v_decimal_end v_single v_double v_single_upper v_double_upper', [1]),
      ...each('v_no_exp_pos v_no_exp_neg v_no_exp_pos_dot v_no_exp_neg_dot', [1]),
      ...each('v_negative v_neg_no_exp_pos v_neg_no_exp_neg', [-1]),
      ...each('v_decimal_start v_negative_index', [0.1]),
      ...scalars({ v_positive_index: 10, v_pos_decimal: 0.01, v_neg_decimal: -0.01 }),
    },
  ],
  'getmac_b2.nml': [
    { y: 0, xle: 0, c: 1300 },
    { y: 480, xle: 400, c: 500 },
    { y: 900, xle: 750, c: 500 },
    { y: 1200, xle: 1000, c: 0 },
  ].map(scalars),
  'getmac_b2.out': [],
  'global_index.nml': [{ v_zero: FOUR, v_neg: FOUR, v_pos: [_, ...FOUR] }],
  'logical.nml': [{ ...each('a c e', [true]), ...each('b d f', [false]) }],
  'multidim.nml': [
    {
      ...counting('v2d', 2, [1, 2]),
      ...counting('v3d', 2, ['1,1', '2,1', '1,2', '2,2']),
      ...counting('w3d', 4, ['1,1', '2,1', '3,1', '1,2', '2,2', '3,2']),
      ...counting('v2d_explicit', 2, [1, 2]),
      ...counting('v2d_outer', 1, FOUR),
      ...counting('v2d_inner', 4, [1]),
      'v2d_sparse(:,1)': [1, 2],
      'v2d_sparse(:,3)': [5, 6],
    },
  ],
  'null.nml': ['null_value', 'null_comma', 'null_one null_two'].map((names) => each(names, [_])),
  'string.nml': [
    {
      ...each('str_basic str_no_delim', ['hello']),
      ...each('str_list slist_no_space slist_no_quote', ['a', 'b', 'c']),
      str_no_delim_token: ['+hello'],
      str_no_delim_no_esc: ["a''b"],
      single_esc_delim: ["a 'single' delimiter"],
      double_esc_delim: ['a "double" delimiter'],
      double_nested: [`''x'' "y"`],
      slash: ['back\\slash'],
    },
  ],
  'string_multiline.nml': [{ empty: [''], trailing_whitespace: ['  '] }],
  'types.nml': [{ v_integer: [1], v_float: [1], v_complex: [1, 2], v_logical: [true], v_string: ['Hello'] }],
  'vector.nml': [
    {
      ...each('v v_start_minusone', [...FOUR, 5]),
      ...each('v_idx v_idx_ooo v_range v_start_zero v_implicit_start v_implicit_end v_implicit_all', FOUR),
      ...each('v_zero_adj v_zero_adj_ooo', [1, _, 3, 4]),
      ...each('v_implicit_merge v_explicit_merge', [1, 2]),
      v_null_start: [_, 2, 3, 4],
      v_null_end: [1, 2, 3],
      v_null_interior: [1, 2, _, 4],
      v_zero: [1, 0, 3],
      v_stride: [1, _, 3, _, 5, _, 7],
      v_single: [1],
      v_complex: [...FOUR, 5, 6],
    },
  ],
};
const DECKS = ['datcom_ex3.inp', 'wingbody_tnd4211.inp'];

describe.skipIf(!hasSharedData)('the sample namelists', () => {
  it('are all covered, and all but the listing are recognised', () => {
    const files = readdirSync(FOLDER).sort();
    expect(files).toEqual([...Object.keys(EXPECTED), ...DECKS].sort());
    expect(files.filter((file) => !looksLikeNamelist(textOf(file)))).toEqual(['getmac_b2.out']);
  });

  it.each(Object.entries(EXPECTED))('%s has its values', (file, groups) => {
    expect(groupsOf(file).map(cellsByName)).toStrictEqual(groups);
  });

  it('have their types, lower bounds and comments', () => {
    const column = (file, field) => groupsOf(file)[0].items.map((item) => item[field]);
    expect(column('types.nml', 'type')).toEqual(['integer', 'real', 'complex', 'logical', 'text']);
    expect(column('types.nml', 'isArray')).not.toContain(true);
    expect(new Set(column('float.nml', 'type'))).toEqual(new Set(['real']));
    expect(column('global_index.nml', 'first')).toEqual([0, -2, 1]);
    expect(column('comment.nml', 'comment')).toEqual(['This is an inline comment', _, 'But this is']);
  });

  it.each(DECKS)('%s gives every name and value, in order', (file) => {
    // These decks use no repeats, nulls or text, so splitting at commas is an independent reading.
    const words = [...textOf(file).matchAll(/[$&](\w+)([^$&]*)(?:\$|&END)/g)].map(([, name, body]) => [
      name,
      ...(body.replaceAll('(1)', '').match(/[^\s,=]+/g) ?? []).map((word) =>
        /^[A-Z]/.test(word) ? word : ({ '.TRUE.': true, '.FALSE.': false }[word] ?? Number(word)),
      ),
    ]);
    const read = groupsOf(file).map(({ name, items }) => [
      name,
      ...items.flatMap((item) => [item.name, ...item.cells]),
    ]);
    expect(read).toEqual(words);
    expect(read).toHaveLength(file === DECKS[0] ? 19 : 7);
  });

  it('let one DATCOM case be patched', () => {
    const deck = textOf(DECKS[0]);
    const mach = { name: 'mach', type: 'real', value: [0.3, 2] };
    expect(patchNamelist(deck, 'deck', 'FLTCON', [mach], 2)).toBe(deck.replace('0.6,0.8,1.5', '0.3, 2.0'));
  });

  it('let the listing be read by columns', () => {
    const lines = linesOf(textOf('getmac_b2.out')).slice(6);
    expect(readFormatted('I3,4F12.5', lines, { file: 'out', firstLine: 7 })).toEqual([2, 480, 400, 500, 900]);
  });
});
