/** A section of the right half: y outward, and its leading edge at x aft and z up. Twist raises the nose. */
export type Station = Readonly<Record<'y' | 'x' | 'chord' | 'z' | 'twist', number>>;

/** Area, span and volume are of both halves. Angles are those of the straight line from root to tip. */
export type Planform = Readonly<
  Record<
    'area' | 'span' | 'mac' | 'macX' | 'macY' | 'sweep' | 'leadingEdgeSweep' | 'dihedral' | 'volume',
    number
  >
>;

/** The stations run from root to tip. The areas are those of the end airfoils at unit chord. */
export function measurePlanform(stations: readonly Station[], rootArea: number, tipArea: number): Planform {
  const [root, tip] = endsOf(stations);
  const length = tip.y - root.y;
  const half = integral(stations, ({ chord }) => chord);
  const mean = (key: keyof Station): number =>
    integral(stations, (station) => station[key] * station.chord) / half;
  const sweepAt = (share: number): number =>
    Math.atan2(tip.x - root.x + share * (tip.chord - root.chord), length);
  const sectionArea = ({ y, chord }: Station): number =>
    chord ** 2 * (rootArea + ((tipArea - rootArea) * (y - root.y)) / length);
  return {
    area: 2 * half,
    span: 2 * tip.y,
    mac: mean('chord'),
    macX: mean('x'),
    macY: mean('y'),
    sweep: sweepAt(0.25),
    leadingEdgeSweep: sweepAt(0),
    dihedral: Math.atan2(tip.z - root.z, length),
    volume: 2 * integral(stations, sectionArea),
  };
}

export function endsOf<T>(items: readonly T[]): [first: T, last: T] {
  return [items[0] as T, items.at(-1) as T];
}

/** ∫ f dy by Simpson's rule on each panel, which is exact as far as cubics. */
function integral(stations: readonly Station[], f: (station: Station) => number): number {
  return stations.reduce((sum, b, index) => {
    const a = stations[index - 1] ?? b;
    return sum + ((b.y - a.y) * (f(a) + 4 * f(midway(a, b)) + f(b))) / 6;
  }, 0);
}

function midway(a: Station, b: Station): Station {
  const mean = (key: keyof Station): number => (a[key] + b[key]) / 2;
  return { y: mean('y'), x: mean('x'), chord: mean('chord'), z: mean('z'), twist: mean('twist') };
}
