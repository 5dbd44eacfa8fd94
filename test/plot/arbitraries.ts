import fc from 'fast-check';

export const seeded = { seed: 1992, numRuns: 300 };

/** Ranges from 1e-12 to 1e15 in size, some across zero and some narrow and far from it. */
export const ranges = fc
  .record({
    exponent: fc.integer({ min: -12, max: 15 }),
    start: fc.integer({ min: -9999, max: 9999 }),
    width: fc.integer({ min: 1000, max: 9999 }),
    narrowing: fc.constantFrom(0, 0, 0, 1, 3, 6, 9),
  })
  .map(({ exponent, start, width, narrowing }) => {
    const low = (start / 1000) * 10 ** exponent;
    return { low, high: low + (width / 1000) * 10 ** (exponent - narrowing) };
  });

const number = fc.oneof(fc.double(), fc.integer({ min: -20, max: 20 }), fc.constantFrom(Infinity, -Infinity));
const point = fc.tuple(number, number);
const points = fc.array(point, { maxLength: 8 });
const words = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary' }),
  fc.constantFrom('σ [N/mm²]', '挠度 曲线', 'a\n\x1b[31mb'),
);
const label = fc.option(words, { nil: undefined });
const axis = fc.record({ label: words, unit: label });
const kind = fc.constant;

const mark = fc.oneof(
  fc.record({ kind: kind('curve'), points, dashed: fc.boolean(), label }),
  fc.record({ kind: kind('dots'), points, label }),
  fc.record({ kind: kind('level'), y: number, label }),
  fc.record({
    kind: kind('glyph'),
    shape: fc.constantFrom('arrow-up', 'arrow-in', 'turn-left', 'mass', 'pin', 'spring', 'clamp'),
    at: point,
    side: fc.constantFrom('above', 'below'),
    label,
  }),
);

const panel = fc.record({
  isToScale: fc.boolean(),
  y: fc.option(axis, { nil: undefined, freq: 3 }),
  weight: fc.constantFrom(undefined, 0, 0.5, 3),
  marks: fc.array(mark, { maxLength: 6 }),
  cursor: fc.option(point, { nil: undefined }),
});

const level = fc.oneof(fc.integer({ min: 0, max: 2 }), fc.constantFrom(1e300, -1e300, 1e-300, 1 + 2e-13));
const cases = (position) => fc.array(fc.tuple(position, position, number), { maxLength: 30 });

export const heatMaps = fc.record({
  kind: kind('heat-map'),
  title: words,
  x: axis,
  y: axis,
  z: axis,
  points: fc.oneof(cases(number), cases(level)),
  cursor: fc.option(point, { nil: undefined }),
});

export const figures = fc.oneof(
  heatMaps,
  {
    weight: 3,
    arbitrary: fc.record({
      kind: kind('chart'),
      title: words,
      x: axis,
      panels: fc.array(panel, { maxLength: 4 }),
    }),
  },
  fc.record({
    kind: kind('wireframe'),
    title: words,
    unit: words,
    azimuth: number,
    elevation: number,
    lines: fc.array(fc.array(fc.tuple(number, number, number), { maxLength: 5 }), { maxLength: 5 }),
  }),
);
