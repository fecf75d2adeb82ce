import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rankings, sampleMallows } from '../../src/index.js';
import { groupsOf, pairsOf, testStandings } from '../../src/statistics/panels/nemenyi.js';
import { rangeTail } from '../../src/statistics/panels/studentized-range.js';
import { drawDiagram } from '../../src/text/diagram.js';

it.each([
  [0.5, 2, 0.7236736098317631],
  [3, 3, 0.08554257165495793],
  [3.8577, 5, 0.049995680225376926],
  [6, 20, 0.003602433764930746],
  [7.5, 200, 0.0018773600057455653],
  [9, 4, 1.1792793408460511e-9],
])("has scipy's chance that a range exceeds %f among %i", (q, n, expected) => {
  expect(rangeTail(q, n) / expected).toBeCloseTo(1, 5);
});

it("has the statistic of scipy's friedmanchisquare, with ties", () => {
  // prettier-ignore
  const scores = [[1, 2, 2, 4, 5], [2, 1, 3, 3, 3], [1, 3, 2, 5, 4], [3, 1, 2, 4, 4], [7, 7, 7, 7, 7], [1, 2, 5, 3, 4]];
  expect(rankings({ scores }).agreement()).toMatchObject({
    chiSquare: expect.closeTo(12.936170212765948, 10),
    degreesOfFreedom: 4,
  });
});

// These are the mean ranks of five classifiers on 30 data sets, from García and Herrera (2008).
it("has scipy's critical difference and pairs", () => {
  const standings = {
    items: ['C4.5', 'NaiveBayes', 'CN2', 'k-NN', 'Kernel'],
    meanRanks: Float64Array.of(63, 66, 93.5, 97.5, 130).map((sum) => sum / 30),
    standardError: Math.sqrt((5 * 6) / (12 * 30)),
  };
  const test = testStandings(standings, 0.05);
  expect(test.criticalDifference).toBeCloseTo(1.11361, 5);
  expect(pairsOf(test)).toHaveLength(4);
  expect(pairsOf(test)[3]).toEqual({
    better: 'C4.5',
    worse: 'k-NN',
    pValue: expect.closeTo(0.038958, 6),
  });
  expect(groupsOf(test).map(String)).toEqual([
    'C4.5,NaiveBayes,CN2',
    'NaiveBayes,CN2,k-NN',
    'k-NN,Kernel',
  ]);
});

it('puts each pair either among those that differ or under one bar', () => {
  const level = fc.constantFrom(0.01, 0.05, 0.5);
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 9 }), fc.nat(1000), level, (n, seed, chance) => {
      const panel = rankings({
        scores: sampleMallows({ n, alpha: 3 }, { size: 15, seed }).members,
      });
      const { criticalDifference, pairs, groups } = panel.differences({ level: chance });
      const summaries = panel.itemSummaries();
      for (const a of summaries) {
        for (const b of summaries.filter((other) => other !== a && other.meanRank >= a.meanRank)) {
          const differ = b.meanRank - a.meanRank > criticalDifference;
          expect(pairs.some(({ better, worse }) => better === a.item && worse === b.item)).toBe(
            differ,
          );
          expect(groups.some((group) => group.includes(a.item) && group.includes(b.item))).toBe(
            !differ,
          );
        }
      }
      const pValues = pairs.map(({ pValue }) => pValue);
      expect(pValues).toEqual(pValues.toSorted((x, y) => x - y));
      expect(pValues.every((pValue) => pValue < chance)).toBe(true);
    }),
    { numRuns: 30 },
  );
});

it('draws the ruler, the items and the bars to one scale, and keeps names as text', () => {
  const items = [
    { item: '<script>&', meanRank: 1.5 },
    { item: 'c\u0007\ud800', meanRank: 2.9 },
    { item: 'b', meanRank: 1.6 },
  ];
  const { svg } = drawDiagram(items, { criticalDifference: 0.5, groups: [['<script>&', 'b']] });
  const lines = [...svg.matchAll(/points="([^"]*)"[^>]*stroke-width="([\d.]+)"/g)].map(
    ([, points, width]) => ({ xs: points.split(' ').map(Number.parseFloat), width: Number(width) }),
  );
  const [start, end] = lines[3].xs;
  const rankAt = (x) => 1 + (2 * (x - start)) / (end - start);
  expect(rankAt(lines[0].xs[1])).toBeCloseTo(1.5, 2);
  const leaders = lines.filter(({ xs }) => xs.length === 3);
  expect(leaders.map(({ xs }) => rankAt(xs[0]).toFixed(2))).toEqual(['1.50', '1.60', '2.90']);
  const bars = lines.filter(({ width }) => width > 1);
  expect(bars.map(({ xs }) => xs.map((x) => rankAt(x).toFixed(1)))).toEqual([['1.5', '1.6']]);

  expect(svg).toContain('>&lt;script&gt;&amp; (1.50)<');
  expect(svg).toContain('>c\\u0007\uFFFD (2.90)<');
});
