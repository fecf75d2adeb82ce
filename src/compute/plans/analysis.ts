// Plans for every question about one panel of judges.
//
// A panel is several judges with their rankings of the same items. A plan (see ../run/plan.ts)
// holds the steps that compute an answer, and their price: the time and memory that they are
// expected to take. Tied items share their "mid-rank", the mean of their places. In a "design",
// each judge has seen only some of the items, which is the missing rule UNSEEN.
import { sum } from '../../combinatorics/numbers.js';
import { requireSeed } from '../../combinatorics/sampling/random.js';
import { badInput, requireLevel } from '../../errors.js';
import { completeAgreement, type Agreement } from '../../statistics/panels/agreement.js';
import { percentileIntervals } from '../../statistics/panels/bootstrap.js';
import { MAX_LEVEL, type Concentration } from '../../statistics/panels/concentration.js';
import type { Solution } from '../../statistics/panels/consensus.js';
import type { Interval, Panel, Ranks } from '../../statistics/panels/data.js';
import {
  requireCompleteUntied,
  withEffectiveWeights,
  type Fit,
} from '../../statistics/panels/fit.js';
import { MIN_VOTERS, sizeOfTest, type Homogeneity } from '../../statistics/panels/homogeneity.js';
import type { ItemSummary } from '../../statistics/panels/items.js';
import { standingsOf, testStandings } from '../../statistics/panels/nemenyi.js';
import {
  judgeNamed,
  orderOfCenter,
  placesWanted,
  requireResampling,
  type Resampling,
} from '../../statistics/panels/questions.js';
import { namesOf, panelOf, requireEveryRank } from '../../statistics/panels/ranks.js';
import { cutConsensus, type FittedConsensus } from '../../statistics/panels/unseen/consensus.js';
import {
  judgesByTies,
  opinionatedVoters,
  requireTwoOpinions,
  voterWeights,
  withMidRanks,
  withoutBlankJudges,
} from '../../statistics/panels/voters.js';
import { SHORT_LIST, type AdviceName } from '../../text/advice.js';
import { designFitCost, designTestCost } from '../costs/designs.js';
import { objectBytes } from '../costs/objects.js';
import {
  agreementSeconds,
  consensusCost,
  distancesCost,
  fitSeconds,
  homogeneityCost,
  itemsSeconds,
  resamplingWorkload,
  thetaSeconds,
} from '../costs/panels.js';
import type { Limits } from '../limits.js';
import { workloadSeconds } from '../run/batches.js';
import { Memo } from '../run/memo.js';
import {
  isAffordable,
  mapPlan,
  planKnown,
  planSharedTask,
  type Plan,
  type Price,
} from '../run/plan.js';
import { call, inBatches } from '../run/steps.js';
import {
  agreementTask,
  consensusTask,
  distancesTask,
  fitConsensusTask,
  fitTask,
  homogeneityTask,
  itemSummariesTask,
  likelihoodIntervalTask,
  meanRanksTask,
  resamplePlacesTask,
  testDesignTask,
} from '../tasks/panels.js';
import {
  measureOverAllItems,
  measureOverCommonItems,
  testsAgainst,
  type JudgeTest,
} from './against.js';
import { concentrationPlanner } from './concentration.js';
import { requireNemenyi, withPairs, type TestedItems } from './differences.js';

/** The ordering, or the list of the first few items, that is nearest to all the judges. */
export interface Consensus {
  /** The items, best first. Among equally good orderings, mean ranks decide, and then names. */
  readonly ordering: string[];
  /** The sum of the judges' footrule distances from the ordering, each times its judge's weight. */
  readonly totalDistance: number;
  /**
   * Whether every other ordering has a greater total distance. Under `UNSEEN`, the ordering comes
   * from a least-squares fit, and is unique unless two items fit equally.
   */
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
    return this.memo.get(`agreement ${seed}`, () => {
      this.requireTwoOpinions('A test of agreement');
      const panel = this.answeringPanel;
      const what = `The test of ${panel.weights.length} judges' agreement`;
      const test = this.isDesign
        ? planSharedTask(testDesignTask, [panel, seed], { what, ...designTestCost(this.ranks) })
        : planSharedTask(agreementTask, [panel, seed], { what, seconds: agreementSeconds(panel) });
      return mapPlan(test, (found) => completeAgreement(found, panel, this.ranks));
    });
  }

  /** Theta and its interval, for a Mallows model whose centre is unknown. */
  concentration(level: number, seed: number): Plan<Concentration> {
    requireLevel(level);
    if (level > MAX_LEVEL) {
      throw badInput(`level must be at most ${MAX_LEVEL} for theta's interval, but got ${level}.`);
    }
    requireSeed(seed);
    requireEveryRank(this.ranks, 'Estimating theta');
    this.requireTwoOpinions('Estimating theta');
    const planWithSeed = this.memo.get(`concentration ${level}`, () =>
      concentrationPlanner(this.midRankPanel, level, this.workers),
    );
    return planWithSeed(seed);
  }

  /** Whether one Mallows model describes all the judges. It is null if they are too few to tell. */
  homogeneity(seed: number): Plan<Homogeneity | null> {
    requireSeed(seed);
    requireEveryRank(this.ranks, 'The test for camps');
    this.requireTwoOpinions('The test for camps');
    const panel = this.midRankPanel;
    const voters = this.memo.get('opinions', () => sum(opinionatedVoters(panel)));
    if (voters < MIN_VOTERS) return planKnown(null);
    return this.memo.get(`homogeneity ${seed}`, () =>
      planSharedTask(homogeneityTask, [panel, seed], {
        what: `The test for camps among judges of ${panel.n} items`,
        ...homogeneityCost(panel, sizeOfTest(voters, panel.n)),
      }),
    );
  }

  /** Each item's mean rank, first places and times ranked. */
  itemSummaries(): Plan<ItemSummary[]> {
    const { items, weights, doubled, rankedCounts } = this.ranks;
    const means = this.meanRanks();
    const seconds = itemsSeconds(this.panel);
    return {
      prices: [...means.prices, { what: `The summaries of ${items.length} items`, seconds }],
      *steps() {
        const meanRanks = yield* means.steps();
        const ranked = { items, weights, doubled, rankedCounts };
        return yield* call(itemSummariesTask, [ranked, meanRanks], { seconds });
      },
    };
  }

  /** Nemenyi's test of which items differ. `level` is the chance of any false difference. */
  differences(level: number): TestedItems {
    requireLevel(level);
    return this.memo.get(`differences ${level}`, () => {
      requireNemenyi(this.ranks);
      this.requireTwoOpinions("Nemenyi's test");
      const panel = this.answeringPanel;
      const standings = this.memo.get('standings', () => standingsOf(panel, this.ranks.items));
      return withPairs(testStandings(standings, level), sum(panel.weights));
    });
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
    requireEveryRank(this.ranks, 'The intervals of places');
    const panel = { ...this.panel, weights: voterWeights(this.ranks) };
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
    const { ranks } = this;
    requireEveryRank(ranks, 'A Mallows model');
    const panel = withEffectiveWeights(ranks);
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
    requireEveryRank(this.ranks, 'The distances between judges');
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
    const { ranks } = this;
    const reference = judgeNamed(ranks, name, argument);
    const byTies = (): number[][] =>
      this.memo.get('judges by ties', () => judgesByTies(this.panel));
    return this.memo.get(`against ${reference}`, () => {
      const measured = this.isDesign
        ? measureOverCommonItems(ranks, reference)
        : measureOverAllItems(ranks, reference, byTies());
      return testsAgainst(ranks.judges, measured, this.workers);
    });
  }

  private get isDesign(): boolean {
    return this.ranks.missing === 'UNSEEN';
  }

  /** The panel as the tests take it, with mid-ranks for the items that a judge leaves out. */
  private get midRankPanel(): Panel {
    return this.memo.get('mid-ranks', () => withMidRanks(this.ranks));
  }

  /** The same without the judges who ranked nothing. */
  private get answeringPanel(): Panel {
    return this.memo.get('answering', () => withoutBlankJudges(this.midRankPanel, this.ranks));
  }

  /** Throws unless two judges prefer some item to another. `what` names the question. */
  private requireTwoOpinions(what: string): void {
    this.memo.get('has two opinions', () => requireTwoOpinions(this.midRankPanel, what));
  }

  private meanRanks(): Plan<Float64Array> {
    const panel = this.answeringPanel;
    if (panel.weights.every((weight) => weight === 0)) {
      throw badInput(
        'There are no mean ranks, since no judge with a weight above 0 ranks any item.',
      );
    }
    if (this.isDesign) return mapPlan(this.fittedConsensus(), ({ meanRanks }) => meanRanks);
    return this.memo.get('mean ranks', () =>
      planSharedTask(meanRanksTask, [panel], {
        what: `The mean ranks of ${panel.n} items`,
        seconds: itemsSeconds(panel),
      }),
    );
  }

  /** The least-squares fit to a design. */
  private fittedConsensus(): Plan<FittedConsensus> {
    const { panel, ranks } = this;
    return this.memo.get('fitted consensus', () =>
      planSharedTask(fitConsensusTask, [panel, ranks.items], {
        what: `The consensus on ${panel.n} items`,
        ...designFitCost(ranks),
      }),
    );
  }

  /** The assignment of items to the first places, from which the consensus is read. */
  private solution(places: number): Plan<Solution> {
    const { panel, ranks } = this;
    if (this.isDesign) {
      return mapPlan(this.fittedConsensus(), (whole) => cutConsensus(whole, places));
    }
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
