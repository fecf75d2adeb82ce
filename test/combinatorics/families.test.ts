import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sweepEntries } from '../../src/combinatorics/counting/entry.js';
import { UnrankingTable } from '../../src/combinatorics/sampling/unranking.js';
import { countBits, isEmpty } from '../../src/combinatorics/weighting.js';
import {
  closedForm,
  countPermutations,
  countPermutationsAtMost,
  estimatePermutations,
  listPermutations,
  rowSummary,
  samplePermutations,
  triangleLine,
  triangleRow,
  triangleRowByHeight,
  weightedPaths,
} from '../../src/index.js';
import { isUniform } from '../support/chi-square.js';
import { belongsTo, families, naiveRowOf } from '../support/families.js';
import {
  allPermutations,
  areasOf,
  displacement,
  heights,
  pathOfPermutation,
  sum,
  upTo,
} from '../support/naive.js';

const sorted = (members) => members.map(String).sort();
const heightOf = (values) => Math.max(0, ...heights(pathOfPermutation(values)));

describe.each(families)('%s', (family) => {
  const options = { family };
  const row40 = naiveRowOf[family](40);

  it.each(upTo(7))('has the counts, heights and members of brute force for n = %i', (n) => {
    const all = allPermutations(n).filter(belongsTo[family]);
    const sets = areasOf(n).map((d) => all.filter((values) => displacement(values) === 2 * d));
    const counts = sets.map(({ length }) => BigInt(length));
    expect(triangleRow(family, n)).toEqual(counts);
    expect(triangleRowByHeight(family, n)).toEqual(
      sets.map((set) =>
        upTo(n >> 1).map((h) => BigInt(set.filter((one) => heightOf(one) === h).length)),
      ),
    );
    for (const [d, set] of sets.entries()) {
      expect(countPermutations(n, d, options)).toBe(counts[d]);
      expect(countPermutationsAtMost(n, d, options)).toBe(sum(counts.slice(0, d + 1)));
      expect(sorted([...listPermutations(n, d, options)])).toEqual(sorted(set));
      for (const sweep of ['half', 'whole']) {
        expect(sweepEntries({ kind: family, spans: [{ n, least: d, most: d }], sweep })).toEqual([
          counts[d],
        ]);
      }
    }
  });

  it('has the row of a naive recurrence at n = 40, whose zeros and sizes it knows', () => {
    expect(triangleRow(family, 40)).toEqual(row40);
    expect(triangleRowByHeight(family, 40).map(sum)).toEqual(row40);
    for (const [area, count] of row40.entries()) {
      const set = { kind: family, n: 40, area };
      expect(isEmpty(set)).toBe(count === 0n);
      expect(count).toBeLessThan(2n ** BigInt(countBits(set)));
    }
  });

  it('finds single counts, sums and members of that row', () => {
    fc.assert(
      fc.property(fc.integer({ min: 39, max: 400 }), fc.bigInt(0n, 2n ** 200n), (d, rank) => {
        expect(countPermutations(40, d, options)).toBe(row40[d]);
        expect(countPermutationsAtMost(40, d, options)).toBe(sum(row40.slice(0, d + 1)));
        const table = new UnrankingTable({ kind: family, n: 40, area: d });
        expect(table.count).toBe(row40[d]);
        const member = [...table.member(rank % table.count)];
        expect(member.toSorted((a, b) => a - b)).toEqual(upTo(40).slice(1));
        expect([belongsTo[family](member), displacement(member)]).toEqual([true, 2 * d]);
      }),
      { numRuns: 8 },
    );
  });

  it.each([
    [10, 20],
    [11, 28],
  ])('lists distinct members at (%i,%i), where the halves meet high', (n, d) => {
    const members = [];
    for (const member of listPermutations(n, d, options)) {
      if (members.push(member) === 6000) break;
    }
    expect(new Set(members.map(String)).size).toBe(
      Math.min(6000, Number(naiveRowOf[family](n)[d])),
    );
    expect(members.every((one) => belongsTo[family](one) && displacement(one) === 2 * d)).toBe(
      true,
    );
  });

  it('gives lines of entries and of their sums', () => {
    const rows = upTo(14).map((n) => triangleRow(family, n));
    const line = { k: 2, columnStep: 1, terms: 15 };
    expect(triangleLine(family, line)).toEqual(rows.map((row, n) => row[n + 2] ?? 0n));
    expect(triangleLine(family, { ...line, atMost: true })).toEqual(
      rows.map((row, n) => sum(row.slice(0, n + 3))),
    );
    expect(triangleLine(family, { k: 1, fromEnd: true, atMost: true, terms: 15 })).toEqual(
      rows.map((row) => sum(row.slice(0, -1))),
    );
  });

  it('draws uniformly, by a test that rejects a biased sampler', () => {
    const all = sorted([...listPermutations(7, 8, options)]);
    const draws = samplePermutations(7, 8, { family, size: 40 * all.length, seed: 1 }).members.map(
      String,
    );
    expect(isUniform(draws, all)).toBe(true);
    const favourFirst = draws.map((draw, at) => (at % 25 === 0 ? all[0] : draw));
    expect(isUniform(favourFirst, all)).toBe(false);
  });

  it('has no method but EXACT', () => {
    expect(samplePermutations(130, 2800, { family, size: 0 }).method).toBe('EXACT');
    expect(() => samplePermutations(8, 8, { family, method: 'TILTED' })).toThrow(
      `The family ${family} has no sampling method TILTED.`,
    );
  });
});

it.each([
  ['DERANGEMENTS', 25_024n],
  ['INVOLUTIONS', 716n],
  ['CYCLIC', 5440n],
  ['AVOIDING_321', 1406n],
])('counts the %s at (10,12)', (family, count) => {
  expect(countPermutations(10, 12, { family })).toBe(count);
});

it.each(['INVOLUTIONS', 'AVOIDING_321'])('has closed forms for %s from row k on', (kind) => {
  for (const k of upTo(6)) {
    const { coefficients } = closedForm(kind, k);
    for (const n of upTo(20).slice(k)) {
      let binomial = 1n;
      let value = 0n;
      for (const [j, coefficient] of coefficients.entries()) {
        value += coefficient * binomial;
        binomial = (binomial * BigInt(n - k - j)) / BigInt(j + 1);
      }
      expect(value).toBe(naiveRowOf[kind](n)[k] ?? 0n);
    }
  }
  // One swap of neighbours is both an involution and free of 321.
  expect(countPermutations(1e9, 1, { family: kind })).toBe(999_999_999n);
});

it.each(['DERANGEMENTS', 'CYCLIC'])(
  'has no closed form for %s, and knows their zeros at once',
  (kind) => {
    expect(() => closedForm(kind, 3)).toThrow('has no closed forms');
    expect(countPermutationsAtMost(1e9, 100, { family: kind })).toBe(0n);
    expect(() => samplePermutations(9, 3, { family: kind })).toThrow(
      /the even numbers from (10|16) to 40/,
    );
  },
);

it('summarises a row exactly', () => {
  // Row 6 of the involutions is 1 5 10 10 11 13 10 8 2 6.
  expect(rowSummary('INVOLUTIONS', 6)).toMatchObject({
    modes: [5],
    largest: 13n,
    isUnimodal: false,
    isLogConcave: false,
  });
  // Row 6 of the derangements is 0 0 0 1 12 24 48 80 64 36, and 24² = 12·48.
  expect(rowSummary('DERANGEMENTS', 6)).toMatchObject({
    modes: [7],
    isUnimodal: true,
    isLogConcave: true,
  });
  expect(rowSummary('MOTZKIN_AREA', 4)).toMatchObject({
    modes: [1, 2],
    isUnimodal: true,
    isLogConcave: false,
  });
  expect(rowSummary('DERANGEMENTS', 1)).toBeNull();
  // Diaconis and Graham give the footrule the mean (n² − 1)/3 and the variance (n + 1)(2n² + 7)/45.
  expect(rowSummary('DISPLACEMENT', 50)).toMatchObject({
    mean: 2499 / 6,
    variance: expect.closeTo((51 * 5007) / 180, 10),
  });
});

describe.each([
  ['DERANGEMENTS', (n) => n >> 1],
  ['CYCLIC', (n) => n],
])('near the first entry of a row of %s', (kind, firstArea) => {
  // The naive recurrence for cycles needs two items, and brute force has checked the rows below.
  const rows = upTo(24).map((n) => (n < 2 ? triangleRow(kind, n) : naiveRowOf[kind](n)));
  const span = fc
    .tuple(fc.nat(24), fc.integer({ min: -4, max: 8 }), fc.nat(6))
    .map(([n, beyond, width]) => {
      const most = Math.max(0, Math.min(rows[n].length - 1, firstArea(n) + beyond));
      return { n, least: Math.max(0, most - width), most };
    });

  it('one sweep finds any entries and sums, zeros included', () => {
    const property = fc.property(fc.array(span, { minLength: 1, maxLength: 4 }), (given) => {
      const spans = given.toSorted((a, b) => a.n - b.n);
      const sums = spans.map(({ n, least, most }) => sum(rows[n].slice(least, most + 1)));
      expect(sweepEntries({ kind, spans, sweep: 'half' })).toEqual(sums);
    });
    fc.assert(property, { numRuns: 500 });
  });
});

it('reaches the first entries of long rows', () => {
  expect(countPermutations(2000, 1999, { family: 'CYCLIC' })).toBe(2n ** 1998n);
  // Without its first and last step, the path of a cycle is any path, one level higher.
  expect(countPermutations(2000, 2009, { family: 'CYCLIC' })).toBe(
    weightedPaths(1998, { flat: [2, 2], peak: [0, 1, 1] }).count(10),
  );
  const swappedPairs = upTo(3999).map((index) => (index ^ 1) + 1);
  expect([...listPermutations(4000, 2000, { family: 'DERANGEMENTS' })]).toEqual([swappedPairs]);
});

it('refuses to estimate a family, and does not answer for all permutations instead', () => {
  expect(() => estimatePermutations(10, 12, { family: 'CYCLIC' })).toThrow('has no estimate');
  expect(() => samplePermutations(10, 12, { family: 'CYCLIC', steps: 9 })).toThrow('no Markov');
});
