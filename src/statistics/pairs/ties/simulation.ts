// Tails by importance sampling. Under the tilt t, the mean of exp(−t·excess) over the draws in a tail,
// times the normaliser, is that tail's probability.
//
// Far out, few draws come close enough to the distance to matter. But the two halves of a pairing are
// independent given the slack between them, so each first half is joined with every second half that fits.
import { firstPassing } from '../../../combinatorics/integers.js';
import type { Random } from '../../../combinatorics/sampling/random.js';
import { logComplement, logSum, type LogTails } from '../masses.js';
import type { Aimed, Side } from './aim.js';
import { walk, type TiltedChain } from './tilted-chain.js';

/** The draws that have one slack in the middle. Index i of both lists is one draw. */
interface Halves {
  readonly first: Float64Array;
  readonly second: Float64Array;
}

/** Natural logarithms. */
export interface TailSums {
  readonly probability: number;
  /** By Hájek's projection, which errs towards a greater one. */
  readonly standardError: number;
  /** The most that one more draw could add. Draws that are heavy and too rare to be seen show only here. */
  readonly unseen: number;
}

/** Random pairings whose distances lie around a given one. */
export class Simulation {
  private readonly chain: TiltedChain;
  private readonly leastDistance: number;
  private draws: Halves[] = [];

  constructor(
    readonly aimed: Aimed,
    private readonly random: Random,
  ) {
    [this.chain, this.leastDistance] = [aimed.chain, aimed.groups.leastDistance];
  }

  /** How many draws take about this many steps in all. */
  drawsWithin(steps: number): number {
    return Math.ceil(steps / this.chain.steps.length);
  }

  /** Replaces the draws by this many new ones. */
  draw(size: number): void {
    const { steps, slacks: moments } = this.chain;
    let spread = 0;
    const spreads = steps.map(({ group }, g) => (spread += group.gap * moments[g].deviation));
    const middle = 1 + firstPassing(0, steps.length - 1, (g) => spreads[g] >= spread / 2);
    const slacks = new Int32Array(size);
    const first = walk(steps.slice(0, middle), slacks, this.random);
    const bySlack = new Map<number, number[]>();
    slacks.forEach((slack, i) => bySlack.get(slack)?.push(i) ?? bySlack.set(slack, [i]));
    const second = walk(steps.slice(middle), slacks, this.random);
    this.draws = [...bySlack.values()].map((draws) => ({
      first: Float64Array.from(draws, (i) => first[i]),
      second: Float64Array.from(draws, (i) => second[i]),
    }));
  }

  /** The distances that were drawn, ascending. */
  distances(): Float64Array {
    const all = this.draws.flatMap(({ first, second }) =>
      [...first].map((part, i) => part + second[i]),
    );
    return Float64Array.from(all, (excess) => this.leastDistance + excess).sort();
  }

  /** The tails of many distances, from the draws as they are. That is quicker than `tail`, and less precise. */
  roughTails(isLow: boolean): LogTails {
    const { tilt, mean, logWeight } = this.chain;
    const inward = isLow ? this.distances() : this.distances().reverse();
    const logs = new Float64Array(inward.length + 1).fill(-Infinity);
    inward.forEach((distance, i) => {
      const log =
        logWeight + tilt * (mean + this.leastDistance - distance) - Math.log(inward.length);
      logs[i + 1] = Math.min(0, logSum(logs[i], log));
    });
    return (distance) => {
      const within = (end: number): number =>
        logs[firstPassing(0, inward.length, (i) => (isLow ? inward[i] >= end : inward[i] <= end))];
      const [far, near] = [within(distance + (isLow ? 1 : -1)), logComplement(within(distance))];
      return isLow ? [far, near] : [near, far];
    };
  }

  /** The chance of this distance or one further to a side. */
  tail(distance: number, side: Side): TailSums {
    const { tilt, mean, logWeight } = this.chain;
    const excess = distance - this.leastDistance;
    let [size, total, squares, heaviest] = [0, 0, 0, 0];
    for (const draws of this.draws) {
      const first = draws.first.map((part) => side * (part - excess));
      const second = draws.second.map((part) => side * part);
      const [byFirst, bySecond] = [
        meanWeights(first, second, side * tilt),
        meanWeights(second, first, side * tilt),
      ];
      const sum = byFirst.weights.reduce((all, weight) => all + weight);
      byFirst.weights.forEach(
        (weight, i) => (squares += (weight + bySecond.weights[i] - sum / first.length) ** 2),
      );
      heaviest += first.length * Math.max(byFirst.most, bySecond.most);
      [size, total] = [size + first.length, total + sum];
    }
    const logOf = (sum: number): number =>
      logWeight + tilt * (mean - excess) + Math.log(sum / size);
    return {
      probability: logOf(total),
      standardError: logOf(Math.sqrt(Math.max(0, squares - total ** 2 / size))),
      unseen: this.chain.deviation > 0 ? logOf(heaviest / size) : -Infinity,
    };
  }
}

/**
 * For each a of one list, the mean over the other's b of exp(−rate·(a + b)), where a + b < 0 gives 0.
 * Also the most that any a could get.
 */
function meanWeights(
  own: Float64Array,
  others: Float64Array,
  rate: number,
): { weights: Float64Array; most: number } {
  const sorted = others.toSorted();
  // Each sum is relative to its own first term, which keeps it from overflowing.
  const sums = new Float64Array(sorted.length).fill(1);
  for (let j = sorted.length - 2; j >= 0; j--)
    sums[j] += sums[j + 1] * Math.exp(rate * (sorted[j] - sorted[j + 1]));
  const weights = own.map((a) => {
    const j = firstPassing(0, sorted.length, (at) => a + sorted[at] >= 0);
    return j < sorted.length ? (Math.exp(-rate * (a + sorted[j])) * sums[j]) / sorted.length : 0;
  });
  return { weights, most: sums.reduce((most, sum) => Math.max(most, sum)) / sorted.length };
}
