// Splits a triangle's entries by the greatest height of their paths. One sweep for each height H
// counts the paths that stay at or below H, and the differences count those that reach it.
import { primeCeiling } from '../counting/primes.js';
import { quickSumBits } from '../counting/quotient.js';
import { firstPassing, range } from '../integers.js';
import type { StepWeights } from '../step-weights.js';
import { maxArea, maxHeight, rowLength, weightings, type Kind } from '../weighting.js';
import { prepareSweep, regionOfTarget, type Tallier, type Target } from './tallier.js';

/** Its numbers go height by height, from `heightsOf`, and within a height entry by entry. */
export interface HeightTally extends Target {
  readonly by: 'height';
  readonly kind: Kind;
}

/**
 * The heights that the target's paths can have. A path of height h has an area from h² to h·(n −
 * h).
 */
export function heightsOf({ n, area }: Target): number[] {
  const highest = maxHeight(area ?? maxArea(n));
  const lowest = firstPassing(0, highest + 1, (height) => height * (n - height) >= (area ?? 0));
  return range(lowest, highest + 1);
}

function cappedAt(cap: number, weights: StepWeights): StepWeights {
  return {
    ...weights,
    upWeight: (height) => (height <= cap ? weights.upWeight(height) : 0),
    downWeight: (height) => (height <= cap ? weights.downWeight(height) : 0),
  };
}

/** Each prime takes one sweep for each height. */
export function heightTallier(tally: HeightTally): Tallier {
  const { kind, n, area } = tally;
  const heights = heightsOf(tally);
  const span = { n, least: area ?? 0, most: area ?? maxArea(n) };
  return {
    length: heights.length * (area === undefined ? rowLength(n) : 1),
    bits: quickSumBits(kind, span),
    primeCeiling: primeCeiling(kind, maxHeight(span.most)),
    region: regionOfTarget(kind, tally),
    sweeps: heights.length,
    prepare() {
      const sweep = prepareSweep(kind, tally);
      return (prime) => {
        const upTo = heights.map((cap) => sweep(cappedAt(cap, weightings[kind]), prime));
        return upTo.flatMap((entries, at) =>
          entries.map((entry, column) => (entry - (upTo[at - 1]?.[column] ?? 0)) % prime),
        );
      };
    },
  };
}
