// A count of permutations is a multiple of a large square, so primes need cover only the quotient.
//
// A path of width n and height H has an area of at most H·(n − H). So each path of a span reaches
// the least H for which that is enough, with a U and a D at each height up to it: it weighs a multiple of (H!)².
import { firstPassing, logFactorial, product, range } from '../integers.js';
import { walkAround } from '../walk/tilt.js';
import { maxArea, type Kind } from '../weighting.js';
import { inverseModulo } from './primes.js';
import { spanBits, type Span } from './span.js';

/** So many spans get the close bound. The plain one is within a few primes of it, except near the end of a row. */
const MOST_WALKS = 3;
/** A sweep of so many cells takes as long as the first walk of a thread, about 10 ms. */
const WORTH_A_WALK = 1.5e7;

/** The H whose (H!)² divides a span. The steps of M weigh 1, so it has no such factor. */
function factorHeight(kind: Kind, { n, least }: Span): number {
  if (kind === 'MOTZKIN_AREA') return 0;
  return firstPassing(0, Math.floor(n / 2), (height) => height * (n - height) >= least);
}

export const factorBits = (kind: Kind, span: Span): number =>
  (2 * logFactorial(factorHeight(kind, span))) / Math.LN2;

/** Each span's (H!)², the same value for the same H. */
export function factorsOf(kind: Kind, spans: readonly Span[]): bigint[] {
  const heights = spans.map((span) => factorHeight(kind, span));
  const factors = new Map<number, bigint>();
  let [reached, factor] = [0, 1n];
  for (const height of [...new Set(heights)].sort((a, b) => a - b)) {
    factors.set(height, (factor *= product(range(reached + 1, height + 1)) ** 2n));
    reached = height;
  }
  return heights.map((height) => factors.get(height)!);
}

/** The residues of the quotients, from those of the spans. The prime is above every H. */
export function divided(residues: readonly number[], factors: bigint[], prime: number): number[] {
  const modulus = BigInt(prime);
  let inverse = 1n;
  return residues.map((residue, i) => {
    if (factors[i] !== factors[i - 1]) inverse = inverseModulo(factors[i], prime);
    return Number((BigInt(residue) * inverse) % modulus);
  });
}

/** An upper bound on the bits of a span's quotient, at once. */
export function plainBits(kind: Kind, span: Span): number {
  if (kind === 'MOTZKIN_AREA') return spanBits(kind, span);
  const { n, least, most } = span;
  // The steps from height h weigh 4h + 2 together, and the product of these is greatest if all heights are equal.
  const byMeanHeight = n * Math.log2(2 + (4 * most) / (n || 1)) + 1;
  // A path with f flat steps lacks (f² − 1)/4 or more of the greatest area, and weighs at most 2^f times as much as the highest.
  const flats = 2 * Math.sqrt(maxArea(n) - least + 1);
  const highest = (2 * logFactorial(Math.floor(n / 2))) / Math.LN2 + Math.log2(n + 1);
  const byPaths = spanBits('MOTZKIN_AREA', span) + flats + highest;
  return Math.min(spanBits(kind, span), byMeanHeight, byPaths) - factorBits(kind, span);
}

/**
 * A close one, in O(n²). For every t, entry (n,d) is at most Σ entry(n,a)·exp(t·(a − d)), which the
 * tilted walk gives. Two bits cover its rounding, and the heights that it leaves out.
 */
function closeBits(kind: Kind, span: Span): number {
  const { n, least, most } = span;
  const walk = walkAround({ kind, n, area: least === 0 ? most : least });
  return walk.logWeightAround(walk.tilt > 0 ? least : most) / Math.LN2 + 2 - factorBits(kind, span);
}

/** An upper bound on the bits of every span's quotient, for a sweep of so many cells. */
export function quotientBits(kind: Kind, spans: readonly Span[], cells: number): number {
  const largestFirst = spans
    .map((span) => ({ span, bits: plainBits(kind, span) }))
    .sort((a, b) => b.bits - a.bits);
  const walks = cells > WORTH_A_WALK ? MOST_WALKS : 0;
  let most = 0;
  for (const [at, { span, bits }] of largestFirst.entries()) {
    if (bits <= most || at === walks) return Math.max(most, bits);
    most = Math.max(most, Math.min(bits, closeBits(kind, span)));
  }
  return most;
}
