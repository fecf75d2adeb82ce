// Which method draws a shuffle, and which total a disorder stands for.
//
// Both depend on the arguments alone, so that a seed gives the same shuffle everywhere. Do not
// change a rule or a number here, or seeded shuffles will change.
import { errorFor, type DisarrayError } from '../../errors.js';
import { firstPassing } from '../integers.js';
import { clamp } from '../numbers.js';
import { hasSmallTable } from '../sampling/unranking.js';
import type { AreaSet, PermutationKind } from '../weighting.js';
import {
  describeList,
  describeTotals,
  kindOfList,
  possibleTotals,
  requirePossible,
  type Conditions,
  type ShuffledList,
  type ShuffleRequest,
  type TotalRange,
} from './conditions.js';

/**
 * How a shuffle is drawn. `FISHER_YATES` and `EXACT` are exactly uniform, and `TWO_STAGE` is
 * uniform up to floating-point rounding. `SWAP_CHAIN` is a Markov chain: its shuffles meet every
 * condition exactly, but are only approximately uniform.
 */
export type ShuffleMethod = 'FISHER_YATES' | 'EXACT' | 'TWO_STAGE' | 'SWAP_CHAIN';

/** What to draw, and how. It is plain data, so that it can be sent to a worker. */
export type ShuffleSpec =
  | (Conditions & { readonly method: 'FISHER_YATES' | 'SWAP_CHAIN' })
  | (Conditions & { readonly method: 'EXACT' | 'TWO_STAGE'; readonly total: number });

/** Up to this length TWO_STAGE takes under a second, so it is preferred to the chain. */
const MAX_QUICK_TWO_STAGE_LENGTH = 5000;

/** Above the mean total the chain cannot help, so TWO_STAGE goes as far as its memory allows. */
const MAX_TWO_STAGE_LENGTH = 50_000;

/** Below this mean move a derangement has so little room that the chain mixes too slowly. */
const MIN_DERANGED_MEAN_MOVE = 2;

/** The even number that is nearest to a share of (n² − 1)/3, the mean total of all orders. */
function shareOfMeanTotal(n: number, share: number): number {
  const mean = Math.max(0, n * n - 1) / 3;
  return 2 * Math.round((share * mean) / 2);
}

/** The set of the orders that have this total. */
export function setOfTotal(list: ShuffledList, total: number): AreaSet<PermutationKind> {
  return { kind: kindOfList(list), n: list.n, area: total / 2 };
}

/** The set that TWO_STAGE draws from. It has no table for derangements alone. */
export function setWithFixedPoints(spec: { n: number; total: number }): AreaSet<PermutationKind> {
  return setOfTotal({ n: spec.n, derangement: false }, spec.total);
}

/** The first rule that fits decides. There is no method for a total that fits none. */
function methodForTotal(list: ShuffledList, total: number): ShuffleMethod | undefined {
  const { n, derangement } = list;
  // The derangements' table is never the larger of the two, so one bound serves both.
  if (hasSmallTable(setWithFixedPoints({ n, total }))) return 'EXACT';
  if (total > shareOfMeanTotal(n, 1)) return n <= MAX_TWO_STAGE_LENGTH ? 'TWO_STAGE' : undefined;
  if (derangement) return total >= MIN_DERANGED_MEAN_MOVE * n ? 'SWAP_CHAIN' : undefined;
  return n <= MAX_QUICK_TWO_STAGE_LENGTH ? 'TWO_STAGE' : 'SWAP_CHAIN';
}

/** The totals that have a method, as one or two ranges in ascending order. */
function servedTotals(list: ShuffledList): TotalRange[] {
  const { n, derangement } = list;
  const possible = possibleTotals(list);
  const most = n <= MAX_TWO_STAGE_LENGTH ? possible.most : shareOfMeanTotal(n, 1);
  if (!derangement) return [{ least: 0, most }];

  // Below the chain's range only EXACT serves, and its table grows with the total.
  const chained = { least: Math.min(MIN_DERANGED_MEAN_MOVE * n, most), most };
  const isRefused = (area: number): boolean => methodForTotal(list, 2 * area) === undefined;
  const firstRefused = 2 * firstPassing(possible.least / 2, chained.least / 2, isRefused);
  if (firstRefused === chained.least) return [{ least: possible.least, most }];
  if (firstRefused === possible.least) return [chained];
  return [{ least: possible.least, most: firstRefused - 2 }, chained];
}

/** The served total that is nearest to this share of the mean total. A tie goes to the lower. */
function totalOfDisorder(list: ShuffledList, disorder: number): number {
  const wanted = shareOfMeanTotal(list.n, disorder);
  const candidates = servedTotals(list).map(({ least, most }) => clamp(wanted, least, most));
  const distanceTo = (total: number): number => Math.abs(total - wanted);
  return candidates.reduce((best, total) => (distanceTo(total) < distanceTo(best) ? total : best));
}

function notServed(list: ShuffledList, total: number): DisarrayError {
  const served = servedTotals(list).map(describeTotals).join(', or ');
  return errorFor({
    code: 'LIMIT_EXCEEDED',
    fact: [
      `For ${describeList(list)}, `,
      { argument: 'totalDisplacement' },
      ` must be ${served}, but got ${total}. `,
      'That total is possible, but no method serves it for so many items.',
    ],
  });
}

function specOfTotal(list: ShuffledList, total: number): ShuffleSpec {
  const method = methodForTotal(list, total);
  if (method === undefined) throw notServed(list, total);
  return { ...list, method, total };
}

/** Validates a request for a shuffle of n items, and chooses its method. */
export function specOfShuffle(n: number, request: ShuffleRequest): ShuffleSpec {
  const list = { n, derangement: Boolean(request.derangement) };
  requirePossible(list, request);
  const { disorder, totalDisplacement, maxMove } = request;
  if (disorder != null) return specOfTotal(list, totalOfDisorder(list, disorder));
  if (totalDisplacement != null) return specOfTotal(list, totalDisplacement);
  // No item can move further than n − 1 places, so such a cap rules nothing out.
  if (maxMove != null && maxMove < n - 1) return { ...list, method: 'SWAP_CHAIN', maxMove };
  return { ...list, method: 'FISHER_YATES' };
}
