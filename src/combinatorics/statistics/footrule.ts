import { DisarrayError } from '../errors.js';
import { logFactorial } from '../integers.js';
import type { Tables } from '../tables.js';
import { invert } from './inversion.js';
import { distanceWeights, MAX_TIED_ITEMS } from './matchings.js';
import type { Comparison } from './rankings.js';

export const alternatives = ['AGREEMENT', 'DISAGREEMENT', 'TWO_SIDED'] as const;
export type Alternative = (typeof alternatives)[number];

export interface Probability {
  /** 0 where it is too small for a double. */
  readonly value: number;
  readonly log10: number;
}

export type PValues = Record<Alternative, Probability>;

/** Up to here, counting pairings takes under 5 ms and is good to the last digit or two. */
const MAX_COUNTED_ITEMS = 40;

export function isCounted({ n, hasTies }: Pick<Comparison, 'n' | 'hasTies'>): boolean {
  return hasTies || n <= MAX_COUNTED_ITEMS;
}

export function requireTestable({ n, hasTies }: Comparison): void {
  if (!hasTies || n <= MAX_TIED_ITEMS) return;
  throw new DisarrayError(
    'LIMIT_EXCEEDED',
    `These ${n} items have ties, and the exact distribution given ties is limited to ${MAX_TIED_ITEMS} items. Break the ties, or test fewer items.`,
  );
}

export function pValues(comparison: Comparison, tables: Tables): PValues {
  requireTestable(comparison);
  const [atMost, atLeast] = isCounted(comparison)
    ? countedTails(comparison)
    : invertedTails(comparison, tables);
  const smaller = atMost.log10 < atLeast.log10 ? atMost : atLeast;
  return {
    AGREEMENT: atMost,
    DISAGREEMENT: atLeast,
    TWO_SIDED: {
      value: Math.min(1, 2 * smaller.value),
      log10: Math.min(0, smaller.log10 + Math.log10(2)),
    },
  };
}

function countedTails({ ranks, distance }: Comparison): Probability[] {
  const weights = distanceWeights(...ranks);
  const sum = (from: number, to?: number): number =>
    weights.subarray(from, to).reduce((a, b) => a + b, 0);
  const [below, at, above] = [sum(0, distance), weights[distance], sum(distance + 1)];
  return [shareOfTail(below + at, above), shareOfTail(at + above, below)];
}

function shareOfTail(tail: number, rest: number): Probability {
  const total = tail + rest;
  const value = tail / total;
  // Near 1, the logarithm's digits are those of the rest.
  if (rest < tail) return { value, log10: Math.log1p(0 - rest / total) / Math.LN10 };
  return {
    value,
    log10: value > 1e-300 ? Math.log10(value) : Math.log10(tail) - Math.log10(total),
  };
}

/** The tail away from the mean is inverted. The other is 1 less what lies beyond the distance. */
function invertedTails(
  { n, distance, expectedDistance }: Comparison,
  tables: Tables,
): Probability[] {
  const isLow = distance < expectedDistance;
  const { logSize, beyond } = invert(
    { kind: 'DISPLACEMENT', n, area: distance / 2 },
    tables,
    isLow ? -1 : 1,
  );
  const logPoint = logSize - logFactorial(n);
  const logs = [logPoint + Math.log1p(beyond), Math.log1p(0 - beyond * Math.exp(logPoint))];
  const tails = logs.map((log) => ({ value: Math.exp(log), log10: log / Math.LN10 }));
  return isLow ? tails : tails.reverse();
}
