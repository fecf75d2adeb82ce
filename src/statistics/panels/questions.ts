// The arguments of questions about ranks, checked in the same way on every surface.
import { requireSeed } from '../../combinatorics/sampling/random.js';
import { badInput, quote, requireInteger, requireLevel } from '../../errors.js';
import { placesOf } from '../pairs/comparison.js';
import type { Ranks } from './data.js';

export interface Resampling {
  readonly level: number;
  readonly resamples: number;
  readonly seed: number;
}

export const usualResampling: Resampling = { level: 0.95, resamples: 200, seed: 0 };

export function requireResampling({ level, resamples, seed }: Resampling): void {
  requireLevel(level);
  requireInteger('resamples', resamples, 1);
  requireSeed(seed);
}

/** How many places the consensus has. A `top` past the last item asks for them all. */
export function placesWanted(
  { items, weights, lengths, missing }: Ranks,
  top?: number | null,
): number {
  const longest = lengths.reduce(
    (most, length, judge) => (weights[judge] > 0 ? Math.max(most, length) : most),
    0,
  );
  if (longest === 0)
    throw badInput('There is no consensus, since no judge who counts ranks any item.');
  if (top == null) return missing === 'NEXT_RANK' ? longest : items.length;
  requireInteger('top', top, 1);
  return Math.min(top, items.length);
}

export function judgeNamed({ judges }: Ranks, name: string, argument = 'judge'): number {
  const judge = judges.indexOf(name);
  if (judge >= 0) return judge;
  throw badInput(
    `${argument} must name one of the judges, such as ${quote(judges[0])}, but got ${quote(name)}.`,
  );
}

/** The items' indices in the order of a centre, which names each of them once. */
export function orderOfCenter({ items }: Ranks, center: readonly string[]): Int32Array {
  const [places, indexOf] = [placesOf('center', center), placesOf('items', items)];
  const stranger = center.findIndex((name) => !indexOf.has(name));
  if (stranger >= 0)
    throw badInput(
      `center must name the items, but has ${quote(center[stranger])} at position ${stranger + 1}.`,
    );
  const absent = items.find((name) => !places.has(name));
  if (absent !== undefined)
    throw badInput(`center must name every item, but lacks ${quote(absent)}.`);
  return Int32Array.from(center, (name) => indexOf.get(name) as number);
}
