// Decides which questions `disarray consensus` asks about a panel, and gathers their answers.
//
// A panel is several judges with their rankings. Theta is the parameter of a Mallows model, which
// says how closely the judges keep to one ordering. "The intervals" are bootstrap confidence
// intervals for the items' places in the consensus. A plan is a computation that has not started,
// with its expected time.
import type { MallowsModel } from '../combinatorics/walk/mallows.js';
import type { Limits } from '../compute/limits.js';
import { Analysis, planIntervalOfFit, type Consensus } from '../compute/plans/analysis.js';
import { planDifferences, type Differences } from '../compute/plans/differences.js';
import { unaskedExtras } from '../compute/rules/unasked-extras.js';
import { isWithinLimits, mapPlan, planAll, totalSeconds, type Plan } from '../compute/run/plan.js';
import { requireAffordable, requireWithinLimits } from '../compute/run/work.js';
import type { Comparison } from '../statistics/pairs/comparison.js';
import type { Alternative } from '../statistics/pairs/footrule.js';
import type { Significance } from '../statistics/pairs/significance.js';
import type { Agreement } from '../statistics/panels/agreement.js';
import type { Concentration } from '../statistics/panels/concentration.js';
import type { Interval, Ranks } from '../statistics/panels/data.js';
import { MIN_VOTERS, type Homogeneity } from '../statistics/panels/homogeneity.js';
import type { ItemSummary } from '../statistics/panels/items.js';
import type { Resampling } from '../statistics/panels/questions.js';
import { levelOfDifferences, MAX_ITEMS_WITH_DIFFERENCES } from '../text/report/differences.js';
import { attempt, LEFT_OUT, optional, type Optional } from './optional.js';
import type { RunPlan } from './run.js';

/**
 * If theta would take longer than this, the report names the exceeded limit instead of suggesting
 * flags that would compute theta.
 */
const MAX_OFFERED_SECONDS = 3600;

/** With more judges than this, the distances between them would be most of the JSON. */
export const MAX_JUDGES_WITH_DISTANCES = 300;

/** The command's flags that affect the analysis. */
export interface Asked extends Resampling {
  readonly top?: number;
  readonly center?: string[];
  readonly reference?: string;
  readonly alternative: Alternative;
  /**
   * True for `--intervals`, false for `--no-intervals`, and undefined for neither. These flags turn
   * theta on and off too.
   */
  readonly intervals?: boolean;
  /** The file for the critical-difference diagram. */
  readonly diagram?: string;
  readonly csv?: boolean;
  readonly json?: boolean;
}

interface Fit {
  readonly model: MallowsModel;
  readonly center: string[];
  readonly logLikelihood: number;
  readonly standardError: number;
  readonly interval: Interval;
}

interface TestAgainst {
  readonly judge: string;
  readonly test: Omit<Comparison, 'ranks'> & { significance: Significance };
}

/**
 * The answers, under the names that the schema has for them. A part that was left out is null,
 * except `distances` and `against`, which are then undefined. A part that does not exist for these
 * rankings is null, and has its reason beside it.
 */
export interface Findings {
  readonly distances?: number[][] | null;
  readonly noDistancesReason?: string;
  readonly consensus: Consensus & { readonly placeIntervals: Interval[] | null };
  readonly noPlaceIntervalsReason?: string;
  readonly fit: Fit | null;
  readonly noFitReason?: string;
  readonly against?: TestAgainst[];
  readonly agreement: Agreement | null;
  readonly noAgreementReason?: string;
  readonly concentration: Concentration | null;
  readonly noConcentrationReason?: string;
  readonly itemSummaries: ItemSummary[];
  readonly differences: Differences | null;
  readonly noDifferencesReason?: string;
  readonly homogeneity: Homogeneity | null;
  readonly noHomogeneityReason?: string;
}

function planAgainst(analysis: Analysis, reference: string, asked: Asked): Plan<TestAgainst[]> {
  const tests = analysis.against(reference, '--reference').map(({ judge, setUpTest }) => {
    const { distribution, ...figures } = setUpTest();
    return mapPlan(distribution.significance(figures.distance, asked.seed), (significances) => ({
      judge,
      test: { ...figures, significance: significances[asked.alternative] },
    }));
  });
  return planAll(tests);
}

function planTheta(
  analysis: Analysis,
  asked: Asked,
  limits: Limits,
): Optional<Plan<Concentration>> {
  return attempt(() => {
    const plan = analysis.concentration(asked.level, asked.seed);
    // A theta that only needs more time is kept, so that the report can suggest the flags for it.
    // Any other is checked against the real limits, whose error becomes the reason for its absence.
    const isWorthOffering = isWithinLimits(
      { ...limits, timeoutSeconds: MAX_OFFERED_SECONDS },
      plan,
    );
    if (!isWorthOffering) requireWithinLimits(limits, plan);
    return plan;
  });
}

async function findDifferences(
  analysis: Analysis,
  asked: Asked,
  run: RunPlan,
): Promise<Optional<Differences>> {
  if (asked.csv && asked.diagram === undefined) return LEFT_OUT;
  if (analysis.ranks.items.length > MAX_ITEMS_WITH_DIFFERENCES) {
    const reason = `This command compares the pairs of at most ${MAX_ITEMS_WITH_DIFFERENCES} items. The library and the API compare more.`;
    return { value: null, reason };
  }
  return optional(() =>
    run(planDifferences(analysis.differences(levelOfDifferences(asked.level)))),
  );
}

async function findHomogeneity(
  analysis: Analysis,
  asked: Asked,
  isWanted: boolean,
  run: RunPlan,
): Promise<Optional<Homogeneity>> {
  const { value: plan, reason } = attempt(() => analysis.homogeneity(asked.seed));
  if (!plan) return { value: null, reason };
  if (!isWanted) {
    return {
      value: null,
      reason: 'The test for camps would take a while. Add --intervals for it.',
    };
  }
  const found = await optional(() => run(plan));
  if (found.value || found.reason !== undefined) return found;
  return {
    value: null,
    reason: `The test for camps needs ${MIN_VOTERS} judges who do not tie all items.`,
  };
}

async function findFit(analysis: Analysis, asked: Asked, run: RunPlan): Promise<Fit> {
  const fit = await run(analysis.fit(asked.center));
  const { model, center, logLikelihood, standardError } = fit;
  const interval = await run(planIntervalOfFit(fit, asked.level));
  return { model, center, logLikelihood, standardError, interval };
}

/** Several plans as one. Null and undefined are skipped. */
function combinePlans(...plans: (Plan<unknown> | null | undefined)[]): Plan<unknown> {
  return planAll(plans.filter((plan) => plan != null));
}

/** An analysis that the limits have admitted, and that has not begun. */
export interface PreparedFindings {
  readonly find: (run: RunPlan) => Promise<Findings>;
  /** The flags that would add the intervals and theta, if they are left out. */
  readonly flags: string;
}

/**
 * Refuses the analysis if what the user has asked for exceeds a limit. The intervals and theta are
 * extras: without `--intervals` or `--no-intervals`, they are included only if they are quick.
 */
export function prepareFindings(
  ranks: Ranks,
  asked: Asked,
  limits: Limits,
  secondsLeft: number,
): PreparedFindings {
  const { top, reference, level, resamples } = asked;
  const analysis = new Analysis(ranks, limits.workers);
  const consensus = analysis.consensus(top);
  const intervals = attempt(() => analysis.placeIntervals(top, asked));
  const against = reference === undefined ? undefined : planAgainst(analysis, reference, asked);
  const hasDistances = asked.json && ranks.judges.length <= MAX_JUDGES_WITH_DISTANCES;
  const distances = hasDistances ? attempt(() => analysis.distances()) : undefined;
  const theta = planTheta(analysis, asked, limits);

  const required = combinePlans(
    consensus,
    asked.intervals ? intervals.value : null,
    against,
    distances?.value,
  );
  requireWithinLimits(limits, required);
  requireAffordable(limits, { what: 'This analysis', seconds: totalSeconds(required) });

  const unasked = unaskedExtras({
    ranks,
    places: analysis.placeCount(top),
    resamples,
    level,
    workers: limits.workers,
    secondsLeft,
  });
  const wantsIntervals = asked.intervals ?? unasked.intervals;
  // The CSV has no place for theta.
  const wantsTheta = !asked.csv && (asked.intervals ?? unasked.theta);
  // Camps make the whole report misleading, so `--no-intervals` does not turn their test off.
  const wantsHomogeneity = asked.intervals === true || wantsTheta || unasked.homogeneity;

  async function findTheta(run: RunPlan): Promise<Optional<Concentration>> {
    const plan = theta.value;
    if (!plan) return { value: null, reason: theta.reason };
    return wantsTheta ? optional(() => run(plan)) : LEFT_OUT;
  }

  async function find(run: RunPlan): Promise<Findings> {
    const wantsFit = asked.json || asked.center !== undefined;
    const [
      ordering,
      placeIntervals,
      agreement,
      concentration,
      fit,
      tests,
      rows,
      itemSummaries,
      differences,
      homogeneity,
    ] = await Promise.all([
      run(consensus),
      wantsIntervals && intervals.value ? run(intervals.value) : null,
      optional(() => run(analysis.agreement(asked.seed))),
      findTheta(run),
      wantsFit ? optional(() => findFit(analysis, asked, run)) : LEFT_OUT,
      against && run(against),
      distances?.value && run(distances.value),
      run(analysis.itemSummaries()),
      findDifferences(analysis, asked, run),
      findHomogeneity(analysis, asked, wantsHomogeneity, run),
    ]);
    return {
      distances: rows && rows.map((row) => [...row]),
      noDistancesReason: distances?.reason,
      consensus: { ...ordering, placeIntervals },
      noPlaceIntervalsReason: intervals.reason,
      fit: fit.value,
      noFitReason: fit.reason,
      against: tests,
      agreement: agreement.value,
      noAgreementReason: agreement.reason,
      concentration: concentration.value,
      noConcentrationReason: concentration.reason,
      itemSummaries,
      differences: differences.value,
      noDifferencesReason: differences.reason,
      homogeneity: homogeneity.value,
      noHomogeneityReason: homogeneity.reason,
    };
  }

  const secondsForAll = Math.ceil(
    totalSeconds(combinePlans(intervals.value, against, distances?.value, theta.value)),
  );
  const moreTime =
    secondsForAll > limits.timeoutSeconds ? ` --timeout-seconds ${secondsForAll}` : '';
  return { find, flags: `--intervals${moreTime}` };
}
