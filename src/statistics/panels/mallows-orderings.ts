// Draws orderings from a Mallows model quickly, for the simulations of model-panels.ts.
//
// An ordering is drawn in two stages. First, the table of combinatorics/walk/table.ts gives the
// heights of a random Motzkin path, whose area is half the ordering's distance from the centre. A
// uniform choice at each step then gives one of the permutations that map to that path. The
// library's own sampler has the same distribution, to 32 bits, but spends most of its time on the
// strings and arrays that it allocates.
//
// In the model, an ordering at footrule distance s from the "centre" has a probability in
// proportion to exp(−theta·s).
import { range } from '../../combinatorics/integers.js';
import type { Random } from '../../combinatorics/sampling/random.js';
import { middleSampler } from '../../combinatorics/sampling/stepping.js';
import { tiltOf } from '../../combinatorics/walk/mallows.js';
import { walkTable } from '../../combinatorics/walk/table.js';

/** Turns a random 32-bit word into a fraction in [0, 1). */
const WORD_TO_FRACTION = 2 ** -32;

/**
 * A function that draws an ordering of 0..n − 1 around the identity: entry p is the item in place
 * p. Each draw overwrites the array of the draw before.
 */
export function orderingSampler(n: number, theta: number): (random: Random) => Int32Array {
  const table = walkTable('DISPLACEMENT', n, tiltOf(theta), { compact: false });
  const arrivals = range(0, table.steps).map((step) => table.arrivalsAt(step));
  const drawMiddle = middleSampler(table);
  const middle = new Int32Array(1);
  const heights = new Int32Array(n + 1);
  const itemAt = new Int32Array(n + 1);
  const waitingPlaces = new Int32Array(n + 1);
  const waitingItems = new Int32Array(n + 1);
  // n random words for the steps' directions, n for their first choices and n for their second.
  const words = new Uint32Array(3 * n);
  const chooseBelow = (bound: number, word: number): number =>
    (words[word] * WORD_TO_FRACTION * bound) | 0;

  /**
   * Draws one half's heights from the middle out. The half runs from the path's `end` in
   * `direction`.
   */
  function drawHalf(steps: number, end: number, direction: 1 | -1, firstWord: number): void {
    let height = middle[0];
    for (let step = steps - 1; step >= 0; step--) {
      heights[end + direction * (step + 1)] = height;
      const { lowest, upAndDown } = arrivals[step];
      const pick = words[firstWord + step] * WORD_TO_FRACTION;
      // Each height has two entries: the probabilities of arriving by an up and by a down step.
      const at = 2 * (height - lowest);
      const cameByUp = pick < upAndDown[at];
      const cameByDown = pick >= 1 - upAndDown[at + 1];
      height += Number(cameByDown) - Number(cameByUp);
    }
  }

  /**
   * At height h, h places wait for an item and h items wait for a place. Step i adds one of each.
   */
  function fillOrdering(): void {
    for (let i = 0; i < n; i++) {
      const height = heights[i];
      waitingPlaces[height] = i;
      waitingItems[height] = i;
      // At an up step, place i and item i both wait.
      if (heights[i + 1] > height) continue;
      if (heights[i + 1] < height) {
        // At a down step, place i and item i each take a waiting partner. The last entry of each
        // waiting list then fills the gap in its list.
        const place = chooseBelow(height, n + i);
        const item = chooseBelow(height, 2 * n + i);
        itemAt[waitingPlaces[place]] = i;
        itemAt[i] = waitingItems[item];
        waitingPlaces[place] = waitingPlaces[height - 1];
        waitingItems[item] = waitingItems[height - 1];
        continue;
      }
      // A level step makes one of the 2h + 1 pairs that have place i or item i. If one of those two
      // stays unpaired, it replaces the entry that was taken from its waiting list.
      const pick = chooseBelow(2 * height + 1, n + i);
      const place = Math.min(pick, height);
      const item = pick > height ? pick - height - 1 : height;
      itemAt[waitingPlaces[place]] = waitingItems[item];
      waitingPlaces[place] = i;
      waitingItems[item] = i;
    }
  }

  return (random) => {
    drawMiddle(middle, random);
    random.fill(words);
    const firstHalfSteps = n >> 1;
    drawHalf(firstHalfSteps, 0, 1, 0);
    drawHalf(table.steps, n, -1, firstHalfSteps);
    fillOrdering();
    return itemAt;
  };
}
