// The tilted walk, which is used wherever exact counts are too slow: estimates, p-values without
// ties, Mallows models and the samplers for large n.
//
// Under a "tilt" t, each Motzkin path of n steps weighs exp(t·area) times its own weight. A
// positive tilt favours large areas, and a negative tilt small ones. The tilt stands in for the
// area, so the recurrence runs over steps and heights alone, in O(n²). stepper.ts computes its
// layers, one for each step. A path is split into two halves that meet in the middle. Each half,
// read from its own end of the path, is the beginning (a "prefix") of a path, so only ⌈n/2⌉ layers
// are needed, and joining the last ones gives the total weight and the mean and variance of the
// area.
//
// The "layer" of step k holds, for each height, the total weight of the prefixes of k steps that
// end there. It stores those weights relative to the weight at one height, its "anchor". A
// "corridor" is the range of likely heights at each step, to which a long walk is limited. A
// "checkpoint" is a saved layer, from which the later ones can be computed again.
import { maximum, sum } from '../numbers.js';
import { maxArea, type Kind } from '../weighting.js';
import { findCorridor } from './corridor.js';
import {
  Stepper,
  type Checkpoint,
  type Corridor,
  type Layer,
  type WorkingLayer,
} from './stepper.js';

/**
 * Past this tilt, in either direction, all areas but the extreme one and its neighbour are too
 * unlikely to affect a double.
 */
export const MAX_TILT = 50;

/** The probabilities of some neighbouring heights. */
export interface HeightDistribution {
  readonly lowest: number;
  /** probabilities[h − lowest] is the probability of height h. */
  readonly probabilities: Float64Array;
}

/** The distribution of paths under one tilt. */
export interface Walk {
  /** The tilt that the arithmetic really used: the logarithm of the rounded exp(t). */
  readonly tilt: number;
  /** The mean area. */
  readonly mean: number;
  /**
   * The greatest area less the mean. It is computed separately, to stay accurate where it is small.
   */
  readonly meanDeficit: number;
  /**
   * The area's variance, off by the square of the mean's rounding error. The search for a tilt uses
   * this one, so seeded samples depend on its exact value.
   */
  readonly variance: number;
  /** The area's variance, which stays accurate even where it is small and the mean is large. */
  readonly preciseVariance: number;
  /** The distribution of the height at which the halves meet. */
  readonly middle: HeightDistribution;
  /**
   * ln Σ weight·exp(t·(A − area)) over all paths' areas A. A typical `area` avoids cancellation.
   */
  logWeightAround(area: number): number;
}

/** A walk with its layers, from step ⌈n/2⌉ − 1 back to step 0. */
export interface WalkWithLayers {
  readonly walk: Walk;
  readonly layers: Iterable<Layer>;
}

/**
 * The walk under a tilt of at most `MAX_TILT` in size. Tests pass `corridorFrom` to change the n
 * from which the walk keeps to a corridor (see corridor.ts).
 */
export function runWalk(kind: Kind, n: number, tilt: number, corridorFrom?: number): Walk {
  const corridor = findCorridor(kind, n, tilt, walkBack, corridorFrom);
  return stepToMiddle(new Stepper(kind, n, tilt, { withMoments: true, corridor }));
}

/** A walk's total weight alone, which is quicker than `runWalk`. */
export function weighWalk(
  kind: Kind,
  n: number,
  tilt: number,
): Pick<Walk, 'tilt' | 'logWeightAround'> {
  const corridor = findCorridor(kind, n, tilt, walkBack);
  return stepToMiddle(new Stepper(kind, n, tilt, { withMoments: false, corridor }));
}

/**
 * Runs the walk, and also gives its layers in reverse. To save memory, only one layer in `spacing`
 * is kept, and the others are computed again. A layer is valid only until the next is asked for.
 */
export function walkBack(kind: Kind, n: number, tilt: number, spacing = 1): WalkWithLayers {
  const corridor = findCorridor(kind, n, tilt, walkBack);
  const checkpoints: Checkpoint[] = [];
  const stepper = new Stepper(kind, n, tilt, { withMoments: true, corridor });
  const walk = stepToMiddle(stepper, (layer, k) => {
    if (k % spacing === 0) checkpoints.push(layer.save());
  });
  return { walk, layers: replayBackwards({ kind, n, tilt, corridor }, checkpoints, spacing) };
}

/** Yields all layers from the last to the first. It frees each checkpoint once it has been used. */
function* replayBackwards(
  { kind, n, tilt, corridor }: { kind: Kind; n: number; tilt: number; corridor?: Corridor },
  checkpoints: Checkpoint[],
  spacing: number,
): Generator<Layer> {
  const stepper = new Stepper(kind, n, tilt, { withMoments: false, corridor });
  const slotLength = stepper.newer.ratios.length;
  const slots = new Float64Array((spacing - 1) * slotLength);
  while (checkpoints.length > 0) {
    const checkpoint = checkpoints.pop()!;
    const firstStep = checkpoints.length * spacing;
    const endStep = Math.min(firstStep + spacing, Math.ceil(n / 2));
    const layers: Layer[] = [checkpoint];
    stepper.newer.restore(checkpoint);
    for (let k = firstStep + 1; k < endStep; k++) {
      const layer = stepper.step(k);
      const ratios = layer.usedRatios();
      const slot = (k - firstStep - 1) * slotLength;
      slots.set(ratios, slot);
      layers.push({ lowest: layer.lowest, ratios: slots.subarray(slot, slot + ratios.length) });
    }
    yield* layers.reverse();
  }
}

/** Takes ⌈n/2⌉ steps and joins the halves. `onLayer` sees each layer k before the step from it. */
function stepToMiddle(stepper: Stepper, onLayer?: (layer: WorkingLayer, k: number) => void): Walk {
  const { n } = stepper;
  for (let k = 0; k < Math.ceil(n / 2); k++) {
    onLayer?.(stepper.newer, k);
    stepper.step(k + 1);
  }
  const firstHalf = n % 2 === 1 ? stepper.older : stepper.newer;
  return joinHalves(n, Math.log(stepper.expTilt), firstHalf, stepper.newer);
}

/** The weights of the heights at which two halves can meet. */
interface Meeting extends HeightDistribution {
  /** The likeliest height. */
  readonly mode: number;
  /** The logarithm of the mode's weight, relative to the layers' anchors. */
  readonly logModeWeight: number;
  /** The weight of all other heights together, as a multiple of the mode's. */
  readonly otherWeight: number;
}

function meet(tilt: number, first: WorkingLayer, second: WorkingLayer): Meeting {
  const lowest = Math.max(first.lowest, second.lowest);
  const firstShape = first.logShape();
  const secondShape = second.logShape();
  const logWeights = new Float64Array(first.highest - lowest + 1);
  for (let h = lowest; h <= first.highest; h++) {
    // Both halves include the tilt of the middle point, so it is taken out once.
    logWeights[h - lowest] =
      firstShape[h - first.lowest] + secondShape[h - second.lowest] - tilt * (h - first.anchor);
  }
  const logModeWeight = maximum(logWeights);
  const modeIndex = logWeights.indexOf(logModeWeight);
  const weights = logWeights.map((log) => Math.exp(log - logModeWeight));
  const total = sum(weights);
  return {
    lowest,
    probabilities: weights.map((weight) => weight / total),
    mode: lowest + modeIndex,
    logModeWeight,
    otherWeight: sum(weights.filter((_, i) => i !== modeIndex)),
  };
}

/**
 * The walk from the layers of ⌊n/2⌋ and ⌈n/2⌉ steps. Given the middle, the halves are independent.
 */
function joinHalves(n: number, tilt: number, first: WorkingLayer, second: WorkingLayer): Walk {
  const { lowest, probabilities, mode, logModeWeight, otherWeight } = meet(tilt, first, second);
  const average = (valueAt: (h: number) => number): number =>
    probabilities.reduce((total, probability, i) => total + probability * valueAt(lowest + i), 0);

  // The area of a path whose halves meet at height h is h² plus the two halves' indices.
  // A half's index is its sum of heights less 1 + 2 + … + h.
  const indicesAt = (h: number): number => first.means[h + 1] + second.means[h + 1];
  const varianceAt = (h: number): number => first.variances[h + 1] + second.variances[h + 1];
  const mean = average((h) => h * h + indicesAt(h));

  // Measured from the mode, small terms of the variance and the weight are not lost in large ones.
  const offsetAt = (h: number): number => h * h - mode * mode + (indicesAt(h) - indicesAt(mode));
  const meanOffset = average(offsetAt);
  const logScale = first.logScale + second.logScale + logModeWeight + Math.log1p(otherWeight);
  const anchorArea = first.anchorArea + second.anchorArea - first.anchor;

  return {
    tilt,
    mean,
    meanDeficit: average((h) => maxArea(n) - h * h - indicesAt(h)),
    variance: average((h) => varianceAt(h) + (h * h + indicesAt(h) - mean) ** 2),
    preciseVariance: average((h) => varianceAt(h) + (offsetAt(h) - meanOffset) ** 2),
    middle: { lowest, probabilities },
    logWeightAround: (area) => logScale + tilt * (anchorArea - area),
  };
}
