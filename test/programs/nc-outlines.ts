import fc from 'fast-check';

/** Rows of an outline from loops of [x, y, bulge?]. */
export const rowsFrom = (...loops) =>
  loops.flatMap((loop, index) => loop.map(([x, y, bulge = 0]) => ({ loop: index + 1, x, y, bulge })));

export const rectangle = (left, bottom, right, top) => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

export const circle = (x, y, radius) => [
  [x + radius, y, 1],
  [x - radius, y, 1],
];

const between = (low, high) =>
  fc.integer({ min: 0, max: 99991 }).map((n) => low + ((high - low) * n) / 99991);
const many = (item, minLength, maxLength) => fc.noBias(fc.array(item, { minLength, maxLength, size: 'max' }));

/** A ragged star of lines and arcs, with a hole and a close neighbour. Some cross themselves. */
const star = fc
  .tuple(
    many(fc.tuple(between(0.7, 2), fc.oneof(fc.constant(0), between(-0.35, 0.35))), 5, 16),
    between(0.02, 0.4),
    between(2.2, 2.8),
  )
  .map(([spokes, hole, neighbour]) => [
    spokes.map(([reach, bulge], index) => {
      const angle = (2 * Math.PI * index) / spokes.length;
      return [reach * Math.cos(angle), reach * Math.sin(angle), bulge];
    }),
    circle(0, 0, hole),
    rectangle(neighbour, -1, 3, 1),
  ]);

/** Square and round teeth on a grid of eighths, so that slots and fillets often just fit the cutter. */
const comb = many(
  fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 3, max: 9 }), fc.constantFrom(0, 0, 1, -1)),
  3,
  9,
).map((teeth) => {
  let x = 0;
  const top = teeth.flatMap(([width, height, bulge], index) => {
    x += width / 8;
    const y = height / 8 + (index % 2) * 0.875;
    return [
      [x - width / 8, y, bulge],
      [x, y],
    ];
  });
  return [[...top, [x, 0], [0, 0]]];
});

/** In inches, turned, moved, rounded and run either way. */
export const randomJob = fc
  .record({
    loops: fc.oneof(star, comb),
    angle: fc.oneof(fc.constant(0), between(0, 7)),
    shift: fc.constantFrom(0, 40),
    decimals: fc.constantFrom(15, 15, 8, 6, 4),
    mirror: fc.constantFrom(1, -1),
    radius: fc.oneof(fc.constantFrom(1 / 16, 1 / 8, 3 / 16, 1 / 4), between(0.01, 0.6)),
    side: fc.constantFrom('outside', 'inside'),
    direction: fc.constantFrom('climb', 'conventional'),
    units: fc.constantFrom('in', 'mm'),
    start: fc.option(fc.tuple(between(-3, 3), between(-3, 3)), { freq: 2 }),
  })
  .map(({ loops, angle, shift, decimals, mirror, ...job }) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const rows = rowsFrom(...loops).map(({ loop, x, y, bulge }) => ({
      loop,
      x: Number((mirror * (x * cos - y * sin) + shift).toFixed(decimals)),
      y: Number((x * sin + y * cos).toFixed(decimals)),
      bulge: mirror * bulge,
    }));
    return { rows, ...job };
  });
