import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execaSync } from 'execa';
import fc from 'fast-check';
import { afterAll, beforeAll, expect } from 'vitest';
import { parseNamelists } from '../../src/formats/fortran/namelist.ts';
import { UserError } from '../../src/support/errors.ts';

export const SEED = 1977;

/** Compiles once for the suite, and gives a function from standard input to standard output. */
export function fortranProgram(source) {
  let folder = '';
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'easie-fortran-'));
    writeFileSync(join(folder, 'main.f90'), source);
    execaSync('gfortran', ['main.f90', '-o', 'main'], { cwd: folder });
  }, 60_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (input) => execaSync(join(folder, 'main'), { input, cwd: folder }).stdout;
}

export function faultOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(UserError);
    return error.message;
  }
  return expect.unreachable('it should have been refused');
}

/** The result, or undefined for a UserError. Any other error fails the test. */
export function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export const cellsByName = ({ items }) => Object.fromEntries(items.map(({ name, cells }) => [name, cells]));
export const valuesIn = (deck) => cellsByName(parseNamelists(deck, 'in.nml')[0]);

export const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true });
export const CELLS = {
  integer: fc.integer(),
  real: fc.oneof(
    anyDouble,
    fc.integer({ min: -9999, max: 9999 }).map((whole) => whole / 100),
  ),
  logical: fc.boolean(),
  text: fc.string({ maxLength: 90, size: 'max', unit: fc.constantFrom(...`ab T1 '"/&$!,=*()\\`) }),
};

export const soupOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 14, size: 'max' }).map((parts) => parts.join(''));
