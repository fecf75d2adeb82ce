// Chooses the quickest way to find exact entries without their rows. Every way gives the same
// numbers, so the choice may depend on estimated times.
//
// A span is an entry of a triangle, or the sum of the entries of row n in the columns `least` to
// `most`. A sweep is one run of the counting recurrence modulo one prime. There are three ways to
// find a span: sweeps over whole paths, sweeps over half paths that are then joined in pairs, and
// the closed form (a polynomial in n) of the span's column.
import { hasClosedForms } from '../../combinatorics/counting/closed-form.js';
import type { Entries } from '../../combinatorics/counting/entry.js';
import { quickQuotientBits } from '../../combinatorics/counting/quotient.js';
import { spanBits, type Span } from '../../combinatorics/counting/span.js';
import { isBasic, type AreaSet, type Kind } from '../../combinatorics/weighting.js';
import { MEGABYTE } from '../../units.js';
import { byClosedFormsSeconds, sweepCost, type SweepCost } from '../costs/counts.js';
import { estimateCost } from '../costs/walks.js';

/** Some spans come from one sweep, and the others from the closed forms of their columns. */
export interface Strategy {
  readonly kind: Kind;
  /** All the spans, in the order in which they were asked for. */
  readonly spans: readonly Span[];
  readonly bySweep?: PricedSweep;
  readonly byClosedForms?: { readonly spans: readonly Span[]; readonly seconds: number };
  readonly estimateCheck?: EstimateCheck;
  readonly seconds: number;
}

export interface PricedSweep {
  readonly entries: Entries;
  readonly cost: SweepCost;
}

/**
 * One entry that is compared with its floating-point estimate. The estimate is an independent
 * calculation, so it catches a fault that affects the residues of all primes alike.
 */
export interface EstimateCheck {
  readonly set: AreaSet;
  /** The entry's position among the spans. */
  readonly index: number;
  readonly seconds: number;
}

/** A check this quick is always made, since nobody notices its time. */
const UNNOTICED_CHECK_SECONDS = 0.005;
/** A slower check may take this many times as long as the count would with all its primes. */
const MAX_CHECK_RATIO = 2;
/** A check may not raise the memory of a count by more than this. */
const MAX_CHECK_BYTES = 64 * MEGABYTE;

/**
 * The candidate rules for which spans to take from closed forms. Each rule accepts every span that
 * the previous one does. The closed form of column k holds for rows n ≥ k, and finding it takes a
 * sweep to row 2k.
 */
const closedFormRules: readonly ((span: Span) => boolean)[] = [
  () => false,
  ({ n, most }) => n > 2 * most,
  ({ n, most }) => n >= most,
];

function quickerSweep(kind: Kind, spans: readonly Span[], workers: number): PricedSweep {
  const byRow = spans.toSorted((a, b) => a.n - b.n);
  const [half, whole] = (['half', 'whole'] as const).map((sweep) => {
    const entries = { kind, spans: byRow, sweep };
    return { entries, cost: sweepCost(entries, workers) };
  });
  return whole.cost.seconds < half.cost.seconds ? whole : half;
}

function strategyBy(
  takesClosedForm: (span: Span) => boolean,
  kind: Kind,
  spans: readonly Span[],
  workers: number,
): Strategy {
  const swept = spans.filter((span) => !takesClosedForm(span));
  const evaluated = spans.filter(takesClosedForm);
  const bySweep = swept.length > 0 ? quickerSweep(kind, swept, workers) : undefined;
  const byClosedForms =
    evaluated.length > 0
      ? { spans: evaluated, seconds: byClosedFormsSeconds(kind, evaluated) }
      : undefined;
  const seconds = (bySweep?.cost.seconds ?? 0) + (byClosedForms?.seconds ?? 0);
  return { kind, spans, bySweep, byClosedForms, seconds };
}

/** The check of the last span that is a single entry, unless its estimate is too expensive. */
function chooseEstimateCheck({ kind, spans, seconds }: Strategy): EstimateCheck | undefined {
  const index = spans.findLastIndex(({ least, most }) => least === most);
  // A family has no estimate, so the spare prime is its only check.
  if (index < 0 || !isBasic(kind)) return undefined;
  const span = spans[index];
  const set = { kind, n: span.n, area: span.most };
  const cost = estimateCost(set);
  // A count needs fewer primes because a known factor is divided out. The check is compared with
  // the time without that saving, so that a quicker count does not lose its check.
  const secondsWithAllPrimes = seconds * (spanBits(kind, span) / quickQuotientBits(kind, span));
  const maxSeconds = Math.max(UNNOTICED_CHECK_SECONDS, MAX_CHECK_RATIO * secondsWithAllPrimes);
  if (cost.seconds >= maxSeconds || cost.bytes >= MAX_CHECK_BYTES) return undefined;
  return { set, index, seconds: cost.seconds };
}

/** The quickest way to find all these spans together, with a check where that is cheap enough. */
export function chooseStrategy(kind: Kind, spans: readonly Span[], workers: number): Strategy {
  const candidates: Strategy[] = [];
  let previousCount = -1;
  const rules = hasClosedForms(kind) ? closedFormRules : closedFormRules.slice(0, 1);
  for (const rule of rules) {
    // A rule that takes no more spans than the one before would give the same strategy.
    const count = spans.filter(rule).length;
    if (count !== previousCount) candidates.push(strategyBy(rule, kind, spans, workers));
    previousCount = count;
  }
  const quickest = candidates.reduce((best, next) => (next.seconds < best.seconds ? next : best));
  const estimateCheck = chooseEstimateCheck(quickest);
  return { ...quickest, estimateCheck, seconds: quickest.seconds + (estimateCheck?.seconds ?? 0) };
}
