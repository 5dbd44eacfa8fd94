// Measures what rs274 makes of a program against the part. It shares no code with src/.
import { execaSync } from 'execa';
import { expect } from 'vitest';
import { write } from '../support/easie.ts';

const TURN = 2 * Math.PI;
const apart = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
const bearing = (centre, point) => Math.atan2(point.y - centre.y, point.x - centre.x);
const positive = (angle) => angle - TURN * Math.floor(angle / TURN);

/** A line is { from, to }; an arc has a centre and a signed sweep as well. */
function pointOn({ from, to, centre, sweep }, t) {
  if (!centre) return { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
  const radius = (1 - t) * apart(centre, from) + t * apart(centre, to);
  const angle = bearing(centre, from) + t * sweep;
  return { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) };
}

function distanceTo(curve, point) {
  const { from, to, centre, sweep } = curve;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const t = centre
    ? positive(Math.sign(sweep) * (bearing(centre, point) - bearing(centre, from))) / Math.abs(sweep)
    : ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy);
  return t > 0 && t < 1 ? apart(point, pointOn(curve, t)) : Math.min(apart(point, from), apart(point, to));
}

const leastDistance = (curves, point) =>
  curves.reduce((least, curve) => Math.min(least, distanceTo(curve, point)), Infinity);

function curvesOf(rows) {
  return rows.map((from, index) => {
    const to =
      rows[index + 1]?.loop === from.loop ? rows[index + 1] : rows.find((row) => row.loop === from.loop);
    if (Math.abs(from.bulge) < 1e-7) return { from, to };
    const sweep = 4 * Math.atan(from.bulge);
    const lean = 0.5 / Math.tan(sweep / 2);
    const centre = {
      x: (from.x + to.x) / 2 - lean * (to.y - from.y),
      y: (from.y + to.y) / 2 + lean * (to.x - from.x),
    };
    return { from, to, centre, sweep };
  });
}

/** Even-odd, by a ray through the chords, with each arc's segment toggling the answer. */
function isWithin(curves, point) {
  let crossings = 0;
  for (const { from, to, centre, sweep } of curves) {
    const left = (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
    if (from.y > point.y !== to.y > point.y && left > 0 === to.y > from.y) crossings++;
    if (centre && apart(centre, point) < apart(centre, from) && left * sweep < 0) crossings++;
  }
  return crossings % 2 === 1;
}

/** The canonical moves, in the program's units. Throws if rs274 refuses it. */
export function movesOf(lines) {
  const file = write('gauge/part.ngc', `${lines.join('\n')}\n`);
  const { stdout } = execaSync('rs274', ['-g', file], { env: { HOME: file.replace('/part.ngc', '') } });
  expect(stdout).toContain('PROGRAM_END');
  let here = { x: 0, y: 0, z: 0 };
  return [...stdout.matchAll(/(STRAIGHT_TRAVERSE|STRAIGHT_FEED|ARC_FEED)\((.*)\)/g)].map(([, kind, list]) => {
    const [x, y, third, fourth, turns, z] = list.split(',').map(Number);
    const from = here;
    here = { x, y, z: kind === 'ARC_FEED' ? z : third };
    if (kind !== 'ARC_FEED') return { from, to: here, isRapid: kind === 'STRAIGHT_TRAVERSE' };
    const centre = { x: third, y: fourth };
    const sweep = turns * (positive(turns * (bearing(centre, here) - bearing(centre, from))) || TURN);
    return { from, to: here, centre, sweep };
  });
}

/** The level moves that follow each plunge. */
export function passesOf(moves) {
  const passes = [];
  for (const move of moves.filter(({ isRapid }) => !isRapid)) {
    if (move.to.z < move.from.z) passes.push({ at: move.to, moves: [] });
    else passes.at(-1).moves.push(move);
  }
  return passes;
}

export const areaWithin = ({ moves }) =>
  moves
    .flatMap((move) => [0, 0.5].map((t) => [pointOn(move, t), pointOn(move, t + 0.5)]))
    .reduce((sum, [a, b]) => sum + (a.x * b.y - a.y * b.x) / 2, 0);

/**
 * gouge: the deepest cut into the part. stray: the furthest that a pass runs from it, leads apart.
 * skipped: the widest miss of a point that the cutter could touch. missed: points missed by over `tolerance`.
 */
export function gauge(moves, rows, { radius, side = 'outside', tolerance }) {
  const part = curvesOf(rows);
  const isWaste = (point) => isWithin(part, point) === (side === 'inside');
  // The nudge keeps the ray off the chords of half circles.
  const clearance = (point) =>
    (isWaste({ x: point.x + 1e-9, y: point.y + 2e-9 }) ? 1 : -1) * leastDistance(part, point);
  for (const { from, to } of moves.filter(({ isRapid }) => isRapid)) {
    expect(to.z).toBeGreaterThan(0);
    if (from.z <= 0) expect(apart(from, to)).toBe(0);
  }

  const passes = passesOf(moves);
  const swept = passes.flatMap(({ at, moves: level }) => [{ from: at, to: at }, ...level]);
  const corners = part.map(({ from }) => from);
  const gouges = corners.map((corner) => radius - leastDistance(swept, corner));
  const strays = [0];
  for (const { at, moves: level } of passes) {
    gouges.push(radius - clearance(at));
    for (const [index, move] of level.entries()) {
      const gaps = [0.2, 0.5, 0.8, 1].map((t) => clearance(pointOn(move, t)) - radius);
      gouges.push(-Math.min(...gaps));
      if (index > 0 && index < level.length - 1) strays.push(Math.max(...gaps));
    }
  }

  const [skips, missed] = [[0], []];
  for (const curve of part) {
    for (const t of [0.03, 0.27, 0.5, 0.73, 0.97]) {
      const [point, before, after] = [t, t - 0.01, t + 0.01].map((share) => pointOn(curve, share));
      const miss = leastDistance(swept, point) - radius;
      if (miss > tolerance) missed.push({ ...point, loop: curve.from.loop, miss });
      for (const reach of [radius, -radius].map((length) => length / apart(before, after))) {
        const centre = {
          x: point.x - reach * (after.y - before.y),
          y: point.y + reach * (after.x - before.x),
        };
        if (clearance(centre) > radius * (1 - 1e-9)) skips.push(leastDistance(swept, centre));
      }
    }
  }
  return { gouge: Math.max(...gouges), stray: Math.max(...strays), skipped: Math.max(...skips), missed };
}
