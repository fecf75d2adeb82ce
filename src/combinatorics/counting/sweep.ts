import { weightings, type Kind, type Weighting } from '../weighting.js';
import { kernelWith, type Kernel } from './kernel.js';
import type { Region } from './region.js';

/**
 * The recurrence of region.ts modulo a prime, in the kernel's memory.
 *
 * It runs in place. F[k][h] overwrites F[k−1][h−1], index for index, so each diagonal k − h has one
 * buffer. Taking heights in ascending order, no buffer is overwritten before its last use.
 */
export class Sweep {
  readonly kernel: Kernel;
  /** The address of the cells that are the caller's own. */
  readonly scratch: number;
  private readonly weighting: Weighting;
  private readonly lowest: Int32Array;
  /** The cell at which index 0 of each diagonal would lie, from diagonal −2 on. */
  private readonly origins: Float64Array;
  private readonly cells: number;

  constructor(
    kind: Kind,
    private readonly region: Region,
    scratchCells = 0,
  ) {
    this.weighting = weightings[kind];
    this.lowest = Int32Array.from({ length: region.steps + 1 }, (_, k) => region.lowest(k));

    // A buffer spans every index that is read from it. What is never written stays zero.
    const starts = new Float64Array(region.steps + 3).fill(Infinity);
    const ends = new Float64Array(region.steps + 3).fill(-Infinity);
    const span = (buffer: number, start: number, end: number): void => {
      starts[buffer] = Math.min(starts[buffer], start);
      ends[buffer] = Math.max(ends[buffer], end);
    };
    for (let k = 0; k <= region.steps; k++) {
      for (let h = this.lowest[k]; h <= region.highest(k); h++) {
        const start = region.start(k, h);
        const end = region.end(k, h);
        span(k - h + 2, start, end);
        span(k - h + 1, start - h, end - h);
        span(k - h, start - 2 * h - 1, end - 2 * h - 1);
      }
    }
    let cells = 0;
    this.origins = starts.map((start, buffer) => {
      const origin = cells - start;
      cells += Math.max(0, ends[buffer] - start);
      return origin;
    });
    this.cells = cells;
    this.scratch = 8 * cells;
    this.kernel = kernelWith(8 * (cells + scratchCells));
  }

  /** Calls `visit` for each (k, h) when F[k][h] is ready and F[k−1][h] still stands. */
  run(prime: number, visit: (k: number, h: number) => void): void {
    const { kernel, region } = this;
    const { slope, flat } = this.weighting;
    new Float64Array(kernel.memory.buffer, 0, this.cells).fill(0)[this.address(0, 0, 0) / 8] = 1;
    visit(0, 0);
    for (let k = 1; k <= region.steps; k++) {
      for (let h = this.lowest[k], highest = region.highest(k); h <= highest; h++) {
        const start = region.start(k, h);
        kernel.advance(
          this.address(k, h, start),
          this.address(k - 1, h, start - h),
          this.address(k - 1, h + 1, start - 2 * h - 1),
          region.end(k, h) - start,
          slope(h),
          flat(h),
          slope(h + 1),
          prime,
        );
        visit(k, h);
      }
    }
  }

  /** Where F[k][h][j] lies in the kernel's memory. */
  address(k: number, h: number, j: number): number {
    return 8 * (this.origins[k - h + 2] + j);
  }

  /** A view of F[k][0], good until the sweep moves on. */
  row(k: number): Float64Array {
    return this.view(this.address(k, 0, 0), this.region.end(k, 0));
  }

  view(address: number, cells: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, cells);
  }
}
