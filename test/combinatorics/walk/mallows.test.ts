import fc from 'fast-check';
import { expect, it } from 'vitest';
import { drawMembers } from '../../../src/combinatorics/sampling/sampler.js';
import { specOfMallows } from '../../../src/combinatorics/sampling/sample-spec.js';
import { uncached } from '../../../src/combinatorics/tables.js';
import { mallowsModel } from '../../../src/combinatorics/walk/mallows.js';
import { fits } from '../../support/chi-square.js';
import { evaluateColumn, halfSweep } from '../../support/entries.js';
import { expected } from '../../support/expected.js';
import { allPermutations, displacement, footrule, upTo } from '../../support/naive.js';
import { expectRelative, logQuotient, quotient } from '../../support/precise.js';
import { sweptRow } from '../../support/rows.js';

/**
 * The model in whole numbers. counts[i] is that of the area i away from the end that theta favours,
 * and each unit of area further weighs the double exp(−2·|theta|), which is p/2^shift.
 */
function exactModel(n, theta, counts) {
  const shift = Math.ceil((2 * Math.abs(theta)) / Math.LN2) + 54;
  const p = BigInt(Math.exp(-2 * Math.abs(theta)) * 2 ** shift);
  const [total, first, second] = [0n, 1n, 2n].map((power) =>
    counts.reduceRight(
      (sum, count, i) =>
        sum * p + ((count * BigInt(i) ** power) << BigInt(shift * (counts.length - 1 - i))),
      0n,
    ),
  );
  const end = theta < 0 ? 2 * Math.floor((n * n) / 4) : 0;
  return {
    logNormalizer: logQuotient(total, 1n << BigInt(shift * (counts.length - 1))) - theta * end,
    expectedDistance: Math.abs(end - 2 * quotient(first, total)),
    variance: 4 * quotient(second * total - first * first, total * total),
  };
}

function expectExact(n, theta, counts) {
  const model = mallowsModel({ n, theta });
  for (const [name, exact] of Object.entries(exactModel(n, theta, counts)))
    expectRelative(model[name], exact, 5e-14 + 1e-15 * n, `${name} at theta = ${theta}`);
}

const extremes = [15, 20, 24.9, 25.1, 40, 51, 300];

it.each([0, 1, 2, 3, 8, 51, 150])('equals the sums over row %i', { tags: 'slow' }, (n) => {
  const row = sweptRow('DISPLACEMENT', n);
  for (const theta of [0, 1e-9, 0.003, 0.05, 0.4, 3, 8, ...extremes]) {
    const terms = theta < 3 ? row.length : 60;
    expectExact(n, theta, row.slice(0, terms));
    expectExact(n, -theta, (theta ? row.toReversed() : row).slice(0, terms));
  }
});

it.each([3001, 50_000])('keeps its digits near the identity of %i items', (n) => {
  const counts = upTo(20).map((area) => evaluateColumn({ kind: 'DISPLACEMENT', n, area }));
  for (const theta of [6, 8, ...extremes]) expectExact(n, theta, counts);
});

it.each([1000, 1001])('keeps its digits near the greatest distance of %i items', (n) => {
  const most = Math.floor((n * n) / 4);
  const counts = upTo(10).map((i) => halfSweep({ kind: 'DISPLACEMENT', n, area: most - i }));
  for (const theta of [3, 8, ...extremes]) expectExact(n, -theta, counts);
});

// The ratio of a row's last two entries is that of the weights of the top steps.
it.each([
  [20_000, (19_999 / 10_000) ** 2],
  [20_001, (2 * 19_999) / 20_001],
])('has the variance of the last two areas alone, for %i items', (n, ratio) => {
  for (const theta of [-20, -60]) {
    const exact = 4 * ratio * Math.exp(2 * theta);
    expectRelative(mallowsModel({ n, theta }).variance, exact, 1e-15 * n);
  }
});

it('gives a small logNormalizer and a small variance in full', () => {
  expectRelative(mallowsModel({ n: 2, theta: 15 }).logNormalizer, 9.357622969e-14, 1e-10);
  expectRelative(mallowsModel({ n: 50_000, theta: -8 }).variance, 1.8004909763e-6, 1e-10);
});

it('gives alpha as theta·n', () => {
  expect(mallowsModel({ n: 8, theta: 0.25 })).toEqual(mallowsModel({ n: 8, alpha: 2 }));
});

it.each(expected.mallows)('gives the expected values for n = $n, alpha = $alpha', (known) => {
  const model = mallowsModel({ n: known.n, alpha: known.alpha });
  expectRelative(model.expectedDistance, known.expectedDistance, 1e-11);
  if (known.logNormalizer) expectRelative(model.logNormalizer, known.logNormalizer, 1e-13);
});

it('has the moments of Diaconis and Graham at theta = 0, for 10,000 items', () => {
  const n = 10_000;
  const model = mallowsModel({ n, theta: 0 });
  expectRelative(
    model.logNormalizer,
    upTo(n - 1).reduce((total, i) => total + Math.log(i + 1), 0),
    1e-13,
  );
  expectRelative(model.expectedDistance, (n * n - 1) / 3, 1e-11);
  expectRelative(model.variance, ((n + 1) * (2 * n * n + 7)) / 45, 1e-9);
});

it('stays finite at any theta', () => {
  fc.assert(
    fc.property(fc.nat(300), fc.double({ min: -1e300, max: 1e300, noNaN: true }), (n, theta) => {
      const model = mallowsModel({ n, theta });
      expect(Object.values(model).every(Number.isFinite)).toBe(true);
      expect(Math.min(model.variance, model.expectedDistance)).toBeGreaterThanOrEqual(0);
      expect(model.expectedDistance).toBeLessThanOrEqual(2 * Math.floor((n * n) / 4));
    }),
  );
});

it('fits theta to any expected distance that there is', () => {
  const shares = fc.oneof(
    fc.integer({ min: 1, max: 999 }).map((i) => i / 1000),
    fc.integer({ min: 1, max: 300 }).map((i) => 10 ** -i),
    fc.integer({ min: 1, max: 15 }).map((i) => 1 - 10 ** -i),
  );
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 400 }), shares, (n, share) => {
      const expectedDistance = share * 2 * Math.floor((n * n) / 4);
      const { theta } = mallowsModel({ n, expectedDistance });
      expectRelative(mallowsModel({ n, theta }).expectedDistance, expectedDistance, 1e-11);
    }),
  );
});

it.each([0.3, 0, -0.4])('draws around a centre with the right weights at theta = %d', (theta) => {
  const center = [3, 1, 5, 2, 4];
  const weights = new Map(
    allPermutations(5).map((p) => [String(p), Math.exp(-theta * footrule(p, center))]),
  );
  const draw = (drawnTheta) =>
    drawMembers(specOfMallows({ n: 5, theta: drawnTheta }, center), 1, 0, 30_000, uncached);
  expect(fits(draw(theta), weights)).toBe(true);
  expect(fits(draw(theta + 0.03), weights)).toBe(false);
});

it('draws only the extremes at a huge theta', () => {
  const distances = (theta) =>
    drawMembers(specOfMallows({ n: 101, theta }), 1, 0, 5, uncached).map(displacement);
  expect([distances(1e300), distances(-1e300)]).toEqual([Array(5).fill(0), Array(5).fill(5100)]);
});
