export { readFormatted } from './formatted-input.ts';
export { type Field, writeFormatted } from './formatted-output.ts';
