import { shorten } from '../layout.ts';

/** Stands in the second cell of a wide character, so that the length of a string is its width. */
export const FILLER = '\0';

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6]/g;
const UNKNOWN_WIDTH = /\p{Emoji_Presentation}|[\u{10000}-\u{10ffff}]|\p{Cs}/gu;
const SUPERSCRIPTS = /[⁻⁰¹²³⁴-⁹]+/g;

const SPELLINGS: Readonly<Record<string, string>> = {
  '°': 'deg',
  '·': '*',
  '×': 'x',
  '±': '+/-',
  '−': '-',
  '–': '-',
  '—': '-',
  '⁄': '/',
  '≤': '<=',
  '≥': '>=',
  '’': "'",
  α: 'alpha',
  β: 'beta',
  δ: 'delta',
  ε: 'epsilon',
  θ: 'theta',
  μ: 'u',
  σ: 'sigma',
  τ: 'tau',
  ω: 'omega',
  Δ: 'Delta',
  Ω: 'ohm',
};

/** Text as it will be written to the grid: one UTF-16 unit to a cell, and no control codes. */
export function toCells(text: string, ascii: boolean): string {
  const spaced = text.replace(/[\p{Cc}\s]/gu, ' ');
  const composed = ascii ? spaced.replace(SUPERSCRIPTS, '^$&').normalize('NFKD') : spaced.normalize('NFC');
  const visible = composed.replace(/[\p{M}\p{Cf}]/gu, '');
  if (ascii) return visible.replace(/[^ -~]/gu, (character) => SPELLINGS[character] ?? '?');
  return visible.replace(UNKNOWN_WIDTH, '?').replace(WIDE, `$&${FILLER}`);
}

/** Shortens the result of `toCells` to a width. */
export function fitCells(cells: string, width: number, ascii: boolean): string {
  return shorten(cells, (text) => text.length <= width, ascii ? '...' : '…');
}
