// What a consensus report is made from. The results have the names and fields of the GraphQL
// schema, so that the command and the explorer can both pass on what they get.
import type { PValue } from '../figures.js';

/** Judges' names, and how many times each judge counts. */
export interface Judges {
  readonly judges: readonly string[];
  readonly weights: readonly number[] | Float64Array;
}

/** The judges and the size of their rankings. */
export interface PanelSummary extends Judges {
  readonly itemCount: number;
  /** How many people the judges stand for. A judge with a whole weight is that many voters. */
  readonly voterCount: number;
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
  /** An interval for each item of the ordering. Null if they were left out to save time. */
  readonly placeIntervals?: readonly Interval[] | null;
}

/** The Mallows model's theta where its centre is unknown. Null stands for infinity. */
export interface Concentration {
  readonly theta: number | null;
  readonly interval: { readonly low: number; readonly high: number | null };
  /** How many panels were simulated. */
  readonly panels: number;
}

/** The maximum-likelihood Mallows model around a centre that the user gave. */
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
  /** Whether there is room to list every judge's distance, and not only the furthest judges'. */
  readonly listsEveryJudge: boolean;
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
