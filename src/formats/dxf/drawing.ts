import type { Edge, Point } from '../../kernels/outline/edge.ts';
import { UserError } from '../../support/errors.ts';
import { groupBy } from '../../support/group-by.ts';
import { abridged, listOf, sameName } from '../../support/words.ts';
import type { DxfDocument } from './document.ts';
import { type Placed, placedEntities } from './model-space.ts';
import { keepsCircles, placeEdge, placePoint, planeOf, pointOf } from './placement.ts';
import { isSloping, shapeOf } from './shapes.ts';

/** A block that stands for something at a point, such as a load. */
export interface Marker {
  readonly name: string;
  readonly place: string;
  readonly point: Point;
  readonly attributes: ReadonlyMap<string, string>;
}

export interface Drawing {
  readonly edges: readonly Edge[];
  readonly centreLines: readonly Edge[];
  readonly markers: readonly Marker[];
  /** The layers that the edges are on. */
  readonly layers: readonly string[];
  /** What was left out, and why. */
  readonly notes: readonly string[];
}

export interface Selection {
  /** Otherwise, all that are shown. */
  readonly layers?: readonly string[] | undefined;
  isMarker?(block: string): boolean;
}

type Role = 'part' | 'marker' | 'centre' | 'annotation' | 'hidden' | 'paper' | 'unchosen';

const SET_ASIDE: readonly (readonly [Role, string])[] = [
  ['annotation', 'Left out as annotation'],
  ['centre', 'Taken as centre lines, not edges'],
  ['hidden', 'Left out as not shown'],
  ['paper', 'Left out in paper space'],
  ['unchosen', 'Left out by LAYER'],
];

const ANNOTATION =
  /^(M?TEXT|RTEXT|ATTDEF|(ARC_|LARGE_RADIAL_)?DIMENSION|(M|MULTI)?LEADER|TOLERANCE|HATCH|SOLID|POINT|XLINE|RAY|VIEWPORT|IMAGE|WIPEOUT|OLE2?FRAME|ACAD_TABLE)$/;
const CENTRE_LINE_TYPE = /CENT(ER|RE)|DASH_?DOT|ISO(04|08|10)W/i;
const CENTRE_LAYER = /^(cent(er|re)[ _-]?(lines?|marks?)?|axis|cl)( \(\w+\))?$/i;
const FROZEN = 1;
const CONSTANT_ATTRIBUTE = 2;

/** The lines and arcs in model space. Any other geometry among them is refused. */
export function drawingOf(
  document: DxfDocument,
  { layers, isMarker = () => false }: Selection = {},
): Drawing {
  const all = placedEntities(document, isMarker);
  const isChosen = (placed: Placed): boolean =>
    layers?.some((name) => placed.layers.some((layer) => sameName(layer, name))) ?? false;
  const roleOf = (placed: Placed): Role => {
    const { entity } = placed;
    if (placed.isOnPaper) return 'paper';
    if (placed.isInvisible || (!isChosen(placed) && isSwitchedOff(placed, document))) return 'hidden';
    if (entity.type === 'INSERT' && isMarker(entity.text(2) ?? '')) return 'marker';
    if (CENTRE_LINE_TYPE.test(placed.lineType) || CENTRE_LAYER.test(placed.layer)) return 'centre';
    if (layers && !isChosen(placed)) return 'unchosen';
    return ANNOTATION.test(entity.type) ? 'annotation' : 'part';
  };
  const roles = groupBy(all, roleOf);
  const having = (role: Role): Placed[] => roles.get(role) ?? [];
  const part = having('part');
  const sloping = part.find(({ entity }) => isSloping(entity))?.entity;
  const leftOut = SET_ASIDE.flatMap(([role, words]) =>
    roles.has(role) ? [`${words}: ${census(having(role))}.`] : [],
  );
  return {
    edges: partEdges(part),
    centreLines: having('centre').flatMap(
      (line) => (line.entity.type.endsWith('LINE') && edgesAt(line)) || [],
    ),
    markers: having('marker').map((placed) => markerOf(placed, document)),
    layers: layersOf(part),
    notes: sloping
      ? [...leftOut, `The ${sloping.type} at ${sloping.place} is not level; z is ignored.`]
      : leftOut,
  };
}

/** The layers that have anything on them. */
export function usedLayers(document: DxfDocument): string[] {
  return [...new Set(placedEntities(document, () => false).flatMap(({ layers }) => layers))];
}

function isSwitchedOff({ layer, layers }: Placed, document: DxfDocument): boolean {
  const isFrozen = layers.some((name) => document.layers.get(name.toUpperCase())?.hasFlag(FROZEN));
  const colour = document.layers.get(layer.toUpperCase())?.number(62, 0) ?? 0;
  return isFrozen || colour < 0 || sameName(layer, 'Defpoints');
}

function edgesAt({ entity, placement }: Placed): Edge[] | undefined {
  const edges = shapeOf(entity);
  if (!keepsCircles(placement) && edges?.some(({ bulge }) => bulge !== 0)) return undefined;
  return edges?.map((edge) => placeEdge(placement, edge));
}

function partEdges(part: readonly Placed[]): Edge[] {
  const shapes = part.map(edgesAt);
  const strangers = new Set(part.filter((_, index) => !shapes[index]).map(describeStranger));
  if (strangers.size === 0) return shapes.flatMap((edges) => edges ?? []);
  const advice = 'Redraw such entities as lines and arcs, or name the layers to read after LAYER.';
  throw new UserError([...abridged([...strangers], 5), advice].join('\n'));
}

function describeStranger({ entity, layer }: Placed): string {
  const stretched = shapeOf(entity) && ': its block is scaled unevenly';
  const external = entity.type === 'INSERT' && ': its block is in another file';
  return `${entity.place}: The ${entity.type} on layer ${layer} is not understood${stretched || external || ''}.`;
}

function markerOf({ entity, placement }: Placed, { blocks }: DxfDocument): Marker {
  const name = entity.text(2) ?? '';
  if (entity.number(70, 1) > 1 || entity.number(71, 1) > 1)
    throw entity.fault(`is an array; insert each ${name} singly`);
  const constants = (blocks.get(name.toUpperCase())?.members ?? []).filter(
    (member) => member.type === 'ATTDEF' && member.hasFlag(CONSTANT_ATTRIBUTE),
  );
  return {
    name,
    place: entity.place,
    point: placePoint(placement, placePoint(planeOf(entity), pointOf(entity, 10, 0))),
    attributes: new Map(
      [...constants, ...entity.members].map((item) => [item.text(2) ?? '', item.text(1) ?? '']),
    ),
  };
}

function layersOf(entities: readonly Placed[]): string[] {
  return [...new Set(entities.map(({ layer }) => layer))];
}

/** `2 TEXT and 1 HATCH on layer Notes` */
function census(entities: readonly Placed[]): string {
  const kinds = [...groupBy(entities, ({ entity }) => entity.type)].map(
    ([type, { length }]) => `${length} ${type}`,
  );
  const layers = layersOf(entities);
  return `${listOf(kinds, 'and')} on ${layers.length > 1 ? 'layers' : 'layer'} ${listOf(layers, 'and')}`;
}
