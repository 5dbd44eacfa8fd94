import type { ShaftStation } from './model.ts';
import type { Peak } from './peaks.ts';
import type { Response } from './response.ts';

const INTERVALS = 100;
/** An even row is left out within this share of an interval from a row that has to be there. */
const CROWDED = 0.25;

/** A row at each key node and at the peak, with evenly spread rows between them. */
export function tabulate(response: Response, peak: Peak): ShaftStation[] {
  const { nodes, segments } = response.layout;
  const keyRows = nodes.flatMap(({ isKey }, node) => (isKey ? [response.atNode(node)] : []));
  const afterPeak = keyRows.findIndex((row) => row.x >= peak.x);
  if (afterPeak > 0 && keyRows[afterPeak]!.x > peak.x) {
    keyRows.splice(
      afterPeak,
      0,
      peak.t === undefined ? response.atNode(peak.node) : response.inside(peak.node, peak.t),
    );
  }

  const length = nodes.at(-1)!.x;
  const margin = (CROWDED * length) / INTERVALS;
  const evenX = (step: number): number => (length * step) / INTERVALS;
  const curve: ShaftStation[] = [];
  let step = 1;
  let i = 0;
  for (const row of keyRows) {
    for (; evenX(step) < row.x + margin; step++) {
      const x = evenX(step);
      if (x > row.x - margin) continue;
      while (nodes[i + 1]!.x <= x) i++;
      curve.push(response.inside(i, (x - nodes[i]!.x) / segments[i]!.length, x));
    }
    curve.push(row);
  }
  return curve;
}
