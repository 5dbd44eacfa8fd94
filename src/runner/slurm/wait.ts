import { Cancelled, UserError } from '../../support/errors.ts';
import { statesOf, type TaskState } from './states.ts';

const FIRST_PAUSE_MS = 500;
/** Well inside the 300 s for which Slurm, by default, remembers a finished job. */
const LONGEST_PAUSE_MS = 30_000;
const BACK_OFF = 1.3;
const LONGEST_SILENCE_MINUTES = 15;

interface Watch {
  signal: AbortSignal;
  /** Hears the state of every task, each time that Slurm answers. */
  onPoll?(states: readonly TaskState[]): void;
}

/** The final state of each task. An abort stops the waiting, and leaves the job running. */
export async function waitFor(id: string, tasks: number, options: Watch): Promise<TaskState[]> {
  const { signal } = options;
  const finished = new Map<number, TaskState>();
  let silentSince: number | undefined;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * BACK_OFF, LONGEST_PAUSE_MS)) {
    const answer = await unlessAborted(signal, () => statesOf(id));
    if (answer) {
      silentSince = undefined;
      const listed = new Map(answer.map((state) => [state.task, state]));
      for (const state of answer) if (state.isOver) finished.set(state.task, state);
      const states = Array.from(
        { length: tasks },
        (_, task) => listed.get(task) ?? finished.get(task) ?? vanished(task),
      );
      options.onPoll?.(states);
      if (states.every(({ isOver }) => isOver)) return states;
    } else {
      silentSince ??= performance.now();
      if (performance.now() - silentSince >= LONGEST_SILENCE_MINUTES * 60_000)
        throw new UserError(
          `Slurm has not answered for ${LONGEST_SILENCE_MINUTES} minutes. Job ${id} may still be running.`,
        );
    }
    await sleep(pause, signal);
  }
}

function vanished(task: number): TaskState {
  return { task, state: 'VANISHED', isOver: true, isSuccess: false };
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const elapse = () =>
    new Promise<void>((resolve) => {
      timer = setTimeout(resolve, milliseconds);
    });
  return unlessAborted(signal, elapse).finally(() => clearTimeout(timer));
}

function unlessAborted<T>(signal: AbortSignal, action: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(new Cancelled());
    if (signal.aborted) return abort();
    signal.addEventListener('abort', abort, { once: true });
    action()
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}
