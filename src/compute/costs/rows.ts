// The time that it takes to compute, store and read whole rows.
//
// A row of counts is computed modulo many primes. A sweep is one run of the counting recurrence
// modulo one prime, and its results are residues.
import { rowSumBytes } from '../../combinatorics/bounds.js';
import { countBits, maxArea, rowLength, type Kind } from '../../combinatorics/weighting.js';
import { GROWTH, POOL, ROW_SUMMARY, STORE } from './constants.js';
import { rowsSweepSeconds } from './counts.js';

/** An upper bound on the bits of any entry of row n. */
function entryBits(kind: Kind, n: number): number {
  return countBits({ kind, n, area: Math.floor(maxArea(n) / 2) });
}

/** Finding the probes of rows 0..toRow: each row's value at a random point, for checking it. */
export function probesSeconds(toRow: number): number {
  return POOL.roundTrip + toRow ** 2 * GROWTH.probesPerRowSquared;
}

/** Combining the residues of row n into its exact entries. */
export function reconstructionSeconds(kind: Kind, n: number): number {
  const bits = entryBits(kind, n) + GROWTH.reconstructExtraBits;
  return POOL.roundTrip + rowLength(n) * bits ** 2 * GROWTH.reconstructPerBitSquared;
}

/** The sweeps over rows 0..n for all the primes that row n needs, on one worker. */
export function allSweepsSeconds(kind: Kind, n: number): number {
  return rowsSweepSeconds(n) * Math.ceil(entryBits(kind, n) / GROWTH.bitsPerPrime);
}

/** Computing and storing rows 0..toRow. */
export function growthSeconds(kind: Kind, toRow: number, workers: number): number {
  const reconstructing = GROWTH.reconstructShare * toRow * reconstructionSeconds(kind, toRow);
  const computing = (allSweepsSeconds(kind, toRow) + reconstructing) / workers;
  // Row n has about n²/4 entries, so the rows together have about toRow³/12.
  const allBits = (toRow ** 3 / 12) * entryBits(kind, toRow);
  const writing = (toRow + 1) * GROWTH.writePerRow + allBits * GROWTH.writePerBit;
  return computing + writing;
}

/** Reading some entries of stored row n, and adding them up. */
export function storedSumSeconds(kind: Kind, n: number, entries: number): number {
  return STORE.lookUp + entries * rowSumBytes(kind, n) * STORE.sumPerDigit;
}

/** Summarising the shape of row n, once its entries are at hand. */
export function rowSummarySeconds(kind: Kind, n: number): number {
  const bits = entryBits(kind, n);
  const perBit = ROW_SUMMARY.perEntryAndBit + bits * ROW_SUMMARY.perEntryAndBitSquared;
  return POOL.roundTrip + rowLength(n) * (ROW_SUMMARY.perEntry + bits * perBit);
}
