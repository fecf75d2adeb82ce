// Nemenyi's test, which says which items differ in their mean ranks.
//
// If m voters rank n items at random, the mean ranks spread like n independent normal variables
// with the standard error √(n·(n + 1)/(12·m)). Two items differ if they lie further apart than the
// best and the worst of such items would, except with the chance `level`. That gap is the "critical
// difference". Ties make the true spread smaller, so with ties the test errs on the safe side.
import { sum } from '../../combinatorics/numbers.js';
import { MIN_P_VALUE } from './agreement.js';
import { sortByName } from './consensus.js';
import type { Panel } from './data.js';
import { meanRanksOf } from './items.js';
import { criticalRange, rangeTail } from './studentized-range.js';

/** Two items that differ. */
export interface ItemPair {
  /** The item with the lower mean rank. */
  readonly better: string;
  /** The item with the higher mean rank. */
  readonly worse: string;
  /** The chance that any two items would lie this far apart, if the judges ranked at random. */
  readonly pValue: number;
}

/** The items in order of mean rank, and by name where that is equal. */
export interface Standings {
  readonly items: readonly string[];
  readonly meanRanks: Float64Array;
  readonly standardError: number;
}

/** The standings, with the test applied at one level. */
export interface NemenyiTest extends Standings {
  readonly criticalDifference: number;
  /** For each item, the position of the first item that is worse by the test, or else n. */
  readonly firstWorse: Int32Array;
}

/** Mean ranks of n items have rounding errors of less than this times n. */
const GAP_ROUNDING = 1e-14;

/** The standings of a panel of mid-ranks, whose weights are numbers of voters. */
export function standingsOf(panel: Panel, names: readonly string[]): Standings {
  const { n, weights } = panel;
  const means = meanRanksOf(panel);
  const order = sortByName(names).sort((a, b) => means[a] - means[b]);
  return {
    items: order.map((item) => names[item]),
    meanRanks: Float64Array.from(order, (item) => means[item]),
    standardError: Math.sqrt((n * (n + 1)) / (12 * sum(weights))),
  };
}

/** Applies the test. `level` is the chance of any false difference. */
export function testStandings(standings: Standings, level: number): NemenyiTest {
  const { meanRanks, standardError } = standings;
  const n = meanRanks.length;
  const criticalDifference = criticalRange(level, n) * standardError;
  const firstWorse = new Int32Array(n);
  let worse = 0;
  for (let item = 0; item < n; item++) {
    while (worse < n && meanRanks[worse] - meanRanks[item] <= criticalDifference) worse++;
    firstWorse[item] = worse;
  }
  return { ...standings, criticalDifference, firstWorse };
}

/** How many pairs of items differ. */
export function countPairs({ firstWorse }: NemenyiTest): number {
  return firstWorse.length ** 2 - sum(firstWorse);
}

/** The longest runs of two or more items of which none differ, each as the positions [from, to). */
export function runsOf({ firstWorse }: NemenyiTest): { from: number; to: number }[] {
  const runs = Array.from(firstWorse, (to, from) => ({ from, to }));
  return runs.filter(({ from, to }) => to - from > 1 && to !== firstWorse[from - 1]);
}

/** The names of the items in each of those runs. */
export function groupsOf(test: NemenyiTest): string[][] {
  return runsOf(test).map(({ from, to }) => test.items.slice(from, to));
}

/** The pairs that differ, with the widest gap first. */
export function pairsOf({ items, meanRanks, standardError, firstWorse }: NemenyiTest): ItemPair[] {
  const n = items.length;
  const pairs: { better: number; worse: number; gap: number }[] = [];
  for (let better = 0; better < n; better++) {
    for (let worse = firstWorse[better]; worse < n; worse++) {
      pairs.push({ better, worse, gap: meanRanks[worse] - meanRanks[better] });
    }
  }
  pairs.sort((a, b) => b.gap - a.gap);

  // Many pairs have the same gap apart from rounding, and share one integral.
  let lastGap = Infinity;
  let pValue = 0;
  return pairs.map(({ better, worse, gap }) => {
    if (lastGap - gap > GAP_ROUNDING * n) {
      lastGap = gap;
      pValue = Math.max(MIN_P_VALUE, rangeTail(gap / standardError, n));
    }
    return { better: items[better], worse: items[worse], pValue };
  });
}
