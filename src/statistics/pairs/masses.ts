import { firstPassing } from '../../combinatorics/integers.js';

/** A whole distribution: each attainable distance, ascending, and the logarithm of its weight. */
export interface Masses {
  readonly distances: Float64Array;
  readonly logs: Float64Array;
}

/** The natural logarithms of the chances of at most a distance, and of at least it. */
export type LogTails = (distance: number) => [atMost: number, atLeast: number];

/** ln(exp(a) + exp(b)). */
export function logSum(a: number, b: number): number {
  return a === -Infinity ? b : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** ln(1 − exp(log)). */
export const logComplement = (log: number): number => Math.log1p(0 - Math.exp(log));

export function tailsOfMasses({ distances, logs }: Masses): LogTails {
  const [below, from] = [0, 1].map(() => new Float64Array(logs.length + 1).fill(-Infinity));
  logs.forEach((log, i) => (below[i + 1] = logSum(below[i], log)));
  for (let i = logs.length - 1; i >= 0; i--) from[i] = logSum(from[i + 1], logs[i]);
  const share = (tail: number, rest: number): number => 0 - logSum(0, rest - tail);
  return (distance) => {
    const start = firstPassing(0, logs.length, (i) => distances[i] >= distance);
    const end = start + Number(distances.at(start) === distance);
    return [share(below[end], from[end]), share(from[start], below[start])];
  };
}
