// The time and memory of Nemenyi's test, which says which items differ in their mean ranks.
import type { Panel } from '../../statistics/panels/data.js';
import { countPairs, type NemenyiTest } from '../../statistics/panels/nemenyi.js';
import { ITEM_PAIRS, PANEL, POOL } from './constants.js';
import type { TableCost } from './counts.js';
import { passSeconds } from './panels.js';

/** The memory for one pair of items, including its copy on the way back from the worker. */
const BYTES_PER_PAIR = 200;

/** Finding the mean ranks and the critical difference, on the main thread. */
export function differencesSeconds(panel: Panel): number {
  const integrating = ITEM_PAIRS.integralsPerTest * ITEM_PAIRS.perIntegral;
  return passSeconds(panel) + panel.n * PANEL.summaryPerItem + integrating;
}

/** Listing the pairs that differ, with their p-values. */
export function pairsCost(test: NemenyiTest, voters: number): TableCost {
  const pairs = countPairs(test);
  // Mean ranks are multiples of 1/(2·voters), which bounds the number of distinct gaps.
  const widestGap = test.meanRanks[test.meanRanks.length - 1] - test.meanRanks[0];
  const gaps = Math.min(pairs, 2 * voters * widestGap);
  return {
    seconds: POOL.roundTrip + pairs * ITEM_PAIRS.perPair + gaps * ITEM_PAIRS.perIntegral,
    bytes: pairs * BYTES_PER_PAIR,
  };
}
