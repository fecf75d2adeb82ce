// The tasks behind tallies, which are exact numbers that no stored triangle holds.
import { reconstructTally, tallyPrimes, tallyResidues } from '../../combinatorics/tallies/tally.js';
import { task } from '../run/task.js';

export const tallyPrimesTask = task('tallyPrimes', tallyPrimes);
export const tallyResiduesTask = task('tallyResidues', tallyResidues);

/** The numbers come back in decimal, because converting long numbers is slow. */
export const reconstructTallyTask = task(
  'reconstructTally',
  (primes: readonly number[], residues: readonly (readonly number[])[]) =>
    reconstructTally(primes, residues).map(String),
);
