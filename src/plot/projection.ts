import type { Point, Point3, Wireframe } from './figure.ts';
import type { Box } from './layout.ts';
import { extentOf, isDrawablePoint, runsOf } from './scale.ts';

type View = Pick<Wireframe, 'azimuth' | 'elevation'>;

export interface TriadArm {
  readonly name: string;
  /** The end of a unit vector on the page, with y down. */
  readonly tip: Point;
}

/**
 * An orthographic view on a page with y down. At azimuth 0 the eye looks from -y toward +y; the azimuth carries it
 * counter-clockwise as seen from above, and the elevation lifts it.
 */
export function project([x, y, z]: Point3, { azimuth, elevation }: View): Point {
  const right = x * Math.cos(azimuth) + y * Math.sin(azimuth);
  const away = y * Math.cos(azimuth) - x * Math.sin(azimuth);
  return [right, -(away * Math.sin(elevation) + z * Math.cos(elevation))];
}

/** The lines, as large as fits in the middle of a box whose units are `aspect` times as tall as they are wide. */
export function fitWireframe(figure: Wireframe, box: Box, aspect: number): Point[][] {
  const paths = figure.lines.flatMap((line) => runsOf(line.map((point) => project(point, figure))));
  const points = paths.flat();
  const across = extentOf(points.map(([x]) => x));
  const down = extentOf(points.map(([, y]) => y));
  const perUnit =
    Math.max(
      (across.high - across.low) / Math.max(box.width, 1e-3),
      (down.high - down.low) / Math.max(box.height * aspect, 1e-3),
    ) || 1;
  return paths.map((path) =>
    path.map(([x, y]) => [
      box.left + box.width / 2 + (x - (across.low + across.high) / 2) / perUnit,
      box.top + box.height / 2 + (y - (down.low + down.high) / 2) / perUnit / aspect,
    ]),
  );
}

/** The axes, less any that points so nearly at the eye that it has no direction on the page. */
export function triadOf(view: View): TriadArm[] {
  return [
    { name: 'x', tip: project([1, 0, 0], view) },
    { name: 'y', tip: project([0, 1, 0], view) },
    { name: 'z', tip: project([0, 0, 1], view) },
  ].filter(({ tip }) => Math.hypot(...tip) > 0.2);
}

/** The overall size along x, y and z, such as "4 × 3 × 2 in". */
export function extentsOf({ lines, unit }: Wireframe): string {
  const points = lines.flat().filter(isDrawablePoint);
  const sizes = [0, 1, 2].map((axis) => {
    const { low, high } = extentOf(points.map((point) => point[axis]!));
    return Number((high - low).toPrecision(5));
  });
  return `${sizes.join(' × ')} ${unit}`.trim();
}
