import { firstPassing } from '../combinatorics/integers.js';
import { requireSeed } from '../combinatorics/sampling/random.js';
import { DisarrayError } from '../errors.js';
import type { Comparison, RankPair } from '../statistics/pairs/comparison.js';
import {
  requireCriticalLevel,
  SIMULATED_DRAWS,
  type Bin,
  type Moments,
} from '../statistics/pairs/distribution.js';
import { methodOf, type Alternative, type Method } from '../statistics/pairs/footrule.js';
import { MAX_TIED_ITEMS } from '../statistics/pairs/matchings.js';
import type { Significance, Significances } from '../statistics/pairs/significance.js';
import { seriesCost, tailsCost } from './footrule-costs.js';
import { requireWithin } from './limits.js';
import { objectSeconds } from './objects.js';
import { mapPlan, memo, planOf, type Plan } from './plans.js';
import type { TaskArguments } from './tasks.js';
import { ROUND_TRIP, task, type Compute, type Work } from './work.js';

export function compareLists<Name extends 'compareScores' | 'compareGivenRanks' | 'compareOrders'>(
  compute: Compute,
  name: Name,
  lists: TaskArguments<Name>,
): Work<Comparison> {
  const [x, y] = lists;
  requireWithin(compute.limits, 'objectLength', 'The length of x', x.length);
  requireWithin(compute.limits, 'objectLength', 'The length of y', y.length);
  return task(compute, name, lists, {
    what: 'Ranking the lists',
    seconds: ROUND_TRIP + 30 * objectSeconds(x.length),
  });
}

export interface Test extends Omit<Comparison, 'ranks'> {
  readonly distribution: Distribution;
}

export function testOf(
  { ranks, ...fields }: Comparison,
  distribution = new Distribution(ranks, [fields.distance]),
): Test {
  return { ...fields, distribution };
}

/** The distance's distribution by chance, given some ties. The tests that share it share each answer. */
export class Distribution {
  private readonly once = memo();

  /**
   * `distances` are those to be tested, ascending. With `beside` distributions at work side by side,
   * the tests take that much less of an operation's time.
   */
  constructor(
    readonly ranks: RankPair,
    private readonly distances: readonly number[] = [],
    private readonly beside = 1,
  ) {}

  get method(): Significance['method'] {
    return this.route === 'simulated' ? 'SIMULATED' : 'EXACT';
  }

  significance(distance: number, seed: number): Plan<Significances> {
    requireSeed(seed);
    const { ranks, distances, route } = this;
    const all = this.once(`tails ${route === 'simulated' && seed}`, () => {
      const many = distances.length > 1 ? `s of ${distances.length} distances` : '';
      const what = `The p-value${many} for ${ranks[0].length} items`;
      const estimate = { what, ...seriesCost(ranks, route, distances) };
      return planOf('significancesAt', [ranks, distances, seed], estimate, this.beside);
    });
    return mapPlan(
      all,
      (found) => found[firstPassing(0, found.length, (i) => distances[i] >= distance)],
    );
  }

  exactSignificance(distance: number): Plan<Significances> {
    if (this.method === 'EXACT') return this.significance(distance, 0);
    throw new DisarrayError(
      'LIMIT_EXCEEDED',
      `These ${this.ranks[0].length} items have ties, and the exact distribution given such ties is limited to ${MAX_TIED_ITEMS} items. \`significance\` gives a p-value for any ties.`,
    );
  }

  moments(): Plan<Moments> {
    const seconds = ROUND_TRIP + 20 * objectSeconds(this.ranks[0].length);
    return this.once('moments', () =>
      planOf('momentsOf', [this.ranks], { what: "The distance's moments", seconds }),
    );
  }

  criticalValue(level: number, alternative: Alternative): Plan<number | null> {
    requireCriticalLevel(level, alternative);
    const { ranks, route } = this;
    return this.once(`${alternative} ${level}`, () => {
      const { seconds, bytes } = tailsCost(ranks, route, undefined, SIMULATED_DRAWS.fewest);
      // The first guess is close enough, unless the level is far out.
      const tries = level < 1e-20 && ['inverted', 'simulated'].includes(route) ? 3 : 1;
      const what = `The critical value for ${ranks[0].length} items`;
      return planOf('criticalValue', [ranks, level, alternative], {
        what,
        seconds: tries * seconds,
        bytes,
      });
    });
  }

  histogram(): Plan<Bin[]> {
    const { ranks } = this;
    return this.once('histogram', () =>
      planOf('histogram', [ranks], {
        what: `The distribution for ${ranks[0].length} items`,
        ...tailsCost(ranks, this.route, undefined, SIMULATED_DRAWS.fewest),
      }),
    );
  }

  private get route(): Method {
    return this.once('route', () => methodOf(this.ranks));
  }
}
