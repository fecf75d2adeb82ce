// The tilted walk: each path weighs exp(t·area) times its own weight, and the sweep runs over
// (step, height) alone. As in the half sweep, two prefixes meet in the middle.
import { maxArea, type Kind } from '../weighting.js';
import { corridorOf } from './corridor.js';
import { Stepper, type Front, type Layer } from './stepper.js';

/** Past this tilt, only the extreme area and its neighbour show in double precision. */
export const MAX_TILT = 50;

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
  return sweep(new Stepper(kind, n, t, true, corridorOf(kind, n, t, walkBack, corridorFrom)));
}

/** The weight alone, which is quicker. */
export function weighWalk(
  kind: Kind,
  n: number,
  t: number,
): Pick<Walk, 'tilt' | 'logWeightAround'> {
  return sweep(new Stepper(kind, n, t, false, corridorOf(kind, n, t, walkBack)));
}

/**
 * The walk, and its layers from step ⌈n/2⌉ − 1 back to 0. Only each `spacing`-th is kept, and the
 * others are computed again from it. Such a layer is good until the next one is asked for.
 */
export function walkBack(
  kind: Kind,
  n: number,
  t: number,
  spacing = 1,
): { walk: Walk; layers: Iterable<Layer> } {
  const kept: (Layer & { anchor: number })[] = [];
  const corridor = corridorOf(kind, n, t, walkBack);
  const walk = sweep(
    new Stepper(kind, n, t, true, corridor),
    ({ lowest, highest, anchor, ratios }, k) => {
      if (k % spacing === 0)
        kept.push({ lowest, anchor, ratios: ratios.slice(lowest + 1, highest + 2) });
    },
  );
  function* layers(): Generator<Layer> {
    const stepper = new Stepper(kind, n, t, false, corridor);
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
