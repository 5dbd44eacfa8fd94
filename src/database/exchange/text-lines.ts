import type { Converter } from './converter.ts';

export const TAPE_EXTENSIONS: readonly string[] = ['.ngc', '.nc', '.gcode', '.tap', '.cinap'];

/** A text, or a list of them, as the lines of a file. */
export const textLines: Converter = {
  extensions: ['.txt', ...TAPE_EXTENSIONS],
  serves: ({ shape, type }) => type === 'text' && (shape === 'scalar' || shape === 'array'),
  write({ value }) {
    const lines = value.shape === 'array' ? value.cells : value.shape === 'scalar' ? [value.cell] : [];
    return `${lines.join('\n').replace(/\n$/, '')}\n`;
  },
};
