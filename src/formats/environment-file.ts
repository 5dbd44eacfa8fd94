import { UserError } from '../support/errors.ts';
import { linesOf } from './text.ts';

/** The eight lines of `easie.input`, in order. A blank line names nothing. */
const ENTRIES = ['WS', 'CFG', 'APPL', 'TPL', 'PROC', 'home', 'program', 'base'] as const;

export type Environment = Partial<Record<(typeof ENTRIES)[number], string>>;

export function parseEnvironment(text: string, file: string): Environment {
  const lines = linesOf(text).map((line) => line.trim());
  const extra = lines.findIndex((line, index) => index >= ENTRIES.length && line !== '');
  if (extra >= 0) {
    const layout = `An environment file has eight lines: ${ENTRIES.join(', ')}`;
    throw new UserError(`${file}:${extra + 1}: ${layout}. Leave a line blank to name nothing.`);
  }
  return Object.fromEntries(ENTRIES.flatMap((entry, index) => (lines[index] ? [[entry, lines[index]]] : [])));
}

export function formatEnvironment(environment: Environment): string {
  return ENTRIES.map((entry) => `${environment[entry] ?? ''}\n`).join('');
}
