// The one rule by which every surface picks its way to exact entries.
import { evaluateColumns } from '../combinatorics/counting/closed-form.js';
import { sweepEntries, type Entries } from '../combinatorics/counting/entry.js';
import { plainBits } from '../combinatorics/counting/quotient.js';
import { spanBits, type Span } from '../combinatorics/counting/span.js';
import type { Tables } from '../combinatorics/tables.js';
import { estimateSize, requireNearEstimate } from '../combinatorics/walk/estimate.js';
import { maxArea, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { columnsSeconds, sweepCost, type SweepCost } from './entry-costs.js';
import { inversionCost } from './walks.js';

const MOMENT = 0.005;
const MAX_WITNESS_BYTES = 64 * 2 ** 20;

/** Some spans come from one sweep, and the others from the closed forms of their columns. */
export interface Route {
  readonly kind: Kind;
  /** The spans in the order in which they were asked for. */
  readonly spans: readonly Span[];
  readonly swept?: Entries & SweepCost;
  readonly byColumns?: { readonly spans: readonly Span[]; readonly seconds: number };
  /** An entry that is held against its estimate. */
  readonly witness?: { readonly set: AreaSet; readonly index: number; readonly seconds: number };
  readonly seconds: number;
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
  const byColumns = far.length > 0 ? { spans: far, seconds: columnsSeconds(kind, far) } : undefined;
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
  const route = splits
    .filter((_, i) => sizes[i] !== sizes[i - 1])
    .map((split) => routeOf(kind, spans, split, workers))
    .reduce((best, other) => (other.seconds < best.seconds ? other : best));
  const witness = witnessOf(route);
  return { ...route, witness, seconds: route.seconds + (witness?.seconds ?? 0) };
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
function witnessOf({ kind, spans, seconds }: Route): Route['witness'] {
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
  const { kind, swept, byColumns, witness } = route;
  const values = inOrder(
    route,
    swept ? sweepEntries(swept) : [],
    byColumns ? evaluateColumns(kind, byColumns.spans, tables) : [],
  );
  if (witness)
    requireNearEstimate(witness.set, values[witness.index], estimateSize(witness.set, tables));
  return values;
}
