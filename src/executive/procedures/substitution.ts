const PLACEHOLDER = /\$(\$?)([1-9])/g;

/** How many arguments the commands use. A shell command's own $1 does not count. */
export function argumentsUsed(commands: readonly string[]): number {
  const numbers = commands
    .filter((command) => !/^[\s:]*[SC]\s/i.test(command))
    .flatMap((command) =>
      [...command.matchAll(PLACEHOLDER)].map(([, escaped, number]) => (escaped ? 0 : Number(number))),
    );
  return numbers.reduce((most, number) => Math.max(most, number), 0);
}

/** Puts the arguments in for $1 to $9. `$$1` is a plain $1. */
export function withArguments(command: string, values: readonly string[]): string {
  return command.replace(PLACEHOLDER, (written, escaped, number) =>
    escaped ? `$${number}` : (values[number - 1] ?? written),
  );
}

export function escapeArguments(command: string): string {
  return command.replace(/\$(?=[1-9])/g, '$$$$');
}
