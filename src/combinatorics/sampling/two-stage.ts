// A tilted path gives the heights at even steps. They are accepted in proportion to the chance that
// the odd heights complete the area, and those are then drawn given their sum.
import { pathFromRises, type MotzkinPath } from '../objects/motzkin-path.js';
import type { WalkTable } from '../walk/table.js';
import type { AreaSet, Kind } from '../weighting.js';
import { OddHeights } from './odd-heights.js';
import { Random } from './random.js';
import { Walkers } from './walkers.js';

// Seeded samples depend on these four.
const MAX_WALKERS = 1024;
const MAX_STORED_STEPS = 48e6;
export const PILOT_PATHS = 16;
/**
 * Between tries, the odd sum's variance v has a standard deviation of up to 0.35√v for D and 0.55√v
 * for M, near the greatest area. The bound allows for eleven of those.
 */
const MARGINS: Record<Kind, number> = { DISPLACEMENT: 4, MOTZKIN_AREA: 6 };

/** The bound must be at least the chance that any try's odd heights complete the area. */
export function twoStageSampler(
  table: WalkTable,
  { kind, n, area }: AreaSet,
  bound = acceptanceBound(kind, table),
): (random: Random) => MotzkinPath {
  const { tilt, variance } = table.walk;
  const tries = 2.5 * Math.sqrt(variance) * bound;
  const count = Math.min(MAX_WALKERS, MAX_STORED_STEPS / n, tries / 8);
  const walkers = new Walkers(table, Math.max(1, Math.floor(count)));
  const odd = new OddHeights(kind, n);
  // By Hoeffding's inequality, two completions of the same even heights are further apart in area
  // with a probability under 10⁻¹⁹. So a try that misses by more needs no closer look.
  const reach = Math.sqrt(92 * n);

  return (random) => {
    for (;;) {
      walkers.walk(random);
      for (let walker = 0; walker < walkers.count; walker++) {
        if (Math.abs(walkers.areaOf(walker) - area) > reach) continue;
        odd.condition(walkers.heightsOf(walker), tilt);
        const threshold = random.fraction() * bound;
        if (odd.ceilingOf(area) <= threshold) continue;
        const chance = odd.chanceOf(area);
        if (chance > bound * (1 + 1e-9)) {
          throw new Error(`A chance of ${chance} exceeds the acceptance bound ${bound}.`);
        }
        if (chance > threshold) return pathFromRises(odd.complete(area, random));
      }
    }
  };
}

/** From paths of a fixed seed, so that it is the same for every draw. */
export function acceptanceBound(kind: Kind, table: WalkTable): number {
  const pilots = new Walkers(table, PILOT_PATHS);
  const odd = new OddHeights(kind, table.n);
  pilots.walk(Random.forDraw(0, -1));
  let total = 0;
  for (let pilot = 0; pilot < PILOT_PATHS; pilot++) {
    odd.condition(pilots.heightsOf(pilot), table.walk.tilt);
    total += odd.variance;
  }
  return boundFor(kind, total / PILOT_PATHS);
}

/** An odd sum of variance v takes no value with a chance over 0.4/√(v − 1). */
export function boundFor(kind: Kind, meanVariance: number): number {
  const least = meanVariance - MARGINS[kind] * Math.sqrt(meanVariance) - 1;
  return least > 0 ? Math.min(1, 0.4 / Math.sqrt(least)) : 1;
}
