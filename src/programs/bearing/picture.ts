import type { Chart, Mark, Panel, Point } from '../../plot/figure.ts';
import { formatNumber } from '../../support/numbers.ts';
import type { MeasureOf } from '../program.ts';
import type { BearingInputs, BearingOutputs, CurveRow } from './values.ts';

/** Load above stiffness, against eccentricity, with the working point marked. */
export function draw(inputs: BearingInputs, outputs: BearingOutputs, measureOf: MeasureOf): Chart {
  const rows = outputs['bearing.curve'];
  const eccentricity = inputs['bearing.eccentricity'];
  const isValid = rows.some((row) => row.eccentricity === eccentricity && row.valid);

  const panel = (quantity: 'load' | 'stiffness'): Panel => {
    const { unit, from } = measureOf(`bearing.${quantity}`);
    const value = from(outputs[`bearing.${quantity}`]);
    const working: Mark = {
      kind: 'dots',
      points: [[eccentricity, value]],
      tone: isValid ? 'good' : 'bad',
      label: `${formatNumber(value, 4)} ${unit}`,
    };
    return { y: { label: quantity, unit }, marks: [...curves(rows, (row) => from(row[quantity])), working] };
  };
  const amount = (name: 'bearing.flow' | 'bearing.temperature_rise'): string => {
    const { unit, from } = measureOf(name);
    return `${formatNumber(from(outputs[name]), 3)} ${unit.replace('delta_', '')}`;
  };
  return {
    kind: 'chart',
    title: `Bearing: flow ${amount('bearing.flow')}, temperature rise ${amount('bearing.temperature_rise')}`,
    x: { label: 'eccentricity' },
    panels: [panel('load'), panel('stiffness')],
  };
}

/** A solid line where the model holds, which a dashed one continues. */
function curves(rows: readonly CurveRow[], pick: (row: CurveRow) => number): Mark[] {
  const points = (isShown: (index: number) => boolean): Point[] =>
    rows.map((row, index) => [row.eccentricity, isShown(index) ? pick(row) : Number.NaN]);
  const fails = (index: number): boolean => rows[index]?.valid === false;
  const solid: Mark = { kind: 'curve', points: points((index) => !fails(index)), tone: 'primary' };
  if (rows.every((row) => row.valid)) return [solid];
  const beyond = points((index) => fails(index - 1) || fails(index) || fails(index + 1));
  return [{ kind: 'curve', points: beyond, tone: 'muted', dashed: true, label: 'beyond the model' }, solid];
}
