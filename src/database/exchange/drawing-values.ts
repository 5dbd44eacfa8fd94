import { UNIT_CODES } from '../../formats/dxf/document.ts';
import { formatDxf } from '../../formats/dxf/write.ts';
import { chain } from '../../kernels/outline/chain.ts';
import { UserError } from '../../support/errors.ts';
import { formatNumber } from '../../support/numbers.ts';
import { count } from '../../support/words.ts';
import { isOutline } from '../values/outline.ts';
import { lengthUnitOf, sheetOf, valueOfSheet } from '../values/sheet.ts';
import type { Converter } from './converter.ts';
import { describeFlaw, drawingFault, readDrawing } from './drawing-source.ts';

export { shaftDrawing } from './shaft-drawing.ts';

export const outlineDrawing: Converter = {
  extensions: ['.dxf'],
  serves: isOutline,

  read(source, variable) {
    const drawing = readDrawing(source);
    const { unit } = drawing;
    const { loops, flaws, closedGaps, repeats, specks } = chain(drawing.edges, drawing.tolerance);
    if (flaws.length > 0) {
      const faults = flaws.map((flaw) => describeFlaw(flaw, unit));
      throw drawingFault(
        source.file,
        faults,
        drawing,
        flaws.some(({ kind }) => kind === 'gap'),
      );
    }
    if (loops.length === 0) throw new UserError(`${source.file} has nothing larger than the tolerance.`);
    const widest = closedGaps.reduce((most, width) => Math.max(most, width), 0);
    // Far below the tolerance, a gap is only the rounding of the file's numbers.
    if (widest > drawing.tolerance / 100) {
      source.warn?.(`Closed ${count(closedGaps.length, 'gap')} of up to ${formatNumber(widest, 3)} ${unit}.`);
    }
    if (repeats > 0) source.warn?.(`Left out ${count(repeats, 'edge')} drawn on top of another.`);
    if (specks > 0) source.warn?.(`Left out ${count(specks, 'stray edge')} shorter than the tolerance.`);
    return [{ variable, value: valueOfSheet({ loops, unit }, variable) }];
  },

  write({ variable, value }, choose) {
    const shown = choose(lengthUnitOf(variable, value));
    const [unit, code] = Object.entries(UNIT_CODES).find(([name]) => name === shown) ?? ['mm', 4];
    return formatDxf(sheetOf(variable, value, unit).loops, code);
  },
};
