// At each step, nearly all paths of a long tilted walk (see walk.ts) lie within O(√n) heights of a
// typical height. This file finds that corridor, so that the walk can skip all other heights. The
// typical heights come from a much shorter walk, which has the same shape on a smaller scale.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area). A
// "layer" holds the weights of the heights after one step, as ratios of neighbours (stepper.ts).
import { basicWeighting, type Kind } from '../weighting.js';
import type { Corridor, Layer } from './stepper.js';

/** A walk shorter than this has hardly more heights than its corridor would. */
const MIN_CORRIDOR_LENGTH = 16_000;
/** From this |tilt|·n on, each step has few likely heights even without a corridor. */
const STRONG_TILT = 1000;
/** The walk that gives the typical heights is this many times shorter. */
const SHORTENING = 16;

/** `walkBack` of walk.ts, which is passed in because that file imports this one. */
type WalkBack = (
  kind: Kind,
  n: number,
  tilt: number,
) => {
  walk: { middle: { lowest: number; probabilities: Float64Array } };
  layers: Iterable<Layer>;
};

/** The corridor for a walk, or undefined where a corridor would save nothing. */
export function findCorridor(
  kind: Kind,
  n: number,
  tilt: number,
  walkBack: WalkBack,
  minLength = MIN_CORRIDOR_LENGTH,
): Corridor | undefined {
  if (n < minLength || Math.abs(tilt) * n >= STRONG_TILT) return undefined;
  return {
    centres: typicalHeights(kind, n, tilt, walkBack),
    radius: Math.ceil(basicWeighting(kind).corridorRadius * Math.sqrt(n)),
  };
}

/** The typical height after each of the steps 0..⌈n/2⌉. These heights never fall. */
function typicalHeights(kind: Kind, n: number, tilt: number, walkBack: WalkBack): Float64Array {
  const shortHalf = Math.round(n / (2 * SHORTENING));
  const scale = n / (2 * shortHalf);
  const { walk, layers } = walkBack(kind, 2 * shortHalf, tilt * scale);

  // The short walk's heights, from its mean middle height back to its start.
  const { lowest, probabilities } = walk.middle;
  const middleHeight = probabilities.reduce(
    (sum, probability, i) => sum + probability * (lowest + i),
    0,
  );
  const heights = [middleHeight];
  for (const layer of layers) {
    const height = heights[heights.length - 1];
    heights.push(height - meanRiseTo(height, layer, kind));
  }
  heights.reverse();
  // The interpolation below reads one height past the middle.
  heights.push(middleHeight);

  return Float64Array.from({ length: Math.ceil(n / 2) + 1 }, (_, k) => {
    const i = Math.floor(k / scale);
    const fraction = k / scale - i;
    return scale * (heights[i] + fraction * (heights[i + 1] - heights[i]));
  });
}

/** The mean rise of a step from a layer to about this height, or 0 if that mean is negative. */
function meanRiseTo(height: number, { lowest, ratios }: Layer, kind: Kind): number {
  const { slopeWeight, flatWeight } = basicWeighting(kind);
  const highest = lowest + ratios.length - 1;
  const h = Math.max(lowest, Math.round(height));
  if (h > highest) return 1;
  const up = h > lowest ? slopeWeight(h) / ratios[h - lowest] : 0;
  const down = h < highest ? slopeWeight(h + 1) * ratios[h + 1 - lowest] : 0;
  return Math.max(0, up - down) / (up + flatWeight(h) + down);
}
