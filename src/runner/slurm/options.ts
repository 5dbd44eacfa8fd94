import { UserError } from '../../support/errors.ts';

export interface SlurmOptions {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
}

const NAME = /^[^\s\p{Cc}-][^\s\p{Cc}]*$/u;
const SLURM_TIME = /^((\d+-)?\d+(:\d+){0,2}|unlimited|infinite)$/i;
const TIME_WITH_UNIT = /^(\d+(?:\.\d+)?) ?([a-z]+)$/i;
const MEMORY = /^(\d+(?:\.\d+)?) ?(?:([KMGT])(?:i?B)?)?$/i;
const MEMORY_UNITS = 'KMGT';
const SECONDS_IN = new Map([
  ['s', 1],
  ['m', 60],
  ['min', 60],
  ['h', 3600],
  ['d', 86_400],
]);

export function checkOptions(options: SlurmOptions): void {
  flagsFor(options);
}

/** The options as sbatch takes them. */
export function flagsFor({ partition, account, time, memory }: SlurmOptions): string[] {
  const flags: string[] = [];
  if (partition !== undefined) flags.push(`--partition=${checkedName('partition', partition)}`);
  if (account !== undefined) flags.push(`--account=${checkedName('account', account)}`);
  if (time !== undefined) flags.push(`--time=${slurmTime(time)}`);
  if (memory !== undefined) flags.push(`--mem=${slurmMemory(memory)}`);
  return flags;
}

function checkedName(kind: string, name: string): string {
  if (!NAME.test(name)) throw new UserError(`${JSON.stringify(name)} is not the name of a Slurm ${kind}.`);
  return name;
}

function slurmTime(time: string): string {
  if (SLURM_TIME.test(time)) return time;
  const [, amount, unit = ''] = TIME_WITH_UNIT.exec(time) ?? [];
  const seconds = Math.round(Number(amount) * (SECONDS_IN.get(unit.toLowerCase()) ?? Number.NaN));
  // Slurm would take zero for no limit at all.
  if (!(seconds > 0))
    throw new UserError(
      `${JSON.stringify(time)} is not a time limit. Write it as 90s, 30min, 2h, 1:30:00 or 2-00:00.`,
    );
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

function slurmMemory(memory: string): string {
  const [, amount, unit = 'M'] = MEMORY.exec(memory) ?? [];
  if (amount === undefined)
    throw new UserError(`${JSON.stringify(memory)} is not an amount of memory. Write it as 500M or 4G.`);
  // Slurm takes no fractions, and counts in megabytes.
  return `${Math.ceil(Number(amount) * 1024 ** (MEMORY_UNITS.indexOf(unit.toUpperCase()) - 1))}M`;
}
