import fc from 'fast-check';
import { expect, it } from 'vitest';
import { drawMembers } from '../../../src/combinatorics/sampling/sampler.js';
import { mallowsSource } from '../../../src/combinatorics/sampling/source.js';
import { mallowsModel } from '../../../src/combinatorics/statistics/mallows.js';
import { uncached } from '../../../src/combinatorics/tables.js';
import { fits } from '../../support/chi-square.js';
import { expected } from '../../support/expected.js';
import { allPermutations, displacement, footrule, log10Of, upTo } from '../../support/naive.js';
import { sweptRow } from '../../support/rows.js';

const expectRelative = (actual, exact, error) =>
  expect(Math.abs(actual - exact)).toBeLessThanOrEqual(error * Math.abs(exact));

it.each([0, 1, 2, 3, 8, 51, 150])('equals the sums over row %i', (n) => {
  const logCounts = sweptRow('DISPLACEMENT', n).map((count) => log10Of(count) * Math.LN10);
  for (const theta of [0, 1e-9, 0.003, 0.05, 0.4, 3, 20, 40].flatMap((size) => [size, -size])) {
    const logs = logCounts.map((log, area) => log - 2 * theta * area);
    const peak = Math.max(...logs);
    const expectation = (of) =>
      logs.reduce((total, log, area) => total + Math.exp(log - peak) * of(2 * area), 0);
    const total = expectation(() => 1);
    const mean = expectation((distance) => distance) / total;
    const model = mallowsModel({ n, theta });
    expect(model.logNormalizer).toBeCloseTo(peak + Math.log(total), 9);
    expectRelative(model.expectedDistance, mean, 1e-10);
    expectRelative(model.variance, expectation((distance) => (distance - mean) ** 2) / total, 1e-9);
  }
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
    drawMembers(mallowsSource({ n: 5, theta: drawnTheta }, center), 1, 0, 30_000, uncached);
  expect(fits(draw(theta), weights)).toBe(true);
  expect(fits(draw(theta + 0.03), weights)).toBe(false);
});

it('draws only the extremes at a huge theta', () => {
  const distances = (theta) =>
    drawMembers(mallowsSource({ n: 101, theta }), 1, 0, 5, uncached).map(displacement);
  expect([distances(1e300), distances(-1e300)]).toEqual([Array(5).fill(0), Array(5).fill(5100)]);
});
