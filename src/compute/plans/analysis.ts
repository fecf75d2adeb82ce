// Plans for every question about one panel of judges.
//
// A panel is several judges with their rankings of the same items. A plan (see ../run/plan.ts)
// holds the steps that compute an answer, and their price: the time and memory that they are
// expected to take.
import { requireSeed } from '../../combinatorics/sampling/random.js';
import { badInput, requireLevel } from '../../errors.js';
import type { Agreement } from '../../statistics/panels/agreement.js';
import { percentileIntervals } from '../../statistics/panels/bootstrap.js';
import { MAX_LEVEL, type Concentration } from '../../statistics/panels/concentration.js';
import type { Solution } from '../../statistics/panels/consensus.js';
import type { Interval, Panel, Ranks } from '../../statistics/panels/data.js';
import { requireCompleteUntied, type Fit } from '../../statistics/panels/fit.js';
import {
  judgeNamed,
  orderOfCenter,
  placesWanted,
  requireResampling,
  type Resampling,
} from '../../statistics/panels/questions.js';
import { namesOf, panelOf } from '../../statistics/panels/ranks.js';
import { judgesByTies, requireTwoOpinions, withMidRanks } from '../../statistics/panels/voters.js';
import { SHORT_LIST, type AdviceName } from '../../text/advice.js';
import { objectBytes } from '../costs/objects.js';
import {
  agreementSeconds,
  consensusCost,
  distancesCost,
  fitSeconds,
  resamplingWorkload,
  thetaSeconds,
} from '../costs/panels.js';
import type { Limits } from '../limits.js';
import { workloadSeconds } from '../run/batches.js';
import { Memo } from '../run/memo.js';
import { isAffordable, mapPlan, planSharedTask, type Plan, type Price } from '../run/plan.js';
import { call, inBatches } from '../run/steps.js';
import {
  agreementTask,
  consensusTask,
  distancesTask,
  fitTask,
  likelihoodIntervalTask,
  resamplePlacesTask,
} from '../tasks/panels.js';
import { testsAgainst, type JudgeTest } from './against.js';
import { concentrationPlanner } from './concentration.js';

/** The ordering, or the list of the first few items, that is nearest to all the judges. */
export interface Consensus {
  /** The items, best first. Among equally good orderings, mean ranks decide, and then names. */
  readonly ordering: string[];
  /** The sum of the judges' footrule distances from the ordering, each times its judge's weight. */
  readonly totalDistance: number;
  /** Whether every other ordering has a greater total distance. */
  readonly isUnique: boolean;
  /** Each judge's distance from the ordering. */
  readonly distances: number[];
}

export interface CenteredFit extends Fit {
  /** The ordering around which the model was fitted. */
  readonly center: string[];
}

/**
 * The questions about one panel, for the API, the command and the library. Each method validates
 * its arguments and gives a plan (see ../run/plan.ts). Questions that need the same work share it,
 * as the consensus and the fit around it do.
 */
export class Analysis {
  private readonly panel: Panel;
  private readonly memo = new Memo();

  constructor(
    readonly ranks: Ranks,
    private readonly workers: number,
  ) {
    this.panel = panelOf(ranks);
  }

  /** Whether the judges agree more than by chance. */
  agreement(seed: number): Plan<Agreement> {
    requireSeed(seed);
    return this.memo.get(`agreement ${seed}`, () =>
      planSharedTask(agreementTask, [this.panelWithMidRanks('A test of agreement'), seed], {
        what: `The test of ${this.panel.weights.length} judges' agreement`,
        seconds: agreementSeconds(this.panel),
      }),
    );
  }

  /** Theta and its interval, for a Mallows model whose centre is unknown. */
  concentration(level: number, seed: number): Plan<Concentration> {
    requireLevel(level);
    if (level > MAX_LEVEL) {
      throw badInput(`level must be at most ${MAX_LEVEL} for theta's interval, but got ${level}.`);
    }
    requireSeed(seed);
    const panel = this.panelWithMidRanks('Estimating theta');
    const planWithSeed = this.memo.get(`concentration ${level}`, () =>
      concentrationPlanner(panel, level, this.workers),
    );
    return planWithSeed(seed);
  }

  /** How many places the consensus has, if the user asks for the first `top`. */
  placeCount(top?: number | null): number {
    return this.memo.get(`places ${top}`, () => placesWanted(this.ranks, top));
  }

  consensus(top?: number | null): Plan<Consensus> {
    const places = this.placeCount(top);
    return mapPlan(this.solution(places), (solution) =>
      this.memo.get(`consensus ${places}`, () => ({
        ordering: namesOf(this.ranks, solution.order),
        totalDistance: solution.totalDistance,
        isUnique: solution.isUnique,
        distances: [...solution.distances],
      })),
    );
  }

  /** For each item of the consensus, the bootstrap confidence interval of its place. */
  placeIntervals(top: number | null | undefined, resampling: Resampling): Plan<Interval[]> {
    requireResampling(resampling);
    const { level, resamples, seed } = resampling;
    const { panel } = this;
    const places = this.placeCount(top);
    const solution = this.solution(places);
    const workload = resamplingWorkload(panel, places, resamples);
    const price: Price = {
      what: `The intervals from ${resamples} resamples`,
      seconds: workloadSeconds(workload, this.workers),
      bytes: resamples * objectBytes(panel.n),
      advice: () => ['fewerResamples'],
    };
    return {
      prices: [...solution.prices, price],
      *steps() {
        const resampled = yield* inBatches(workload, ({ from, to, seconds }) =>
          call(resamplePlacesTask, [panel, places, seed, from, to], { seconds }),
        );
        const { order } = yield* solution.steps();
        return percentileIntervals(order, resampled, level);
      },
    };
  }

  /** The maximum-likelihood Mallows model around `center`, or by default around the consensus. */
  fit(center?: readonly string[] | null): Plan<CenteredFit> {
    const { ranks, panel } = this;
    const givenOrder = center && orderOfCenter(ranks, center);
    this.memo.get('has no ties', () => requireCompleteUntied(ranks));
    const solution = this.solution(panel.n);
    // A fit needs the whole ordering, so the advice to ask for a shorter list would not help here.
    const solving = solution.prices.map((price) => ({ ...price, advice: undefined }));
    const fitting = { what: `Fitting a model of ${panel.n} items`, seconds: fitSeconds(panel) };
    return {
      prices: givenOrder ? [fitting] : [...solving, fitting],
      *steps() {
        const order = givenOrder ?? (yield* solution.steps()).order;
        const fit = yield* call(fitTask, [panel, order], { seconds: fitting.seconds });
        return { ...fit, center: namesOf(ranks, order) };
      },
    };
  }

  /** The footrule distance between every pair of judges. */
  distances(): Plan<Float64Array[]> {
    return this.memo.get('distances', () =>
      planSharedTask(distancesTask, [this.panel], {
        what: `The distances between ${this.panel.weights.length} judges`,
        ...distancesCost(this.panel),
      }),
    );
  }

  /**
   * The test of every other judge against the named one. `argument` is what an error calls the
   * parameter `name`, such as `--reference`.
   */
  against(name: string, argument?: string): JudgeTest[] {
    const reference = judgeNamed(this.ranks, name, argument);
    return this.memo.get(`against ${reference}`, () => {
      const groups = this.memo.get('judges by ties', () => judgesByTies(this.panel));
      return testsAgainst(this.ranks, reference, groups, this.workers);
    });
  }

  /**
   * The panel with mid-ranks for its ties. Throws unless at least two judges prefer some item to
   * another. `what` names the question in that error.
   */
  private panelWithMidRanks(what: string): Panel {
    return this.memo.get('mid-ranks', () => {
      requireTwoOpinions(this.ranks, what);
      return withMidRanks(this.ranks);
    });
  }

  /** The assignment of items to the first places, from which the consensus is read. */
  private solution(places: number): Plan<Solution> {
    const { panel, ranks } = this;
    function advice(limits: Limits): AdviceName[] {
      if (places <= SHORT_LIST) return [];
      return isAffordable(limits, consensusCost(panel, SHORT_LIST)) ? ['top'] : [];
    }
    return this.memo.get(`solution ${places}`, () =>
      planSharedTask(consensusTask, [panel, places, ranks.items], {
        what: `The consensus on ${panel.n} items`,
        ...consensusCost(panel, places),
        advice,
      }),
    );
  }
}

/** The likelihood-ratio interval for a fit's theta. */
export function planIntervalOfFit(fit: Fit, level: number): Plan<Interval> {
  requireLevel(level);
  // The centre is left out, since it can be long and the worker does not need it.
  const { model, weight, totalDistance, logLikelihood, standardError } = fit;
  const figures = { model, weight, totalDistance, logLikelihood, standardError };
  return planSharedTask(likelihoodIntervalTask, [figures, level], {
    what: "Theta's interval",
    seconds: thetaSeconds(model.n),
  });
}
