// Tails of the footrule distance by importance sampling.
//
// The terms are those of groups.ts, whose Markov chain pairs the ranks of two rankings at random:
//
// - A "group" is a run of tied values in one ranking. The chain takes one step for each group, in
//   ascending order of rank. A group's "gap" is the next group's doubled rank less its own.
// - Each value either pairs with an earlier value of the other ranking, or "waits" for a later one.
// - The "slack" is the chain's state: how many fewer pairs the values so far form than they could.
// - The "excess" is the footrule distance less its least possible value. Each group adds gap·slack.
//
// Pairings are drawn from the chain of tilted-chain.ts, whose "tilt" t multiplies the probability
// of each by exp(t·excess). To undo the tilt, a draw in the tail gets the weight exp(−t·excess),
// and any other draw gets 0. The tail's probability is the mean weight times the "normaliser",
// which is the mean of exp(t·excess) without the tilt.
//
// Far out in a tail, few draws come close enough to the tested distance to matter. But if the
// chain's steps are cut into two halves, the halves are independent given the slack at the cut.
// Each first half is therefore joined with every second half that has the same slack, which makes
// far more pairings out of the same draws.
import { firstPassing } from '../../../combinatorics/integers.js';
import { maximum, runningSums, sum } from '../../../combinatorics/numbers.js';
import type { Random } from '../../../combinatorics/sampling/random.js';
import { logComplement, logSum, tailsFromSide, type LogTails, type Side } from '../tails.js';
import type { TiltedPairings } from './find-tilt.js';
import { drawSteps, type TiltedChain } from './tilted-chain.js';

/** The draws that have the same slack at the cut. Index i of both arrays is one draw. */
interface Halves {
  /** The excess of each first half. */
  readonly first: Float64Array;
  /** The excess of each second half. */
  readonly second: Float64Array;
}

/** What the draws tell about one tail. */
export interface SampledTail {
  readonly logProbability: number;
  /** The probability's standard error by Hájek's projection, which errs on the large side. */
  readonly logStandardError: number;
  /**
   * The most that one more draw could add. Unlike the standard error, this allows for draws of
   * great weight that are too rare to have been seen.
   */
  readonly logHeaviestDraw: number;
}

/** A sample of random pairings from a tilted chain. It is empty until `draw` is called. */
export class Simulation {
  private readonly chain: TiltedChain;
  private readonly leastDistance: number;
  private drawsBySlack: Halves[] = [];

  constructor(
    readonly tilted: TiltedPairings,
    private readonly random: Random,
  ) {
    this.chain = tilted.chain;
    this.leastDistance = tilted.pairings.leastDistance;
  }

  /** How many draws take about this many steps of the chain in all. */
  drawsWithin(steps: number): number {
    return Math.ceil(steps / this.chain.steps.length);
  }

  /** Replaces the draws by this many new ones. */
  draw(size: number): void {
    const { steps } = this.chain;
    const middle = stepsOfFirstHalf(this.chain);
    const slacks = new Int32Array(size);
    const first = drawSteps(steps.slice(0, middle), slacks, this.random);
    const groupedDraws = indicesByValue(slacks);
    const second = drawSteps(steps.slice(middle), slacks, this.random);
    this.drawsBySlack = groupedDraws.map((draws) => ({
      first: Float64Array.from(draws, (draw) => first[draw]),
      second: Float64Array.from(draws, (draw) => second[draw]),
    }));
  }

  /** The distances that were drawn, ascending. */
  distances(): Float64Array {
    const distances: number[] = [];
    for (const { first, second } of this.drawsBySlack) {
      for (let i = 0; i < first.length; i++) {
        distances.push(this.leastDistance + (first[i] + second[i]));
      }
    }
    return Float64Array.from(distances).sort();
  }

  /**
   * The tails at many distances, from the draws as they are, without exchanging halves. That is
   * quicker than `tail`, and less precise. `side` is the side to which the chain is tilted.
   */
  roughTails(side: Side): LogTails {
    const { tilt, excess, logNormalizer } = this.chain;
    const meanDistance = excess.mean + this.leastDistance;
    const outermostFirst = side < 0 ? this.distances() : this.distances().reverse();
    const size = outermostFirst.length;
    // Entry i is the logarithm of the probability that the outermost i draws stand for.
    const logCumulative = new Float64Array(size + 1).fill(-Infinity);
    outermostFirst.forEach((distance, i) => {
      const log = logNormalizer + tilt * (meanDistance - distance) - Math.log(size);
      logCumulative[i + 1] = Math.min(0, logSum(logCumulative[i], log));
    });
    const logBeyond = (distance: number): number =>
      logCumulative[firstPassing(0, size, (i) => side * outermostFirst[i] <= side * distance)];
    // Excesses are whole numbers, so "at or beyond a distance" is the same as "strictly beyond
    // distance − side".
    return (distance) =>
      tailsFromSide(side, logBeyond(distance - side), logComplement(logBeyond(distance)));
  }

  /** The chance of this distance or of one further to a side, with its error. */
  tail(distance: number, side: Side): SampledTail {
    const { tilt, excess, logNormalizer } = this.chain;
    const tailStart = distance - this.leastDistance;
    let size = 0;
    let total = 0;
    let squares = 0;
    let heaviest = 0;
    for (const draws of this.drawsBySlack) {
      // The halves are shifted and signed so that their sum is how far the pairing lies into the
      // tail.
      const first = draws.first.map((part) => side * (part - tailStart));
      const second = draws.second.map((part) => side * part);
      const ofFirst = meanWeights(first, second, side * tilt);
      const ofSecond = meanWeights(second, first, side * tilt);
      const count = first.length;
      const weight = sum(ofFirst.weights);
      // Hájek's projection: a draw's influence is the mean weight of each half, less the common
      // mean.
      for (let i = 0; i < count; i++) {
        squares += (ofFirst.weights[i] + ofSecond.weights[i] - weight / count) ** 2;
      }
      heaviest += count * Math.max(ofFirst.maxWeight, ofSecond.maxWeight);
      size += count;
      total += weight;
    }

    const toLogProbability = (weight: number): number =>
      logNormalizer + tilt * (excess.mean - tailStart) + Math.log(weight / size);
    return {
      logProbability: toLogProbability(total),
      logStandardError: toLogProbability(Math.sqrt(Math.max(0, squares - total ** 2 / size))),
      // If the excess cannot vary, no draw can be a surprise.
      logHeaviestDraw: excess.deviation > 0 ? toLogProbability(heaviest / size) : -Infinity,
    };
  }
}

/** Where to cut the chain so that the excess varies about equally in both halves. */
function stepsOfFirstHalf({ steps, slacks }: TiltedChain): number {
  const spreads = runningSums(steps.map(({ group }, g) => group.gap * slacks[g].deviation));
  const last = spreads.length - 1;
  return 1 + firstPassing(0, last, (g) => spreads[g] >= spreads[last] / 2);
}

/** The indices of a list, grouped by their values in the order of first appearance. */
function indicesByValue(values: Int32Array): number[][] {
  const groups = new Map<number, number[]>();
  values.forEach((value, i) => {
    const group = groups.get(value);
    if (group) group.push(i);
    else groups.set(value, [i]);
  });
  return [...groups.values()];
}

/**
 * A pair of halves a and b weighs exp(−rate·(a + b)) if a + b ≥ 0, and otherwise 0. For each a of
 * `halves`, this gives its mean weight over all b of `partners`, in O(log size) each. `maxWeight`
 * is the greatest mean that any a could have.
 */
function meanWeights(
  halves: Float64Array,
  partners: Float64Array,
  rate: number,
): { weights: Float64Array; maxWeight: number } {
  const sorted = partners.toSorted();
  const count = sorted.length;
  // Sum j covers the partners from j on. It is relative to its first term, so it cannot overflow.
  const suffixSums = new Float64Array(count).fill(1);
  for (let j = count - 2; j >= 0; j--) {
    suffixSums[j] += suffixSums[j + 1] * Math.exp(rate * (sorted[j] - sorted[j + 1]));
  }
  const weights = halves.map((half) => {
    const first = firstPassing(0, count, (j) => half + sorted[j] >= 0);
    if (first === count) return 0;
    return (Math.exp(-rate * (half + sorted[first])) * suffixSums[first]) / count;
  });
  return { weights, maxWeight: maximum(suffixSums) / count };
}
