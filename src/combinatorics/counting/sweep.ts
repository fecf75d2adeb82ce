import { kernelWith, type Kernel } from '../kernel/kernel.js';
import type { Kind } from '../weighting.js';
import { FIELDS, layoutOf, type Layout } from './layout.js';
import type { Region } from './region.js';

interface SweepOptions {
  /** The caller reads every height from this step on. Without it, it reads the rows. */
  readonly readFrom?: number;
  readonly scratchCells?: number;
}

/** A thread mostly gets one region for prime after prime. */
let last: { key: string; layout: Layout } | undefined;

/** The recurrence of region.ts modulo a prime, in the kernel's memory. */
export class Sweep {
  readonly kernel: Kernel;
  /** The address of the cells that are the caller's own. */
  readonly scratch: number;
  private readonly layout: Layout;
  private readonly readFrom?: number;
  /** The address of the kernel's copy of the layout's polynomials. */
  private readonly list: number;
  /** Where those that the caller reads stand among them. */
  private readonly stops: number[] = [];

  constructor(
    private readonly kind: Kind,
    region: Region,
    { readFrom, scratchCells = 0 }: SweepOptions = {},
  ) {
    if (last?.key !== region.key) last = { key: region.key, layout: layoutOf(region) };
    [this.layout, this.readFrom] = [last.layout, readFrom];
    const { cells, polynomials } = this.layout;
    [this.scratch, this.list] = [8 * cells, 8 * (cells + scratchCells)];
    // The kernel looks one polynomial ahead.
    this.kernel = kernelWith(this.list + 4 * (polynomials.length + FIELDS));
    new Int32Array(this.kernel.memory.buffer, this.list, polynomials.length).set(polynomials);
    for (let at = 0; at < polynomials.length; at += FIELDS) {
      const isRead =
        readFrom === undefined ? polynomials[at + 1] === 0 : polynomials[at] >= readFrom;
      if (isRead) this.stops.push(at);
    }
  }

  /** Calls `visit` for each (k, h) that is read, when F[k][h] is ready and F[k−1][h] still stands. */
  run(prime: number, visit: (k: number, h: number) => void): void {
    const { kernel, layout, list, readFrom = 2 ** 31 - 1 } = this;
    this.view(0, layout.cells).fill(0)[this.address(0, 0, 0) / 8] = 1;
    visit(0, 0);
    let first = list;
    for (const at of this.stops) {
      const end = list + 4 * (at + FIELDS);
      if (this.kind === 'DISPLACEMENT') kernel.sweepPermutations(first, end, prime);
      else kernel.sweepPaths(first, end, readFrom, prime);
      visit(layout.polynomials[at], layout.polynomials[at + 1]);
      first = end;
    }
  }

  /** Where F[k][h][j] lies in the kernel's memory. */
  address(k: number, h: number, j: number): number {
    return 8 * (this.layout.origins[k - h + 2] + j);
  }

  view(address: number, cells: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address, cells);
  }
}
