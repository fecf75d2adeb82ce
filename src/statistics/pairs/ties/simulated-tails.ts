// How many pairings to draw, and in which parts, for tails with a small and honest error.
import { Random } from '../../../combinatorics/sampling/random.js';
import { DisarrayError } from '../../../errors.js';
import type { RankPair } from '../comparison.js';
import { logComplement, logSum } from '../masses.js';
import { aimAt, hasWideGap, splitAndAim, type Side } from './aim.js';
import { Simulation, type TailSums } from './simulation.js';

export interface TailEstimate {
  /** The natural logarithm of the probability. */
  readonly log: number;
  readonly relativeError: number;
}

/** Relative errors: a pilot run's tells well enough how many draws it takes, and none past the last is given. */
const ERROR = { aimed: 0.018, most: 0.02, pilot: 0.07, useless: 0.3 };
/** Where draws are cheap, more of them find rare heavy ones. */
const PILOT = { steps: 3e6, fewest: 1000, most: 20_000 };
/** The bounds of one run, in all its parts. */
const MOST = { draws: 1e6, steps: 5e9, parts: 48 };
/** So many heavy draws may be expected, and none seen, about as often as a standard error is passed. */
const UNSEEN_DRAWS = 2;
/** A part is split if one draw could add more than this many average ones. */
const LUMPY = 100;

function sumOf(parts: readonly TailSums[]): TailSums {
  const total = (name: keyof TailSums, power: number): number =>
    parts.reduce((sum, part) => logSum(sum, power * part[name]), -Infinity) / power;
  return {
    probability: Math.min(0, total('probability', 1)),
    standardError: total('standardError', 2),
    unseen: total('unseen', 2),
  };
}

export class SimulatedTails {
  private readonly random: Random;
  private readonly parts: Simulation[];
  private isSplit = false;

  /**
   * Pilot runs find the parts and the number of draws. The answer comes from new ones, so that
   * stopping does not bias it. If the `next` distance to be tested is near, there are enough for it too.
   */
  constructor(
    ranks: RankPair,
    private readonly distance: number,
    private readonly side: Side,
    seed: number,
    next = Infinity,
  ) {
    this.random = Random.forDraw(seed, 0);
    const whole = new Simulation(aimAt(ranks, distance), this.random);
    this.parts = [whole];
    let size = Math.max(PILOT.fewest, Math.min(PILOT.most, whole.drawsWithin(PILOT.steps)));
    whole.draw(size);
    this.splitLumps(size);

    const most = Math.min(MOST.draws, whole.drawsWithin(MOST.steps)) / this.parts.length;
    const errorAfter = (factor: number): number => {
      size = Math.ceil(Math.min(most, size * factor));
      for (const part of this.parts) part.draw(size);
      return this.errorAt(distance);
    };
    let error = this.errorAt(distance);
    while (error > ERROR.pilot && size < most) error = errorAfter(2);
    const aimed = this.reaches(next) ? ERROR.aimed / 1.5 : ERROR.aimed;
    // The error falls as 1/size while few halves fit together, and as 1/√size after that.
    do error = errorAfter(Math.max(1.2, (error / aimed) ** 1.3));
    while (error > ERROR.most && size < most);
    if (error <= ERROR.useless) return;
    throw new DisarrayError(
      'LIMIT_EXCEEDED',
      `These ties are too uneven to find a p-value from ${size * this.parts.length} draws.`,
    );
  }

  /** The chances of at most a distance and of at least it. The likelier is 1 less what lies beyond. */
  at(distance: number): TailEstimate[] {
    const [far, beyond] = [distance, distance + this.side].map((from) =>
      sumOf(this.parts.map((part) => part.tail(from, this.side))),
    );
    const withError = (log: number, { standardError, unseen }: TailSums): TailEstimate => ({
      log,
      relativeError: Math.max(Math.exp(standardError - log), UNSEEN_DRAWS * Math.exp(unseen - log)),
    });
    const tails = [
      withError(far.probability, far),
      withError(logComplement(beyond.probability), beyond),
    ];
    return this.side < 0 ? tails : tails.reverse();
  }

  /** The same, if these draws tell them as well as they tell those of their own distance. */
  near(distance: number): TailEstimate[] | undefined {
    if (distance === this.distance) return this.at(distance);
    const tails = this.reaches(distance) ? this.at(distance) : undefined;
    return tails?.every(({ relativeError }) => relativeError <= ERROR.most) ? tails : undefined;
  }

  private reaches(distance: number): boolean {
    const { deviation } = this.parts[0].aimed.chain;
    return !this.isSplit && Math.abs(distance - this.distance) <= deviation;
  }

  private errorAt(distance: number): number {
    const error = Math.max(...this.at(distance).map(({ relativeError }) => relativeError));
    return Number.isNaN(error) ? Infinity : error;
  }

  private splitLumps(size: number): void {
    const { distance, side, parts } = this;
    const sums = parts.map((part) => part.tail(distance, side));
    for (let splits = 1; splits < MOST.parts; splits++) {
      const heaviest = Math.max(...sums.map(({ unseen }) => unseen));
      if (heaviest <= sumOf(sums).probability + Math.log(LUMPY / size)) return;
      const at = sums.findIndex(({ unseen }) => unseen === heaviest);
      if (!hasWideGap(parts[at].aimed)) return;
      const halves = splitAndAim(parts[at].aimed, distance, side).map(
        (aimed) => new Simulation(aimed, this.random),
      );
      for (const half of halves) half.draw(size);
      parts.splice(at, 1, ...halves);
      sums.splice(at, 1, ...halves.map((half) => half.tail(distance, side)));
      this.isSplit = true;
    }
  }
}
