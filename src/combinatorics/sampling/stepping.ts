// Draws the steps of many random Motzkin paths side by side, from the tilted walk of walk/walk.ts.
// A step goes up (U), stays level (H) or goes down (D), and its "rise" is 1, 0 or −1.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area).
//
// A path is drawn as two halves, each from the middle of the path out to one end. A "walker" is a
// path that is being drawn. It starts at the middle height and steps back towards the end, by the
// probabilities in walk/table.ts.
//
// Do not change how random bits are consumed here, or seeded samples will change.
import { firstPassing } from '../integers.js';
import { runningSums } from '../numbers.js';
import type { Arrivals, WalkTable } from '../walk/table.js';
import type { Random } from './random.js';

/** A step is decided by 16 random bits, so probabilities are scaled by 2¹⁶. */
const SCALE = 2 ** 16;

/** A function that draws, for each walker, the height at which its halves meet. */
export function middleSampler(table: WalkTable): (heights: Int32Array, random: Random) => void {
  const { lowest, probabilities } = table.middle;
  const cumulative = runningSums(probabilities);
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
