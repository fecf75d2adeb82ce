// One attempt at computing a range of rows. It keeps the workers busy with two kinds of task at
// once. Sweeps give the rows' residues (their entries modulo a prime), one prime at a time, in the
// passes that passes.ts schedules. Reconstructions turn a row's residues into its exact entries.
// Both run ahead of the consumer, but only as far as their memory budgets allow.
import type { Packed } from '../../combinatorics/counting/packed.js';
import type { Probe } from '../../combinatorics/counting/probe.js';
import { primesForRows } from '../../combinatorics/counting/rows.js';
import type { Kind } from '../../combinatorics/weighting.js';
import { MEGABYTE } from '../../units.js';
import { rowsSweepSeconds } from '../costs/counts.js';
import { probesSeconds, reconstructionSeconds } from '../costs/rows.js';
import { runTask, type Compute } from '../run/on-pool.js';
import { probesTask, reconstructRowTask, sweepRowsTask } from '../tasks/rows.js';
import { residueBytes, schedulePasses, type Pass } from './passes.js';

export interface RowRequest {
  readonly kind: Kind;
  readonly fromRow: number;
  readonly toRow: number;
  readonly signal: AbortSignal;
  /** Gets the fraction of the work that is done. A row is done when the next is asked for. */
  readonly onProgress?: (fraction: number) => void;
}

/** Sweeps take about this fraction of the time of computing and storing rows. */
const SWEEP_FRACTION = 0.6;

/** For each worker, at most this many rows and this many bytes may be ahead of the consumer. */
const MAX_ROWS_AHEAD = 8;
const MAX_BYTES_AHEAD = 16 * MEGABYTE;

/** A sweep to row n has about n⁴ cells, up to a constant factor. */
function sweepEffort({ lastRow }: Pass): number {
  return (lastRow + 1) ** 4;
}

/** Keeps a promise's failure from counting as unhandled before the promise is awaited. */
function awaitedLater<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => undefined);
  return promise;
}

/** Computes the rows of one request. Creating it starts the work, and `rows` gives the results. */
export class RowPipeline {
  private readonly primes: readonly number[];
  /** How many of the primes each row needs. */
  private readonly primesNeeded: readonly number[];
  /** For each row, the value at a random point against which the row is checked. */
  private readonly probes: Promise<Probe[]>;
  private readonly budget: number;
  private readonly passes: readonly Pass[];
  private readonly totalEffort: number;
  private readonly totalBytes: number;

  /** The passes that have been started, which are the first ones of `passes`. */
  private readonly started: { readonly pass: Pass; readonly done: Promise<void> }[] = [];
  /** Indexed by row and prime. This is the only reference, so removing a row frees its memory. */
  private readonly residues: Uint8Array[][];
  private runningPasses = 0;
  /** The bytes of the residues that are in memory, or that running passes will bring. */
  private reservedBytes = 0;
  private progress = 0;
  private hasEnded = false;

  constructor(
    private readonly compute: Compute,
    private readonly request: RowRequest,
  ) {
    const { kind, fromRow, toRow, signal } = request;
    const options = { signal, seconds: probesSeconds(toRow), isGrowth: true };
    this.probes = awaitedLater(runTask(compute.pool, probesTask, [kind, toRow], options));

    const { primes, needed } = primesForRows(kind, toRow);
    this.primes = primes;
    this.primesNeeded = needed;
    this.residues = needed.map(() => []);
    this.budget = compute.limits.growthMegabytes * MEGABYTE;
    this.passes = schedulePasses(needed, fromRow, this.budget);
    this.totalEffort = this.passes.reduce((sum, pass) => sum + sweepEffort(pass), 0);
    this.totalBytes = this.passes.reduce((sum, pass) => sum + pass.bytes, 0);
  }

  /** The rows in order. */
  async *rows(): AsyncGenerator<Packed> {
    const { fromRow, toRow, signal } = this.request;
    /** The reconstructions of rows n, n + 1 and so on that have been started. */
    const ahead: Promise<Packed>[] = [];
    try {
      for (let n = fromRow; n <= toRow; n++) {
        this.startPasses(n);
        for (let next = n + ahead.length; next <= toRow; next++) {
          if (!this.mayReconstruct(next, ahead.length)) break;
          ahead.push(awaitedLater(this.reconstruct(next)));
        }
        const row = await ahead.shift()!;
        signal.throwIfAborted();
        yield row;
        this.advance(((1 - SWEEP_FRACTION) * this.rowBytes(n)) / this.totalBytes);
      }
    } finally {
      this.hasEnded = true;
    }
  }

  private get nextPass(): Pass | undefined {
    return this.passes.at(this.started.length);
  }

  /** The size of a row's residues for all its primes. */
  private rowBytes(n: number): number {
    return residueBytes(n) * this.primesNeeded[n];
  }

  /**
   * Starts as many passes as there are workers and memory for. The passes of `awaitedRow` start in
   * any case, since the consumer is waiting for that row. By default no row is awaited.
   */
  private startPasses(awaitedRow = -1): void {
    while (this.nextPass && !this.hasEnded) {
      const pass = this.nextPass;
      const isAwaited = pass.firstRow <= awaitedRow;
      const hasWorker = this.runningPasses < this.compute.limits.workers;
      const hasMemory = this.reservedBytes + pass.bytes <= this.budget;
      if (!isAwaited && !(hasWorker && hasMemory)) return;
      this.started.push({ pass, done: awaitedLater(this.sweep(pass)) });
    }
  }

  private async sweep(pass: Pass): Promise<void> {
    const { primeIndex, firstRow, lastRow } = pass;
    const { kind, signal } = this.request;
    this.reservedBytes += pass.bytes;
    this.runningPasses++;
    const rows = await runTask(
      this.compute.pool,
      sweepRowsTask,
      [kind, this.primes[primeIndex], firstRow, lastRow],
      { signal, seconds: rowsSweepSeconds(lastRow), isGrowth: true },
    );
    for (const [offset, row] of rows.entries()) this.residues[firstRow + offset][primeIndex] = row;
    this.runningPasses--;
    this.advance((SWEEP_FRACTION * sweepEffort(pass)) / this.totalEffort);
    this.startPasses();
  }

  /** Whether all of row n's passes have been started, and there is room for one more row ahead. */
  private mayReconstruct(n: number, rowsAhead: number): boolean {
    const { workers } = this.compute.limits;
    if (this.nextPass && this.nextPass.firstRow <= n) return false;
    if (rowsAhead >= MAX_ROWS_AHEAD * workers) return false;
    return rowsAhead * this.rowBytes(n) < MAX_BYTES_AHEAD * workers;
  }

  private async reconstruct(n: number): Promise<Packed> {
    const { kind, signal } = this.request;
    const sweeps = this.started.filter(({ pass }) => pass.firstRow <= n && n <= pass.lastRow);
    const [probes] = await Promise.all([this.probes, ...sweeps.map(({ done }) => done)]);

    const primes = this.primes.slice(0, this.primesNeeded[n]);
    const residues = this.residues[n].splice(0);
    const row = await runTask(
      this.compute.pool,
      reconstructRowTask,
      [kind, n, primes, residues, probes[n]],
      { signal, seconds: reconstructionSeconds(kind, n), transfer: true, isGrowth: true },
    );
    this.reservedBytes -= this.rowBytes(n);
    this.startPasses();
    return row;
  }

  private advance(fraction: number): void {
    this.progress += fraction;
    this.request.onProgress?.(Math.min(1, this.progress));
  }
}
