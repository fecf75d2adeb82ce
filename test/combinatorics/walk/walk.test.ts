// @module-tag slow
import { describe, expect, it } from 'vitest';
import { scaledTilt, solveTilt } from '../../../src/combinatorics/walk/tilt.js';
import { runWalk } from '../../../src/combinatorics/walk/walk.js';
import { kinds } from '../../support/naive.js';

describe.each(kinds)('a long walk of %s', (kind) => {
  it.each([4000, 4001])('loses nothing by keeping to its corridor, at n = %i', (n) => {
    for (const strength of [-900, -20, -4, -0.05, 0, 0.02, 0.3, 1, 3, 8, 30, 900]) {
      const [narrow, whole] = [0, Infinity].map((from) => runWalk(kind, n, strength / n, from));
      const area = Math.round(whole.mean);
      expect(narrow.logWeightAround(area)).toBeCloseTo(whole.logWeightAround(area), 10);
      expect(narrow.mean / whole.mean).toBeCloseTo(1, 13);
      expect(narrow.variance / whole.variance).toBeCloseTo(1, 12);
    }
  });

  it('is tilted in at most three sweeps from the guess of a short one', () => {
    for (const share of [0.004, 0.02, 0.05, 0.4, 0.8, 0.9995]) {
      const set = { kind, n: 16_000, area: share * 8000 ** 2 };
      let sweeps = 0;
      const isClose = (miss, { variance }) => ++sweeps && miss * miss < 0.04 * variance;
      solveTilt(set, isClose, scaledTilt(set));
      expect(sweeps, `${share}`).toBeLessThanOrEqual(3);
    }
  });
});
