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

export function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
