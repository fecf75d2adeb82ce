// Summaries of the footrule distance's null distribution, for independent rankings with given ties:
// its moments, its critical values and its histogram. The moments have exact formulas. Critical
// values and histograms need the tail probabilities, which come from the method that footrule.ts
// chooses.
import { firstPassing, greatestCommonDivisor, range } from '../../combinatorics/integers.js';
import { clamp } from '../../combinatorics/numbers.js';
import { Random } from '../../combinatorics/sampling/random.js';
import type { Tables } from '../../combinatorics/tables.js';
import { badInput, requireLevel } from '../../errors.js';
import { distancesToAll, footruleDistance, type RankPair } from './comparison.js';
import { exactMasses, invertedTails, methodOf, type Alternative } from './footrule.js';
import { tailsOfMasses, type LogTails } from './tails.js';
import { tiltTowards } from './ties/find-tilt.js';
import { Simulation } from './ties/simulation.js';

export interface Moments {
  readonly mean: number;
  readonly variance: number;
  /** The least attainable distance. */
  readonly minimum: number;
  /** The greatest attainable distance. */
  readonly maximum: number;
}

/**
 * One bar of the histogram of the footrule distance between independent rankings. The bins of a
 * histogram are equally wide and adjoin each other, and no attainable distance lies on an edge.
 */
export interface Bin {
  /** The lower edge, as a distance. */
  readonly from: number;
  /** The upper edge, as a distance. */
  readonly to: number;
  /** The chance of a distance between the two edges. It is not divided by the bin's width. */
  readonly probability: number;
}

/** The most bins in a histogram. */
export const MAX_BINS = 200;
/** The most bins in a simulated histogram. More would show the noise of the draws. */
const MAX_SIMULATED_BINS = 60;
/**
 * If there are at most this many distances, the histogram covers them all, however unlikely. Even a
 * simulated histogram may have this many bins.
 */
const FEW_DISTANCES = MAX_SIMULATED_BINS;
/** With more distances, the bins may leave out this much probability on each side. */
const OMITTED_TAIL = 1e-5;
/** A normal tail beyond this many standard deviations is well below `OMITTED_TAIL`. */
const HISTOGRAM_DEVIATIONS = 4.6;
/** The spacing of the distances is judged from at most this many of them, which bounds the time. */
const MAX_SPACING_CHECKS = 10_000;

/** A p-value that equals the level, as 6/120 equals 0.05, must pass after rounding too. */
const LEVEL_TOLERANCE = 1e-10;
/**
 * Each round of the search for a critical value looks this many standard deviations around its
 * guess.
 */
const SEARCH_DEVIATIONS = 2;
/** This factor turns √(−2·ln p) − √(−2·ln(1 − p)) into roughly the normal quantile of a tail p. */
const QUANTILE_FACTOR = 0.8;
/** Distances are multiples of ½, so a bracket narrower than this has nothing left inside. */
const MIN_BRACKET = 0.1;

/**
 * The size of a simulation. It makes as many draws as fit in `steps` steps of the Markov chain in
 * ties/groups.ts, where a draw takes one step per group of tied values. The number of draws is then
 * clamped to [fewest, most].
 */
export const SIMULATED_DRAWS = { steps: 4e7, fewest: 5000, most: 100_000 };
/**
 * A simulation knows the tails poorly at its most extreme draws, so they are dropped. To keep about
 * z standard deviations on each side, the fraction exp(−z²/2)/TRIMMING_DIVISOR is dropped at each
 * end. That is somewhat less than a normal distribution has beyond z, for the z that are used here.
 */
const TRIMMING_DIVISOR = 20;

/**
 * The exact moments. Both lists of doubled ranks must be sorted in ascending order, since pairing
 * them in the same and in opposite order must give the minimum and the maximum.
 *
 * The variance is by Hoeffding's formula (1951): take the matrix d(i,j) = |x(i) − y(j)|, centre its
 * rows and columns, and divide the sum of its squares by n − 1. BigInt arithmetic avoids
 * floating-point cancellation.
 */
export function momentsOf([x, y]: RankPair): Moments {
  const n = BigInt(x.length);
  const rowSums = distancesToAll(x, y);
  const columnSums = distancesToAll(y, x);
  const total = sumOfPowers(rowSums, 1n);
  const squares =
    n * (sumOfPowers(x, 2n) + sumOfPowers(y, 2n)) - 2n * sumOfPowers(x, 1n) * sumOfPowers(y, 1n);
  const marginSquares = sumOfPowers(rowSums, 2n) + sumOfPowers(columnSums, 2n);
  // This is 4n² times the centred sum of squares. The factor 4 comes from the doubled ranks.
  const centred = n * n * squares - n * marginSquares + total * total;
  return {
    mean: Number(total) / (2 * x.length),
    variance: n > 1n ? Number(centred) / Number(4n * n * n * (n - 1n)) : 0,
    minimum: footruleDistance(x, y),
    maximum: footruleDistance(x, y.toReversed()),
  };
}

function sumOfPowers(values: Iterable<number>, power: bigint): bigint {
  let sum = 0n;
  for (const value of values) sum += BigInt(value) ** power;
  return sum;
}

/** A run of attainable distances, in ascending order, at which the tails are known well. */
interface KnownRange {
  readonly length: number;
  readonly distanceAt: (index: number) => number;
  readonly tails: LogTails;
}

/**
 * The distribution within `width` standard deviations of a distance, or the whole distribution if
 * the method for these ties gives that.
 */
function rangeAround(
  ranks: RankPair,
  moments: Moments,
  distance: number,
  width: number,
  tables: Tables,
): KnownRange {
  const method = methodOf(ranks);
  if (method === 'simulated') return simulatedRange(ranks, moments, distance, width);
  if (method === 'inverted') {
    // Fourier inversion gives the tails, for long lists without ties.
    // Without ties, the attainable distances are the even numbers up to the maximum.
    const centre = 2 * Math.round(distance / 2);
    const { tails, deviation } = invertedTails(ranks[0].length, centre, tables);
    const reach = 2 * Math.ceil((width * deviation) / 2);
    const first = Math.max(0, centre - reach);
    const last = Math.min(moments.maximum, centre + reach);
    return { length: (last - first) / 2 + 1, distanceAt: (i) => first + 2 * i, tails };
  }
  const masses = exactMasses(ranks);
  const { distances } = masses;
  return {
    length: distances.length,
    distanceAt: (i) => distances[i],
    tails: tailsOfMasses(masses),
  };
}

/**
 * The distances that a simulation draws when it is tilted (biased) to make `distance` typical. The
 * seed is fixed, so the result is repeatable.
 */
function simulatedRange(
  ranks: RankPair,
  moments: Moments,
  distance: number,
  width: number,
): KnownRange {
  const simulation = new Simulation(tiltTowards(ranks, distance), Random.forDraw(0, 0));
  const { steps, fewest, most } = SIMULATED_DRAWS;
  simulation.draw(clamp(simulation.drawsWithin(steps), fewest, most));
  const drawn = simulation.distances();
  const trimmed = Math.floor((drawn.length * Math.exp(-(width ** 2) / 2)) / TRIMMING_DIVISOR);
  const distances = Float64Array.from(new Set(drawn.subarray(trimmed, drawn.length - trimmed)));
  // The draws were shifted towards the lower tail (−1) or the upper tail (1).
  const side = distance < moments.mean ? -1 : 1;
  const tails = simulation.roughTails(side);
  return { length: distances.length, distanceAt: (i) => distances[i], tails };
}

/** Throws unless a critical value can be asked for at this level, and for this alternative. */
export function requireCriticalLevel(level: number, alternative: Alternative): void {
  requireLevel(level);
  if (alternative !== 'TWO_SIDED') return;
  throw badInput(
    `alternative must be AGREEMENT or DISAGREEMENT, but got TWO_SIDED: ask for each side at half the level, ${level / 2}.`,
  );
}

/**
 * The attainable distance nearest the middle whose p-value is at most `level`, or null if none is.
 *
 * Some methods know the tails only near one distance. Each round therefore looks at the range
 * around a guess, and if the answer is not in that range, it extrapolates the log-tail to a better
 * guess.
 */
export function criticalValue(
  ranks: RankPair,
  level: number,
  alternative: Alternative,
  tables: Tables,
): number | null {
  requireCriticalLevel(level, alternative);
  const moments = momentsOf(ranks);
  const isLowerTail = alternative === 'AGREEMENT';
  const extreme = isLowerTail ? moments.minimum : moments.maximum;
  const logLevel = Math.log(level) + LEVEL_TOLERANCE;

  // The answer lies in a bracket between two distances: `tailBound` towards the tested tail, and
  // `middleBound` away from it. A guess outside the bracket is replaced by the bracket's midpoint.
  let tailBound = extreme;
  let middleBound = isLowerTail ? moments.maximum : moments.minimum;
  const keepInBracket = (guess: number): number =>
    (guess - tailBound) * (middleBound - guess) > 0 ? guess : (tailBound + middleBound) / 2;

  const offset = roughNormalQuantile(level) * Math.sqrt(moments.variance);
  let guess = keepInBracket(isLowerTail ? moments.mean - offset : moments.mean + offset);
  for (;;) {
    const { length, distanceAt, tails } = rangeAround(
      ranks,
      moments,
      guess,
      SEARCH_DEVIATIONS,
      tables,
    );
    // Index 0 is the range's most extreme distance, and the p-value rises with the index. The
    // significant distances therefore come first.
    const distanceFromTail = (i: number): number => distanceAt(isLowerTail ? i : length - 1 - i);
    const logPValue = (distance: number): number =>
      tails(distance)[isLowerTail ? 'atMost' : 'atLeast'];
    const significantCount = firstPassing(
      0,
      length,
      (i) => logPValue(distanceFromTail(i)) > logLevel,
    );
    if (significantCount > 0 && significantCount < length) {
      return distanceFromTail(significantCount - 1);
    }

    // If none of the range is significant, the answer lies further out in the tail. If all of it
    // is, the answer lies further in. Either way, the range's edge on that side narrows the
    // bracket.
    const mostExtreme = distanceFromTail(0);
    const leastExtreme = distanceFromTail(length - 1);
    const isAnswerFurtherOut = significantCount === 0;
    if (isAnswerFurtherOut && mostExtreme === extreme) return null;
    const edge = isAnswerFurtherOut ? mostExtreme : leastExtreme;
    if (isAnswerFurtherOut) middleBound = keepInBracket(edge);
    else tailBound = keepInBracket(edge);
    // Only the noise of a simulation can close the bracket without an answer.
    if (Math.abs(middleBound - tailBound) < MIN_BRACKET) return edge;
    // The next guess is where a straight line through the log p-values of both ends meets the
    // level.
    const slope = (logPValue(leastExtreme) - logPValue(mostExtreme)) / (leastExtreme - mostExtreme);
    guess = keepInBracket(edge + (logLevel - logPValue(edge)) / slope);
  }
}

/** Roughly the number of standard deviations beyond which a normal distribution has this tail. */
function roughNormalQuantile(tail: number): number {
  return QUANTILE_FACTOR * (Math.sqrt(-2 * Math.log(tail)) - Math.sqrt(-2 * Math.log1p(-tail)));
}

/**
 * The histogram of the distances that hold nearly all of the probability. The distances lie on an
 * evenly spaced lattice. Every bin has the same number of lattice points, and its edges lie halfway
 * between two points.
 */
export function histogramOf(ranks: RankPair, tables: Tables): Bin[] {
  const moments = momentsOf(ranks);
  const known = rangeAround(ranks, moments, moments.mean, HISTOGRAM_DEVIATIONS, tables);
  const { distanceAt } = known;
  const chanceUpTo = (distance: number): number => Math.exp(known.tails(distance).atMost);

  let first = 0;
  let last = known.length - 1;
  if (known.length > FEW_DISTANCES) {
    first = firstPassing(first, last, (i) => chanceUpTo(distanceAt(i)) > OMITTED_TAIL);
    last = firstPassing(first, last, (i) => chanceUpTo(distanceAt(i)) > 1 - OMITTED_TAIL);
  }
  const spacing = latticeSpacing(known, first, last);
  const points = (distanceAt(last) - distanceAt(first)) / spacing + 1;
  const maxBins = methodOf(ranks) === 'simulated' ? MAX_SIMULATED_BINS : MAX_BINS;
  const pointsPerBin = Math.ceil(points / maxBins);
  const bins = Math.ceil(points / pointsPerBin);

  function chanceBelow(point: number): number {
    if (point <= moments.minimum) return 0;
    if (point > moments.maximum) return 1;
    return chanceUpTo(point - spacing);
  }
  // The first point of each bin, and the point after the last bin.
  const starts = range(0, bins + 1).map((bin) => distanceAt(first) + bin * pointsPerBin * spacing);
  const below = starts.map(chanceBelow);
  return range(0, bins).map((bin) => ({
    from: starts[bin] - spacing / 2,
    to: starts[bin + 1] - spacing / 2,
    probability: Math.max(0, below[bin + 1] - below[bin]),
  }));
}

/** The greatest common divisor of the gaps between some distances, or 1 if there is no gap. */
function latticeSpacing({ distanceAt }: KnownRange, first: number, last: number): number {
  let spacing = 0;
  for (let i = first; i < Math.min(last, first + MAX_SPACING_CHECKS); i++) {
    spacing = greatestCommonDivisor(distanceAt(i + 1) - distanceAt(i), spacing);
  }
  return spacing > 0 ? spacing : 1;
}
