import fc from 'fast-check';
import { expect, it } from 'vitest';
import { binomial, factorial } from '../../src/combinatorics/integers.js';
import { compareOrders, compareScores } from '../../src/statistics/pairs/comparison.js';
import { distanceWeights } from '../../src/statistics/pairs/matchings.js';
import { evaluateColumn } from '../support/entries.js';
import { expected } from '../support/expected.js';
import { allPermutations, footrule, log10Of, midRanks, sum, upTo } from '../support/naive.js';
import { expectRelative, logQuotient, quotient } from '../support/precise.js';
import { sweptRow } from '../support/rows.js';
import { pValues, pValuesAt } from '../support/tails.js';

const testOf = (x, y) => pValues(compareScores(x, y));

/** Holds every alternative's value and logarithm to the exact counts of the two tails. */
function expectTails(actual, atMost, atLeast, total, error) {
  const doubled = 2n * (atMost < atLeast ? atMost : atLeast);
  const tails = {
    AGREEMENT: atMost,
    DISAGREEMENT: atLeast,
    TWO_SIDED: doubled < total ? doubled : total,
  };
  for (const [name, tail] of Object.entries(tails)) {
    const log10 = logQuotient(tail, total) / Math.LN10;
    expectRelative(actual[name].value, quotient(tail, total), error, name);
    // Doubling a tail near one half leaves its logarithm only the absolute error.
    const scale = name === 'TWO_SIDED' && log10 > -1 ? 1 : Math.abs(log10);
    expect(Math.abs(actual[name].log10 - log10), name).toBeLessThanOrEqual(error * scale);
  }
}

it('equals brute force, with and without ties', () => {
  const lists = fc
    .tuple(fc.integer({ min: 1, max: 7 }), fc.constantFrom(1, 3, 1000))
    .chain(([n, most]) => {
      const list = fc.array(fc.nat(most), { minLength: n, maxLength: n });
      return fc.tuple(list, list);
    });
  fc.assert(
    fc.property(lists, ([x, y]) => {
      const [xRanks, yRanks] = [midRanks(x), midRanks(y)];
      const distance = footrule(xRanks, yRanks);
      const all = allPermutations(x.length).map((p) =>
        footrule(
          xRanks,
          p.map((i) => yRanks[i - 1]),
        ),
      );
      const [atMost, atLeast] = [(d) => d <= distance, (d) => d >= distance].map(
        (t) => all.filter(t).length / all.length,
      );
      expect(compareScores(x, y)).toMatchObject({
        distance,
        expectedDistance: expect.closeTo(all.reduce((a, b) => a + b) / all.length, 12),
        hasTies: new Set(x).size + new Set(y).size < 2 * x.length,
      });
      const probability = (p) => ({
        value: expect.closeTo(p, 14),
        log10: expect.closeTo(Math.log10(p), 13),
      });
      expect(testOf(x, y)).toEqual({
        AGREEMENT: probability(atMost),
        DISAGREEMENT: probability(atLeast),
        TWO_SIDED: probability(Math.min(1, 2 * Math.min(atMost, atLeast))),
      });
    }),
  );
});

it.each([40, 41, 120])('equals the tails of row %i', (n) => {
  const row = sweptRow('DISPLACEMENT', n);
  const base = compareScores(upTo(n - 1), upTo(n - 1));
  const centre = Math.floor((n * n - 1) / 6);
  const areas = [0, 1, 2, 30, centre - 1, centre, centre + 1, row.length - 2, row.length - 1];
  for (const area of [...areas, ...upTo(19).map((i) => Math.floor((i * row.length) / 20))]) {
    const actual = pValues({ ...base, distance: 2 * area });
    const tails = [row.slice(0, area + 1), row.slice(area), row].map(sum);
    expectTails(actual, ...tails, n > 40 ? 1e-12 + 1e-14 * n : 1e-14);
    const { AGREEMENT, DISAGREEMENT } = actual;
    const logShare = (part) => log10Of(sum(part)) - log10Of(sum(row));
    expect(AGREEMENT.log10).toBeCloseTo(logShare(row.slice(0, area + 1)), 11);
    expect(DISAGREEMENT.log10).toBeCloseTo(logShare(row.slice(area)), 11);
  }
});

it.each([40, 41, 120])(
  'keeps those digits when all distances of row %i share the work',
  { tags: 'slow' },
  (n) => {
    const row = sweptRow('DISPLACEMENT', n);
    const { ranks } = compareScores(upTo(n - 1), upTo(n - 1));
    const [all, total] = [
      pValuesAt(
        ranks,
        row.map((_, area) => 2 * area),
      ),
      sum(row),
    ];
    let below = 0n;
    row.forEach((count, area) => {
      if (area % 7 === 0) expectTails(all[area], below + count, total - below, total, 1e-11);
      below += count;
    });
  },
);

it('keeps the digits of both tails next to the identity of 160 items', () => {
  const [n, total] = [160, factorial(160)];
  const base = compareScores(upTo(n - 1), upTo(n - 1));
  const counts = upTo(5).map((area) => evaluateColumn({ kind: 'DISPLACEMENT', n, area }));
  for (const area of upTo(5)) {
    const below = sum(counts.slice(0, area));
    const actual = pValues({ ...base, distance: 2 * area });
    expectTails(actual, below + counts[area], total - below, total, 1e-12 + 1e-14 * n);
  }
});

it('gives the expected values', () => {
  const [plain, tied] = expected.footruleTests;
  const y = [6, 2, 3, 4, 10, 1, 7, 8, 9, 5];
  expect(compareScores(upTo(9), y).distance).toBe(plain.distance);
  expect(testOf(upTo(9), y).AGREEMENT.value).toBe(plain.agreement);
  expect(compareScores(tied.x, tied.y)).toMatchObject({
    distance: tied.distance,
    expectedDistance: tied.expectedDistance,
  });
  expect(testOf(tied.x, tied.y).AGREEMENT.value).toBe(tied.agreement);
});

it.each([1000, 10_000])('keeps the far tails of %i items', { tags: 'slow' }, (n) => {
  const [items, all] = [upTo(n - 1), log10Of(factorial(n))];
  const [same, reversed] = [testOf(items, items), testOf(items, items.toReversed())];
  expect(same.AGREEMENT).toEqual({ value: 0, log10: expect.closeTo(-all, 9) });
  expect(same.DISAGREEMENT).toEqual({ value: 1, log10: 0 });
  expect(reversed.DISAGREEMENT.log10).toBeCloseTo(2 * log10Of(factorial(n / 2)) - all, 9);
});

it(
  'is hypergeometric for two groups a list, at the most items that it takes with ties',
  { tags: 'slow' },
  () => {
    const x = upTo(299).map((i) => Number(i < 150));
    const y = x.map((group, i) => (i % 150 < 50 ? 1 - group : group));
    const tail = sum(upTo(50).map((swapped) => binomial(150, swapped) ** 2n));
    const total = binomial(300, 150);
    expectTails(testOf(x, y), tail, total - tail + binomial(150, 50) ** 2n, total, 1e-13);
  },
);

it('keeps the far tail with one tie among 300 items', { tags: 'slow' }, () => {
  const items = upTo(299);
  expect(testOf(items.with(1, 0), items).AGREEMENT.log10).toBeCloseTo(
    Math.log10(2) - log10Of(factorial(300)),
    10,
  );
});

it('counts pairings without ties as the triangle does', () => {
  const weights = distanceWeights(...compareScores(upTo(89), upTo(89)).ranks);
  sweptRow('DISPLACEMENT', 90).forEach((exact, area) => {
    expect(weights[2 * area] / weights[0] / Number(exact)).toBeCloseTo(1, 12);
  });
});

it('ranks the items of an ordering by their places', () => {
  expect(compareOrders([...'abcd'], [...'bcda']).distance).toBe(6);
  expect(compareOrders(['__proto__', ''], ['', '__proto__']).distance).toBe(2);
});
