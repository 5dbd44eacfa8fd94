#!/usr/bin/env node
import { EXIT } from './executive/launch.ts';
import { type Invocation, parseInvocation } from './invocation.ts';
import { runPlain, runScript } from './line/line.ts';
import { messageOf, UserError } from './support/errors.ts';
import { printable } from './support/printable.ts';

async function start(invocation: Invocation): Promise<number> {
  if (invocation.script) return runScript(invocation, invocation.script);
  if (invocation.plain) return runPlain(invocation);
  const { runFullScreen } = await import('./ui/full-screen.ts');
  return runFullScreen(invocation);
}

// The reader of a pipe, such as head, may stop listening; the commands still have to run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  const invocation = parseInvocation(process.argv.slice(2));
  process.exitCode = typeof invocation === 'number' ? invocation : await start(invocation);
} catch (error) {
  const message = error instanceof UserError ? error.message : `A fault in easie itself: ${messageOf(error)}`;
  const lines = message.split('\n').map((line) => printable(line, false));
  process.stderr.write(`easie: ${lines.join('\n')}\n`);
  if (process.env.EASIE_DEBUG) console.error(error);
  process.exitCode = EXIT.failure;
}
