// Which questions `disarray consensus` asks, and what it does without.
import type { MallowsModel } from '../combinatorics/walk/mallows.js';
import { Analysis, intervalOfFit, type Consensus } from '../compute/analysis.js';
import {
  allOf,
  costOf,
  mapPlan,
  requireWithinLimits,
  workOf,
  type Plan,
} from '../compute/plans.js';
import { isAffordable, requireAffordable, type Compute } from '../compute/work.js';
import { DisarrayError } from '../errors.js';
import type { Comparison } from '../statistics/pairs/comparison.js';
import type { Alternative } from '../statistics/pairs/footrule.js';
import type { Significance } from '../statistics/pairs/significance.js';
import type { Agreement } from '../statistics/panels/agreement.js';
import type { Concentration } from '../statistics/panels/concentration.js';
import type { Interval, Ranks } from '../statistics/panels/data.js';
import type { Resampling } from '../statistics/panels/questions.js';

/** Intervals that are estimated to take longer come only on request. */
const UNASKED_SECONDS = 2;
/** Nobody is advised to wait longer for theta. */
const ADVISED_SECONDS = 3600;
/** The distances between more judges would be most of the JSON. */
const MAX_PAIRED_JUDGES = 300;

export interface Asked extends Resampling {
  readonly top?: number;
  readonly center?: string[];
  readonly reference?: string;
  readonly alternative: Alternative;
  readonly intervals?: boolean;
  readonly csv?: boolean;
  readonly json?: boolean;
}

/** With the schema's names. A part is null where it is left out, and has a reason where there is none. */
export interface Findings {
  readonly distances?: number[][];
  readonly consensus: Consensus & { readonly placeIntervals: Interval[] | null };
  readonly fit: {
    readonly model: MallowsModel;
    readonly center: string[];
    readonly logLikelihood: number;
    readonly standardError: number;
    readonly interval: Interval;
  } | null;
  readonly noFitReason?: string;
  readonly against?: {
    judge: string;
    test: Omit<Comparison, 'ranks'> & { significance: Significance };
  }[];
  readonly agreement: Agreement | null;
  readonly noAgreementReason?: string;
  readonly concentration: Concentration | null;
  readonly noConcentrationReason?: string;
}

function againstPlan(
  analysis: Analysis,
  { reference, alternative, seed }: Asked,
): Plan<Findings['against']> | undefined {
  if (reference === undefined) return undefined;
  const tests = analysis.against(reference, '--reference').map(({ judge, test }) => {
    const { distribution, ...fields } = test();
    return mapPlan(distribution.significance(fields.distance, seed), (all) => ({
      judge,
      test: { ...fields, significance: all[alternative] },
    }));
  });
  return allOf(tests);
}

/** A part that the data or a limit rules out gives its reason, and loses no other part. */
function reasonOf(error: unknown): string {
  if (error instanceof DisarrayError && error.code !== 'TIMEOUT') return error.message;
  throw error;
}

function orReason<Result>(plan: () => Plan<Result>): Plan<Result> | string {
  try {
    return plan();
  } catch (error) {
    return reasonOf(error);
  }
}

const secondsOf = (plans: (Plan<unknown> | false | undefined)[]): number =>
  costOf(allOf(plans.filter((plan) => plan !== false && plan !== undefined))).seconds;

/**
 * Refuses what is asked for and would pass the time limit. What is not asked for comes if it is
 * quick, and `flags` are those that would bring the rest.
 */
export function findingsOf(
  compute: Compute,
  ranks: Ranks,
  asked: Asked,
  secondsLeft: number,
): { run: (signal: AbortSignal) => Promise<Findings>; flags: string } {
  const { limits } = compute;
  const { top, center, level, seed, intervals, csv, json } = asked;
  const analysis = new Analysis(ranks, limits.workers);
  const consensus = analysis.consensus(top);
  const places = analysis.placeIntervals(top, asked);
  const against = againstPlan(analysis, asked);
  const distances =
    json && ranks.judges.length <= MAX_PAIRED_JUDGES ? analysis.distances() : undefined;
  const theta = orReason(() => {
    const plan = analysis.concentration(level, seed);
    // Out of all reach, it gives the limit as its reason.
    const patient = { ...limits, timeoutSeconds: ADVISED_SECONDS };
    if (!plan.costs.every((cost) => isAffordable(patient, cost))) requireWithinLimits(limits, plan);
    return plan;
  });
  const required = [consensus, intervals && places, against, distances];
  for (const plan of required) if (plan) requireWithinLimits(limits, plan);
  const seconds = secondsOf(required);
  requireAffordable(limits, { what: 'This analysis', seconds });

  const quick = Math.min(UNASKED_SECONDS, (secondsLeft - seconds) / 2);
  const isWanted = (plan: Plan<unknown>): boolean =>
    intervals ?? secondsOf([consensus, plan]) - secondsOf([consensus]) <= quick;
  const whole = Math.ceil(
    secondsOf([places, against, distances, typeof theta !== 'string' && theta]),
  );

  async function run(signal: AbortSignal): Promise<Findings> {
    const answer = async <Result>(plan: Plan<Result>): Promise<Result> =>
      workOf(compute, plan).run(signal);
    async function fitted(): Promise<Findings['fit']> {
      const fit = await answer(analysis.fit(center));
      const { model, logLikelihood, standardError } = fit;
      const interval = await answer(intervalOfFit(fit, level));
      return { model, center: fit.center, logLikelihood, standardError, interval };
    }
    const optional = <Result>(plan: Plan<Result> | string): Promise<Result | string> | string =>
      typeof plan === 'string' ? plan : answer(plan).catch(reasonOf);
    const [found, placeIntervals, agreement, concentration, fit, tests, rows] = await Promise.all([
      answer(consensus),
      isWanted(places) ? answer(places) : null,
      optional(orReason(() => analysis.agreement(seed))),
      typeof theta === 'string' || (!csv && isWanted(theta)) ? optional(theta) : null,
      json || center ? fitted().catch(reasonOf) : null,
      against && answer(against),
      distances && answer(distances),
    ]);
    return {
      distances: rows?.map((row) => [...row]),
      consensus: { ...found, placeIntervals },
      ...(typeof fit === 'string' ? { fit: null, noFitReason: fit } : { fit }),
      against: tests,
      ...(typeof agreement === 'string'
        ? { agreement: null, noAgreementReason: agreement }
        : { agreement }),
      ...(typeof concentration === 'string'
        ? { concentration: null, noConcentrationReason: concentration }
        : { concentration }),
    };
  }
  return {
    run,
    flags: `--intervals${whole > limits.timeoutSeconds ? ` --timeout-seconds ${whole}` : ''}`,
  };
}
