// Where a sweep (one run of the recurrence, see sweep.ts) keeps its polynomials in the kernel's
// memory, and in which order it computes them.
//
// The "cell" F[k][h][j] is one double. It holds the total weight of the path prefixes of k steps
// that end at height h and whose heights add up to (1 + 2 + … + h) + j. The number j is the cell's
// "index", and the list F[k][h] is a "polynomial". With u, f and d for the weights of an up, flat
// and down step, the recurrence of region.ts is
//
//   F[k][h][j] = u·F[k−1][h−1][j] + f·F[k−1][h][j−h] + d·F[k−1][h+1][j−2h−1].
//
// A "region" is the part of F that one question needs, and computing one of its polynomials is an
// "update". The sweep runs in place: F[k][h] overwrites F[k−1][h−1], index for index, so all
// polynomials with the same k − h share one buffer.
//
// Several steps advance together as a wavefront, two heights at a time: heights h and h + 1 of step
// k, then h − 1 and h of step k + 1, and so on, before the front moves up to h + 2. That order
// keeps the buffers in cache, and overwrites no polynomial before its last use.
import { range } from '../integers.js';
import { CELL_BYTES } from '../kernel/kernel.js';
import type { Region } from './region.js';

/**
 * The number of steps that advance together. A buffer is used this many times while it is in cache.
 */
const STEPS_PER_WAVE = 16;

/** Where each field lies among an update's integers. kernel/assembly/sweep.ts must agree. */
export const FIELD = {
  /** The step k. */
  step: 0,
  /** The height h. */
  height: 1,
  /**
   * The address of F[k−1][h−1][j], which becomes F[k][h][j]. Here j is the first index to compute.
   */
  targetAt: 2,
  /** The address of F[k−1][h][j−h], the term from the same height. */
  sameAt: 3,
  /** The address of F[k−1][h+1][j−2h−1], the term from the height above. */
  aboveAt: 4,
  /** The total size in bytes of all the cells that the update computes. */
  bytes: 5,
} as const;

/** The number of integers in one update. */
export const UPDATE_LENGTH = 6;

export interface Schedule {
  /** All updates in order, end to end, as the kernel reads them. */
  readonly updates: Int32Array;
  /**
   * For each buffer, its "origin": index j lies origin + j cells from the start of the memory. A
   * buffer holds only a range of indices, which need not include 0.
   */
  readonly origins: Float64Array;
  /** The number of cells in all buffers together. */
  readonly cells: number;
}

/** Polynomials F[k][h] with their ranges of indices. There are many, so each field is a list. */
interface Polynomials {
  readonly steps: number[];
  readonly heights: number[];
  /** The first index of each polynomial. */
  readonly starts: number[];
  /** One past the last index of each polynomial. */
  readonly ends: number[];
}

/**
 * The number of the buffer that holds F[k][h]. The update of F[k][k] reads F[k−1][k+1], whose step
 * less its height is −2. Adding 2 makes that the buffer 0.
 */
function bufferOf(k: number, h: number): number {
  return k - h + 2;
}

/** Orders the updates of a region, and gives each of them its addresses. */
export function scheduleSweep(region: Region): Schedule {
  const polynomials = inWavefrontOrder(region);
  const { origins, cells } = placeBuffers(polynomials, bufferOf(region.steps, 0) + 1);
  return { updates: encodeUpdates(polynomials, origins), origins, cells };
}

/** All polynomials of a region, of which the first is F[0][0]. */
function inWavefrontOrder(region: Region): Polynomials {
  const order: Polynomials = { steps: [], heights: [], starts: [], ends: [] };
  for (let firstStep = 0; firstStep <= region.steps; firstStep += STEPS_PER_WAVE) {
    const wave = range(firstStep, Math.min(region.steps + 1, firstStep + STEPS_PER_WAVE));
    const lowest = wave.map(region.lowest);
    const highest = wave.map(region.highest);
    const frontEnd = Math.max(...highest) + STEPS_PER_WAVE;
    for (let front = Math.min(...lowest); front < frontEnd; front += 2) {
      // Each step of the wave lags one height behind the step before it.
      for (let lag = 0; lag < wave.length; lag++) {
        const k = wave[lag];
        const lower = Math.max(lowest[lag], front - lag);
        const upper = Math.min(highest[lag], front - lag + 1);
        for (let h = lower; h <= upper; h++) {
          order.steps.push(k);
          order.heights.push(h);
          order.starts.push(region.start(k, h));
          order.ends.push(region.end(k, h));
        }
      }
    }
  }
  return order;
}

/**
 * Puts the buffers end to end. Each covers every index that is written to it or read from it, so
 * the kernel needs no bounds checks: a cell that is never written reads as 0.
 */
function placeBuffers(
  { steps, heights, starts, ends }: Polynomials,
  bufferCount: number,
): Pick<Schedule, 'origins' | 'cells'> {
  const bufferStarts = new Float64Array(bufferCount).fill(Infinity);
  const bufferEnds = new Float64Array(bufferCount).fill(-Infinity);
  function cover(buffer: number, start: number, end: number): void {
    bufferStarts[buffer] = Math.min(bufferStarts[buffer], start);
    bufferEnds[buffer] = Math.max(bufferEnds[buffer], end);
  }
  for (let i = 0; i < steps.length; i++) {
    const k = steps[i];
    const h = heights[i];
    // The three terms of the recurrence. The first shares its buffer and indices with the result.
    cover(bufferOf(k, h), starts[i], ends[i]);
    cover(bufferOf(k - 1, h), starts[i] - h, ends[i] - h);
    cover(bufferOf(k - 1, h + 1), starts[i] - 2 * h - 1, ends[i] - 2 * h - 1);
  }

  const origins = new Float64Array(bufferCount);
  let cells = 0;
  for (let buffer = 0; buffer < bufferCount; buffer++) {
    origins[buffer] = cells - bufferStarts[buffer];
    cells += Math.max(0, bufferEnds[buffer] - bufferStarts[buffer]);
  }
  return { origins, cells };
}

/** An update for each polynomial but the first, F[0][0], which is given. */
function encodeUpdates(
  { steps, heights, starts, ends }: Polynomials,
  origins: Float64Array,
): Int32Array {
  const updates = new Int32Array(UPDATE_LENGTH * (steps.length - 1));
  for (let i = 1; i < steps.length; i++) {
    const k = steps[i];
    const h = heights[i];
    const j = starts[i];
    const update = UPDATE_LENGTH * (i - 1);
    updates[update + FIELD.step] = k;
    updates[update + FIELD.height] = h;
    updates[update + FIELD.targetAt] = addressOf(origins, k, h, j);
    updates[update + FIELD.sameAt] = addressOf(origins, k - 1, h, j - h);
    updates[update + FIELD.aboveAt] = addressOf(origins, k - 1, h + 1, j - 2 * h - 1);
    updates[update + FIELD.bytes] = CELL_BYTES * Math.max(0, ends[i] - j);
  }
  return updates;
}

/** The address of the cell F[k][h][j] in the kernel's memory, given the schedule's origins. */
export function addressOf(origins: Float64Array, k: number, h: number, j: number): number {
  return CELL_BYTES * (origins[bufferOf(k, h)] + j);
}
