// F[k][h][j] is the weight of the k-step prefixes that end at height h and whose heights sum to
// h(h+1)/2 + j. With u, f and d for the weights of the last step,
//
//   F[k][h][j] = u·F[k−1][h−1][j] + f·F[k−1][h][j−h] + d·F[k−1][h+1][j−2h−1],
//
// and row k of a triangle is F[k][0].
import { firstPassing } from '../integers.js';
import { maxArea, maxHeight } from '../weighting.js';
import { spanOf, type Span } from './span.js';

/** The cells that a question needs. A cell of a region depends only on others, and on zeros. */
export interface Region {
  /** Equal for equal regions. */
  readonly key: string;
  readonly steps: number;
  /** No cell lies above this height. */
  readonly height: number;
  readonly lowest: (k: number) => number;
  readonly highest: (k: number) => number;
  /** The indices j from `start` up to, but without, `end`. */
  readonly start: (k: number, h: number) => number;
  readonly end: (k: number, h: number) => number;
}

export function lastIndex(k: number, h: number): number {
  return maxArea(k + h) - h * h;
}

/** What rows 0..n need, up to a column. A path through (k, h, j) has an area of at least h² + j. */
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
 * What spans need, given by ascending n. A path is a prefix of ⌊n/2⌋ steps and the mirror image of a
 * prefix of ⌈n/2⌉ steps. They meet at some height h, and their indices add up to area − h².
 * For several spans this also has cells that none needs, and those may come out wrong.
 */
export function halvesRegion(spans: readonly Span[]): Region {
  // hulls[i] reaches as far from each end of its row as any span from i on does.
  const hulls = [...spans];
  for (let i = spans.length - 2; i >= 0; i--) {
    const [{ n, least, most }, next] = [spans[i], hulls[i + 1]];
    const alike = next.least - (maxArea(next.n) - maxArea(n));
    hulls[i] = { n, least: Math.min(least, alike), most: Math.max(most, next.most) };
  }
  let [step, hull] = [0, hulls[0]];
  function hullAt(k: number): Span {
    if (k !== step)
      [step, hull] = [k, hulls[firstPassing(0, hulls.length - 1, (i) => hulls[i].n >= 2 * k - 1)]];
    return hull;
  }
  const longest = spans[spans.length - 1].n;
  const highest = (k: number): number => Math.min(k, longest - k, maxHeight(hullAt(k).most));
  const start = (k: number, h: number): number =>
    Math.max(0, hullAt(k).least - h * h - lastIndex(hullAt(k).n - k, h));
  return {
    get key() {
      return spans.map(({ n, least, most }) => `${n} ${least} ${most}`).join();
    },
    steps: Math.ceil(longest / 2),
    height: maxHeight(hulls[0].most),
    lowest: (k) => firstPassing(0, highest(k), (h) => start(k, h) <= lastIndex(k, h)),
    highest,
    start,
    end: (k, h) => Math.min(lastIndex(k, h), hullAt(k).most - h * h) + 1,
  };
}

/** What entry (n, area) needs. */
export function meetingRegion(n: number, area: number): Region {
  return halvesRegion([spanOf({ n, area })]);
}

/** About how many polynomials and cells a region has, from a grid of at most 32 by 32 of them. */
export function regionSize(region: Region): { polynomials: number; cells: number } {
  let [polynomials, cells] = [0, 0];
  overGrid(0, region.steps, (k, stepShare) => {
    overGrid(region.lowest(k), region.highest(k), (h, heightShare) => {
      polynomials += stepShare * heightShare;
      cells += stepShare * heightShare * (region.end(k, h) - region.start(k, h));
    });
  });
  return { polynomials, cells };
}

/** Visits up to 32 evenly spaced integers, each with the number of integers that it stands for. */
export function overGrid(
  first: number,
  last: number,
  visit: (at: number, share: number) => void,
): void {
  const points = Math.min(32, last - first + 1);
  const share = (last - first + 1) / points;
  for (let i = 0; i < points; i++) visit(first + Math.floor((i + 0.5) * share), share);
}
