import { distance, type Point } from './edge.ts';

/** Items at points, for finding those within a fixed reach of another point without trying them all. */
export class PointGrid<Item> {
  private readonly cells = new Map<string, { point: Point; item: Item }[]>();
  private readonly reach: number;

  constructor(reach: number) {
    this.reach = reach;
  }

  add(point: Point, item: Item): void {
    const key = this.keyOf(point.x, point.y);
    if (!this.cells.get(key)?.push({ point, item })) this.cells.set(key, [{ point, item }]);
  }

  near(point: Point): Item[] {
    const { reach } = this;
    const keys = new Set<string>();
    for (const dx of [-reach, reach])
      for (const dy of [-reach, reach]) keys.add(this.keyOf(point.x + dx, point.y + dy));
    return [...keys]
      .flatMap((key) => this.cells.get(key) ?? [])
      .filter((entry) => distance(entry.point, point) <= reach)
      .map(({ item }) => item);
  }

  /** A cell is wider than what a search spans, so the search's four corners find every cell that it meets. */
  private keyOf(x: number, y: number): string {
    const width = 16 * this.reach;
    return `${Math.round(x / width)},${Math.round(y / width)}`;
  }
}
