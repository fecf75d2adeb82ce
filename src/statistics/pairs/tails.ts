// The two tails of the footrule distance's null distribution. Probabilities are kept as natural
// logarithms, since a far tail can be much smaller than the least double.
import { firstPassing } from '../../combinatorics/integers.js';

/** The chance of at most some distance, and the chance of at least that distance. */
export interface Tails<Chance> {
  readonly atMost: Chance;
  readonly atLeast: Chance;
}

/** Gives the natural logarithms of both tails at a distance. */
export type LogTails = (distance: number) => Tails<number>;

/** −1 for the tail of smaller distances, and 1 for the tail of greater ones. */
export type Side = -1 | 1;

/** A whole distribution. */
export interface Masses {
  /** Each attainable distance, ascending. */
  readonly distances: Float64Array;
  /** The logarithm of each distance's weight. The weights need not add up to 1. */
  readonly logs: Float64Array;
}

/** Labels two tails: `onSide` is `atMost` if `side` is −1, and `atLeast` if it is 1. */
export function tailsFromSide<Chance>(side: Side, onSide: Chance, opposite: Chance): Tails<Chance> {
  return side < 0 ? { atMost: onSide, atLeast: opposite } : { atMost: opposite, atLeast: onSide };
}

/** Applies a function to each tail. */
export function mapTails<From, To>(tails: Tails<From>, convert: (tail: From) => To): Tails<To> {
  return { atMost: convert(tails.atMost), atLeast: convert(tails.atLeast) };
}

/** ln(exp(a) + exp(b)), without overflow. */
export function logSum(a: number, b: number): number {
  return a === -Infinity ? b : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** ln(1 − exp(log)). Subtracting from 0, in place of negating, keeps the result from being −0. */
export function logComplement(log: number): number {
  return Math.log1p(0 - Math.exp(log));
}

/** The tails of a whole distribution, each found by a binary search. */
export function tailsOfMasses({ distances, logs }: Masses): LogTails {
  const { length } = logs;
  // The total weight of the distances before index i, and of those from index i on.
  const logBefore = new Float64Array(length + 1).fill(-Infinity);
  const logFrom = new Float64Array(length + 1).fill(-Infinity);
  for (let i = 0; i < length; i++) logBefore[i + 1] = logSum(logBefore[i], logs[i]);
  for (let i = length - 1; i >= 0; i--) logFrom[i] = logSum(logFrom[i + 1], logs[i]);
  return (distance) => {
    const start = firstPassing(0, length, (i) => distances[i] >= distance);
    const end = distances.at(start) === distance ? start + 1 : start;
    return {
      atMost: logProbability(logBefore[end], logFrom[end]),
      atLeast: logProbability(logFrom[start], logBefore[start]),
    };
  };
}

/**
 * ln(tail/(tail + rest)) from the logarithms of both, accurate even when the result is near 0.
 */
function logProbability(logTail: number, logRest: number): number {
  return 0 - logSum(0, logRest - logTail);
}
