import { bulgeOf, direction, type Edge, type Point } from '../../kernels/outline/edge.ts';
import { edgesOf, type Vertex } from '../../kernels/outline/loop.ts';
import { IN_PLACE, placeEdge, planeOf, pointOf, ROUND_OFF, unitVector } from './placement.ts';
import type { DxfRecord } from './records.ts';

const POLYLINE_FLAGS = { closed: 1, spatial: 8, mesh: 16 | 64 };
const SPLINE_FRAME_VERTEX = 16;
/** Degrees. A whole turn that is written to few digits may go a little past its start. */
const OVERSHOOT = 0.2;

/** An entity's edges, in the coordinates of its block or drawing. Undefined if it is not of lines and arcs. */
export function shapeOf(entity: DxfRecord): Edge[] | undefined {
  const inPlane = (edges: Edge[]): Edge[] => {
    const plane = planeOf(entity);
    return edges.map((edge) => placeEdge(plane, edge));
  };
  switch (entity.type) {
    case 'LINE':
      return [{ from: pointOf(entity), to: pointOf(entity, 11), bulge: 0 }];
    case 'CIRCLE':
      return inPlane(arcEdges(pointOf(entity), radiusOf(entity), 0, 360));
    case 'ARC':
      return inPlane(
        arcEdges(
          pointOf(entity),
          radiusOf(entity),
          ...anglesOf(entity, entity.number(50), entity.number(51)),
        ),
      );
    case 'ELLIPSE':
      return roundEllipse(entity);
    case 'LWPOLYLINE':
      return inPlane(pathEdges(entity, lightVertices(entity)));
    case 'POLYLINE': {
      if (entity.hasFlag(POLYLINE_FLAGS.mesh)) return undefined;
      const edges = pathEdges(entity, heavyVertices(entity));
      return entity.hasFlag(POLYLINE_FLAGS.spatial) ? edges : inPlane(edges);
    }
    default:
      return undefined;
  }
}

/** Whether it rises or falls in z, so that its plan is shorter than it is. */
export function isSloping(entity: DxfRecord): boolean {
  const heights =
    entity.type === 'LINE'
      ? [entity.number(30, 0), entity.number(31, 0)]
      : entity.members.map((vertex) => vertex.number(30, 0));
  return heights.some((z) => Math.abs(z - (heights[0] ?? z)) > ROUND_OFF);
}

function radiusOf(entity: DxfRecord): number {
  const radius = entity.number(40);
  if (radius < 0) throw entity.fault('has a negative radius');
  return radius;
}

function anglesOf(entity: DxfRecord, start: number, end: number): [start: number, end: number] {
  if (start === end)
    throw entity.fault('ends at the angle where it starts, which may mean a whole circle or nothing');
  return [start, end];
}

/** Counter-clockwise, in degrees. A bulge cannot tell a whole circle, so long arcs come in halves. */
function arcEdges({ x, y }: Point, radius: number, start: number, end: number): Edge[] {
  const turn = (((end - start) % 360) + 360) % 360;
  const sweep = turn < OVERSHOOT && Math.abs(end - start) > 180 ? 360 : turn;
  const pointAt = (angle: number): Point => {
    const unit = unitVector(angle);
    return { x: x + radius * unit.x, y: y + radius * unit.y };
  };
  const angles = sweep > 270 ? [start, start + sweep / 2] : [start];
  const piece = sweep / angles.length;
  const bulge = piece === 180 ? 1 : bulgeOf((piece * Math.PI) / 180);
  return angles.map((angle) => ({ from: pointAt(angle), to: pointAt(angle + piece), bulge }));
}

/** Unlike an arc's, an ellipse's centre and axis are in the drawing's coordinates whichever way it faces. */
function roundEllipse(entity: DxfRecord): Edge[] | undefined {
  if (Math.abs(entity.number(40) - 1) > ROUND_OFF) return undefined;
  const axis = pointOf(entity, 11);
  const degrees = (radians: number): number => (radians * 180) / Math.PI;
  const heading = direction(IN_PLACE.origin, axis);
  const [start, end] = anglesOf(entity, entity.number(41, 0), entity.number(42, 2 * Math.PI));
  const [first, last] = planeOf(entity) === IN_PLACE ? [start, end] : [-end, -start];
  return arcEdges(
    pointOf(entity),
    Math.hypot(axis.x, axis.y),
    degrees(heading + first),
    degrees(heading + last),
  );
}

function pathEdges(polyline: DxfRecord, vertices: readonly Vertex[]): Edge[] {
  const edges = edgesOf(vertices);
  return polyline.hasFlag(POLYLINE_FLAGS.closed) ? edges : edges.slice(0, -1);
}

function lightVertices(polyline: DxfRecord): Vertex[] {
  const vertices: { x: number; y: number; bulge: number }[] = [];
  for (const group of polyline.groups) {
    const last = vertices.at(-1);
    if (group.code === 10) vertices.push({ x: polyline.numberIn(group), y: Number.NaN, bulge: 0 });
    else if (last && group.code === 20) last.y = polyline.numberIn(group);
    else if (last && group.code === 42) last.bulge = polyline.numberIn(group);
  }
  if (vertices.some(({ y }) => Number.isNaN(y))) throw polyline.fault('has a vertex without its y');
  const declared = polyline.number(90, vertices.length);
  if (declared !== vertices.length)
    throw polyline.fault(`declares ${declared} vertices, but has ${vertices.length}`);
  return vertices;
}

function heavyVertices({ members }: DxfRecord): Vertex[] {
  return members
    .filter((vertex) => !vertex.hasFlag(SPLINE_FRAME_VERTEX))
    .map((vertex) => ({ ...pointOf(vertex), bulge: vertex.number(42, 0) }));
}
