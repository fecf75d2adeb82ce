// @module-tag slow
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { entryPrimes } from '../../../src/combinatorics/counting/entry.js';
import { factorsOf, quotientBits } from '../../../src/combinatorics/counting/quotient.js';
import { kinds, lastFallRows, sum } from '../../support/naive.js';
import { sweptRows } from '../../support/rows.js';

/** Whether the factor divides the value, and both bounds hold its quotient. */
function expectCovered(kind, span, value) {
  const [factor] = factorsOf(kind, [span]);
  const bits = Math.log2(Number(value / factor));
  const bounds = [0, Infinity].map((cells) => quotientBits(kind, [span], cells));
  if (value % factor !== 0n || !(Math.min(...bounds) >= bits))
    expect.fail(JSON.stringify({ span, bits, bounds }));
  return bounds[1] - bits;
}

describe.each(kinds)('%s', (kind) => {
  it('has its factor and its bounds in every entry of the first rows, the close one within 16 bits', () => {
    const spare = lastFallRows(kind, 36).flatMap((row, n) =>
      row.map((value, area) => expectCovered(kind, { n, least: area, most: area }, value)),
    );
    expect(Math.max(...spare)).toBeLessThan(16);
  });

  it('has them in any sum of entries', () => {
    const rows = sweptRows(kind, 150);
    const property = fc.property(fc.nat(150), fc.nat(), fc.nat(), fc.nat(2), (n, a, b, end) => {
      const last = rows[n].length - 1;
      const [least, most] = [
        [0, last - (b % 40), b % (last + 1)][end],
        [a, last, a][end] % (last + 1),
      ]
        .map((area) => Math.max(0, area))
        .sort((x, y) => x - y);
      expectCovered(kind, { n, least, most }, sum(rows[n].slice(least, most + 1)));
    });
    fc.assert(property, { numRuns: 500 });
  });
});

it.each([
  [200, 6666, 22],
  [500, 5000, 61],
  [500, 56_000, 39],
  [1000, 166_666, 137],
  [1000, 240_000, 55],
])('takes few primes for D(%i,%i)', (n, d, most) => {
  const entries = { kind: 'DISPLACEMENT', spans: [{ n, least: d, most: d }], sweep: 'half' };
  expect(entryPrimes(entries).length).toBeLessThanOrEqual(most);
});
