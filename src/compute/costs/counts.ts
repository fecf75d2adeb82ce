// The time of each way to find exact entries without their rows.
//
// A sweep is one run of the counting recurrence modulo one prime, and its results are residues. A
// span is an entry of row n, or the sum of its entries in the columns `least` to `most`.
// ../plans/strategy.ts describes the ways.
import { columnsOf, type Column } from '../../combinatorics/counting/closed-form.js';
import { regionOf, type Entries } from '../../combinatorics/counting/entry.js';
import { primeCeiling } from '../../combinatorics/counting/primes.js';
import { factorBits, quickQuotientBits } from '../../combinatorics/counting/quotient.js';
import {
  endIndex,
  overGrid,
  regionSize,
  rowsRegion,
  startIndex,
} from '../../combinatorics/counting/region.js';
import { spanBits, type Span } from '../../combinatorics/counting/span.js';
import { topDownSize } from '../../combinatorics/counting/top-down.js';
import { countBits, maxHeight, type AreaSet, type Kind } from '../../combinatorics/weighting.js';
import { CLOSED_FORM, MODULI, POOL, ROW_SUM, SWEEP, TOP_DOWN } from './constants.js';

export interface SweepCost {
  /** The sweep for one prime. */
  readonly primeSeconds: number;
  /** Finding the primes before the sweeps, and combining the residues after them. */
  readonly moduliSeconds: number;
  /** All of it, with the primes divided among the workers. */
  readonly seconds: number;
}

/** The time and the memory of building a table. */
export interface TableCost {
  readonly seconds: number;
  readonly bytes: number;
}

/** One prime's sweep over a region of this size. */
export function sweepSeconds({ polynomials, cells }: ReturnType<typeof regionSize>): number {
  return cells * SWEEP.perCell + polynomials * SWEEP.perPolynomial;
}

/** One prime's sweep over rows 0..n, or over their columns up to `lastColumn`. */
export function rowsSweepSeconds(n: number, lastColumn?: number): number {
  return sweepSeconds(regionSize(rowsRegion(n, lastColumn)));
}

/** The sum of a function over a long list, estimated from a few items. It must be smooth. */
function approximateSum<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  let sum = 0;
  overGrid(0, items.length - 1, (index, weight) => {
    sum += weight * valueOf(items[index]);
  });
  return sum;
}

/** The primes that determine a span's value, plus the spare prime that checks the result. */
function primeCount(kind: Kind, span: Span): number {
  const bitsPerPrime = Math.log2(primeCeiling(kind, maxHeight(span.most)));
  return Math.ceil(quickQuotientBits(kind, span) / bitsPerPrime) + 1;
}

/** The most primes that any of the spans needs, judged by the last span and a few others. */
function mostPrimes(kind: Kind, spans: readonly Span[]): number {
  let most = primeCount(kind, spans[spans.length - 1]);
  overGrid(0, spans.length - 1, (index) => {
    most = Math.max(most, primeCount(kind, spans[index]));
  });
  return most;
}

/**
 * Finding the primes, and combining the residues of `values` numbers. `bitsOfFactors` is the total
 * length of the known factors that were divided out of those numbers.
 */
function combiningSeconds(primes: number, values: number, bitsOfFactors = 0): number {
  const perValue = primes * MODULI.combinePerPrime + primes ** 2 * MODULI.combinePerPrimeSquared;
  const perFactorBit = MODULI.perFactorBit + primes * MODULI.perFactorBitAndPrime;
  // The primes, the residues and the values each take a trip to a worker.
  const trips = 3 * POOL.roundTrip;
  return trips + primes * MODULI.findPerPrime + values * perValue + bitsOfFactors * perFactorBit;
}

/** Multiplying the two halves of the paths together at every height, for one prime. */
export function joiningSeconds(kind: Kind, span: Span): number {
  const perCell = span.least === span.most ? SWEEP.joinPerCellOfEntry : SWEEP.joinPerCellOfSum;
  const middle = Math.floor(span.n / 2);
  let seconds = 0;
  overGrid(0, Math.min(middle, maxHeight(span.most)), (height, weight) => {
    const cells = endIndex(kind, span, middle, height) - startIndex(kind, span, middle, height);
    if (cells > 0) seconds += weight * (SWEEP.joinPerHeight + cells * perCell);
  });
  return seconds;
}

/** Reading a span off a sweep over whole rows, for one prime. */
function readingSeconds({ least, most }: Span): number {
  return SWEEP.readPerSpan + (most - least) * SWEEP.readPerEntry;
}

/** Finding some entries by one sweep for each prime. */
export function sweepCost(entries: Entries, workers: number): SweepCost {
  const { kind, spans, sweep } = entries;
  const size = regionSize(regionOf(entries));
  const extracting = approximateSum(spans, (span) =>
    sweep === 'half' ? joiningSeconds(kind, span) : readingSeconds(span),
  );
  const primeSeconds = sweepSeconds(size) + extracting;

  const primes = mostPrimes(kind, spans);
  const setUp =
    size.polynomials * MODULI.setUpPerPolynomial +
    factorBits(kind, spans[spans.length - 1]) * MODULI.setUpPerFactorBit;
  const bitsOfFactors = approximateSum(spans, (span) => factorBits(kind, span));
  const moduliSeconds = setUp + combiningSeconds(primes, spans.length, bitsOfFactors);

  const seconds = Math.ceil(primes / workers) * primeSeconds + moduliSeconds;
  return { primeSeconds, moduliSeconds, seconds };
}

/** Finding the closed forms of some columns. Column k takes a sweep to row 2k, on one worker. */
export function closedFormsSeconds(kind: Kind, columns: readonly Column[]): number {
  const k = columns.reduce((last, { most }) => Math.max(last, most), 0);
  const primes = primeCount(kind, { n: 2 * k, least: k, most: k });
  const values = approximateSum(columns, ({ most }) => most + 1);
  const differences = approximateSum(
    columns,
    ({ most }) =>
      most ** 2 * CLOSED_FORM.differencesPerKSquared + most ** 3 * CLOSED_FORM.differencesPerKCubed,
  );
  return primes * rowsSweepSeconds(2 * k, k) + combiningSeconds(primes, values) + differences;
}

/** Finding the closed forms of these spans' columns, and evaluating them at the spans' rows. */
export function byClosedFormsSeconds(kind: Kind, spans: readonly Span[]): number {
  const evaluating = approximateSum(spans, (span) => {
    const bits = spanBits(kind, span);
    const perTerm = CLOSED_FORM.evaluatePerTerm + bits * CLOSED_FORM.evaluatePerTermAndBit;
    return (span.most + 1) * perTerm;
  });
  return closedFormsSeconds(kind, columnsOf(spans)) + evaluating;
}

/** Computing the sum of row n from its formula. */
export function rowSumSeconds(n: number): number {
  return ROW_SUM.fixed + n * ROW_SUM.perN + n * n * ROW_SUM.perNSquared;
}

/**
 * Building a set's top-down table, which counts its paths by their greatest height and by their
 * peaks and flats at that height.
 */
export function topDownCost(set: AreaSet): TableCost {
  const { products, bytes } = topDownSize(set);
  const perProduct = TOP_DOWN.perProduct + countBits(set) * TOP_DOWN.perProductAndBit;
  return { seconds: POOL.roundTrip + products * perProduct + bytes * TOP_DOWN.perTableByte, bytes };
}
