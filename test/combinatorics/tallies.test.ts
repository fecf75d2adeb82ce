import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  reconstructTally,
  tallyPrimes,
  tallyResidues,
} from '../../src/combinatorics/tallies/tally.js';
import {
  countPermutations,
  countPermutationsBy,
  measurePermutation,
  triangleRow,
  triangleRowByHeight,
  weightedPaths,
} from '../../src/index.js';
import { parsePolynomial } from '../../src/text/polynomial.js';
import { belongsTo, naiveRow, statistics } from '../support/families.js';
import { allPermutations, areasOf, displacement, sum, upTo } from '../support/naive.js';

const valueAt = (coefficients, x) =>
  coefficients.reduceRight((total, term) => total * BigInt(x) + BigInt(term), 0n);

describe('paths under any weights', () => {
  const coefficient = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer(), fc.maxSafeInteger());
  const polynomial = fc.array(coefficient, { minLength: 1, maxLength: 4 });

  it('agree with a naive recurrence, for weights of any sign and size', () => {
    fc.assert(
      fc.property(fc.nat(14), polynomial, polynomial, fc.nat(), (n, flat, peak, pick) => {
        const row = naiveRow(
          n,
          (h) => valueAt(flat, h),
          (h) => valueAt(peak, h),
        );
        const paths = weightedPaths(n, { flat, peak });
        expect(paths.countsByArea()).toEqual(row);
        expect(paths.count(pick % row.length)).toBe(row[pick % row.length]);
        expect([paths.count(-1), paths.count(row.length)]).toEqual([0n, 0n]);
      }),
    );
  });

  it('give D, Dyck paths, and a signed row at n = 40', () => {
    expect(weightedPaths(40, { flat: [1, 2], peak: [0, 0, 1] }).countsByArea()).toEqual(
      triangleRow('DISPLACEMENT', 40),
    );
    expect(
      weightedPaths(6, { flat: [0], peak: [1] })
        .countsByArea()
        .join(' '),
    ).toBe('0 0 0 1 0 2 0 1 0 1');
    expect(weightedPaths(40, { flat: [1, -1], peak: [0, -1] }).countsByArea()).toEqual(
      naiveRow(
        40,
        (h) => BigInt(1 - h),
        (h) => BigInt(-h),
      ),
    );
    expect(weightedPaths(5000, { flat: [1, 2], peak: [0, 0, 1] }).count(9)).toBe(
      countPermutations(5000, 9),
    );
  });

  it.each([
    [{ flat: [], peak: [1] }, 'flat must have from 1 to 33 coefficients, but has 0.'],
    [{ flat: [1], peak: [1, 0.5] }, 'peak must hold whole numbers, but has 0.5 at position 2.'],
    [{ flat: [1] }, 'peak must be an array'],
  ])('refuse %j', (weights, words) => {
    expect(() => weightedPaths(4, weights)).toThrow(words);
  });

  it('are thrown away if one residue is wrong', () => {
    const tally = { by: 'polynomials', n: 30, flat: [1, 1], peak: [0, 1] };
    const primes = tallyPrimes(tally);
    const residues = tallyResidues(tally, primes);
    residues[1][100]++;
    expect(() => reconstructTally(primes, residues)).toThrow('disagrees with its spare prime');
  });
});

/** For each statistic: the weight of a fixed point, of the other flat steps, and of a peak. */
const marked = {
  FIXED_POINTS: (h, x) => [x, 2n * h, h * h],
  CYCLES: (h, x) => [x, 2n * h, h * (h - 1n + x)],
  EXCEDANCES: (h, x) => [1n, h * (1n + x), x * h * h],
  INVERSIONS(h, x) {
    const series = (x ** h - 1n) / (x - 1n);
    return [x ** (2n * h), 2n * x ** h * series, (x ** (2n * h) / x) * series ** 2n];
  },
};

describe.each(Object.keys(statistics))('counts by %s', (statistic) => {
  it.each(['ALL', 'DERANGEMENTS'])('are those of brute force, for %s', (family) => {
    for (const n of upTo(7)) {
      const all = allPermutations(n).filter(belongsTo[family] ?? (() => true));
      for (const d of areasOf(n)) {
        const values = all.filter((one) => displacement(one) === 2 * d).map(statistics[statistic]);
        const counts = upTo(Math.max(-1, ...values)).map((value) =>
          BigInt(values.filter((one) => one === value).length),
        );
        expect(countPermutationsBy(n, d, statistic, { family }), `(${n},${d})`).toEqual(counts);
      }
    }
  });

  it.each([
    ['ALL', 1n, 12],
    ['ALL', 1n, 250],
    ['DERANGEMENTS', 0n, 250],
  ])('agree with a naive recurrence at n = 40, for %s', (family, fixedPoints, d) => {
    const counts = countPermutationsBy(40, d, statistic, { family });
    expect(sum(counts)).toBe(countPermutations(40, d, { family }));
    const weightsAt = (h) => marked[statistic](BigInt(h), 3n);
    const row = naiveRow(
      40,
      (h) => fixedPoints * weightsAt(h)[0] + weightsAt(h)[1],
      (h) => weightsAt(h)[2],
    );
    expect(valueAt(counts, 3)).toBe(row[d]);
  });
});

it('refuses a statistic for the other families', () => {
  expect(() => countPermutationsBy(6, 5, 'CYCLES', { family: 'CYCLIC' })).toThrow('but got CYCLIC');
});

it.each(['DISPLACEMENT', 'MOTZKIN_AREA'])('splits a row of %s by height', (kind) => {
  const parts = triangleRowByHeight(kind, 31);
  expect(parts.map(sum)).toEqual(triangleRow(kind, 31));
  const flat = (h) => (kind === 'DISPLACEMENT' ? BigInt(2 * h + 1) : 1n);
  const peak = (h) => (h > 6 ? 0n : BigInt(kind === 'DISPLACEMENT' ? h * h : 1));
  expect(parts.map((own) => sum(own.slice(0, 7)))).toEqual(naiveRow(31, flat, peak));
});

it('measures a permutation as the definitions do', () => {
  const permutations = fc
    .nat(30)
    .chain((n) => fc.shuffledSubarray(upTo(n).slice(1), { minLength: n }));
  fc.assert(
    fc.property(permutations, (values) => {
      expect(measurePermutation(values)).toEqual({
        totalDisplacement: displacement(values),
        inversions: BigInt(statistics.INVERSIONS(values)),
        fixedPoints: statistics.FIXED_POINTS(values),
        excedances: statistics.EXCEDANCES(values),
        largestMove: Math.max(0, ...values.map((value, at) => Math.abs(value - at - 1))),
      });
    }),
  );
  expect(measurePermutation(upTo(99_999).reverse()).inversions).toBe(4_999_950_000n);
});

it.each([
  ['0', [0]],
  ['2h + 1', [1, 2]],
  ['h*(h+1)', [0, 1, 1]],
  ['-(h − 1)²', [-1, 2, -1]],
  ['3 - 2h**3', [3, 0, 0, -2]],
  ['2^3h', [0, 8]],
  ['2^40', [2 ** 40]],
  ...['', 'x', '1.5', 'h/2', 'h^-1', '(h', 'h2', '1 2', 'h+', 'h^33', '9^30', '(h+1)^1e9'].map(
    (text) => [text, undefined],
  ),
])('reads the polynomial %j', (text, coefficients) => {
  expect(parsePolynomial(text)).toEqual(coefficients);
});
