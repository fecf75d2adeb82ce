import type { Packed } from '../combinatorics/counting/packed.js';
import { regionSize, rowsRegion, type Region } from '../combinatorics/counting/region.js';
import { planRows } from '../combinatorics/counting/rows.js';
import { range } from '../combinatorics/integers.js';
import { countBits, maxArea, rowLength, type Kind } from '../combinatorics/weighting.js';
import { ROUND_TRIP, type Compute } from './work.js';

export interface RowRequest {
  readonly kind: Kind;
  readonly fromRow: number;
  readonly toRow: number;
  readonly signal: AbortSignal;
  /** Hears the share of the work that is done. A row is done when its consumer asks for the next. */
  readonly onProgress?: (share: number) => void;
}

/** Sweeps take about this share of the time that it takes to compute and store rows. */
const SWEEP_SHARE = 0.6;

/**
 * Rows fromRow..toRow, exact and in order.
 *
 * Each prime is swept alone, over all rows. A low row needs only the first few primes, so it is
 * reconstructed, and its residues are freed, while later primes are still to come. Work runs only
 * a little ahead of the consumer, which bounds memory.
 */
export async function* computeRows(
  { pool, limits }: Compute,
  { kind, fromRow, toRow, signal, onProgress }: RowRequest,
): AsyncGenerator<{ n: number; row: Packed }> {
  const { primes, needed } = planRows(kind, toRow);
  const seconds = sweepSeconds(rowsRegion(toRow));
  const rowWeight = (n: number): number => rowLength(n) * needed[n];
  const allRowsWeight = range(fromRow, toRow + 1).reduce((sum, n) => sum + rowWeight(n), 0);
  let progress = 0;
  const advance = (share: number): void => onProgress?.(Math.min(1, (progress += share)));

  // Only `residues` holds on to what a sweep returns, so that dropping a row there frees it.
  const residues = needed.map((): Float64Array[] => []);
  const sweeps: Promise<void>[] = [];
  async function sweep(index: number): Promise<void> {
    const firstRow = Math.max(
      fromRow,
      needed.findIndex((count) => count > index),
    );
    const rows = await pool.run('sweepRows', [kind, primes[index], firstRow, toRow], {
      signal,
      seconds,
      bulk: true,
    });
    rows.forEach((row, offset) => (residues[firstRow + offset][index] = row));
    advance(SWEEP_SHARE / primes.length);
  }

  async function reconstruct(n: number): Promise<Packed> {
    while (sweeps.length < Math.min(primes.length, needed[n] + limits.workers)) {
      sweeps.push(awaitedLater(sweep(sweeps.length)));
    }
    await Promise.all(sweeps.slice(0, needed[n]));
    const options = { signal, seconds: reconstructionSeconds(kind, n), transfer: true, bulk: true };
    const ownPrimes = primes.slice(0, needed[n]);
    return pool.run('reconstructRow', [kind, n, ownPrimes, residues[n].splice(0)], options);
  }

  const ahead: Promise<Packed>[] = [];
  for (let n = fromRow, next = fromRow; n <= toRow; n++) {
    while (next <= Math.min(toRow, n + 4 * limits.workers)) {
      ahead.push(awaitedLater(reconstruct(next++)));
    }
    const row = await ahead.splice(0, 1)[0];
    signal.throwIfAborted();
    yield { n, row };
    advance(((1 - SWEEP_SHARE) * rowWeight(n)) / allRowsWeight);
  }
}

/** Keeps a failure from counting as unhandled before its turn comes. */
function awaitedLater<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => undefined);
  return promise;
}

/** One prime. */
export function sweepSeconds(region: Region): number {
  const { polynomials, cells } = regionSize(region);
  return cells * 1e-9 + polynomials * 1e-7;
}

/** An upper bound on the bits of any entry of row n. */
function rowEntryBits(kind: Kind, n: number): number {
  return countBits({ kind, n, area: Math.floor(maxArea(n) / 2) });
}

function reconstructionSeconds(kind: Kind, n: number): number {
  return ROUND_TRIP + rowLength(n) * (rowEntryBits(kind, n) + 100) ** 2 * 1e-12;
}

/** Computing and storing the rows up to `toRow`. */
export function growthSeconds(kind: Kind, toRow: number, workers: number): number {
  const sweeps = sweepSeconds(rowsRegion(toRow)) * Math.ceil(rowEntryBits(kind, toRow) / 43);
  const storing = (toRow + 1) * 4e-3 + (toRow ** 3 / 12) * rowEntryBits(kind, toRow) * 1e-9;
  return (sweeps + (toRow / 5) * reconstructionSeconds(kind, toRow)) / workers + storing;
}
