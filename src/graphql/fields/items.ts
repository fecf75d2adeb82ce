// The fields that say how a panel of judges has ranked each item, and which items differ.
//
// A field is answered by `value` (at once), `plan` (on the workers) or `work` (any other way).
// Before a query runs, the gate prices it from each field's `cost` (time) and `forecast` (size). A
// preview is what the gate knows of an object that does not exist yet. See ../field.ts.
import { runningSums, sum } from '../../combinatorics/numbers.js';
import { MAIN_THREAD } from '../../compute/costs/constants.js';
import { differencesSeconds } from '../../compute/costs/differences.js';
import { localWork } from '../../compute/run/work.js';
import { countPairs, groupsOf, runsOf, type NemenyiTest } from '../../statistics/panels/nemenyi.js';
import { panelOf } from '../../statistics/panels/ranks.js';
import type { Previews } from '../models.js';
import { namesBytes } from './rankings.js';
import { onePreview, type Fields } from './types.js';

/** Entry i is the length in the response of the first i items' names. */
function bytesBefore({ items }: NemenyiTest): number[] {
  return [0, ...runningSums(Float64Array.from(items, (item) => namesBytes([item])))];
}

function groupsBytes(test: NemenyiTest): number {
  const before = bytesBefore(test);
  return sum(runsOf(test).map(({ from, to }) => before[to] - before[from]));
}

function previewPair(test: NemenyiTest): Previews['ItemPair'] {
  const n = test.items.length;
  const before = bytesBefore(test);
  let betterBytes = 0;
  let worseBytes = 0;
  for (const [item, firstWorse] of test.firstWorse.entries()) {
    betterBytes += (n - firstWorse) * (before[item + 1] - before[item]);
    worseBytes += before[n] - before[firstWorse];
  }
  const pairs = Math.max(1, countPairs(test));
  return { betterBytes: betterBytes / pairs, worseBytes: worseBytes / pairs };
}

export const itemFields: Fields = {
  Rankings: {
    itemSummaries: {
      plan: (analysis) => analysis.itemSummaries(),
      forecast: ({ ranks }) => ({ previews: ranks.items.map((item) => ({ item })) }),
    },
    differences: {
      work: (analysis, { level }) =>
        localWork(differencesSeconds(panelOf(analysis.ranks)), () => analysis.differences(level)),
      forecast: (analysis, { level }) => onePreview(analysis.differences(level)),
    },
  },
  ItemSummary: {
    item: { forecast: ({ item }) => ({ bytes: namesBytes([item]) }) },
  },
  Differences: {
    criticalDifference: { value: ({ test }) => test.criticalDifference },
    pairs: {
      plan: ({ pairs }) => pairs,
      forecast: ({ test }) => ({ previews: [previewPair(test)], times: countPairs(test) }),
    },
    groups: {
      work({ test }) {
        const names = sum(runsOf(test).map(({ from, to }) => to - from));
        return localWork(names * MAIN_THREAD.listPerRank, () => groupsOf(test));
      },
      forecast: ({ test }) => ({ bytes: groupsBytes(test) }),
    },
  },
  ItemPair: {
    better: { forecast: ({ betterBytes }) => ({ bytes: betterBytes }) },
    worse: { forecast: ({ worseBytes }) => ({ bytes: worseBytes }) },
  },
};
