import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rankings, sampleMallows } from '../../src/index.js';
import { betaTail } from '../../src/statistics/panels/distributions.js';
import { cautionOnPlaces } from '../../src/text/report/place-intervals.js';
import { allPermutations, midRanks, upTo } from '../support/naive.js';
import { reported } from '../support/panels.js';

const total = (values) => values.reduce((a, b) => a + b, 0);
const noise = (size, n, seed) => sampleMallows({ n, theta: 0 }, { size, seed }).members;

/** The variance of the items' mean ranks over that of all ranks. */
function naiveW(ranks, weights) {
  const [weight, middle] = [total(weights), (ranks[0].length + 1) / 2];
  const meanOf = (value) => total(ranks.map((row, j) => weights[j] * value(row))) / weight;
  return (
    total(ranks[0].map((_, i) => meanOf((row) => row[i] - middle) ** 2)) /
    meanOf((row) => total(row.map((rank) => (rank - middle) ** 2)))
  );
}

it("has the W of scipy's friedmanchisquare, with ties and a judge who ties everything", () => {
  // prettier-ignore
  const scores = [[1, 2, 2, 4, 5], [2, 1, 3, 3, 3], [1, 3, 2, 5, 4], [3, 1, 2, 4, 4], [7, 7, 7, 7, 7], [1, 2, 5, 3, 4]];
  expect(rankings({ scores }).agreement().kendallW).toBeCloseTo(0.5390070921985811, 14);
});

it.each(['TIED_LAST', 'NEXT_RANK'])(
  'has the p-value of all shuffles, under %s and any weights',
  (missing) => {
    const row = fc.array(fc.option(fc.nat(3)), { minLength: 4, maxLength: 4 });
    const weights = fc.constantFrom([1, 1, 1], [2, 1, 0], [0.3, 1.5, 2], [0.5, 0.5, 0.5]);
    fc.assert(
      fc.property(fc.noBias(fc.tuple(row, row, row)), weights, (scores, given) => {
        const areWhole = given.every(Number.isInteger);
        const voters = given.flatMap((weight, j) => Array(areWhole ? weight : 1).fill(j));
        const ranks = voters.map((j) => midRanks(scores[j].map((score) => score ?? Infinity)));
        fc.pre(ranks.filter((own) => new Set(own).size > 1).length > 1);
        const own = voters.map((j) => (areWhole ? 1 : given[j]));
        const [second, third] = [1, 2].map((j) =>
          allPermutations(4).map((p) => p.map((i) => ranks[j][i - 1])),
        );
        const all = second.flatMap((b) => third.map((c) => naiveW([ranks[0], b, c], own)));
        const kendallW = naiveW(ranks, own);
        const exact = all.filter((w) => w >= kendallW - 1e-9).length / all.length;
        const found = rankings({ scores, weights: given, missing }).agreement();
        expect(found).toMatchObject({ kendallW: expect.closeTo(kendallW, 12), shuffles: 9999 });
        expect(Math.abs(found.pValue - exact)).toBeLessThanOrEqual(
          4.5 * Math.sqrt((exact * (1 - exact)) / 9999),
        );
      }),
      { numRuns: 40 },
    );
  },
);

it('gives the same for the same opinions, in any order and however they are counted', () => {
  const { scores, missing } = reported(noise(5, 7, 1), 'tied');
  const [whole, repeated] = [
    rankings({ scores, missing, weights: [3, 1, 1, 1, 0] }),
    rankings({ scores: [3, 0, 2, 0, 1, 0].map((j) => scores[j].toReversed()), missing }),
  ];
  expect(whole.agreement()).toEqual(repeated.agreement());
  expect(whole.concentration()).toEqual(repeated.concentration());
  expect(whole.agreement({ seed: 1 }).pValue).not.toBe(whole.agreement().pValue);
});

it('goes by the proportions of weights, however small they are', () => {
  const scores = noise(3, 5, 1);
  expect(rankings({ scores, weights: [1e-200, 1e-200, 1e-200] }).agreement()).toEqual(
    rankings({ scores }).agreement(),
  );
});

describe('the approximation', () => {
  it("is Kendall and Babington Smith's F, as scipy has it", () => {
    const orderings = [
      ['a', 'b'],
      ['b', 'a'],
    ];
    expect(rankings({ orderings, weights: [50_300, 49_700] }).agreement()).toEqual({
      kendallW: expect.closeTo(0.006 ** 2, 15),
      pValue: expect.closeTo(0.05778002240705017, 8),
      shuffles: null,
      chiSquare: expect.closeTo(600 ** 2 / 100_000, 10),
      degreesOfFreedom: 1,
      blankJudges: 0,
    });
    expect(rankings({ orderings, weights: [1e9, 0] }).agreement()).toMatchObject({
      kendallW: 1,
      pValue: 1e-300,
    });
  });

  it.each([
    [0.3, 4.4, 39.6, 0.0004803405306446254],
    [0.05, 4.4, 39.6, 0.8850212810466167],
    [0.9, 0.4, 1.6, 0.008231702575975034],
    [2e-10, 2, 2e10, 0.09157819440703961],
    [0.52, 14_999, 14_999, 2.0939920789975535e-12],
    [0.01, 4.4998, 22_494.5, 9.750370165522244e-92],
    [1e-7, 0.5, 1e5, 0.8875372208327035],
  ])("has scipy's tail at %d of Beta(%d, %d)", (x, a, b, tail) => {
    expect(betaTail(x, a, b) / tail).toBeCloseTo(1, 8);
  });
});

it.each([
  [4, 8, 'complete', 9999],
  [3, 12, 'tied', 9999],
  [12, 30, 'top', 9999],
])(
  'rejects about one in twenty panels of %i random judges of %i items, %s',
  { tags: 'slow' },
  (size, n, kind, shuffles) => {
    const tests = upTo(399).map((seed) =>
      rankings(reported(noise(size, n, seed), kind)).agreement({ seed }),
    );
    expect(tests[0].shuffles).toBe(shuffles);
    // Three standard deviations of that count are 13.
    expect(Math.abs(tests.filter(({ pValue }) => pValue <= 0.05).length - 20)).toBeLessThanOrEqual(
      13,
    );
  },
);

it.each([
  [{ scores: [[1, 2]] }, 'only one'],
  [
    {
      scores: [
        [1, 2],
        [3, 3],
      ],
    },
    'only one',
  ],
  [
    {
      scores: [
        [1, 2],
        [2, 1],
      ],
      weights: [0.5, 0],
    },
    'only one',
  ],
  [{ scores: [[1], [2]] }, 'none'],
  [{ orderings: [['a', 'b'], ['a']], missing: 'DROP_ITEMS' }, 'none'],
])('says why there is no test and no theta for %j', (given, words) => {
  for (const question of ['agreement', 'concentration'])
    expect(rankings(given)[question]).toThrow(`do not tie all items, but there is ${words}.`);
});

it.each([
  [3, 20, 10, false],
  [10, 50, 2, false],
  [12, 12, 5, true],
])(
  'has the report trust the places of %i judges of %i items at alpha = %d only if they hold: %s',
  { tags: 'slow' },
  (size, n, alpha, isTrusted) => {
    const held = upTo(11).map((seed) => {
      const found = rankings({ scores: sampleMallows({ n, alpha }, { size, seed }).members });
      expect(cautionOnPlaces(size, n, found.agreement()) === undefined).toBe(isTrusted);
      const { ordering, placeIntervals } = found.consensus();
      return placeIntervals().filter(
        ({ low, high }, i) => low <= +ordering[i] && +ordering[i] <= high,
      ).length;
    });
    expect(total(held) / 12 / n > 0.92).toBe(isTrusted);
  },
);
