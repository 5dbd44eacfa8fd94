import type { Case, Cases } from './cases.ts';
import { dot, maxNorm, minus, norm, nudge, plus, resolve, times, type Vector } from './vectors.ts';

const SPANS = [1e-5, 3e-4, 1e-2, 0.3];
// Uneven, since rounding errors at even spacing can lie on a line; clear of 0, where a kink may be.
const STATIONS = [0.2, 0.2917, 0.4243, 0.5196, 0.6708, 0.7483, 0.8944, 1];

/**
 * A bound on the error of each function near a case, from its scatter about a cubic along a short line.
 * Digits are not counted, because a change of units hides them.
 */
export async function measureNoise(cases: Cases, centre: Case): Promise<number[]> {
  const noise: (number | undefined)[] = centre.f.map(() => undefined);
  const jump = centre.f.map(() => Infinity);
  for (const span of SPANS) {
    const line = await sampleLine(cases, centre, span);
    if (line.length < 6) continue;
    const t = line.map(({ u }) => norm(minus(u, centre.u)) / span);
    centre.f.forEach((_, j) => {
      if (noise[j] !== undefined) return;
      const values = line.map(({ f }) => f[j]!);
      const levels = [...new Set(values)].sort((a, b) => a - b);
      jump[j] = Math.min(jump[j]!, ...minus(levels.slice(1), levels));

      // Repeated values mean that the line is too short to show the rounding
      const last = span === SPANS.at(-1);
      if (levels.length < values.length - 1 && !last) return;
      const bound = Math.min(2 * scatterAboutCubic(t, values), span > SPANS[0]! ? jump[j]! / 2 : Infinity);
      noise[j] = last ? Math.min(bound, 1e-3 * maxNorm(values)) : bound;
    });
    if (!noise.includes(undefined)) break;
  }
  return noise.map((bound, j) => Math.max(bound ?? 0, Number.EPSILON * Math.abs(centre.f[j]!)));
}

async function sampleLine(cases: Cases, { u }: Case, span: number): Promise<Case[]> {
  const line: Case[] = [];
  for (let attempt = 0; attempt < 3 && line.length < 6; attempt++) {
    // Fill the gaps that scattered failures leave, but turn away from a region that fails throughout
    const reached = line.at(-1);
    const direction = reached ? times(minus(reached.u, u), 0.953) : nudge(u, span, attempt);
    const results = await cases.all(STATIONS.map((t) => plus(u, direction, t)));
    line.push(...results.filter((result) => result !== undefined));
  }
  return line;
}

function scatterAboutCubic(t: Vector, values: Vector): number {
  const basis: Vector[] = [];
  for (let power = 0; power <= 3; power++) {
    const { rest } = resolve(
      t.map((value) => value ** power),
      basis,
    );
    if (norm(rest) > 0) basis.push(times(rest, 1 / norm(rest)));
  }
  const { rest } = resolve(
    values.map((value) => value - values[0]!),
    basis,
  );
  return Math.sqrt(dot(rest, rest) / (t.length - 4));
}
