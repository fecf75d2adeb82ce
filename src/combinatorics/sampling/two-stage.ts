// The sampling method TWO_STAGE, which is rejection sampling with far fewer tries than TILTED.
//
// The "tilted walk" draws random Motzkin paths, and gives each the extra weight exp(tilt·area).
//
// A try draws a path from the tilted walk (see walk/walk.ts), but keeps only its heights at even
// steps. odd-heights.ts gives the chance p that fresh heights at the odd steps would complete the
// wanted area. The try is accepted with probability p/b, where the bound b is at least every p. The
// odd heights are then drawn given that they do complete the area.
//
// The "table" holds the walk's step probabilities (walk/table.ts). D stands for the sets of
// permutations, and M for the sets of Motzkin paths.
import { pathFromRises, type MotzkinPath } from '../objects/motzkin-path.js';
import type { WalkTable } from '../walk/table.js';
import { requireBasic, type BasicKind } from '../weighting.js';
import type { AreaSet, Kind } from '../weighting.js';
import { OddHeights } from './odd-heights.js';
import { Random } from './random.js';
import { Walkers } from './walkers.js';

// Seeded samples depend on every constant in this group.
/** The most tries, called walkers, that are drawn together in one batch. */
const MAX_WALKERS = 1024;
/** A batch stores a byte for each step of each walker, and this bounds that memory. */
const MAX_STORED_STEPS = 48e6;
/** A draw should take about this many batches, since the rest of the last batch is wasted. */
const BATCHES_PER_DRAW = 8;
/** A normal variable takes its likeliest value once in √(2π) ≈ 2.5 tries per standard deviation. */
const TRIES_PER_DEVIATION = 2.5;
/** The number of trial paths from which the bound b is found. */
export const PILOT_PATHS = 16;
/** If the sum of the odd heights has variance v, no value is likelier than PEAK_CHANCE/√(v − 1). */
const PEAK_CHANCE = 0.4;
/**
 * The bound allows for a try in which the variance v of the sum of the odd heights is this many
 * times √v below its mean over all tries. That is eleven times the standard deviation of v between
 * tries, which is up to 0.35√v for D and 0.55√v for M, near the greatest area.
 */
const VARIANCE_MARGINS: Record<BasicKind, number> = { DISPLACEMENT: 4, MOTZKIN_AREA: 6 };
/**
 * By Hoeffding's inequality, two paths with the same even heights differ in area by more than
 * √(92·n) with a probability under 10⁻¹⁹. A try that misses by more needs no closer look.
 */
const MAX_SQUARED_MISS_PER_STEP = 92;

/** Rounding may put a chance above the bound by this fraction, without the bound being wrong. */
const BOUND_TOLERANCE = 1e-9;

/**
 * A function that draws a path of the set's area. `bound` must be at least the chance that any
 * try's odd heights complete the area, and a draw that meets a greater chance throws.
 */
export function twoStageSampler(
  table: WalkTable,
  { kind, n, area }: AreaSet,
  bound = acceptanceBound(kind, table),
): (random: Random) => MotzkinPath {
  const { tilt, variance } = table.walk;
  const expectedTries = TRIES_PER_DEVIATION * Math.sqrt(variance) * bound;
  const batchSize = Math.min(MAX_WALKERS, MAX_STORED_STEPS / n, expectedTries / BATCHES_PER_DRAW);
  const walkers = new Walkers(table, Math.max(1, Math.floor(batchSize)));
  const odd = new OddHeights(kind, n);
  const maxMiss = Math.sqrt(MAX_SQUARED_MISS_PER_STEP * n);

  /** Decides on a walker's even heights, and leaves them in `odd`. The cheap tests come first. */
  function isAccepted(walker: number, random: Random): boolean {
    if (Math.abs(walkers.areaOf(walker) - area) > maxMiss) return false;
    odd.condition(walkers.heightsOf(walker), tilt);
    const threshold = random.fraction() * bound;
    if (odd.chanceBound(area) <= threshold) return false;
    const chance = odd.chanceOf(area);
    if (chance > bound * (1 + BOUND_TOLERANCE)) {
      throw new Error(`A chance of ${chance} exceeds the acceptance bound ${bound}.`);
    }
    return chance > threshold;
  }

  return (random) => {
    for (;;) {
      walkers.drawPaths(random);
      for (let walker = 0; walker < walkers.count; walker++) {
        if (isAccepted(walker, random)) return pathFromRises(odd.complete(area, random));
      }
    }
  };
}

/**
 * The bound b for a table. It comes from paths of a fixed seed, and so is the same for every draw.
 */
export function acceptanceBound(kind: Kind, table: WalkTable): number {
  const pilots = new Walkers(table, PILOT_PATHS);
  const odd = new OddHeights(kind, table.n);
  // No draw of a sample has the number −1.
  pilots.drawPaths(Random.forDraw(0, -1));
  let totalVariance = 0;
  for (let pilot = 0; pilot < PILOT_PATHS; pilot++) {
    odd.condition(pilots.heightsOf(pilot), table.walk.tilt);
    totalVariance += odd.variance;
  }
  return boundForVariance(kind, totalVariance / PILOT_PATHS);
}

/** The bound b, given the variance of the sum of the odd heights, averaged over tries. */
export function boundForVariance(kind: Kind, meanVariance: number): number {
  requireBasic(kind, 'sampling method TWO_STAGE');
  const leastVariance = meanVariance - VARIANCE_MARGINS[kind] * Math.sqrt(meanVariance);
  return leastVariance > 1 ? Math.min(1, PEAK_CHANCE / Math.sqrt(leastVariance - 1)) : 1;
}
