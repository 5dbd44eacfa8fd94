import { describe, expect, it } from 'vitest';
import { formatInputs, parseOutputs } from '../../src/runner/formatter/exchange-file.ts';
import { UserError } from '../../src/support/errors.ts';
import { template } from './programs.ts';

const TEMPLATE = template({
  'Beam.length': { unit: 'µm' },
  name: { type: 'text' },
  constructor: { optional: true },
  modes: { type: 'integer[]' },
  loads: { columns: { x: { unit: 'in', optional: true }, live: 'logical' } },
});
const VALUES = {
  'Beam.length': 1e-300,
  name: 'Größe',
  modes: [4],
  loads: [{ x: null, live: true }],
};

// Compiled programs depend on this text: it must stay as it is.
const VERSION_1 = `EASIE 1
beam.length real <b5>m
1E-300
name text
7
Größe
constructor real
unset
modes integer[]
1
4
loads table 2
  x real in
  live logical
1
unset
1
END
`;

const parse = (text) => parseOutputs(text, 'easie.out', TEMPLATE);

describe('the exchange file', () => {
  it('is written and read in version 1', () => {
    expect(formatInputs(TEMPLATE, VALUES)).toBe(VERSION_1);
    expect(parse(VERSION_1)).toEqual({ ...VALUES, constructor: null });
    expect(parse(VERSION_1.replaceAll('\n', '\r\n'))).toEqual(parse(VERSION_1));
  });

  it('is refused wherever it is cut short', () => {
    for (let length = 0; length < VERSION_1.length - 1; length++) {
      expect(() => parse(VERSION_1.slice(0, length))).toThrow(/^easie\.out:\d+: The file ends before /);
    }
  });

  it.each([
    ['1E-300', 'NaN', ':3: Beam.length is NaN'],
    ['1E-300', '-nan', ':3: Beam.length is NaN'],
    ['1E-300', '  -Infinity', ':3: Beam.length is infinite'],
    ['1E-300', '1.0-300', ':3: Beam.length must be a number, not "1.0-300"'],
    ['Größe', 'Grö\nße', /:6: name .* line break/],
    ['1\n4', '-1\n4', ':10: The length of modes must be 0 or more'],
    ['\n4\n', '\n4.5\n', ':11: modes[1] must be a whole number'],
    ['\n4\n', '\n9007199254740993\n', ':11: modes[1] is 9007199254740993, too large'],
    ['1\nEND', 'T\nEND', ':17: loads[1].live must be 1 or 0'],
    ['real in', 'real mm', /:13: The program put "x real mm" .* "x real in"\. Run FMT again/],
    ['END', 'more real\n1\nEND', /:18: .*Run FMT again/],
    ['END', 'END\n1', ':19: There is more after END'],
    ['EASIE 1', 'EASIE 2', /:1: .*Run FMT again/],
    ['EASIE 1', 'Results', ':1: Expected "EASIE 1"'],
  ])('is refused with %j as %j', (sound, broken, message) => {
    const parseBroken = () => parse(VERSION_1.replace(sound, broken));
    expect(parseBroken).toThrow(UserError);
    expect(parseBroken).toThrow(message);
  });

  it.each([
    [{ name: 'two\nlines' }, 'name holds a line break'],
    [{ modes: [1, 2.5] }, 'modes[2] is integer, so it cannot be 2.5'],
    [{ loads: [{ x: Number.NaN }] }, 'loads[1].x is real, so it cannot be NaN'],
  ])('cannot hold %j', (values, message) => {
    expect(() => formatInputs(TEMPLATE, values)).toThrow(message);
  });
});
