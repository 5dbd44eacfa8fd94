import { UserError } from '../../support/errors.ts';
import type { Modes } from './format-control.ts';
import type { DataEdit } from './format-syntax.ts';

/** A finite number under F, E, D, ES, EN or G, not yet padded. Undefined if its exponent has no room. */
export function realField(value: number, edit: DataEdit, modes: Readonly<Modes>): string | undefined {
  const sign = value < 0 || Object.is(value, -0) ? '-' : modes.showsPlus ? '+' : '';
  const text = unsigned(Math.abs(value), edit, modes.scale);
  if (text === undefined) return undefined;
  // The zero before the point may go to make room, unless it stands for the first figure.
  const isZeroNeeded = edit.code === 'ES' || edit.code === 'EN' || (modes.scale > 0 && /\d[-+DE]/.test(text));
  const isTight = !isZeroNeeded && sign.length + text.length > edit.width;
  return sign + (isTight ? text.replace(/^0(?=\.\d)/, '') : text);
}

function unsigned(size: number, edit: DataEdit, scale: number): string | undefined {
  const { code, digits = 0, exponentDigits = 2 } = edit;
  if (code === 'F') return withPoint(rounded(size, digits + scale), digits);
  const decimals = code === 'G' ? generalDecimals(size, digits) : undefined;
  if (decimals === undefined) return exponential(size, edit, scale);
  return withPoint(rounded(size, decimals), decimals) + ' '.repeat(exponentDigits + 2);
}

/** The decimals with which G writes a number as F does, by the standard's table; undefined outside it. */
function generalDecimals(size: number, digits: number): number | undefined {
  if (digits === 0) return undefined;
  if (size === 0) return digits - 1;
  const roundsUpFrom = 1 - 0.5 / powerOfTen(digits);
  if (size < 0.1 * roundsUpFrom || powerOfTen(digits) - size <= 0.5) return undefined;
  let whole = 0;
  while (whole < digits && size >= powerOfTen(whole) * roundsUpFrom) whole++;
  return digits - whole;
}

function exponential(size: number, edit: DataEdit, scale: number): string | undefined {
  const { code, digits = 0 } = edit;
  const isScaled = code !== 'ES' && code !== 'EN';
  if (isScaled && (scale <= -digits || scale > digits + 1)) {
    throw new UserError(`${edit.spelling} cannot be written with the scale factor ${scale}P.`);
  }
  const decimals = isScaled && scale > 0 ? digits - scale + 1 : digits;
  const mantissaAt = (magnitude: number) => {
    const whole = isScaled ? scale : code === 'ES' ? 1 : 1 + (((magnitude % 3) + 3) % 3);
    const exponent = size === 0 ? 0 : magnitude + 1 - whole;
    return { figures: rounded(size, decimals - exponent), wanted: whole + decimals, exponent };
  };
  const magnitude = magnitudeOf(size);
  const tried = mantissaAt(magnitude);
  const { figures, wanted, exponent } =
    tried.figures.length > tried.wanted ? mantissaAt(magnitude + 1) : tried;
  const suffix = exponentField(exponent, edit);
  return suffix && withPoint(figures.padStart(wanted, '0'), decimals) + suffix;
}

function exponentField(exponent: number, { code, exponentDigits }: DataEdit): string | undefined {
  const sign = exponent < 0 ? '-' : '+';
  const figures = String(Math.abs(exponent));
  const room = exponentDigits ?? 2;
  if (figures.length <= room) return (code === 'D' ? 'D' : 'E') + sign + figures.padStart(room, '0');
  return exponentDigits === undefined && figures.length === 3 ? sign + figures : undefined;
}

function withPoint(figures: string, decimals: number): string {
  const padded = figures.padStart(decimals + 1, '0');
  const point = padded.length - decimals;
  return `${padded.slice(0, point)}.${padded.slice(point)}`;
}

/** The power of ten of the first figure. Enough figures are asked for that none rounds up to the next. */
function magnitudeOf(size: number): number {
  return Number(size.toExponential(40).split('e')[1]);
}

function powerOfTen(power: number): number {
  return Number(`1e${power}`);
}

/** The figures of size × 10^power, exactly, with a tie going to the even one; `toFixed` sends ties up. */
function rounded(size: number, power: number): string {
  let [whole, halvings] = [size, 0n];
  while (!Number.isInteger(whole)) [whole, halvings] = [whole * 2, halvings + 1n];
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  const denominator = (10n ** BigInt(Math.max(-power, 0))) << halvings;
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}
