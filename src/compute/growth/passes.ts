// Divides the computing of many rows into passes, so that their residues fit a budget of memory.
//
// A row's residues are its entries modulo one prime. They come from a sweep, which is one run of
// the counting recurrence from row 0. A row can be combined into exact numbers only when its
// residues for all its primes are known, but keeping every row's residues until the last prime
// would take gigabytes. The rows are therefore cut into bands of consecutive rows, and each band is
// swept on its own, once for each prime. Within a band, a low row needs only the first few primes,
// so it is finished and freed while the sweeps for the higher rows continue.
import { RESIDUE_BYTES } from '../../combinatorics/counting/crt.js';
import { range } from '../../combinatorics/integers.js';
import { rowLength } from '../../combinatorics/weighting.js';

/** One sweep, which gives the residues of rows firstRow..lastRow modulo one prime. */
export interface Pass {
  /** The prime's position in the list of primes. */
  readonly primeIndex: number;
  firstRow: number;
  readonly lastRow: number;
  /** The size of the residues that it gives. */
  bytes: number;
}

/** The size of a row's residues modulo one prime. */
export function residueBytes(n: number): number {
  return RESIDUE_BYTES * rowLength(n);
}

/** The passes of the band that ends at `lastRow`, and reaches down as far as the budget allows. */
function bandEndingAt(
  lastRow: number,
  primesNeeded: readonly number[],
  fromRow: number,
  budget: number,
): Pass[] {
  const passes = range(0, primesNeeded[lastRow]).map((primeIndex) => ({
    primeIndex,
    firstRow: lastRow + 1,
    lastRow,
    bytes: 0,
  }));
  for (let n = lastRow; n >= fromRow; n--) {
    const passesOfRow = passes.slice(0, primesNeeded[n]);
    const bytes = residueBytes(n);
    // When a pass ends, each of its rows holds the residues for this prime and all earlier ones.
    const isOverBudget = passesOfRow.some(
      (pass) => (pass.primeIndex + 1) * (pass.bytes + bytes) > budget,
    );
    // A band has at least one row, even if that alone is over the budget.
    if (isOverBudget && n < lastRow) break;
    for (const pass of passesOfRow) {
      pass.firstRow = n;
      pass.bytes += bytes;
    }
  }
  return passes;
}

/**
 * All the passes, in the order in which they should run.
 *
 * @param primesNeeded - How many primes each row needs, from row 0 to the last one that is wanted.
 * @param budget - The bytes of residues that may be in memory at once.
 */
export function schedulePasses(
  primesNeeded: readonly number[],
  fromRow: number,
  budget: number,
): Pass[] {
  const passes: Pass[] = [];
  // Bands are cut from the last row down, so that the leftover band has the cheapest rows.
  let lastRow = primesNeeded.length - 1;
  while (lastRow >= fromRow) {
    const band = bandEndingAt(lastRow, primesNeeded, fromRow, budget);
    passes.unshift(...band);
    // Every row needs the first prime, so the first pass covers the whole band.
    lastRow = band[0].firstRow - 1;
  }
  return passes;
}
