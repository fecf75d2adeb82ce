import { firstPassing } from '../integers.js';
import { pathFromRises, type MotzkinPath } from '../objects/motzkin-path.js';
import type { Arrivals, WalkTable } from '../statistics/walk-table.js';
import type { Random } from './random.js';

/** Walks that advance together share each step's row of the table, and overlap in the processor. */
const MAX_WALKERS = 256;
const SCALE = 2 ** 16;

/**
 * Draws paths of the tilted walk. With an area, it draws until a path has it: all such paths have
 * the same tilt, so they keep their proportions.
 */
export function tiltedSampler(table: WalkTable, area?: number): (random: Random) => MotzkinPath {
  const { n, middle, arrivalsAt, walk } = table;
  const walkers =
    area === undefined ? 1 : Math.min(MAX_WALKERS, Math.ceil(Math.sqrt(walk.variance) / 4 + 0.1));
  const [starts, heights, areas] = [0, 1, 2].map(() => new Int32Array(walkers));
  const rises = new Int8Array(n * walkers);
  let total = 0;
  const ends = middle.shares.map((share) => (total += share));
  const half = Math.floor(n / 2);

  return (random) => {
    for (;;) {
      for (let walker = 0; walker < walkers; walker++) {
        const pick = random.fraction() * total;
        starts[walker] = middle.lowest + firstPassing(0, ends.length - 1, (i) => ends[i] > pick);
      }
      areas.set(starts);
      heights.set(starts);
      for (let k = half - 1; k >= 0; k--)
        stepBack(arrivalsAt(k, heights), heights, areas, rises, k * walkers, random);
      heights.set(starts);
      for (let k = n - half - 1; k >= 0; k--) {
        stepBack(arrivalsAt(k, heights), heights, areas, rises, (n - 1 - k) * walkers, random);
      }
      const winner = area === undefined ? 0 : areas.indexOf(area);
      if (winner < 0) continue;
      return pathFromRises(
        new Int8Array(n).map((_, step) => (step < half ? 1 : -1) * rises[step * walkers + winner]),
      );
    }
  };
}

/** Takes each walker one step towards its end of the path. */
function stepBack(
  { lowest, upAndDown }: Arrivals,
  heights: Int32Array,
  areas: Int32Array,
  rises: Int8Array,
  offset: number,
  random: Random,
): void {
  for (let walker = 0, bits = 0, count = heights.length; walker < count; walker++) {
    bits = walker & 1 ? bits >> 16 : random.bits();
    const pick = bits & 0xffff;
    const height = heights[walker];
    const at = (height - lowest) << 1;
    const upBelow = upAndDown[at] * SCALE;
    const downFrom = SCALE - upAndDown[at + 1] * SCALE;
    // Sixteen bits decide without a branch, unless they fall on a threshold. Then more are drawn.
    const pastUp = (pick - (upBelow | 0)) | 0;
    const beforeDown = ((downFrom | 0) - pick) | 0;
    let rise = (beforeDown >> 31) - (pastUp >> 31);
    if (pastUp === 0 || beforeDown === 0) {
      const rest = random.fraction();
      rise = rest < upBelow - pick ? 1 : rest >= downFrom - pick ? -1 : 0;
    }
    const next = (height - rise) | 0;
    rises[(offset + walker) | 0] = rise;
    heights[walker] = next;
    areas[walker] = (areas[walker] + next) | 0;
  }
}
