// The one rule by which every surface picks its way to exact entries, and the costs that it weighs.
import { columnsOf, evaluateColumns, type Column } from '../combinatorics/counting/closed-form.js';
import { regionOf, sweepEntries, type Entries } from '../combinatorics/counting/entry.js';
import { primeCeiling } from '../combinatorics/counting/primes.js';
import { factorBits, plainBits } from '../combinatorics/counting/quotient.js';
import {
  lastIndex,
  overGrid,
  regionSize,
  rowsRegion,
  type Region,
} from '../combinatorics/counting/region.js';
import { spanBits, type Span } from '../combinatorics/counting/span.js';
import type { Tables } from '../combinatorics/tables.js';
import { estimateSize, requireNearEstimate } from '../combinatorics/walk/estimate.js';
import { maxArea, maxHeight, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { inversionCost } from './walks.js';
import { ROUND_TRIP } from './work.js';

const MOMENT = 0.005;
const MAX_WITNESS_BYTES = 64 * 2 ** 20;

export interface SweepCost {
  readonly primeSeconds: number;
  /** Finding the primes, and combining the residues. */
  readonly moduliSeconds: number;
  readonly seconds: number;
}

/** Some spans come from one sweep, and the others from the closed forms of their columns. */
export interface Route {
  readonly kind: Kind;
  /** The spans in the order in which they were asked for. */
  readonly spans: readonly Span[];
  readonly swept?: Entries & SweepCost;
  readonly byColumns?: { readonly spans: readonly Span[]; readonly seconds: number };
  readonly seconds: number;
}

/** One prime. */
export function sweepSeconds(region: Region): number {
  const { polynomials, cells } = regionSize(region);
  return cells * 8.5e-10 + polynomials * 4e-8;
}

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
    values * (primes * 1.5e-6 + primes ** 2 * 1e-8) + factors * (4e-9 + primes * 1e-10);
  return 3 * ROUND_TRIP + primes * 1e-4 + combining;
}

/** Multiplying two halves together, for one prime. */
function joiningSeconds({ n, least, most }: Span): number {
  let seconds = 0;
  overGrid(0, Math.min(Math.floor(n / 2), maxHeight(most)), (h, share) => {
    const last = lastIndex(Math.ceil(n / 2), h);
    const cells = Math.min(last, most - h * h) - Math.max(0, least - h * h - last) + 1;
    if (cells > 0) seconds += share * (1e-7 + cells * (least === most ? 3e-9 : 2e-8));
  });
  return seconds;
}

function sweepCost(entries: Entries, workers: number): SweepCost {
  const { kind, spans, sweep } = entries;
  let primes = primeCount(kind, spans[spans.length - 1]);
  overGrid(0, spans.length - 1, (i) => (primes = Math.max(primes, primeCount(kind, spans[i]))));
  const reading = roughSum(spans, (span) =>
    sweep === 'half' ? joiningSeconds(span) : 2e-7 + (span.most - span.least) * 2e-8,
  );
  const region = regionOf(entries);
  const primeSeconds = sweepSeconds(region) + reading;
  // Each thread lays the sweep out once, and the longest factor is a factorial of its own.
  const setUp =
    regionSize(region).polynomials * 5e-7 + factorBits(kind, spans[spans.length - 1]) * 1e-7;
  const moduli =
    setUp +
    moduliSeconds(
      primes,
      spans.length,
      roughSum(spans, (span) => factorBits(kind, span)),
    );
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
  return primes * sweepSeconds(rowsRegion(2 * k, k)) + moduliSeconds(primes, values) + differences;
}

function routeOf(
  kind: Kind,
  spans: readonly Span[],
  isByColumn: (span: Span) => boolean,
  workers: number,
): Route {
  const near = spans.filter((span) => !isByColumn(span)).sort((a, b) => a.n - b.n);
  const far = spans.filter(isByColumn);
  const swept = (near.length > 0 ? (['half', 'whole'] as const) : [])
    .map((sweep) => ({ kind, spans: near, sweep }))
    .map((entries) => ({ ...entries, ...sweepCost(entries, workers) }))
    .sort((a, b) => a.seconds - b.seconds)
    .at(0);
  const evaluating = roughSum(
    far,
    (span) => (span.most + 1) * (3e-7 + spanBits(kind, span) * 2e-10),
  );
  const byColumns =
    far.length > 0
      ? { spans: far, seconds: closedFormsSeconds(kind, columnsOf(far)) + evaluating }
      : undefined;
  return {
    kind,
    spans,
    swept,
    byColumns,
    seconds: (swept?.seconds ?? 0) + (byColumns?.seconds ?? 0),
  };
}

/** The quickest way to all the spans together. A closed form holds from n = k on, and takes a sweep to 2k. */
export function chooseRoute(kind: Kind, spans: readonly Span[], workers: number): Route {
  const splits = [
    (): boolean => false,
    ({ n, most }: Span) => n > 2 * most,
    ({ n, most }: Span) => n >= most,
  ];
  const sizes = splits.map((split) => spans.filter(split).length);
  return splits
    .filter((_, i) => sizes[i] !== sizes[i - 1])
    .map((split) => routeOf(kind, spans, split, workers))
    .reduce((best, route) => (route.seconds < best.seconds ? route : best));
}

/** The way to a nonempty set's size and all below it: that tail, or the other, which the row's sum less it gives. */
export function chooseTail(
  { kind, n, area }: AreaSet,
  workers: number,
): { route: Route; isAbove: boolean } {
  const below = chooseRoute(kind, [{ n, least: 0, most: area }], workers);
  if (2 * area < maxArea(n)) return { route: below, isAbove: false };
  const above = chooseRoute(
    kind,
    area < maxArea(n) ? [{ n, least: area + 1, most: maxArea(n) }] : [],
    workers,
  );
  return above.seconds < below.seconds
    ? { route: above, isAbove: true }
    : { route: below, isAbove: false };
}

/** The values of a route's two parts, in the order in which they were asked for. */
export function inOrder(
  { spans, swept, byColumns }: Route,
  fromSweep: bigint[],
  fromColumns: bigint[],
): bigint[] {
  const values = new Map<Span, bigint>();
  swept?.spans.forEach((span, i) => values.set(span, fromSweep[i]));
  byColumns?.spans.forEach((span, i) => values.set(span, fromColumns[i]));
  return spans.map((span) => values.get(span) as bigint);
}

/**
 * The last single entry of a route, if its estimate takes a moment, or not much more than the route
 * would with primes for all its digits. That finds a fault which all primes share.
 */
export function witnessOf({
  kind,
  spans,
  seconds,
}: Route): { set: AreaSet; index: number; seconds: number } | undefined {
  const index = spans.findLastIndex(({ least, most }) => least === most);
  if (index < 0) return undefined;
  const set = { kind, n: spans[index].n, area: spans[index].most };
  const cost = inversionCost(set);
  const allDigits = seconds * (spanBits(kind, spans[index]) / plainBits(kind, spans[index]));
  const isCheap = cost.seconds < Math.max(MOMENT, 2 * allDigits) && cost.bytes < MAX_WITNESS_BYTES;
  return isCheap ? { set, index, seconds: cost.seconds } : undefined;
}

/** Follows a route on this thread. */
export function followRoute(route: Route, tables: Tables): bigint[] {
  const { kind, swept, byColumns } = route;
  const values = inOrder(
    route,
    swept ? sweepEntries(swept) : [],
    byColumns ? evaluateColumns(kind, byColumns.spans, tables) : [],
  );
  const witness = witnessOf(route);
  if (witness)
    requireNearEstimate(witness.set, values[witness.index], estimateSize(witness.set, tables));
  return values;
}
