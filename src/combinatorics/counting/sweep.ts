// The sweep computes the table F of region.ts modulo one prime. F[k][h] is a list of cells, which
// holds the weights of the path prefixes that have k steps and end at height h.
//
// The WebAssembly kernel does the arithmetic, by working through the list of updates that
// schedule.ts makes: one update for each F[k][h]. Later updates overwrite earlier results, so the
// sweep pauses after each update whose result the caller wants, and lets the caller read it.
//
// The kernel's memory has three parts, in this order: the cells of F, scratch space for the caller,
// and the list of updates.
import { CELL_BYTES, kernelWith, type Kernel } from '../kernel/kernel.js';
import type { Kind } from '../weighting.js';
import type { Region } from './region.js';
import { addressOf, FIELD, scheduleSweep, UPDATE_LENGTH, type Schedule } from './schedule.js';

const INT_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** A step that no sweep reaches: the greatest 32-bit integer. */
const NO_STEP = 2 ** 31 - 1;

interface SweepOptions {
  /**
   * The caller reads F[k][h] at every height, for each step k from this one on. If this is left
   * out, the caller reads only the rows F[k][0], at every step.
   */
  readonly readFrom?: number;
  /** The size of the caller's scratch space. */
  readonly scratchCells?: number;
}

/** A thread mostly sweeps one region for prime after prime, so the latest schedule is kept. */
let latest: { regionKey: string; schedule: Schedule } | undefined;

function cachedSchedule(region: Region): Schedule {
  const regionKey = region.key;
  if (latest?.regionKey !== regionKey) latest = { regionKey, schedule: scheduleSweep(region) };
  return latest.schedule;
}

/** The updates whose results the caller reads, each as its offset in the list of updates. */
function findPauses(updates: Int32Array, readFrom: number | undefined): number[] {
  const pauses: number[] = [];
  for (let update = 0; update < updates.length; update += UPDATE_LENGTH) {
    const step = updates[update + FIELD.step];
    const height = updates[update + FIELD.height];
    const isRead = readFrom === undefined ? height === 0 : step >= readFrom;
    if (isRead) pauses.push(update);
  }
  return pauses;
}

/**
 * A sweep over one region, which can be run for any number of primes. It occupies the kernel's
 * memory, so nothing else may write there until its last run is over.
 */
export class Sweep {
  readonly kernel: Kernel;
  /** The address of the caller's scratch space. */
  readonly scratchAt: number;
  /** The address of the kernel's copy of the updates. */
  private readonly updatesAt: number;
  private readonly schedule: Schedule;
  private readonly pauses: number[];
  /** From this step on, all cells are reduced modulo the prime. Before, only height 0 must be. */
  private readonly reducedFrom: number;

  constructor(
    private readonly kind: Kind,
    region: Region,
    { readFrom, scratchCells = 0 }: SweepOptions = {},
  ) {
    this.schedule = cachedSchedule(region);
    const { cells, updates } = this.schedule;
    this.pauses = findPauses(updates, readFrom);
    this.reducedFrom = readFrom ?? NO_STEP;

    this.scratchAt = CELL_BYTES * cells;
    this.updatesAt = this.scratchAt + CELL_BYTES * scratchCells;
    // The kernel looks one update ahead, so the list is followed by room for one more.
    this.kernel = kernelWith(this.updatesAt + INT_BYTES * (updates.length + UPDATE_LENGTH));
    new Int32Array(this.kernel.memory.buffer, this.updatesAt, updates.length).set(updates);
  }

  /**
   * Computes the region modulo a prime, and calls `visit` for each F[k][h] that the caller reads.
   * During that call, both F[k][h] and F[k−1][h] are in memory.
   */
  run(prime: number, visit: (k: number, h: number) => void): void {
    const { updates, cells } = this.schedule;

    // The only prefix of no steps is the empty one, which weighs 1.
    this.view(0, cells).fill(0);
    this.view(this.address(0, 0, 0), 1).fill(1);
    visit(0, 0);

    let next = 0;
    for (const pause of this.pauses) {
      const end = pause + UPDATE_LENGTH;
      this.runUpdates(next, end, prime);
      visit(updates[pause + FIELD.step], updates[pause + FIELD.height]);
      next = end;
    }
  }

  /** The address of the cell F[k][h][j] in the kernel's memory. */
  address(k: number, h: number, j: number): number {
    return addressOf(this.schedule.origins, k, h, j);
  }

  /** Some cells of the kernel's memory, from an address on. They are not copied. */
  view(address: number, cells: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, cells);
  }

  /** Runs, in the kernel, the updates between two offsets in their list. */
  private runUpdates(first: number, end: number, prime: number): void {
    const firstAt = this.updatesAt + INT_BYTES * first;
    const endAt = this.updatesAt + INT_BYTES * end;
    if (this.kind === 'DISPLACEMENT') this.kernel.sweepPermutations(firstAt, endAt, prime);
    else this.kernel.sweepPaths(firstAt, endAt, this.reducedFrom, prime);
  }
}
