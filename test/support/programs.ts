import { readFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { write } from './easie.ts';

/** Puts a program and its two templates in ./home. A `script` becomes its command, run by sh. */
export function wrap(name, { inputs = {}, outputs = {}, checks, script, ...spec }) {
  write(`home/${name}IN.TPL`, stringify({ variables: inputs, checks }));
  write(`home/${name}OUT.TPL`, stringify({ variables: outputs }));
  if (script) write(`home/${name}.sh`, script);
  write(
    `home/${name}.APPL`,
    stringify({ input: `${name}IN`, output: `${name}OUT`, command: ['sh', `./${name}.sh`], ...spec }),
  );
}

/** A program that prints `output = formula`, with the formula's inputs known to awk by their last names. */
export function formula(name, output, expression, inputs, digits = 17) {
  const assignments = Object.keys(inputs).flatMap((input) => [
    '-v',
    `${input.split('.').at(-1)}={{${input}}}`,
  ]);
  wrap(name, {
    inputs,
    outputs: { [output]: {} },
    command: ['awk', ...assignments, `BEGIN { printf "result = %.${digits}g\\n", ${expression} }`],
    read: [{ file: 'stdout', format: 'listing', values: { [output]: { after: 'result' } } }],
  });
}

/** The program G, whose script gets g.x as $1 and prints g.y as `y = …`. It ignores g.k. */
export function scripted(script) {
  wrap('G', {
    inputs: { 'g.x': { default: 1 }, 'g.k': { default: 1 } },
    outputs: { 'g.y': {} },
    script,
    command: ['sh', './G.sh', '{{g.x}}', '{{g.k}}'],
    read: [{ file: 'stdout', format: 'listing', values: { 'g.y': { after: 'y =' } } }],
  });
}

export function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
