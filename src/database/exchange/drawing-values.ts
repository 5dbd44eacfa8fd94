import { UNIT_CODES } from '../../formats/dxf/document.ts';
import { formatDxf } from '../../formats/dxf/write.ts';
import { chain } from '../../kernels/outline/chain.ts';
import { loopsOf, type OutlineRow, rowsOf } from '../../kernels/outline/loop.ts';
import { UserError } from '../../support/errors.ts';
import { formatNumber } from '../../support/numbers.ts';
import { count } from '../../support/words.ts';
import type { Field } from '../templates/template.ts';
import { keptUnit } from '../values/display.ts';
import { valueFromData } from '../values/from-data.ts';
import { isOutline } from '../values/outline.ts';
import { valueToData } from '../values/to-data.ts';
import type { Converter } from './converter.ts';
import { describeFlaw, drawingFault, readDrawing } from './drawing-source.ts';

export { shaftDrawing } from './shaft-drawing.ts';

const coordinatesIn =
  (unit: string) =>
  (field: Field): string =>
    field.name === 'x' || field.name === 'y' ? unit : field.unit;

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
    return [{ variable, value: valueFromData(rowsOf(loops), variable, coordinatesIn(unit)) }];
  },

  write({ variable, value }, choose) {
    const shown = choose(
      keptUnit(
        value,
        variable,
        variable.columns.find(({ name }) => name === 'x'),
      ),
    );
    const [unit, code] = Object.entries(UNIT_CODES).find(([name]) => name === shown) ?? ['mm', 4];
    const rows = valueToData(value, variable, coordinatesIn(unit)) as unknown as OutlineRow[];
    const gap = rows.findIndex(({ x, y }) => x === null || y === null);
    if (gap >= 0) throw new UserError(`${variable.name}[${gap + 1}] lacks a coordinate.`);
    return formatDxf(loopsOf(rows), code);
  },
};
