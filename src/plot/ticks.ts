import { clamp, holds, linearScale, type Range } from './scale.ts';

export interface Tick {
  readonly value: number;
  readonly label: string;
}

export interface Ruler {
  readonly range: Range;
  readonly ticks: readonly Tick[];
}

/** digit x 10^exponent, kept apart so that labels come from integers and carry no rounding error. */
interface Step {
  readonly digit: number;
  readonly exponent: number;
  readonly size: number;
}

/** Forgives the rounding error in a quotient that should be whole. */
const SLACK = 1e-9;
const LONGEST_PLAIN_LABEL = 7;

/** The round steps from `least` to `most`, finest first. */
function roundSteps(least: number, most: number, digits = [1, 2, 5]): Step[] {
  const steps: Step[] = [];
  for (let exponent = Math.floor(Math.log10(least)); 10 ** exponent <= most; exponent++) {
    for (const digit of digits) steps.push({ digit, exponent, size: Number(`${digit}e${exponent}`) });
  }
  return steps.filter(({ size }) => size >= least && size <= most);
}

/** integer x 10^exponent, written out in full. */
function decimal(integer: number, exponent: number): string {
  if (integer === 0) return '0';
  if (exponent >= 0) return `${integer}${'0'.repeat(exponent)}`;
  const digits = String(Math.abs(integer)).padStart(1 - exponent, '0');
  return `${integer < 0 ? '-' : ''}${digits.slice(0, exponent)}.${digits.slice(exponent)}`;
}

/** Plain decimals while they are short, or else one engineering exponent for the whole axis. */
function labelsOf(integers: readonly number[], exponent: number): string[] {
  const largest = Math.max(0, ...integers.map(Math.abs));
  const power = 3 * Math.floor((String(largest).length - 1 + exponent) / 3);
  const plain = (integer: number): string => decimal(integer, exponent);
  const engineering = (integer: number): string =>
    integer === 0 ? '0' : `${decimal(integer, exponent - power)}e${power}`;
  const isPlain = plain(largest).length <= Math.max(LONGEST_PLAIN_LABEL, engineering(largest).length);
  return integers.map(isPlain ? plain : engineering);
}

/** The ticks at `first` to `last` times the step. */
function ticksOf(step: Step, first: number, last: number): Tick[] {
  const integers = Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => (first + i) * step.digit);
  return labelsOf(integers, step.exponent).map((label) => ({ value: Number(label), label }));
}

/** Each end grows to the next tick when that is no further away than `reach`. */
function rulerOf(data: Range, step: Step, reach: number): Ruler {
  const below = Math.floor(data.low / step.size + SLACK);
  const above = Math.ceil(data.high / step.size - SLACK);
  const first = data.low - below * step.size <= reach ? below : below + 1;
  const last = above * step.size - data.high <= reach ? above : above - 1;
  const ticks = ticksOf(step, first, last);
  const values = ticks.map(({ value }) => value);
  return { range: { low: Math.min(data.low, ...values), high: Math.max(data.high, ...values) }, ticks };
}

/**
 * The finest round ticks along an axis of some length.
 * `roomFor` gives the distance that a label needs from its neighbours, centre to centre.
 */
export function fitRuler(data: Range, length: number, roomFor: (label: string) => number): Ruler {
  const span = data.high - data.low;
  const steps = roundSteps(span / clamp(length / roomFor('0'), 1, 14), span * 5);
  const fits = ({ range, ticks }: Ruler): boolean => {
    if (ticks.length < 2) return false;
    const scale = linearScale(range, 0, length);
    const pitch = scale(ticks[1]!.value) - scale(ticks[0]!.value);
    return ticks.every(({ label }) => roomFor(label) <= pitch);
  };
  const rulers = [span * 0.06, Infinity].flatMap((reach) => steps.map((step) => rulerOf(data, step, reach)));
  return rulers.find(fits) ?? rulerOf(data, steps[0]!, Infinity);
}

/** Ticks for a range that must stay as it is. */
export function rulerWithin(range: Range, length: number, roomFor: (label: string) => number): Ruler {
  return { range, ticks: fitRuler(range, length, roomFor).ticks.filter(({ value }) => holds(range, value)) };
}

/** The round limits of at most `most` equal bands, two or more, that cover the data. A constant has just its value. */
export function fitBands(data: Range, most: number): Tick[] {
  const span = data.high - data.low;
  if (span === 0) return [{ value: data.low, label: String(Number(data.low.toPrecision(6))) }];
  // With so few bands, the jump from 2 to 5 would waste most of them.
  const choices = roundSteps(span / most, span * 5, [1, 2, 3, 5]).map(
    (step) => rulerOf(data, step, Infinity).ticks,
  );
  return [...(choices.find((ticks) => ticks.length <= most + 1) ?? choices.at(-1)!)];
}

/**
 * Round ticks that fall on the middles of text rows. The range runs from the lower edge of the last row to the
 * upper edge of the first. Of all steps and all whole numbers of rows to a step, it takes the pair that best
 * fills the rows with data and is still easy to read.
 */
export function fitRowRuler(data: Range, rows: number): Ruler {
  const span = data.high - data.low;
  const idealPitch = clamp(rows / 4, 1.5, Math.max(4, rows / 10));
  let best: { ruler: Ruler; score: number } | undefined;
  for (const step of roundSteps(span / Math.min(rows, 20) / 2, span * 20)) {
    for (let pitch = 1; pitch <= Math.min(rows, 3 * idealPitch); pitch++) {
      const perRow = step.size / pitch;
      const lowest = Math.round(data.low / perRow);
      const spare = rows - 1 - (Math.round(data.high / perRow) - lowest);
      if (spare < 0) continue;
      // Spare rows reach down to a tick if they can, and are otherwise shared between the two ends.
      const toTick = lowest - Math.floor(lowest / pitch) * pitch;
      const centred = lowest - Math.floor(spare / 2);
      const bottom = toTick <= spare && spare <= pitch ? lowest - toTick : centred;
      const ticks = ticksOf(step, Math.ceil(bottom / pitch), Math.floor((bottom + rows - 1) / pitch));
      const filled = span / (perRow * rows);
      const score =
        filled - 0.25 * Math.abs(Math.log(pitch / idealPitch)) - ([3, 2, 0.15][ticks.length] ?? 0);
      const range = { low: (bottom - 0.5) * perRow, high: (bottom + rows - 0.5) * perRow };
      if (!best || score > best.score) best = { ruler: { range, ticks }, score };
    }
  }
  return best?.ruler ?? { range: data, ticks: [] };
}
