import fc from 'fast-check';
import { expect, it } from 'vitest';
import { log10 } from '../../src/combinatorics/integers.js';
import {
  logPathCount,
  logPathWeight,
  pathCount,
  pathWeight,
} from '../../src/combinatorics/objects/building-sequence.js';
import {
  countFewSequences,
  countSequences as countExactly,
} from '../../src/combinatorics/objects/sequence-counts.js';
import { walkSizeAround } from '../../src/combinatorics/walk/tilt.js';
import { runWalk } from '../../src/combinatorics/walk/walk.js';
import { tailsCost } from '../../src/compute/costs/footrule.js';
import { resolveLimits } from '../../src/compute/limits.js';
import { planCount } from '../../src/compute/plans/counts.js';
import { planMembers } from '../../src/compute/plans/members.js';
import { planMixingTime, planSimulatedVariation } from '../../src/compute/plans/mixing.js';
import { planSample } from '../../src/compute/plans/samples.js';
import { planMemberCount, planSequenceCount } from '../../src/compute/plans/sequences.js';
import { planEstimate, planMallowsModel } from '../../src/compute/plans/walks.js';
import { admit } from '../../src/compute/run/work.js';
import { compareScores } from '../../src/statistics/pairs/comparison.js';
import { requireJobSize } from '../../src/triangles/counts.js';
import { kinds, upTo } from '../support/naive.js';

const compute = { limits: resolveLimits(), pool: undefined };
/** Throws if the default limits refuse the plan. */
const secondsOf = (plan) => admit(compute, plan).seconds;

it.each([
  [40, 353],
  [100, 2475],
  [500, 62_492],
  [5000, 6_249_997],
])('admits the mixing time of S(%i,%i), which takes under a minute', (n, area) => {
  const set = { kind: 'DISPLACEMENT', n, area };
  expect(
    secondsOf(planMixingTime(set, { epsilon: 0.05, lazy: true }, compute.limits)),
  ).toBeLessThan(60);
});

it.each(kinds)(
  'admits any count of %s to n = 720 on two workers, and to 1,200 as a job',
  (kind) => {
    const limits = resolveLimits({ workers: 2 });
    for (const step of upTo(100)) {
      const entryOf = (n) => ({ kind, n, area: (step * n * n) / 400 });
      expect(() => admit({ limits }, planCount(entryOf(720), limits.workers))).not.toThrow();
      expect(() => requireJobSize(limits, entryOf(1200))).not.toThrow();
    }
    expect(() => requireJobSize(limits, { kind, n: 2000, area: 600_000 })).toThrow('countSeconds');
  },
);

it('refuses to count S(1200,200000), which takes longer', () => {
  expect(() => secondsOf(planSequenceCount({ n: 1200, area: 200_000 }))).toThrow('timeoutSeconds');
});

it.each(kinds)('does not underrate the tries of a tilted draw of %s', (kind) => {
  for (const tilt of [-1, -0.1, -0.01, -1e-3, 0, 1e-4, 3e-4, 1e-3, 0.01, 0.1, 1]) {
    const { mean, variance } = runWalk(kind, 2000, tilt);
    const { deviation } = walkSizeAround({ kind, n: 2000, area: Math.round(mean) });
    expect(deviation, `tilt ${tilt}`).toBeGreaterThan(0.9 * Math.sqrt(variance));
  }
});

it('looks up the number of sequences at both ends of a row', () => {
  for (const n of [0, 1, 7, 20, 21, 29, 199, 200, 204, 205, 207, 50_000, 50_001]) {
    for (const gap of [0, 1, 2, 33, 99, 100]) {
      for (const area of [gap, Math.floor(n ** 2 / 4) - gap]) {
        expect(countFewSequences(n, area), `S(${n},${area})`).toBe(Number(countExactly(n, area)));
      }
    }
  }
});

it('prices a simulation without filling a table for each set', () => {
  const price = (n) =>
    planSimulatedVariation({ kind: 'DISPLACEMENT', n, area: 100 }, { steps: [1], runs: 1 });
  price(200);
  // A table grows by `push`, tens of thousands of times. A spy would call itself.
  const { push } = Array.prototype;
  let pushes = 0;
  Array.prototype.push = function (...items) {
    pushes++;
    return push.apply(this, items);
  };
  try {
    for (let n = 100; n <= 200; n++) price(n);
  } finally {
    Array.prototype.push = push;
  }
  expect(pushes).toBeLessThan(1000);
});

it.each(kinds)('knows the logarithms of the exact weights of %s', (kind) => {
  const level = fc.tuple(fc.integer({ min: 1, max: 80 }), fc.nat(80));
  const property = fc.property(fc.nat(30_000), fc.array(level), (flats, levels) => {
    const blocks = [flats, ...levels.flat()];
    expect(logPathCount(blocks) / Math.LN10).toBeCloseTo(log10(pathCount(blocks)), 6);
    expect(logPathWeight(kind, blocks) / Math.LN10).toBeCloseTo(log10(pathWeight(kind, blocks)), 6);
  });
  fc.assert(property, { seed: 1 });
});

it('prices a wide, flat sequence by its small weight', () => {
  expect(secondsOf(planMemberCount('DISPLACEMENT', [29_990, 5, 0]))).toBeLessThan(0.001);
});

it('prices a page by the members that there are', () => {
  const set = { kind: 'DISPLACEMENT', n: 50_000, area: 0 };
  expect(secondsOf(planMembers(set, 0n, 1000))).toBeLessThan(0.2);
});

it('admits a narrow Mallows fit and a narrow count of sequences at any length', () => {
  expect(secondsOf(planMallowsModel({ n: 50_000, expectedDistance: 100 }))).toBeLessThan(1);
  const area = 50_000 ** 2 / 4 - 1500;
  expect(secondsOf(planSequenceCount({ n: 50_000, area }))).toBeLessThan(2);
});

it('admits an estimate at every area, and a Mallows model at every theta, up to n = 50,000', () => {
  const { timeoutSeconds } = compute.limits;
  for (const n of [9000, 14_000, 20_000, 35_001, 50_000]) {
    const top = Math.floor((n * n) / 4);
    for (let gap = 1; gap < top; gap = Math.ceil(gap * 1.2)) {
      for (const area of [gap, top - gap]) {
        for (const kind of kinds)
          expect(secondsOf(planEstimate({ kind, n, area }))).toBeLessThan(timeoutSeconds);
        const fit = planMallowsModel({ n, expectedDistance: 2 * area });
        expect(secondsOf(fit)).toBeLessThan(timeoutSeconds);
      }
    }
    for (let size = 1e-9; size < 50; size *= 1.2) {
      for (const tilt of [size, -size]) {
        const spec = { from: 'mallows', kind: 'DISPLACEMENT', n, tilt };
        expect(secondsOf(planSample(spec, { size: 1 }, compute.limits.workers))).toBeLessThan(
          timeoutSeconds,
        );
      }
    }
  }
});

it('prices ties by their ranks', () => {
  const tied = compareScores(Array(300).fill(1), Array(300).fill(1));
  expect(tailsCost(tied.ranks, 'counted').seconds).toBeLessThan(0.2);
  expect(
    tailsCost(compareScores(upTo(299).with(1, 0), upTo(299)).ranks, 'counted').seconds,
  ).toBeGreaterThan(2);
});
