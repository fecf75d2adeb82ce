// Intervals for the items' places in the consensus, by the percentile bootstrap. Each resample
// draws as many voters as the panel has, with replacement, and finds their consensus.
//
// If all weights are whole, a judge of weight w stands for w "voters". Otherwise each judge is one
// voter.
//
// The "consensus" is the ordering with the least total footrule distance to the judges. It is found
// as an assignment problem, with a row for each place and a column for each item (consensus.ts).
import { logBinomial, range } from '../../combinatorics/integers.js';
import { sum } from '../../combinatorics/numbers.js';
import { randomPermutation } from '../../combinatorics/sampling/fisher-yates.js';
import { Random } from '../../combinatorics/sampling/random.js';
import { assign } from './assignment.js';
import { consensusProblem } from './costs.js';
import type { Interval, Panel } from './data.js';
import { areFrequencies } from './voters.js';

/**
 * A binomial draw gives up once the remaining values are this unlikely. Only rounding errors can
 * take it that far.
 */
const NEGLIGIBLE_CHANCE = 1e-18;
/** Added before rounding down, so that a count such as 200·(1 − 0.9)/2 comes to 10 and not to 9. */
const COUNT_ROUNDING = 1e-9;

/**
 * For each of the resamples numbered [from, to), the place of each item, counted from 1. An item
 * that is not among the first `top` gets the place `top` + 1.
 */
export function resamplePlaces(
  panel: Panel,
  top: number,
  seed: number,
  from: number,
  to: number,
): Int32Array[] {
  return range(from, to).map((resample) => {
    const random = Random.forDraw(seed, resample);
    // Among equally good orderings, the solver favours some columns. That would narrow the
    // intervals if the items did not get random columns.
    const columnOf = randomPermutation(panel.n, random);
    const weights = resampleWeights(panel.weights, random);
    const { rowOf } = assign(consensusProblem({ ...panel, weights }, top, columnOf));
    return columnOf.map((column) => (rowOf[column] < 0 ? top : rowOf[column]) + 1);
  });
}

/**
 * For each item of an ordering, the range of places that it has in the middle fraction `level` of
 * the resamples.
 */
export function percentileIntervals(
  order: Int32Array,
  resamples: readonly Int32Array[],
  level: number,
): Interval[] {
  const cutOnEachSide = Math.floor((resamples.length * (1 - level)) / 2 + COUNT_ROUNDING);
  return Array.from(order, (item) => {
    const places = Int32Array.from(resamples, (placeOf) => placeOf[item]).sort();
    return { low: places[cutOnEachSide], high: places[places.length - 1 - cutOnEachSide] };
  });
}

/**
 * The judges' weights in one resample. If all weights are whole, each stands for that many voters,
 * who are drawn one by one. With other weights, a judge is drawn as a whole, with the judge's
 * weight.
 */
export function resampleWeights(weights: Float64Array, random: Random): Float64Array {
  const hasSharedRankings = weights.some((weight) => weight > 1) && areFrequencies(weights);
  return hasSharedRankings ? resampleVoters(weights, random) : resampleJudges(weights, random);
}

function resampleJudges(weights: Float64Array, random: Random): Float64Array {
  const drawn = new Float64Array(weights.length);
  const judges = range(0, weights.length).filter((judge) => weights[judge] > 0);
  for (let draw = 0; draw < judges.length; draw++) {
    const judge = judges[random.below(judges.length)];
    drawn[judge] += weights[judge];
  }
  return drawn;
}

/** A multinomial draw, made as one binomial draw for each judge, however many voters there are. */
function resampleVoters(frequencies: Float64Array, random: Random): Float64Array {
  const drawn = new Float64Array(frequencies.length);
  let remainingVoters = sum(frequencies);
  let remainingDraws = remainingVoters;
  frequencies.forEach((voters, judge) => {
    if (voters === 0) return;
    drawn[judge] = drawBinomial(remainingDraws, voters / remainingVoters, random);
    remainingDraws -= drawn[judge];
    remainingVoters -= voters;
  });
  return drawn;
}

/**
 * A binomial draw by inversion. It subtracts the probabilities of the values from a uniform number,
 * going outwards from the mode in both directions, and so takes O(standard deviation) steps.
 */
function drawBinomial(trials: number, chance: number, random: Random): number {
  if (chance >= 1 || trials === 0) return trials;
  const odds = chance / (1 - chance);
  const mode = Math.floor((trials + 1) * chance);
  const chanceOfMode = Math.exp(
    logBinomial(trials, mode) + mode * Math.log(chance) + (trials - mode) * Math.log1p(-chance),
  );
  let rest = random.fraction() - chanceOfMode;
  if (rest < 0) return mode;

  let high = mode;
  let low = mode;
  let chanceOfHigh = chanceOfMode;
  let chanceOfLow = chanceOfMode;
  while (chanceOfHigh + chanceOfLow > NEGLIGIBLE_CHANCE) {
    chanceOfHigh *= (odds * (trials - high)) / (high + 1);
    high++;
    rest -= chanceOfHigh;
    if (rest < 0) return high;

    chanceOfLow *= low / (odds * (trials - low + 1));
    low--;
    rest -= chanceOfLow;
    if (rest < 0) return low;
  }
  return mode;
}
