// Where a sweep keeps its polynomials, and in which order it takes them.
//
// It runs in place. F[k][h] overwrites F[k−1][h−1], index for index, so each diagonal k − h has one
// buffer. Steps advance as a wavefront, two heights at a time: h and h + 1 of step k, then h − 1 and h
// of step k + 1, and so on, for ascending h. So no buffer is overwritten before its last use.
import { range } from '../integers.js';
import type { Region } from './region.js';

/** Steps that advance together, so that a polynomial is used this often while it is in cache. */
const WAVE = 16;

/** Of each polynomial: k, h, the addresses of itself and of F[k−1] at heights h and h + 1, and its bytes. */
export const FIELDS = 6;

export interface Layout {
  /** Each polynomial in turn. */
  readonly polynomials: Int32Array;
  /** The cell at which index 0 of each diagonal would lie, from diagonal −2 on. */
  readonly origins: Float64Array;
  readonly cells: number;
}

export function layoutOf(region: Region): Layout {
  const order: number[] = [];
  // A buffer spans every index that is read from it. What is never written stays zero.
  const starts = new Float64Array(region.steps + 3).fill(Infinity);
  const ends = new Float64Array(region.steps + 3).fill(-Infinity);
  function span(buffer: number, start: number, end: number): void {
    starts[buffer] = Math.min(starts[buffer], start);
    ends[buffer] = Math.max(ends[buffer], end);
  }
  function add(k: number, h: number): void {
    const start = region.start(k, h);
    const end = region.end(k, h);
    span(k - h + 2, start, end);
    span(k - h + 1, start - h, end - h);
    span(k - h, start - 2 * h - 1, end - 2 * h - 1);
    if (k > 0) order.push(k, h, start, end);
  }
  for (let first = 0; first <= region.steps; first += WAVE) {
    const steps = range(first, Math.min(region.steps + 1, first + WAVE));
    const [lowest, highest] = [steps.map(region.lowest), steps.map(region.highest)];
    const last = Math.max(...highest) + WAVE;
    for (let front = Math.min(...lowest); front < last; front += 2) {
      for (let i = 0; i < steps.length; i++) {
        const upper = Math.min(highest[i], front - i + 1);
        for (let h = Math.max(lowest[i], front - i); h <= upper; h++) add(first + i, h);
      }
    }
  }
  let cells = 0;
  const origins = starts.map((start, buffer) => {
    const origin = cells - start;
    cells += Math.max(0, ends[buffer] - start);
    return origin;
  });
  const polynomials = new Int32Array((FIELDS * order.length) / 4);
  for (let from = 0, to = 0; from < order.length; from += 4) {
    const k = order[from];
    const h = order[from + 1];
    const start = order[from + 2];
    polynomials[to++] = k;
    polynomials[to++] = h;
    polynomials[to++] = 8 * (origins[k - h + 2] + start);
    polynomials[to++] = 8 * (origins[k - h + 1] + start - h);
    polynomials[to++] = 8 * (origins[k - h] + start - 2 * h - 1);
    polynomials[to++] = 8 * Math.max(0, order[from + 3] - start);
  }
  return { polynomials, origins, cells };
}
