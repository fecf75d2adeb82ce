// The two rules that decide results are promises. Each boundary here was found by bisection on the
// release de0d050, where prices still decided them.
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeSpec } from '../../src/combinatorics/sampling/sample-spec.js';
import * as costConstants from '../../src/compute/costs/constants.js';
import { resolveLimits } from '../../src/compute/limits.js';
import { chooseSpec, methodDependsOnLimits } from '../../src/compute/rules/sampling-method.js';
import { unaskedExtras } from '../../src/compute/rules/unasked-extras.js';
import { toRankingData } from '../../src/statistics/panels/given.js';
import { ranksOf } from '../../src/statistics/panels/ranks.js';

const D = (n, area) => ({ kind: 'DISPLACEMENT', n, area });
const M = (n, area) => ({ kind: 'MOTZKIN_AREA', n, area });

const methodFor = (set, size, limits = {}) =>
  describeSpec(chooseSpec(set, { size }, resolveLimits(limits))).method;

/** Multiplies every fitted constant until the test ends, as a refit might. */
function scalePrices(factor) {
  for (const group of Object.values(costConstants)) {
    const original = { ...group };
    for (const key of Object.keys(group)) group[key] *= factor;
    onTestFinished(() => void Object.assign(group, original));
  }
}

function extrasFor({ judges, items, weight = 1, top = items, workers, secondsLeft = 59 }) {
  const scores = Array.from({ length: judges }, (_, judge) =>
    Array.from({ length: items }, (_, item) => (item + judge) % items),
  );
  const ranks = ranksOf(toRankingData({ scores, weights: Array(judges).fill(weight) }));
  return unaskedExtras({
    ranks,
    places: top,
    resamples: 200,
    level: 0.95,
    workers,
    secondsLeft,
  });
}

describe.each([1, 3])('with the prices multiplied by %i', (factor) => {
  it.each([
    [D(132, 2904), D(133, 2948)],
    [D(215, 430), D(216, 432)],
    [M(148, 3650), M(149, 3700)],
    [M(262, 524), M(263, 526)],
  ])('the method is EXACT for %j, and TILTED for %j', (small, large) => {
    scalePrices(factor);
    expect([methodFor(small, 1), methodFor(large, 1)]).toEqual(['EXACT', 'TILTED']);
  });

  it.each([
    [D(300, 15_000), 7735],
    [D(2000, 666_666), 68],
    [D(5000, 2_000_000), 7],
    [D(50_000, 100_000), 45],
    [D(3000, 2_249_000), 2065],
    [M(2000, 150_000), 37],
    [M(10_000, 40_000), 63],
  ])('%j gets TILTED up to %i draws a worker, and then TWO_STAGE', (set, drawsEach) => {
    scalePrices(factor);
    for (const workers of [1, 2, 8]) {
      const most = drawsEach * workers;
      expect(methodFor(set, most, { workers })).toBe('TILTED');
      expect(methodFor(set, most + 1, { workers })).toBe('TWO_STAGE');
    }
  });

  it.each([
    [{ timeoutSeconds: 276 }, { timeoutSeconds: 277 }],
    [
      { timeoutSeconds: 1e6, tableMegabytes: 63 },
      { timeoutSeconds: 1e6, tableMegabytes: 64 },
    ],
  ])('a large table gets TWO_STAGE under %j, and TILTED under %j', (tight, ample) => {
    scalePrices(factor);
    const set = D(20_000, 50_000_000);
    expect(methodFor(set, 1, { ...tight, workers: 1 })).toBe('TWO_STAGE');
    expect(methodFor(set, 1, { ...ample, workers: 1 })).toBe('TILTED');
  });

  it.each([
    ['intervals', 238, { judges: 5, workers: 1 }],
    ['intervals', 327, { judges: 20, workers: 2 }],
    ['intervals', 612, { judges: 20, workers: 8 }],
    ['intervals', 206, { judges: 2000, workers: 2 }],
    ['intervals', 304, { judges: 300, weight: 50, workers: 2 }],
    ['theta', 126, { judges: 5, workers: 1 }],
    ['theta', 199, { judges: 20, workers: 2 }],
    ['theta', 484, { judges: 20, workers: 8 }],
    ['theta', 22, { judges: 2000, workers: 2 }],
  ])('consensus adds %s unasked up to %i items, for %j', (extra, items, panel) => {
    scalePrices(factor);
    expect(extrasFor({ ...panel, items })[extra]).toBe(true);
    expect(extrasFor({ ...panel, items: items + 1 })[extra]).toBe(false);
  });
});

it('adds intervals to a short list of many items, and nothing when time is short', () => {
  const panel = { judges: 20, workers: 2 };
  expect(extrasFor({ ...panel, items: 2000, top: 10 })).toEqual({
    intervals: true,
    theta: false,
    homogeneity: false,
  });
  expect(extrasFor({ ...panel, items: 150, secondsLeft: 0.5 })).toEqual({
    intervals: false,
    theta: false,
    homogeneity: true,
  });
  expect(extrasFor({ ...panel, items: 150, secondsLeft: 0.2 }).homogeneity).toBe(false);
});

it.each([
  [true, { size: 70 }, { workers: 1 }],
  [true, { size: 70 }, { workers: 2 }],
  [true, { size: 5 }, { workers: 1, timeoutSeconds: 1 }],
  [false, { size: 5 }, { workers: 1 }],
  [false, { size: 70, method: 'TWO_STAGE' }, { workers: 1 }],
])('says %s on whether limits decide the method of %j under %j', (expected, request, limits) => {
  expect(methodDependsOnLimits(D(2000, 666_666), request, resolveLimits(limits))).toBe(expected);
});
