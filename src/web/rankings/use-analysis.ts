// Asks the server for the parts of a panel's analysis, and builds the report from those that have
// arrived. Each part is a request of its own, so that a slow or refused part does not hold up the
// others.
//
// A panel is several judges with their rankings. The place intervals are bootstrap confidence
// intervals for the items' places in the consensus. Theta is the parameter of a Mallows model,
// which says how closely the judges keep to one ordering.
import { useMemo, useState } from 'react';
import type { Alternative } from '../../client/index.js';
import type { Ranks } from '../../statistics/panels/data.js';
import { defaultResampling } from '../../statistics/panels/questions.js';
import { summarisePanel } from '../../statistics/panels/summary.js';
import { MAX_ITEMS_WITH_DIFFERENCES } from '../../text/report/differences.js';
import { buildReport } from '../../text/report/index.js';
import type {
  Agreement,
  Concentration,
  Consensus,
  Differences,
  Homogeneity,
  Interval,
  ItemSummary,
  Judges,
  JudgeTest,
  ReportFindings,
} from '../../text/report/input.js';
import type { Report } from '../../text/report/output.js';
import { useAnswer, type Answer, type RetriableAnswer } from '../answer.js';
import { api, hasErrorCode } from '../api.js';
import { readWholeNumber } from '../inputs.js';
import type { PanelVariables } from './panel-variables.js';
import { pageStyle } from './report-section.js';

/**
 * The place intervals and theta each solve the consensus hundreds of times. Past this many items
 * that takes a while, and they wait for a click.
 */
const MAX_QUICK_ITEMS = 150;

/**
 * Theta also draws every voter's ranks hundreds of times, so past this many ranks (items times
 * voters) it also waits for a click.
 */
const MAX_QUICK_RANKS = 100_000;

/** The test for camps simulates a sample of the voters, so only the items make it slow. */
const MAX_ITEMS_WITH_HOMOGENEITY = 300;

const TOO_MANY_PAIRS = `This page compares the pairs of at most ${MAX_ITEMS_WITH_DIFFERENCES} items. The library and the API compare more.`;

/** What the user asks about a panel. */
interface AnalysisRequest {
  readonly ranks: Ranks;
  readonly variables: PanelVariables;
  /** The length of the list to find, as it was typed. Blank for the usual length. */
  readonly topText: string;
  /** Whether that length is being edited, in which case the consensus is out of date. */
  readonly isTopEdited: boolean;
  /** The judge to test the others against. */
  readonly reference?: string;
  readonly alternative: Alternative;
}

/** The state of each request. A part that is not asked for settles as undefined. */
interface Answers {
  readonly agreement: Answer<Agreement | null>;
  readonly consensus: RetriableAnswer<Consensus>;
  readonly placeIntervals: Answer<readonly Interval[] | undefined>;
  readonly concentration: Answer<Concentration | null | undefined>;
  readonly against: Answer<readonly JudgeTest[] | undefined>;
  readonly itemSummaries: Answer<readonly ItemSummary[]>;
  readonly differences: Answer<(Differences & { readonly groups: string[][] }) | null | undefined>;
  readonly homogeneity: Answer<Homogeneity | null | undefined>;
}

/** A report that grows as its parts arrive, with the means to ask for the slow ones. */
export interface PanelAnalysis {
  readonly report: Report;
  readonly answers: Answers;
  readonly askForIntervals: () => void;
  readonly askForTheta: () => void;
}

interface Wanted {
  readonly intervals: boolean;
  readonly theta: boolean;
  readonly differences: boolean;
  readonly homogeneity: boolean;
}

function readTop(text: string): number | undefined {
  return text.trim() === '' ? undefined : readWholeNumber('Top', text, { min: 1 });
}

function useAnswers(request: AnalysisRequest, wanted: Wanted): Answers {
  const { variables, topText, reference, alternative } = request;
  const consensus = useAnswer(
    async (options) => api().consensus({ ...variables, top: readTop(topText) }, options),
    [variables, topText],
  );
  const agreement = useAnswer((options) => api().agreement(variables, options), [variables]);
  const concentration = useAnswer(
    async (options) => (wanted.theta ? api().concentration(variables, options) : undefined),
    [variables, wanted.theta],
  );

  // The page shows nothing before the agreement, so the next two requests wait for it rather than
  // compete with it for the server.
  const asksForIntervals = wanted.intervals && !agreement.loading && consensus.value !== undefined;
  const placeIntervals = useAnswer(
    async (options) => {
      if (!asksForIntervals) return undefined;
      const found = await api().placeIntervals({ ...variables, top: readTop(topText) }, options);
      return found.placeIntervals;
    },
    [variables, topText, asksForIntervals],
  );
  const against = useAnswer(
    async (options) => {
      if (reference === undefined || agreement.loading) return undefined;
      return api().against({ ...variables, judge: reference, alternative }, options);
    },
    [variables, reference, alternative, agreement.loading],
  );
  const itemSummaries = useAnswer(
    (options) => api().itemSummaries(variables, options),
    [variables],
  );
  const differences = useAnswer(
    async (options) => (wanted.differences ? api().differences(variables, options) : undefined),
    [variables, wanted.differences],
  );
  const homogeneity = useAnswer(
    async (options) => (wanted.homogeneity ? api().homogeneity(variables, options) : undefined),
    [variables, wanted.homogeneity],
  );
  return {
    agreement,
    consensus,
    placeIntervals,
    concentration,
    against,
    itemSummaries,
    differences,
    homogeneity,
  };
}

/** Rankings that allow no such test are a finding, and no fault of the user's. */
function reasonIn({ error }: Answer<unknown>): string | undefined {
  return hasErrorCode(error, 'BAD_USER_INPUT') ? error.message : undefined;
}

/** In the report's findings, null stands for a slow part that has not been asked for. */
function collectFindings(answers: Answers, wanted: Wanted, isTopEdited: boolean): ReportFindings {
  const consensus = isTopEdited ? undefined : answers.consensus.value;
  const placeIntervals = wanted.intervals ? answers.placeIntervals.value : null;
  return {
    agreement: answers.agreement.value,
    noAgreementReason: reasonIn(answers.agreement),
    consensus: consensus && { ...consensus, placeIntervals },
    concentration: wanted.theta ? (answers.concentration.value ?? undefined) : null,
    against: answers.against.value,
    itemSummaries: answers.itemSummaries.value,
    differences: answers.differences.value,
    noDifferencesReason: wanted.differences ? reasonIn(answers.differences) : TOO_MANY_PAIRS,
    homogeneity: answers.homogeneity.value,
  };
}

function judgesSent({ judges, weights, scores }: PanelVariables): Judges {
  const rankedCounts = scores.map((own) => own.filter((score) => score !== null).length);
  return { judges, weights, rankedCounts };
}

/** Analyses a panel. The intervals and theta come unasked only where they are quick. */
export function useAnalysis(request: AnalysisRequest): PanelAnalysis {
  const { ranks, variables, topText, isTopEdited, reference, alternative } = request;
  const panel = useMemo(
    () => ({ ...summarisePanel(ranks), analysed: judgesSent(variables) }),
    [ranks, variables],
  );

  // A click to compute a slow part applies only to the current input: for theta to this panel, and
  // for the intervals to this panel with this `top`.
  const [thetaAskedFor, setThetaAskedFor] = useState<PanelVariables>();
  const inputId = useMemo(() => Symbol(), [variables, topText]);
  const [intervalsAskedFor, setIntervalsAskedFor] = useState<symbol>();
  const hasFewItems = panel.itemCount <= MAX_QUICK_ITEMS;
  const hasFewRanks = panel.itemCount * panel.voterCount <= MAX_QUICK_RANKS;
  // The first three need a rank of every item from every judge.
  const hasEveryRank = ranks.missing !== 'UNSEEN';
  const wanted = {
    intervals: hasEveryRank && (hasFewItems || intervalsAskedFor === inputId),
    theta: hasEveryRank && ((hasFewItems && hasFewRanks) || thetaAskedFor === variables),
    homogeneity: hasEveryRank && panel.itemCount <= MAX_ITEMS_WITH_HOMOGENEITY,
    differences: panel.itemCount <= MAX_ITEMS_WITH_DIFFERENCES,
  };

  const answers = useAnswers(request, wanted);
  const arrived = Object.values<Answer<unknown>>({ ...answers }).map(
    ({ value, error }) => value ?? error,
  );
  const report = useMemo(
    () =>
      buildReport({
        panel,
        findings: collectFindings(answers, wanted, isTopEdited),
        // The requests leave the level and the resamples at the API's defaults.
        request: { ...defaultResampling, reference, alternative },
        style: pageStyle,
      }),
    [panel, wanted.intervals, wanted.theta, isTopEdited, reference, alternative, ...arrived],
  );

  return {
    report,
    answers,
    askForIntervals: () => setIntervalsAskedFor(inputId),
    askForTheta: () => setThetaAskedFor(variables),
  };
}
