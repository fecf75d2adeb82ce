// Advances the tilted walk of walk.ts by one step at a time.
//
// Under the tilt t, a prefix of a path weighs exp(t·Σ heights) times its own weight. Let v(k,h) be
// the total weight of the prefixes of k steps that end at height h. A "layer" is v(k,·) for one k:
//
//   v(k+1,h) = exp(t·h) · (slope(h)·v(k,h−1) + flat(h)·v(k,h) + slope(h+1)·v(k,h+1)).
//
// Here flat(h) is the weight of a level step at height h, and slope(h) that of a step between h − 1
// and h. One layer spans thousands of orders of magnitude, which no double can hold. A layer
// therefore keeps the ratios v(k,h)/v(k,h−1), and the logarithm of v at a single height, its
// "anchor".
import { basicWeighting, type Kind } from '../weighting.js';

/**
 * Low heights are dropped once their weight is below this fraction of the layer's peak. The matrix
 * of a step is totally positive, so the longer rest of a path favours greater heights at least as
 * much as the prefix does. The dropped paths therefore have less than NEGLIGIBLE_FRACTION² of the
 * total weight.
 */
const NEGLIGIBLE_FRACTION = 1e-20;

/** The shape of a layer, without its scale. */
export interface Layer {
  readonly lowest: number;
  /** ratios[h − lowest] = v(k,h)/v(k,h−1). The first is a placeholder. */
  readonly ratios: Float64Array;
}

/** All that is needed to compute the shapes of the later layers again. */
export interface Checkpoint extends Layer {
  readonly anchor: number;
}

/** Layer k is cut to the heights within `radius` of centres[k]. */
export interface Corridor {
  readonly centres: Float64Array;
  readonly radius: number;
}

interface StepperOptions {
  /** Whether to compute the layers' means and variances, which takes longer. */
  readonly withMoments: boolean;
  readonly corridor: Corridor | undefined;
}

/** The greatest height that a walk of n steps needs. A negative tilt keeps the paths low. */
export function heightCap(kind: Kind, n: number, tilt: number): number {
  const byTilt = tilt < 0 ? basicWeighting(kind).heightCutoff(-tilt) : n;
  return Math.floor(Math.min(Math.ceil(n / 2), byTilt));
}

/**
 * A layer with its scale and its moments, in arrays that are used again for later layers. The
 * arrays are indexed by height + 1, so that every height has a neighbour on both sides.
 */
export class WorkingLayer {
  lowest = 0;
  highest = 0;

  // v(k, anchor) = exp(logScale + logScaleError + t·anchorArea).
  anchor = 0;
  /** The sum of the anchors of all layers so far. */
  anchorArea = 0;
  logScale = 0;
  /** What rounding has left out of `logScale`. */
  logScaleError = 0;

  /** v(k,h)/v(k,h−1). */
  readonly ratios: Float64Array;
  /** The mean index of the prefixes that end at h: their sum of heights, less 1 + 2 + … + h. */
  readonly means: Float64Array;
  /** The variance of that index. */
  readonly variances: Float64Array;

  constructor(heightCap: number) {
    this.ratios = new Float64Array(heightCap + 3);
    this.means = new Float64Array(heightCap + 3);
    this.variances = new Float64Array(heightCap + 3);
  }

  /** The ratios from `lowest` to `highest`. They are not copied. */
  usedRatios(): Float64Array {
    return this.ratios.subarray(this.lowest + 1, this.highest + 2);
  }

  /** A copy of the layer's shape. */
  save(): Checkpoint {
    return { lowest: this.lowest, anchor: this.anchor, ratios: this.usedRatios().slice() };
  }

  /** Takes on a saved shape. The scale and the moments are not restored. */
  restore({ lowest, anchor, ratios }: Checkpoint): void {
    this.lowest = lowest;
    this.highest = lowest + ratios.length - 1;
    this.anchor = anchor;
    this.ratios.set(ratios, lowest + 1);
  }

  /** ln(v(k,h)/v(k,anchor)) for each h from `lowest` on. */
  logShape(): Float64Array {
    const ratios = this.usedRatios();
    const anchorIndex = this.anchor - this.lowest;
    const logs = new Float64Array(ratios.length);
    for (let i = anchorIndex + 1; i < logs.length; i++) logs[i] = logs[i - 1] + Math.log(ratios[i]);
    for (let i = anchorIndex; i > 0; i--) logs[i - 1] = logs[i] - Math.log(ratios[i]);
    return logs;
  }
}

/** Holds the latest two layers of a walk of n steps, and computes the next. */
export class Stepper {
  /** The layer before `newer`. Each step overwrites it, and then the two change places. */
  older: WorkingLayer;
  newer: WorkingLayer;
  /** exp(t). */
  readonly expTilt: number;

  /**
   * exp(t/2). A path's halves share their middle point, so each gets half of that point's tilt.
   */
  private readonly expHalfTilt: number;
  private readonly heightCap: number;
  private readonly withMoments: boolean;
  private readonly corridor: Corridor | undefined;
  /** The steps' weights, by height. */
  private readonly slopes: Float64Array;
  private readonly flats: Float64Array;
  /** After a step, v(k+1,h) = exp(t·h)·sums[h]·v(k, the height in layer k that is nearest to h). */
  private readonly sums: Float64Array;

  constructor(
    kind: Kind,
    readonly n: number,
    tilt: number,
    { withMoments, corridor }: StepperOptions,
  ) {
    const { slopeWeight, flatWeight } = basicWeighting(kind);
    this.withMoments = withMoments;
    this.corridor = corridor;
    this.expTilt = Math.exp(tilt);
    this.expHalfTilt = Math.sqrt(this.expTilt);
    this.heightCap = heightCap(kind, n, tilt);
    this.older = new WorkingLayer(this.heightCap);
    this.newer = new WorkingLayer(this.heightCap);
    this.sums = new Float64Array(this.heightCap + 2);
    this.slopes = this.sums.map((_, h) => slopeWeight(h));
    this.flats = this.sums.map((_, h) => flatWeight(h));
  }

  /** Computes and returns layer k, given that `newer` is layer k − 1. */
  step(k: number): WorkingLayer {
    const from = this.newer;
    const to = this.older;
    const centre = Math.round(this.corridor?.centres[k] ?? 0);
    const radius = this.corridor?.radius ?? Infinity;
    // `| 0` keeps these fields small integers for the engine, as the loops index arrays by them.
    to.lowest = Math.max(0, from.lowest - 1, centre - radius) | 0;
    to.highest = Math.min(this.heightCap, from.highest + 1, centre + radius) | 0;
    this.advance(from, to);
    this.moveAnchor(from, to);
    // Dropping heights is safe only while the rest of the path is at least as long as the prefix.
    if (2 * k <= this.n) this.dropLowHeights(to);
    this.older = from;
    this.newer = to;
    return to;
  }

  /** Computes the next layer's ratios and, if they are wanted, its moments. */
  private advance(from: WorkingLayer, to: WorkingLayer): void {
    const { slopes, flats, sums, expTilt, withMoments } = this;
    const { lowest, highest, ratios, means, variances } = from;
    let previousSum = 1;
    for (let h = to.lowest; h <= to.highest; h++) {
      // The weights of arriving at h by an up (U), level (H) and down (D) step, relative to the old
      // layer's height nearest to h.
      const ratio = h > lowest && h <= highest ? ratios[h + 1] : 1;
      const up = h > lowest ? slopes[h] / ratio : 0;
      const flat = h >= lowest && h <= highest ? flats[h] : 0;
      let down = 0;
      if (h < highest) down = slopes[h + 1] * (h < lowest ? 1 : ratios[h + 2]);
      const sum = up + flat + down;
      sums[h] = sum;
      to.ratios[h + 1] = (ratio * expTilt * sum) / previousSum;
      previousSum = sum;
      if (!withMoments) continue;

      // The index is a mixture over the three last steps, with these probabilities and means.
      const scale = 1 / sum;
      const pUp = up * scale;
      const pFlat = flat * scale;
      const pDown = down * scale;
      // A level step to h adds h to the index, and a down step to h adds 2h + 1.
      const byUp = means[h];
      const byFlat = means[h + 1] + h;
      const byDown = means[h + 2] + 2 * h + 1;
      to.means[h + 1] = pUp * byUp + pFlat * byFlat + pDown * byDown;
      // The spread between the three means is taken pair by pair, to avoid cancellation.
      to.variances[h + 1] =
        pUp * (variances[h] + pFlat * (byUp - byFlat) * (byUp - byFlat)) +
        pFlat * (variances[h + 1] + pDown * (byFlat - byDown) * (byFlat - byDown)) +
        pDown * (variances[h + 2] + pUp * (byDown - byUp) * (byDown - byUp));
    }
  }

  /**
   * Gives the next layer its scale. The anchor follows the peak, which keeps `logScale` moderate.
   */
  private moveAnchor(from: WorkingLayer, to: WorkingLayer): void {
    let anchor = Math.max(from.anchor, to.lowest);
    while (anchor < to.highest && to.ratios[anchor + 2] > this.expHalfTilt) anchor++;
    while (anchor > to.lowest && to.ratios[anchor + 1] < this.expHalfTilt) anchor--;

    // `factor` is v at the new anchor over v at the old one, without the new anchor's tilt.
    const nearest = Math.min(from.highest, Math.max(from.lowest, anchor));
    let factor = this.sums[anchor];
    for (let h = from.anchor; h < nearest; h++) factor *= from.ratios[h + 2];
    for (let h = from.anchor; h > nearest; h--) factor /= from.ratios[h + 1];

    // At height 0 the factor is 1 for the H plus a term for the D, which may be too small to show
    // beside the 1. Taking log1p of that term keeps its digits.
    const isOnAxis = anchor === 0 && from.anchor === 0 && from.highest > 0;
    const logFactor = isOnAxis ? Math.log1p(this.slopes[1] * from.ratios[2]) : Math.log(factor);

    // Kahan's compensated summation.
    const term = logFactor + from.logScaleError;
    to.logScale = from.logScale + term;
    to.logScaleError = term - (to.logScale - from.logScale);
    to.anchor = anchor;
    to.anchorArea = from.anchorArea + anchor;
  }

  private dropLowHeights(layer: WorkingLayer): void {
    let h = layer.anchor;
    let fractionOfPeak = 1;
    while (h > layer.lowest) {
      fractionOfPeak *= this.expHalfTilt / layer.ratios[h + 1];
      if (fractionOfPeak < NEGLIGIBLE_FRACTION) break;
      h--;
    }
    layer.lowest = h;
  }
}
