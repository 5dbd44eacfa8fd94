import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { coherentUnit, displayUnit, unitFitting } from '../../src/database/units/systems.ts';
import { convert, unitOf } from '../../src/database/units/unit.ts';
import { exactNumber, formatNumber, parseNumber } from '../../src/support/numbers.ts';
import { expectNear, INCH, LBF, open, write } from '../support/easie.ts';

describe('units', () => {
  it.each([
    ['psi', LBF / INCH ** 2, 'Pa'],
    ['ksi', (1000 * LBF) / INCH ** 2, 'Pa'],
    ['slug', LBF / 0.3048, 'kg'],
    ['reyn', LBF / INCH ** 2, 'Pa*s'],
    ['cP', 0.001, 'Pa*s'],
    ['mil', INCH / 1000, 'm'],
    ['thou', INCH / 1000, 'm'],
    ['rpm', Math.PI / 30, 'rad/s'],
    ['lbf/in', LBF / INCH, 'N/m'],
    ['in-lbf', LBF * INCH, 'N*m'],
    ['N*m', 1, 'N*m'],
    ['N·m', 1, 'N*m'],
    ['kN m', 1000, 'N*m'],
    ['kg/m3', 1, 'kg/m^3'],
    ['g/cm³', 1000, 'kg/m^3'],
    ['mm3', 1e-9, 'm^3'],
    ['KN*MM', 1, 'N*m'],
    ['in^3/s', INCH ** 3, 'm^3/s'],
    ['µm', 1e-6, 'm'],
    ['μm', 1e-6, 'm'],
    ['°', Math.PI / 180, 'rad'],
    ['m s^-2', 1, 'm/s^2'],
    ['1/degF', 1.8, '1/K'],
    ['W/(m*K)', 1, 'kg*m/(s^3*K)'],
    ['%', 0.01, ''],
  ])('knows %s', (unit, factor, coherent) => {
    expect(coherentUnit(unit)).toBe(coherent);
    expectNear(convert(1, unit, coherent), factor, 1e-15);
  });

  it.each([
    ['W/m*K', /ambiguous/],
    ['lb', /lbf for a force or lbm for a mass/],
    ['ton', /ambiguous/],
    ['Mpa', /Did you mean MPa/],
    ['constructor', /Unknown unit/],
    ['m^', /not a unit/],
    ['m/', /not a unit/],
    ['2 m', /not a unit/],
  ])('refuses %s', (unit, message) => {
    expect(() => unitOf(unit)).toThrow(message);
  });

  it('makes 60 rpm one turn a second', () => {
    expectNear(convert(60, 'rpm', 'rad/s'), 2 * Math.PI, 1e-15);
  });

  it('converts round numbers to round numbers', () => {
    expect([convert(1.5, 'in', 'mm'), convert(1, 'ft', 'in'), convert(212, 'degF', 'degC')]).toEqual([
      38.1, 12, 100,
    ]);
    expect(convert(32, '°F', '°C')).toBe(0);
  });

  it('comes back to within round-off', () => {
    const lengths = fc.constantFrom('m', 'mm', 'in', 'ft', 'mil', 'km', 'µm');
    const property = fc.property(
      fc.double({ min: 1e-30, max: 1e30, noNaN: true }),
      lengths,
      lengths,
      (value, a, b) => {
        expectNear(convert(convert(value, a, b), b, a), value, 8 * Number.EPSILON);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('shows each system in units of a like size, and leaves its own alone', () => {
    expect(['in', 'ft', 'psi', 'kN', 'deg'].map((unit) => displayUnit(unit, 'SI'))).toEqual([
      'mm',
      'm',
      'MPa',
      'kN',
      'deg',
    ]);
    expect(['mm', 'GPa', 'ksi', 'N*m'].map((unit) => displayUnit(unit, 'US'))).toEqual([
      'in',
      'psi',
      'ksi',
      'lbf*in',
    ]);
  });

  it('reads lb inside a compound by what is wanted', () => {
    expect([unitFitting('lb/in^3', 'kg/m3'), unitFitting('in-lb', 'N*m')]).toEqual(['lbm/in^3', 'in-lbf']);
  });
});

describe('units in the database', () => {
  const TEMPLATE = `variables:
  t.level: {unit: K}
  t.rise: {unit: delta_K}
  t.force: {unit: N}
  t.mass: {unit: kg}
`;

  it('tells a temperature from a rise', async () => {
    write('home/T.TPL', TEMPLATE);
    const easie = await open();
    await easie.run('SET t.level = 18 degF', 'SET t.rise = 18 degF');
    expect(await easie.value('t.level')).toBeCloseTo(265.372, 3);
    expect(await easie.value('t.rise')).toBe(10);
    expect(await easie.says('SHOW t.rise IN degC')).toBe('t.rise = 10 delta_degC');
    expect(await easie.fails('SET t.level = 5 delta_degC')).toMatch(/temperature difference/);
  });

  it('tells pounds of force from pounds of mass', async () => {
    write('home/T.TPL', TEMPLATE);
    const easie = await open();
    for (const [mass, force] of [
      ['lbm', 'lbf'],
      ['lb', 'lb'],
    ]) {
      await easie.run(`SET t.mass = 10 ${mass}`, `SET t.force = 10 ${force}`);
      expect(await easie.value('t.mass')).toBe(4.5359237);
      expect(await easie.value('t.force')).toBeCloseTo(44.482216, 6);
    }
    expect(await easie.fails('SET t.force = 10 lbm')).toMatch(/10 lbm: it is a force .* lbm is a mass/);
  });
});

describe('numbers', () => {
  it('reads back exactly what it writes exactly', () => {
    const property = fc.property(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      (value) => parseNumber(exactNumber(value)) === value,
    );
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });

  it.each(['', ' ', '0x10', '1e', '1.2.3', 'NaN', 'Infinity', '1e999', '12abc'])(
    'does not take "%s" for a number',
    (text) => {
      expect(parseNumber(text)).toBeUndefined();
    },
  );

  it('rounds for reading without inventing zeros', () => {
    expect(
      [0.00367811114, -0.003, 30e6, 1185709, 206842718795, 3e-12].map((value) => formatNumber(value)),
    ).toEqual(['0.0036781111', '-0.003', '3e7', '1185709', '2.0684272e11', '3e-12']);
  });
});
