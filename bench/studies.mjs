import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { EASIE, race, scratchFolder, timeNode, timeProgram } from './measure.mjs';

const CASES = 500;
const FILES = {
  'square.f90': `program square
  real(8) :: x
  namelist /case/ x
  open (10, file='in.nml')
  read (10, nml=case)
  open (11, file='out.txt')
  write (11, *) 'y =', x * x
end program
`,
  'SQUAREIN.TPL': 'variables:\n  square.x: {default: 1, as: x}\n',
  'SQUAREOUT.TPL': 'variables:\n  square.y: {}\n',
  'SQUARE.APPL': `input: SQUAREIN
output: SQUAREOUT
command: [./square]
write: [{file: in.nml, format: namelist, group: case}]
read: [{file: out.txt, format: listing, values: {square.y: {after: "y ="}}}]
`,
};

export async function* studies() {
  const home = scratchFolder();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(home, name), text);
  timeProgram('gfortran', ['-O', 'square.f90', '-o', 'square'], { cwd: home });
  const words = (command) => [EASIE, '--home', home, '-c', command];
  const sweepShaft = (count) =>
    words(`SWEEP shaft shaft.sections[2].diameter=1.5in:2.5in:${count} KEEP shaft.max_deflection`);
  const xargs = () => timeXargs(home);

  const fortran = () => timeNode(...words(`SWEEP square square.x=1:${CASES}:${CASES} KEEP square.y`));
  yield { name: `${CASES} Fortran cases / xargs -P`, times: await race(fortran, xargs, 7), atMost: 1.3 };

  const [loop, shaft] = await race(xargs, () => timeNode(...sweepShaft(10_000)), 7);
  yield {
    name: 'a case of xargs -P / one of 10,000 SHAFT cases',
    times: [loop / CASES, shaft / 10_000],
    atLeast: 25,
  };

  const times = await race(
    () => timeNode(...sweepShaft(100_000)),
    () => timeNode(...sweepShaft(10_000)),
    3,
  );
  yield { name: '100,000 SHAFT cases / 10,000', times, atMost: 12 };
  yield {
    name: 'peak memory of 100,000 SHAFT cases / 400 MB',
    times: [peakMegabytes(sweepShaft(100_000), home), 400],
    atMost: 1,
    unit: 'MB',
  };
}

/** The loop that one would write in a shell: a directory, a deck and a run for each case, and the results gathered. */
function timeXargs(home) {
  const folder = join(home, 'loop');
  mkdirSync(folder);
  const eachCase = 'mkdir $0 && cd $0 && echo "&case x=$0 /" > in.nml && ../../square';
  const loop = `seq ${CASES} | xargs -P ${availableParallelism()} -n 1 sh -c '${eachCase}' && cat */out.txt > results`;
  const time = timeProgram('sh', ['-c', loop], { cwd: folder });
  rmSync(folder, { recursive: true });
  return time;
}

function peakMegabytes(args, folder) {
  const [probe, report] = [join(folder, 'probe.cjs'), join(folder, 'peak')];
  writeFileSync(
    probe,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS)));`,
  );
  timeNode('--require', probe, ...args);
  return Number(readFileSync(report, 'utf8')) / 1024;
}
