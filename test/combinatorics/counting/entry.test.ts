import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closedForm } from '../../../src/combinatorics/counting/closed-form.js';
import { factorial } from '../../../src/combinatorics/integers.js';
import { memberCount } from '../../../src/combinatorics/objects/building-sequence.js';
import { sequencesOf } from '../../../src/combinatorics/objects/sequence-set.js';
import { uncached } from '../../../src/combinatorics/tables.js';
import { evaluateColumn, halfSweep as halfSweepOf } from '../../support/entries.js';
import { expected } from '../../support/expected.js';
import { areasOf, kinds, lastFallRows, sum, upTo } from '../../support/naive.js';
import { sweptRows } from '../../support/rows.js';

const halfSweep = (kind, n, area) => halfSweepOf({ kind, n, area });

describe.each(kinds)('%s', (kind) => {
  const rows = sweptRows(kind, 131);

  it('has every entry of the first rows by the half sweep', () => {
    expect(upTo(21).map((n) => areasOf(n).map((k) => halfSweep(kind, n, k)))).toEqual(
      lastFallRows(kind, 21),
    );
  });

  it('agrees by every route, at both ends of a row and between', () => {
    fc.assert(
      fc.property(fc.integer({ min: 22, max: 131 }), fc.nat(), (n, pick) => {
        const last = rows[n].length - 1;
        const small = pick % (n + 1);
        for (const area of [0, small, pick % last, last - small, last]) {
          expect(halfSweep(kind, n, area)).toBe(rows[n][area]);
        }
        expect(evaluateColumn({ kind, n, area: small })).toBe(rows[n][small]);
      }),
    );
  });

  it('has closed forms that hold from n = k on', () => {
    const reference = lastFallRows(kind, 60, 20);
    for (const area of upTo(20)) {
      const column = upTo(60).slice(area);
      expect(column.map((n) => evaluateColumn({ kind, n, area }))).toEqual(
        column.map((n) => reference[n][area] ?? 0n),
      );
    }
  });

  it('agrees between the half sweep and the closed form of column 500', () => {
    expect(evaluateColumn({ kind, n: 1501, area: 500 })).toBe(halfSweep(kind, 1501, 500));
  });

  it.each([2000, 3001])(
    'equals the sum over building sequences near the maximum at n = %i',
    (n) => {
      const area = Math.floor((n * n) / 4) - 14;
      const added = sum([...sequencesOf({ n, area })].map((blocks) => memberCount(kind, blocks)));
      expect(halfSweep(kind, n, area)).toBe(added);
    },
  );
});

it('counts (m!)² permutations of 2m items at the greatest displacement', () => {
  expect(halfSweep('DISPLACEMENT', 4000, 4_000_000)).toBe(factorial(2000) ** 2n);
});

it.each(expected.counts)('gives D($n,$d)', ({ n, d, D }) => {
  expect(halfSweep('DISPLACEMENT', n, d)).toBe(BigInt(D));
});

it('has the published closed form of column 7, and writes LaTeX', () => {
  expect(closedForm('DISPLACEMENT', 7, uncached).coefficients.map(String)).toEqual(
    expected.closedForm.D,
  );
  expect([0, 1, 2].map((k) => closedForm('DISPLACEMENT', k, uncached).latex)).toEqual([
    'D(n,0) = 1',
    'D(n,1) = \\binom{n-1}{1}',
    'D(n,2) = 3\\binom{n-2}{1} + \\binom{n-2}{2}',
  ]);
});
