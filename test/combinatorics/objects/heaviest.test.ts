import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundsSize, HeaviestBounds } from '../../../src/combinatorics/objects/heaviest-bounds.js';
import {
  buildingSequenceCounts,
  buildingSequences,
  countBuildingSequences,
  countPermutations,
} from '../../../src/index.js';
import { sum, upTo } from '../../support/naive.js';

const FIELDS = { PATH_COUNT: 'pathCount', PERMUTATION_COUNT: 'permutationCount' };
const lastArea = (n) => Math.floor((n * n) / 4);
const keysOf = (sequences) => Array.from(sequences, ({ blocks }) => blocks.join());

function take(sequences, count) {
  const taken = [];
  for (const sequence of sequences) if (taken.push(sequence) === count) break;
  return taken;
}

/** The sort is stable, so equal weights stay in lexicographic order. */
function sorted(sequences, orderBy) {
  const field = FIELDS[orderBy];
  return field ? sequences.toSorted((a, b) => Math.sign(Number(b[field] - a[field]))) : sequences;
}

function expectEveryOrder(n, area, height = undefined) {
  const all = [...buildingSequences(n, area)].filter(
    (a) => height === undefined || a.height === height,
  );
  for (const orderBy of ['BLOCKS', 'PATH_COUNT', 'PERMUTATION_COUNT']) {
    const found = buildingSequences(n, area, { orderBy, height });
    expect(keysOf(found), `S(${n},${area}) ${height} ${orderBy}`).toEqual(
      keysOf(sorted(all, orderBy)),
    );
  }
  expect(countBuildingSequences(n, area, { height })).toBe(BigInt(all.length));
}

describe('the orders equal the sorted full list', () => {
  it.each([0, 1, 2, 5, 8, 11])('for every area and height at n = %i', (n) => {
    for (let area = -1; area <= lastArea(n) + 1; area++) {
      for (const height of [undefined, ...upTo(Math.ceil(n / 2) + 1)])
        expectEveryOrder(n, area, height);
    }
  });

  it.each([14, 17, 20])('for every area at n = %i', { tags: 'slow' }, (n) => {
    for (const area of upTo(lastArea(n))) expectEveryOrder(n, area);
  });

  it('near either end of a long row', () => {
    const cases = fc.tuple(
      fc.integer({ min: 12, max: 300 }),
      fc.nat(13),
      fc.boolean(),
      fc.option(fc.nat(3)),
    );
    fc.assert(
      fc.property(cases, ([n, distance, isFromEnd, lower]) => {
        const area = isFromEnd ? lastArea(n) - distance : distance;
        const height =
          lower === null ? undefined : Math.max(0, Math.floor(Math.sqrt(area)) - lower);
        expectEveryOrder(n, area, height);
      }),
      { numRuns: 30 },
    );
  });

  it('at the greatest width', { tags: 'slow' }, () => {
    expectEveryOrder(65_535, 12);
    expectEveryOrder(20_000, lastArea(20_000) - 4);
  });
});

it('meets equal weights, so that those tests cover the rule for ties', () => {
  const weights = Array.from(buildingSequences(11, 12), ({ pathCount }) => pathCount);
  expect(new Set(weights).size).toBeLessThan(weights.length);
});

it(
  'orders unequal weights that are too close to be left to their logarithms',
  { tags: 'slow' },
  () => {
    const expected = sorted([...buildingSequences(24, 60)], 'PERMUTATION_COUNT');
    const weights = expected.map(({ permutationCount }) => permutationCount);
    const isCloseToNext = (weight, i) => {
      const gap = weight - weights[i + 1];
      return gap > 0n && gap * 100_000n < weight;
    };
    expect(weights.slice(0, -1).some(isCloseToNext)).toBe(true);
    expect(keysOf(buildingSequences(24, 60, { orderBy: 'PERMUTATION_COUNT' }))).toEqual(
      keysOf(expected),
    );
  },
);

it('orders close weights at the greatest width', () => {
  // With 65,533 flats on the ground, a flat more or less changes a count by one part in 65,000.
  const heaviest = take(buildingSequences(65_535, 22, { orderBy: 'PATH_COUNT' }), 400);
  const weights = heaviest.map(({ pathCount }) => pathCount);
  expect(weights).toEqual(weights.toSorted((a, b) => Math.sign(Number(b - a))));
  expect(keysOf(heaviest)).toEqual(
    keysOf(sorted([...buildingSequences(65_535, 22)], 'PATH_COUNT')).slice(0, 400),
  );
});

it.each([
  [20, 40, '0,1,1,2,5,2,4'],
  [40, 200, '0,1,0,1,0,1,0,1,1,2,4,3,7,3,4'],
])('finds the heaviest of S(%i, %i) without listing the set', (n, area, blocks) => {
  expect(keysOf(take(buildingSequences(n, area, { orderBy: 'PERMUTATION_COUNT' }), 1))).toEqual([
    blocks,
  ]);
});

it('has shares that add up to the whole', () => {
  const sequences = [...buildingSequences(18, 33, { orderBy: 'PERMUTATION_COUNT' })];
  expect(sum(sequences.map((a) => a.permutationCount))).toBe(countPermutations(18, 33));
});

it("estimates the size of a search's table", () => {
  for (const set of [
    { n: 50, area: 400 },
    { n: 60, area: 300, height: 9 },
    { n: 3000, area: 60 },
  ]) {
    const ratio = boundsSize(set).bytes / new HeaviestBounds('DISPLACEMENT', set).bytes;
    expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
  }
});

describe('a row of counts', () => {
  it('has the known sums', () => {
    const sums = upTo(8).map((n) => Number(sum(buildingSequenceCounts(n))));
    expect(sums).toEqual([1, 1, 2, 3, 6, 10, 19, 33, 61]);
  });

  it.each([0, 1, 7, 12])('equals the listed sequences at n = %i, for each height too', (n) => {
    const listed = upTo(lastArea(n)).map((area) => [...buildingSequences(n, area)]);
    expect(buildingSequenceCounts(n)).toEqual(listed.map((all) => BigInt(all.length)));
    for (const height of upTo(n)) {
      const counts = listed.map((all) => BigInt(all.filter((a) => a.height === height).length));
      expect(buildingSequenceCounts(n, { height })).toEqual(counts);
    }
  });

  it('is the sum of its heights, which another method counts', () => {
    const byHeight = upTo(20).map((height) => buildingSequenceCounts(40, { height }));
    const row = buildingSequenceCounts(40);
    expect(row.map((_, area) => sum(byHeight.map((counts) => counts[area])))).toEqual(row);
    expect(row[200]).toBe(88_831_245n);
  });
});
