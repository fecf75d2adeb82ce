// The time and memory of a tally, which is a list of exact numbers that no stored triangle holds.
// It is found modulo several primes, each by some runs of the counting recurrence ("sweeps").
import { regionSize } from '../../combinatorics/counting/region.js';
import { spanOf } from '../../combinatorics/counting/span.js';
import { tallierOf, type Tally } from '../../combinatorics/tallies/tally.js';
import type { Kind } from '../../combinatorics/weighting.js';
import type { Workload } from '../run/steps.js';
import { MODULI, POOL, TALLY } from './constants.js';
import { joiningSeconds, sweepSeconds } from './counts.js';
import { toDecimalSeconds } from './objects.js';

export interface TallyCost {
  /** Its items are the primes. */
  readonly sweeping: Workload;
  /** Finding the primes before the sweeps, and putting the numbers together after them. */
  readonly combiningSeconds: number;
  readonly bytes: number;
}

/** A residue is a double, of which the worker and this thread each have a copy. */
const BYTES_PER_RESIDUE = 16;

/**
 * A sweep keeps a list of its polynomials, with six integers for each, and builds it from four
 * more.
 */
const BYTES_PER_POLYNOMIAL = 56;

/** The triangle whose paths a tally weighs. */
function kindOf(tally: Tally): Kind {
  if (tally.by === 'statistic') return tally.set.kind;
  return tally.by === 'height' ? tally.kind : 'MOTZKIN_AREA';
}

/** What the stages of a tally take. */
export function tallyCost(tally: Tally): TallyCost {
  const { length, bits, primeCeiling, region, sweeps } = tallierOf(tally);
  const primes = Math.ceil(bits / Math.log2(primeCeiling)) + 1;
  const size = regionSize(region);

  const { n, area } = tally.by === 'statistic' ? tally.set : tally;
  const joining = area === undefined ? 0 : joiningSeconds(kindOf(tally), spanOf({ n, area }));
  const weighing = TALLY.perSweep + region.height * TALLY.perSweepAndHeight;
  const interpolating = tally.by === 'statistic' ? length ** 2 * TALLY.interpolatePerSquare : 0;
  const itemSeconds = sweeps * (sweepSeconds(size) + joining + weighing) + interpolating;

  const perResidue = TALLY.perResidue + primes * TALLY.perResidueAndPrime;
  const combining = primes * (MODULI.findPerPrime + length * perResidue);
  return {
    sweeping: {
      items: primes,
      itemSeconds,
      setUpSeconds: POOL.roundTrip + size.polynomials * MODULI.setUpPerPolynomial,
    },
    combiningSeconds: POOL.roundTrip + combining + toDecimalSeconds(length, bits),
    bytes: BYTES_PER_RESIDUE * primes * length + BYTES_PER_POLYNOMIAL * size.polynomials,
  };
}
