export { largestArray } from './array-limit.ts';
export { cancel } from './cancel.ts';
export { checkOptions, type SlurmOptions } from './options.ts';
export { statesOf, type TaskState } from './states.ts';
export { type Submission, submit } from './submit.ts';
export { waitFor } from './wait.ts';
