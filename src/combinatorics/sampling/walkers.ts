import { kernelWith } from '../kernel/kernel.js';
import type { WalkTable } from '../walk/table.js';
import type { Random } from './random.js';
import { middleSampler } from './stepping.js';

// The memory starts with the generator's state.
const SPAN_AT = 16;
const HEIGHTS_AT = 24;

/** Tilted paths, drawn together. Both halves of all of them share each row of the table. */
export class Walkers {
  private readonly drawMiddles: (middles: Int32Array, random: Random) => void;
  private readonly middles: Int32Array;
  private readonly path: Int32Array;
  // These hold the first halves, and then the second; `rises` does so for each step. They lie in
  // the kernel's memory, so they are good until its next use.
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

  walk(random: Random): void {
    const { table, count, middles } = this;
    const [halves, half] = [2 * count, table.n >> 1];
    const arrivalsAt = HEIGHTS_AT + 8 * halves;
    const risesAt = arrivalsAt + 24 * table.heights;
    const kernel = kernelWith(risesAt + halves * table.steps);
    const { buffer } = kernel.memory;
    const state = new Int32Array(buffer, 0, 4);
    const span = new Int32Array(buffer, SPAN_AT, 2);
    const heights = new Int32Array(buffer, HEIGHTS_AT, halves);
    const arrivals = new Float64Array(buffer, arrivalsAt, 2 * table.heights);
    this.areas = new Int32Array(buffer, HEIGHTS_AT + 4 * halves, halves).fill(0);
    this.rises = new Int8Array(buffer, risesAt, halves * table.steps);

    this.drawMiddles(middles, random);
    heights.set(middles);
    heights.set(middles, count);
    state.set(random.state);
    function step(k: number, moving: Int32Array): void {
      const { byteOffset, length } = moving;
      if (table.isCompact) kernel.spanOf(byteOffset, length, SPAN_AT);
      const { lowest, upAndDown } = table.arrivalsAt(k, span);
      arrivals.set(upAndDown);
      const [width, rises] = [upAndDown.length / 2, risesAt + (k + 1) * halves - length];
      kernel.stepWalkers(
        arrivalsAt,
        lowest,
        width,
        byteOffset,
        byteOffset + 4 * halves,
        length,
        rises,
        0,
      );
    }
    if (table.n % 2) step(half, heights.subarray(count));
    for (let k = half - 1; k >= 0; k--) step(k, heights);
    random.state.set(state);
  }

  areaOf(walker: number): number {
    return this.middles[walker] + this.areas[walker] + this.areas[this.count + walker];
  }

  /** Good until the next call. */
  heightsOf(walker: number): Int32Array {
    const { count, rises, path } = this;
    const { n } = this.table;
    for (let k = 0; k < n >> 1; k++) {
      path[k + 1] = path[k] + rises[2 * k * count + walker];
      path[n - k - 1] = path[n - k] + rises[(2 * k + 1) * count + walker];
    }
    return path;
  }
}
