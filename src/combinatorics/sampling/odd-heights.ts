// Given a path's heights at even steps, those at odd steps are independent. Each has at most three
// values, weighted by its two steps and the tilt.
import { weightings, type Kind } from '../weighting.js';
import type { Random } from './random.js';

/** Partial sums this unlikely are dropped. */
const NEGLIGIBLE = 1e-26;
/** Past this tilt, every height is at one end of its range. */
const TILT_RANGE = 100;

/** The odd heights of one path at a time. Their "excess" is their sum less the least it can be. */
export class OddHeights {
  /** Of the excess, under the present tilt. */
  mean = 0;
  variance = 0;
  private tilt = 0;
  /** The area with every odd height at its least, and the greatest excess. */
  private leastArea = 0;
  private range = 0;
  /** The steps whose height has a choice, with the weights and chances of an excess of 0, 1 and 2. */
  private count = 0;
  private readonly steps: Int32Array;
  private readonly weights: Float64Array;
  private readonly chances: Float64Array;
  private readonly heights: Int32Array;
  private readonly sums: Float64Array;

  constructor(
    private readonly kind: Kind,
    n: number,
  ) {
    this.steps = new Int32Array(n >> 1);
    this.weights = new Float64Array(3 * this.steps.length);
    this.chances = new Float64Array(3 * this.steps.length);
    this.heights = new Int32Array(n + 1);
    this.sums = new Float64Array(n + 3);
  }

  /** Keeps the even ones of a path's n + 1 heights. */
  condition(path: ArrayLike<number>, tilt: number): void {
    const { slope, flat } = weightings[this.kind];
    const { heights, steps, weights } = this;
    heights.set(path);
    let [count, range] = [0, 0];
    for (let step = 1; step < heights.length - 1; step += 2) {
      const low = Math.min(heights[step - 1], heights[step + 1]);
      const high = Math.max(heights[step - 1], heights[step + 1]);
      heights[step] = Math.max(0, high - 1);
      if (high - low === 2) continue;
      const at = 3 * count;
      steps[count++] = step;
      if (high > low) {
        // Either order has the same slope.
        weights[at] = flat(low);
        weights[at + 1] = flat(high);
        weights[at + 2] = 0;
      } else if (low === 0) {
        weights[at] = flat(0) * flat(0);
        weights[at + 1] = slope(1) * slope(1);
        weights[at + 2] = 0;
      } else {
        weights[at] = slope(low) * slope(low);
        weights[at + 1] = flat(low) * flat(low);
        weights[at + 2] = slope(low + 1) * slope(low + 1);
        range++;
      }
    }
    let leastArea = 0;
    for (let step = 1; step < heights.length; step++) leastArea += heights[step];
    [this.count, this.range, this.leastArea] = [count, count + range, leastArea];
    this.retilt(tilt);
  }

  /** At least `chanceOf(area)`, by Bernstein's inequality, and 0 just where that is. */
  ceilingOf(area: number): number {
    const excess = area - this.leastArea;
    if (excess < 0 || excess > this.range) return 0;
    const miss = Math.abs(excess - this.mean);
    return miss === 0 ? 1 : Math.exp((-miss * miss) / (2 * this.variance + (4 * miss) / 3));
  }

  /** The probability that the odd heights complete this area, by a banded convolution. */
  chanceOf(area: number): number {
    const { chances, sums, count } = this;
    const excess = area - this.leastArea;
    let first = 0;
    let last = 0;
    sums[0] = 1;
    for (let at = 0; at < 3 * count; at += 3) {
      const none = chances[at];
      const one = chances[at + 1];
      const two = chances[at + 2];
      sums[++last] = 0;
      sums[++last] = 0;
      for (let sum = first, oneBelow = 0, twoBelow = 0; sum <= last; sum++) {
        const here = sums[sum];
        sums[sum] = none * here + one * oneBelow + two * twoBelow;
        twoBelow = oneBelow;
        oneBelow = here;
      }
      while (sums[first] < NEGLIGIBLE) first++;
      while (sums[last] < NEGLIGIBLE) last--;
    }
    return excess >= first && excess <= last ? sums[excess] : 0;
  }

  /** The rises of a path whose odd heights are drawn given that they complete a possible area. */
  complete(area: number, random: Random): Int8Array {
    const excess = area - this.leastArea;
    this.aimAt(excess);
    const { chances, count } = this;
    const picks = new Int8Array(count);
    for (let sum = -1; sum !== excess;) {
      sum = 0;
      for (let i = 0; i < count; i++) {
        const pick = random.fraction();
        sum += picks[i] = +(pick >= chances[3 * i]) + +(pick >= 1 - chances[3 * i + 2]);
      }
    }
    const heights = this.heights.slice();
    picks.forEach((pick, i) => (heights[this.steps[i]] += pick));
    return new Int8Array(heights.length - 1).map((_, step) => heights[step + 1] - heights[step]);
  }

  /** Makes an excess typical. The heights given their sum are the same under every tilt. */
  private aimAt(excess: number): void {
    let [low, high] = [-TILT_RANGE, TILT_RANGE];
    for (;;) {
      const miss = this.mean - excess;
      if (4 * miss * miss <= 1 + this.variance) return;
      if (miss > 0) high = this.tilt;
      else low = this.tilt;
      const newton = this.tilt - Math.max(-1, Math.min(1, miss / this.variance));
      this.retilt(newton > low && newton < high ? newton : (low + high) / 2);
    }
  }

  private retilt(tilt: number): void {
    const { weights, chances, count } = this;
    const growth = Math.exp(tilt);
    let mean = 0;
    let variance = 0;
    for (let at = 0; at < 3 * count; at += 3) {
      const once = weights[at + 1] * growth;
      const twice = weights[at + 2] * growth * growth;
      const scale = 1 / (weights[at] + once + twice);
      const none = (chances[at] = weights[at] * scale);
      const one = (chances[at + 1] = once * scale);
      const two = (chances[at + 2] = twice * scale);
      mean += one + 2 * two;
      variance += one * (none + two) + 4 * none * two;
    }
    [this.tilt, this.mean, this.variance] = [tilt, mean, variance];
  }
}
