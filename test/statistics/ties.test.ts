import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { binomial } from '../../src/combinatorics/integers.js';
import { Random } from '../../src/combinatorics/sampling/random.js';
import { footruleDistribution, rankings, testRankings } from '../../src/index.js';
import { compareScores } from '../../src/statistics/pairs/comparison.js';
import { tailsOfMasses } from '../../src/statistics/pairs/tails.js';
import { tiltTowards } from '../../src/statistics/pairs/ties/find-tilt.js';
import { followAllStates } from '../../src/statistics/pairs/ties/follow-states.js';
import { allPairings } from '../../src/statistics/pairs/ties/groups.js';
import { SimulatedTails } from '../../src/statistics/pairs/ties/simulated-tails.js';
import { Simulation } from '../../src/statistics/pairs/ties/simulation.js';
import { fits } from '../support/chi-square.js';
import { allPermutations, footrule, log10Of, midRanks, sum, upTo } from '../support/naive.js';
import { lumpyLists, lumpyTies } from '../support/panels.js';
import { sweptRow } from '../support/rows.js';
import { pValues } from '../support/tails.js';

/** Two lists on a scale of some points, in which a share of the items agree, or if negative disagree. */
function survey(n, points, share, seed = 1) {
  const random = Random.forDraw(seed, 0);
  const x = upTo(n - 1).map(() => random.below(points));
  const copy = (value) => (share < 0 ? points - 1 - value : value);
  return [
    x,
    x.map((value) => (random.fraction() < Math.abs(share) ? copy(value) : random.below(points))),
  ];
}

const allDistances = (x, y) =>
  allPermutations(x.length).map((p) =>
    footrule(
      x,
      p.map((i) => y[i - 1]),
    ),
  );

const inOrder = ({ atMost, atLeast }) => [atMost, atLeast];
const simulatedTails = ({ ranks, distance, expectedDistance }, seed) =>
  inOrder(
    new SimulatedTails(ranks, distance, distance < expectedDistance ? -1 : 1, seed).at(distance),
  );
const simulationAt = (ranks, distance) =>
  new Simulation(tiltTowards(ranks, distance), Random.forDraw(1, 0));

/** A list of n items that ranks these, and ties the rest. */
const topList = (n, ranked) => upTo(n - 1).map((item) => ranked.indexOf(item) + 1 || n);

/** Each simulated tail is within four of its stated errors of the exact one, which is given as log10. */
function expectNear(tails, exact) {
  tails.forEach(({ log, relativeError }, side) => {
    expect(relativeError).toBeLessThanOrEqual(0.02);
    expect(Math.abs(log - exact[side] * Math.LN10)).toBeLessThan(4 * relativeError + 1e-4);
  });
}
function exactTails(comparison) {
  const { AGREEMENT, DISAGREEMENT } = pValues(comparison);
  return [AGREEMENT.log10, DISAGREEMENT.log10];
}

describe('binary lists', () => {
  it.each([
    [400, 0.1],
    [1000, 0.9],
    [1001, -0.4],
    [3000, 0.02],
  ])("give Fisher's one-sided tests at n = %i, exactly and by simulation", (n, share) => {
    const [x, y] = survey(n, 2, share);
    const [inX, inY, inBoth] = [x, y, x.map((a, i) => a & y[i])].map(
      (list) => list.filter(Boolean).length,
    );
    const tables = [
      binomial(n - inX, inY - Math.max(0, inX + inY - n)) *
        binomial(inX, Math.max(0, inX + inY - n)),
    ];
    const least = Math.max(0, inX + inY - n);
    for (let k = least; k < Math.min(inX, inY); k++)
      tables.push(
        (tables.at(-1) * BigInt((inX - k) * (inY - k))) / BigInt((k + 1) * (n - inX - inY + k + 1)),
      );
    const fisher = [tables.slice(inBoth - least), tables.slice(0, inBoth - least + 1)].map(
      (tail) => log10Of(sum(tail)) - log10Of(binomial(n, inY)),
    );
    expect(testRankings(x, y).significance.method).toBe('EXACT');
    expect(exactTails(compareScores(x, y))).toEqual(fisher.map((log) => expect.closeTo(log, 10)));
    expectNear(simulatedTails(compareScores(x, y), 0), fisher);
  });
});

describe('top-k lists', { tags: 'slow' }, () => {
  it.each([
    [10_000, [0, 1, 3, 2, 4, 5, 8, 6, 7, 19], 7.98e-34],
    [1000, [1, 0, 2, 4, 3, 6, 5, 7, 19, 8], 5.65e-24],
  ])('of %i items are exact, and their simulation finds the same', (n, second, truth) => {
    const lists = [upTo(9), second].map((ranked) => topList(n, ranked));
    const { method, pValue } = testRankings(...lists).significance;
    expect([method, pValue / truth]).toEqual(['EXACT', expect.closeTo(1, 3)]);
    for (const seed of upTo(2))
      expectNear(simulatedTails(compareScores(...lists), seed), [Math.log10(truth), 0]);
  });

  it.each([20, 50, 100])(
    'of %i among 10,000 are equal by chance as often as counting says',
    (k) => {
      const list = topList(10_000, upTo(k - 1));
      const { method, log10PValue } = testRankings(list, list).significance;
      const lists = upTo(k - 1).reduce((log, i) => log + Math.log10(10_000 - i), 0);
      expect([method, log10PValue]).toEqual(['EXACT', expect.closeTo(-lists, 8)]);
    },
  );

  it('have merged courses that equal the sweep, as do any other ties', () => {
    const scores = fc.array(fc.nat(12), { minLength: 24, maxLength: 24 });
    fc.assert(
      fc.property(scores, scores, fc.nat(12), (x, y, cut) => {
        const comparison = compareScores(
          x,
          y.map((score) => Math.min(score, cut)),
        );
        const tails = inOrder(
          tailsOfMasses(followAllStates(allPairings(comparison.ranks)))(comparison.distance),
        );
        expect(tails.map((log) => log / Math.LN10)).toEqual(
          exactTails(comparison).map((log) => expect.closeTo(log, 11)),
        );
      }),
    );
  });
});

describe('the simulation', { tags: 'slow' }, () => {
  it.each(['top 40 of 10,000', 'top and bottom 12', 'rare grades at both ends'])(
    'states an honest error for lumpy ties: %s',
    (name) => {
      const random = Random.forDraw(3, 0);
      const pairs = upTo(3).map(() => compareScores(...lumpyLists(lumpyTies[name], random)));
      const exact = tailsOfMasses(followAllStates(allPairings(pairs[0].ranks)));
      for (const pair of pairs)
        expectNear(
          simulatedTails(pair, 0),
          inOrder(exact(pair.distance)).map((log) => log / Math.LN10),
        );
    },
  );

  it('serves judges who have the same ties from shared draws, each within its error', () => {
    const scores = upTo(24).map((seed) => survey(400, 2 ** 30, 0, seed + 1)[1]);
    const tests = rankings({ scores: [upTo(399).with(1, 0), ...scores] }).against('1');
    tests.forEach(({ test: { significance } }, j) => {
      // One tie moves the distance by 1 at most, and its deviation is 1,700.
      const { pValue } = testRankings(upTo(399), scores[j]).significance;
      expect(significance.relativeStandardError).toBeLessThanOrEqual(0.02);
      expect(Math.abs(significance.pValue / pValue - 1)).toBeLessThan(
        4 * significance.relativeStandardError + 0.003,
      );
    });
  });

  it.each([true, false])(
    'has rough tails that hold the distance itself, for low ones: %s',
    (isLow) => {
      const [x, y] = [
        [1, 1, 2, 3, 3, 4],
        [1, 2, 2, 2, 3, 4],
      ].map(midRanks);
      const [all, { ranks, expectedDistance }] = [allDistances(x, y), compareScores(x, y)];
      const simulation = simulationAt(ranks, expectedDistance);
      simulation.draw(40_000);
      const tails = simulation.roughTails(isLow ? -1 : 1);
      for (const at of new Set(all)) {
        const counts = [all.filter((d) => d <= at), all.filter((d) => d >= at)];
        expect(inOrder(tails(at)).map(Math.exp)).toEqual(
          counts.map(({ length }) => expect.closeTo(length / 720, 1.7)),
        );
      }
    },
  );

  it.each([
    [0.2, 'AGREEMENT'],
    [-0.2, 'DISAGREEMENT'],
  ])("gives two sides the smaller tail's error, at a share of %d", (share, smaller) => {
    const lists = survey(400, 5, share);
    const errorOf = (alternative) =>
      testRankings(...lists, { alternative }).significance.relativeStandardError;
    expect(errorOf('TWO_SIDED')).toBe(errorOf(smaller));
    expect(errorOf('TWO_SIDED')).toBeGreaterThan(
      10 * errorOf(smaller === 'AGREEMENT' ? 'DISAGREEMENT' : 'AGREEMENT'),
    );
  });

  it('agrees with the exact sweep for any ties, in far tails and at the ends too', () => {
    const cases = fc.tuple(
      fc.integer({ min: 1, max: 130 }),
      fc.constantFrom(1, 2, 3, 5, 30, 400),
      fc.constantFrom(0, 0.3, 0.9, 1, -0.6, -1),
      fc.nat(),
    );
    for (const [n, points, share, seed] of fc.sample(fc.noBias(cases), 30)) {
      const comparison = compareScores(...survey(n, points, share, seed));
      expectNear(simulatedTails(comparison, seed), exactTails(comparison));
    }
  });

  it('finds a far tail among a few items, beside many that are tied', () => {
    const x = upTo(199).map((i) => Math.max(0, i - 170));
    const comparison = compareScores(x, x.with(198, 29).with(199, 28));
    expectNear(simulatedTails(comparison, 0), exactTails(comparison));
  });

  it.each([0.03, 0.6, -0.95])(
    'agrees with the inversion on 1,500 untied items, at a share of %d',
    (share) => {
      const [x, y] = survey(1500, 2 ** 30, share);
      const comparison = compareScores(x, y);
      expect(comparison.hasTies).toBe(false);
      expectNear(simulatedTails(comparison, 0), exactTails(comparison));
    },
  );

  it.each([
    [5, 0.5],
    [60, 0.1],
    [60, 0.8],
  ])(
    'states an honest error, and has no bias, on a scale of %i at a share of %d',
    (points, share) => {
      const comparison = compareScores(...survey(110, points, share));
      const [exact] = exactTails(comparison);
      const simulation = simulationAt(comparison.ranks, comparison.distance);
      const misses = upTo(199).map(() => {
        simulation.draw(2000);
        const { logProbability, logStandardError } = simulation.tail(comparison.distance, -1);
        return (
          Math.expm1(logProbability - exact * Math.LN10) /
          Math.exp(logStandardError - logProbability)
        );
      });
      expect(Math.abs(misses.reduce((a, b) => a + b) / 200)).toBeLessThan(0.25);
      const spread = Math.hypot(...misses) / Math.sqrt(200);
      expect(spread).toBeGreaterThan(0.75);
      expect(spread).toBeLessThan(1.15);
    },
  );

  it('draws distances as brute force has them, which a tilted chain does not', () => {
    const [x, y] = [
      [1, 1, 2, 3, 3, 3, 4],
      [1, 2, 2, 2, 3, 4, 5],
    ].map(midRanks);
    const weights = new Map();
    for (const distance of allDistances(x, y))
      weights.set(String(distance), (weights.get(String(distance)) ?? 0) + 1);
    const { ranks, expectedDistance } = compareScores(x, y);
    const drawnAround = (distance) => {
      const simulation = simulationAt(ranks, distance);
      simulation.draw(30_000);
      return [...simulation.distances()];
    };
    expect(fits(drawnAround(expectedDistance), weights)).toBe(true);
    expect(fits(drawnAround(expectedDistance - 3), weights)).toBe(false);
  });

  it('is labelled, and repeats for its seed alone', () => {
    const [x, y] = survey(400, 5, 0.2);
    const [first, again, other] = [0, 0, 1].map(
      (seed) => testRankings(x, y, { seed }).significance,
    );
    expect(first).toMatchObject({ ...again, method: 'SIMULATED' });
    expect(other.pValue).not.toBe(first.pValue);
    expect(testRankings(x, y, { alternative: 'TWO_SIDED' }).significance.pValue).toBe(
      2 * first.pValue,
    );
  });
});

describe('the distribution', { tags: 'slow' }, () => {
  it('equals brute force, for mid-ranks and for the ranks of top-k lists', () => {
    const lists = fc.integer({ min: 1, max: 6 }).chain((n) => {
      const scores = fc.array(fc.nat(5), { minLength: n, maxLength: n }).map(midRanks);
      const top = fc
        .tuple(fc.shuffledSubarray(upTo(n - 1), { minLength: n }), fc.nat(n))
        .map(([order, k]) => order.map((i) => Math.min(i, k) + 1));
      return fc.tuple(fc.oneof(scores, top), fc.oneof(scores, top));
    });
    fc.assert(
      fc.property(lists, fc.constantFrom(0.01, 0.05, 0.2, 0.5, 0.9), ([x, y], level) => {
        const all = allDistances(x, y);
        const share = (test) => all.filter(test).length / all.length;
        const mean = all.reduce((a, b) => a + b) / all.length;
        const { distance, coefficient, significance, distribution } = testRankings(x, y, {
          asRanks: true,
        });
        expect(distance).toBe(footrule(x, y));
        expect(coefficient).toEqual(mean > 0 ? expect.closeTo(1 - distance / mean, 12) : null);
        expect(significance.pValue).toBeCloseTo(
          share((d) => d <= distance),
          13,
        );
        expect(distribution).toMatchObject({
          method: 'EXACT',
          mean: expect.closeTo(mean, 12),
          variance: expect.closeTo(
            all.reduce((total, d) => total + (d - mean) ** 2, 0) / all.length,
            11,
          ),
          maximum: Math.max(...all),
        });
        const attainable = [...new Set(all)].sort((a, b) => a - b);
        expect([
          distribution.criticalValue(level),
          distribution.criticalValue(level, 'DISAGREEMENT'),
        ]).toEqual([
          attainable.findLast((at) => share((d) => d <= at) <= level) ?? null,
          attainable.find((at) => share((d) => d >= at) <= level) ?? null,
        ]);
        const bins = distribution.histogram();
        expect(bins.map(({ probability }) => probability)).toEqual(
          bins.map(({ from, to }) =>
            expect.closeTo(
              share((d) => d > from && d < to),
              12,
            ),
          ),
        );
        expect(bins.reduce((total, { probability }) => total + probability, 0)).toBeCloseTo(1, 12);
      }),
    );
  });

  it.each([41, 120])('has the critical values and bins of row %i', (n) => {
    const row = sweptRow('DISPLACEMENT', n);
    const distribution = footruleDistribution(n);
    const lastWithin = (entries, level) => {
      let tail = 0n;
      const logLimit = log10Of(sum(row)) + Math.log10(level);
      return entries.findIndex((entry) => log10Of((tail += entry)) > logLimit) - 1;
    };
    for (const level of [0.999, 0.5, 0.05, 1e-3, 1e-9, 1e-45, 1e-190, 1e-300]) {
      const [low, high] = [lastWithin(row, level), lastWithin(row.toReversed(), level)];
      expect([
        distribution.criticalValue(level),
        distribution.criticalValue(level, 'DISAGREEMENT'),
      ]).toEqual([low < 0 ? null : 2 * low, high < 0 ? null : 2 * (row.length - 1 - high)]);
    }
    const bins = distribution.histogram();
    expect(bins.length).toBeLessThanOrEqual(200);
    expect(bins.slice(1).map(({ from }) => from)).toEqual(bins.slice(0, -1).map(({ to }) => to));
    expect(bins.reduce((total, { probability }) => total + probability, 0)).toBeGreaterThan(0.9999);
    for (const { from, to, probability } of bins)
      expect(probability).toBeCloseTo(
        Number(sum(row.slice((from + 1) / 2, (to + 1) / 2))) / Number(sum(row)),
        9,
      );
  });

  it('is simulated past the exact sweep, near that of the same items without their one tie', () => {
    const items = upTo(399);
    const [tied, untied] = [
      testRankings(items.with(1, 0), items).distribution,
      footruleDistribution(400),
    ];
    expect(tied.method).toBe('SIMULATED');
    const deviation = Math.sqrt(untied.variance);
    for (const [level, alternative] of [
      [0.05, 'AGREEMENT'],
      [1e-12, 'DISAGREEMENT'],
    ])
      expect(
        Math.abs(tied.criticalValue(level, alternative) - untied.criticalValue(level, alternative)),
      ).toBeLessThan(0.02 * deviation);
    const bins = tied.histogram();
    const expectation = (of) =>
      bins.reduce(
        (total, { from, to, probability }) => total + probability * of((from + to) / 2),
        0,
      );
    expect(expectation(() => 1)).toBeCloseTo(1, 3);
    expect(Math.sqrt(expectation((at) => (at - untied.mean) ** 2)) / deviation).toBeCloseTo(1, 1.5);
  });
});
