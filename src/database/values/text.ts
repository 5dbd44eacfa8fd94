import { exactNumber } from '../../support/numbers.ts';
import { quote } from '../../support/words.ts';
import {
  type ArrayValue,
  type Datum,
  datumOf,
  isQuantity,
  type ScalarValue,
  type TableValue,
} from './value.ts';

/** A cell as SET reads it back, exactly. */
export function datumText(datum: Datum): string {
  if (isQuantity(datum)) return `${exactNumber(datum.value)} ${datum.unit}`.trim();
  return typeof datum === 'string' ? quote(datum) : String(datum ?? 'empty');
}

export function rowText(row: readonly Datum[]): string {
  const used = row.findLastIndex((datum) => datum !== null) + 1;
  return row.slice(0, Math.max(used, 1)).map(datumText).join(', ');
}

/** A value as SET reads it back, exactly. */
export function valueText(value: ScalarValue | ArrayValue | TableValue): string {
  switch (value.shape) {
    case 'scalar':
      return datumText(datumOf(value.cell, value.unit));
    case 'array':
      return value.cells.map((cell) => datumText(datumOf(cell, value.unit))).join(', ');
    case 'table':
      return value.rows
        .map((row) => rowText(value.columns.map(({ unit }, index) => datumOf(row[index], unit))))
        .join('; ');
  }
}
