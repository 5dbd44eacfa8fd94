import { UserError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { asWord } from '../support/words.ts';
import { COMMANDS } from './commands.ts';
import { Executive } from './executive.ts';
import type { FrontEnd } from './front-end.ts';
import type { Session } from './session.ts';
import { type StartOptions, startSession } from './startup.ts';

export const EXIT = { success: 0, failure: 1, usage: 2, interrupt: 130 } as const;

/** What every front end is started with. */
export interface Launch {
  readonly start: StartOptions;
  /** The menu application to run in place of the CCE. */
  readonly ade?: string;
  readonly plain: boolean;
  readonly json: boolean;
  readonly ascii: boolean;
}

export type Script =
  { readonly commands: readonly string[] } | { readonly file: string; readonly tolerance?: number };

export async function launchExecutive({ start }: Launch, frontEnd: FrontEnd): Promise<Executive> {
  return new Executive(COMMANDS, await startSession(start, (message) => frontEnd.warn(message)), frontEnd);
}

/** The command that starts the menu application `name`. */
export function applicationCommand(name: string, { library }: Session): string {
  if (library.find('PROC', name)) return `EX PROC ${asWord(name)}`;
  const names = library.list('PROC').map((object) => object.name);
  throw new UserError(
    `No menu application ${name}.${didYouMean(name, names, ` There are ${names.join(', ')}.`)}`,
  );
}
