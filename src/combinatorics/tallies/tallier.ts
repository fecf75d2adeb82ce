// What the three kinds of tally share. A tally is a list of exact numbers that is found modulo
// several primes, each by one or more runs of the counting recurrence ("sweeps"). See tally.ts.
import { regionOf, spanSummer } from '../counting/entry.js';
import { rowsRegion, type Region } from '../counting/region.js';
import { spanOf } from '../counting/span.js';
import { Sweep } from '../counting/sweep.js';
import { countsEmptyPath, type StepWeights } from '../step-weights.js';
import { rowLength, type Kind } from '../weighting.js';

/** How one tally is found. Making this computes nothing. */
export interface Tallier {
  /** How many numbers the tally has. */
  readonly length: number;
  /** An upper bound on the bits of each number's magnitude. */
  readonly bits: number;
  /** The number that the primes must stay below. */
  readonly primeCeiling: number;
  /** The cells of one sweep, and how many sweeps each prime takes. */
  readonly region: Region;
  readonly sweeps: number;
  /** Sets up the sweeps, and gives a function that finds the numbers modulo a prime. */
  readonly prepare: () => (prime: number) => number[];
}

/** One entry of row n, or without an area the whole row. The entry must lie within the row. */
export interface Target {
  readonly n: number;
  readonly area?: number;
}

/** The cells that a sweep computes for a target among the paths of a triangle. */
export function regionOfTarget(kind: Kind, { n, area }: Target): Region {
  if (area === undefined) return rowsRegion(n);
  return regionOf({ kind, spans: [spanOf({ n, area })], sweep: 'half' });
}

/**
 * Sets up a sweep, and gives a function that finds the target's entries under any weights on the
 * paths of a triangle.
 */
export function prepareSweep(
  kind: Kind,
  { n, area }: Target,
): (weights: StepWeights, prime: number) => number[] {
  if (area !== undefined) return spanSummer({ kind, spans: [spanOf({ n, area })], sweep: 'half' });
  const sweep = new Sweep(rowsRegion(n));
  return (weights, prime) => {
    if (n === 0 && !countsEmptyPath(weights)) return [0];
    sweep.run(weights, prime, () => undefined);
    return [...sweep.view(sweep.address(n, 0, 0), rowLength(n))];
  };
}
