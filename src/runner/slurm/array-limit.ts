import { UserError } from '../../support/errors.ts';
import { call } from './call.ts';

const DEFAULT_MAX_ARRAY_SIZE = 1001;

/** How many tasks one array may have; 0 if the cluster has arrays turned off. */
export async function largestArray(): Promise<number> {
  const { isSuccess, output, complaint } = await call('scontrol', ['show', 'config']);
  if (!isSuccess) throw new UserError(`Slurm is not answering: ${complaint}.`);
  const indices = /^MaxArraySize\s*=\s*(\d+)/m.exec(output)?.[1] ?? DEFAULT_MAX_ARRAY_SIZE;
  const tasks = /^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/im.exec(output)?.[1] ?? indices;
  return Math.min(Number(indices), Number(tasks));
}
