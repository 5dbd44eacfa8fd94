import fc from 'fast-check';
import type { Shaft } from '../../src/kernels/mechanics/shaft.ts';
import { E, section, shaft, sum } from './shaft-fixtures.ts';

export const between = (min: number, max: number, divisor = 1): fc.Arbitrary<number> =>
  fc.integer({ min, max }).map((n) => n / divisor);
const diameter = between(50, 300, 100);
const anySection = fc
  .tuple(between(4, 32, 4), diameter, fc.option(diameter, { freq: 2 }), fc.constantFrom(0, 0, 0.5, 0.9))
  .map(([length, d, end, hollowness]) => section(length, d, end ?? d, hollowness * Math.min(d, end ?? d)));
export const lengthOf = ({ sections }: Pick<Shaft, 'sections'>): number =>
  sum(sections.map(({ length }) => length));

/** `share` places loads and supports along the length, and `spring` is a finite stiffness. */
function shafts(share: fc.Arbitrary<number>, spring: fc.Arbitrary<number>): fc.Arbitrary<Shaft> {
  const stiffness = fc.oneof(spring, spring, fc.constant(Infinity));
  const size = between(-500, 500);
  return fc.array(anySection, { minLength: 1, maxLength: 4 }).chain((sections) => {
    const x = share.map((part) => part * lengthOf({ sections }));
    const anyLoad = fc.record({
      x,
      force: size,
      moment: size,
      forceZ: size,
      momentZ: size,
      torque: size,
      mass: between(0, 9, 10),
    });
    const anySupport = fc.record({
      x,
      stiffness,
      rotationalStiffness: fc.oneof(fc.constant(0), fc.constant(0), stiffness),
    });
    return fc
      .record({
        loads: fc.array(anyLoad, { minLength: 1, maxLength: 4 }),
        supports: fc.uniqueArray(anySupport, { minLength: 2, maxLength: 6, selector: (row) => row.x }),
        gravity: fc.constantFrom(0, 386),
        shearModulus: fc.constantFrom(undefined, E / 2.6),
      })
      .map((parts) => shaft({ sections, density: 0.01, ...parts }));
  });
}

export const ordinary = shafts(
  between(0, 64, 64),
  between(3, 8).map((power) => 10 ** power),
);
const clustered = fc
  .tuple(between(0, 3, 4), fc.constantFrom(0, 1e-10, 3e-10, 1e-8, 1e-6, 2e-6, 1e-3, 0.1))
  .map(sum);
export const extreme = shafts(
  clustered,
  between(-3, 23).map((power) => 10 ** power),
);

export function splitSections(given: Shaft, parts: number): Shaft {
  const sections = given.sections.flatMap(({ length, diameter: d, diameterEnd, bore }) => {
    const at = (k: number): number => d + ((diameterEnd - d) * k) / parts;
    return Array.from({ length: parts }, (_, k) => section(length / parts, at(k), at(k + 1), bore));
  });
  return { ...given, sections };
}
