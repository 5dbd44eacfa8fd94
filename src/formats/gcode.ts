import { arcOf, distance, type Edge, type Point } from '../kernels/outline/edge.ts';
import { inQuarters, sagittaOf } from '../kernels/toolpath/pieces.ts';

export const GCODE_UNITS = {
  in: { code: 'G20', metres: 0.0254, decimals: 4 },
  mm: { code: 'G21', metres: 0.001, decimals: 3 },
} as const;

const COOLANT_CODES = { off: 'M9', mist: 'M7', flood: 'M8' } as const;

export type Coolant = keyof typeof COOLANT_CODES;

/** In SI. Heights are from the top of the stock. */
export interface Milling {
  readonly units: keyof typeof GCODE_UNITS;
  /** Of the cutter's centre. Each is followed once at each level. */
  readonly routes: readonly (readonly Edge[])[];
  readonly levels: readonly number[];
  readonly safeHeight: number;
  readonly toolRadius: number;
  readonly tolerance: number;
  readonly feed: number;
  readonly plungeFeed: number;
  readonly spindleSpeed: number;
  readonly coolant: Coolant;
}

/** Rounding could swap the ends of an arc shorter than this many last places, and so make it a whole circle. */
const SHORTEST_ARC = 8;

/** Absolute RS274, with arc centres measured from each arc's start. */
export function gcodeOf(job: Milling): string[] {
  const { code, metres, decimals: fewest } = GCODE_UNITS[job.units];
  const decimals = Math.max(fewest, Math.ceil(Math.log10((10 * metres) / job.tolerance) - 1e-9));
  const step = metres / 10 ** decimals;
  const length = (si: number): string => decimal(si / metres, decimals);
  const rounded = (si: number): number => Math.round(si / step) * step;
  const place = ({ x, y }: Point): string => `X${length(rounded(x))} Y${length(rounded(y))}`;
  const [feed, plungeFeed] = [job.feed, job.plungeFeed].map((speed) => `F${length(speed * 60)}`);
  const retract = `G0 Z${length(job.safeHeight)}`;

  function moveAlong(edge: Edge): string {
    const { from, to } = edge;
    const arc = arcOf(edge);
    if (!arc || distance(from, to) < SHORTEST_ARC * step || sagittaOf(edge) < step / 2)
      return `G1 ${place(to)}`;
    const [i, j] = [rounded(arc.centre.x) - rounded(from.x), rounded(arc.centre.y) - rounded(from.y)];
    return `${arc.sweep < 0 ? 'G2' : 'G3'} ${place(to)} I${length(i)} J${length(j)}`;
  }

  const passes = job.routes.flatMap((route, index) => {
    const edges = route.flatMap(inQuarters);
    const [start] = edges;
    if (!start) return [];
    const moves = edges
      .filter(({ to }, order) => place(to) !== place(edges[order - 1]?.to ?? start.from))
      .map((edge, order) => (order === 0 ? `${moveAlong(edge)} ${feed}` : moveAlong(edge)));
    return job.levels.flatMap((level, pass) => [
      `(Path ${index + 1} of ${job.routes.length}, pass ${pass + 1} of ${job.levels.length})`,
      `G0 ${place(start.from)}`,
      `G1 Z${length(level)} ${plungeFeed}`,
      ...moves,
      retract,
    ]);
  });
  return [
    `(Centre line of a cutter of diameter ${decimal((2 * job.toolRadius) / metres, decimals)} ${job.units})`,
    '(Z0 is the top of the stock)',
    `${code} G17 G40 G90 G94`,
    // Blending, which many controls start with, would round corners into the part.
    'G61',
    retract,
    `S${Math.round((job.spindleSpeed * 30) / Math.PI)} M3`,
    COOLANT_CODES[job.coolant],
    ...passes,
    'M9',
    'M5',
    'M2',
  ];
}

/** Always with a point: some controls read a whole number as a count of their least steps. */
function decimal(value: number, decimals: number): string {
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .replace(/(?<=\.\d+)0+$/, '');
}
