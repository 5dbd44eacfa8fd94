import { UserError } from '../../support/errors.ts';
import {
  along,
  arcOf,
  bulgeOf,
  direction,
  distance,
  type Edge,
  headingAt,
  type Point,
  wrapped,
} from './edge.ts';
import { edgesOf, type Loop, type Vertex } from './loop.ts';

/** Relative to an edge's length, this little is rounding. */
const ROUNDING = 1e-12;

/** The edge that leaves a corner; the index may be past either end. */
export function edgeAt(loop: Loop, corner: number): Edge {
  return edgesOf(loop).at(corner % loop.length) as Edge;
}

/** Adds an edge after a corner. One that ends on the next corner just takes the place of the edge that was there. */
export function extended(loop: Loop, corner: number, to: Point, bulge: number): Loop {
  const { from, to: next } = edgeAt(loop, corner);
  if (distance(from, to) === 0) throw new UserError('That edge would have no length.');
  const added = distance(to, next) <= ROUNDING * distance(from, to) ? [] : [{ ...to, bulge: 0 }];
  return loop.toSpliced(corner, 1, { ...from, bulge }, ...added);
}

/** Of the arc that goes on from the previous edge without a kink. */
export function tangentBulge(loop: Loop, corner: number, to: Point): number {
  if (loop.length < 2)
    throw new UserError('There is no edge for the arc to be tangent to. Give a RADIUS or an ANGLE.');
  const before = edgeAt(loop, corner - 1);
  const half = wrapped(direction(before.to, to) - headingAt(before, 1));
  if (Math.PI - Math.abs(half) < 1e-9) throw new UserError('No tangent arc ends straight behind its start.');
  return bulgeOf(2 * half);
}

/** Of the shorter arc; a negative radius turns clockwise. */
export function bulgeForRadius(from: Point, to: Point, radius: number): number {
  const sine = distance(from, to) / (2 * radius);
  if (!(Math.abs(sine) <= 1 + ROUNDING))
    throw new UserError('The radius is less than half the distance between the ends.');
  return Math.abs(sine) >= 1 - ROUNDING ? Math.sign(sine) : bulgeOf(2 * Math.asin(sine));
}

export function circle({ x, y }: Point, diameter: number): Loop {
  return [1, -1].map((side) => ({ x: x + (side * diameter) / 2, y, bulge: 1 }));
}

/** Gives a line a new length. Every corner from its end onwards moves along, so that steps stay square. */
export function stretched(loop: Loop, corner: number, length: number): Loop {
  const edge = edgeAt(loop, corner);
  const [heading, old] = [direction(edge.from, edge.to), distance(edge.from, edge.to)];
  if (arcOf(edge) || old === 0) throw new UserError('Only a line can be given a length.');
  const reach = ({ x, y }: Point): number =>
    (x - edge.from.x) * Math.cos(heading) + (y - edge.from.y) * Math.sin(heading);
  return loop.map((vertex) =>
    reach(vertex) >= old * (1 - ROUNDING) ? { ...vertex, ...along(vertex, heading, length - old) } : vertex,
  );
}

export function filleted(loop: Loop, corner: number, radius: number): Loop {
  const turn = turnAt(loop, corner);
  return cutBack(loop, corner, radius * Math.tan(Math.abs(turn) / 2), bulgeOf(turn));
}

export function chamfered(loop: Loop, corner: number, setBack: number): Loop {
  turnAt(loop, corner);
  return cutBack(loop, corner, setBack, 0);
}

/** Its neighbours are joined by a line. */
export function withoutCorner(loop: Loop, corner: number): Loop {
  const before = (corner + loop.length - 1) % loop.length;
  return loop
    .map((vertex, index) => (index === before ? { ...vertex, bulge: 0 } : vertex))
    .toSpliced(corner, 1);
}

function turnAt(loop: Loop, corner: number): number {
  const [before, after] = [edgeAt(loop, corner - 1), edgeAt(loop, corner)];
  const turn = wrapped(headingAt(after, 0) - headingAt(before, 1));
  if (loop.length < 3 || arcOf(before) || arcOf(after) || Math.abs(Math.sin(turn)) < 1e-9)
    throw new UserError('That is not a corner between two lines.');
  return turn;
}

/** A line that is used up whole goes, so that two fillets can make a round end. */
function cutBack(loop: Loop, corner: number, setBack: number, bulge: number): Loop {
  const [{ from: previous }, { from: tip, to: next }] = [edgeAt(loop, corner - 1), edgeAt(loop, corner)];
  const [start, end] = [previous, next].map((neighbour): Vertex | undefined => {
    const spare = 1 - setBack / distance(tip, neighbour);
    if (spare < -ROUNDING) throw new UserError('It does not fit on the lines that meet there.');
    return spare > ROUNDING ? { ...along(tip, direction(tip, neighbour), setBack), bulge: 0 } : undefined;
  });
  return loop.flatMap((vertex) => {
    if (vertex === tip) return [...(start ? [{ ...start, bulge }] : []), ...(end ? [end] : [])];
    return vertex === previous && !start ? { ...vertex, bulge } : vertex;
  });
}
