// A count is computed modulo several primes, whose product must exceed it. A count of permutations
// has a large known factor, so the product need exceed only the quotient. This file finds that
// factor, and bounds the size of the quotient. It works on "spans": runs of neighbouring entries of
// a row, whose sum is wanted.
//
// A path of width n and height H has an area of at most H·(n − H). Every path of a given area
// therefore reaches the least H for which that product is enough. It has an up step and a down step
// at each height h up to H, and both weigh h, so the path's weight is a multiple of (H!)².
//
// D is the triangle that counts permutations by half their total displacement, and M the one that
// counts Motzkin paths by area. A "sweep" computes a table of "cells" modulo one prime (sweep.ts).
// The "tilted walk" sums all paths in floating point, each with the extra weight exp(t·area) for a
// "tilt" t.
import { firstPassing, logFactorial, product, range } from '../integers.js';
import { sortedDistinct } from '../numbers.js';
import { walkAround } from '../walk/tilt.js';
import { isBasic, maxArea, type Kind } from '../weighting.js';
import { inverseModulo } from './primes.js';
import { spanBits, type Span } from './span.js';

/**
 * At most this many spans get the tight bound, which runs a tilted walk (see walk/walk.ts) for
 * each. The quick bound needs only a few primes more, except near the end of a row.
 */
const MAX_WALKS = 3;
/** A sweep of this many cells takes as long as a thread's first walk, about 10 ms. */
const CELLS_WORTH_A_WALK = 1.5e7;
/**
 * The tight bound adds this for the walk's rounding, and for the heights that the walk leaves out.
 */
const WALK_MARGIN_BITS = 2;

/**
 * The H for which (H!)² divides a span's sum. Only D is given such a factor.
 */
function factorHeight(kind: Kind, { n, least }: Span): number {
  if (kind !== 'DISPLACEMENT') return 0;
  return firstPassing(0, Math.floor(n / 2), (height) => height * (n - height) >= least);
}

/** The binary logarithm of a span's factor (H!)². */
export function factorBits(kind: Kind, span: Span): number {
  return (2 * logFactorial(factorHeight(kind, span))) / Math.LN2;
}

/** Each span's factor (H!)². Each distinct factor is computed once, from the next smaller one. */
export function factorsOf(kind: Kind, spans: readonly Span[]): bigint[] {
  const heights = spans.map((span) => factorHeight(kind, span));
  const factorByHeight = new Map<number, bigint>();
  let previousHeight = 0;
  let factor = 1n;
  for (const height of sortedDistinct(heights)) {
    factor *= product(range(previousHeight + 1, height + 1)) ** 2n;
    factorByHeight.set(height, factor);
    previousHeight = height;
  }
  return heights.map((height) => factorByHeight.get(height)!);
}

/** Divides each residue by its factor, modulo a prime. The prime must be above every H. */
export function divideResidues(
  residues: readonly number[],
  factors: bigint[],
  prime: number,
): number[] {
  const modulus = BigInt(prime);
  let inverse = 1n;
  return residues.map((residue, i) => {
    // Neighbouring spans mostly have the same factor.
    if (factors[i] !== factors[i - 1]) inverse = inverseModulo(factors[i], prime);
    return Number((BigInt(residue) * inverse) % modulus);
  });
}

/** The quick upper bound on the bits of a span's whole sum, for work that divides out no factor. */
export function quickSumBits(kind: Kind, span: Span): number {
  return quickQuotientBits(kind, span) + factorBits(kind, span);
}

/** The quick upper bound on the bits of a span's quotient, from formulas alone. */
export function quickQuotientBits(kind: Kind, span: Span): number {
  if (kind === 'MOTZKIN_AREA') return spanBits(kind, span);
  // The next two bounds hold for all permutations, and so for every family of them.
  const { n, least, most } = span;
  // The three steps from height h weigh 4h + 2 together, and the product of those sums along a path
  // is greatest if all heights are equal.
  const byMeanHeight = n * Math.log2(2 + (4 * most) / Math.max(1, n)) + 1;
  // A path with f flat steps falls short of the greatest area by (f² − 1)/4 or more, and weighs at
  // most 2^f times as much as the highest path.
  const mostFlats = 2 * Math.sqrt(maxArea(n) - least + 1);
  const highestPathBits = (2 * logFactorial(Math.floor(n / 2))) / Math.LN2 + Math.log2(n + 1);
  const byPathCount = spanBits('MOTZKIN_AREA', span) + mostFlats + highestPathBits;
  return Math.min(spanBits(kind, span), byMeanHeight, byPathCount) - factorBits(kind, span);
}

/**
 * The tight upper bound on the bits of a span's quotient, in O(n²). This is Chernoff's bound: for
 * every t, entry (n,d) is at most Σ entry(n,a)·exp(t·(a − d)), a sum that the tilted walk gives.
 */
function tightQuotientBits(kind: Kind, span: Span): number {
  const { n, least, most } = span;
  const walk = walkAround({ kind, n, area: least === 0 ? most : least });
  // Measured from this end, every entry of the span has a factor exp(t·(a − d)) of at least 1.
  const end = walk.tilt > 0 ? least : most;
  return walk.logWeightAround(end) / Math.LN2 + WALK_MARGIN_BITS - factorBits(kind, span);
}

/**
 * An upper bound on the bits of every span's quotient. If a sweep has enough `cells` to make the
 * effort pay, the spans with the largest quick bounds get the tight bound.
 */
export function quotientBits(kind: Kind, spans: readonly Span[], cells: number): number {
  const largestFirst = spans
    .map((span) => ({ span, quickBits: quickQuotientBits(kind, span) }))
    .sort((a, b) => b.quickBits - a.quickBits);
  let remainingWalks = isBasic(kind) && cells > CELLS_WORTH_A_WALK ? MAX_WALKS : 0;
  let bits = 0;
  for (const { span, quickBits } of largestFirst) {
    // This span's quick bound covers all the spans that are left.
    if (quickBits <= bits || remainingWalks === 0) return Math.max(bits, quickBits);
    bits = Math.max(bits, Math.min(quickBits, tightQuotientBits(kind, span)));
    remainingWalks--;
  }
  return bits;
}
