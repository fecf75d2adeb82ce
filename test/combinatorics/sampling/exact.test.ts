import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawMemberOfPath } from '../../../src/combinatorics/sampling/from-blocks.js';
import { Random } from '../../../src/combinatorics/sampling/random.js';
import { UnrankingTable } from '../../../src/combinatorics/sampling/unranking.js';
import { drawMembers } from '../../../src/combinatorics/sampling/sampler.js';
import { uncached } from '../../../src/combinatorics/tables.js';
import { isUniform } from '../../support/chi-square.js';
import * as naive from '../../support/naive.js';

const draw = (source, size) => drawMembers(source, 1, 0, size, uncached);

describe.each(naive.kinds)('%s', (kind) => {
  it('ranks exactly the brute-force set', () => {
    for (const n of naive.upTo(kind === 'DISPLACEMENT' ? 8 : 11)) {
      for (const area of naive.areasOf(n)) {
        const ranking = new UnrankingTable({ kind, n, area });
        const listed = naive
          .upTo(Number(ranking.count) - 1)
          .map((rank) => ranking.member(BigInt(rank)));
        expect(listed.map(String).sort()).toEqual(
          naive.membersOf(kind, n, area).map(String).sort(),
        );
      }
    }
  });

  it('has the right count and valid first and last members at any size', () => {
    const rows = naive.lastFallRows(kind, 50);
    fc.assert(
      fc.property(fc.nat(50), fc.nat(), (n, pick) => {
        const area = pick % rows[n].length;
        const ranking = new UnrankingTable({ kind, n, area });
        expect(ranking.count).toBe(rows[n][area]);
        for (const rank of [0n, ranking.count / 3n, ranking.count - 1n]) {
          const member = ranking.member(rank);
          expect([member.length, naive.areaOfMember(member)]).toEqual([n, area]);
        }
      }),
    );
  });

  it.each([
    [7, 6],
    [8, 4],
  ])('samples (%i,%i) uniformly', (n, area) => {
    const draws = draw({ from: 'unranking', set: { kind, n, area } }, 20_000);
    expect(isUniform(draws, naive.membersOf(kind, n, area))).toBe(true);
  });

  it('samples the members of a sequence uniformly', () => {
    const blocks = [1, 2, 1, 1, 0];
    const members = naive
      .membersOf(kind, 8, 6)
      .filter(
        (member) => String(naive.blocksOfPath(naive.pathOfMember(member))) === String(blocks),
      );
    expect(isUniform(draw({ from: 'sequence', kind, blocks }, 20_000), members)).toBe(true);
  });
});

it('samples the permutations of a path uniformly', () => {
  const path = 'UUHDUDHD';
  const members = naive.allPermutations(8).filter((p) => naive.pathOfPermutation(p) === path);
  expect(isUniform(draw({ from: 'path', kind: 'DISPLACEMENT', path }, 20_000), members)).toBe(true);
});

describe('the chi-square test rejects', () => {
  const members = naive.membersOf('DISPLACEMENT', 7, 6);

  it('a sampler that forgets the weights of the paths', () => {
    const random = Random.forDraw(1, 0);
    const paths = draw({ from: 'unranking', set: { kind: 'MOTZKIN_AREA', n: 7, area: 6 } }, 20_000);
    const draws = paths.map((path) => drawMemberOfPath('DISPLACEMENT', path, random));
    expect(draws.every((values) => naive.displacement(values) === 12)).toBe(true);
    expect(isUniform(draws, members)).toBe(false);
  });

  it('a sampler that takes its rank as the remainder of 11 bits', () => {
    const random = Random.forDraw(1, 0);
    const draws = Array.from(
      { length: 20_000 },
      () => members[random.below(2048) % members.length],
    );
    expect(isUniform(draws, members)).toBe(false);
  });
});
