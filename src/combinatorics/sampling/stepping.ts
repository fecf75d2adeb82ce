// Many walkers go from the middle of the tilted walk to its ends. Seeded samples pin every bit drawn here.
import { firstPassing } from '../integers.js';
import type { Arrivals, WalkTable } from '../walk/table.js';
import type { Random } from './random.js';

const SCALE = 2 ** 16;

/** Draws for each walker the height at which its halves meet. */
export function middleSampler({
  middle,
}: WalkTable): (heights: Int32Array, random: Random) => void {
  let total = 0;
  const ends = middle.shares.map((share) => (total += share));
  return (heights, random) => {
    for (let walker = 0; walker < heights.length; walker++) {
      const pick = random.fraction() * total;
      heights[walker] = middle.lowest + firstPassing(0, ends.length - 1, (i) => ends[i] > pick);
    }
  };
}

/** Takes each walker one step towards its end of the path. */
export function stepBack(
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
