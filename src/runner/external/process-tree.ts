import { readdirSync, readFileSync } from 'node:fs';

/** Every process of a run inherits this variable, which finds it even if it has left the run's session. */
export const RUN_MARK = 'EASIE_RUN';

/** Sends a signal to all that was started under `leader`, and says whether there was anything. */
export function signalTree(leader: number, mark: string, signal: NodeJS.Signals): boolean {
  const members = membersOf(leader, mark);
  const reached = [-leader, ...(members ?? [])].filter((pid) => send(pid, signal));
  return (members ?? reached).length > 0;
}

/** From /proc, where there is one. A shell with job control moves its children out of the process group. */
function membersOf(leader: number, mark: string): number[] | undefined {
  const pids = quietly(() => readdirSync('/proc'))
    ?.map(Number)
    .filter(Number.isInteger);
  const started = Number(statusOf(process.pid)?.[START_TIME]);
  return pids?.filter((pid) => {
    const status = statusOf(pid);
    if (!status || status[STATE] === 'Z' || Number(status[START_TIME]) < started) return false;
    return (
      Number(status[SESSION]) === leader ||
      quietly(() => readFileSync(`/proc/${pid}/environ`, 'utf8'))?.includes(`${RUN_MARK}=${mark}\0`)
    );
  });
}

/** Places in /proc/pid/stat, counted from after the name. */
const [STATE, SESSION, START_TIME] = [0, 3, 19];

function statusOf(pid: number): string[] | undefined {
  return quietly(() => readFileSync(`/proc/${pid}/stat`, 'latin1'))
    ?.replace(/^.*\) /s, '')
    .split(' ');
}

function send(pid: number, signal: NodeJS.Signals): boolean {
  return quietly(() => process.kill(pid, signal)) ?? false;
}

/** A process may end at any moment, or be another user's. */
function quietly<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
