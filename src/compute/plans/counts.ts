// Plans for exact counts that need no stored row.
//
// A count is found modulo many primes, and each prime takes one sweep, which is a run of the
// counting recurrence. strategy.ts chooses the method, and sweeps.ts carries it out.
//
// A set is all the permutations of n items with total displacement 2d, or all the Motzkin paths of
// width n with a given area. Its size is an entry of row n, and a span is an entry or a sum of
// neighbouring entries. A plan (see ../run/plan.ts) holds the steps that compute an answer, and
// their price: the time and memory that they are expected to take.
import { hasClosedForms, type ClosedForm } from '../../combinatorics/counting/closed-form.js';
import { entryPrimeCeiling } from '../../combinatorics/counting/entry.js';
import { unpack, type Packed } from '../../combinatorics/counting/packed.js';
import { randomPrime } from '../../combinatorics/counting/primes.js';
import type { RowSummary } from '../../combinatorics/counting/row-summary.js';
import { spanOf, type Span } from '../../combinatorics/counting/span.js';
import { isNearEstimate } from '../../combinatorics/walk/estimate.js';
import {
  isBasic,
  isEmpty,
  maxArea,
  nameOf,
  type AreaSet,
  type Kind,
} from '../../combinatorics/weighting.js';
import { badInput, requireInteger } from '../../errors.js';
import type { AdviceName } from '../../text/advice.js';
import { closedFormsSeconds, rowSumSeconds } from '../costs/counts.js';
import { allSweepsSeconds, reconstructionSeconds, rowSummarySeconds } from '../costs/rows.js';
import { estimateCost } from '../costs/walks.js';
import type { Limits } from '../limits.js';
import { isAffordable, mapPlan, planKnown, planTask, type Plan } from '../run/plan.js';
import { call, inParallel } from '../run/steps.js';
import { closedFormTask, entryResiduesTask, rowSumTask } from '../tasks/counts.js';
import { computeRowTask, summariseRowTask } from '../tasks/rows.js';
import { chooseStrategy, type Strategy } from './strategy.js';
import { closedFormKey, findEstimate, findSpans, type Checkpoint } from './sweeps.js';

/** How a nonempty set's size is best found. */
export function strategyForCount(set: AreaSet, workers: number): Strategy {
  return chooseStrategy(set.kind, [spanOf(set)], workers);
}

/** The estimated time of computing a nonempty set's size. */
export function countSeconds(set: AreaSet, workers: number): number {
  return strategyForCount(set, workers).seconds;
}

/**
 * The time that is compared with `countSeconds`, the limit on a count in a background job. It is
 * the time on one core, because otherwise a machine with many cores would accept jobs that need too
 * much memory.
 */
export function jobSeconds(set: AreaSet): number {
  return countSeconds(set, 1);
}

/** What a user can still do about a count that would exceed a query's time limit. */
export function adviceOnCount(limits: Limits, set: AreaSet): AdviceName[] {
  const advice: AdviceName[] = [];
  if (jobSeconds(set) <= limits.countSeconds) advice.push('job');
  if (isBasic(set.kind) && isAffordable(limits, estimateCost(set))) advice.push('estimate');
  return advice;
}

/**
 * The size of a set. With a checkpoint, the count resumes from the residues (its values modulo some
 * primes) that an earlier run saved.
 */
export function planCount(set: AreaSet, workers: number, checkpoint?: Checkpoint): Plan<bigint> {
  if (isEmpty(set)) return planKnown(0n);
  const strategy = strategyForCount(set, workers);
  const price = {
    what: `The exact count ${nameOf(set)}`,
    seconds: strategy.seconds,
    advice: (limits: Limits) => adviceOnCount(limits, set),
  };
  return {
    prices: [price],
    *steps() {
      const [count] = yield* findSpans(strategy, checkpoint);
      return count;
    },
  };
}

/**
 * The sizes of many sets of one kind, such as a column or a diagonal. They share their sweeps. With
 * `atMost`, each size includes the earlier entries of its row.
 */
export function planCounts(
  kind: Kind,
  sets: readonly AreaSet[],
  workers: number,
  atMost = false,
): Plan<bigint[]> {
  const nonempty = sets.filter((set) => !isEmpty(set));
  const spans = nonempty.map((set) => (atMost ? { ...spanOf(set), least: 0 } : spanOf(set)));
  const strategy = chooseStrategy(kind, spans, workers);
  return {
    prices: [{ what: `These ${sets.length} counts`, seconds: strategy.seconds }],
    *steps() {
      const counts = yield* findSpans(strategy);
      const countOf = new Map(nonempty.map((set, index) => [set, counts[index]]));
      return sets.map((set) => countOf.get(set) ?? 0n);
    },
  };
}

/** The entries of a row after this set's entry, as one span. The last entry has no such span. */
function spansAbove({ n, area }: AreaSet): Span[] {
  return area < maxArea(n) ? [{ n, least: area + 1, most: maxArea(n) }] : [];
}

/** In the second half of a row it may be quicker to sum the entries above, and subtract. */
function chooseTail(set: AreaSet, workers: number): { strategy: Strategy; isAbove: boolean } {
  const { kind, n, area } = set;
  const below = chooseStrategy(kind, [{ n, least: 0, most: area }], workers);
  if (2 * area >= maxArea(n)) {
    const above = chooseStrategy(kind, spansAbove(set), workers);
    if (above.seconds < below.seconds) return { strategy: above, isAbove: true };
  }
  return { strategy: below, isAbove: false };
}

/**
 * The sum of entries 0 to `set.area`, inclusive, of the set's row. The area must lie within the
 * row.
 *
 * The sum takes up to 1.5 times as long as the set's own count. Where the sum's price would exceed
 * the time limit, it is lowered on purpose to the price of that count, so that the sum is accepted
 * whenever the count is.
 */
export function planCountAtMost(
  set: AreaSet,
  { workers, timeoutSeconds }: Pick<Limits, 'workers' | 'timeoutSeconds'>,
): Plan<bigint> {
  // A row has zeros only at its start.
  if (isEmpty(set)) return planKnown(0n);
  const { strategy, isAbove } = chooseTail(set, workers);
  const summing = isAbove ? rowSumSeconds(set.n) : 0;
  let seconds = strategy.seconds + summing;
  if (seconds > timeoutSeconds) seconds = Math.min(seconds, countSeconds(set, workers));
  return {
    prices: [{ what: `The exact count up to ${nameOf(set)}`, seconds }],
    *steps() {
      const [tail = 0n] = yield* findSpans(strategy);
      if (!isAbove) return tail;
      const rowSum = yield* call(rowSumTask, [set.kind, set.n], { seconds: summing });
      return rowSum - tail;
    },
  };
}

/**
 * Whether `count` is the size of a nonempty set. It is compared with one sweep modulo a random
 * prime, which the original computation is very unlikely to have used. It must also be near the
 * floating-point estimate, if the strategy has that check. A size that comes from a closed form is
 * simply computed again.
 */
export function planCheckOfCount(set: AreaSet, count: bigint, workers: number): Plan<boolean> {
  const strategy = strategyForCount(set, workers);
  if (!strategy.bySweep) return mapPlan(planCount(set, workers), (actual) => count === actual);
  const { entries, cost } = strategy.bySweep;
  const seconds = cost.primeSeconds;
  return {
    prices: [{ what: `Checking ${nameOf(set)}`, seconds }],
    *steps() {
      const prime = randomPrime(entryPrimeCeiling(entries));
      const [residuesByPrime, estimate] = yield* inParallel([
        call(entryResiduesTask, [entries, [prime]], { seconds }),
        findEstimate(strategy),
      ]);
      const residue = BigInt(residuesByPrime[0][0]);
      if ((count - residue) % BigInt(prime) !== 0n) return false;
      return !estimate || isNearEstimate(count, estimate);
    },
  };
}

/**
 * Every entry of row n, by one task, for the library. The server and the commands instead compute
 * their rows with ../growth/, and store them.
 */
export function planRow(kind: Kind, n: number): Plan<bigint[]> {
  return mapPlan(planPackedRow(kind, n), unpack);
}

function planPackedRow(kind: Kind, n: number): Plan<Packed> {
  const seconds = allSweepsSeconds(kind, n) + reconstructionSeconds(kind, n);
  return planTask(computeRowTask, [kind, n], { what: `Row ${n}`, seconds });
}

/** The shape of row n, for the library, which has no stored rows. */
export function planRowSummary(kind: Kind, n: number): Plan<RowSummary | null> {
  const computing = planPackedRow(kind, n);
  const seconds = rowSummarySeconds(kind, n);
  return {
    prices: [...computing.prices, { what: `The summary of row ${n}`, seconds }],
    *steps() {
      return yield* call(summariseRowTask, [yield* computing.steps()], { seconds });
    },
  };
}

/** A closed form whose coefficients are in decimal. */
interface DecimalClosedForm extends Omit<ClosedForm, 'coefficients'> {
  readonly coefficients: string[];
}

/** Column k as a polynomial in n. */
export function planClosedForm(kind: Kind, k: number): Plan<DecimalClosedForm> {
  requireInteger('k', k, 0);
  if (!hasClosedForms(kind)) {
    throw badInput(
      `The family ${kind} has no closed forms. Its columns end in zeros, and so are not polynomials in n.`,
    );
  }
  const column = { least: k, most: k };
  const seconds = closedFormsSeconds(kind, [column]);
  return planTask(closedFormTask, [kind, k], {
    what: `The closed form of column ${k}`,
    seconds,
    shared: { key: closedFormKey(kind, column), seconds },
  });
}
