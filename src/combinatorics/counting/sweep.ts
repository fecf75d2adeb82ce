// A "sweep" computes a table F modulo one prime, by the recurrence in region.ts. An exact count
// takes one sweep for each of several primes, whose results crt.ts then combines.
//
// The "cell" F[k][h][j] is the total weight of the Motzkin path prefixes that have k steps, end at
// height h, and whose heights add up to (1 + 2 + … + h) + j. So j is the prefix's area beyond the
// least possible. A prefix that ends at height 0 is a whole path of area j, so the list F[k][0] is
// row k of the triangle of counts. A "region" is the part of F that one question needs.
//
// The WebAssembly kernel does the arithmetic, by working through the "schedule" that schedule.ts
// makes: a list of "updates", each of which computes one list F[k][h]. Later updates overwrite
// earlier results, so the sweep pauses after each update whose result the caller wants, and lets
// the caller read it. An update is `UPDATE_LENGTH` integers in one flat array, and its "offset" is
// the index of the first of them.
//
// With most weights, every update reduces its cells modulo the prime. For plain paths, all weights
// are 1 and cells grow slowly, so the kernel saves time by reducing only every few steps. It must
// then be told which cells the caller reads, as those always have to be reduced.
//
// The kernel's memory has four parts, in this order: the cells of F, scratch space for the caller,
// the steps' weights, and the list of updates.
import { CELL_BYTES, kernelWith, type Kernel } from '../kernel/kernel.js';
import { arrivalsAt, type StepWeights } from '../step-weights.js';
import { weightings } from '../weighting.js';
import type { Region } from './region.js';
import { addressOf, FIELD, scheduleSweep, UPDATE_LENGTH, type Schedule } from './schedule.js';

const INT_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** A step that no sweep reaches: the greatest 32-bit integer. */
const NO_STEP = 2 ** 31 - 1;

/** A table of weights has an up, a flat and a down step for each height. */
const WEIGHTS_PER_HEIGHT = 3;

/** The first step can arrive at the heights 0 and 1. */
const FIRST_STEP_HEIGHTS = 2;

interface SweepOptions {
  /**
   * The caller reads F[k][h] at every height, for each step k from this one on. If this is left
   * out, the caller reads only the rows F[k][0], at every step.
   */
  readonly firstReadStep?: number;
  /** The size of the caller's scratch space. */
  readonly scratchCells?: number;
}

/**
 * A thread usually sweeps the same region many times, once for each prime, so the latest schedule
 * is cached.
 */
let latest: { regionKey: string; schedule: Schedule } | undefined;

function cachedSchedule(region: Region): Schedule {
  const regionKey = region.key;
  if (latest?.regionKey !== regionKey) latest = { regionKey, schedule: scheduleSweep(region) };
  return latest.schedule;
}

/** The updates whose results the caller reads, each as its offset in the list of updates. */
function findPauseOffsets(updates: Int32Array, firstReadStep: number | undefined): number[] {
  const pauseOffsets: number[] = [];
  for (let offset = 0; offset < updates.length; offset += UPDATE_LENGTH) {
    const step = updates[offset + FIELD.step];
    const height = updates[offset + FIELD.height];
    const isRead = firstReadStep === undefined ? height === 0 : step >= firstReadStep;
    if (isRead) pauseOffsets.push(offset);
  }
  return pauseOffsets;
}

/**
 * A sweep over one region, which can be run for any number of primes. It occupies the kernel's
 * memory, so nothing else may write there until its last run is over.
 */
export class Sweep {
  readonly kernel: Kernel;
  /** The address of the caller's scratch space. */
  readonly scratchAt: number;
  /** The addresses of the weights of the first step, and of all later steps. */
  private readonly firstTableAt: number;
  private readonly laterTableAt: number;
  /** The address of the kernel's copy of the updates. */
  private readonly updatesAt: number;
  /** How many heights the region has, from 0 on. */
  readonly heights: number;
  private readonly schedule: Schedule;
  private readonly pauseOffsets: number[];
  /**
   * For paths only: the kernel reduces every cell from this step on. At earlier steps, only the
   * cells of height 0 are sure to be reduced.
   */
  private readonly reducedFrom: number;

  constructor(region: Region, { firstReadStep, scratchCells = 0 }: SweepOptions = {}) {
    this.schedule = cachedSchedule(region);
    const { cells, updates } = this.schedule;
    this.pauseOffsets = findPauseOffsets(updates, firstReadStep);
    this.reducedFrom = firstReadStep ?? NO_STEP;

    this.scratchAt = CELL_BYTES * cells;
    const bytesPerHeight = CELL_BYTES * WEIGHTS_PER_HEIGHT;
    this.heights = region.height + 1;
    this.firstTableAt = this.scratchAt + CELL_BYTES * scratchCells;
    this.laterTableAt = this.firstTableAt + bytesPerHeight * FIRST_STEP_HEIGHTS;
    this.updatesAt = this.laterTableAt + bytesPerHeight * this.heights;
    // The kernel looks one update ahead, so the list is followed by room for one more.
    this.kernel = kernelWith(this.updatesAt + INT_BYTES * (updates.length + UPDATE_LENGTH));
    new Int32Array(this.kernel.memory.buffer, this.updatesAt, updates.length).set(updates);
  }

  /**
   * Computes the region modulo a prime, and calls `visit` for each F[k][h] that the caller reads.
   * During that call, both F[k][h] and F[k−1][h] are in memory.
   */
  run(weights: StepWeights, prime: number, visit: (k: number, h: number) => void): void {
    const { updates, cells } = this.schedule;
    const runUpdates = this.chooseLoop(weights, prime);

    // The only prefix of no steps is the empty one, which weighs 1.
    this.view(0, cells).fill(0);
    this.view(this.address(0, 0, 0), 1).fill(1);
    visit(0, 0);

    let nextOffset = 0;
    for (const pauseOffset of this.pauseOffsets) {
      const endOffset = pauseOffset + UPDATE_LENGTH;
      runUpdates(this.updatesAt + INT_BYTES * nextOffset, this.updatesAt + INT_BYTES * endOffset);
      visit(updates[pauseOffset + FIELD.step], updates[pauseOffset + FIELD.height]);
      nextOffset = endOffset;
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

  /** Gives the kernel's loop for some weights. It runs the updates between two addresses. */
  private chooseLoop(
    weights: StepWeights,
    prime: number,
  ): (firstAt: number, endAt: number) => void {
    const { kernel, firstTableAt, laterTableAt } = this;
    if (weights === weightings.DISPLACEMENT) {
      return (firstAt, endAt) => kernel.sweepPermutations(firstAt, endAt, prime);
    }
    if (weights === weightings.MOTZKIN_AREA) {
      return (firstAt, endAt) => kernel.sweepPaths(firstAt, endAt, this.reducedFrom, prime);
    }
    this.writeWeights(weights, firstTableAt, Math.min(FIRST_STEP_HEIGHTS, this.heights));
    this.writeWeights(weights, laterTableAt, this.heights);
    return (firstAt, endAt) =>
      kernel.sweepWeighted(firstAt, endAt, firstTableAt, laterTableAt, prime);
  }

  private writeWeights(weights: StepWeights, tableAt: number, heights: number): void {
    const table = this.view(tableAt, WEIGHTS_PER_HEIGHT * heights);
    for (let height = 0; height < heights; height++) {
      const { up, flat, down } = arrivalsAt(weights, height, tableAt === this.firstTableAt);
      table.set([up, flat, down], WEIGHTS_PER_HEIGHT * height);
    }
  }
}
