import { firstCrossing, nearestOn } from './crossing.ts';
import { direction, distance, type Edge, lengthOf, type Point, pointAt, wrapped } from './edge.ts';
import { areaOf, depthsOf, type Loop, reversed, type Vertex } from './loop.ts';
import { PointGrid } from './point-grid.ts';

/** Why edges do not make an outline. A gap's `to` is the nearest other loose end. */
export type Flaw =
  | { readonly kind: 'gap'; readonly at: Point; readonly to: Point | undefined }
  | { readonly kind: 'branch' | 'crossing'; readonly at: Point };

export interface Chained {
  /** Outer loops run counter-clockwise, and holes clockwise. Empty if there are flaws. */
  readonly loops: readonly Loop[];
  /** The first few. */
  readonly flaws: readonly Flaw[];
  /** The widths of the gaps that were closed. */
  readonly closedGaps: readonly number[];
  /** How many edges lay on top of others, and were dropped. */
  readonly repeats: number;
  /** How many stray ones were shorter than the tolerance, and were dropped. */
  readonly specks: number;
}

interface Joint {
  readonly point: Point;
  links: Link[];
}

interface Link {
  readonly edge: Edge;
  from: Joint;
  to: Joint;
}

/** Relative to the coordinates, ends this close differ only by round-off. */
const ROUND_OFF = 1e-11;
const MOST_FLAWS = 5;

/**
 * Joins edges, in any order and direction, into closed loops. Ends that coincide are joined first, and then
 * loose ends within `tolerance`, nearest first; so detail finer than the tolerance survives.
 */
export function chain(edges: readonly Edge[], tolerance: number): Chained {
  const slack = roundOffOf(edges);
  const reach = Math.max(tolerance, slack);
  const lenient = chainWithin(edges, slack, reach, reach);
  if (lenient.flaws.length === 0 || lenient.repeats === 0) return lenient;
  // The two sides of a narrow slot pass for one edge that was drawn twice.
  const strict = chainWithin(edges, slack, reach, slack);
  return strict.flaws.length === 0 ? strict : lenient;
}

function chainWithin(edges: readonly Edge[], slack: number, reach: number, twinReach: number): Chained {
  const drawn = edges.filter(({ from, to }) => distance(from, to) > slack);
  const distinct = withoutRepeats(drawn, slack, twinReach);
  const { links, joints } = linked(distinct, slack);
  const closedGaps = closeGaps(joints, reach);
  const kept = withoutSpecks(links, reach);
  const outcome = { closedGaps, repeats: drawn.length - distinct.length, specks: links.length - kept.length };

  const flaws = flawsOf(joints, kept, reach);
  if (flaws.length > 0) return { ...outcome, loops: [], flaws };
  const loops = loopsAlong(kept, slack);
  const crossing = firstCrossing(loops);
  if (crossing) return { ...outcome, loops: [], flaws: [{ kind: 'crossing', at: crossing }] };
  return { ...outcome, loops: oriented(loops), flaws };
}

export function roundOffOf(edges: readonly Edge[]): number {
  const sizeOf = ({ x, y }: Point): number => Math.max(Math.abs(x), Math.abs(y));
  return ROUND_OFF * (edges.reduce((most, { from, to }) => Math.max(most, sizeOf(from), sizeOf(to)), 0) || 1);
}

function withoutRepeats(edges: readonly Edge[], slack: number, reach: number): Edge[] {
  const middles = new PointGrid<Edge>(reach);
  return edges.filter((edge) => {
    // The neighbours of a short edge are within reach of it too.
    const limit = Math.max(Math.min(reach, distance(edge.from, edge.to) / 10), slack);
    const runs = ({ from, to }: Edge, start: Point, end: Point): boolean =>
      distance(from, start) <= limit && distance(to, end) <= limit;
    const middle = pointAt(edge, 0.5);
    const isTwin = (other: Edge): boolean =>
      distance(pointAt(other, 0.5), middle) <= limit &&
      (runs(other, edge.from, edge.to) || runs(other, edge.to, edge.from));
    if (middles.near(middle).some(isTwin)) return false;
    middles.add(middle, edge);
    return true;
  });
}

function linked(edges: readonly Edge[], slack: number): { links: Link[]; joints: Joint[] } {
  const [grid, joints]: [PointGrid<Joint>, Joint[]] = [new PointGrid(slack), []];
  const jointAt = (point: Point): Joint => {
    const [known] = grid.near(point);
    if (known) return known;
    const joint = { point, links: [] };
    grid.add(point, joint);
    joints.push(joint);
    return joint;
  };
  // The ends of lines come first and so prevail: they were drawn, where an arc's were computed.
  for (const { from, to } of edges.filter(({ bulge }) => bulge === 0)) [from, to].forEach(jointAt);
  const links = edges.map((edge) => ({ edge, from: jointAt(edge.from), to: jointAt(edge.to) }));
  for (const link of links) for (const joint of [link.from, link.to]) joint.links.push(link);
  return { links, joints };
}

const isLoose = ({ links }: Joint): boolean => links.length === 1;

function closeGaps(joints: readonly Joint[], reach: number): number[] {
  const grid = new PointGrid<Joint>(reach);
  const pairs = joints.filter(isLoose).flatMap((late) => {
    const earlier = grid.near(late.point).filter(({ links }) => links[0] !== late.links[0]);
    grid.add(late.point, late);
    return earlier.map((early) => ({ early, late, width: distance(early.point, late.point) }));
  });
  const widths: number[] = [];
  for (const { early, late, width } of pairs.sort((a, b) => a.width - b.width)) {
    const [link] = late.links;
    if (!link || !isLoose(early) || !isLoose(late)) continue;
    link[link.from === late ? 'from' : 'to'] = early;
    early.links.push(link);
    late.links = [];
    widths.push(width);
  }
  return widths;
}

/** Drops what is shorter than the tolerance and is no part of a chain. */
function withoutSpecks(links: readonly Link[], reach: number): Link[] {
  return links.filter((link) => {
    const ends = [link.from, link.to];
    const isSpeck =
      ends.some(isLoose) && ends.every((end) => end.links.length !== 2) && lengthOf(link.edge) <= reach;
    if (isSpeck) for (const end of ends) end.links = end.links.filter((other) => other !== link);
    return !isSpeck;
  });
}

function flawsOf(joints: readonly Joint[], links: readonly Link[], reach: number): Flaw[] {
  const flaws: Flaw[] = joints
    .filter((joint) => joint.links.length > 2)
    .map(({ point }) => ({ kind: 'branch', at: point }));
  const loose = new Set(joints.filter(isLoose));
  for (const { point, links: own } of loose) {
    if (flaws.length >= MOST_FLAWS) break;
    const touches = (link: Link): boolean =>
      link !== own[0] && distance(nearestOn(link.edge, point), point) <= reach;
    if (links.some(touches)) {
      flaws.push({ kind: 'branch', at: point });
      continue;
    }
    const [nearest] = [...loose]
      .filter((other) => other.point !== point && (other.links[0] !== own[0] || own[0]?.edge.bulge !== 0))
      .sort((a, b) => distance(a.point, point) - distance(b.point, point));
    if (nearest) loose.delete(nearest);
    flaws.push({ kind: 'gap', at: point, to: nearest?.point });
  }
  return flaws.slice(0, MOST_FLAWS);
}

function loopsAlong(links: readonly Link[], slack: number): Loop[] {
  const unvisited = new Set(links);
  const loops: Loop[] = [];
  for (const first of unvisited) {
    const loop: Vertex[] = [];
    let joint = first.from;
    for (let link: Link | undefined = first; link; link = joint.links.find((next) => unvisited.has(next))) {
      unvisited.delete(link);
      const [isForward, bulge] = [link.from === joint, bulgeAfterJoining(link, slack)];
      loop.push({ x: joint.point.x, y: joint.point.y, bulge: isForward ? bulge : 0 - bulge });
      joint = isForward ? link.to : link.from;
    }
    loops.push(loop);
  }
  return loops;
}

/** An arc whose end was moved still passes through its middle. */
function bulgeAfterJoining({ edge, from, to }: Link, slack: number): number {
  const moved = Math.max(distance(edge.from, from.point), distance(edge.to, to.point));
  if (edge.bulge === 0 || moved <= slack) return edge.bulge;
  const middle = pointAt(edge, 0.5);
  return Math.tan(wrapped(direction(middle, to.point) - direction(from.point, middle)) / 2);
}

/** From the outermost inwards. */
function oriented(loops: readonly Loop[]): Loop[] {
  const depths = depthsOf(loops);
  return loops
    .map((loop, index) => ({ loop, depth: depths[index] ?? 0 }))
    .sort((a, b) => a.depth - b.depth)
    .map(({ loop, depth }) => (areaOf(loop) > 0 === (depth % 2 === 0) ? loop : reversed(loop)));
}
