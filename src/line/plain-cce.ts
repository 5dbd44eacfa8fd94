import { CommandFailed, type Executive } from '../executive/executive.ts';
import { list, text } from '../executive/output/blocks.ts';
import { statusOf } from '../executive/status.ts';
import { Cancelled, InputEnded } from '../support/errors.ts';
import type { Console } from './console.ts';

/** Takes commands until L or the end of the input. */
export async function converse(executive: Executive, console: Console): Promise<void> {
  const { session } = executive;
  await console.print([list(statusOf(session)), text('HELP lists the commands, and L logs out.')]);
  while (!session.hasEnded) {
    const line = await console.prompt('easie>');
    if (line === undefined) return;
    await carryOn(executive, () => executive.execute(line.startsWith('#') ? '' : line));
  }
}

/** Runs `work`; a failure, or Ctrl-C at a terminal, ends only that. A script ends at either. */
export async function carryOn(executive: Executive, work: () => Promise<unknown>): Promise<boolean> {
  const { manner } = executive.frontEnd;
  try {
    await work();
    return true;
  } catch (error) {
    const hasInput = error instanceof CommandFailed && !(error.cause instanceof InputEnded);
    if (!(hasInput && manner !== 'script') && !(error instanceof Cancelled && manner === 'terminal'))
      throw error;
    executive.resume();
    return false;
  }
}
