import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { afterAll, expect } from 'vitest';
import { buildTemplate } from '../../src/database/templates/declaration.ts';
import {
  formatInputs,
  INPUT_FILE,
  OUTPUT_FILE,
  parseOutputs,
} from '../../src/runner/formatter/exchange-file.ts';
import { generateRoutines } from '../../src/runner/formatter/formatter.ts';
import { has, read, write } from '../support/easie.ts';

const COMPILERS = {
  F77: ['gfortran', '-std=legacy', '-fimplicit-none', '-fcheck=bounds', 'routines.f', 'main.f'],
  F90: ['gfortran', '-std=f2003', '-Wextra', '-fcheck=bounds', 'routines.f90', 'main.f90'],
  C: ['gcc', '-std=c99', '-Wextra', '-pedantic', 'main.c'],
};
const EXTENSIONS = { F77: 'f', F90: 'f90', C: 'c' };

// Outside the tests' own directories, so that one build serves many tests.
const builds = mkdtempSync(join(tmpdir(), 'easie-formatter-'));
afterAll(() => rmSync(builds, { recursive: true }));

export const canCompile = (language) => has(COMPILERS[language][0]);
export const template = (variables) => buildTemplate('TEST', { variables });
export const programOf = (input, output) => ({
  name: 'TEST',
  input: template(input),
  output: template(output),
});

/** Compiles a main program with the generated routines, and insists that there is no warning. */
export function compile(language, program, main) {
  const cwd = mkdtempSync(join(builds, language));
  write(join(cwd, `routines.${EXTENSIONS[language]}`), generateRoutines(language, program));
  write(join(cwd, `main.${EXTENSIONS[language]}`), `${main}\n`);
  const [compiler, ...options] = COMPILERS[language];
  expect(execaSync(compiler, ['-Wall', ...options, '-o', 'main'], { cwd, reject: false }).stderr).toBe('');
  const start = () => execaSync(join(cwd, 'main'), { reject: false, all: true });
  return {
    start,
    run(values, input = program.input) {
      write(INPUT_FILE, formatInputs(input, values));
      const { exitCode, all } = start();
      expect(exitCode, all).toBe(0);
      return parseOutputs(read(OUTPUT_FILE), OUTPUT_FILE, program.output);
    },
    /** The message with which the program stops. */
    refuses(values, input = program.input) {
      write(INPUT_FILE, formatInputs(input, values));
      const { exitCode, all } = start();
      expect(exitCode).toBe(1);
      return all;
    },
  };
}

/** The lines that the header of a Fortran 77 file says to copy, up to the CALL of EZPUT and from it. */
export function linesToCopy(program) {
  const [header] = generateRoutines('F77', program).split('C Inputs:');
  const lines = header.split('\n').filter((line) => line.startsWith('C    '));
  return lines
    .map((line) => ` ${line.slice(1)}`)
    .join('\n')
    .split(/\n(?= +CALL EZPUT)/);
}

/** A main program that does no more than its header comment shows. */
export function mainFromHeader(language, program) {
  if (language === 'F77') return [...linesToCopy(program), '      END'].join('\n');
  const [, example] = /and write:\n.*\n((?:.{4}.*\n)+)/.exec(generateRoutines(language, program));
  const body = example.replace(/^(!| \*)( +\.\.\.)?/gm, '');
  return language === 'C' ? `#include "routines.c"\nint main(void) {\n${body}}` : `${body}end`;
}
