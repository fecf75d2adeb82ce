import { describe, expect, it } from 'vitest';
import { probesFor } from '../../../src/combinatorics/counting/probe.js';
import {
  primesForRows,
  reconstructRow,
  sweepRows,
} from '../../../src/combinatorics/counting/rows.js';
import { countBits } from '../../../src/combinatorics/weighting.js';
import { bFileSha256, expected, rowSha256, sha256 } from '../../support/expected.js';
import { areasOf, kinds, lastFallRows, membersOf, upTo } from '../../support/naive.js';
import { sweptRow, sweptRows } from '../../support/rows.js';

describe.each(kinds)('rows of %s', (kind) => {
  it('equal brute force, as does the last-fall reference', () => {
    const counted = upTo(8).map((n) => areasOf(n).map((k) => BigInt(membersOf(kind, n, k).length)));
    expect(sweptRows(kind, 8)).toEqual(counted);
    expect(lastFallRows(kind, 8)).toEqual(counted);
  });

  it('equal the last-fall recurrence, wherever the sweep stops', () => {
    const reference = lastFallRows(kind, 61);
    for (const last of [...upTo(20), 47, 60, 61]) {
      expect(sweptRows(kind, last)).toEqual(reference.slice(0, last + 1));
    }
  });

  it('equal the OEIS b-file', () => {
    const lines = sweptRows(kind, 50)
      .flat()
      .map((value, index) => `${index} ${value}\n`);
    expect(sha256(lines.join(''))).toBe(bFileSha256[kind]);
  });

  it.each([100, 200])('have the expected hash at n = %i', (n) => {
    expect(rowSha256(sweptRow(kind, n))).toBe(expected.rowSha256[`${kind[0]}${n}`]);
  });

  it('are refused if one residue is wrong', () => {
    const { primes } = primesForRows(kind, 40);
    const residues = primes.map((prime) => sweepRows(kind, prime, 40, 40)[0]);
    residues[1][17] += 1;
    expect(() => reconstructRow(kind, 40, primes, residues, probesFor(kind, 40)[40])).toThrow(
      'wrong sum',
    );
  });

  it('stay within the bound that sizes the moduli', () => {
    const tooLarge = sweptRows(kind, 70).flatMap((row, n) =>
      row.filter((value, area) => value >= 1n << BigInt(countBits({ kind, n, area }))),
    );
    expect(tooLarge).toEqual([]);
  });
});
