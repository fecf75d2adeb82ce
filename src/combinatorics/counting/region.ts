// The recurrence behind the exact counts, and the part of its table that a question needs.
//
// A prefix is the first k steps of a Motzkin path. If it ends at height h, its heights add up to at
// least 1 + 2 + … + h, and its "index" j is the amount by which they exceed that. The cell
// F[k][h][j] is the total weight of such prefixes, and the list F[k][h] is called a polynomial.
// With u, f and d for the weights of a last step that is up, flat or down,
//
//   F[k][h][j] = u·F[k−1][h−1][j] + f·F[k−1][h][j−h] + d·F[k−1][h+1][j−2h−1].
//
// A prefix that ends at height 0 is a whole path, so row k of a triangle is F[k][0].
//
// A "span" is a run of neighbouring entries of row n, from the area `least` to `most` (span.ts). A
// "region" is the set of cells that one question needs, and a "sweep" is one run of the recurrence
// over a region.
import { firstPassing } from '../integers.js';
import { firstArea, maxArea, maxHeight, type AreaSet, type Kind } from '../weighting.js';
import { spanOf, type Span } from './span.js';

/**
 * `overGrid` visits at most this many points, which trades the accuracy of a cost for its speed.
 */
const GRID_POINTS = 32;

/**
 * The cells of F that a question needs. They depend only on each other, and on cells that are 0.
 */
export interface Region {
  /** A cache key, which is equal for equal regions. */
  readonly key: string;
  /** The last step k. */
  readonly steps: number;
  /** No cell lies above this height. */
  readonly height: number;
  /** The least height h at step k. */
  readonly lowest: (k: number) => number;
  /** The greatest height h at step k. */
  readonly highest: (k: number) => number;
  /** The first index j of F[k][h]. */
  readonly start: (k: number, h: number) => number;
  /** One past the last index j of F[k][h]. */
  readonly end: (k: number, h: number) => number;
}

/** The greatest index j of any prefix of k steps that ends at height h. */
export function lastIndex(k: number, h: number): number {
  return maxArea(k + h) - h * h;
}

/**
 * A lower bound on the index of such a prefix whose weight is not 0. It is 0 unless the triangle's
 * rows begin with zeros. Then the k − h steps that the prefix does not need for its climb add at
 * least as much area as a whole path of that many steps has.
 */
function leastIndex(kind: Kind, k: number, h: number): number {
  return k > h ? firstArea(kind, k - h) : 0;
}

/**
 * The cells that rows 0..n need, up to a column. A path through (k, h, j) has area h² + j or more.
 */
export function rowsRegion(n: number, lastColumn = maxArea(n)): Region {
  const height = maxHeight(lastColumn);
  return {
    key: `rows ${n} ${lastColumn}`,
    steps: n,
    height,
    lowest: () => 0,
    highest: (k) => Math.min(k, n - k, height),
    start: () => 0,
    end: (k, h) => Math.min(lastIndex(k, h), lastColumn - h * h) + 1,
  };
}

/**
 * The cells that the half sweep (see entry.ts) needs for some spans, which must be sorted by n.
 *
 * A path is a prefix of ⌊n/2⌋ steps followed by the mirror image of a prefix of ⌈n/2⌉ steps. The
 * two meet at some height h, and their indices add up to area − h². For several spans the region
 * also has cells that no span needs, and those cells may come out wrong.
 */
export function halvesRegion(kind: Kind, spans: readonly Span[]): Region {
  const envelopes = envelopesOf(spans);
  const longest = spans[spans.length - 1].n;

  // Callers ask about one step many times in a row, so the latest answer is kept.
  let latestStep = 0;
  let latestEnvelope = envelopes[0];
  /** The envelope of the spans whose longer half has k steps or more. */
  function envelopeAt(k: number): Span {
    if (k !== latestStep) {
      const first = firstPassing(0, envelopes.length - 1, (i) => envelopes[i].n >= 2 * k - 1);
      latestStep = k;
      latestEnvelope = envelopes[first];
    }
    return latestEnvelope;
  }

  function highest(k: number): number {
    const { n, most } = envelopeAt(k);
    const byArea = Math.min(k, longest - k, maxHeight(most));
    const isTooHigh = (h: number): boolean =>
      h * h + leastIndex(kind, k, h) + leastIndex(kind, n - k, h) > most;
    return isTooHigh(byArea) ? firstPassing(1, byArea, isTooHigh) - 1 : byArea;
  }

  return {
    // Only a sweep reads the key, which is long for many spans.
    get key() {
      return [kind, ...spans.map(({ n, least, most }) => `${n} ${least} ${most}`)].join();
    },
    steps: Math.ceil(longest / 2),
    height: maxHeight(envelopes[0].most),
    lowest: (k) =>
      firstPassing(0, highest(k), (h) => indexToReach(envelopeAt(k), k, h) <= lastIndex(k, h)),
    highest,
    start: (k, h) => startIndex(kind, envelopeAt(k), k, h),
    // A sweep starts from the cell of the empty prefix, even if the spans hold only zeros.
    end: (k, h) => (k === 0 ? 1 : endIndex(kind, envelopeAt(k), k, h)),
  };
}

/**
 * The least index of F[k][h] from which the rest of a path can still reach the span's least area.
 */
function indexToReach({ n, least }: Span, k: number, h: number): number {
  return least - h * h - lastIndex(n - k, h);
}

/** The first index of F[k][h] that a span needs. */
export function startIndex(kind: Kind, span: Span, k: number, h: number): number {
  return Math.max(leastIndex(kind, k, h), indexToReach(span, k, h));
}

/**
 * One past the greatest index of F[k][h] from which the rest of a path can still keep within the
 * span's greatest area. If there is no such index, this equals `startIndex`.
 */
export function endIndex(kind: Kind, span: Span, k: number, h: number): number {
  const greatest = span.most - h * h - leastIndex(kind, span.n - k, h);
  return Math.max(startIndex(kind, span, k, h), Math.min(lastIndex(k, h), greatest) + 1);
}

/**
 * Envelope i is span i, widened to cover what the later spans need: it reaches as far from the
 * start of its row, and as far back from the end, as any of them does in its own row.
 */
function envelopesOf(spans: readonly Span[]): Span[] {
  const envelopes = [...spans];
  for (let i = spans.length - 2; i >= 0; i--) {
    const { n, least, most } = spans[i];
    const next = envelopes[i + 1];
    const nextLeastInThisRow = next.least - (maxArea(next.n) - maxArea(n));
    envelopes[i] = {
      n,
      least: Math.min(least, nextLeastInThisRow),
      most: Math.max(most, next.most),
    };
  }
  return envelopes;
}

/** The cells that the half sweep needs for one entry. */
export function meetingRegion(set: AreaSet): Region {
  return halvesRegion(set.kind, [spanOf(set)]);
}

/**
 * About how many polynomials and cells a region has, judged from a grid of its steps and heights.
 */
export function regionSize(region: Region): { polynomials: number; cells: number } {
  let polynomials = 0;
  let cells = 0;
  overGrid(0, region.steps, (k, stepShare) => {
    overGrid(region.lowest(k), region.highest(k), (h, heightShare) => {
      polynomials += stepShare * heightShare;
      cells += stepShare * heightShare * (region.end(k, h) - region.start(k, h));
    });
  });
  return { polynomials, cells };
}

/**
 * Visits a few evenly spaced integers from `first` to `last`, to approximate a sum over all of
 * them. `share` is the number of integers that each visited one stands for.
 */
export function overGrid(
  first: number,
  last: number,
  visit: (at: number, share: number) => void,
): void {
  const points = Math.min(GRID_POINTS, last - first + 1);
  const share = (last - first + 1) / points;
  for (let i = 0; i < points; i++) visit(first + Math.floor((i + 0.5) * share), share);
}
