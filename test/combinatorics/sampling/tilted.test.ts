// @module-tag slow
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TopDownTable } from '../../../src/combinatorics/counting/top-down.js';
import { drawMembers } from '../../../src/combinatorics/sampling/sampler.js';
import { uncached } from '../../../src/combinatorics/tables.js';
import { fits, isUniform } from '../../support/chi-square.js';
import { areaOfMember, heights, kinds, membersOf, pathOfMember } from '../../support/naive.js';

describe.each(kinds)('tilted draws of %s', (kind) => {
  const draw = (n, area, size) =>
    drawMembers({ from: 'tilted', set: { kind, n, area } }, 1, 0, size, uncached);

  it.each([
    [7, 1],
    [7, 6],
    [8, 4],
    [7, 10],
    [8, 14],
  ])('are uniform on (%i,%i)', (n, area) => {
    expect(isUniform(draw(n, area, 25_000), membersOf(kind, n, area))).toBe(true);
  });

  it.each([
    [60, 100],
    [60, 600],
    [61, 830],
  ])('match the counts by height of (%i,%i)', (n, area) => {
    const counts = new TopDownTable({ kind, n, area }).countsByHeight();
    const drawn = draw(n, area, 3000).map((member) => Math.max(...heights(pathOfMember(member))));
    expect(
      fits(drawn, new Map(counts.map((count, height) => [String(height), Number(count)]))),
    ).toBe(true);
  });

  it('have the area that was asked for', () => {
    fc.assert(
      fc.property(fc.nat(200), fc.nat(), (n, pick) => {
        const area = pick % (Math.floor((n * n) / 4) + 1);
        const [member] = draw(n, area, 1);
        expect([member.length, areaOfMember(member)]).toEqual([n, area]);
      }),
    );
  });

  it.each([
    [5000, 0],
    [5000, 1],
    [5000, 6_249_999],
    [5000, 6_250_000],
    [4999, 6_247_500],
    [50_000, 3000],
  ])('end at the extreme (%i,%i)', (n, area) =>
    expect(draw(n, area, 2).map(areaOfMember)).toEqual([area, area]),
  );
});
