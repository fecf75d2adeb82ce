// @module-tag slow
import { describe, expect, it } from 'vitest';
import { TopDownTable } from '../../../src/combinatorics/counting/top-down.js';
import { drawMembers } from '../../../src/combinatorics/sampling/sampler.js';
import { uncached } from '../../../src/combinatorics/tables.js';
import { isUniform } from '../../support/chi-square.js';
import {
  areasOf,
  blocksOfPath,
  kinds,
  membersOf,
  pathOfMember,
  sum,
  upTo,
} from '../../support/naive.js';
import { sweptRow, sweptRows } from '../../support/rows.js';

function topOf(member) {
  const blocks = blocksOfPath(pathOfMember(member));
  return { height: (blocks.length - 1) / 2, peaks: blocks.at(-2) ?? 0, flats: blocks.at(-1) };
}

const matches = (top, { height, peaks, flats }) =>
  top.height === height && (top.peaks ?? peaks) === peaks && (top.flats ?? flats) === flats;

describe.each(kinds)('%s', (kind) => {
  const marginal = (n, area) => sum(new TopDownTable({ kind, n, area }).countsByHeight());

  it('has the rows as its marginals', () => {
    expect(upTo(24).map((n) => areasOf(n).map((area) => marginal(n, area)))).toEqual(
      sweptRows(kind, 24),
    );
    const row = sweptRow(kind, 60);
    for (const area of [1, 77, 400, 899]) expect(marginal(60, area)).toBe(row[area]);
  });

  it('counts every top level as brute force does', () => {
    for (const n of upTo(kind === 'DISPLACEMENT' ? 8 : 10)) {
      const tops = upTo(n / 2 + 1).flatMap((height) => [
        { height },
        ...upTo(n).flatMap((i) => [
          { height, peaks: i },
          { height, flats: i },
          ...upTo(n).map((flats) => ({ height, peaks: i, flats })),
        ]),
      ]);
      for (const area of areasOf(n)) {
        const table = new TopDownTable({ kind, n, area });
        const actual = membersOf(kind, n, area).map(topOf);
        const counted = tops.map((top) => actual.filter((a) => matches(top, a)).length);
        expect(tops.map((top) => Number(table.count(top)))).toEqual(counted);
      }
    }
  });

  const [n, area] = kind === 'DISPLACEMENT' ? [8, 7] : [13, 13];
  const tops = [{ height: 2 }, { height: 2, flats: 0 }, { height: 2, peaks: 1, flats: 1 }];
  it.each(kind === 'DISPLACEMENT' ? tops : [...tops, { height: 3 }])(
    'samples uniformly under %j',
    (top) => {
      const members = membersOf(kind, n, area).filter((member) => matches(top, topOf(member)));
      const draws = drawMembers(
        { from: 'top', set: { kind, n, area }, top },
        1,
        0,
        30_000,
        uncached,
      );
      expect(isUniform(draws, members)).toBe(true);
    },
  );
});
