import type { Interface } from 'node:readline';
import { Cancelled } from '../support/errors.ts';

/** Standard input, a line at a time. It is read only while a line is wanted, so other programs can have it. */
export class LineInput {
  private reader?: Interface;
  private readonly lines: string[] = [];
  private hasEnded = false;
  private isInterrupted = false;
  private wake = (): void => {};

  /** Undefined at the end of the input. */
  async next(): Promise<string | undefined> {
    this.reader ??= await this.open();
    this.isInterrupted = false;
    while (this.lines.length === 0 && !this.hasEnded && !this.isInterrupted) {
      this.reader.resume();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (!this.hasEnded) this.reader.pause();
    if (this.isInterrupted) throw new Cancelled();
    return this.lines.shift()?.replace(/^\uFEFF/, '');
  }

  interrupt(): void {
    this.isInterrupted = true;
    this.wake();
  }

  close(): void {
    if (!this.reader) return;
    this.reader.close();
    process.stdin.destroy();
  }

  private async open(): Promise<Interface> {
    const { createInterface } = await import('node:readline');
    const end = (): void => {
      this.hasEnded = true;
      this.wake();
    };
    return createInterface({ input: process.stdin, terminal: false, crlfDelay: Infinity })
      .on('line', (line) => {
        this.lines.push(line);
        this.wake();
      })
      .on('close', end)
      .on('error', end);
  }
}
