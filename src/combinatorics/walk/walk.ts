// The tilted walk: each path weighs exp(t·area) times its own weight, and the sweep runs over
// (step, height) alone. As in the half sweep, two prefixes meet in the middle.
//
// v(k,h), the weight of the prefixes that end at (k,h), spans thousands of orders of magnitude
// within one step. So a layer holds the ratios v(k,h)/v(k,h−1), and one logarithm anchors it.
import { maxArea, weightings, type Kind } from '../weighting.js';

/** Past this tilt, only the extreme area and its neighbour show in double precision. */
export const MAX_TILT = 50;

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

export interface Walk {
  /** The tilt as the arithmetic had it: the logarithm of the rounded exp(t). */
  readonly tilt: number;
  readonly mean: number;
  /** The greatest area less the mean, which keeps its digits where it is small. */
  readonly shortfall: number;
  /** Off by the square of the mean's rounding error. It steers the tilt, so seeded samples pin it. */
  readonly variance: number;
  /** The variance, taken so that it keeps its digits where it is small and the mean is not. */
  readonly preciseVariance: number;
  /** The distribution of the height at which the halves meet. */
  readonly middle: { readonly lowest: number; readonly shares: Float64Array };
  /** ln Σ weight·exp(t·(A − area)). Taking out a typical area avoids cancellation. */
  logWeightAround(area: number): number;
}

export function heightCap(kind: Kind, n: number, tilt: number): number {
  return Math.floor(Math.min(Math.ceil(n / 2), tilt < 0 ? weightings[kind].heightUnder(-tilt) : n));
}

/** From this length on, a sweep keeps to a corridor of O(√n) heights. */
const CORRIDOR_LENGTH = 16_000;

/** The usual height after each step, from the same walk a sixteenth as long. It never falls. */
function courseOf(kind: Kind, n: number, t: number): Float64Array {
  const { slope, flat } = weightings[kind];
  const half = Math.round(n / 32);
  const scale = n / (2 * half);
  const { walk, layers } = walkBack(kind, 2 * half, t * scale, 1);
  const { lowest, shares } = walk.middle;
  const short = [shares.reduce((sum, share, i) => sum + share * (lowest + i), 0)];
  for (const { lowest: first, ratios } of layers) {
    const height = short[short.length - 1];
    const [h, last] = [Math.max(first, Math.round(height)), first + ratios.length - 1];
    const up = h > first ? slope(h) / ratios[h - first] : 0;
    const down = h < last ? slope(h + 1) * ratios[h + 1 - first] : 0;
    short.push(height - (h > last ? 1 : Math.max(0, up - down) / (up + flat(h) + down)));
  }
  short.reverse().push(short[half]);
  return Float64Array.from({ length: Math.ceil(n / 2) + 1 }, (_, k) => {
    const i = Math.floor(k / scale);
    return scale * (short[i] + (k / scale - i) * (short[i + 1] - short[i]));
  });
}

/** One layer, with the mean and variance of region.ts's index j at each height. */
class Front {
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

/** The sweep for |t| ≤ MAX_TILT. `onFront` sees the fronts of steps 0..⌈n/2⌉ − 1. */
function sweep(stepper: Stepper, onFront?: (front: Front, k: number) => void): Walk {
  const { n, growth } = stepper;
  for (let k = 0; k < Math.ceil(n / 2); k++) {
    onFront?.(stepper.newer, k);
    stepper.step(k + 1);
  }
  const { older, newer } = stepper;
  return join(n, Math.log(growth), n % 2 ? older : newer, newer);
}

export function runWalk(kind: Kind, n: number, t: number, corridorFrom?: number): Walk {
  return sweep(new Stepper(kind, n, t, true, corridorFrom));
}

/** The weight alone, which is quicker. */
export function weighWalk(
  kind: Kind,
  n: number,
  t: number,
): Pick<Walk, 'tilt' | 'logWeightAround'> {
  return sweep(new Stepper(kind, n, t, false));
}

/**
 * The walk, and its layers from step ⌈n/2⌉ − 1 back to 0. Only each `spacing`-th is kept, and the
 * others are computed again from it. Such a layer is good until the next one is asked for.
 */
export function walkBack(
  kind: Kind,
  n: number,
  t: number,
  spacing: number,
): { walk: Walk; layers: Iterable<Layer> } {
  const kept: (Layer & { anchor: number })[] = [];
  const walk = sweep(new Stepper(kind, n, t, true), ({ lowest, highest, anchor, ratios }, k) => {
    if (k % spacing === 0)
      kept.push({ lowest, anchor, ratios: ratios.slice(lowest + 1, highest + 2) });
  });
  function* layers(): Generator<Layer> {
    const stepper = new Stepper(kind, n, t, false);
    const width = stepper.newer.ratios.length;
    const buffer = new Float64Array((spacing - 1) * width);
    for (let start = kept.pop(); start; start = kept.pop()) {
      const [first, run] = [kept.length * spacing, [start as Layer]];
      stepper.newer.restore(start);
      for (let k = first + 1; k < Math.min(first + spacing, Math.ceil(n / 2)); k++) {
        const { lowest, highest, ratios } = stepper.step(k);
        const at = (k - first - 1) * width;
        buffer.set(ratios.subarray(lowest + 1, highest + 2), at);
        run.push({ lowest, ratios: buffer.subarray(at, at + highest - lowest + 1) });
      }
      yield* run.reverse();
    }
  }
  return { walk, layers: layers() };
}

class Stepper {
  private readonly slopes: Float64Array;
  private readonly flats: Float64Array;
  /** v(k+1,h) = v(k, the nearest height to h)·sums[h]·exp(t·h). */
  private readonly sums: Float64Array;
  /** A prefix and its mirror image share a point, so each is due half of that point's tilt. */
  private readonly halfGrowth: number;

  private readonly cap: number;
  private readonly course?: Float64Array;
  private readonly stray: number;
  readonly growth: number;
  older: Front;
  newer: Front;

  constructor(
    kind: Kind,
    readonly n: number,
    t: number,
    private readonly hasMoments: boolean,
    corridorFrom = CORRIDOR_LENGTH,
  ) {
    const { slope, flat } = weightings[kind];
    [this.cap, this.growth] = [heightCap(kind, n, t), Math.exp(t)];
    [this.older, this.newer] = [new Front(this.cap), new Front(this.cap)];
    this.sums = new Float64Array(this.cap + 2);
    this.slopes = this.sums.map((_, h) => slope(h));
    this.flats = this.sums.map((_, h) => flat(h));
    this.halfGrowth = Math.sqrt(this.growth);
    // Under a strong tilt the layers are narrow by themselves.
    if (n >= corridorFrom && Math.abs(t) * n < 1000) this.course = courseOf(kind, n, t);
    this.stray = this.course ? Math.ceil(weightings[kind].stray * Math.sqrt(n)) : Infinity;
  }

  /** Takes step k. */
  step(k: number): Front {
    const course = Math.round(this.course?.[k] ?? 0);
    this.older.lowest = Math.max(0, this.newer.lowest - 1, course - this.stray) | 0;
    this.older.highest = Math.min(this.cap, this.newer.highest + 1, course + this.stray) | 0;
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

function join(n: number, tilt: number, first: Front, second: Front): Walk {
  const lowest = Math.max(first.lowest, second.lowest);
  const [firstShape, secondShape] = [first.logShape(), second.logShape()];
  const logs = Float64Array.from({ length: first.highest - lowest + 1 }, (_, i) => {
    const h = lowest + i;
    return (
      firstShape[h - first.lowest] + secondShape[h - second.lowest] - tilt * (h - first.anchor)
    );
  });
  const peak = logs.reduce((most, log) => Math.max(most, log));
  const weights = logs.map((log) => Math.exp(log - peak));
  const total = weights.reduce((sum, weight) => sum + weight);
  const shares = weights.map((weight) => weight / total);

  const expect = (value: (h: number) => number): number =>
    shares.reduce((sum, share, i) => sum + share * value(lowest + i), 0);
  const indices = (h: number): number => first.means[h + 1] + second.means[h + 1];
  const mean = expect((h) => h * h + indices(h));
  // Measured from the likeliest height, whose weight is 1, small terms are not lost in large ones.
  const mode = lowest + logs.indexOf(peak);
  const others = weights.reduce((sum, weight, i) => (lowest + i === mode ? sum : sum + weight), 0);
  const offset = (h: number): number => h * h - mode * mode + (indices(h) - indices(mode));
  const meanOffset = expect(offset);
  const varianceAt = (h: number): number => first.variances[h + 1] + second.variances[h + 1];
  const logScale = first.logScale + second.logScale + peak + Math.log1p(others);
  const anchorArea = first.anchorArea + second.anchorArea - first.anchor;
  return {
    tilt,
    mean,
    shortfall: expect((h) => maxArea(n) - h * h - indices(h)),
    variance: expect((h) => varianceAt(h) + (h * h + indices(h) - mean) ** 2),
    preciseVariance: expect((h) => varianceAt(h) + (offset(h) - meanOffset) ** 2),
    middle: { lowest, shares },
    logWeightAround: (area) => logScale + tilt * (anchorArea - area),
  };
}
