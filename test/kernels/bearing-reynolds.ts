import type { Bearing } from '../../src/kernels/mechanics/bearing.ts';

/**
 * Reynolds' equation over the whole film by finite volumes, with a full film and capillary feed. It shares no
 * code and no slot formula with the kernel. The grid follows every edge, with `cells` across each land.
 */
export function solveReynolds(bearing: Bearing, ε: number, cells = 6) {
  const { pockets, radius, clearance, viscosity, supplyPressure, pressureRatio } = bearing;
  const grid = gridOf(bearing, cells);
  const gap = (eccentricity) => (x) =>
    clearance * (1 - eccentricity * Math.cos(x / radius - bearing.direction));
  const linksAt = (eccentricity, speed) => linksOf(grid, gap(eccentricity), viscosity, speed * radius);

  // Size the capillaries from the centred bearing at rest, where a stiff feed holds the pockets' pressure
  const centred = linksAt(0, 0);
  const held = pressuresOf(grid, centred, pockets, 1e7 * centred[0].conductance, 1);
  const capillary = ((drained(centred, held) / held[0] / pockets) * pressureRatio) / (1 - pressureRatio);

  const links = linksAt(ε, bearing.speed);
  const p = pressuresOf(grid, links, pockets, capillary, supplyPressure);
  let [along, behind, friction] = [0, 0, 0];
  for (const { x, width, height, corners, isLand } of grid.cells) {
    const [a, b, c, d] = corners.map((node) => p[node] ?? 0);
    const force = (2 * width * height * (a + b + c + d)) / 4;
    along += force * Math.cos(x / radius - bearing.direction);
    behind -= force * Math.sin(x / radius - bearing.direction);
    const [h, U] = [gap(ε)(x), bearing.speed * radius];
    const shear = (viscosity * U) / h + (h * (b + d - a - c)) / (4 * width);
    if (isLand) friction += 2 * width * height * shear * U;
  }
  const pressures = [...p.slice(0, pockets)];
  const flow = 2 * pressures.reduce((sum, pressure) => sum + capillary * (supplyPressure - pressure), 0);
  const [load, attitudeAngle] = [Math.hypot(along, behind), Math.atan2(behind, along)];
  return { pressures, along, load, attitudeAngle, flow, friction, least: Math.min(...p) };
}

const DRAIN = -1;

/** Half of the film, from the middle to one end. A pocket's nodes are one unknown, numbered as the pocket is. */
function gridOf({ pockets, radius, pocketLength, axialLand, peripheralLand, grooveWidth }: Bearing, cells) {
  const pitch = (2 * Math.PI * radius) / pockets;
  const between = grooveWidth === undefined ? peripheralLand : 2 * peripheralLand + grooveWidth;
  const strips =
    grooveWidth === undefined
      ? [['land', peripheralLand]]
      : [
          ['land', peripheralLand],
          ...(grooveWidth > 0 ? [['groove', grooveWidth]] : []),
          ['land', peripheralLand],
        ];
  const split = (parts) =>
    parts.flatMap(([kind, size], strip) => {
      const count = kind === 'groove' ? 1 : kind === 'pocket' ? 2 * cells : cells;
      return Array.from({ length: count }, (_, place) => ({ kind, size: size / count, strip, place }));
    });
  const sector = split([['pocket', pitch - between], ...strips]);
  const columns = Array.from({ length: pockets }, (_, n) => sector.map((part) => ({ ...part, n }))).flat();
  const rows = split([
    ['pocket', pocketLength / 2],
    ['land', axialLand],
  ]);

  let size = pockets;
  const nodes = columns.map(({ strip, place, n }) =>
    Array.from({ length: rows.length + 1 }, (_, j) => {
      const isInGroove = strip >= 2 && place === 0;
      if (j === rows.length || isInGroove) return DRAIN;
      return j <= 2 * cells && (strip === 0 || (strip === 1 && place === 0)) ? n : size++;
    }),
  );
  let edge = -(pitch - between) / 2;
  const all = columns.flatMap((column, i) => {
    edge += column.size;
    const [left, right] = [nodes[i], nodes[(i + 1) % columns.length]];
    return rows.map((row, j) => ({
      x: edge - column.size / 2,
      width: column.size,
      height: row.size,
      corners: [left[j], right[j], left[j + 1], right[j + 1]],
      isLand: column.kind === 'land' || (column.kind === 'pocket' && row.kind === 'land'),
    }));
  });
  return { size, cells: all };
}

/** The flow along a link is its conductance times the drop in pressure, plus what is dragged. */
function linksOf(grid, gap, viscosity, U) {
  return grid.cells
    .filter((cell) => cell.isLand)
    .flatMap(({ x, width, height, corners: [a, b, c, d] }) => {
      const slot = (at) => gap(at) ** 3 / (12 * viscosity);
      const round = { conductance: (slot(x) * height) / (2 * width), dragged: (U * gap(x) * height) / 4 };
      const axial = (at) => ({ conductance: (slot(at) * width) / (2 * height), dragged: 0 });
      return [
        { from: a, to: b, ...round },
        { from: c, to: d, ...round },
        { from: a, to: c, ...axial(x - width / 4) },
        { from: b, to: d, ...axial(x + width / 4) },
      ];
    });
}

function drained(links, p) {
  return links
    .filter(({ from, to }) => from === DRAIN || to === DRAIN)
    .reduce((sum, { from, to, conductance }) => sum + conductance * (p[from] ?? p[to] ?? 0), 0);
}

/** Conjugate gradients, scaled by the diagonal. */
function pressuresOf({ size }, links, pockets, feed, supply) {
  // The drain takes a last, spare place in each vector, which is kept at zero.
  const vector = () => new Float64Array(size + 1);
  const [from, to] = ['from', 'to'].map((end) =>
    Int32Array.from(links, (link) => (link[end] < 0 ? size : link[end])),
  );
  const conductances = Float64Array.from(links, (link) => link.conductance);
  const [p, residual, diagonal, search, image] = Array.from({ length: 5 }, vector);
  diagonal.fill(feed, 0, pockets);
  p.fill(supply, 0, pockets);
  links.forEach(({ conductance, dragged }, k) => {
    const flow = conductance * (p[from[k]] - p[to[k]]) + dragged;
    residual[from[k]] -= flow;
    residual[to[k]] += flow;
    diagonal[from[k]] += conductance;
    diagonal[to[k]] += conductance;
  });
  for (let [first, last] = [0, Infinity]; ; ) {
    let error = 0;
    for (let i = 0; i < size; i++) error += residual[i] ** 2 / diagonal[i];
    first ||= error;
    if (!(error > 1e-20 * first)) return p.subarray(0, size);
    for (let i = 0; i < size; i++) {
      search[i] = residual[i] / diagonal[i] + (error / last) * search[i];
      image[i] = i < pockets ? feed * search[i] : 0;
    }
    for (let k = 0; k < conductances.length; k++) {
      const flow = conductances[k] * (search[from[k]] - search[to[k]]);
      image[from[k]] += flow;
      image[to[k]] -= flow;
    }
    let curvature = 0;
    for (let i = 0; i < size; i++) curvature += search[i] * image[i];
    for (let i = 0; i < size; i++) {
      p[i] += (error / curvature) * search[i];
      residual[i] -= (error / curvature) * image[i];
    }
    last = error;
  }
}
