import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseWholeNumber } from '../../src/text/numbers.js';

it.each([
  ['1,000', 1000],
  ['1_000', 1000],
  ['1e6', 1e6],
  ['2.5E+3', 2500],
  ['10^9', 1e9],
  ['2**31', 2 ** 31],
  [' −7 ', -7],
  ['-0', 0],
])('reads %j', (text, value) => expect(parseWholeNumber(text)).toBe(value));

it.each([
  '',
  '1,5',
  '1,00',
  '0,100',
  '1.000',
  '1.25e1',
  '1e-3',
  '1e16',
  '10^',
  '0x10',
  '1 0',
  '_1',
])('does not guess at %j', (text) => expect(parseWholeNumber(text)).toBeUndefined());

it('reads back any safe integer, plain or grouped', () => {
  fc.assert(
    fc.property(fc.maxSafeInteger(), (value) => {
      const grouped = value.toLocaleString('en');
      const forms = [String(value), grouped, grouped.replaceAll(',', '_')];
      expect(forms.map(parseWholeNumber)).toEqual([value, value, value]);
    }),
  );
});
