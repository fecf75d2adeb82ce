import { pathFromRises, type MotzkinPath } from '../objects/motzkin-path.js';
import type { WalkTable } from '../walk/table.js';
import type { Random } from './random.js';
import { middleSampler, stepBack } from './stepping.js';

/** Walks that advance together share each step's row of the table, and overlap in the processor. */
const MAX_WALKERS = 256;

/**
 * Draws paths of the tilted walk. With an area, it draws until a path has it: all such paths have
 * the same tilt, so they keep their proportions.
 */
export function tiltedSampler(table: WalkTable, area?: number): (random: Random) => MotzkinPath {
  const { n, arrivalsAt, walk } = table;
  const walkers =
    area === undefined ? 1 : Math.min(MAX_WALKERS, Math.ceil(Math.sqrt(walk.variance) / 4 + 0.1));
  const [starts, heights, areas] = [0, 1, 2].map(() => new Int32Array(walkers));
  const rises = new Int8Array(n * walkers);
  const drawMiddles = middleSampler(table);
  const half = Math.floor(n / 2);

  return (random) => {
    for (;;) {
      drawMiddles(starts, random);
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
