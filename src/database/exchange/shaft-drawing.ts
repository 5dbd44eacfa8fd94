import type { Marker } from '../../formats/dxf/drawing.ts';
import type { Profile } from '../../kernels/mechanics/profile.ts';
import { at, UserError } from '../../support/errors.ts';
import { didYouMean } from '../../support/nearest.ts';
import { parseNumber } from '../../support/numbers.ts';
import { sameName } from '../../support/words.ts';
import type { ColumnField, Variable } from '../templates/template.ts';
import { checkDatum } from '../values/check.ts';
import { parseDatum } from '../values/parse.ts';
import { lengthOf } from '../values/reference.ts';
import { type Datum, tableValue } from '../values/value.ts';
import type { Converter } from './converter.ts';
import { drawingFault, type MeasuredDrawing, readDrawing, showPoint } from './drawing-source.ts';
import type { Assigned } from './exchange.ts';
import { recogniseShaft, sectionsValue, withoutRoundOff } from './shaft-profile.ts';

type Warn = (message: string) => void;

/** Blocks go by these words, alone or before a suffix: LOAD, Load_gear, SUPPORT2. */
const MARKED_TABLES = [
  { name: 'shaft.loads', word: 'LOAD', pattern: /^LOAD(?![A-Z])/i },
  { name: 'shaft.supports', word: 'SUPPORT', pattern: /^SUPPORT(?![A-Z])/i },
];

export const shaftDrawing: Converter = {
  extensions: ['.dxf'],
  serves: ({ name }) => name === 'shaft.sections',

  read(source, variable, variableNamed) {
    const { file, warn = () => {} } = source;
    const drawing = readDrawing(source, (block) => MARKED_TABLES.some(({ pattern }) => pattern.test(block)));
    const profile = profileIn(drawing, file, warn);
    const marked = MARKED_TABLES.flatMap(({ name, word, pattern }): Assigned[] => {
      const table = variableNamed(name);
      const markers = drawing.markers
        .filter((marker) => pattern.test(marker.name))
        .sort((a, b) => a.point.x - b.point.x);
      if (markers.length === 0) {
        if (lengthOf(source.current?.(table)) > 0)
          warn(`${file} has no ${word} block, so ${name} stays as it was.`);
        return [];
      }
      const rows = markers.map((marker) =>
        at(marker.place, () =>
          rowOf(marker, positionOf(marker, profile, drawing), table, drawing.unit, warn),
        ),
      );
      return [{ variable: table, value: tableValue(table.columns, rows) }];
    });
    return [{ variable, value: sectionsValue(profile, drawing.unit, variable) }, ...marked];
  },
};

function profileIn(drawing: MeasuredDrawing, file: string, warn: Warn): Profile {
  try {
    return recogniseShaft(drawing, warn);
  } catch (error) {
    throw error instanceof UserError ? drawingFault(file, [error.message], drawing, false) : error;
  }
}

/** From the left end. Within the tolerance of a step or an end, a block is on it. */
function positionOf(
  { name, point }: Marker,
  { sections }: Profile,
  { unit, tolerance }: MeasuredDrawing,
): number {
  const stations = sections.flatMap(({ left, right }) => [left, right]);
  const [first = 0, last = 0] = [stations[0], stations.at(-1)];
  const x = stations.find((station) => Math.abs(station - point.x) <= tolerance) ?? point.x;
  if (x < first || x > last)
    throw new UserError(`The block ${name} at ${showPoint(point, unit)} is beyond the shaft's end.`);
  return withoutRoundOff(x - first);
}

function rowOf(
  { name, place, attributes }: Marker,
  x: number,
  table: Variable,
  unit: string,
  warn: Warn,
): Datum[] {
  const tags = table.columns
    .filter((column) => column.name !== 'x')
    .map((column) => column.name.toUpperCase());
  const given = new Map<string, string>();
  for (const [tag, text] of attributes) {
    const known = tags.find((candidate) => sameName(candidate, tag));
    if (known && text !== '') given.set(known, text);
    if (!known) warn(`${place}: The attribute ${tag} of ${name} is not used.${didYouMean(tag, tags)}`);
  }
  if (tags.includes('FORCE') && given.size === 0) {
    throw new UserError(`The block ${name} has no value. Give it an attribute FORCE, such as -500 N.`);
  }
  return table.columns.map((column) => {
    if (column.name === 'x') return { value: x, unit };
    const text = given.get(column.name.toUpperCase()) ?? (column.optional ? '' : '0');
    return attributeDatum(text, column, `${column.name.toUpperCase()} of ${name}`, unit);
  });
}

function attributeDatum(text: string, column: ColumnField, label: string, drawingUnit: string): Datum {
  // In a metric drawing, nobody means pounds by a bare number.
  if (drawingUnit !== 'in' && parseNumber(text)) {
    throw new UserError(`${label} = ${text} needs a unit, since the drawing is not in inches.`);
  }
  const datum = parseDatum(text, column, label);
  if (datum !== null) checkDatum(datum, column, label);
  return datum;
}
