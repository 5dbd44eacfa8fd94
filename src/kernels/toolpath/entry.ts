import { nearestOn, shareOf } from '../outline/crossing.ts';
import {
  along,
  bulgeOf,
  distance,
  type Edge,
  headingAt,
  lengthOf,
  type Point,
  pointAt,
} from '../outline/edge.ts';
import { pieceOf } from './pieces.ts';

/** Once round a path. Without room for leads it has none, and the cutter plunges on the path itself. */
export interface Circuit {
  readonly leadIn: readonly Edge[];
  readonly path: readonly Edge[];
  readonly leadOut: readonly Edge[];
}

interface Place {
  readonly index: number;
  readonly share: number;
}

const PLACES_TRIED = 12;
const LEAD_SCALES = [1, 1 / 2, 1 / 4, 1 / 8];
const QUARTER_TURN = Math.PI / 2;

/** Opens a path, which has the part on its right, at the best place that has room for tangent quarter circles. */
export function circuitOf(
  path: readonly Edge[],
  start: Point | undefined,
  leadRadius: number,
  isClear: (edge: Edge) => boolean,
): Circuit {
  const places = placesOn(path, start).slice(0, PLACES_TRIED);
  for (const place of leadRadius > 0 ? places : []) {
    for (const scale of LEAD_SCALES) {
      const [leadIn, leadOut] = leadsAt(path[place.index]!, place.share, scale * leadRadius);
      if (isClear(leadIn) && isClear(leadOut))
        return { leadIn: [leadIn], path: openedAt(path, place), leadOut: [leadOut] };
    }
  }
  return { leadIn: [], path: openedAt(path, places[0]!), leadOut: [] };
}

/** The point nearest to the start, then the middles of edges: the nearest first, or else the longest. */
function placesOn(path: readonly Edge[], start: Point | undefined): Place[] {
  const middles = path
    .map((edge, index) => ({
      index,
      share: 0.5,
      cost: start ? distance(start, nearestOn(edge, start)) : -lengthOf(edge),
    }))
    .sort((a, b) => a.cost - b.cost);
  if (!start) return middles;
  const { index } = middles[0]!;
  return [{ index, share: Math.min(Math.max(shareOf(path[index]!, start), 0), 1) }, ...middles];
}

function leadsAt(edge: Edge, share: number, radius: number): [Edge, Edge] {
  const [touch, heading, bulge] = [pointAt(edge, share), headingAt(edge, share), bulgeOf(QUARTER_TURN)];
  const centre = along(touch, heading + QUARTER_TURN, radius);
  return [
    { from: along(centre, heading, -radius), to: touch, bulge },
    { from: touch, to: along(centre, heading, radius), bulge },
  ];
}

function openedAt(path: readonly Edge[], { index, share }: Place): Edge[] {
  const edge = path[index]!;
  return [
    ...(share < 1 ? [pieceOf(edge, share, 1)] : []),
    ...path.slice(index + 1),
    ...path.slice(0, index),
    ...(share > 0 ? [pieceOf(edge, 0, share)] : []),
  ];
}
