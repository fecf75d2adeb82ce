// Checks the arguments of questions about a panel, in the same way for the API, library and
// command.
import { requireSeed } from '../../combinatorics/sampling/random.js';
import { badInput, describeWord, requireInteger, requireLevel } from '../../errors.js';
import { indexNames } from '../pairs/comparison.js';
import type { Ranks } from './data.js';

/** The settings of a bootstrap over the judges. */
export interface Resampling {
  /** The fraction of the resamples that an interval holds, such as 0.95. */
  readonly level: number;
  /** The number of bootstrap resamples of the judges. */
  readonly resamples: number;
  /** The same seed gives the same resamples. */
  readonly seed: number;
}

/** The defaults. */
export const defaultResampling: Resampling = { level: 0.95, resamples: 200, seed: 0 };

/** Throws unless a user's settings are valid. */
export function requireResampling({ level, resamples, seed }: Resampling): void {
  requireLevel(level);
  requireInteger('resamples', resamples, 1);
  requireSeed(seed);
}

/**
 * How many places the consensus has: `top`, but no more than there are items. Without `top`, it has
 * all items, or under NEXT_RANK as many as the longest list of a judge of positive weight.
 */
export function placesWanted(
  { items, weights, rankedCounts, missing }: Ranks,
  top?: number | null,
): number {
  let longest = 0;
  for (let judge = 0; judge < rankedCounts.length; judge++) {
    if (weights[judge] > 0) longest = Math.max(longest, rankedCounts[judge]);
  }
  if (longest === 0) {
    throw badInput('There is no consensus, since no judge with a weight above 0 ranks any item.');
  }
  if (top == null) return missing === 'NEXT_RANK' ? longest : items.length;
  requireInteger('top', top, 1);
  return Math.min(top, items.length);
}

/** The index of the judge with this name. If there is none, the error names the `argument`. */
export function judgeNamed({ judges }: Ranks, name: string, argument = 'judge'): number {
  const judge = judges.indexOf(name);
  if (judge >= 0) return judge;
  throw badInput(
    `${argument} must name one of the judges, such as ${describeWord(judges[0])}, but got ${describeWord(name)}.`,
  );
}

/** The items' indices in the order of a user's centre, which must name each item once. */
export function orderOfCenter({ items }: Ranks, center: readonly string[]): Int32Array {
  const places = indexNames('center', center);
  const itemIndices = indexNames('items', items);
  const unknown = center.findIndex((name) => !itemIndices.has(name));
  if (unknown >= 0) {
    throw badInput(
      `center must name the items, but has ${describeWord(center[unknown])} at position ${unknown + 1}.`,
    );
  }
  const absent = items.find((name) => !places.has(name));
  if (absent !== undefined) {
    throw badInput(`center must name every item, but lacks ${describeWord(absent)}.`);
  }
  return Int32Array.from(center, (name) => itemIndices.get(name)!);
}
