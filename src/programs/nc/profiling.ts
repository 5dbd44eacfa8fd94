import { GCODE_UNITS } from '../../formats/gcode.ts';
import { firstCrossing } from '../../kernels/outline/crossing.ts';
import { distance, type Point } from '../../kernels/outline/edge.ts';
import { edgesOf, type Loop, loopOf, loopsOf } from '../../kernels/outline/loop.ts';
import { finestTolerance, type Profiling } from '../../kernels/toolpath/profile.ts';
import { formatNumber } from '../../support/numbers.ts';
import { InputError } from '../program.ts';
import type { NcInputs } from './values.ts';

const PLACES_NAMED = 4;

/** The kernel's problem, from inputs that have been found fit for it. */
export function profilingOf(inputs: NcInputs): Profiling {
  const [radius, side, tolerance] = [inputs['nc.tool_radius'], inputs['nc.side'], inputs['nc.tolerance']];
  const loops = soundLoops(inputs);
  const finest = finestTolerance(loops, radius);
  if (tolerance < finest) {
    const least = `${lengthText(finest, inputs)} ${inputs['nc.units']}`;
    throw new InputError(`So far from the origin, the tolerance must be above ${least}.`, 'nc.tolerance');
  }
  if (tolerance >= radius)
    throw new InputError('The tolerance must be below the tool radius.', 'nc.tolerance');

  const clockwise = side === 'outside' ? 'left' : 'right';
  const counterclockwise = side === 'outside' ? 'right' : 'left';
  const hands = { climb: 'left', conventional: 'right', clockwise, counterclockwise } as const;
  const [hand, leadRadius] = [hands[inputs['nc.direction']], inputs['nc.lead_radius'] ?? radius];
  return { loops, radius, side, hand, start: startOf(inputs), leadRadius, tolerance };
}

/** The number that the table gives each loop, and its first row. */
export function loopHeads({ 'nc.outline': rows }: NcInputs): { loop: number; row: number }[] {
  return rows.flatMap(({ loop }, row) => (loop === rows[row - 1]?.loop ? [] : [{ loop, row }]));
}

/** The first few, in the units of the G-code. */
export function placesText(points: readonly Point[], inputs: NcInputs): string {
  const named = points
    .slice(0, PLACES_NAMED)
    .map(({ x, y }) => `(${lengthText(x, inputs)}, ${lengthText(y, inputs)})`);
  const rest = points.length - named.length;
  return `${named.join(', ')} ${inputs['nc.units']}${rest > 0 ? `, and ${rest} more` : ''}`;
}

function lengthText(si: number, inputs: NcInputs): string {
  return formatNumber(Number((si / GCODE_UNITS[inputs['nc.units']].metres).toFixed(5)));
}

/** A corner that is typed twice, as the first often is at the end, counts once. */
function soundLoops(inputs: NcInputs): Loop[] {
  const repeat = inputs['nc.tolerance'] / 1000;
  const loops = loopsOf(inputs['nc.outline']).map((loop) =>
    loopOf(edgesOf(loop).filter(({ from, to }) => distance(from, to) > repeat)),
  );
  if (loops.length === 0) throw new InputError('The outline is empty. Import or sketch one.', 'nc.outline');
  const hollow = loopHeads(inputs)[loops.findIndex((loop) => loop.length < 2)];
  if (hollow) {
    const message = `Loop ${hollow.loop} is a single point. A circle is two corners, each with a bulge of 1.`;
    throw new InputError(message, 'nc.outline', hollow.row);
  }
  const crossing = firstCrossing(loops);
  if (crossing)
    throw new InputError(
      `The outline crosses or touches itself at ${placesText([crossing], inputs)}.`,
      'nc.outline',
    );
  return loops;
}

function startOf({ 'nc.start_x': x, 'nc.start_y': y }: NcInputs): Point | undefined {
  if (x !== null && y !== null) return { x, y };
  if (x === null && y === null) return undefined;
  throw new InputError(
    'Set both nc.start_x and nc.start_y, or neither.',
    x === null ? 'nc.start_y' : 'nc.start_x',
  );
}
