import { requireSeed } from '../combinatorics/sampling/random.js';
import { badInput, requireLevel } from '../errors.js';
import { comparerFor } from '../statistics/pairs/comparison.js';
import type { Agreement } from '../statistics/panels/agreement.js';
import { intervalsOf } from '../statistics/panels/bootstrap.js';
import {
  MAX_LEVEL,
  searchConcentration,
  type Concentration,
} from '../statistics/panels/concentration.js';
import type { Solution } from '../statistics/panels/consensus.js';
import type { Interval, Panel, Ranks } from '../statistics/panels/data.js';
import { distancesTo } from '../statistics/panels/distances.js';
import { requireStrict, type Fit } from '../statistics/panels/fit.js';
import {
  judgeNamed,
  orderOfCenter,
  placesWanted,
  requireResampling,
  type Resampling,
} from '../statistics/panels/questions.js';
import { namesOf, panelOf, ranksOfJudge } from '../statistics/panels/ranks.js';
import {
  judgesByTies,
  requireTwoOpinions,
  tiesOf,
  withMidRanks,
} from '../statistics/panels/ties.js';
import { Distribution, testOf, type Test } from './footrule.js';
import * as costs from './panel-costs.js';
import { callEach, mapPlan, memo, planOf, type Plan } from './plans.js';
import type { TaskArguments } from './tasks.js';
import { splitUp } from './work.js';

export interface Consensus {
  /** Best first. Among equally good orderings, mean ranks decide, and then the items' names. */
  readonly ordering: string[];
  readonly totalDistance: number;
  readonly isUnique: boolean;
  /** Each judge's distance from it. */
  readonly distances: number[];
}

export interface CenteredFit extends Fit {
  readonly center: string[];
}

export interface JudgeTest {
  readonly judge: string;
  readonly test: () => Test;
}

/** Every question about one set of ranks, for every surface. Questions that need the same work share it. */
export class Analysis {
  private readonly panel: Panel;
  private readonly once = memo();

  constructor(
    readonly ranks: Ranks,
    private readonly workers: number,
  ) {
    this.panel = panelOf(ranks);
  }

  agreement(seed: number): Plan<Agreement> {
    requireSeed(seed);
    return this.once(`agreement ${seed}`, () =>
      planOf(
        'agreementOf',
        [this.opinions('A test of agreement'), seed],
        costs.agreement(this.panel),
      ),
    );
  }

  concentration(level: number, seed: number): Plan<Concentration> {
    requireLevel(level);
    if (level > MAX_LEVEL)
      throw badInput(`level must be at most ${MAX_LEVEL} for theta's interval, but got ${level}.`);
    requireSeed(seed);
    const { workers } = this;
    const panel = this.opinions('Estimating theta');
    const { observing, simulating, budget, batches } = this.once(`simulation ${level}`, () => {
      const cost = costs.concentration(panel, level, workers);
      return { ...cost, observing: planOf('observe', [panel], cost.observing) };
    });
    return {
      costs: [...observing.costs, simulating],
      *steps() {
        const observation = yield* observing.steps();
        const search = searchConcentration(observation, level, budget);
        let round = search.next();
        while (!round.done) {
          const split = round.value.map(({ theta, from, to }) => {
            const { spans, batchSeconds } = splitUp(workers, { ...batches, items: to - from });
            return spans().map(([start, end]) => ({
              args: [
                observation,
                theta,
                seed,
                from + start,
                from + end,
              ] satisfies TaskArguments<'simulateDiscords'>,
              seconds: batchSeconds,
            }));
          });
          const found = yield* callEach('simulateDiscords', split.flat());
          round = search.next(split.map(({ length }) => found.splice(0, length).flat()));
        }
        return round.value;
      },
    };
  }

  places(top?: number | null): number {
    return this.once(`places ${top}`, () => placesWanted(this.ranks, top));
  }

  consensus(top?: number | null): Plan<Consensus> {
    const places = this.places(top);
    return mapPlan(this.solution(places, true), (solution) =>
      this.once(`consensus ${places}`, () => ({
        ordering: namesOf(this.ranks, solution.order),
        totalDistance: solution.totalDistance,
        isUnique: solution.isUnique,
        distances: [...solution.distances],
      })),
    );
  }

  placeIntervals(top: number | null | undefined, resampling: Resampling): Plan<Interval[]> {
    requireResampling(resampling);
    const { level, resamples, seed } = resampling;
    const [{ panel }, places] = [this, this.places(top)];
    const solution = this.solution(places, true);
    const { estimate, spans, batchSeconds } = costs.resampling(
      panel,
      places,
      resamples,
      this.workers,
    );
    return {
      costs: [...solution.costs, estimate],
      *steps() {
        const drawn = yield* callEach(
          'resamplePlaces',
          spans().map(([from, to]) => ({
            args: [panel, places, seed, from, to],
            seconds: batchSeconds,
          })),
        );
        return intervalsOf((yield* solution.steps()).order, drawn.flat(), level);
      },
    };
  }

  /** Around a centre that names every item, or else around the consensus. */
  fit(center?: readonly string[] | null): Plan<CenteredFit> {
    const { ranks, panel } = this;
    const given = center && orderOfCenter(ranks, center);
    this.once('strict', () => requireStrict(ranks));
    const [solution, fitting] = [this.solution(panel.n, false), costs.fit(panel)];
    return {
      costs: [...(given ? [] : solution.costs), fitting],
      *steps() {
        const order = given ?? (yield* solution.steps()).order;
        const [fit] = yield* callEach('fitAround', [
          { args: [panel, order], seconds: fitting.seconds },
        ]);
        return { ...fit, center: namesOf(ranks, order) };
      },
    };
  }

  distances(): Plan<Float64Array[]> {
    return this.once('distances', () =>
      planOf('distancesBetween', [this.panel], costs.distances(this.panel)),
    );
  }

  /** Each other judge's test against one. Judges who have the same ties share a distribution. */
  against(name: string, argument?: string): JudgeTest[] {
    const { ranks, panel } = this;
    const reference = judgeNamed(ranks, name, argument);
    return this.once(`against ${reference}`, () => {
      const distances = distancesTo(panel, ranksOfJudge(ranks, reference));
      const groups = this.once('ties', () => judgesByTies(panel));
      const beside = Math.max(1, Math.min(this.workers, groups.length - 1));
      const [own, tests] = [tiesOf(panel, reference), new Array<JudgeTest>(distances.length)];
      for (const group of groups) {
        const testerOf = (): ((distance: number) => Test) => {
          const pair = [own, tiesOf(panel, group[0])] as const;
          const tested = new Set(group.filter((j) => j !== reference).map((j) => distances[j]));
          const distribution = new Distribution(
            pair,
            [...tested].sort((a, b) => a - b),
            beside,
          );
          const compareAt = comparerFor(pair);
          return (distance) => testOf(compareAt(distance), distribution);
        };
        let testAt: ReturnType<typeof testerOf> | undefined;
        for (const j of group)
          tests[j] = { judge: ranks.judges[j], test: () => (testAt ??= testerOf())(distances[j]) };
      }
      return tests.toSpliced(reference, 1);
    });
  }

  /** The mid-ranks, if two judges have an opinion. */
  private opinions(what: string): Panel {
    return this.once('opinions', () => {
      requireTwoOpinions(this.ranks, what);
      return withMidRanks(this.ranks);
    });
  }

  /** Only the one who asks for a list can ask for a shorter one. */
  private solution(places: number, mayShorten: boolean): Plan<Solution> {
    const { panel, ranks } = this;
    const plan = this.once(`solution ${places}`, () =>
      planOf('solveConsensus', [panel, places, ranks.items], costs.consensus(panel, places)),
    );
    return mayShorten
      ? plan
      : { ...plan, costs: plan.costs.map((cost) => ({ ...cost, advice: undefined })) };
  }
}

/** The likelihood-ratio interval for a fit's theta. */
export function intervalOfFit(fit: Fit, level: number): Plan<Interval> {
  requireLevel(level);
  const { model, weight, totalDistance, logLikelihood, standardError } = fit;
  return planOf(
    'likelihoodInterval',
    [{ model, weight, totalDistance, logLikelihood, standardError }, level],
    { what: "Theta's interval", seconds: costs.fittingSeconds(model.n) },
  );
}
