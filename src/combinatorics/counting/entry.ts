// One entry by the half sweep: entry (n,d) = Σ_h Σ_j F[⌊n/2⌋][h][j]·F[⌈n/2⌉][h][d − h² − j].
import { countBits, maxHeight, type AreaSet } from '../weighting.js';
import { reconstruct } from './crt.js';
import { primeCeiling, primesCovering } from './primes.js';
import { meetingRegion } from './region.js';
import { Sweep } from './sweep.js';

export function entryPrimes(set: AreaSet): number[] {
  return primesCovering(countBits(set), primeCeiling(set.kind, maxHeight(set.area)));
}

/** The size of a nonempty set modulo each prime. */
export function entryResidues({ kind, n, area }: AreaSet, primes: readonly number[]): number[] {
  const region = meetingRegion(n, area);
  const sweep = new Sweep(kind, region);
  const first = Math.floor(n / 2);
  return primes.map((prime) => {
    let sum = 0;
    sweep.run(prime, (k, h) => {
      if (k < region.steps) return;
      const start = region.start(first, h);
      const forward = sweep.address(first, h, start);
      const backward = sweep.address(k, h, area - h * h - start);
      sum =
        (sum + sweep.kernel.convolve(forward, backward, region.end(first, h) - start, prime)) %
        prime;
    });
    return sum;
  });
}

export function reconstructEntry(primes: readonly number[], residues: readonly number[]): bigint {
  return reconstruct(
    primes,
    residues.map((residue) => [residue]),
  )[0];
}

/** The size of a nonempty set, on this thread. */
export function halfSweep(set: AreaSet): bigint {
  const primes = entryPrimes(set);
  return reconstructEntry(primes, entryResidues(set, primes));
}
