// Draws a batch of paths from the tilted walk of walk/walk.ts, in the WebAssembly kernel, for
// two-stage.ts.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area).
//
// As in stepping.ts, each path is a "walker" that goes from its middle out to its ends. Here both
// halves of all paths step together, so each row of the walk's table is read once for the batch.
//
// The "table" (walk/table.ts) has a row for each step, with the probabilities that a path arrived
// at each height going up and going down. A step's "rise" is 1, 0 or −1.
import { kernelWith, type Kernel } from '../kernel/kernel.js';
import type { WalkTable } from '../walk/table.js';
import type { Random } from './random.js';
import { middleSampler } from './stepping.js';

const INT_BYTES = Int32Array.BYTES_PER_ELEMENT;

// The kernel's memory starts with the generator's four words, and the least and greatest height.
const STATE_AT = 0;
const HEIGHT_RANGE_AT = 4 * INT_BYTES;
const HEIGHTS_AT = 6 * INT_BYTES;

/** For each height, the kernel takes two doubles and needs scratch space for two integers. */
const ARRIVAL_BYTES = 24;

/**
 * Views of the kernel's memory, which are valid until the kernel's next use. A list of halves has
 * the first half of every path, and then the second half of every path.
 */
interface Batch {
  readonly kernel: Kernel;
  readonly state: Int32Array;
  readonly heightRange: Int32Array;
  /** The current height of each half. */
  readonly heights: Int32Array;
  /** The sum of each half's heights so far, without the middle. */
  readonly areas: Int32Array;
  /** The probabilities of the current step. */
  readonly arrivals: Float64Array;
  /** For each step from a path's end, the rise of each half. */
  readonly rises: Int8Array;
}

/** A batch of `count` paths, which can be drawn again and again. */
export class Walkers {
  private readonly drawMiddles: (middles: Int32Array, random: Random) => void;
  /** The height at which each path's halves meet. */
  private readonly middles: Int32Array;
  /** The array that `heightsOf` fills. */
  private readonly path: Int32Array;
  // The `areas` and `rises` of the latest `Batch`.
  private areas: Int32Array = new Int32Array(0);
  private rises: Int8Array = new Int8Array(0);

  constructor(
    private readonly table: WalkTable,
    readonly count: number,
  ) {
    this.drawMiddles = middleSampler(table);
    this.middles = new Int32Array(count);
    this.path = new Int32Array(table.n + 1);
  }

  /** Replaces all paths by new ones. They can be read until the kernel's next use. */
  drawPaths(random: Random): void {
    const { table, count, middles } = this;
    const batch = this.allocate();
    this.areas = batch.areas.fill(0);
    this.rises = batch.rises;
    this.drawMiddles(middles, random);
    batch.heights.set(middles);
    batch.heights.set(middles, count);

    // The kernel carries on with the generator's state, and hands it back at the end.
    batch.state.set(random.state);
    const shorterHalfSteps = Math.floor(table.n / 2);
    // For an odd n, the second halves are longer and take their first step alone.
    if (table.n % 2 === 1) this.stepHalves(batch, shorterHalfSteps, count);
    for (let k = shorterHalfSteps - 1; k >= 0; k--) this.stepHalves(batch, k, 0);
    random.state.set(batch.state);
  }

  /** The area of one path. */
  areaOf(walker: number): number {
    return this.middles[walker] + this.areas[walker] + this.areas[this.count + walker];
  }

  /** The n + 1 heights of one path. The array is valid only until this method's next call. */
  heightsOf(walker: number): Int32Array {
    const { count, rises, path } = this;
    const { n } = this.table;
    for (let k = 0; k < n >> 1; k++) {
      const firstHalf = 2 * k * count + walker;
      path[k + 1] = path[k] + rises[firstHalf];
      path[n - k - 1] = path[n - k] + rises[firstHalf + count];
    }
    return path;
  }

  private allocate(): Batch {
    const { table } = this;
    const halves = 2 * this.count;
    const areasAt = HEIGHTS_AT + INT_BYTES * halves;
    const arrivalsAt = areasAt + INT_BYTES * halves;
    const risesAt = arrivalsAt + ARRIVAL_BYTES * table.heights;
    const kernel = kernelWith(risesAt + halves * table.steps);
    const { buffer } = kernel.memory;
    return {
      kernel,
      state: new Int32Array(buffer, STATE_AT, 4),
      heightRange: new Int32Array(buffer, HEIGHT_RANGE_AT, 2),
      heights: new Int32Array(buffer, HEIGHTS_AT, halves),
      areas: new Int32Array(buffer, areasAt, halves),
      arrivals: new Float64Array(buffer, arrivalsAt, 2 * table.heights),
      rises: new Int8Array(buffer, risesAt, halves * table.steps),
    };
  }

  /** Moves each half whose index is `firstHalf` or more one step back, over step k + 1. */
  private stepHalves(batch: Batch, k: number, firstHalf: number): void {
    const { kernel, heightRange, areas, arrivals, rises } = batch;
    const halves = 2 * this.count;
    const moving = halves - firstHalf;
    const heightsAt = HEIGHTS_AT + INT_BYTES * firstHalf;
    // A compact table computes probabilities on demand, and only for the heights in this range.
    if (this.table.isCompact) kernel.findHeightRange(heightsAt, moving, HEIGHT_RANGE_AT);
    const { lowest, upAndDown } = this.table.arrivalsAt(k, heightRange);
    arrivals.set(upAndDown);
    kernel.stepWalkers(
      arrivals.byteOffset,
      lowest,
      upAndDown.length / 2,
      heightsAt,
      areas.byteOffset + INT_BYTES * firstHalf,
      moving,
      rises.byteOffset + k * halves + firstHalf,
      STATE_AT,
    );
  }
}
