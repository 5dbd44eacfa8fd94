import type { Executive } from '../executive/executive.ts';
import type { Transcript } from './cce/transcript.ts';
import { CommandLine } from './parts/command-line.ts';
import type { Screen } from './screen.ts';

/** What the screens share. */
export class Desk {
  readonly commandLine: CommandLine;

  constructor(
    readonly screen: Screen,
    readonly transcript: Transcript,
    readonly executive: Executive,
    readonly quit: (status: number) => void,
  ) {
    this.commandLine = new CommandLine(executive);
  }

  /** Runs commands in order, up to the first that fails. */
  async runAll(commands: readonly string[]): Promise<void> {
    for (const command of commands)
      if (!this.executive.session.hasEnded) await this.executive.execute(command);
  }
}
