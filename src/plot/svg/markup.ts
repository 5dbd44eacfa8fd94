import type { Tone } from '../../support/styled-text.ts';
import type { Point } from '../figure.ts';
import { sum } from '../layout.ts';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export const FONT_FAMILY = 'DejaVu Sans';
export const FONT_SIZE = 13;
export const MARGIN = 20;
/** From the middle of a line of text down to its baseline. */
export const TO_BASELINE = 4.5;

/** Dark enough to read as text on white. */
export const COLOURS: Readonly<Record<Tone, string>> = {
  plain: '#1f2933',
  muted: '#6b7480',
  primary: '#1565b0',
  secondary: '#c2570c',
  tertiary: '#7d46a8',
  good: '#1e7f45',
  warning: '#a87400',
  bad: '#c62828',
};

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML cannot hold control codes or lone surrogates even as entities, so they become spaces. */
export function escapeXml(words: string): string {
  return words.replace(/[&<>"\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? ' ');
}

function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

export function element(name: string, attributes: Attributes, markup?: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : value}"`)
    .join('');
  return markup === undefined ? `<${name}${written}/>` : `<${name}${written}>${markup}</${name}>`;
}

export function text([x, y]: Point, words: string, attributes: Attributes = {}): string {
  return words && element('text', { x, y, fill: COLOURS.plain, ...attributes }, escapeXml(words));
}

/** A lone point is drawn as a line of no length, which a round cap makes visible. */
export function lines(paths: readonly (readonly Point[])[], attributes: Attributes): string {
  const d = paths
    .map(
      (path) =>
        `M${path.map((point) => point.map(rounded).join(' ')).join('L')}${path.length === 1 ? 'h0' : ''}`,
    )
    .join('');
  return d && element('path', { d, fill: 'none', ...attributes });
}

export function line(x0: number, y0: number, x1: number, y1: number, attributes: Attributes): string {
  return element('line', { x1: x0, y1: y0, x2: x1, y2: y1, ...attributes });
}

/** An estimate for DejaVu Sans, which is wider than most of the fonts that stand in for it. */
export function textWidth(words: string, size = FONT_SIZE): number {
  const emsOf = (character: string): number => {
    if (/[-ijlftr.,:;'|()[\] ]/.test(character)) return 0.36;
    if (/[mwMW@%]/.test(character) || character >= '\u2e80') return 1;
    return /[A-Z]/.test(character) ? 0.72 : 0.64;
  };
  return size * sum(Array.from(words, emsOf));
}
