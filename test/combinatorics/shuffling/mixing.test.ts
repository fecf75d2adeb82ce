// @module-tag slow
// Evidence that the swap chain runs for long enough on lists that are too long for a chi-square.
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/combinatorics/sampling/random.js';
import { MAX_SHUFFLE_LENGTH } from '../../../src/combinatorics/shuffling/conditions.js';
import { chainLengthOf, runSwapChain } from '../../../src/combinatorics/shuffling/swap-chain.js';
import { countPermutationsBy, samplePermutations } from '../../../src/index.js';
import { sum, upTo } from '../../support/naive.js';
import { evenCutExcess, largestGap, meanOf, measure } from '../../support/shuffles.js';

/** Each of the file's 400 comparisons exceeds this by chance about once in 15,000 times. */
const MAX_STANDARD_ERRORS = 4;

/** The measures of some draws from a chain that runs `share` times as long as a shuffle's. */
function chainSample(conditions, draws, share = 1) {
  const usual = chainLengthOf(conditions);
  const length = { ...usual, steps: share * usual.steps };
  const stream = share === 1 ? 0 : 1;
  return upTo(draws - 1).map((seed) =>
    measure(runSwapChain(conditions, Random.forDraw(seed, stream), length)),
  );
}

function expectAlike(name, first, second) {
  const gap = largestGap(first, second);
  console.info(`${name}: ${gap.errors.toFixed(1)} standard errors in ${gap.name}`);
  expect(gap.errors, gap.name).toBeLessThan(MAX_STANDARD_ERRORS);
}

describe('2,000 items, against TWO_STAGE', () => {
  const n = 2000;
  const twoStage = (total, size) =>
    samplePermutations(n, total / 2, { size, seed: 1, method: 'TWO_STAGE' }).members.map(measure);

  it.each([4, 40, 400, 2000, 20_000, 200_000, 800_000, 1_333_334])('at the total %i', (total) => {
    expectAlike(`Total ${total}`, chainSample({ n, total }, 300), twoStage(total, 300));
  });

  it.each([2000, 200_000])('would show a run of a tenth of the length at %i', (total) => {
    const gap = largestGap(chainSample({ n, total }, 100, 0.1), twoStage(total, 100));
    expect(gap.errors).toBeGreaterThan(MAX_STANDARD_ERRORS);
  });
});

describe('derangements of 200 items, against exact values', () => {
  const n = 200;
  const family = 'DERANGEMENTS';

  function exactMean(total, statistic) {
    const counts = countPermutationsBy(n, total / 2, statistic, { family });
    const weighted = sum(counts.map((count, value) => count * BigInt(value)));
    return Number((weighted * 10n ** 12n) / sum(counts)) / 1e12;
  }

  it.each([400, 600, 2000, 13_334])('have the exact means at the total %i', (total) => {
    const sample = chainSample({ n, total, derangement: true }, 5000);
    for (const name of ['cycles', 'excedances']) {
      const { mean, variance } = meanOf(sample.map((measures) => measures[name]));
      const errors = Math.abs(mean - exactMean(total, name.toUpperCase())) / Math.sqrt(variance);
      console.info(`Derangements at ${total}: ${errors.toFixed(1)} standard errors in ${name}`);
      expect(errors, name).toBeLessThan(MAX_STANDARD_ERRORS);
    }
  });

  const exactSample = (total) =>
    samplePermutations(n, total / 2, { family, size: 2000, seed: 1 }).members.map(measure);

  it.each([400, 1000])('look like exactly uniform draws at the total %i', (total) => {
    const sample = chainSample({ n, total, derangement: true }, 2000);
    expectAlike(`Derangements at ${total}`, sample, exactSample(total));
  });

  it('would be biased at a total of 1.1n, which is why that is refused in longer lists', () => {
    const sample = chainSample({ n, total: 220, derangement: true }, 500);
    expect(largestGap(sample, exactSample(220)).errors).toBeGreaterThan(MAX_STANDARD_ERRORS);
  });
});

describe('under a cap, against runs that are 20 times as long', () => {
  it.each([
    { n: 500, maxMove: 1 },
    { n: 500, maxMove: 10 },
    { n: 500, maxMove: 200 },
    { n: 500, maxMove: 498 },
    { n: 501, maxMove: 2, derangement: true },
    { n: 500, maxMove: 3, derangement: true },
    { n: 500, maxMove: 50, derangement: true },
  ])('%j', (conditions) => {
    const name = JSON.stringify(conditions);
    expectAlike(name, chainSample(conditions, 1000), chainSample(conditions, 200, 20));
  });
});

// A bias for each item shows best in the longest list, where chance adds only about 0.6·√n.
describe('a derangement forgets which neighbours had swapped at the start', () => {
  const n = 1_000_000;

  it.each([{ maxMove: 2 }, { maxMove: 3 }, { total: 2 * n }, { total: 3 * n }])(
    'with %j',
    (amount) => {
      const conditions = { n, derangement: true, ...amount };
      const usual = chainLengthOf(conditions);
      const [afterAnEighth, afterAQuarter] = [1 / 8, 1 / 4].map((share) => {
        const length = { ...usual, steps: share * usual.steps };
        return evenCutExcess(runSwapChain(conditions, Random.forDraw(1, 0), length)) / n;
      });
      // The excess falls by the same factor in each further eighth of the run.
      const atTheEnd = afterAQuarter * (afterAQuarter / afterAnEighth) ** 6;
      console.info(JSON.stringify(amount), afterAnEighth, afterAQuarter, atTheEnd);
      const standardDeviation = 0.6 * Math.sqrt(MAX_SHUFFLE_LENGTH);
      expect(Math.abs(atTheEnd) * MAX_SHUFFLE_LENGTH).toBeLessThan(standardDeviation / 10);
    },
  );
});
