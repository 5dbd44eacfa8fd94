import { spawn } from 'node:child_process';
import { closeSync, openSync, rmSync } from 'node:fs';
import { Configuration } from '../../database/configuration.ts';
import { Transaction } from '../../database/store/transaction.ts';
import { readText } from '../../formats/text.ts';
import { loadApplication } from '../../runner/catalog.ts';
import { gatherInputs } from '../../runner/inputs.ts';
import { submit } from '../../runner/slurm/slurm.ts';
import { EASIE_PATH, INTERNAL_FLAG } from '../../runner/threads.ts';
import { ownerOf } from '../../support/owner.ts';
import { asWord } from '../../support/words.ts';
import type { Outcome } from '../command.ts';
import type { Context } from '../context.ts';
import { text } from '../output/blocks.ts';
import { checkProcedure } from '../procedures/check.ts';
import { parseProcedure } from '../procedures/procedure.ts';
import { type Placement, takePlacement } from '../studies/placement.ts';
import { type Handle, Job } from './job.ts';

export async function submitJob(kind: string, context: Context): Promise<Outcome> {
  const { args, session } = context;
  const placement: Placement = {};
  const command = await takeCommand(kind, placement, context);
  args.end();
  await context.requireWritable();
  context.logAsRemark();

  const job = Job.reserve(session.home);
  try {
    const { path: target } = session.activeObject('CFG');
    await Transaction.run(session.home, (files) => {
      const contents = new Configuration(files, target).contentsFor(job.configurationPath);
      files.write(job.configurationPath, Configuration.format(files, job.configurationPath, contents));
      const { focus, library } = session;
      job.write('order.json', {
        version: 1,
        command,
        submitted: new Date().toISOString(),
        target,
        directories: library.directories,
        focus,
      });
    });
    job.write('handle.json', await start(job, placement));
  } catch (error) {
    rmSync(job.folder, { recursive: true, force: true });
    throw error;
  }
  const where = job.handle.slurmId ? `, as Slurm job ${job.handle.slurmId}` : '';
  return {
    blocks: [text(`Job ${job.id} is submitted${where}. JOBS and TY BAT ${job.id} follow it.`)],
    json: { job: job.id },
  };
}

/** Checks what can be checked now, since nobody will be there to see it fail. */
async function takeCommand(kind: string, placement: Placement, context: Context): Promise<string> {
  const { args, session, executive } = context;
  // A sweep submits its own array, so its job is only the one that waits for it.
  if (kind === 'SWEEP' || kind === 'RESUME') {
    const rest = await args.rest({ prompt: `The rest of the ${kind} command?`, isValue: true });
    if (kind === 'SWEEP') await (await import('../studies/sweep.ts')).checkSweep(rest, context);
    return `${kind} ${rest}`;
  }
  let start = kind;
  if (kind === 'APPL' || kind === 'PROC') {
    const object = await context.object(kind);
    if (kind === 'PROC') checkProcedure(parseProcedure(readText(object.path), object.path), executive);
    else
      gatherInputs(
        await loadApplication(object, session.library),
        context.readConfiguration(),
        session.catalog,
      );
    start = `EX ${kind} ${asWord(session.library.handleOf(object))}`;
  }
  const isEmpty = kind !== 'OPT' && /^(ON)?$/i.test(args.peek() ?? '');
  const rest =
    isEmpty || kind === 'APPL'
      ? ''
      : await args.phrase({ prompt: `The rest of the ${kind} command?`, isValue: true }, ['ON']);
  if (/^ON$/i.test(args.peek() ?? '')) await takePlacement(args, placement);
  return `${start} ${rest}`.trim();
}

async function start(job: Job, { slurm }: Placement): Promise<Handle> {
  const words = [EASIE_PATH, INTERNAL_FLAG, 'job', job.folder];
  if (slurm) {
    const command = [process.execPath, ...words];
    return {
      slurmId: await submit({
        name: `easie-${job.id}`,
        command,
        directory: process.cwd(),
        output: job.outputPath,
        options: slurm,
      }),
    };
  }
  const output = openSync(job.outputPath, 'a');
  try {
    // In a session of its own, the hang-up of the terminal does not reach it.
    const child = spawn(process.execPath, words, { detached: true, stdio: ['ignore', output, output] });
    await new Promise((resolve, reject) => child.once('spawn', resolve).once('error', reject));
    child.unref();
    return { owner: ownerOf(child.pid ?? 0) };
  } finally {
    closeSync(output);
  }
}
