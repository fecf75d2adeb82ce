// Shuffling a list of anything.
import type { Permutation } from '../combinatorics/objects/permutation.js';
import { drawPermutation } from '../combinatorics/shuffling/draw.js';
import { specOfShuffle, type ShuffleMethod } from '../combinatorics/shuffling/method.js';
import { resolveSeed } from '../combinatorics/shuffling/seed.js';
import { recentTables } from '../combinatorics/tables.js';
import { requireRightCall } from '../signatures/check-call.js';
import { ANYTHING, BOOLEAN, LIST, NUMBER, optionsWith } from '../signatures/shapes.js';
import { MEGABYTE } from '../units.js';

const SHUFFLE_OPTIONS = optionsWith({
  disorder: NUMBER,
  totalDisplacement: NUMBER,
  maxMove: NUMBER,
  derangement: BOOLEAN,
  seed: ANYTHING,
});

/**
 * A program often shuffles again with the same options, and a table takes far longer than a draw
 * from it. This much memory holds the largest table of the method EXACT, or many small ones.
 */
const KEPT_TABLE_BYTES = 64 * MEGABYTE;

const tables = /* @__PURE__ */ recentTables(KEPT_TABLE_BYTES);

/**
 * How to shuffle. Give at most one of `disorder`, `totalDisplacement` and `maxMove`. With none of
 * them, it is an ordinary shuffle.
 */
export interface ShuffleOptions {
  /** From 0, where nothing moves, to 1, where items move as far as in an ordinary shuffle. */
  readonly disorder?: number;
  /** The number of places that the items move in all. It is even, and at most ⌊n²/2⌋. */
  readonly totalDisplacement?: number;
  /** No item moves further than this many places. */
  readonly maxMove?: number;
  /** If true, no item stays in its place. */
  readonly derangement?: boolean;
  /**
   * Any number or text. The same options and seed give the same shuffle in every version, and on
   * the command line too. It is chosen at random if it is left out.
   */
  readonly seed?: number | string;
}

/** A shuffle of the numbers 1..n, and all that it takes to repeat it. */
export interface Shuffle {
  /** The shuffled list has the item number `values[0]` first, where items count from 1. */
  readonly values: number[];
  /** The method that was used. It depends only on n and on the options. */
  readonly method: ShuffleMethod;
  /** The seed as a 32-bit integer, which the API takes too. Giving it repeats the shuffle. */
  readonly seed: number;
}

function draw(
  n: number,
  options: ShuffleOptions,
): Omit<Shuffle, 'values'> & { order: Permutation } {
  const spec = specOfShuffle(n, options);
  const seed = resolveSeed(options.seed);
  return { order: drawPermutation(spec, seed, tables), method: spec.method, seed };
}

/** `Array.from` would do, but it takes longer than an ordinary shuffle itself. */
function mapToArray<Result>(order: Permutation, map: (item: number) => Result): Result[] {
  const results = new Array<Result>(order.length);
  for (let place = 0; place < order.length; place++) results[place] = map(order[place]);
  return results;
}

/**
 * Shuffles a list by as much as you want. Every condition holds exactly. All the orders that meet
 * the conditions are equally likely, but only approximately so with `maxMove` and for some totals
 * of long lists: {@link drawShuffle} tells the method. It is not for cryptography.
 *
 * @param items - An array of up to 10,000,000 items. It is left as it is.
 * @param options - How far the items move, whether all must move, and the seed.
 * @returns A new array of the same items.
 * @throws {DisarrayError} `EMPTY_SET` if no order meets the conditions, `LIMIT_EXCEEDED` for too
 *   many items or a total that no method serves, and `BAD_USER_INPUT` for a wrong or unknown
 *   option.
 * @example
 * ```js
 * import { shuffle } from 'disarray';
 *
 * const shuffled = shuffle([...'abcdefgh'], { maxMove: 2, seed: 'monday' });
 * console.log(shuffled.join('')); // bdafcgeh
 * ```
 */
export function shuffle<Item>(items: readonly Item[], options: ShuffleOptions = {}): Item[] {
  requireRightCall(arguments, { items: LIST, options: SHUFFLE_OPTIONS });
  const { order } = draw(items.length, options);
  return mapToArray(order, (item) => items[item - 1]);
}

/**
 * Shuffles the numbers 1..n as {@link shuffle} would, and tells the method and the seed.
 *
 * @param n - The number of items, up to 10,000,000.
 * @param options - How far the items move, whether all must move, and the seed.
 * @returns The shuffled numbers, the method, and the seed that repeats them.
 * @throws {DisarrayError} Where {@link shuffle} throws it.
 * @example
 * ```js
 * import { drawShuffle } from 'disarray';
 *
 * const { values, method } = drawShuffle(6, { totalDisplacement: 8, seed: 1 });
 * console.log(values, method); // [ 5, 2, 1, 4, 3, 6 ] EXACT
 * ```
 */
export function drawShuffle(n: number, options: ShuffleOptions = {}): Shuffle {
  requireRightCall(arguments, { n: NUMBER, options: SHUFFLE_OPTIONS });
  const { order, method, seed } = draw(n, options);
  return { values: mapToArray(order, (item) => item), method, seed };
}
