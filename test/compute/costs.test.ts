import { expect, it } from 'vitest';
import { runWalk } from '../../src/combinatorics/statistics/walk.js';
import { walkSizeAround } from '../../src/combinatorics/statistics/tilt.js';
import { resolveLimits } from '../../src/compute/limits.js';
import { findMixingTime } from '../../src/compute/mixing.js';
import { countSequences } from '../../src/compute/sequences.js';
import { kinds } from '../support/naive.js';

const compute = { limits: resolveLimits(), pool: undefined };

it.each([
  [40, 353],
  [100, 2475],
  [500, 62_492],
  [5000, 6_249_997],
])('admits the mixing time of S(%i,%i), which takes under a minute', (n, area) => {
  const set = { kind: 'DISPLACEMENT', n, area };
  expect(findMixingTime(compute, set, { epsilon: 0.05, lazy: true }).seconds).toBeLessThan(60);
});

it('refuses to count S(1200,200000), which takes longer', () => {
  expect(() => countSequences(compute, { n: 1200, area: 200_000 })).toThrow('timeoutSeconds');
});

it.each(kinds)('does not underrate the tries of a tilted draw of %s', (kind) => {
  for (const tilt of [-1, -0.1, -0.01, -1e-3, 0, 1e-4, 3e-4, 1e-3, 0.01, 0.1, 1]) {
    const { mean, variance } = runWalk(kind, 2000, tilt);
    const { deviation } = walkSizeAround({ kind, n: 2000, area: Math.round(mean) });
    expect(deviation, `tilt ${tilt}`).toBeGreaterThan(0.9 * Math.sqrt(variance));
  }
});
