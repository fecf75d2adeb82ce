// Draws the steps of many paths of a tilted walk side by side. Each path in the making is a
// "walker", which starts where the path's halves meet and goes back along a half to its end, by the
// probabilities in walk/table.ts. Seeded samples depend on every bit that is drawn here.
import { firstPassing } from '../integers.js';
import { runningSums } from '../numbers.js';
import type { Arrivals, WalkTable } from '../walk/table.js';
import type { Random } from './random.js';

/** A step is decided by 16 random bits, so probabilities are scaled by 2¹⁶. */
const SCALE = 2 ** 16;

/** A function that draws, for each walker, the height at which its halves meet. */
export function middleSampler(table: WalkTable): (heights: Int32Array, random: Random) => void {
  const { lowest, shares } = table.middle;
  const cumulative = runningSums(shares);
  const last = cumulative.length - 1;
  return (heights, random) => {
    for (let walker = 0; walker < heights.length; walker++) {
      const pick = random.fraction() * cumulative[last];
      heights[walker] = lowest + firstPassing(0, last, (i) => cumulative[i] > pick);
    }
  };
}

/**
 * Takes each walker one step back. It writes the rise of that step to rises[offset + walker], moves
 * the walker's height, and adds the new height to the walker's area.
 *
 * A step is chosen by a uniform number in [0, SCALE): a U below one threshold, a D from a second
 * threshold on, and an H between them. The number's whole part nearly always decides, and its
 * fraction is drawn only if the whole part equals that of a threshold.
 */
export function stepBack(
  { lowest, upAndDown }: Arrivals,
  heights: Int32Array,
  areas: Int32Array,
  rises: Int8Array,
  offset: number,
  random: Random,
): void {
  // In this loop, `| 0` keeps the engine to 32-bit integers, without checks for overflow.
  const count = heights.length;
  let bits = 0;
  for (let walker = 0; walker < count; walker++) {
    // Two walkers share 32 random bits.
    bits = (walker & 1) === 0 ? random.bits() : bits >> 16;
    const pick = bits & 0xffff;
    const height = heights[walker];
    const at = (height - lowest) << 1;
    const upBelow = upAndDown[at] * SCALE;
    const downFrom = SCALE - upAndDown[at + 1] * SCALE;
    const pastUp = (pick - (upBelow | 0)) | 0;
    const beforeDown = ((downFrom | 0) - pick) | 0;
    // `x >> 31` is −1 for a negative x and otherwise 0, so this finds the rise without a branch.
    let rise = (beforeDown >> 31) - (pastUp >> 31);
    if (pastUp === 0 || beforeDown === 0) {
      const fraction = random.fraction();
      if (fraction < upBelow - pick) rise = 1;
      else if (fraction >= downFrom - pick) rise = -1;
      else rise = 0;
    }
    const next = (height - rise) | 0;
    rises[(offset + walker) | 0] = rise;
    heights[walker] = next;
    areas[walker] = (areas[walker] + next) | 0;
  }
}
