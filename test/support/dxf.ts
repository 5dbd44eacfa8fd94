type Pair = readonly [code: number, value: string | number];
type Xy = readonly [x: number, y: number];

const groups = (pairs: readonly Pair[]): string =>
  pairs.map(([code, value]) => `${code}\n${value}\n`).join('');
const point = ([x, y]: Xy, code = 10): Pair[] => [
  [code, x],
  [code + 10, y],
];

export const FROM_BEHIND: Pair[] = [
  [210, 0],
  [220, 0],
  [230, -1],
];

export const record = (type: string, ...pairs: Pair[]): string => groups([[0, type], ...pairs]);

export const line = (from: Xy, to: Xy, ...more: Pair[]): string =>
  record('LINE', ...point(from), ...point(to, 11), ...more);

export const circle = (centre: Xy, radius: number, ...more: Pair[]): string =>
  record('CIRCLE', ...point(centre), [40, radius], ...more);

export const arc = (centre: Xy, radius: number, start: number, end: number, ...more: Pair[]): string =>
  record('ARC', ...point(centre), [40, radius], [50, start], [51, end], ...more);

/** A closed LWPOLYLINE of x, y and optional bulge. */
export function polygon(vertices: readonly (readonly number[])[], ...more: Pair[]): string {
  const pairs = vertices.flatMap(([x = 0, y = 0, bulge = 0]): Pair[] => [...point([x, y]), [42, bulge]]);
  return record('LWPOLYLINE', [90, vertices.length], [70, 1], ...pairs, ...more);
}

/** Separate lines through these points. */
export const path = (...points: Xy[]): string =>
  points
    .slice(1)
    .map((to, index) => line(points[index] ?? to, to))
    .join('');

export const box = (left: number, bottom: number, right: number, top: number, ...more: Pair[]): string =>
  polygon(
    [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ],
    ...more,
  );

export const block = (name: string, base: Xy, content: string): string =>
  record('BLOCK', [2, name], ...point(base)) + content + record('ENDBLK');

export const insert = (name: string, at: Xy, ...more: Pair[]): string =>
  record('INSERT', [2, name], ...point(at), ...more);

export function marker(name: string, at: Xy, attributes: Record<string, string> = {}): string {
  const values = Object.entries(attributes).map(([tag, text]) => record('ATTRIB', [1, text], [2, tag]));
  return insert(name, at, [66, 1]) + values.join('') + record('SEQEND');
}

/** In millimetres, unless the header says otherwise. */
export function dxf(
  entities: string,
  { header = { $INSUNITS: 4 } as Record<string, number>, blocks = '', layers = '' } = {},
): string {
  const section = (name: string, content: string): string =>
    record('SECTION', [2, name]) + content + record('ENDSEC');
  const settings = groups(
    Object.entries(header).flatMap(([name, value]): Pair[] => [
      [9, name],
      [70, value],
    ]),
  );
  const tables = record('TABLE', [2, 'LAYER']) + layers + record('ENDTAB');
  return (
    section('HEADER', settings) +
    section('TABLES', tables) +
    section('BLOCKS', blocks) +
    section('ENTITIES', entities) +
    record('EOF')
  );
}
