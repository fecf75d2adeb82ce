// Which questions `disarray consensus` asks, and what it does without.
import type { MallowsModel } from '../combinatorics/walk/mallows.js';
import { Analysis, intervalOfFit, type Consensus } from '../compute/analysis.js';
import { allOf, costOf, mapPlan, workOf, type Plan } from '../compute/plans.js';
import { requireAffordable, type Compute, type Work } from '../compute/work.js';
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
async function orReason<Result>(
  find: () => Promise<Result> | null,
): Promise<[Result | null, string?]> {
  try {
    return [await find()];
  } catch (error) {
    if (!(error instanceof DisarrayError) || error.code === 'TIMEOUT') throw error;
    return [null, error.message];
  }
}

/** Refuses what is asked for and would pass the time limit. What is not asked for comes if it is quick. */
export function findingsOf(
  compute: Compute,
  ranks: Ranks,
  asked: Asked,
  secondsLeft: number,
): Work<Findings> {
  const { top, center, level, seed, intervals, csv, json } = asked;
  const analysis = new Analysis(ranks, compute.limits.workers);
  const consensus = analysis.consensus(top);
  const places = analysis.placeIntervals(top, asked);
  const against = againstPlan(analysis, asked);
  const distances =
    json && ranks.judges.length <= MAX_PAIRED_JUDGES ? analysis.distances() : undefined;
  const needed = allOf<unknown>(
    [consensus, intervals ? places : undefined, against, distances].filter(
      (plan) => plan !== undefined,
    ),
  );
  const { seconds } = workOf(compute, needed);
  requireAffordable(compute.limits, { what: 'This analysis', seconds });

  const quick = Math.min(UNASKED_SECONDS, (secondsLeft - seconds) / 2);
  const isWanted = (plan: Plan<unknown>, paid = 0): boolean =>
    intervals ?? costOf(plan).seconds - paid <= quick;

  async function run(signal: AbortSignal): Promise<Findings> {
    const answer = <Result>(plan: Plan<Result>): Promise<Result> =>
      workOf(compute, plan).run(signal);
    async function fitted(): Promise<Findings['fit']> {
      const fit = await answer(analysis.fit(center));
      const { model, logLikelihood, standardError } = fit;
      const interval = await answer(intervalOfFit(fit, level));
      return { model, center: fit.center, logLikelihood, standardError, interval };
    }
    function concentrated(): Promise<Concentration> | null {
      const plan = analysis.concentration(level, seed);
      return !csv && isWanted(plan) ? answer(plan) : null;
    }
    const [found, placeIntervals, agreement, concentration, fit, tests, rows] = await Promise.all([
      answer(consensus),
      isWanted(places, costOf(consensus).seconds) ? answer(places) : null,
      orReason(() => answer(analysis.agreement(seed))),
      orReason(concentrated),
      orReason(() => (json || center ? fitted() : null)),
      against && answer(against),
      distances && answer(distances),
    ]);
    return {
      distances: rows?.map((row) => [...row]),
      consensus: { ...found, placeIntervals },
      ...{ fit: fit[0], noFitReason: fit[1] },
      against: tests,
      ...{ agreement: agreement[0], noAgreementReason: agreement[1] },
      ...{ concentration: concentration[0], noConcentrationReason: concentration[1] },
    };
  }
  return { seconds, run };
}
