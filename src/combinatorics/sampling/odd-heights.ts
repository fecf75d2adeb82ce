// The heights at a path's odd steps, given its heights at the even steps. two-stage.ts uses them.
//
// Each odd height lies within 1 of both its neighbours, so it has at most three possible values. It
// is independent of the other odd heights, and each of its values weighs as much as its two steps
// do, times exp(tilt·height) (see walk/walk.ts for the tilt). A height's "excess", 0, 1 or 2, is
// how far it is above its least value. The path's area is the least possible area plus the total
// excess.
//
// A path's steps go up (U), stay level (H) or go down (D), and their "rises" are 1, 0 and −1. A
// positive tilt favours greater heights, and a negative tilt smaller ones.
import { clamp } from '../numbers.js';
import { basicWeighting, type Kind } from '../weighting.js';
import type { Random } from './random.js';

/** The convolution drops partial sums whose probability is below this. */
const NEGLIGIBLE_CHANCE = 1e-26;
/** Past this tilt, in either direction, every odd height is at one end of its range. */
const TILT_LIMIT = 100;

/** The distribution of the odd heights, for the even heights of one path at a time. */
export class OddHeights {
  /** The mean and the variance of the total excess, under the current tilt. */
  mean = 0;
  variance = 0;
  private tilt = 0;
  /** The area with every odd height at its least. */
  private leastArea = 0;
  private maxExcess = 0;
  /** The even heights, and each odd height at its least. */
  private readonly heights: Int32Array;

  /** How many odd heights are free, which means that they have more than one possible value. */
  private freeCount = 0;
  /** The step of each free height. */
  private readonly freeSteps: Int32Array;
  /** Entry 3i + e is the weight of the excess e for free height i, without the tilt. */
  private readonly weights: Float64Array;
  /** Entry 3i + e is the probability of the excess e for free height i, under the tilt. */
  private readonly chances: Float64Array;
  /** Scratch space for `chanceOf`: the probability of each partial sum. */
  private readonly sumChances: Float64Array;

  constructor(
    private readonly kind: Kind,
    n: number,
  ) {
    this.heights = new Int32Array(n + 1);
    this.freeSteps = new Int32Array(n >> 1);
    this.weights = new Float64Array(3 * this.freeSteps.length);
    this.chances = new Float64Array(3 * this.freeSteps.length);
    this.sumChances = new Float64Array(n + 3);
  }

  /**
   * Takes the even heights from a path's n + 1 heights. The other methods then use these heights.
   */
  condition(path: ArrayLike<number>, tilt: number): void {
    const { slopeWeight, flatWeight } = basicWeighting(this.kind);
    const { heights, freeSteps, weights } = this;
    heights.set(path);
    let freeCount = 0;
    let maxExcess = 0;
    for (let step = 1; step < heights.length - 1; step += 2) {
      const low = Math.min(heights[step - 1], heights[step + 1]);
      const high = Math.max(heights[step - 1], heights[step + 1]);
      heights[step] = Math.max(0, high - 1);
      // Between neighbours that differ by 2, there is only UU or DD.
      if (high - low === 2) continue;
      const at = 3 * freeCount;
      freeSteps[freeCount] = step;
      freeCount++;
      if (high > low) {
        // One H and one U or D, in either order. The U or D weighs the same in both, and is left
        // out.
        weights[at] = flatWeight(low);
        weights[at + 1] = flatWeight(high);
        weights[at + 2] = 0;
        maxExcess += 1;
      } else if (low === 0) {
        // HH or UD.
        weights[at] = flatWeight(0) * flatWeight(0);
        weights[at + 1] = slopeWeight(1) * slopeWeight(1);
        weights[at + 2] = 0;
        maxExcess += 1;
      } else {
        // DU, HH or UD.
        weights[at] = slopeWeight(low) * slopeWeight(low);
        weights[at + 1] = flatWeight(low) * flatWeight(low);
        weights[at + 2] = slopeWeight(low + 1) * slopeWeight(low + 1);
        maxExcess += 2;
      }
    }
    let leastArea = 0;
    for (let step = 1; step < heights.length; step++) leastArea += heights[step];
    this.freeCount = freeCount;
    this.maxExcess = maxExcess;
    this.leastArea = leastArea;
    this.setTilt(tilt);
  }

  /**
   * A quick upper bound on `chanceOf(area)` by Bernstein's inequality, or 0 for an impossible area.
   */
  chanceBound(area: number): number {
    const excess = area - this.leastArea;
    if (excess < 0 || excess > this.maxExcess) return 0;
    const miss = Math.abs(excess - this.mean);
    return miss === 0 ? 1 : Math.exp((-miss * miss) / (2 * this.variance + (4 * miss) / 3));
  }

  /** The probability that the odd heights complete this area, by convolving them one at a time. */
  chanceOf(area: number): number {
    const { chances, sumChances, freeCount } = this;
    // Only the partial sums from `first` to `last` are not negligible.
    let first = 0;
    let last = 0;
    sumChances[0] = 1;
    for (let at = 0; at < 3 * freeCount; at += 3) {
      const none = chances[at];
      const one = chances[at + 1];
      const two = chances[at + 2];
      sumChances[last + 1] = 0;
      sumChances[last + 2] = 0;
      last += 2;
      // The array is updated in place, so the old values of the two sums below are carried along.
      let oneBelow = 0;
      let twoBelow = 0;
      for (let sum = first; sum <= last; sum++) {
        const here = sumChances[sum];
        sumChances[sum] = none * here + one * oneBelow + two * twoBelow;
        twoBelow = oneBelow;
        oneBelow = here;
      }
      while (sumChances[first] < NEGLIGIBLE_CHANCE) first++;
      while (sumChances[last] < NEGLIGIBLE_CHANCE) last--;
    }
    const excess = area - this.leastArea;
    return excess >= first && excess <= last ? sumChances[excess] : 0;
  }

  /**
   * Draws the odd heights given that they complete a possible area, and returns the path's rises.
   */
  complete(area: number, random: Random): Int8Array {
    const wanted = area - this.leastArea;
    this.tiltTowards(wanted);
    const excesses = new Int8Array(this.freeCount);
    let total = this.drawExcesses(excesses, random);
    while (total !== wanted) total = this.drawExcesses(excesses, random);

    const heights = this.heights.slice();
    for (let i = 0; i < excesses.length; i++) heights[this.freeSteps[i]] += excesses[i];
    return new Int8Array(heights.length - 1).map((_, step) => heights[step + 1] - heights[step]);
  }

  /** Draws the excess of each free height, and returns their total. */
  private drawExcesses(excesses: Int8Array, random: Random): number {
    const { chances } = this;
    let total = 0;
    for (let i = 0; i < excesses.length; i++) {
      const pick = random.fraction();
      const excess = Number(pick >= chances[3 * i]) + Number(pick >= 1 - chances[3 * i + 2]);
      excesses[i] = excess;
      total += excess;
    }
    return total;
  }

  /**
   * Changes the tilt until a total excess is within about half a standard deviation of the mean.
   * That makes `complete` quick, and cannot bias it: given their total, the heights have the same
   * distribution under every tilt.
   */
  private tiltTowards(excess: number): void {
    // Newton's method in steps of at most 1, which bisects if a step would leave the bracket.
    let low = -TILT_LIMIT;
    let high = TILT_LIMIT;
    for (;;) {
      const miss = this.mean - excess;
      if (4 * miss * miss <= 1 + this.variance) return;
      if (miss > 0) high = this.tilt;
      else low = this.tilt;
      const next = this.tilt - clamp(miss / this.variance, -1, 1);
      this.setTilt(next > low && next < high ? next : (low + high) / 2);
    }
  }

  /** Computes the chances, the mean and the variance under a tilt. */
  private setTilt(tilt: number): void {
    const { weights, chances, freeCount } = this;
    const expTilt = Math.exp(tilt);
    let mean = 0;
    let variance = 0;
    for (let at = 0; at < 3 * freeCount; at += 3) {
      const weightOfOne = weights[at + 1] * expTilt;
      const weightOfTwo = weights[at + 2] * expTilt * expTilt;
      const scale = 1 / (weights[at] + weightOfOne + weightOfTwo);
      const none = weights[at] * scale;
      const one = weightOfOne * scale;
      const two = weightOfTwo * scale;
      chances[at] = none;
      chances[at + 1] = one;
      chances[at + 2] = two;
      mean += one + 2 * two;
      variance += one * (none + two) + 4 * none * two;
    }
    this.tilt = tilt;
    this.mean = mean;
    this.variance = variance;
  }
}
