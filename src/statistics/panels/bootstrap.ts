// How far the consensus moves when the judges are drawn again, with replacement.
import { logBinomial, range } from '../../combinatorics/integers.js';
import { Random } from '../../combinatorics/sampling/random.js';
import { assign } from './assignment.js';
import { costsOf } from './costs.js';
import type { Interval, Panel } from './data.js';
import { areFrequencies } from './ties.js';

/** By inversion from the mode outwards, in O(deviation) steps. */
function drawBinomial(trials: number, chance: number, random: Random): number {
  if (chance >= 1 || trials === 0) return trials;
  const [mode, odds] = [Math.floor((trials + 1) * chance), chance / (1 - chance)];
  let up = Math.exp(
    logBinomial(trials, mode) + mode * Math.log(chance) + (trials - mode) * Math.log1p(-chance),
  );
  let down = up;
  let rest = random.fraction() - up;
  for (let high = mode, low = mode; rest >= 0 && up + down > 1e-18;) {
    up *= (odds * (trials - high)) / ++high;
    if ((rest -= up) < 0) return high;
    down *= low / (odds * (trials - --low));
    if ((rest -= down) < 0) return low;
  }
  return mode;
}

/** A whole weight stands for that many judges, each drawn alone. With other weights, a judge keeps its own. */
export function resampleWeights(weights: Float64Array, random: Random): Float64Array {
  const drawn = new Float64Array(weights.length);
  if (weights.every((weight) => weight <= 1) || !areFrequencies(weights)) {
    const judges = range(0, weights.length).filter((judge) => weights[judge] > 0);
    for (let draws = judges.length; draws > 0; draws--) {
      const judge = judges[random.below(judges.length)];
      drawn[judge] += weights[judge];
    }
    return drawn;
  }
  let weightLeft = weights.reduce((sum, weight) => sum + weight);
  let drawsLeft = weightLeft;
  weights.forEach((weight, judge) => {
    if (weight > 0)
      drawsLeft -= drawn[judge] = drawBinomial(drawsLeft, weight / weightLeft, random);
    weightLeft -= weight;
  });
  return drawn;
}

/** For resamples `from` up to `to`, each item's place. One that is not among the first `top` has the next. */
export function resamplePlaces(
  panel: Panel,
  top: number,
  seed: number,
  from: number,
  to: number,
): Int32Array[] {
  return range(from, to).map((resample) => {
    const random = Random.forDraw(seed, resample);
    // Among equally good orderings the solver favours some columns, which would narrow the intervals.
    const columnOf = new Int32Array(panel.n);
    for (let item = 0; item < panel.n; item++) {
      const other = random.below(item + 1);
      [columnOf[item], columnOf[other]] = [columnOf[other], item];
    }
    const weights = resampleWeights(panel.weights, random);
    const { rowOf } = assign(costsOf({ ...panel, weights }, top, columnOf));
    return columnOf.map((column) => (rowOf[column] < 0 ? top : rowOf[column]) + 1);
  });
}

/** For each item of an ordering, the places between which that share of the resamples put it. */
export function intervalsOf(
  order: Int32Array,
  resamples: readonly Int32Array[],
  level: number,
): Interval[] {
  const outside = Math.floor((resamples.length * (1 - level)) / 2 + 1e-9);
  return Array.from(order, (item) => {
    const places = Int32Array.from(resamples, (place) => place[item]).sort();
    return { low: places[outside], high: places[places.length - 1 - outside] };
  });
}
