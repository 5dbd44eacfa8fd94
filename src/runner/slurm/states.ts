import { call } from './call.ts';

export interface TaskState {
  /** 0 for a plain job. */
  readonly task: number;
  readonly state: string;
  readonly isOver: boolean;
  readonly isSuccess: boolean;
}

const FINAL_STATES = new Set([
  'BOOT_FAIL',
  'CANCELLED',
  'COMPLETED',
  'DEADLINE',
  'FAILED',
  'NODE_FAIL',
  'OUT_OF_MEMORY',
  'PREEMPTED',
  'TIMEOUT',
]);

/** An array index, or N/A, or ranges such as `0-3,7%2`; then the state, without any `by 1001`. */
const ROW = /^\s*(?:N\/A|([\d,-]+)(?:%\d+)?)\s*\|\s*([A-Z_]+)/gm;

/**
 * The tasks of a job in order: none if Slurm has forgotten it, undefined if Slurm did not answer.
 * It asks squeue, because sacct needs an accounting database that many clusters lack.
 */
export async function statesOf(id: string): Promise<TaskState[] | undefined> {
  const flags = ['--noheader', '--array', '--all', '--states=all', `--jobs=${id}`, '--format=%K|%T'];
  const { isSuccess, output, complaint } = await call('squeue', flags);
  if (!isSuccess) return /Invalid job id specified/.test(complaint) ? [] : undefined;
  const states = [...output.matchAll(ROW)].flatMap(([, indices = '0', state = '']) =>
    tasksIn(indices).map((task) => ({
      task,
      state,
      isOver: FINAL_STATES.has(state),
      isSuccess: state === 'COMPLETED',
    })),
  );
  // Words that we cannot read are no proof that the job is gone.
  if (states.length === 0 && output.trim() !== '') return undefined;
  return states.sort((a, b) => a.task - b.task);
}

function tasksIn(indices: string): number[] {
  return indices.split(',').flatMap((range) => {
    const [first = 0, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
}
