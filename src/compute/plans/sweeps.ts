// The steps that carry out a `Strategy`, which says how to find some spans (entries of a triangle,
// or sums of neighbouring entries). An exact value is found modulo many primes, with one sweep (a
// run of the counting recurrence) for each prime. The results are the value's residues, which the
// Chinese remainder theorem then combines.
import { isFailedCheck } from '../../combinatorics/checks.js';
import { columnKey, type Column } from '../../combinatorics/counting/closed-form.js';
import type { Span } from '../../combinatorics/counting/span.js';
import { requireNearEstimate, type Estimate } from '../../combinatorics/walk/estimate.js';
import type { Kind } from '../../combinatorics/weighting.js';
import { call, inBatches, inParallel, type Steps } from '../run/steps.js';
import {
  entryPrimesTask,
  entryResiduesTask,
  evaluateColumnsTask,
  reconstructEntriesTask,
} from '../tasks/counts.js';
import { estimateTask } from '../tasks/walks.js';
import type { Strategy } from './strategy.js';

/** Where a single count saves its residues, so that it can resume after it has been stopped. */
export interface Checkpoint {
  /** The residues that an earlier run has saved, by their primes. */
  readonly saved: ReadonlyMap<number, number>;
  save(prime: number, residue: number): void;
  /** Drops every residue, which also empties `saved`. */
  discard(): void;
  /** Is called with the fraction of the primes that are done. */
  onProgress(fraction: number): void;
}

/** The key under which a worker keeps the closed form of a column. */
export function closedFormKey(kind: Kind, column: Column): string {
  return `column ${kind} ${columnKey(column)}`;
}

function* findBySweep({ bySweep }: Strategy, checkpoint?: Checkpoint): Steps<bigint[]> {
  if (!bySweep) return [];
  const { entries, cost } = bySweep;
  const scheduling = { seconds: cost.moduliSeconds };
  const primes = yield* call(entryPrimesTask, [entries], scheduling);

  // Each prime has one residue for each span. With a checkpoint, there is only one span.
  const residues = new Map<number, number[]>();
  const missing: number[] = [];
  for (const prime of primes) {
    const saved = checkpoint?.saved.get(prime);
    if (saved === undefined) missing.push(prime);
    else residues.set(prime, [saved]);
  }
  checkpoint?.onProgress(residues.size / primes.length);

  const workload = { items: missing.length, itemSeconds: cost.primeSeconds, setUpSeconds: 0 };
  yield* inBatches(workload, function* ({ from, to, seconds }) {
    const batch = missing.slice(from, to);
    const found = yield* call(entryResiduesTask, [entries, batch], { seconds });
    for (const [index, prime] of batch.entries()) {
      residues.set(prime, found[index]);
      checkpoint?.save(prime, found[index][0]);
    }
    checkpoint?.onProgress(residues.size / primes.length);
    // The results are in `residues`, so there is nothing for `inBatches` to collect.
    return [];
  });

  const inOrder = primes.map((prime) => residues.get(prime)!);
  return yield* call(reconstructEntriesTask, [entries, primes, inOrder], scheduling);
}

function* findByClosedForms({ kind, byClosedForms }: Strategy): Steps<bigint[]> {
  if (!byClosedForms) return [];
  const { spans, seconds } = byClosedForms;
  const affinity = closedFormKey(kind, spans[0]);
  return yield* call(evaluateColumnsTask, [kind, spans], { seconds, affinity });
}

/** The estimate that a strategy's check needs, or undefined if it has no such check. */
export function* findEstimate({ estimateCheck }: Strategy): Steps<Estimate | undefined> {
  if (!estimateCheck) return undefined;
  return yield* call(estimateTask, [estimateCheck.set], { seconds: estimateCheck.seconds });
}

function* findAndCheck(strategy: Strategy, checkpoint?: Checkpoint): Steps<bigint[]> {
  const { spans, bySweep, byClosedForms, estimateCheck } = strategy;
  const [estimate, swept, evaluated] = yield* inParallel([
    findEstimate(strategy),
    findBySweep(strategy, checkpoint),
    findByClosedForms(strategy),
  ]);

  const valueOf = new Map<Span, bigint>();
  bySweep?.entries.spans.forEach((span, index) => valueOf.set(span, swept[index]));
  byClosedForms?.spans.forEach((span, index) => valueOf.set(span, evaluated[index]));
  const values = spans.map((span) => valueOf.get(span)!);

  if (estimateCheck && estimate) {
    requireNearEstimate(estimateCheck.set, values[estimateCheck.index], estimate);
  }
  return values;
}

/** The checked value of each of a strategy's spans, in the order in which they were asked for. */
export function* findSpans(strategy: Strategy, checkpoint?: Checkpoint): Steps<bigint[]> {
  try {
    return yield* findAndCheck(strategy, checkpoint);
  } catch (error) {
    // A count that fails its check is computed once more (see ../run/retry.ts). Any of the saved
    // residues may be the wrong one, so that retry must not use them.
    if (isFailedCheck(error)) checkpoint?.discard();
    throw error;
  }
}
