import type { Axis, Panel } from './figure.ts';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function axisTitle({ label, unit }: Axis): string {
  return unit ? `${label} [${unit}]`.trim() : label;
}

/** Shares whole rows or pixels by weight, once each panel has its least height. */
export function shareHeight(panels: readonly Panel[], least: readonly number[], total: number): number[] {
  const weights = panels.map(({ weight = 1 }) => (weight > 0 && Number.isFinite(weight) ? weight : 1));
  const heights = [...least];
  for (let left = total - sum(least); left >= 1 && heights.length > 0; left--) {
    const claims = heights.map((height, i) => weights[i]! / (height + 0.5));
    heights[claims.indexOf(Math.max(...claims))]!++;
  }
  return heights;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Breaks items into lines no wider than `width`. An item that is wider still has a line to itself. */
export function flow<T>(
  items: readonly T[],
  widthOf: (item: T) => number,
  width: number,
  gap: number,
): T[][] {
  const lines: T[][] = [];
  let used = Infinity;
  for (const item of items) {
    used += gap + widthOf(item);
    if (used > width) {
      lines.push([]);
      used = widthOf(item);
    }
    lines.at(-1)!.push(item);
  }
  return lines;
}

/** Drops words from the end until the text fits. It never cuts a number, which would read as another. */
export function shorten(text: string, fits: (text: string) => boolean, ellipsis: string): string {
  if (fits(text)) return text;
  for (let end = text.length - 1; end > 0; end--) {
    const kept = text.slice(0, end);
    const isClean = text[end] === ' ' || /^[\p{L}._]{3,}$/u.test(kept);
    if (isClean && fits(kept + ellipsis)) return kept + ellipsis;
  }
  return '';
}
