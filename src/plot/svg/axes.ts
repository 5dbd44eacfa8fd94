import type { Axis, Panel } from '../figure.ts';
import { axisTitle, type Box, shorten } from '../layout.ts';
import { linearScale, type Range, rangesToScale, widened } from '../scale.ts';
import { fitRuler, type Ruler, rulerWithin, type Tick } from '../ticks.ts';
import { COLOURS, line, text, textWidth } from './markup.ts';

export const FOOTER_HEIGHT = 40;
export const Y_TITLE_WIDTH = 30;
export const PANEL_GAP = 12;
export const LEAST_PLOT_SIZE = 20;
export const TICK_LABEL = { fill: '#48515c', 'font-size': 12 };

export function fitXRuler(data: Range, width: number): Ruler {
  return fitRuler(data, width, roomFor);
}

/** `xFor` keeps the scale at the width that is left once the y labels are known. */
export function rulersToScale(
  { marks }: Panel,
  width: number,
  height: number,
): { y: Ruler; xFor(width: number): Ruler } {
  const { x, y } = rangesToScale(marks, height / width);
  return {
    y: rulerWithin(y, height, () => 48),
    xFor: (left) => rulerWithin(widened(x, ((x.high - x.low) * left) / width), left, roomFor),
  };
}

function roomFor(label: string): number {
  return Math.max(56, textWidth(label, 12) * 1.5 + 10);
}

export function widestLabel(ticks: readonly Tick[]): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label, 12)));
}

/** It is set smaller rather than shortened, since its end is the unit. */
export function drawYTitle(title: string, x: number, { top, height }: Box): string {
  const y = top + height / 2;
  return text([x, y], title, {
    'text-anchor': 'middle',
    'font-size': Math.min(13, (height + PANEL_GAP) / textWidth(title, 1)),
    transform: `rotate(-90 ${x} ${y})`,
  });
}

export function drawXAxis(
  axis: Axis,
  { range, ticks }: Ruler,
  { left, top, width }: Box,
  page: Box,
): string[] {
  const x = linearScale(range, left, left + width);
  const edge = page.width + 2 * page.left - 2;
  const title = shorten(axisTitle(axis), (words) => textWidth(words) <= page.width, '…');
  return [
    line(left, top, left + width, top, { stroke: COLOURS.muted }),
    ...ticks.flatMap(({ value, label }) => {
      const middle = Math.min(x(value), edge - textWidth(label, 12) / 2);
      return [
        line(x(value), top, x(value), top + 5, { stroke: COLOURS.muted }),
        text([middle, top + 20], label, { ...TICK_LABEL, 'text-anchor': 'middle' }),
      ];
    }),
    text([left + width / 2, top + FOOTER_HEIGHT + 2], title, { 'text-anchor': 'middle' }),
  ];
}
