// @module-tag slow
// Measures how often the tests' claims hold. docs/studies.md gives the same figures.
import { describe, expect, it } from 'vitest';
import { rankings, sampleMallows } from '../../src/index.js';
import { simulate, studies } from '../support/designs.js';
import { upTo } from '../support/naive.js';
import { reported } from '../support/panels.js';

/** The share of some seeds for which something happens, in per cent. */
function percentOf(seeds, happens) {
  const percent = (100 * upTo(seeds - 1).filter((seed) => happens(seed)).length) / seeds;
  console.info(`${expect.getState().currentTestName}: ${percent}%`);
  return percent;
}

const agrees = (given, seed) => rankings(given).agreement({ seed }).pValue <= 0.05;
const judgesOf = (n, alpha, size, seed) => sampleMallows({ n, alpha }, { size, seed }).members;

// Judges who see only neighbours in the true order have the hardest task, and so the least power.
describe.each([
  ['importance weights', 95],
  ['balanced blocks', 95],
  ['a control and two others', 95],
  ['blocks of similar items', 65],
])('the test of agreement for %s', (name, leastPower) => {
  const percentFound = (gap, seeds) =>
    percentOf(seeds, (seed) => agrees(simulate(studies[name], gap, seed), seed));

  it('rejects 3 to 7% of random panels', () => {
    expect(percentFound(0, 1000)).toSatisfy((percent) => percent >= 3 && percent <= 7);
  });

  it('finds every perfect order, and most noisy ones', () => {
    expect(percentFound(100, 20)).toBe(100);
    expect(percentFound(1, 100)).toBeGreaterThanOrEqual(leastPower);
  });
});

it('rejects 3 to 7% of large random designs by the approximation', () => {
  const study = studies['9,000 blocks of 3 from 8'];
  expect(rankings(simulate(study, 0, 0)).agreement().shuffles).toBeNull();
  const percent = percentOf(400, (seed) => agrees(simulate(study, 0, seed), seed));
  expect(percent).toSatisfy((share) => share >= 3 && share <= 7);
});

it.each([
  ['importance weights', { weightsAre: 'FREQUENCIES' }],
  ['a control and two others', { missing: 'TIED_LAST' }],
])('would find agreement in noise for %s with %j', (name, misreading) => {
  const misread = (seed) => ({ ...simulate(studies[name], 0, seed), ...misreading });
  expect(percentOf(20, (seed) => agrees(misread(seed), seed))).toBeGreaterThan(90);
});

it.each([
  [30, 5, 'complete', 3],
  [10, 10, 'complete', 2],
  [100, 20, 'complete', 3],
  [30, 10, 'top', 0.1],
])("Nemenyi's test finds a pair in few random panels: %i × %i, %s", (size, n, kind, least) => {
  const findsPair = (seed) =>
    rankings(reported(judgesOf(n, 0, size, seed), kind)).differences().pairs.length > 0;
  expect(percentOf(1000, findsPair)).toSatisfy((percent) => percent >= least && percent <= 6);
});

describe('the test for camps', () => {
  const warns = (given, seed) => rankings(given).homogeneity({ seed }).pValue <= 0.01;

  it.each([
    [40, 10, 5, 'complete', 500],
    [40, 10, 0, 'complete', 500],
    [10, 5, 2, 'complete', 2000],
    [25, 10, 3, 'tied', 1000],
    [10, 10, 2, 'top', 1000],
  ])('cries wolf for at most 2 in 100: %i × %i, alpha %i, %s', (size, n, alpha, kind, panels) => {
    const cries = (seed) => warns(reported(judgesOf(n, alpha, size, seed), kind), seed);
    expect(percentOf(panels, cries)).toBeLessThanOrEqual(2);
  });

  it.each([
    [40, 99],
    [10, 90],
  ])('finds a 70/30 split among %i judges of 10 items', (size, least) => {
    function camps(seed) {
      const reverse = (ranks, judge) =>
        judge < 0.3 * size ? ranks.map((rank) => 11 - rank) : ranks;
      return { scores: judgesOf(10, 5, size, seed).map(reverse) };
    }
    expect(percentOf(100, (seed) => warns(camps(seed), seed))).toBeGreaterThanOrEqual(least);
  });
});
