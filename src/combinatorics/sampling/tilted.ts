// The sampling method TILTED, which is rejection sampling. It draws paths from the tilted walk (see
// walk/walk.ts) until one has the wanted area. The tilt weighs all paths of one area alike, so the
// accepted paths come in the right proportions. Several tries, called walkers, advance together.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area).
//
// The "table" (walk/table.ts) has a row of the walk's probabilities for each step. A step's "rise"
// is 1 if it goes up, 0 if it is level, and −1 if it goes down.
import { pathFromRises, type MotzkinPath } from '../objects/motzkin-path.js';
import type { WalkTable } from '../walk/table.js';
import type { Random } from './random.js';
import { middleSampler, stepBack } from './stepping.js';

// Seeded samples depend on the number of walkers, and therefore on these three constants.
/**
 * More walkers are faster up to about this many, as they share each row of the table and the
 * processor overlaps their work.
 */
const MAX_WALKERS = 256;
/**
 * A draw takes about 2.5 tries per standard deviation of the area, so one walker for this many
 * deviations makes about ten batches per draw.
 */
const DEVIATIONS_PER_WALKER = 4;
/** Added before rounding up, so that there is a walker even where the area does not vary. */
const WALKER_MARGIN = 0.1;

/** A function that draws a path of the tilted walk: of the given area, or else of any area. */
export function tiltedSampler(table: WalkTable, area?: number): (random: Random) => MotzkinPath {
  const { n, arrivalsAt } = table;
  const walkers = area === undefined ? 1 : walkersFor(table);
  const firstHalfSteps = Math.floor(n / 2);
  const drawMiddles = middleSampler(table);
  const middles = new Int32Array(walkers);
  const heights = new Int32Array(walkers);
  const areas = new Int32Array(walkers);
  // For each step of the path, the rise of each walker, as seen from the nearer end of the path.
  const rises = new Int8Array(n * walkers);

  /** Gives each walker a new path, by going from its middle out to each end. */
  function drawBatch(random: Random): void {
    drawMiddles(middles, random);
    areas.set(middles);
    heights.set(middles);
    for (let k = firstHalfSteps - 1; k >= 0; k--) {
      stepBack(arrivalsAt(k, heights), heights, areas, rises, k * walkers, random);
    }
    heights.set(middles);
    for (let k = n - firstHalfSteps - 1; k >= 0; k--) {
      stepBack(arrivalsAt(k, heights), heights, areas, rises, (n - 1 - k) * walkers, random);
    }
  }

  function pathOfWalker(walker: number): MotzkinPath {
    const path = new Int8Array(n);
    for (let step = 0; step < n; step++) {
      const rise = rises[step * walkers + walker];
      path[step] = step < firstHalfSteps ? rise : -rise;
    }
    return pathFromRises(path);
  }

  return (random) => {
    for (;;) {
      drawBatch(random);
      const accepted = area === undefined ? 0 : areas.indexOf(area);
      if (accepted >= 0) return pathOfWalker(accepted);
    }
  };
}

function walkersFor({ walk }: WalkTable): number {
  const deviation = Math.sqrt(walk.variance);
  return Math.min(MAX_WALKERS, Math.ceil(deviation / DEVIATIONS_PER_WALKER + WALKER_MARGIN));
}
