// One step of the tilted walk.
//
// v(k,h), the weight of the prefixes that end at (k,h), spans thousands of orders of magnitude
// within one step. So a layer holds the ratios v(k,h)/v(k,h−1), and one logarithm anchors it.
import { weightings, type Kind } from '../weighting.js';

/**
 * Heights this far below a layer's peak are dropped. The steps' matrix is totally positive, so the
 * longer rest of a path favours greater heights at least as much as the prefix does: what is
 * dropped has under the square of this share of all weight.
 */
const NEGLIGIBLE = 1e-20;

/** ratios[h − lowest] = v(k,h)/v(k,h−1). The first is a placeholder. */
export interface Layer {
  readonly lowest: number;
  readonly ratios: Float64Array;
}

/** Step k keeps within `stray` heights of course[k]. */
export interface Corridor {
  readonly course: Float64Array;
  readonly stray: number;
}

export function heightCap(kind: Kind, n: number, tilt: number): number {
  return Math.floor(Math.min(Math.ceil(n / 2), tilt < 0 ? weightings[kind].heightUnder(-tilt) : n));
}

/** One layer, with the mean and variance of region.ts's index j at each height. */
export class Front {
  lowest = 0;
  highest = 0;
  /** v(k, anchor) = exp(logScale + logScaleError + t·anchorArea). */
  anchor = 0;
  anchorArea = 0;
  logScale = 0;
  logScaleError = 0;
  // Indexed by height + 1, so that a neighbour always exists.
  readonly ratios: Float64Array;
  readonly means: Float64Array;
  readonly variances: Float64Array;

  constructor(cap: number) {
    [this.ratios, this.means, this.variances] = [0, 1, 2].map(() => new Float64Array(cap + 3));
  }

  /** Only as far as the ratios of the later layers depend on it. */
  restore({ lowest, anchor, ratios }: Layer & { anchor: number }): void {
    [this.lowest, this.highest, this.anchor] = [lowest, lowest + ratios.length - 1, anchor];
    this.ratios.set(ratios, lowest + 1);
  }

  /** ln(v(h)/v(anchor)) for h from `lowest` on. */
  logShape(): Float64Array {
    const logs = new Float64Array(this.highest - this.lowest + 1);
    const logRatio = (i: number): number => Math.log(this.ratios[this.lowest + i + 1]);
    for (let i = this.anchor - this.lowest + 1; i < logs.length; i++)
      logs[i] = logs[i - 1] + logRatio(i);
    for (let i = this.anchor - this.lowest; i > 0; i--) logs[i - 1] = logs[i] - logRatio(i);
    return logs;
  }
}

export class Stepper {
  private readonly slopes: Float64Array;
  private readonly flats: Float64Array;
  /** v(k+1,h) = v(k, the nearest height to h)·sums[h]·exp(t·h). */
  private readonly sums: Float64Array;
  /** A prefix and its mirror image share a point, so each is due half of that point's tilt. */
  private readonly halfGrowth: number;

  private readonly cap: number;
  readonly growth: number;
  older: Front;
  newer: Front;

  constructor(
    kind: Kind,
    readonly n: number,
    t: number,
    private readonly hasMoments: boolean,
    private readonly corridor?: Corridor,
  ) {
    const { slope, flat } = weightings[kind];
    [this.cap, this.growth] = [heightCap(kind, n, t), Math.exp(t)];
    [this.older, this.newer] = [new Front(this.cap), new Front(this.cap)];
    this.sums = new Float64Array(this.cap + 2);
    this.slopes = this.sums.map((_, h) => slope(h));
    this.flats = this.sums.map((_, h) => flat(h));
    this.halfGrowth = Math.sqrt(this.growth);
  }

  /** Takes step k. */
  step(k: number): Front {
    const course = Math.round(this.corridor?.course[k] ?? 0);
    const stray = this.corridor?.stray ?? Infinity;
    this.older.lowest = Math.max(0, this.newer.lowest - 1, course - stray) | 0;
    this.older.highest = Math.min(this.cap, this.newer.highest + 1, course + stray) | 0;
    this.advance(this.newer, this.older);
    [this.older, this.newer] = [this.newer, this.older];
    if (2 * k <= this.n) this.trim(this.newer);
    return this.newer;
  }

  private advance(from: Front, to: Front): void {
    const { slopes, flats, sums, growth, hasMoments } = this;
    const { lowest, highest, ratios, means, variances } = from;
    let previousSum = 1;
    for (let h = to.lowest; h <= to.highest; h++) {
      const ratio = h > lowest && h <= highest ? ratios[h + 1] : 1;
      const up = h > lowest ? slopes[h] / ratio : 0;
      const flat = h >= lowest && h <= highest ? flats[h] : 0;
      const down = h < highest ? slopes[h + 1] * (h < lowest ? 1 : ratios[h + 2]) : 0;
      const sum = (sums[h] = up + flat + down);
      to.ratios[h + 1] = (ratio * growth * sum) / previousSum;
      previousSum = sum;
      if (!hasMoments) continue;

      const scale = 1 / sum;
      const pUp = up * scale;
      const pFlat = flat * scale;
      const pDown = down * scale;
      const byUp = means[h];
      const byFlat = means[h + 1] + h;
      const byDown = means[h + 2] + 2 * h + 1;
      to.means[h + 1] = pUp * byUp + pFlat * byFlat + pDown * byDown;
      // The spread between the three means is taken pair by pair, so that nothing cancels.
      to.variances[h + 1] =
        pUp * (variances[h] + pFlat * (byUp - byFlat) * (byUp - byFlat)) +
        pFlat * (variances[h + 1] + pDown * (byFlat - byDown) * (byFlat - byDown)) +
        pDown * (variances[h + 2] + pUp * (byDown - byUp) * (byDown - byUp));
    }
    this.moveAnchor(from, to);
  }

  /** The anchor follows the layer's peak, so that its logarithm stays of moderate size. */
  private moveAnchor(from: Front, to: Front): void {
    let anchor = Math.max(from.anchor, to.lowest);
    while (anchor < to.highest && to.ratios[anchor + 2] > this.halfGrowth) anchor++;
    while (anchor > to.lowest && to.ratios[anchor + 1] < this.halfGrowth) anchor--;
    const source = Math.min(from.highest, Math.max(from.lowest, anchor));
    let factor = this.sums[anchor];
    for (let h = from.anchor; h < source; h++) factor *= from.ratios[h + 2];
    for (let h = from.anchor; h > source; h--) factor /= from.ratios[h + 1];

    // On the axis the factor is 1 for an H, and for a D what may be too little to show beside that.
    const isOnAxis = anchor === 0 && from.anchor === 0 && from.highest > 0;
    const logFactor = isOnAxis ? Math.log1p(this.slopes[1] * from.ratios[2]) : Math.log(factor);
    // Kahan's summation.
    const term = logFactor + from.logScaleError;
    to.logScale = from.logScale + term;
    to.logScaleError = term - (to.logScale - from.logScale);
    to.anchor = anchor;
    to.anchorArea = from.anchorArea + anchor;
  }

  private trim(front: Front): void {
    let h = front.anchor;
    for (let share = 1; h > front.lowest; h--) {
      share *= this.halfGrowth / front.ratios[h + 1];
      if (share < NEGLIGIBLE) break;
    }
    front.lowest = h;
  }
}
