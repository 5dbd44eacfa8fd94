import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from './errors.ts';

/** A process, told apart from a later one with the same id. */
export interface Owner {
  readonly host: string;
  readonly pid: number;
  readonly started?: string;
}

/** Places in /proc/pid/stat, counted from after the name. */
export const STAT = { state: 0, session: 3, started: 19 } as const;

/** Undefined if there is no such process, or no /proc. */
export function processStatus(pid: number): string[] | undefined {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
  } catch {
    return undefined;
  }
}

export function ownerOf(pid: number): Owner {
  return { host: hostname(), pid, started: processStatus(pid)?.[STAT.started] };
}

/** Undefined for a process on another machine. */
export function isAlive({ host, pid, started }: Owner): boolean | undefined {
  if (host !== hostname()) return undefined;
  const status = processStatus(pid);
  if (started !== undefined) return status?.[STAT.started] === started && status[STAT.state] !== 'Z';
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
