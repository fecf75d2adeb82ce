// What each way to exact entries takes.
import { columnsOf, type Column } from '../combinatorics/counting/closed-form.js';
import { regionOf, type Entries } from '../combinatorics/counting/entry.js';
import { primeCeiling } from '../combinatorics/counting/primes.js';
import { factorBits, plainBits } from '../combinatorics/counting/quotient.js';
import { lastIndex, overGrid, regionSize, rowsRegion } from '../combinatorics/counting/region.js';
import { spanBits, type Span } from '../combinatorics/counting/span.js';
import { maxHeight, type Kind } from '../combinatorics/weighting.js';
import { ROUND_TRIP } from './work.js';

export interface SweepCost {
  readonly primeSeconds: number;
  /** Finding the primes, and combining the residues. */
  readonly moduliSeconds: number;
  readonly seconds: number;
}

/** One prime. */
function sweepSeconds({ polynomials, cells }: ReturnType<typeof regionSize>): number {
  return cells * 1.2e-9 + polynomials * 4e-8;
}

export const rowsSweepSeconds = (n: number, lastColumn?: number): number =>
  sweepSeconds(regionSize(rowsRegion(n, lastColumn)));

/** A sum over a list whose items vary smoothly, from a few of them. */
function roughSum<Item>(items: readonly Item[], of: (item: Item) => number): number {
  let sum = 0;
  overGrid(0, items.length - 1, (i, share) => (sum += share * of(items[i])));
  return sum;
}

/** With the spare one. */
function primeCount(kind: Kind, span: Span): number {
  return 1 + Math.ceil(plainBits(kind, span) / Math.log2(primeCeiling(kind, maxHeight(span.most))));
}

/** With `factors` as the bits of all the values' factors. */
function moduliSeconds(primes: number, values: number, factors = 0): number {
  const combining =
    values * (primes * 3e-6 + primes ** 2 * 1e-8) + factors * (4e-9 + primes * 1e-10);
  return 3 * ROUND_TRIP + primes * 1e-4 + combining;
}

/** Multiplying two halves together, for one prime. */
function joiningSeconds({ n, least, most }: Span): number {
  let seconds = 0;
  overGrid(0, Math.min(Math.floor(n / 2), maxHeight(most)), (h, share) => {
    const last = lastIndex(Math.ceil(n / 2), h);
    const cells = Math.min(last, most - h * h) - Math.max(0, least - h * h - last) + 1;
    if (cells > 0) seconds += share * (1e-7 + cells * (least === most ? 4e-9 : 6e-8));
  });
  return seconds;
}

export function sweepCost(entries: Entries, workers: number): SweepCost {
  const { kind, spans, sweep } = entries;
  let primes = primeCount(kind, spans[spans.length - 1]);
  overGrid(0, spans.length - 1, (i) => (primes = Math.max(primes, primeCount(kind, spans[i]))));
  const reading = roughSum(spans, (span) =>
    sweep === 'half' ? joiningSeconds(span) : 2e-7 + (span.most - span.least) * 2e-8,
  );
  const size = regionSize(regionOf(entries));
  const primeSeconds = sweepSeconds(size) + reading;
  // Each thread lays the sweep out once, and the longest factor is a factorial of its own.
  const setUp = size.polynomials * 5e-7 + factorBits(kind, spans[spans.length - 1]) * 1e-7;
  const factors = roughSum(spans, (span) => factorBits(kind, span));
  const moduli = setUp + moduliSeconds(primes, spans.length, factors);
  return {
    primeSeconds,
    moduliSeconds: moduli,
    seconds: Math.ceil(primes / workers) * primeSeconds + moduli,
  };
}

export function closedFormsSeconds(kind: Kind, columns: readonly Column[]): number {
  const k = columns.reduce((last, { most }) => Math.max(last, most), 0);
  const primes = primeCount(kind, { n: 2 * k, least: k, most: k });
  const values = roughSum(columns, ({ most }) => most + 1);
  const differences = roughSum(columns, ({ most }) => most * most * (5e-8 + most * 1e-10));
  return primes * rowsSweepSeconds(2 * k, k) + moduliSeconds(primes, values) + differences;
}

/** Finding the closed forms of these spans' columns, and evaluating them. */
export function columnsSeconds(kind: Kind, spans: readonly Span[]): number {
  const evaluating = roughSum(
    spans,
    (span) => (span.most + 1) * (3e-7 + spanBits(kind, span) * 2e-10),
  );
  return closedFormsSeconds(kind, columnsOf(spans)) + evaluating;
}
