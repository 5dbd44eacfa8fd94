import { chmodSync, existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { execa } from 'execa';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  cancel,
  checkOptions,
  largestArray,
  statesOf,
  submit,
  waitFor,
} from '../../src/runner/slurm/slurm.ts';
import { Cancelled, UserError } from '../../src/support/errors.ts';
import { packageRoot } from '../../src/support/package-root.ts';
import { read, write } from '../support/easie.ts';
import { hasSlurm } from '../support/slurm.ts';

const job = (changes = {}) => ({
  name: 'test',
  command: ['true'],
  directory: process.cwd(),
  output: 'out.log',
  options: {},
  ...changes,
});
const finish = (id, tasks = 1, onPoll = undefined) =>
  waitFor(id, tasks, { signal: new AbortController().signal, onPoll });
const namesOf = (states) => states.map(({ state }) => state);

async function expectUserError(promise, message) {
  await expect(promise).rejects.toBeInstanceOf(UserError);
  await expect(promise).rejects.toThrow(message);
}

function script(program, body) {
  chmodSync(write(`bin/${program}`, `#!/bin/sh\n${body}\n`), 0o755);
}

/** Leaves only fakes on the PATH. This one gives its replies in turn, and then repeats the last. */
function fake(program, ...replies) {
  const cases = replies.map((reply, turn) => `${turn === replies.length - 1 ? '*' : turn}) ${reply};;`);
  write(`${program}.turn`, '0\n');
  script(
    program,
    `read turn <${program}.turn; echo $((turn + 1)) >${program}.turn
     printf '%s\\n' "$@" >${program}.args
     case $turn in ${cases.join(' ')} esac`,
  );
  vi.stubEnv('PATH', resolve('bin'));
}
const prints = (...lines) => `echo '${lines.join('\n')}'`;
const complains = (words) => `echo '${words}' >&2; exit 1`;
const SILENT = complains('slurm_load_jobs error: Unable to contact slurm controller (connect failure)');
const FORGOTTEN = complains('slurm_load_jobs error: Invalid job id specified');

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe.skipIf(!hasSlurm)('on a real cluster', () => {
  test('an array as large as allowed runs, each task with its own output and fate', async () => {
    const tasks = await largestArray();
    expect(tasks).toBe(4);
    mkdirSync('50%j %a');
    write('50%j %a/1%j-1.log', 'earlier\n');
    const command = ['sh', '-c', 'n=$SLURM_ARRAY_TASK_ID; echo out $n; echo err >&2; [ $n != 2 ]'];
    const options = { partition: 'main', time: '90s', memory: '0.5GB' };
    const id = await submit(job({ command, directory: '50%j %a', output: '1%j-%a.log', tasks, options }));
    const states = await finish(id, tasks);
    expect(namesOf(states)).toEqual(['COMPLETED', 'COMPLETED', 'FAILED', 'COMPLETED']);
    expect(states.map(({ isSuccess }) => isSuccess)).toEqual([true, true, false, true]);
    expect(read('50%j %a/1%j-1.log')).toBe('earlier\nout 1\nerr\n');
    expect(read('50%j %a/1%j-3.log')).toBe('out 3\nerr\n');
    const { stdout } = await execa('scontrol', ['show', 'job', `${id}_0`]);
    for (const setting of ['Requeue=0', 'TimeLimit=00:02:00', 'MinMemoryNode=512M', 'CPUs/Task=1'])
      expect(stdout).toContain(setting);
  });

  test('awkward text arrives as it was written', async () => {
    const words = ['a b', `it's "so"`, '$HOME `id` $& \\n *', 'a\n#SBATCH --hold\n', 'dos\r\n', '', 'µ%a'];
    const directory = resolve(`it's a\\b\n$folder`);
    mkdirSync(directory);
    const echo = 'console.log(JSON.stringify([process.cwd(), ...process.argv.slice(1)]))';
    const command = [process.execPath, '-e', echo, ...words];
    const id = await submit(job({ name: 'a "b"\n--hold', command, directory, output: '%a.log', tasks: 1 }));
    expect(namesOf(await finish(id))).toEqual(['COMPLETED']);
    expect(JSON.parse(read(join(directory, '0.log')))).toEqual([directory, ...words]);
  });

  test('a refusal is given in the words of sbatch', async () => {
    await expectUserError(submit(job({ options: { partition: 'nowhere' } })), /invalid partition.*nowhere/);
    await expectUserError(submit(job({ tasks: 5 })), /Invalid job array specification/);
  });

  test('an abort leaves a job running, and cancelling signals its command', async () => {
    vi.stubEnv('SQUEUE_PARTITION', 'other');
    vi.stubEnv('SQUEUE_NAMES', 'other');
    vi.stubEnv('SQUEUE_FORMAT2', 'name');
    vi.stubEnv('SCANCEL_NAME', 'other');
    vi.stubEnv('SBATCH_ARRAY_INX', '2-3');
    const idle = `process.on('SIGTERM', () => { console.log('told'); process.exit(0); });
      console.log('ready'); setTimeout(() => {}, 60000)`;
    const id = await submit(job({ command: [process.execPath, '-e', idle] }));
    await vi.waitFor(() => expect(read('out.log')).toContain('ready'), 30_000);

    const controller = new AbortController();
    const waiting = waitFor(id, 1, { signal: controller.signal, onPoll: () => controller.abort() });
    await expect(waiting).rejects.toBeInstanceOf(Cancelled);
    expect(await statesOf(id)).toEqual([{ task: 0, state: 'RUNNING', isOver: false, isSuccess: false }]);

    await cancel(id);
    expect(await finish(id)).toEqual([{ task: 0, state: 'CANCELLED', isOver: true, isSuccess: false }]);
    expect(read('out.log')).toContain('told');
    await cancel(id);
  });

  test('a job that Slurm does not know has no states', async () => {
    expect(await statesOf('999999')).toEqual([]);
  });
});

describe('options', () => {
  test.each([
    [{ time: '30' }, '--time=30'],
    [{ time: '1:30:00' }, '--time=1:30:00'],
    [{ time: '2-00:00' }, '--time=2-00:00'],
    [{ time: '90s' }, '--time=1:30'],
    [{ time: '30min' }, '--time=30:00'],
    [{ time: '2H' }, '--time=120:00'],
    [{ memory: '500M' }, '--mem=500M'],
    [{ memory: '4GB' }, '--mem=4096M'],
    [{ account: 'wing-2' }, '--account=wing-2'],
  ])('%j reaches sbatch as %s', async (options, flag) => {
    fake('sbatch', prints('12;cluster'));
    expect(await submit(job({ options }))).toBe('12');
    expect(read('sbatch.args').split('\n')).toContain(flag);
  });

  test.each([
    { time: 'soon' },
    { time: '0s' },
    { time: '1:2:3:4' },
    { time: '3 weeks' },
    { memory: '4X' },
    { memory: '-1G' },
    { partition: '' },
    { partition: 'a\nb' },
    { account: 'a b' },
  ])('%j is refused', (options) => {
    expect(() => checkOptions(options)).toThrow(UserError);
  });
});

describe('with a fake Slurm', () => {
  test.each([
    [['MaxArraySize            = 1001', 'SchedulerParameters     = (null)'], 1001],
    [['MaxArraySize = 1001', 'SchedulerParameters = defer,max_array_tasks=50'], 50],
    [['MaxArraySize = 0', 'SchedulerParameters = max_array_tasks=50'], 0],
  ])('%j allows %i tasks', async (lines, tasks) => {
    fake('scontrol', prints(...lines));
    expect(await largestArray()).toBe(tasks);
  });

  test.each([
    'CANCELLED by 1001',
    'TIMEOUT',
    'NODE_FAIL',
    'OUT_OF_MEMORY',
    'PREEMPTED',
    'DEADLINE',
    'BOOT_FAIL',
    'FAILED',
  ])('%s is a failure, and polling stops', async (words) => {
    fake('squeue', prints(`N/A|${words}`));
    expect(await finish('7')).toEqual([
      { task: 0, state: words.split(' ')[0], isOver: true, isSuccess: false },
    ]);
    expect(read('squeue.turn')).toBe('1\n');
  });

  test('ranges are spread out, and an unknown state is not over', async () => {
    fake('squeue', prints('2-3,5%2|PENDING', '0|COMPLETING', '1|NAPPING'));
    const states = await statesOf('7');
    expect(states.map(({ task }) => task)).toEqual([0, 1, 2, 3, 5]);
    expect(states.filter(({ isOver }) => isOver)).toEqual([]);
  });

  test('through a silence, a finished task is remembered and an unfinished one has vanished', async () => {
    fake('squeue', prints('0|COMPLETED', '1|RUNNING'), SILENT, FORGOTTEN);
    const polls = [];
    const states = await finish('7', 2, (seen) => polls.push(namesOf(seen)));
    expect(polls).toEqual([
      ['COMPLETED', 'RUNNING'],
      ['COMPLETED', 'VANISHED'],
    ]);
    expect(states[1]).toEqual({ task: 1, state: 'VANISHED', isOver: true, isSuccess: false });
  });

  test('a long silence ends the wait', async () => {
    fake('squeue', SILENT);
    vi.spyOn(performance, 'now').mockImplementation(() => Number(read('squeue.turn')) * 3_600_000);
    await expectUserError(finish('7'), /has not answered.*Job 7 may still be running/);
  });

  test('a silent controller is not taken for an answer', async () => {
    for (const program of ['squeue', 'scontrol', 'scancel']) fake(program, SILENT);
    expect(await statesOf('7')).toBeUndefined();
    await expectUserError(largestArray(), /not answering.*Unable to contact/);
    await expectUserError(cancel('7'), /did not cancel job 7/);
  });

  test('without Slurm, every call says that it is not installed', async () => {
    vi.stubEnv('PATH', resolve('bin'));
    for (const action of [largestArray, () => submit(job()), () => finish('7'), () => cancel('7')])
      await expectUserError(action(), /Slurm is not installed/);
  });
});

test('the test cluster does not start unless the host name is loopback', async () => {
  script('getent', prints('192.0.2.1 STREAM host'));
  // Should the check ever let it through, no daemon starts.
  script('munged', 'exit 1');
  const { exitCode, stderr } = await execa(
    'bash',
    [join(packageRoot, 'scripts/slurm.sh'), 'start', 'cluster'],
    {
      env: { PATH: `${resolve('bin')}:${process.env.PATH}` },
      reject: false,
    },
  );
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/resolves to 192\.0\.2\.1.*loopback/);
  expect(existsSync('cluster')).toBe(false);
});
