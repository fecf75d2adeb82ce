// The distance's distribution for independent rankings with given ties.
import { firstPassing, greatestCommonDivisor, range } from '../../combinatorics/integers.js';
import { Random } from '../../combinatorics/sampling/random.js';
import type { Tables } from '../../combinatorics/tables.js';
import { badInput, requireLevel } from '../../errors.js';
import { distancesToAll, type RankPair } from './comparison.js';
import { exactMasses, invertedTails, methodOf, type Alternative } from './footrule.js';
import { tailsOfMasses, type LogTails } from './masses.js';
import { aimAt } from './ties/aim.js';
import { Simulation } from './ties/simulation.js';

export interface Moments {
  readonly mean: number;
  readonly variance: number;
  readonly minimum: number;
  readonly maximum: number;
}

export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly probability: number;
}

export const MAX_BINS = 200;
/** More would show the noise of the draws. */
const MAX_SIMULATED_BINS = 60;
/** What the bins may leave out on each side. */
const LEFT_OUT = 1e-5;
/** A p-value that equals the level, as 6/120 does 0.05, must pass in floating point too. */
const ROUNDING = 1e-10;
export const SIMULATED_DRAWS = { steps: 4e7, fewest: 5000, most: 100_000 };

/** The variance is Hoeffding's (1951), in integers so that nothing cancels. */
export function momentsOf([x, y]: RankPair): Moments {
  const sumOf = (list: ArrayLike<number>, power: bigint): bigint =>
    Array.from(list).reduce((sum, value) => sum + BigInt(value) ** power, 0n);
  const n = BigInt(x.length);
  const [byX, byY] = [distancesToAll(x, y), distancesToAll(y, x)];
  const total = sumOf(byX, 1n);
  const squares = n * (sumOf(x, 2n) + sumOf(y, 2n)) - 2n * sumOf(x, 1n) * sumOf(y, 1n);
  const centred = n * n * squares - n * (sumOf(byX, 2n) + sumOf(byY, 2n)) + total * total;
  const distanceTo = (other: Int32Array): number =>
    x.reduce((sum, rank, i) => sum + Math.abs(rank - other[i]), 0) / 2;
  return {
    mean: Number(total) / (2 * x.length),
    variance: n > 1n ? Number(centred) / Number(4n * n * n * (n - 1n)) : 0,
    minimum: distanceTo(y),
    maximum: distanceTo(y.toReversed()),
  };
}

/** Attainable distances, ascending, whose tails are known well. */
interface Stretch {
  readonly length: number;
  readonly at: (index: number) => number;
  readonly tails: LogTails;
}

const listed = (distances: Float64Array, tails: LogTails): Stretch => ({
  length: distances.length,
  at: (i) => distances[i],
  tails,
});

/** Everything if the method gives that, and otherwise what lies around a distance. `width` is in deviations. */
function stretchAround(
  ranks: RankPair,
  moments: Moments,
  distance: number,
  width: number,
  tables: Tables,
): Stretch {
  const method = methodOf(ranks);
  if (method === 'inverted') {
    const centre = 2 * Math.round(distance / 2);
    const { tails, deviation } = invertedTails(ranks[0].length, centre, tables);
    const reach = 2 * Math.ceil((width * deviation) / 2);
    const [first, last] = [Math.max(0, centre - reach), Math.min(moments.maximum, centre + reach)];
    return { length: (last - first) / 2 + 1, at: (i) => first + 2 * i, tails };
  }
  if (method !== 'simulated') {
    const masses = exactMasses(ranks);
    return listed(masses.distances, tailsOfMasses(masses));
  }
  const simulation = new Simulation(aimAt(ranks, distance), Random.forDraw(0, 0));
  const { steps, fewest, most } = SIMULATED_DRAWS;
  simulation.draw(Math.max(fewest, Math.min(most, simulation.drawsWithin(steps))));
  const drawn = simulation.distances();
  const leftOut = Math.floor((drawn.length * Math.exp(-(width ** 2) / 2)) / 20);
  const kept = Float64Array.from(new Set(drawn.subarray(leftOut, drawn.length - leftOut)));
  return listed(kept, simulation.roughTails(distance < moments.mean));
}

export function requireCriticalLevel(level: number, alternative: Alternative): void {
  requireLevel(level);
  if (alternative !== 'TWO_SIDED') return;
  throw badInput(
    `alternative must be AGREEMENT or DISAGREEMENT, but got TWO_SIDED: ask for each side at half the level, ${level / 2}.`,
  );
}

/** The attainable distance nearest the middle whose p-value is at most `level`, if there is one. */
export function criticalValue(
  ranks: RankPair,
  level: number,
  alternative: Alternative,
  tables: Tables,
): number | null {
  requireCriticalLevel(level, alternative);
  const moments = momentsOf(ranks);
  const isLow = alternative === 'AGREEMENT';
  const extreme = isLow ? moments.minimum : moments.maximum;
  const logLevel = Math.log(level) + ROUNDING;
  // The answer lies from `passing` on, and before `failing`. A normal tail gives the first guess.
  let [passing, failing] = [extreme, isLow ? moments.maximum : moments.minimum];
  const deviations = Math.sqrt(-2 * Math.log(level)) - Math.sqrt(-2 * Math.log1p(-level));
  const between = (guess: number): number =>
    (guess - passing) * (failing - guess) > 0 ? guess : (passing + failing) / 2;
  let guess = between(
    moments.mean + (isLow ? -0.8 : 0.8) * deviations * Math.sqrt(moments.variance),
  );
  for (;;) {
    const { length, at, tails } = stretchAround(ranks, moments, guess, 2, tables);
    const inward = (i: number): number => at(isLow ? i : length - 1 - i);
    const logTail = (distance: number): number => tails(distance)[Number(!isLow)];
    const passes = firstPassing(0, length, (i) => logTail(inward(i)) > logLevel);
    const [outer, inner] = [inward(0), inward(length - 1)];
    if (passes > 0 && passes < length) return inward(passes - 1);
    if (passes === 0 && outer === extreme) return null;
    if (passes === 0) failing = between(outer);
    else passing = between(inner);
    // Only the noise of a simulation can close the bracket without an answer.
    if (Math.abs(failing - passing) < 0.1) return passes === 0 ? outer : inner;
    const slope = (logTail(inner) - logTail(outer)) / (inner - outer);
    const edge = passes === 0 ? outer : inner;
    guess = between(edge + (logLevel - logTail(edge)) / slope);
  }
}

/** Each bin holds as many points of the distances' lattice, and its edges lie halfway between two. */
export function histogramOf(ranks: RankPair, tables: Tables): Bin[] {
  const moments = momentsOf(ranks);
  const { length, at, tails } = stretchAround(ranks, moments, moments.mean, 4.6, tables);
  const atMost = (distance: number): number => Math.exp(tails(distance)[0]);
  const isShort = length <= MAX_SIMULATED_BINS;
  const first = isShort ? 0 : firstPassing(0, length - 1, (i) => atMost(at(i)) > LEFT_OUT);
  const last = isShort
    ? length - 1
    : firstPassing(first, length - 1, (i) => atMost(at(i)) > 1 - LEFT_OUT);
  const step =
    range(first, Math.min(last, first + 10_000)).reduce(
      (divisor, i) => greatestCommonDivisor(at(i + 1) - at(i), divisor),
      0,
    ) || 1;
  const points = (at(last) - at(first)) / step + 1;
  const perBin = Math.ceil(
    points / (methodOf(ranks) === 'simulated' ? MAX_SIMULATED_BINS : MAX_BINS),
  );
  const starts = range(0, Math.ceil(points / perBin) + 1).map(
    (bin) => at(first) + bin * perBin * step,
  );
  const below = starts.map((start) =>
    start <= moments.minimum ? 0 : start > moments.maximum ? 1 : atMost(start - step),
  );
  return starts.slice(1).map((end, bin) => ({
    from: starts[bin] - step / 2,
    to: end - step / 2,
    probability: Math.max(0, below[bin + 1] - below[bin]),
  }));
}
