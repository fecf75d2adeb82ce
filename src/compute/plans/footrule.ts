// Plans for the footrule test of two rankings.
//
// A plan (see ../run/plan.ts) holds the steps that compute an answer, and their price: the time and
// memory that they are expected to take.
import { firstPassing } from '../../combinatorics/integers.js';
import { requireSeed } from '../../combinatorics/sampling/random.js';
import { errorFor } from '../../errors.js';
import type { Comparison, RankPair } from '../../statistics/pairs/comparison.js';
import {
  requireCriticalLevel,
  type Bin,
  type Moments,
} from '../../statistics/pairs/distribution.js';
import { methodOf, type Alternative, type Method } from '../../statistics/pairs/footrule.js';
import { MAX_TIED_ITEMS } from '../../statistics/pairs/matchings.js';
import type { Significance, Significances } from '../../statistics/pairs/significance.js';
import { LIST_PASSES, POOL } from '../costs/constants.js';
import { criticalValueCost, histogramCost, pValuesCost } from '../costs/footrule.js';
import { objectSeconds } from '../costs/objects.js';
import { Memo } from '../run/memo.js';
import { mapPlan, lengthLimitOn, planSharedTask, planTask, type Plan } from '../run/plan.js';
import type { Task } from '../run/task.js';
import {
  criticalValueTask,
  histogramTask,
  momentsTask,
  significancesTask,
} from '../tasks/footrule.js';

/** Two rankings' distance, and its null distribution. */
export interface Test extends Omit<Comparison, 'ranks'> {
  readonly distribution: Distribution;
}

/** The test of a comparison. It gets a distribution of its own unless it is given one to share. */
export function testOf(
  { ranks, ...fields }: Comparison,
  distribution = new Distribution(ranks, [fields.distance]),
): Test {
  return { ...fields, distribution };
}

/** Ranks two lists and finds their distance, with one of the tasks that compare lists. */
export function planTest<Item>(
  comparing: Task<[x: readonly Item[], y: readonly Item[]], Comparison>,
  x: readonly Item[],
  y: readonly Item[],
): Plan<Test> {
  const seconds = POOL.roundTrip + LIST_PASSES.ranking * objectSeconds(x.length);
  const sizes = [
    lengthLimitOn(x.length, 'The length of x'),
    lengthLimitOn(y.length, 'The length of y'),
  ];
  const comparison = planTask(comparing, [x, y], { what: 'Ranking the lists', seconds }, sizes);
  return mapPlan(comparison, testOf);
}

/**
 * The null distribution of the footrule distance between two independent rankings with given ties.
 * Each method gives a plan. If the same question is asked twice, the work is done only once.
 */
export class Distribution {
  private readonly memo = new Memo();

  /**
   * @param ranks - Two lists of sorted ranks, of which only the ties matter.
   * @param distances - The distances that will be tested, in ascending order. One task finds
   *   all their p-values.
   * @param concurrency - How many such distributions will be computed at the same time.
   */
  constructor(
    readonly ranks: RankPair,
    private readonly distances: readonly number[] = [],
    private readonly concurrency = 1,
  ) {}

  /** Whether the p-values are exact or simulated. */
  get method(): Significance['method'] {
    return this.algorithm === 'simulated' ? 'SIMULATED' : 'EXACT';
  }

  /** The p-values of one of the constructor's distances, for each alternative. */
  significance(distance: number, seed: number): Plan<Significances> {
    requireSeed(seed);
    const { distances } = this;
    const index = firstPassing(0, distances.length, (at) => distances[at] >= distance);
    return mapPlan(this.allSignificances(seed), (all) => all[index]);
  }

  /** The same as `significance`, but refuses where the p-values would have to be simulated. */
  exactSignificance(distance: number): Plan<Significances> {
    // An exact p-value ignores the seed, so any seed will do.
    if (this.method === 'EXACT') return this.significance(distance, 0);
    const fact = `These ${this.n} items have ties, and the exact distribution given such ties is limited to ${MAX_TIED_ITEMS} items.`;
    throw errorFor({ code: 'LIMIT_EXCEEDED', fact: [fact], advice: ['significance'] });
  }

  moments(): Plan<Moments> {
    return this.memo.get('moments', () =>
      planSharedTask(momentsTask, [this.ranks], {
        what: "The distance's moments",
        seconds: POOL.roundTrip + LIST_PASSES.moments * objectSeconds(this.n),
      }),
    );
  }

  /** The least extreme distance that is significant at a level, or null if none is. */
  criticalValue(level: number, alternative: Alternative): Plan<number | null> {
    requireCriticalLevel(level, alternative);
    return this.memo.get(`critical value ${alternative} ${level}`, () =>
      planSharedTask(criticalValueTask, [this.ranks, level, alternative], {
        what: `The critical value for ${this.n} items`,
        ...criticalValueCost(this.ranks, this.algorithm, level),
      }),
    );
  }

  histogram(): Plan<Bin[]> {
    return this.memo.get('histogram', () =>
      planSharedTask(histogramTask, [this.ranks], {
        what: `The distribution for ${this.n} items`,
        ...histogramCost(this.ranks, this.algorithm),
      }),
    );
  }

  private allSignificances(seed: number): Plan<Significances[]> {
    const { ranks, distances, algorithm } = this;
    // An exact p-value does not depend on the seed.
    const key = algorithm === 'simulated' ? `p-values with seed ${seed}` : 'p-values';
    return this.memo.get(key, () => {
      const subject =
        distances.length > 1 ? `The p-values of ${distances.length} distances` : 'The p-value';
      const what = `${subject} for ${this.n} items`;
      const price = { what, ...pValuesCost(ranks, algorithm, distances) };
      return planSharedTask(significancesTask, [ranks, distances, seed], price, {
        concurrency: this.concurrency,
      });
    });
  }

  private get n(): number {
    return this.ranks[0].length;
  }

  private get algorithm(): Method {
    return this.memo.get('algorithm', () => methodOf(this.ranks));
  }
}
