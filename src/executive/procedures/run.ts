import { basename } from 'node:path';
import { Cancelled, InputEnded, UserError } from '../../support/errors.ts';
import { CommandFailed, type Executive } from '../executive.ts';
import { Restorer } from '../log/restorer.ts';
import { Frame } from './frame.ts';
import type { Procedure, ProcedureStep } from './procedure.ts';

export interface RunOptions {
  /** Given, results are checked against those that the log recorded. */
  readonly tolerance?: number;
}

const DEEPEST_NESTING = 40;

/** Runs a procedure or replays a log. In a conversation, a failure under a menu leads back to the menu. */
export async function runProcedure(
  procedure: Procedure,
  executive: Executive,
  options: RunOptions = {},
): Promise<void> {
  if (executive.nesting > DEEPEST_NESTING) {
    throw new UserError(
      `Procedures are nested ${DEEPEST_NESTING} deep. Does ${basename(procedure.file)} run itself without end?`,
    );
  }
  const { session, frontEnd } = executive;
  const { file, steps } = procedure;
  const frame = new Frame(procedure);
  const restorer = steps.some(({ snapshots }) => snapshots.length > 0) ? new Restorer(session) : undefined;
  const runStep = async ({ line, command, answers, snapshots, recorded }: ProcedureStep): Promise<void> => {
    const place = `${file}:${line}`;
    for (const snapshot of snapshots) {
      const difference = await restorer?.restore(snapshot);
      if (difference) frontEnd.warn(`${place}: ${difference}`);
    }
    await executive.execute(command, { place, frame, answers: [...answers], recorded, ...options });
  };

  try {
    for (let step = steps[0]; step && !session.hasEnded; step = steps[frame.counter]) {
      const index = frame.counter++;
      frontEnd.progress(`${basename(file)}: step ${index + 1} of ${steps.length}`);
      // Lets Ctrl-C through, even in a loop that does nothing else.
      await new Promise(setImmediate);
      try {
        await runStep(step);
      } catch (error) {
        const isFinal = error instanceof CommandFailed && error.cause instanceof InputEnded;
        const mayGoOn =
          error instanceof Cancelled
            ? frontEnd.manner === 'terminal'
            : frontEnd.manner !== 'script' && error instanceof CommandFailed;
        if (isFinal || !mayGoOn || !frame.returnToMenu(index)) throw error;
        executive.resume();
      }
    }
  } finally {
    frontEnd.progress(undefined);
  }
}
