import type { Command } from '../command.ts';
import { JOB } from '../jobs/job.ts';
import { keywords, NAME_OF_TYPE } from '../parameters.ts';
import { SLURM_FORM } from '../studies/placement.ts';

const SUBMITTED = keywords('Submit what?', ['APPL', 'PROC', 'UPD', 'SWEEP', 'OPT', 'RESUME']);

export const submit: Command = {
  name: 'SUB',
  summary: 'Run a program, a procedure or a study in the background',
  forms: ['SUB APPL|PROC name', 'SUB UPD|SWEEP|OPT|RESUME ...', `SUB ... ${SLURM_FORM}`],
  details:
    'The job outlives your connection, and works on the values as they are now. Its results arrive in this configuration: ' +
    'marked stale if the inputs have changed meanwhile, and never over newer ones.',
  parameters: [SUBMITTED, NAME_OF_TYPE],
  run: async (args, context) =>
    (await import('../jobs/submit.ts')).submitJob(await args.keyword(SUBMITTED), context),
};

export const jobs: Command = {
  name: 'JOBS',
  summary: 'List the background jobs',
  forms: ['JOBS [WAIT [job]]'],
  details:
    'WAIT returns when the job, or every job, is over; it fails if that job did. TY BAT shows what a job printed.',
  parameters: [keywords('How?', ['WAIT']), JOB],
  run: async (_, context) => (await import('../jobs/control.ts')).listJobs(context),
};

export const kill: Command = {
  name: 'KILL',
  summary: 'Stop a background job',
  forms: ['KILL job'],
  details: 'What it had finished still arrives, and RESUME can go on with a sweep.',
  parameters: [JOB],
  run: async (_, context) => (await import('../jobs/control.ts')).killJob(context),
};
