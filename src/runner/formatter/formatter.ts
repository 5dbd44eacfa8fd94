import { cSource } from './c.ts';
import { fortran77Source } from './fortran-77.ts';
import { fortran90Source } from './fortran-90.ts';
import type { Program } from './members.ts';

export const LANGUAGES = ['F77', 'F90', 'C'] as const;

const GENERATORS = { F77: fortran77Source, F90: fortran90Source, C: cSource };

/** One source file, with a routine that gets the program's inputs and one that puts its outputs. */
export function generateRoutines(language: (typeof LANGUAGES)[number], program: Program): string {
  return `${GENERATORS[language](program).join('\n')}\n`;
}
