import { UserError } from '../../support/errors.ts';
import { call } from './call.ts';

const ALREADY_OVER = /Invalid job id specified|already completing or completed/;

/** Cancels every task of a job. A job that is already over is no fault. */
export async function cancel(id: string): Promise<void> {
  const { isSuccess, complaint } = await call('scancel', ['--', id]);
  if (!isSuccess && !ALREADY_OVER.test(complaint))
    throw new UserError(`Slurm did not cancel job ${id}: ${complaint}.`);
}
