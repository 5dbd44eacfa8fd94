import { isAbsolute, resolve } from 'node:path';
import { UserError } from '../../support/errors.ts';
import { call } from './call.ts';
import { flagsFor, type SlurmOptions } from './options.ts';
import { PREAMBLE, quoted } from './shell.ts';

export interface Submission {
  readonly name: string;
  readonly command: readonly string[];
  /** The working directory. */
  readonly directory: string;
  /** The file to which stdout and stderr are appended. `%a` is the task's number; any other `%` is literal. */
  readonly output: string;
  /** Makes an array of the tasks 0 to tasks - 1. The command reads SLURM_ARRAY_TASK_ID. */
  readonly tasks?: number;
  readonly options: SlurmOptions;
}

/** Queues a job, and gives its id. */
export async function submit(submission: Submission): Promise<string> {
  const { name, command, tasks, options } = submission;
  if ([name, submission.directory, submission.output, ...command].some((text) => text.includes('\0')))
    throw new UserError('A Slurm job cannot have a NUL character in its name, paths or command.');
  const directory = resolve(submission.directory);
  const { pattern, redirection } = outputOf(submission, directory);
  const flags = [
    '--parsable',
    `--job-name=${name.replace(/\p{Cc}/gu, ' ')}`,
    `--chdir=${directory}`,
    `--output=${pattern}`,
    '--open-mode=append',
    '--ntasks=1',
    '--cpus-per-task=1',
    '--no-requeue',
    '--export=ALL',
    ...(tasks === undefined ? [] : [`--array=0-${tasks - 1}`]),
    ...flagsFor(options),
  ];
  const script = [
    ...PREAMBLE,
    ...redirection,
    // A plain job submitted from inside an array would inherit that task's number.
    ...(tasks === undefined ? ['unset SLURM_ARRAY_TASK_ID'] : []),
    // Left to itself, Slurm runs the job in /tmp on a node that lacks the directory.
    `cd ${quoted(directory)} || exit`,
    `exec ${command.map(quoted).join(' ')}`,
  ];

  const { isSuccess, output, complaint } = await call('sbatch', flags, `${script.join('\n')}\n`);
  if (!isSuccess) throw new UserError(`Slurm refused the job: ${complaint}.`);
  const id = /^(\d+)(;.*)?$/m.exec(output)?.[1];
  if (id === undefined) throw new UserError(`sbatch gave no job id: ${JSON.stringify(output.trim())}.`);
  return id;
}

/** Slurm's file name pattern, and the lines of script that stand in where no pattern can name the file. */
function outputOf(
  { output, tasks }: Submission,
  directory: string,
): { pattern: string; redirection: string[] } {
  const [first, ...rest] = tasks === undefined ? [output.replaceAll('%a', '0')] : output.split('%a');
  const pieces = [`${isAbsolute(output) ? '' : `${directory}/`}${first}`, ...rest];
  if (!pieces.some((piece) => piece.includes('\\')))
    return { pattern: pieces.map((piece) => piece.replaceAll('%', '%%')).join('%a'), redirection: [] };
  // A backslash anywhere in a pattern turns off all its replacements.
  const file = pieces.map(quoted).join('"$SLURM_ARRAY_TASK_ID"');
  return { pattern: '/dev/null', redirection: [`exec >>${file} 2>&1`] };
}
