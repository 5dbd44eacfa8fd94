import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatNamelist, parseNamelists, patchNamelist } from '../../src/formats/fortran/namelist.ts';
import { has } from '../support/easie.ts';
import { CELLS, cellsByName, fortranProgram, SEED } from './fortran-fixtures.ts';

describe.skipIf(!has('gfortran'))('namelists through gfortran', () => {
  const gfortran = fortranProgram(`
    type part
      real(8) :: b(2)
    end type
    real(8) :: x, v(8), z(-1:2)
    integer :: k(6), m(3,2)
    logical :: t, flags(4)
    character(90) :: s, names(3)
    type(part) :: a(2)
    namelist /g/ x, v, z, k, m, t, flags, s, names, a
    do
      x = 0; v = 0; z = 0; k = 0; m = 0; t = .false.; flags = .false.; s = ''; names = ''; a = part(0)
      read (*, nml=g, end=9)
      write (*, nml=g)
    end do
  9 end`);
  const echo = (decks) => parseNamelists(gfortran(decks.join('')), 'out.nml').map(cellsByName);

  const DECLARED = [
    ['X', 'real', 1],
    ['V', 'real', 8],
    ['Z', 'real', 4, -1],
    ['K', 'integer', 6],
    ['M(:,1)', 'integer', 3],
    ['M(:,2)', 'integer', 3],
    ['T', 'logical', 1],
    ['FLAGS', 'logical', 4],
    ['S', 'text', 1],
    ['NAMES', 'text', 3],
    ['A(1)%B', 'real', 2],
    ['A(2)%B', 'real', 2],
  ];
  const assignments = fc
    .tuple(
      ...DECLARED.map(([name, type, maxLength, first]) =>
        fc.array(fc.option(CELLS[type]), { maxLength }).map((value) => ({ name, type, value, first })),
      ),
    )
    .chain((all) => fc.shuffledSubarray(all));

  /** What the program holds after reading these assignments; it writes M as one list. */
  function held(given) {
    const entries = DECLARED.map(([name, type, length]) => {
      const value = given.findLast((assignment) => assignment.name === name)?.value ?? [];
      const cell = (index) => (type === 'text' ? (value[index] ?? '').padEnd(90) : value[index]);
      return [name, Array.from({ length }, (_, index) => cell(index) ?? (type === 'logical' ? false : 0))];
    });
    const { 'M(:,1)': left, 'M(:,2)': right, ...others } = Object.fromEntries(entries);
    return { ...others, M: [...left, ...right] };
  }

  it('gets back every bit of random decks', () => {
    const cases = fc.sample(assignments, { seed: SEED, numRuns: 300 });
    const decks = cases.map((given, index) => formatNamelist('g', given, index % 2 ? 'dollar' : 'ampersand'));
    expect(echo(decks)).toEqual(cases.map(held));
  });

  it('gets back patched decks', () => {
    // A patch keeps the deck's order, and gfortran misreads a T that is added after a short logical array.
    const changes = assignments.map((all) => all.filter(({ name }) => name !== 'T'));
    const cases = fc.sample(fc.tuple(assignments, changes), { seed: SEED, numRuns: 300 });
    const decks = cases.map(([old, changes]) =>
      patchNamelist(formatNamelist('g', old), 'in.nml', 'g', changes),
    );
    expect(echo(decks)).toEqual(cases.map(([old, changes]) => held([...old, ...changes])));
  });

  it('agrees on patches among comments, repeats and shared statements', () => {
    const deck = "&g v=8*1.0 m(1:3,1:2)=6*5\n k=1, ! a\n 2, ! b\n s='x'/\n";
    const changes = [
      { name: 'V(3)', type: 'real', value: 7 },
      { name: 'M(:,1)', type: 'integer', value: [9] },
      { name: 'K', type: 'integer', value: [6, 5, 4, 3, 2, 1] },
      { name: 'T', type: 'logical', value: true },
    ];
    expect(echo([patchNamelist(deck, 'in.nml', 'g', changes)])).toMatchObject([
      {
        V: [1, 1, 7, 1, 1, 1, 1, 1],
        M: [9, 0, 0, 5, 5, 5],
        K: [6, 5, 4, 3, 2, 1],
        T: [true],
        S: ['x'.padEnd(90)],
      },
    ]);
  });
});
