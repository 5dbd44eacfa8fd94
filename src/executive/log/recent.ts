import { readIfPresent } from '../../database/store/durable.ts';
import { logPathOf } from '../../database/workspace.ts';
import type { Session } from '../session.ts';

const BYTES_READ = 200_000;

/** The last commands of the workspace's log, oldest first and each once. */
export function recentCommands({ focus }: Session): string[] {
  const log = readIfPresent(logPathOf(focus.workspace.path)) ?? Buffer.of();
  const lines = log
    .subarray(-BYTES_READ)
    .toString()
    .split('\n')
    .slice(log.length > BYTES_READ ? 1 : 0);
  const commands = lines
    .map((line) => line.replace(/^# (?=(RVU|EX) )/, ''))
    .filter((line) => !/^(#|[YN]?$)/.test(line));
  return [...new Set(commands.reverse())].reverse();
}
