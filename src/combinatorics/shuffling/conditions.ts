// What a user may ask of a shuffle, and the errors for what no order can satisfy.
//
// An item's "move" is the number of places between where it was and where it ends up. The "total"
// is the sum of all the moves, which is the total displacement.
import {
  badInput,
  describeValue,
  errorFor,
  requireInteger,
  type DisarrayError,
  type MessagePart,
} from '../../errors.js';
import { firstArea, maxArea, type PermutationKind } from '../weighting.js';

/** The longest list that can be shuffled. Its slowest shuffles take a few minutes. */
export const MAX_SHUFFLE_LENGTH = 10_000_000;

/** A user's options. GraphQL gives null for one that is left out. */
export interface ShuffleRequest {
  readonly disorder?: number | null;
  readonly totalDisplacement?: number | null;
  readonly maxMove?: number | null;
  readonly derangement?: boolean | null;
}

/** The list's length, and whether every item must move. */
export interface ShuffledList {
  readonly n: number;
  readonly derangement: boolean;
}

/** What every shuffle of a request satisfies. At most one of `total` and `maxMove` is set. */
export interface Conditions extends ShuffledList {
  readonly total?: number;
  readonly maxMove?: number;
}

/** The even numbers from `least` to `most`. */
export interface TotalRange {
  readonly least: number;
  readonly most: number;
}

/** The triangle that counts a list's orders by half their total. */
export function kindOfList({ derangement }: ShuffledList): PermutationKind {
  return derangement ? 'DERANGEMENTS' : 'DISPLACEMENT';
}

/** The totals that some order of the list has. */
export function possibleTotals(list: ShuffledList): TotalRange {
  return { least: 2 * firstArea(kindOfList(list), list.n), most: 2 * maxArea(list.n) };
}

/** A list as a message names it, such as "a derangement of 5 items". */
export function describeList({ n, derangement }: ShuffledList): string {
  const items = n === 1 ? 'item' : 'items';
  return `a ${derangement ? 'derangement' : 'shuffle'} of ${n} ${items}`;
}

/** A range as a message names it, such as "an even number from 0 to 12". */
export function describeTotals({ least, most }: TotalRange): string {
  return least === most ? String(least) : `an even number from ${least} to ${most}`;
}

function impossible(...fact: MessagePart[]): DisarrayError {
  return errorFor({ code: 'EMPTY_SET', fact });
}

function requireAtMostOneAmount({ disorder, totalDisplacement, maxMove }: ShuffleRequest): void {
  const amounts = Object.entries({ disorder, totalDisplacement, maxMove });
  const given = amounts.filter(([, value]) => value != null).map(([name]) => name);
  if (given.length < 2) return;
  throw badInput(
    'Give at most one of disorder, ',
    { argument: 'totalDisplacement' },
    ' and ',
    { argument: 'maxMove' },
    ', but got both ',
    { argument: given[0] },
    ' and ',
    { argument: given[1] },
    '.',
  );
}

function requireDisorder(disorder: number): void {
  if (typeof disorder === 'number' && disorder >= 0 && disorder <= 1) return;
  throw badInput(`disorder must be a number from 0 to 1, but got ${describeValue(disorder)}.`);
}

function requirePossibleTotal(list: ShuffledList, total: number): void {
  const possible = possibleTotals(list);
  const isWhole = Number.isInteger(total);
  if (isWhole && total % 2 === 0 && total >= possible.least && total <= possible.most) return;
  const fact = [
    `For ${describeList(list)}, `,
    { argument: 'totalDisplacement' },
    ` must be ${describeTotals(possible)}, but got ${describeValue(total)}.`,
  ];
  throw isWhole ? impossible(...fact) : badInput(...fact);
}

function requirePossibleCap(list: ShuffledList, maxMove: number): void {
  if (!list.derangement || list.n === 0) return;
  // If every item moves by exactly 1, then the items swap in pairs, so n is even.
  const least = list.n % 2 === 0 ? 1 : 2;
  if (maxMove >= least) return;
  const reason =
    maxMove === 0
      ? 'Every item has to move.'
      : 'Items that move by 1 swap in pairs, so one item would be left over.';
  throw impossible(
    `For ${describeList(list)}, `,
    { argument: 'maxMove' },
    ` must be at least ${least}, but got ${maxMove}. ${reason}`,
  );
}

/** The checks of a request that need no list, so that a command can make them before it reads. */
export function requireWellFormed(request: ShuffleRequest): void {
  requireAtMostOneAmount(request);
  if (request.disorder != null) requireDisorder(request.disorder);
  if (request.maxMove == null) return;
  requireInteger('maxMove', request.maxMove, 0, Number.MAX_SAFE_INTEGER);
}

/** Validates a request, and throws EMPTY_SET if no order of n items satisfies it. */
export function requirePossible(list: ShuffledList, request: ShuffleRequest): void {
  const { totalDisplacement, maxMove } = request;
  requireInteger('n', list.n, 0);
  if (list.n > MAX_SHUFFLE_LENGTH) throw tooManyItems(`there are ${list.n}`);
  requireWellFormed(request);
  if (list.derangement && list.n === 1) {
    throw impossible('A derangement needs at least 2 items, but got 1, which has nowhere to move.');
  }
  if (totalDisplacement != null) requirePossibleTotal(list, totalDisplacement);
  if (maxMove != null) requirePossibleCap(list, maxMove);
}

/** The error for a list that is too long. `excess` completes the sentence with what came. */
export function tooManyItems(excess: string): DisarrayError {
  const limit = MAX_SHUFFLE_LENGTH.toLocaleString('en');
  return errorFor({
    code: 'LIMIT_EXCEEDED',
    fact: [`A shuffle takes at most ${limit} items, but ${excess}.`],
  });
}
