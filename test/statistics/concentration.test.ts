// @module-tag slow
import { expect, it } from 'vitest';
import { Random } from '../../src/combinatorics/sampling/random.js';
import { mallows, rankings, sampleMallows } from '../../src/index.js';
import { orderingSampler } from '../../src/statistics/panels/mallows-orderings.js';
import { fits } from '../support/chi-square.js';
import { allPermutations, displacement, upTo } from '../support/naive.js';
import { reported } from '../support/panels.js';

const covers = ({ low, high }, theta) => low <= theta && theta <= (high ?? Infinity);

it.each([
  [2, 0.3],
  [5, 0],
  [5, 0.4],
  [6, 0.15],
])('draws orderings of %i items at theta = %d, which another theta fails', (n, theta) => {
  const law = new Map(
    allPermutations(n).map((p) => [String(p), Math.exp(-theta * displacement(p))]),
  );
  const drawn = (at) => {
    const [draw, random] = [orderingSampler(n, at), Random.forDraw(1, 0)];
    return upTo(29_999).map(() => [...draw(random).subarray(0, n)].map((item) => item + 1));
  };
  expect(fits(drawn(theta), law)).toBe(true);
  expect(fits(drawn(theta + 0.05), law)).toBe(false);
});

it.each([
  [7, 6, 0, 'complete'],
  [3, 10, 3, 'complete'],
  [5, 7, 1.5, 'tied'],
  [6, 8, 4, 'top'],
])(
  "covers the truth for %i judges of %i items at alpha = %d, %s, where the fit's interval does not",
  (size, n, alpha, kind) => {
    const panels = upTo(99).map((seed) =>
      rankings(reported(sampleMallows({ n, alpha }, { size, seed }).members, kind)),
    );
    const found = panels.map((panel) => panel.concentration());
    // 95 are due, and fewer than 89 come once in 200 tries.
    expect(
      found.filter(({ interval }) => covers(interval, alpha / n)).length,
    ).toBeGreaterThanOrEqual(89);
    // The estimate is too high as often as too low, which no interval that is merely wide would show.
    expect(
      Math.abs(found.filter(({ theta }) => (theta ?? Infinity) > alpha / n).length - 50),
    ).toBeLessThanOrEqual(15);
    if (kind === 'complete')
      expect(
        panels.filter((panel) => covers(panel.fit().interval(), alpha / n)).length,
      ).toBeLessThan(89);
  },
);

it.each([0.8, 0.95])(
  'comes to the fit where the centre is beyond doubt, at the level %d',
  (level) => {
    const found = rankings({
      scores: sampleMallows({ n: 6, alpha: 3 }, { size: 1000, seed: 1 }).members,
    });
    const [{ theta, alpha, interval }, fit] = [found.concentration({ level }), found.fit()];
    const { low, high } = fit.interval(level);
    const misses = [theta - fit.model.theta, interval.low - low, interval.high - high];
    expect(Math.max(...misses.map(Math.abs))).toBeLessThan(0.3 * fit.standardError);
    expect(alpha).toBe(6 * theta);
  },
);

it('bounds theta from below for unanimous judges, where they are so one time in twenty', () => {
  const { interval, ...rest } = rankings({
    orderings: [[...'abcd']],
    weights: [8],
  }).concentration();
  expect({ ...rest, ...interval }).toMatchObject({ theta: null, alpha: null, high: null });
  // The chance of eight equal rankings is Z(8·theta)/Z(theta)⁸, and half of it counts as the tail.
  const logZ = (theta) => mallows({ n: 4, theta }).logNormalizer;
  expect(Math.exp(logZ(8 * interval.low) - 8 * logZ(interval.low))).toBeCloseTo(0.05, 1.5);
});

it('has the binomial interval for two items, when few voters dissent', () => {
  const orderings = [
    ['a', 'b'],
    ['b', 'a'],
  ];
  const { low, high } = rankings({ orderings, weights: [198, 2] }).concentration().interval;
  const midP = (theta) => {
    const p = 1 / (1 + Math.exp(2 * theta));
    return (1 - p) ** 198 * ((1 - p) ** 2 + 200 * p * (1 - p) + 0.5 * 19_900 * p * p);
  };
  expect([low, high].map(midP)).toEqual([0.025, 0.975].map((tail) => expect.closeTo(tail, 1.5)));
});

it('is 0 for random and for opposed judges, and open for two who could agree by luck', () => {
  const scores = sampleMallows({ n: 10, theta: 0 }, { size: 10, seed: 1 }).members;
  expect(rankings({ scores }).concentration()).toMatchObject({ theta: 0, interval: { low: 0 } });
  const opposed = rankings({ scores: [upTo(9), upTo(9).reverse()] });
  expect(opposed.concentration()).toMatchObject({ theta: 0, interval: { low: 0, high: 0 } });
  const two = rankings({
    scores: [
      [1, 2],
      [1, 2],
    ],
  }).concentration();
  expect(two).toMatchObject({ theta: null, interval: { low: 0, high: null } });
});

it('goes by mid-ranks under either rule, and by the proportions of fractional weights', () => {
  const { scores } = reported(
    sampleMallows({ n: 8, alpha: 4 }, { size: 6, seed: 1 }).members,
    'top',
  );
  const under = (missing, weights = undefined) =>
    rankings({ scores, missing, weights }).concentration();
  const plain = under('TIED_LAST');
  expect(under('NEXT_RANK')).toEqual(plain);
  const width = plain.interval.high - plain.interval.low;
  expect(
    Math.abs(under('TIED_LAST', Array(6).fill(20.5)).interval.low - plain.interval.low),
  ).toBeLessThan(width / 10);
  expect(
    under('TIED_LAST', Array(6).fill(20)).interval.high -
      under('TIED_LAST', Array(6).fill(20)).interval.low,
  ).toBeLessThan(width / 3);
});

it('widens with the level, as far as it takes one', () => {
  const found = rankings({
    scores: [
      [1, 2, 3, 4, 5],
      [2, 1, 3, 5, 4],
    ],
    weights: [7, 1],
  });
  const highs = [0.95, 0.99, 0.999].map((level) => found.concentration({ level }).interval.high);
  expect(highs).toEqual(highs.toSorted());
  expect(() => found.concentration({ level: 0.99999 })).toThrow('at most 0.9999');
});
