// @module-tag slow
import fc from 'fast-check';
import { munkres } from 'munkres';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/combinatorics/sampling/random.js';
import { rankings, sampleMallows } from '../../src/index.js';
import { resamplePlaces, resampleWeights } from '../../src/statistics/panels/bootstrap.js';
import { toRankingData } from '../../src/statistics/panels/given.js';
import { panelOf, ranksOf } from '../../src/statistics/panels/ranks.js';
import { fits, isUniform } from '../support/chi-square.js';
import { allPermutations, footrule, midRanks, upTo } from '../support/naive.js';

const total = (values) => values.reduce((a, b) => a + b, 0);
const squares = (x, y) => total(x.map((rank, i) => (rank - y[i]) ** 2));
const orders = upTo(7).map(allPermutations);

/** The missing rules, followed to the letter. */
function naiveRanks(scores, missing) {
  if (missing === 'DROP_ITEMS')
    return scores.map((row) =>
      midRanks(row.filter((_, i) => scores.every((other) => other[i] !== null))),
    );
  return scores.map((row) => {
    const ranks = midRanks(row.map((score) => score ?? Infinity));
    const listed = row.filter((score) => score !== null).length;
    return missing === 'TIED_LAST'
      ? ranks
      : ranks.map((rank, i) => (row[i] === null ? listed + 1 : rank));
  });
}

describe.each(['TIED_LAST', 'NEXT_RANK', 'DROP_ITEMS'])('under %s', (missing) => {
  it('the consensus, and whether it is the only one, equal brute force', () => {
    const panels = fc
      .tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 5 }), fc.constantFrom(2, 99))
      .chain(([n, judges, most]) => {
        const each = (arbitrary, length) =>
          fc.array(arbitrary, { minLength: length, maxLength: length });
        return fc.tuple(
          each(each(fc.option(fc.nat(most), { freq: 6 }), n), judges),
          each(fc.constantFrom(1, 1, 2, 0.1, 0.2, 0.3), judges),
          fc.option(fc.integer({ min: 1, max: n }), { nil: undefined, freq: 2 }),
        );
      });
    const verdicts = new Set();
    fc.assert(
      fc.property(fc.noBias(panels), ([scores, weights, top]) => {
        const ranks = naiveRanks(scores, missing);
        const [n, longest] = [
          ranks[0].length,
          Math.max(...scores.map((row) => row.filter((score) => score !== null).length)),
        ];
        fc.pre(n > 0 && longest > 0);
        const places = Math.min(n, top ?? (missing === 'NEXT_RANK' ? longest : n));
        const lists = new Map(
          orders[n]
            .map((order) => order.map((place) => Math.min(place, places + 1)))
            .map((list) => [String(list), list]),
        );
        const costOf = (list) => total(ranks.map((row, j) => weights[j] * footrule(row, list)));
        const costs = [...lists.values()].map(costOf);
        const least = Math.min(...costs);

        const items = [...'dgacfbe'].slice(0, scores[0].length);
        const found = rankings({ scores, items, weights, missing });
        const { ordering, ...consensus } = found.consensus(top);
        const own = found.items.map((item) => ordering.indexOf(item) + 1 || places + 1);
        expect(found.ranks).toEqual(ranks);
        expect([ordering.length, costOf(own)]).toEqual([places, expect.closeTo(least, 9)]);
        expect(consensus).toMatchObject({
          totalDistance: expect.closeTo(least, 9),
          isUnique: costs.filter((cost) => cost < least + 1e-9).length === 1,
          distances: ranks.map((row) => footrule(row, own)),
        });
        const best = (all, cost) => {
          const lowest = Math.min(...all.map(cost));
          return all.filter((list) => cost(list) < lowest + 1e-9);
        };
        const squaresOf = (list) => total(ranks.map((row, j) => weights[j] * squares(row, list)));
        const namesIn = (list) =>
          upTo(places - 1).map((place) => found.items[list.indexOf(place + 1)]);
        const equals = best(best([...lists.values()], costOf), squaresOf).map(namesIn);
        expect(String(ordering)).toBe(equals.map(String).sort()[0]);
        expect(found.distances()).toEqual(
          ranks.map((row) => ranks.map((other) => footrule(row, other))),
        );
        verdicts.add(consensus.isUnique);
      }),
      { numRuns: 200 },
    );
    expect(verdicts.size).toBe(2);
  });
});

it.each([
  [2, 0, 1],
  [5, 8, 1],
  [31, 400, 1],
  [7, 3, 0.37],
])(
  'equals another solver on 150 items, for %i judges at alpha = %i with weights of %d',
  (size, alpha, unit) => {
    const scores = sampleMallows({ n: 150, alpha }, { size, seed: 1 }).members;
    const weights = scores.map((_, j) => unit * (1 + (j % 3)));
    const costs = upTo(149).map((item) =>
      upTo(149).map((place) =>
        total(scores.map((row, j) => weights[j] * Math.abs(row[item] - place - 1))),
      ),
    );
    const optimum = (matrix) => total(munkres(matrix).map(([item, place]) => matrix[item][place]));
    const found = rankings({ scores, weights });
    const { ordering, totalDistance, isUnique } = found.consensus();
    expect(totalDistance).toBeCloseTo(optimum(costs), 6);
    // The only optimum is still chosen after its own cells are made slightly dearer.
    const dearer = costs.map((row, item) =>
      row.map((cost, place) => cost + (ordering[place] === found.items[item] ? 1e-4 : 0)),
    );
    expect(isUnique).toBe(optimum(dearer) > totalDistance + 149.5e-4);
  },
);

it.each([
  [2, 150, 1],
  [4, 149, 1],
  [4, 70, 0.1],
  [6, 20, 1],
  [2, 150, 0.3],
])(
  'chooses among equals as another solver does, in any order: %i judges, top %i, weights %d',
  (size, top, unit) => {
    const scores = sampleMallows({ n: 150, alpha: 2 }, { size, seed: 1 }).members.map((row) =>
      row.map((rank) => Math.ceil(rank / 5)),
    );
    const [items, weights] = [
      upTo(149).map((i) => `item ${(i * 7) % 150}`),
      Array(size).fill(unit),
    ];
    const found = rankings({ scores, items, weights });
    const { ordering, isUnique } = found.consensus(top);
    expect(isUnique).toBe(false);
    // One step of the distance outweighs any sum of squares.
    const costOf = (item, place) => {
      const gaps = found.ranks.map((row) => Math.abs(row[item] - Math.min(place, top) - 1));
      return total(gaps.map((gap) => 1e8 * gap + gap * gap));
    };
    const costs = upTo(149).map((item) => upTo(149).map((place) => costOf(item, place)));
    expect(total(items.map((name, item) => costs[item].at(ordering.indexOf(name))))).toBe(
      total(munkres(costs).map(([item, place]) => costs[item][place])),
    );
    const turned = {
      scores: scores.map((row) => row.toReversed()).reverse(),
      items: items.toReversed(),
      weights,
    };
    expect(rankings(turned).consensus(top).ordering).toEqual(ordering);
  },
);

it('does not depend on the order even where weights are too large for exact sums', () => {
  const scores = sampleMallows({ n: 253, theta: 0 }, { size: 3, seed: 1 }).members.map((row) =>
    row.map((rank) => rank % 2),
  );
  const [items, weights] = [upTo(252).map(String), [2e9 + 1, 2e9, 2e9]];
  const turned = {
    scores: scores.map((row) => row.toReversed()),
    items: items.toReversed(),
    weights,
  };
  expect(rankings(turned).consensus(252).ordering).toEqual(
    rankings({ scores, items, weights }).consensus(252).ordering,
  );
});

it('puts items that nothing tells apart in the order of their names, with numbers by value', () => {
  const items = ['item 10', 'Zebra', 'item 9', 'apple', 'first'];
  const found = rankings({ orderings: [['first']], items, missing: 'TIED_LAST' });
  expect(found.consensus().ordering).toEqual(['first', 'apple', 'item 9', 'item 10', 'Zebra']);
});

describe('the intervals', () => {
  it('favour no item among equals', () => {
    const panel = panelOf(ranksOf(toRankingData({ scores: [[1, 1, 1, 1]] })));
    const drawn = resamplePlaces(panel, 4, 1, 0, 2400).map((places) => [...places]);
    expect(isUniform(drawn, orders[4])).toBe(true);
  });

  it('draw a judge with a fractional weight, which keeps its say', () => {
    // The first judge wins whenever it is among the three draws, so b comes first with the chance 8/27.
    const given = {
      orderings: [
        ['a', 'b'],
        ['b', 'a'],
        ['b', 'a'],
      ],
      weights: [2.5, 0.5, 0.5],
    };
    const { ordering, placeIntervals } = rankings(given).consensus();
    const highOf = (level) => placeIntervals({ level, resamples: 8000 })[0].high;
    expect([ordering[0], highOf(0.37), highOf(0.44)]).toEqual(['a', 1, 2]);
  });

  it('are single places for unanimous judges, and wide for items that nobody ranks', () => {
    const given = {
      orderings: [
        ['b', 'a'],
        ['b', 'a'],
      ],
      items: [...'abcde'],
      missing: 'TIED_LAST',
    };
    const intervals = rankings(given).consensus().placeIntervals();
    expect(intervals).toEqual(
      [
        [1, 1],
        [2, 2],
        [3, 5],
        [3, 5],
        [3, 5],
      ].map(([low, high]) => ({ low, high })),
    );
  });

  it('follow the chance that a majority turns, for judges and for their frequencies alike', () => {
    // Seven of nine prefer a. Five or more of nine draws are the other two with the chance 0.0304.
    const [ab, ba] = [
      ['a', 'b'],
      ['b', 'a'],
    ];
    for (const given of [
      { orderings: [ab, ba], weights: [7, 2] },
      { orderings: [...Array(7).fill(ab), ba, ba] },
    ]) {
      const highOf = (level) =>
        rankings(given).consensus().placeIntervals({ level, resamples: 8000 })[0].high;
      expect([highOf(0.92), highOf(0.955)]).toEqual([1, 2]);
    }
  });

  it('draw frequencies by the multinomial law, which a skewed draw fails', () => {
    const law = new Map();
    for (let draw = 0; draw < 3 ** 6; draw++) {
      const judges = upTo(5).map((i) => Math.floor(draw / 3 ** i) % 3);
      const key = String(
        [0, 1, 2].map((judge) => judges.filter((drawn) => drawn === judge).length),
      );
      law.set(
        key,
        (law.get(key) ?? 0) + judges.reduce((product, judge) => product * (judge + 1), 1),
      );
    }
    const random = Random.forDraw(1, 0);
    const drawn = (...weights) =>
      upTo(9999).map(() => [...resampleWeights(Float64Array.from(weights), random)]);
    expect(fits(drawn(1, 2, 3), law)).toBe(true);
    expect(fits(drawn(2, 2, 2), law)).toBe(false);
  });
});

describe('the fit', () => {
  it('has the likelihood, error and interval that the sum over all rankings gives', () => {
    const scores = sampleMallows({ n: 5, theta: 0.3 }, { size: 6, seed: 2 }).members;
    const weights = [1, 2, 1, 0.5, 3, 1];
    const { model, logLikelihood, standardError, interval } = rankings({ scores, weights }).fit([
      ...'12345',
    ]);
    const distance = total(scores.map((row, j) => weights[j] * footrule(row, [1, 2, 3, 4, 5])));
    const likelihood = (theta) =>
      -theta * distance -
      8.5 * Math.log(total(orders[5].map((p) => Math.exp(-theta * footrule(p, [1, 2, 3, 4, 5])))));
    const [before, at, after] = [-1e-4, 0, 1e-4].map((step) => likelihood(model.theta + step));
    expect(logLikelihood).toBeCloseTo(at, 10);
    expect((after - before) / 2e-4).toBeCloseTo(0, 5);
    expect(standardError).toBeCloseTo(1e-4 / Math.sqrt(2 * at - before - after), 6);
    for (const [level, chiSquare] of [
      [0.95, 3.841459],
      [0.999, 10.827566],
    ]) {
      const { low, high } = interval(level);
      expect([low, high].map((theta) => 2 * (at - likelihood(theta)))).toEqual(
        [0, 1].map(() => expect.closeTo(chiSquare, 5)),
      );
      expect(low).toBeLessThan(high);
    }
  });

  it("gives back a known model's centre, and covers its theta 95% of the time", () => {
    const [center, theta] = [[3, 8, 1, 6, 2, 7, 5, 4], 0.35];
    const ordering = upTo(7).map((place) => String(center.indexOf(place + 1) + 1));
    const drawn = (size, seed) =>
      rankings({ scores: sampleMallows({ n: 8, theta }, { size, seed, center }).members });
    expect(drawn(300, 0).fit().center).toEqual(ordering);
    const covered = upTo(999).filter((seed) => {
      const { low, high } = drawn(15, seed).fit(ordering).interval();
      return low < theta && theta < high;
    });
    // Three standard deviations of that count are 21.
    expect(Math.abs(covered.length - 950)).toBeLessThan(21);
  });
});
