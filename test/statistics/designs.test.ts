import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rankings, sampleMallows, testOrderings } from '../../src/index.js';
import { BALANCED_BLOCKS, simulate, studies } from '../support/designs.js';
import { allPermutations, midRanks, upTo } from '../support/naive.js';

const total = (values) => values.reduce((a, b) => a + b, 0);
const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const unseen = (words, others = {}) =>
  rankings({ orderings: words.map((word) => [...word]), missing: 'UNSEEN', ...others });
const meanRanks = (panel) => panel.itemSummaries().map(({ meanRank }) => meanRank);

const EXAMPLE = ['ABC', 'BDC', 'AED', 'BE', 'ACE'];

describe('with items that a judge did not see', () => {
  it("has the scores and the W of numpy's solution", () => {
    const panel = unseen(EXAMPLE);
    const scores = meanRanks(panel).map((rank) => rank / 6 - 0.5);
    expect(scores).toEqual(closeTo([-0.28019, -0.15844, 0.15162, 0.15, 0.13701], 4));
    expect(panel.agreement()).toMatchObject({
      kendallW: expect.closeTo(0.803815, 6),
      chiSquare: null,
      degreesOfFreedom: null,
    });
    expect(panel.consensus()).toMatchObject({
      ordering: [...'ABEDC'],
      distances: [0, 0, 0, 0, 2],
      isUnique: true,
    });
    expect(panel.consensus(2).ordering).toEqual(['A', 'B']);
  });

  it("gives Durbin's statistic on a balanced design", () => {
    const [items, blockSize, replicates] = [7, 3, 6];
    for (const seed of upTo(4)) {
      const given = simulate(studies['balanced blocks'], 0.3, seed);
      const panel = rankings(given);
      const sums = upTo(6).map((item) => total(panel.givenRanks.map((own) => own[item] ?? 0)));
      const squares = total(sums.map((sum) => (sum - (replicates * (blockSize + 1)) / 2) ** 2));
      const durbin = (12 * (items - 1) * squares) / (replicates * items * (blockSize ** 2 - 1));
      const freedom = given.scores.length * (blockSize - 1);
      expect(panel.agreement().kendallW * freedom).toBeCloseTo(durbin, 10);
    }
  });

  it('finds the perfect order in balanced blocks, which ranking unseen items last hides', () => {
    const words = BALANCED_BLOCKS.map((block) => block.toSorted().map((item) => 'ABCDEFG'[item]));
    // Of the 6⁷ ways to rank the blocks, only the 7! that follow some order are this good.
    expect(unseen(words).agreement().pValue).toBeCloseTo(5040 / 6 ** 7, 2);
    expect(unseen(words).consensus().ordering).toEqual([...'ABCDEFG']);
    expect(unseen(words, { missing: 'TIED_LAST' }).agreement().pValue).toBeGreaterThan(0.9);
  });

  it('has the p-value that trying every order of every block gives', () => {
    const blocks = ['ABC', 'BCD', 'AD', 'AC'];
    const ordersOf = (word) =>
      allPermutations(word.length).map((order) => order.map((at) => word[at - 1]).join(''));
    const all = blocks.reduce(
      (panels, word) => panels.flatMap((panel) => ordersOf(word).map((own) => [...panel, own])),
      [[]],
    );
    // The fitted ranks give W without any shuffling, as A·s divided by the sum of squared scores.
    function explained(words) {
      const fitted = meanRanks(unseen(words, { items: [...'ABCD'] }));
      const scoreOf = (word, place) => (place + 1) / (word.length + 1) - 0.5;
      const terms = words.flatMap((word) =>
        [...word].map((item, place) => scoreOf(word, place) * fitted['ABCD'.indexOf(item)]),
      );
      return total(terms);
    }
    const observed = explained(blocks);
    const exact = all.filter((words) => explained(words) >= observed - 1e-9).length / all.length;
    expect(Math.abs(unseen(blocks).agreement().pValue - exact)).toBeLessThan(0.01);
  });

  it("is Kendall's W with the plain mean ranks if everyone saw everything", () => {
    const scores = fc.array(fc.array(fc.nat(4), { minLength: 5, maxLength: 5 }), { maxLength: 4 });
    fc.assert(
      fc.property(scores, fc.constantFrom(1, 3, 0.5), (more, weight) => {
        const given = {
          scores: [[1, 2, 3, 4, 5], [2, 1, 3, 3, 5], ...more],
          weights: [weight, 1, ...more.map(() => 1)],
        };
        const [design, whole] = [rankings({ ...given, missing: 'UNSEEN' }), rankings(given)];
        expect(design.agreement().kendallW).toBeCloseTo(whole.agreement().kendallW, 10);
        expect(meanRanks(design)).toEqual(closeTo(meanRanks(whole), 10));
      }),
      { numRuns: 10 },
    );
  });

  it('is not unique if two items fit equally within the list', () => {
    const panel = unseen(['AC', 'AB']);
    expect(panel.consensus()).toMatchObject({ ordering: [...'ABC'], isUnique: false });
    expect(panel.consensus(1).isUnique).toBe(true);
  });

  it('tests a design in two groups, and names them in place of a consensus', () => {
    const panel = unseen(['AB', 'CD'], { weights: [8, 8] });
    expect(panel.agreement().pValue).toBeLessThan(0.01);
    expect(() => panel.consensus()).toThrow('("A", "B"), ("C", "D")');
  });

  it('names an item that nobody saw', () => {
    expect(() => unseen(['AB', 'BA'], { items: [...'ABC'] }).consensus()).toThrow(
      'with any other: ("C")',
    );
  });

  it('tests against a reference on the items that both saw', () => {
    const tests = unseen(['ABCDE', 'FDBCA', 'FG']).against('1');
    const { distance, significance } = testOrderings([...'ABCD'], [...'DBCA']);
    expect(tests[0].test).toMatchObject({ n: 4, distance, significance });
    expect(tests[1].test).toMatchObject({ n: 0, coefficient: null, significance: { pValue: 1 } });
  });

  it('fails only for what is asked and does not exist', () => {
    const panel = unseen(EXAMPLE);
    expect(JSON.parse(JSON.stringify({ ...panel })).givenRanks[3]).toEqual([
      null,
      1,
      null,
      null,
      2,
    ]);
    const questions = [
      () => panel.ranks,
      () => panel.distances(),
      () => panel.consensus().placeIntervals(),
      () => panel.fit(),
      () => panel.concentration(),
      () => panel.homogeneity(),
    ];
    for (const ask of questions)
      expect(ask).toThrow('an item that a judge did not see has no rank');
    expect(() => panel.differences()).toThrow('judges who all saw the same items');
  });
});

describe('weights of importance', () => {
  const scores = sampleMallows({ n: 6, alpha: 2 }, { size: 3, seed: 1 }).members;
  const weighted = (weights, weightsAre) => rankings({ scores, weights, weightsAre });

  it('are what fractions always were, at any scale', () => {
    const fractions = weighted([1, 0.6, 0.4]);
    for (const weights of [
      [50, 30, 20],
      [5, 3, 2],
      [0.25, 0.15, 0.1],
    ]) {
      const panel = weighted(weights, 'IMPORTANCE');
      expect(panel.agreement()).toEqual(fractions.agreement());
      expect(panel.consensus().placeIntervals()).toEqual(fractions.consensus().placeIntervals());
    }
    expect(weighted([50, 30, 20], 'IMPORTANCE').concentration()).toEqual(fractions.concentration());
  });

  it('count as the effective number of judges in a fit', () => {
    const { items } = rankings({ scores });
    const asFrequencies = weighted([50, 30, 20]).fit(items);
    const fit = weighted([50, 30, 20], 'IMPORTANCE').fit(items);
    const judges = 100 ** 2 / (50 ** 2 + 30 ** 2 + 20 ** 2);
    expect(fit.model.theta).toBeCloseTo(asFrequencies.model.theta, 8);
    expect(fit.standardError).toBeCloseTo(asFrequencies.standardError * Math.sqrt(100 / judges), 8);
  });

  it("have no Friedman's or Nemenyi's test, unless they are all equal", () => {
    expect(weighted([50, 30, 20], 'IMPORTANCE').agreement().chiSquare).toBeNull();
    expect(() => weighted([1, 0.5, 1]).differences()).toThrow('some judges count more');
    expect(weighted([7, 7, 7], 'IMPORTANCE').agreement()).toEqual(weighted().agreement());
  });

  it('are equal if only a blank judge has another', () => {
    const given = { scores: [...scores, scores[0].map(() => null)], missing: 'TIED_LAST' };
    const panel = rankings({ ...given, weights: [1, 1, 1, 5], weightsAre: 'IMPORTANCE' });
    expect(panel.agreement()).toEqual({ ...weighted().agreement(), blankJudges: 5 });
  });

  it('are told from frequencies, which must be whole', () => {
    expect(weighted([5, 3, 2], 'FREQUENCIES').agreement()).toEqual(weighted([5, 3, 2]).agreement());
    expect(() => weighted([1, 2.5, 1], 'FREQUENCIES')).toThrow('has 2.5 at position 2');
    expect(() => weighted([1, 2, 1], 'importance')).toThrow('weightsAre must be');
  });
});

it.each(['TIED_LAST', 'NEXT_RANK', 'UNSEEN'])('leaves out blank judges under %s', (missing) => {
  const orderings = [[...'abc'], [...'abc'], [...'ac']];
  const [alone, withBlanks] = [
    rankings({ orderings, missing }),
    rankings({ orderings: [...orderings, []], weights: [1, 1, 1, 4], missing }),
  ];
  expect(withBlanks.agreement()).toEqual({ ...alone.agreement(), blankJudges: 4 });
  expect(withBlanks.itemSummaries()).toEqual(alone.itemSummaries());
});

it('summarises each item as counting by hand does', () => {
  const score = fc.option(fc.nat(2), { freq: 4 });
  const judge = fc.tuple(
    fc.array(score, { minLength: 4, maxLength: 4 }),
    fc.integer({ min: 1, max: 3 }),
  );
  const missing = fc.constantFrom('TIED_LAST', 'NEXT_RANK');
  fc.assert(
    fc.property(fc.array(judge, { maxLength: 5 }), missing, (more, rule) => {
      const judges = [[[0, 1, 2, 3], 1], ...more];
      const answering = judges.filter(([own]) => own.some((one) => one !== null));
      const sumOf = (value) => total(answering.map(([own, weight]) => weight * value(own)));
      function shareOfFirst(own, item) {
        const best = Math.min(...own.filter((one) => one !== null));
        return own[item] === best ? 1 / own.filter((one) => one === best).length : 0;
      }
      const panel = rankings({
        scores: judges.map(([own]) => own),
        weights: judges.map(([, weight]) => weight),
        missing: rule,
      });
      const rankOf = (own, item) => midRanks(own.map((one) => one ?? 9))[item];
      expect(panel.itemSummaries()).toEqual(
        upTo(3).map((item) => ({
          item: String(item + 1),
          meanRank: expect.closeTo(sumOf((own) => rankOf(own, item)) / sumOf(() => 1), 10),
          firstPlaces: expect.closeTo(
            sumOf((own) => shareOfFirst(own, item)),
            10,
          ),
          timesRanked: sumOf((own) => Number(own[item] !== null)),
        })),
      );
    }),
  );
});

it('tests for camps from ten voters on, whatever the order of the judges', () => {
  const orderings = [[...'abcdef'], [...'fedcba'], [...'bacdef']];
  expect(rankings({ orderings, weights: [5, 3, 1] }).homogeneity()).toBeNull();
  const found = rankings({ orderings, weights: [12, 6, 2] }).homogeneity();
  expect(found).toEqual({ pValue: 0.005, panels: 199 });

  const scores = sampleMallows({ n: 6, alpha: 2 }, { size: 12, seed: 1 }).members;
  const inOrder = rankings({ scores }).homogeneity();
  expect(inOrder.pValue).toBeGreaterThan(0.01);
  expect(rankings({ scores: scores.toReversed() }).homogeneity()).toEqual(inOrder);
});
