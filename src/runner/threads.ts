import { join } from 'node:path';
import { Cancelled, UserError } from '../support/errors.ts';
import { packageRoot } from '../support/package-root.ts';

/** easie starts itself with this flag, to be a thread, a Slurm task or a background job. */
export const INTERNAL_FLAG = '--internal';
export const EASIE_PATH: string = join(packageRoot, 'dist', 'easie.js');

type Answer<Reply> = { readonly reply: Reply } | { readonly fault: string };

/** A worker thread that answers one request at a time. */
export interface Thread<Request, Reply> {
  ask(request: Request): Promise<Reply>;
  close(): Promise<unknown>;
}

/** `words` say what it is to be. It stops at once when `signal` is aborted. */
export async function startThread<Request, Reply>(
  words: readonly string[],
  signal: AbortSignal,
): Promise<Thread<Request, Reply>> {
  const { Worker } = await import('node:worker_threads');
  if (signal.aborted) throw new Cancelled();
  const worker = new Worker(EASIE_PATH, { argv: [INTERNAL_FLAG, ...words], execArgv: [] });
  const closed = new AbortController();
  const broken = new Promise<never>((_, reject) => {
    worker
      .once('error', reject)
      .once('exit', () => reject(new UserError('A worker thread stopped unexpectedly.')));
    signal.addEventListener('abort', () => reject(new Cancelled()), { signal: closed.signal });
  });
  broken.catch(() => {});
  return {
    async ask(request) {
      worker.postMessage(request);
      const answer = await Promise.race([
        broken,
        new Promise<Answer<Reply>>((resolve) => worker.once('message', resolve)),
      ]);
      if ('fault' in answer) throw new UserError(answer.fault);
      return answer.reply;
    },
    close() {
      closed.abort();
      return worker.terminate();
    },
  };
}

/** The other end. It never returns: the thread is stopped from outside. */
export async function serve<Request, Reply>(answer: (request: Request) => Promise<Reply>): Promise<never> {
  const { parentPort } = await import('node:worker_threads');
  return new Promise((_, reject) => {
    parentPort?.on('message', (request: Request) => {
      answer(request).then(
        (reply) => parentPort.postMessage({ reply }),
        (error: unknown) =>
          error instanceof UserError ? parentPort.postMessage({ fault: error.message }) : reject(error),
      );
    });
  });
}
