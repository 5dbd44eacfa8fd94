import { COMMANDS } from './commands.ts';
import { Executive } from './executive.ts';
import type { FrontEnd } from './front-end.ts';
import { type StartOptions, startSession } from './startup.ts';

/** What every front end is started with. */
export interface Launch {
  readonly start: StartOptions;
  /** The menu application to run in place of the CCE. */
  readonly ade?: string;
  /** The command that SLOG has this user start with; after it comes the CCE. */
  readonly firstCommand?: string;
  readonly isBrief?: boolean;
  readonly plain: boolean;
  readonly json: boolean;
  readonly ascii: boolean;
}

export type Script =
  | { readonly commands: readonly string[] }
  | { readonly file: string; readonly values: readonly string[]; readonly tolerance?: number };

export async function launchExecutive(
  { start, isBrief = false }: Launch,
  frontEnd: FrontEnd,
): Promise<Executive> {
  const session = await startSession(start, (message) => frontEnd.warn(message));
  session.utilities.isBrief = isBrief;
  return new Executive(COMMANDS, session, frontEnd);
}
