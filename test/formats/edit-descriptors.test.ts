import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readFormatted, writeFormatted } from '../../src/formats/fortran/edit-descriptors.ts';
import { parseFortranNumber } from '../../src/formats/fortran/numbers.ts';
import { has } from '../support/easie.ts';
import { anyDouble, faultOf, fortranProgram, SEED, soupOf, unlessRefused } from './fortran-fixtures.ts';

const read = (format, text, count?) =>
  readFormatted(format, text.split('\n'), { file: 'out', firstLine: 7 }, count);

describe('Fortran numbers', () => {
  it('reads every spelling', () => {
    const texts = ['2.5D+03', '2.5-120', '1.Q0', '+.5', ' 1+2 ', '-7', '3e-12'];
    expect(texts.map(parseFortranNumber)).toEqual([2500, 2.5e-120, 1, 0.5, 100, -7, 3e-12]);
  });

  it.each(['', '  ', 'NaN', 'Infinity', '****', '.', '1e', '1.2.3', '0x10', '1 2', '1e999'])(
    'refuses "%s"',
    (text) => {
      expect(parseFortranNumber(text)).toBeUndefined();
    },
  );
});

describe('reading by format', () => {
  it.each([
    ['2F7.2', '  12.50-300.25', [12.5, -300.25]],
    ['2F7.2', '  12.501300.25', [12.5, 1300.25]],
    ['(F5.2,E8.1,F8.2)', ' 1234   25D+3 2.5-120', [12.34, 2500, 2.5e-120]],
    ['I3,F5.1,L2,I2', '     1.5', [null, 1.5, null, null]],
    ['2P,2F6.1', '  12.5 1.0E2', [0.125, 100]],
    ['T5,I2,TL6,A3,TR3,L6,A', 'ab  42.TRUE. rest', [42, 'ab ', true, ' rest']],
    ["'CL =',F6.3/2X,I1", 'CL = 0.237\n  4', [0.237, 4]],
    ['E10.3', ' 0.150E 03', [150]],
    ['BZ,I4,BN,I4', ' 1  1 2 ', [100, 12]],
  ])('reads %s from "%s"', (format, text, values) => {
    expect(read(format, text)).toEqual(values);
  });

  it('reverts to the last group for a count of values', () => {
    expect(read('(I1,2(I2))', '1 2 3\n 4 5\n 6 7', 6)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it.each([
    ['3F6.2', '  1.50******  2.25', /^out:7: field 2 \(F6.2\) at column 7 overflowed/],
    ['I2/I2,I3', ' 1\n 24.0', /^out:8: field 3 \(I3\) at column 3 holds "4.0"/],
    ['F6.2', '1.5  2', /^out:7: .* not a finite number/],
    ['F6.2', '   NaN', /^out:7: .* not a finite number/],
    ['I20', '9007199254740993', /^out:7: .* not an exact whole number/],
    ['I2/I2', ' 1', /^out:8: field 2 \(I2\) is missing/],
    ['I0', '1', /needs a width/],
  ])('refuses %s for "%s"', (format, text, message) => {
    expect(faultOf(() => read(format, text))).toMatch(message);
  });
});

describe('writing by format', () => {
  it.each([
    ['F6.1', [1234.56], '1234.6'],
    ['A6,L2,A,G3.1', ['NACA', true, 'x', false], 'NACA   Tx  F'],
    ["5Ha, b),'it''s',I3.2", [7], "a, b)it's 07"],
    ['A3,I1', ['é', 1], 'é 1'],
    ['1P2E10.2', [1500, 2.5e-120, 0], '  1.50E+03  2.50-120\n  0.00E+00'],
    ['T9,T3,TL1,2X,I1,5X', [7], '   7'],
    ['(I1),(I2)', [1, 2, 3], '1 2\n 3'],
  ])('writes %s', (format, values, text) => {
    expect(writeFormatted(format, values)).toBe(text);
  });

  it.each([
    ['F6.1', 123456.7, /^123456.7 does not fit in F6.1/],
    ['I2', -10, /does not fit in I2/],
    ['E12.3E1', 1e15, /does not fit/],
    ['A3', 'four', /"four" does not fit in A3/],
    ['A', 'a\nb', /line break/],
    ['I5', 1.5, /not a whole number/],
    ['F5.1', Number.NaN, /not finite/],
    ['F5.1', '1', /is text/],
    ['A5', 1, /is a number/],
    ['I5', true, /is a logical/],
    ['5PE12.3', 1, /scale factor 5P/],
    ["'x'", 1, /no field for value 1/],
    ['F6', 1, /F6 should have the form F10.3/],
    ['(I5', 1, /not closed/],
    ['Q5', 1, /Q5 is not an edit descriptor/],
    ['10000001I5', 1, /10,000,000/],
    ['9999(9999(1X)),I5', 1, /10,000,000/],
    ['('.repeat(100), 1, /nested too deeply/],
  ])('refuses %s for %j', (format, value, message) => {
    expect(faultOf(() => writeFormatted(format, [value]))).toMatch(message);
  });

  it('reads back exactly what it wrote with 17 figures', () => {
    const roundTrip = (values) => {
      expect(read('3ES25.16', writeFormatted('3ES25.16', values), values.length)).toEqual(values);
    };
    fc.assert(fc.property(fc.array(anyDouble), roundTrip), { seed: SEED });
  });

  it('meets any format with a result or a UserError', () => {
    const formats = soupOf([..."()/:,'-.*XHPTAL023 ", 'I3', 'F5.1', 'E9.2', 'G9.0', 'EN', 'TL', 'SP', 'BZ']);
    for (const format of fc.sample(formats, { seed: SEED, numRuns: 3000 })) {
      expect(unlessRefused(() => writeFormatted(format, [1, 2])) ?? '').not.toMatch(/NaN|undefined/);
      expect(unlessRefused(() => read(format, '1 2.5*T\n-3', 3)) ?? [0, 0, 0]).toHaveLength(3);
    }
  });
});

describe.skipIf(!has('gfortran'))('formats against gfortran', () => {
  const gfortran = fortranProgram(`
    character(400) :: form, card
    character :: job
    real(8) :: x(20)
    integer :: n, k(20), status
    do
      read (*, '(a1,a)', end=9) job, form
      if (job == 'R') then
        read (*, '(a)') card
        read (card, form) x(1)
        write (*, '(ES26.17E3)') x(1)
      else if (job == 'I') then
        read (*, *) n, k(1:n)
        write (*, form) k(1:n)
      else
        read (*, *) x(1)
        write (*, form) x(1)
      end if
      write (*, '(a)') '#'
    end do
  9 end`);
  const answersTo = (jobs) => `${gfortran(`${jobs.join('\n')}\n`)}\n`.split('\n#\n').slice(0, -1);
  const whole = (min, max) => fc.integer({ min, max });
  const reals = fc.oneof(
    anyDouble,
    fc.tuple(whole(-99999, 99999), whole(-9, 4)).map(([figures, power]) => Number(`${figures}e${power}`)),
    fc.tuple(whole(0, 7), whole(-9, 2)).map(([nines, power]) => Number(`${'9'.repeat(nines)}5e${power}`)),
    whole(-400, 400).map((sixteenths) => sixteenths / 16),
    fc.constantFrom(0, -0, 1, 0.1, 1000),
  );
  const realFormats = fc
    .tuple(
      fc.constantFrom('F', 'E', 'D', 'ES', 'EN', 'G'),
      whole(0, 9),
      whole(0, 12),
      whole(-2, 3),
      whole(0, 9),
      fc.boolean(),
    )
    .filter(([code, digits, , scale]) => /F|ES|EN/.test(code) || (scale > -digits && scale < digits + 2))
    .map(([code, digits, spare, scale, exponent, plus]) => {
      const width = code === 'F' && spare === 0 ? 0 : digits + spare + 1;
      const suffix = /^[EG]/.test(code) && exponent > 0 && exponent < 4 ? `E${exponent}` : '';
      return `(${plus ? 'SP,' : ''}${scale}P,${code}${width}.${digits}${suffix})`;
    });

  it('writes reals alike, and refuses just where gfortran gives asterisks', () => {
    const cases = fc.sample(fc.tuple(realFormats, reals), { seed: SEED, numRuns: 6000 });
    const theirs = answersTo(cases.map(([format, x]) => `F${format}\n${Object.is(x, -0) ? '-0.0' : x}`));
    const differences = cases
      .map(([format, x], index) => [
        format,
        x,
        unlessRefused(() => writeFormatted(format, [x])),
        theirs[index],
      ])
      .filter(([, , ours, their]) => ours !== (their.includes('*') ? undefined : their));
    expect(differences).toEqual([]);
    expect(theirs.filter((text) => !text.includes('*')).length).toBeGreaterThan(2500);
  });

  it('lays out groups, tabs, literals and reversion alike', () => {
    // Each move is followed by text: after two moves in a row, gfortran 12 writes stale bytes of its buffer.
    const edits = fc.constantFrom(
      ..."I4 2I5.3 I0 I4.0 3X,'x' T9,'t' TL3,'left' TR2,'r' / : 'a''b' 2Hhi SP SS".split(' '),
    );
    const list = (item) => fc.array(item, { minLength: 1, maxLength: 4 }).map((items) => items.join(','));
    const group = (item) =>
      fc.tuple(fc.constantFrom('', '2', '3'), list(item)).map(([n, body]) => `${n}(${body})`);
    const formats = list(fc.oneof(edits, group(fc.oneof(edits, group(edits))))).map((body) => `(${body},I4)`);
    const cases = fc.sample(fc.tuple(formats, fc.array(whole(-99, 99))), { seed: SEED, numRuns: 1500 });
    const theirs = answersTo(
      cases.map(([format, values]) => `I${format}\n${values.length} ${values.join(' ')}`),
    );
    const differences = cases
      .map(([format, values], index) => [
        format,
        values.join(),
        writeFormatted(format, values),
        theirs[index],
      ])
      .filter(([, , ours, their]) => ours !== their);
    expect(differences).toEqual([]);
  });

  it('reads implied decimals, exponents and scale factors alike', () => {
    const cards = fc
      .tuple(
        whole(-99999, 99999),
        fc.constantFrom('', '.', '.25'),
        fc.constantFrom('', 'E3', 'D-02', '-120', '+4'),
      )
      .map((parts) => parts.join('').padStart(14));
    const formats = fc
      .tuple(whole(-2, 2), fc.constantFrom('F', 'E', 'D', 'G', 'ES'), whole(1, 6))
      .map(([scale, code, digits]) => `(${scale}P,${code}16.${digits})`);
    const cases = fc.sample(fc.tuple(formats, cards), { seed: SEED, numRuns: 1000 });
    const theirs = answersTo(cases.map(([format, card]) => `R${format}\n${card}`));
    expect(cases.map(([format, card]) => read(format, card)[0])).toEqual(theirs.map(Number));
  });
});
