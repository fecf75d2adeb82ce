// What a consensus report is made from. The results have the names and fields of the GraphQL
// schema, so that the command and the explorer can both pass on what they get.
import type { PValue } from '../figures.js';

/** Judges' names, and how many times each judge counts. */
export interface Judges {
  readonly judges: readonly string[];
  readonly weights: readonly number[] | Float64Array;
  /** How many items each judge has ranked. A judge who has ranked none is called blank. */
  readonly rankedCounts: ArrayLike<number>;
}

/** The judges and the size of their rankings. */
export interface PanelSummary extends Judges {
  readonly itemCount: number;
  /**
   * How many people have ranked anything. A judge with a whole weight stands for that many voters,
   * unless the weights are importance.
   */
  readonly voterCount: number;
  /** How many voters have ranked nothing. */
  readonly blankVoterCount: number;
  /** Whether the weights say how much each judge counts, and not how many judges there are. */
  readonly hasImportance: boolean;
  /**
   * About the W of random judges. It is given only for a "design", which is a study in which each
   * judge saw only some of the items.
   */
  readonly chanceW?: number;
  /**
   * The judges as the analysis got them, if they were renamed, or if those who rank alike were
   * merged into one. The consensus has a distance for each of these.
   */
  readonly analysed?: Judges;
}

/** The test of whether the judges agree more than by chance. */
export interface Agreement {
  readonly kendallW: number;
  readonly pValue: number;
  /** How many shuffles gave the p-value. Null if the F approximation gave it. */
  readonly shuffles: number | null;
  /** Friedman's statistic. It and its degrees of freedom are null where they do not apply. */
  readonly chiSquare: number | null;
  readonly degreesOfFreedom: number | null;
}

/** How the judges have ranked one item. */
export interface ItemSummary {
  readonly item: string;
  readonly meanRank: number;
  readonly firstPlaces: number;
  readonly timesRanked: number;
}

/** The pairs of items whose mean ranks differ by Nemenyi's test, the smallest p-value first. */
export interface Differences {
  readonly criticalDifference: number;
  readonly pairs: readonly { better: string; worse: string; pValue: number }[];
}

/** The test of whether one Mallows model describes all the judges. */
export interface Homogeneity {
  readonly pValue: number;
}

/** A confidence interval with both of its ends. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** The ordering with the least total distance to the judges. */
export interface Consensus {
  /** Best first. A top list leaves some of the items out. */
  readonly ordering: readonly string[];
  readonly totalDistance: number;
  readonly isUnique: boolean;
  /** Each judge's distance from the ordering. */
  readonly distances: readonly number[];
  /** An interval for each item of the ordering. Null if there are none. */
  readonly placeIntervals?: readonly Interval[] | null;
}

/** The Mallows model's theta where its centre is unknown. Null stands for infinity. */
export interface Concentration {
  readonly theta: number | null;
  readonly interval: { readonly low: number; readonly high: number | null };
  /** How many panels were simulated. */
  readonly panels: number;
}

/** The maximum-likelihood Mallows model around a centre. */
export interface Fit {
  readonly model: { readonly n: number; readonly theta: number; readonly alpha: number };
  readonly logLikelihood: number;
  /** The standard error of theta. */
  readonly standardError: number;
  /** The interval of theta. */
  readonly interval: Interval;
}

/** A p-value, with the method that found it: EXACT or SIMULATED. */
export interface Significance extends PValue {
  readonly method: string;
}

/** The footrule test of one judge against the reference judge. */
export interface JudgeTest {
  readonly judge: string;
  readonly test: {
    /** The number of items that were compared. */
    readonly n: number;
    readonly distance: number;
    readonly coefficient: number | null;
    readonly significance: Significance;
  };
}

/**
 * What the analysis has found so far. A part is undefined if it has not arrived or was not asked
 * for. A part that is null has a reason beside it, unless it was left out to save time.
 */
export interface ReportFindings {
  readonly agreement?: Agreement | null;
  readonly noAgreementReason?: string;
  readonly consensus?: Consensus;
  readonly noPlaceIntervalsReason?: string;
  readonly itemSummaries?: readonly ItemSummary[];
  readonly differences?: Differences | null;
  readonly noDifferencesReason?: string;
  readonly homogeneity?: Homogeneity | null;
  readonly concentration?: Concentration | null;
  readonly noConcentrationReason?: string;
  readonly fit?: Fit | null;
  readonly noFitReason?: string;
  readonly against?: readonly JudgeTest[];
}

/** What the user asked of the analysis. */
export interface ReportRequest {
  /** The confidence level of all intervals, such as 0.95. */
  readonly level: number;
  /** The number of bootstrap resamples behind the place intervals. */
  readonly resamples: number;
  /** The centre of the fit. Without one, the fit is around the consensus. */
  readonly center?: readonly string[];
  /** The judge whom the others were tested against. */
  readonly reference?: string;
  /** What those tests look for: AGREEMENT, DISAGREEMENT or TWO_SIDED. */
  readonly alternative: string;
  /** False if the user wants neither the place intervals nor theta. The report omits both. */
  readonly intervals?: boolean;
}

/** What differs between the command's report and the explorer's. */
export interface ReportStyle {
  /** Writes a number within a text, with separators of thousands or without. */
  readonly formatNumber: (value: number) => string;
  readonly formatPValue: (significance: Significance) => string;
  /** Whether there is room for long tables, such as the distance of every judge. */
  readonly listsEverything: boolean;
  /** A sentence on what the user can do here if the judges form camps. */
  readonly adviceOnCamps: string;
  /** The flags that the report suggests for adding the parts that were left out to save time. */
  readonly flagsForSlowParts?: string;
}

/** Everything that a section of the report may draw on. */
export interface ReportInput {
  readonly panel: PanelSummary;
  readonly findings: ReportFindings;
  readonly request: ReportRequest;
  readonly style: ReportStyle;
}
