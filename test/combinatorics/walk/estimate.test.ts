// @module-tag slow
import { describe, expect, it } from 'vitest';
import { uncached } from '../../../src/combinatorics/tables.js';
import { estimateSize } from '../../../src/combinatorics/walk/estimate.js';
import { walkTable } from '../../../src/combinatorics/walk/table.js';
import { walkAround } from '../../../src/combinatorics/walk/tilt.js';
import { evaluateColumn, halfSweep } from '../../support/entries.js';
import { expected } from '../../support/expected.js';
import { kinds, log10Of } from '../../support/naive.js';
import { sweptRow } from '../../support/rows.js';

const compactTableOf = (set) => ({
  get: () => walkTable(set.kind, set.n, walkAround(set).tilt, { compact: true }),
});

function expectClose(set, exact, tables = uncached) {
  const { log10, relativeError, scientific } = estimateSize(set, tables);
  const at = JSON.stringify(set);
  expect(Math.abs(log10 - log10Of(exact)) * Math.LN10, at).toBeLessThan(relativeError);
  expect(relativeError, at).toBeLessThan(Math.min(1e-9, 2e-12 + 5e-14 * set.n));
  const [mantissa, exponent] = scientific.split('e');
  const lastDigit = 10 ** (2 - mantissa.length);
  const miss = Math.abs(10 ** (log10Of(exact) - Number(exponent)) - Number(mantissa));
  expect(miss, at).toBeLessThan(1.5 * lastDigit);
  expect(miss / Number(mantissa), at).toBeLessThan(relativeError);
}

describe.each(kinds)('estimates of %s', (kind) => {
  it.each([0, 1, 2, 3, 7, 50])('hold for every entry of row %i', (n) => {
    sweptRow(kind, n).forEach((exact, area) => expectClose({ kind, n, area }, exact));
  });

  it('carry into the exponent at a power of ten', () => {
    for (const n of [11, 101, 1001, 10_001]) expectClose({ kind, n, area: 1 }, BigInt(n - 1));
  });

  it.each([151, 200])('hold across row %i, and closely at both ends', (n) => {
    sweptRow(kind, n).forEach((exact, area, row) => {
      const fromEnd = Math.min(area, row.length - 1 - area);
      if (fromEnd < 12 || area % (fromEnd < 600 ? 41 : 199) === 0)
        expectClose({ kind, n, area }, exact);
    });
  });

  it.each([300, 301])('hold from a compact table at n = %i, past its first checkpoint', (n) => {
    for (const area of [3, 900, 2700, 9000, 15_000, 22_000, 22_499]) {
      const set = { kind, n, area };
      expectClose(set, halfSweep(set), compactTableOf(set));
    }
  });

  it.each([130_000, 2_666_666])('agree between the two tables at n = 4,001, area %i', (area) => {
    const set = { kind, n: 4001, area };
    const [plain, compact] = [uncached, compactTableOf(set)].map((t) => estimateSize(set, t));
    expect(Math.abs(plain.log10 - compact.log10) * Math.LN10).toBeLessThan(plain.relativeError / 4);
  });

  it.each([1000, 9999, 10_000])('hold against closed forms at n = %i', (n) => {
    for (const area of [0, 1, 2, 10, 100, 400]) {
      expectClose({ kind, n, area }, evaluateColumn({ kind, n, area }));
    }
  });

  it.each([
    [3001, 0],
    [3000, 1],
    [3001, 40],
    [1000, 300],
    [1001, 1000],
    [600, 2500],
  ])('hold at n = %i, %i below the greatest area', (n, shortfall) => {
    const set = { kind, n, area: Math.floor((n * n) / 4) - shortfall };
    expectClose(set, halfSweep(set));
  });
});

it('holds at the greatest displacement of 10,000 items, which is (5000!)²', () => {
  let factorial = 1n;
  for (let i = 2n; i <= 5000n; i++) factorial *= i;
  expectClose({ kind: 'DISPLACEMENT', n: 10_000, area: 25_000_000 }, factorial ** 2n);
});

it.each(expected.log10Counts)('gives log10 D($n,$d)', ({ n, d, log10 }) => {
  expect(estimateSize({ kind: 'DISPLACEMENT', n, area: d }, uncached).log10).toBeCloseTo(log10, 9);
});

it('meets the normal density in the middle of row 20,000, whose table is compact', () => {
  const n = 20_000;
  // Diaconis and Graham's variance, of half the footrule. The density is off by a share of O(1/n).
  const variance = ((n + 1) * (2 * n * n + 7)) / 180;
  let log10 = -Math.log10(2 * Math.PI * variance) / 2;
  for (let i = 2; i <= n; i++) log10 += Math.log10(i);
  const set = { kind: 'DISPLACEMENT', n, area: Math.round((n * n - 1) / 6) };
  expect(Math.abs(estimateSize(set, uncached).log10 - log10)).toBeLessThan(1 / n);
});
