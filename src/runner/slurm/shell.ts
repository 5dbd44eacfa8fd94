/** The start of a script: it defines the variables that `quoted` uses. */
export const PREAMBLE: readonly string[] = ['#!/bin/sh', "easie_lf='\n'", "easie_cr=$(printf '\\r')"];

/**
 * Any text as one shell word on one line. sbatch knows nothing of quotes: it would look for directives
 * after a quoted newline, and it refuses a script with a DOS line break.
 */
export function quoted(text: string): string {
  const inside = text
    .replaceAll("'", "'\\''")
    .replaceAll('\n', () => `'"$easie_lf"'`)
    .replaceAll('\r', () => `'"$easie_cr"'`);
  return `'${inside}'`;
}
