import { distance, type Edge, type Point } from '../outline/edge.ts';

/** Joins edges head to tail into closed chains, taking ends within `snap` as one. The rest are strays. */
export function cyclesOf<T extends Edge>(edges: readonly T[], snap: number): { cycles: T[][]; strays: T[] } {
  const junctionAt = junctionFinder<T>(snap);
  for (const edge of edges) junctionAt(edge.from).exits.push({ edge, to: junctionAt(edge.to) });

  const [cycles, strays]: [T[][], T[]] = [[], []];
  for (const { from } of edges) {
    const trail: { edge: T; from: Junction<T> }[] = [];
    const visited = new Set<Junction<T>>();
    let here = junctionAt(from);
    while (here.exits.length > 0 || trail.length > 0) {
      const exit = here.exits.pop();
      if (exit) {
        trail.push({ edge: exit.edge, from: here });
        visited.add(here);
        here = exit.to;
        if (!visited.has(here)) continue;
        const cycle = trail.splice(trail.findLastIndex((step) => step.from === here));
        for (const step of cycle) visited.delete(step.from);
        cycles.push(cycle.map(({ edge }) => edge));
      } else {
        const deadEnd = trail.pop()!;
        strays.push(deadEnd.edge);
        here = deadEnd.from;
        visited.delete(here);
      }
    }
  }
  return { cycles, strays };
}

interface Junction<T> {
  readonly at: Point;
  readonly exits: { edge: T; to: Junction<T> }[];
}

/** A point belongs to the oldest junction within `snap`, so asking again gives the same one. */
function junctionFinder<T>(snap: number): (point: Point) => Junction<T> {
  const columns = new Map<number, Junction<T>[]>();
  return (at) => {
    const column = Math.round(at.x / snap);
    const known = columns.get(column)?.find((junction) => distance(junction.at, at) <= snap);
    if (known) return known;
    const junction = { at, exits: [] };
    for (const near of [column - 1, column, column + 1])
      columns.set(near, [...(columns.get(near) ?? []), junction]);
    return junction;
  };
}
