import type { Field } from '../../database/templates/template.ts';
import { plainCell } from '../../database/values/to-data.ts';
import { type Datum, isQuantity } from '../../database/values/value.ts';
import { sameJson } from '../../support/records.ts';

const STEPS_ACROSS = 40;

/** A round step that crosses the range of `data`, shown in `unit`, in a few dozen key presses. */
export function stepFor(field: Field, data: readonly Datum[], unit: string): number {
  if (field.type === 'integer') return 1;
  if (unit === 'deg') return 5;
  const size = data.reduce(
    (most, datum) => Math.max(most, Math.abs(Number(plainCell(datum, unit, field.name)))),
    0,
  );
  const rough = (size || STEPS_ACROSS) / STEPS_ACROSS;
  const power = Math.floor(Math.log10(rough));
  return Number(`${[5, 2].find((digit) => digit * 10 ** power <= rough * 1.2) ?? 1}e${power}`);
}

/** The value `step` further on: for a logical its opposite, and for a choice its neighbour. */
export function nudged(datum: Datum, field: Field, unit: string, step: number): Datum | undefined {
  if (field.type === 'logical') return !datum;
  if (field.choices) {
    const index = field.choices.findIndex((choice) => sameJson(choice, datum));
    return field.choices.at((index + Math.sign(step)) % field.choices.length);
  }
  if (!isQuantity(datum)) return undefined;
  const sum = Number(plainCell(datum, unit, field.name)) + step;
  return { value: Math.abs(sum) < Math.abs(step) * 1e-9 ? 0 : Number(sum.toPrecision(13)), unit };
}
