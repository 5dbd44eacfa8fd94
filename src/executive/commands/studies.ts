import type { Command } from '../command.ts';
import { keywords, VARIABLE } from '../parameters.ts';
import { SLURM_FORM } from '../studies/placement.ts';
import { STUDY } from '../studies/study-table.ts';

// Their code is loaded only when one of them runs.

export const sweep: Command = {
  name: 'SWEEP',
  summary: 'Run many cases, and keep their results in a table',
  forms: [
    'SWEEP study x=1:5:9 y=2in,3in KEEP name... [JOBS n]',
    'SWEEP study x=1:5 y=0:1 LHS n [SEED s] KEEP name...',
    'SWEEP study FROM cases.csv KEEP name...',
    `SWEEP ... ${SLURM_FORM}`,
  ],
  details:
    'A range is from:to:count. Any variable or cell can be varied, and whatever programs give the kept ones are run, on ' +
    "all cores. The table is study.<study>; the design's own values are untouched. A failed case is recorded, and the rest go on.",
  parameters: [STUDY, VARIABLE],
  run: async (_, context) => (await import('../studies/sweep.ts')).sweep(context),
};

export const resume: Command = {
  name: 'RESUME',
  summary: 'Run the cases that an interrupted sweep lacks',
  forms: ['RESUME study [RETRY] [JOBS n] [ON SLURM ...]'],
  details: 'It uses the inputs that the sweep started with. RETRY runs the failed cases again too.',
  parameters: [STUDY, keywords('How?', ['RETRY', 'JOBS', 'ON'])],
  run: async (_, context) => (await import('../studies/sweep.ts')).resume(context),
};

export const trade: Command = {
  name: 'TRADE',
  summary: 'Move a cursor along a study, and adopt a case',
  forms: ['TRADE study [y... [VS x [x]]]'],
  details: 'The arrows move from case to case, and Enter sends ADOPT. The columns are chosen as for PLOT.',
  parameters: [STUDY],
  run: async (_, context) => (await import('../studies/adopt.ts')).trade(context),
};

export const adopt: Command = {
  name: 'ADOPT',
  summary: 'Make a case of a study the design',
  forms: ['ADOPT study row'],
  details: "It sets the values that were varied and runs the study's programs, as one step.",
  parameters: [STUDY, { prompt: 'Which case?' }],
  run: async (_, context) => (await import('../studies/adopt.ts')).adopt(context),
};

export const optimise: Command = {
  name: 'OPT',
  summary: 'Find the best design within bounds and rules',
  forms: ['OPT study MIN|MAX name VARY x=lo:hi... [ST "rule"]... [EVALS n] [JOBS n]'],
  details:
    'The objective may be an expression in quotes, and a rule compares with <=, >= or ==. It starts from the present ' +
    'design, finds a local optimum, and leaves that in the configuration; the cases tried are in study.<study>. If it ' +
    'finds no feasible point it fails, and the design is unchanged.',
  parameters: [STUDY, keywords('Minimise or maximise?', ['MIN', 'MAX']), VARIABLE],
  run: async (_, context) => (await import('../studies/optimise.ts')).optimise(context),
};
