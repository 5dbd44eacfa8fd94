import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { attempt, Cancelled, UserError } from '../../support/errors.ts';
import { Turnstile } from '../../support/turnstile.ts';
import type { RunSetting } from '../application.ts';
import type { StandingShell } from '../external/standing-shell.ts';

const FAILURES_KEPT = 10;
const SIGNAL_LAG_MS = 500;

/** Where the directories of a study's failed cases are kept. */
export function casesFolder(home: string, study: string): string {
  return join(home, 'runs', study);
}

/** A place to run one case at a time. Each run of an external program gets a directory, which goes if it succeeds. */
export class Bench {
  private readonly id = Math.random().toString(36).slice(2, 8);
  private shell?: StandingShell;
  private failures = 0;
  private runs = 0;

  constructor(
    private readonly home: string,
    private readonly study: string,
    private readonly signal: AbortSignal,
    /** Shared with other benches, to limit how many programs run at once. */
    private readonly cores: Turnstile = new Turnstile(1),
  ) {}

  /** The result, or else the cause of the failure on one line. */
  async attempt<T>(
    label: string,
    work: (setting: RunSetting) => Promise<T>,
  ): Promise<{ result: T } | { cause: string }> {
    const { home, signal } = this;
    const directories: string[] = [];
    const trial: RunSetting['trial'] = {
      makeDirectory: (program) => {
        const directory = join(casesFolder(home, this.study), `${label}-${program}-${this.id}${this.runs++}`);
        attempt(`make ${directory}`, () => mkdirSync(directory, { recursive: true }));
        directories.push(directory);
        return directory;
      },
      launch: async (launch) => {
        this.shell ??= new (await import('../external/standing-shell.ts')).StandingShell();
        const { shell } = this;
        return this.cores.through(() => shell.run(launch));
      },
    };
    try {
      return { result: await work({ home, signal, trial }) };
    } catch (error) {
      // A full disk or a missing executable is no fault of the case.
      if (!(error instanceof UserError) || error.stopsStudy) throw error;
      // When Slurm ends a task, its programs may get the signal before easie does.
      if (/was killed|ended by SIG(TERM|KILL)/.test(error.message)) await delay(SIGNAL_LAG_MS);
      if (signal.aborted) throw new Cancelled();
      if (this.failures++ < FAILURES_KEPT) directories.pop();
      const lines = error.message.split('\n').map((line) => line.trim());
      const [lastWords] = lines.filter((line) => line.startsWith('| ')).slice(-1);
      return {
        cause: [
          ...lines.filter((line) => !/^(\| |Its files are in )/.test(line)),
          ...(lastWords ? [lastWords] : []),
        ].join(' '),
      };
    } finally {
      for (const directory of directories) rmSync(directory, { recursive: true, force: true });
    }
  }

  async close(): Promise<void> {
    await this.shell?.close();
  }
}
