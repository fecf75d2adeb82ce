import { range } from '../integers.js';
import { kernelWith, type Kernel } from '../kernel/kernel.js';
import { weightings, type Kind, type Weighting } from '../weighting.js';
import type { Region } from './region.js';

/** Steps that advance together, so that a polynomial is used this often while it is in cache. */
const WAVE = 16;
/** Where all weights are 1, residues of about 2⁴³ may triple this often and stay below 2⁵³. */
const STEPS_PER_REDUCTION = 6;

interface SweepOptions {
  /** The caller reads rows, and from this step on every height. */
  readonly readFrom?: number;
  readonly scratchCells?: number;
}

/**
 * The recurrence of region.ts modulo a prime, in the kernel's memory.
 *
 * It runs in place. F[k][h] overwrites F[k−1][h−1], index for index, so each diagonal k − h has one
 * buffer. Steps advance as a wavefront, (k, h), (k + 1, h − 1), (k + 2, h − 2), …, for ascending h.
 * So no buffer is overwritten before its last use.
 */
export class Sweep {
  readonly kernel: Kernel;
  /** The address of the cells that are the caller's own. */
  readonly scratch: number;
  private readonly weighting: Weighting;
  /** The step from which every cell is reduced. */
  private readonly reducedFrom: number;
  /** Each polynomial in turn, as k, h, start and end. */
  private readonly order: number[] = [];
  /** The cell at which index 0 of each diagonal would lie, from diagonal −2 on. */
  private readonly origins: Float64Array;

  constructor(
    kind: Kind,
    private readonly region: Region,
    { readFrom = Infinity, scratchCells = 0 }: SweepOptions = {},
  ) {
    this.weighting = weightings[kind];
    this.reducedFrom = kind === 'MOTZKIN_AREA' ? readFrom : 0;

    // A buffer spans every index that is read from it. What is never written stays zero.
    const starts = new Float64Array(region.steps + 3).fill(Infinity);
    const ends = new Float64Array(region.steps + 3).fill(-Infinity);
    const span = (buffer: number, start: number, end: number): void => {
      starts[buffer] = Math.min(starts[buffer], start);
      ends[buffer] = Math.max(ends[buffer], end);
    };
    for (let first = 0; first <= region.steps; first += WAVE) {
      const steps = range(first, Math.min(region.steps + 1, first + WAVE));
      const [lowest, highest] = [steps.map(region.lowest), steps.map(region.highest)];
      for (
        let front = Math.min(...lowest), last = Math.max(...highest) + WAVE;
        front < last;
        front++
      ) {
        for (let i = 0, k = first, h = front; i < steps.length; i++, k++, h--) {
          if (h < lowest[i] || h > highest[i]) continue;
          const start = region.start(k, h);
          const end = region.end(k, h);
          span(k - h + 2, start, end);
          span(k - h + 1, start - h, end - h);
          span(k - h, start - 2 * h - 1, end - 2 * h - 1);
          if (k > 0) this.order.push(k, h, start, end);
        }
      }
    }
    let cells = 0;
    this.origins = starts.map((start, buffer) => {
      const origin = cells - start;
      cells += Math.max(0, ends[buffer] - start);
      return origin;
    });
    this.scratch = 8 * cells;
    this.kernel = kernelWith(8 * (cells + scratchCells));
  }

  /** Calls `visit` for each (k, h) when F[k][h] is ready and F[k−1][h] still stands. */
  run(prime: number, visit: (k: number, h: number) => void): void {
    const { kernel, order, reducedFrom } = this;
    const { slope, flat } = this.weighting;
    this.view(0, this.scratch / 8).fill(0)[this.address(0, 0, 0) / 8] = 1;
    visit(0, 0);
    for (let at = 0; at < order.length; at += 4) {
      const k = order[at];
      const h = order[at + 1];
      const start = order[at + 2];
      const count = order[at + 3] - start;
      const target = this.address(k, h, start);
      const level = this.address(k - 1, h, start - h);
      const above = this.address(k - 1, h + 1, start - 2 * h - 1);
      if (k < reducedFrom && h > 0 && k % STEPS_PER_REDUCTION !== 0)
        kernel.add(target, level, above, count);
      else kernel.advance(target, level, above, count, slope(h), flat(h), slope(h + 1), prime);
      visit(k, h);
    }
  }

  /** Where F[k][h][j] lies in the kernel's memory. */
  address(k: number, h: number, j: number): number {
    return 8 * (this.origins[k - h + 2] + j);
  }

  view(address: number, cells: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, cells);
  }
}
