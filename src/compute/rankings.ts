import { walkSize } from '../combinatorics/walk/tilt.js';
import { requireLevel } from '../errors.js';
import { intervalsOf } from '../statistics/panels/bootstrap.js';
import type { Solution } from '../statistics/panels/consensus.js';
import type { Interval, Ranks } from '../statistics/panels/data.js';
import { requireStrict, type Fit } from '../statistics/panels/fit.js';
import {
  orderOfCenter,
  placesWanted,
  requireResampling,
  type Resampling,
} from '../statistics/panels/questions.js';
import { namesOf, panelOf, withJudges, type JudgeComparison } from '../statistics/panels/ranks.js';
import { advice } from '../text/advice.js';
import { requireWithin } from './limits.js';
import { walkSeconds } from './walks.js';
import {
  inBatches,
  localWork,
  mapWork,
  requireAffordable,
  ROUND_TRIP,
  sharedOnce,
  task,
  type Compute,
  type Estimate,
  type Work,
} from './work.js';

export interface CenteredFit extends Fit {
  readonly center: string[];
}

/** The questions about one set of ranks. Those that need the same consensus share it. */
export class Analysis {
  private readonly solutions: Partial<Record<number, () => Work<Solution>>> = {};

  constructor(
    private readonly compute: Compute,
    readonly ranks: Ranks,
  ) {
    requireWithin(compute.limits, 'objectLength', 'The number of items', ranks.items.length);
  }

  distances(): Work<number[][]> {
    const { judges, items } = this.ranks;
    const pairs = judges.length ** 2;
    return task(this.compute, 'distancesBetween', [panelOf(this.ranks)], {
      what: `The distances between ${judges.length} judges`,
      seconds: ROUND_TRIP + pairs * (1e-7 + items.length * 2e-9),
      bytes: 16 * pairs,
    });
  }

  /** Each other judge's comparison with one. */
  against(judge: number): Work<JudgeComparison[]> {
    const { judges, doubled } = this.ranks;
    const comparing = task(this.compute, 'compareWithOthers', [panelOf(this.ranks), judge], {
      what: `Comparing ${judges.length} judges with one`,
      seconds: ROUND_TRIP + judges.length * 3e-5 + doubled.length * 1e-6,
      bytes: 1000 * judges.length + 16 * doubled.length,
    });
    return mapWork(comparing, (all) => withJudges(this.ranks, judge, all));
  }

  consensus(top?: number | null): Work<Solution> {
    const places = placesWanted(this.ranks, top);
    const plan = (): Work<Solution> =>
      task(this.compute, 'solveConsensus', [panelOf(this.ranks), places], this.solving(places));
    return (this.solutions[places] ??= sharedOnce(plan))();
  }

  /** Without the time of the consensus, which its other fields pay for. */
  resamplingSeconds(top: number | null | undefined, resamples: number): number {
    return this.resampling(placesWanted(this.ranks, top), resamples, 0).seconds;
  }

  placeIntervals(
    top: number | null | undefined,
    { level, resamples, seed }: Resampling,
  ): Work<Interval[]> {
    requireResampling({ level, resamples, seed });
    const consensus = this.consensus(top);
    const resampling = this.resampling(placesWanted(this.ranks, top), resamples, seed);
    requireAffordable(this.compute.limits, {
      what: `The intervals from ${resamples} resamples`,
      seconds: resampling.seconds,
      bytes: resamples * (200 + 4 * this.ranks.items.length),
      advice: 'Fewer resamples take less.',
    });
    return {
      ...consensus,
      seconds: consensus.seconds + resampling.seconds,
      async run(signal) {
        const [{ order }, places] = await Promise.all([
          consensus.run(signal),
          resampling.run(signal),
        ]);
        return intervalsOf(order, places, level);
      },
    };
  }

  /** Around a centre that names every item, or else around the consensus. */
  fit(center?: readonly string[] | null): Work<CenteredFit> {
    const { compute, ranks } = this;
    const { items, doubled } = ranks;
    const given = center && orderOfCenter(ranks, center);
    requireStrict(ranks);
    const centring = given ? localWork(0, () => ({ order: given })) : this.consensus(items.length);
    const seconds = doubled.length * 3e-8 + fittingSeconds(items.length);
    requireAffordable(compute.limits, {
      what: `Fitting a model of ${items.length} items`,
      seconds,
    });
    return {
      ...centring,
      seconds: centring.seconds + seconds,
      async run(signal) {
        const { order } = await centring.run(signal);
        const fit = await compute.pool.run('fitAround', [panelOf(ranks), order], {
          signal,
          seconds,
        });
        return { ...fit, center: namesOf(ranks, order) };
      },
    };
  }

  /** Sending the ranks, building the costs and assigning. A short list takes no auction, but few long searches. */
  private solving(places: number): Estimate {
    const { items, doubled } = this.ranks;
    const n = items.length;
    const searches =
      places === n ? n * n * Math.log2(n + 1) * 5e-8 : places * n * (2e-8 + places * 2e-9);
    return {
      what: `The consensus on ${n} items`,
      seconds: ROUND_TRIP + doubled.length * 2e-8 + searches,
      bytes: 8 * places * n,
      advice: advice.top.api,
    };
  }

  private resampling(places: number, resamples: number, seed: number): Work<Int32Array[]> {
    const panel = panelOf(this.ranks);
    const drawing = panel.weights.reduce(
      (sum, weight) => sum + 1e-7 + (weight > 1 ? 1e-6 + Math.sqrt(weight) * 2e-8 : 0),
      2e-5,
    );
    return inBatches(this.compute.limits.workers, {
      items: resamples,
      itemSeconds: this.solving(places).seconds - ROUND_TRIP + drawing,
      setUpSeconds: ROUND_TRIP + panel.doubled.length * 5e-9,
      run: (from, to, options) =>
        this.compute.pool.run('resamplePlaces', [panel, places, seed, from, to], options),
    });
  }
}

/** About eight walks find theta, and as many its interval. */
export function fittingSeconds(n: number): number {
  return walkSeconds(n, walkSize({ kind: 'DISPLACEMENT', n }, 0), 8);
}

export function findInterval(compute: Compute, fit: Fit, level: number): Work<Interval> {
  requireLevel(level);
  const { model, weight, totalDistance, logLikelihood, standardError } = fit;
  const estimate = { what: "Theta's interval", seconds: fittingSeconds(model.n) };
  return task(
    compute,
    'likelihoodInterval',
    [{ model, weight, totalDistance, logLikelihood, standardError }, level],
    estimate,
  );
}
