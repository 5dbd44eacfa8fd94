import { describe, expect, it } from 'vitest';
import { holds } from '../../src/database/rules/rule.ts';
import { buildTemplate } from '../../src/database/templates/declaration.ts';
import { Dictionary } from '../../src/database/templates/dictionary.ts';

const dictionary = new Dictionary([
  buildTemplate('T', {
    variables: {
      'b.length': { unit: 'in', default: 24 },
      'b.mass': { unit: 'kg', default: '10 lb' },
      'b.angle': { unit: 'deg', default: 30 },
      'b.ends': { type: 'text', default: 'sprung' },
      'b.fixed': { type: 'logical', default: false },
      'b.unset': { unit: 'm' },
      'b.hot': { unit: 'degC', default: 50 },
      'b.cold': { unit: 'degF', default: 68 },
      'b.none': { type: 'real[]', unit: 'm', default: [] },
      'b.loads': {
        columns: { name: 'text', x: 'mm', force: 'N' },
        default: [
          ['gear', 100, -5],
          ['tip', 609.6, 2],
        ],
      },
      'b.gaps': {
        columns: { a: { optional: true }, b: { optional: true } },
        default: [
          [1, null],
          [null, 5],
          [3, 2],
        ],
      },
      x: { default: 3 },
    },
  }),
]);
const scope = { dictionary, valueOf: (variable) => variable.default };

describe('a rule', () => {
  it.each([
    'b.length == 2 ft',
    'b.length = 24',
    'b.length > 0.6m and b.length < 61 cm',
    '2 * b.length == 48',
    'max(b.loads.x) <= b.length',
    'not (max(b.loads.x) < b.length)',
    'b.loads.x <= b.length',
    'any(b.loads.force > 0)',
    'sum(b.loads.force * b.loads.x) == 0.7192 N*m',
    'count(b.loads) == 2',
    'increasing(b.loads.x)',
    'b.loads[2].x == b.loads[tip].x',
    "b.loads['gear'].force == -5",
    'max(b.none) < 1 mm',
    "b.ends == 'sprung'",
    'b.ends != "pinned" && !b.fixed',
    'not b.fixed or b.unset > 0',
    '-x^2 == -9',
    '(-x)**2 == 9',
    '2^3^2 == 512',
    '2^-1 == 0.5',
    'x > 2 and x < 4',
    '1e-3 < 1D0',
    'sin(b.angle) == 0.5',
    'b.angle == asin(0.5)',
    'sqrt(b.length^2) == b.length',
    'b.mass == 10 lb',
    'b.hot > 100 degF',
    'b.hot - b.cold == 30 degC',
    'b.cold + 30 degC == b.hot',
    'b.cold > -10 degC',
    '(b.fixed ? 1 : 2) == 2',
    'min(b.length, 3 ft, 30) == 24 in',
    'b.length / 2 ft == 1',
    'b.gaps.a > b.gaps.b',
    'sum(b.gaps.a * b.gaps.b) == 6',
    'not x + 1 > 5',
  ])('holds: %s', (rule) => {
    expect(holds(rule, scope)).toBe(true);
  });

  it.each(['b.length < 24', 'b.loads.force > 0', 'b.hot < 20', 'b.length == 24.000001'])(
    'fails: %s',
    (rule) => {
      expect(holds(rule, scope)).toBe(false);
    },
  );

  it.each([
    ['b.length < 3 kg', /a length against a mass/],
    ['b.length^2 < 5', /an area against a pure number/],
    ['b.lenght > 0', /Did you mean b.length/],
    ['b.unset > 0', /b.unset is not set/],
    ['b.length', /not true or false/],
    ['0 < x < 5', /cannot order/],
    ['exp(b.length) > 1', /needs a pure number/],
    ['1 / (x - 3) > 0', /divides by zero/],
    ['x > 1 furlongs', /Unknown unit/],
    ['b.hot - 20 degC > 0', /rise .* or a reading/],
    ['x >', /cannot be read/],
    ['x > 1; x > 2', /not one expression/],
    ['process.exit(1)', /A rule is made of/],
    ['constructor("return 1")', /no function constructor/],
    ['x.constructor == 1', /No variable/],
    ['this == 1', /A rule is made of/],
  ])('is refused: %s', (rule, message) => {
    expect(() => holds(rule, scope)).toThrow(message);
  });
});
