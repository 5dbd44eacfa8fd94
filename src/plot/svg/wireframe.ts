import type { Point, Wireframe } from '../figure.ts';
import type { Box } from '../layout.ts';
import { extentsOf, fitWireframe, triadOf } from '../projection.ts';
import { COLOURS, line, lines, TO_BASELINE, text } from './markup.ts';

const TRIAD_ARM = 32;
const TRIAD_RADIUS = 46;
const CAPTION_HEIGHT = 30;

export function drawWireframe(figure: Wireframe, page: Box): string[] {
  const [right, bottom] = [page.left + page.width, page.top + page.height];
  const side = Math.min(2 * TRIAD_RADIUS, page.width / 4);
  const box = {
    left: page.left + side,
    top: page.top + 8,
    width: page.width - 2 * side,
    height: page.height - 8 - CAPTION_HEIGHT,
  };
  const origin: Point = [page.left + TRIAD_RADIUS, bottom - TRIAD_RADIUS];
  const along = ([x, y]: Point, length: number): Point => [origin[0] + x * length, origin[1] + y * length];
  const triad = triadOf(figure).flatMap(({ name, tip }) => {
    const [x, y] = along(tip, TRIAD_ARM + 10 / Math.hypot(...tip));
    return [
      line(...origin, ...along(tip, TRIAD_ARM), { stroke: COLOURS.muted, 'stroke-width': 1.4 }),
      text([x, y + TO_BASELINE], name, { 'text-anchor': 'middle' }),
    ];
  });
  return [
    lines(fitWireframe(figure, box, 1), {
      stroke: COLOURS.primary,
      'stroke-width': 1.6,
      'stroke-linecap': 'round',
    }),
    ...triad,
    text([right, bottom], `extents ${extentsOf(figure)}`, { 'text-anchor': 'end' }),
  ];
}
