import { dirname, join } from 'node:path';
import { COMMANDS } from '../executive/commands.ts';
import { Executive } from '../executive/executive.ts';
import { deliver, protectionSince } from '../executive/jobs/delivery.ts';
import { Job, type Status } from '../executive/jobs/job.ts';
import { Session } from '../executive/session.ts';
import { Cancelled, messageOf } from '../support/errors.ts';
import { EXIT } from '../support/exit.ts';
import { LineFrontEnd } from './line-front-end.ts';

const NOTE_EVERY_MS = 1000;

/** Leaves its progress for JOBS to show. */
class JobFrontEnd extends LineFrontEnd {
  private notedAt = 0;

  constructor(private readonly job: Job) {
    super({ start: { isScript: true }, plain: false, json: false, ascii: true }, 'script');
  }

  override progress(message: string | undefined): void {
    if (message === undefined || Date.now() - this.notedAt < NOTE_EVERY_MS) return;
    this.notedAt = Date.now();
    this.job.write('status.json', { state: 'running', message });
  }
}

/** What a background job does: it runs its command on its own copy of the configuration, and delivers the results. */
export async function runJob(folder: string): Promise<number> {
  const job = new Job(folder);
  const { command, directories, focus, target, files, submitted } = job.order;
  const workspace = {
    type: 'WS',
    name: `JOB${job.id}`,
    place: 'elsewhere',
    path: join(folder, `JOB${job.id}.WS`),
  } as const;
  const session = new Session(
    { directories, environmentFile: join(folder, 'easie.input'), isJob: true },
    { ...focus, workspace, active: { ...focus.active, CFG: job.configurationPath, RECORDING: undefined } },
  );
  session.redirections.set(target, job.configurationPath);
  for (const path of files)
    session.redirections.set(path, job.copyOf(path)).set(`${job.copyOf(path)}/..`, dirname(path));
  session.onReplace = protectionSince(submitted);
  session.onStudyStarted = () => deliver(job);
  const frontEnd = new JobFrontEnd(job);
  const executive = new Executive(COMMANDS, session, frontEnd);
  frontEnd.executive = executive;
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => executive.cancel());

  job.write('status.json', { state: 'running' });
  const ending = await executive.execute(command).then(
    ({ warnings = [] }): Status => ({ state: 'done', message: warnings.join(' ') }),
    (error: unknown): Status =>
      error instanceof Cancelled
        ? { state: 'killed', message: 'It was told to stop.' }
        : { state: 'failed', message: messageOf(error).split('\n')[0] },
  );
  const notes = await deliver(job);
  job.write('status.json', {
    state: ending.state,
    message: [ending.message, ...notes].join(' ').trim() || undefined,
  });
  return ending.state === 'done' ? EXIT.success : EXIT.failure;
}
