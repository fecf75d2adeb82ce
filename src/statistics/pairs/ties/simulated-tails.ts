// Simulated p-values of the footrule test, with a small and reliably estimated error. simulation.ts
// draws random pairings of the two rankings' ranks, and this file decides how many to draw. The
// draws are "tilted": biased so that the tested distance is typical (see find-tilt.ts).
//
// Each draw has an importance weight that undoes the tilt. A standard error misses draws that are
// "heavy" (of great weight) but too rare to have been seen. Where such draws are possible, the
// pairings are first split into parts, each with its own tilt and its own simulation. Pilot runs
// then find the number of draws. The answer comes from a new run, so that the choice of when to
// stop does not bias it.
//
// A pairing is drawn by a Markov chain (groups.ts) that takes one step for each group of tied
// values. A draw's two "halves" are its earlier and its later steps. A "run" is one batch of draws,
// and a "side" is −1 for the lower tail and 1 for the upper.
import { clamp } from '../../../combinatorics/numbers.js';
import { Random } from '../../../combinatorics/sampling/random.js';
import { DisarrayError } from '../../../errors.js';
import type { RankPair } from '../comparison.js';
import { logComplement, logSum, tailsFromSide, type Side, type Tails } from '../tails.js';
import { hasWideGap, splitAndTilt, tiltTowards } from './find-tilt.js';
import { Simulation, type SampledTail } from './simulation.js';

// Seeded p-values depend on all of these constants.

/** Thresholds on the relative standard error. */
const ERROR = {
  /** A pilot run with this error tells well enough how many draws the answer takes. */
  pilot: 0.07,
  /** The size of the last run is chosen for this error, a little below the accepted one. */
  target: 0.018,
  /** Runs grow until the error is at most this, or until they reach their limits. */
  accepted: 0.02,
  /** A p-value with a greater error than this is refused. */
  useless: 0.3,
};
/** If the draws are to serve a second distance too, the target error is this many times smaller. */
const SHARING_FACTOR = 1.5;
/**
 * The size of a run, its number of draws, is multiplied by (error/target) to this power.
 * simulation.ts joins the first half of each draw with the second halves of others. The error falls
 * as 1/size while few of those joined pairs reach the tail, and as 1/√size after that, so the right
 * power lies from 1 to 2.
 */
const GROWTH_POWER = 1.3;
/** Each run after the pilots is at least this many times as large as the run before it. */
const MIN_GROWTH = 1.2;

/**
 * The first run takes about `steps` steps of the chain. A draw takes one step for each group of
 * tied values. Where draws are cheap, the first run therefore makes more of them, and is likelier
 * to see the rare ones.
 */
const FIRST_RUN = { steps: 3e6, fewestDraws: 1000, mostDraws: 20_000 };
/** The limits of one run, in all its parts together. They bound its time and memory. */
const LIMITS = { draws: 1e6, steps: 5e9, parts: 48 };

/**
 * The stated error is at least what this many of the heaviest draws would add. Seeing none of two
 * expected draws is about as common as missing by more than a standard error.
 */
const UNSEEN_DRAWS = 2;
/** A part is split if one draw could add more than this many average draws do. */
const MAX_DRAW_RATIO = 100;

/** A simulated probability. */
export interface TailProbability {
  /** The natural logarithm of the probability. */
  readonly log: number;
  /** Its standard error, as a fraction of it. */
  readonly relativeError: number;
}

/** The tails of the distance's distribution around one distance. The constructor does the work. */
export class SimulatedTails {
  private readonly random: Random;
  /** Simulations of disjoint sets of pairings, which together cover the tail. */
  private readonly parts: Simulation[];
  private isSplit = false;
  /** The number of draws in each part. */
  private size: number;

  /**
   * `side` points from the mean towards the distance. If the `nextDistance` to be tested is near,
   * enough is drawn to serve that one too. Throws if the error cannot be made small enough.
   */
  constructor(
    ranks: RankPair,
    private readonly distance: number,
    private readonly side: Side,
    seed: number,
    nextDistance = Infinity,
  ) {
    this.random = Random.forDraw(seed, 0);
    const whole = new Simulation(tiltTowards(ranks, distance), this.random);
    this.parts = [whole];
    this.size = clamp(
      whole.drawsWithin(FIRST_RUN.steps),
      FIRST_RUN.fewestDraws,
      FIRST_RUN.mostDraws,
    );
    whole.draw(this.size);
    this.splitHeavyParts();

    const maxDraws = Math.min(LIMITS.draws, whole.drawsWithin(LIMITS.steps));
    const target = this.isNear(nextDistance) ? ERROR.target / SHARING_FACTOR : ERROR.target;
    const error = this.drawUntilPrecise(target, maxDraws / this.parts.length);
    if (error <= ERROR.useless) return;
    throw new DisarrayError(
      'LIMIT_EXCEEDED',
      `These ties are too uneven to find a p-value from ${this.size * this.parts.length} draws.`,
    );
  }

  /** Both tails at a distance. The tail towards the mean is 1 less what lies strictly beyond. */
  at(distance: number): Tails<TailProbability> {
    const outer = this.tailFrom(distance);
    const beyond = this.tailFrom(distance + this.side);
    return tailsFromSide(
      this.side,
      withError(outer.logProbability, outer),
      withError(logComplement(beyond.logProbability), beyond),
    );
  }

  /** Both tails at the simulation's own distance, or at another if the draws are as good for it. */
  ifCovered(distance: number): Tails<TailProbability> | undefined {
    if (distance === this.distance) return this.at(distance);
    if (!this.isNear(distance)) return undefined;
    const tails = this.at(distance);
    return greaterError(tails) <= ERROR.accepted ? tails : undefined;
  }

  /**
   * Whether the draws can also be used for another distance. After a split they never can, because
   * the parts that cannot reach the original distance have been dropped.
   */
  private isNear(distance: number): boolean {
    const { deviation } = this.parts[0].tilted.chain.excess;
    return !this.isSplit && Math.abs(distance - this.distance) <= deviation;
  }

  private tailFrom(distance: number): SampledTail {
    return combine(this.parts.map((part) => part.tail(distance, this.side)));
  }

  /** Splits the part with the heaviest possible draw, for as long as that draw could matter. */
  private splitHeavyParts(): void {
    const { distance, side, parts, size } = this;
    const tails = parts.map((part) => part.tail(distance, side));
    for (let splits = 1; splits < LIMITS.parts; splits++) {
      const logHeaviest = Math.max(...tails.map((tail) => tail.logHeaviestDraw));
      const logAllowed = combine(tails).logProbability + Math.log(MAX_DRAW_RATIO / size);
      if (logHeaviest <= logAllowed) return;
      const at = tails.findIndex((tail) => tail.logHeaviestDraw === logHeaviest);
      if (!hasWideGap(parts[at].tilted)) return;

      const pieces = splitAndTilt(parts[at].tilted, distance, side).map(
        (tilted) => new Simulation(tilted, this.random),
      );
      for (const piece of pieces) piece.draw(size);
      parts.splice(at, 1, ...pieces);
      tails.splice(at, 1, ...pieces.map((piece) => piece.tail(distance, side)));
      this.isSplit = true;
    }
  }

  /**
   * Makes ever larger runs, of at most `maxSize` draws in each part. Returns the last run's error.
   */
  private drawUntilPrecise(target: number, maxSize: number): number {
    const redraw = (growth: number): number => {
      this.size = Math.ceil(Math.min(maxSize, this.size * growth));
      for (const part of this.parts) part.draw(this.size);
      return greaterError(this.at(this.distance));
    };
    let error = greaterError(this.at(this.distance));
    while (error > ERROR.pilot && this.size < maxSize) error = redraw(2);
    // The pilots are over. At least one more run follows, even if their error is small enough.
    do {
      error = redraw(Math.max(MIN_GROWTH, (error / target) ** GROWTH_POWER));
    } while (error > ERROR.accepted && this.size < maxSize);
    return error;
  }
}

/** The tail of all parts together. Probabilities add up, and errors add up as squares. */
function combine(parts: readonly SampledTail[]): SampledTail {
  let logProbability = -Infinity;
  let logVariance = -Infinity;
  let logSquaredHeaviest = -Infinity;
  for (const part of parts) {
    logProbability = logSum(logProbability, part.logProbability);
    logVariance = logSum(logVariance, 2 * part.logStandardError);
    logSquaredHeaviest = logSum(logSquaredHeaviest, 2 * part.logHeaviestDraw);
  }
  return {
    logProbability: Math.min(0, logProbability),
    logStandardError: logVariance / 2,
    logHeaviestDraw: logSquaredHeaviest / 2,
  };
}

/** A probability that is a sampled tail or its complement, and so has the same absolute error. */
function withError(log: number, sampled: SampledTail): TailProbability {
  const byStandardError = Math.exp(sampled.logStandardError - log);
  const byUnseenDraws = UNSEEN_DRAWS * Math.exp(sampled.logHeaviestDraw - log);
  return { log, relativeError: Math.max(byStandardError, byUnseenDraws) };
}

/** The greater relative error of two tails. It is infinite if no draw has reached a tail. */
function greaterError({ atMost, atLeast }: Tails<TailProbability>): number {
  const error = Math.max(atMost.relativeError, atLeast.relativeError);
  return Number.isNaN(error) ? Infinity : error;
}
