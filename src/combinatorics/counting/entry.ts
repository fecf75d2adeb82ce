// Entries of many rows from one sweep a prime. The whole sweep reads them off its rows. The half
// sweep joins two halves: entry (n,d) = Σ_h Σ_j F[⌊n/2⌋][h][j]·F[⌈n/2⌉][h][d − h² − j].
import { checkFailed } from '../checks.js';
import { maxHeight, type Kind } from '../weighting.js';
import { reconstruct } from './crt.js';
import { primeCeiling, primesCovering } from './primes.js';
import { divided, factorsOf, quotientBits } from './quotient.js';
import { halvesRegion, lastIndex, regionSize, rowsRegion, type Region } from './region.js';
import type { Span } from './span.js';
import { Sweep } from './sweep.js';

/** At least one span, by ascending n, and the sweep that gives them. */
export interface Entries {
  readonly kind: Kind;
  readonly spans: readonly Span[];
  readonly sweep: 'half' | 'whole';
}

const greatest = (spans: readonly Span[], of: (span: Span) => number): number =>
  spans.reduce((most, span) => Math.max(most, of(span)), 0);

export function regionOf({ spans, sweep }: Entries): Region {
  if (sweep === 'half') return halvesRegion(spans);
  return rowsRegion(
    spans[spans.length - 1].n,
    greatest(spans, ({ most }) => most),
  );
}

export function ceilingOf({ kind, spans }: Entries): number {
  return primeCeiling(kind, maxHeight(greatest(spans, ({ most }) => most)));
}

/** Enough primes for every span's quotient, and last a spare one. */
export function entryPrimes(entries: Entries): number[] {
  const { kind, spans } = entries;
  const ceiling = ceilingOf(entries);
  const bits = quotientBits(kind, spans, regionSize(regionOf(entries)).cells);
  const primes = primesCovering(bits, ceiling);
  return [...primes, ...primesCovering(0, primes[primes.length - 1] - 1)];
}

/** For each prime, each span modulo it. */
export function entryResidues(entries: Entries, primes: readonly number[]): number[][] {
  const { kind, spans } = entries;
  const isHalf = entries.sweep === 'half';
  const region = regionOf(entries);
  const sweep = new Sweep(
    kind,
    region,
    isHalf
      ? { readFrom: Math.floor(spans[0].n / 2), scratchCells: greatest(spans, scratchCells) }
      : {},
  );
  const endingAt = Array.from({ length: region.steps + 1 }, (): number[] => []);
  spans.forEach(({ n }, i) => endingAt[isHalf ? Math.ceil(n / 2) : n].push(i));
  const partOf = isHalf ? joinedHalves : partOfRow;
  return primes.map((prime) => {
    const sums = spans.map(() => 0);
    sweep.run(prime, (k, h) => {
      for (const i of endingAt[k]) sums[i] = (sums[i] + partOf(sweep, spans[i], h, prime)) % prime;
    });
    return sums;
  });
}

function partOfRow(sweep: Sweep, { n, least, most }: Span, _: number, prime: number): number {
  return sweep
    .view(sweep.address(n, 0, least), most - least + 1)
    .reduce((sum, entry) => (sum + entry) % prime);
}

/** The indices j that a half of `steps` steps can have at height h, if the paths are to be in the span. */
function indicesOf(
  { n, least, most }: Span,
  steps: number,
  h: number,
): [start: number, end: number] {
  const start = Math.max(0, least - h * h - lastIndex(n - steps, h));
  return [start, Math.min(lastIndex(steps, h), most - h * h) + 1];
}

/** Room for the running sums of one half, and for the windows that are cut from them. */
function scratchCells({ n, least, most }: Span): number {
  if (least === most) return 0;
  return 2 * (Math.min(most, lastIndex(Math.ceil(n / 2), Math.ceil(n / 6))) + n + 2);
}

/** The span's paths whose halves meet at height h. */
function joinedHalves(sweep: Sweep, span: Span, h: number, prime: number): number {
  const { n, least, most } = span;
  const [first, second] = [Math.floor(n / 2), Math.ceil(n / 2)];
  const [start, end] = indicesOf(span, first, h);
  if (h > first || end <= start) return 0;
  const forward = sweep.address(first, h, start);
  if (least === most) {
    const backward = sweep.address(second, h, most - h * h - start);
    return sweep.kernel.convolve(forward, backward, end - start, prime);
  }

  const [from, to] = indicesOf(span, second, h);
  const sums = sweep.view(sweep.scratch, to - from + 1).fill(0, 0, 1);
  sweep.view(sweep.address(second, h, from), to - from).forEach((value, i) => {
    const sum = sums[i] + value;
    sums[i + 1] = sum - prime * Math.round(sum / prime);
  });
  const sumBelow = (j: number): number => sums[Math.min(to, Math.max(from, j)) - from];
  // Index j of the first half goes with a window of the second. They are laid out last first.
  const windows = sweep.view(sweep.scratch + sums.byteLength, end - start);
  for (let j = start; j < end; j++)
    windows[end - 1 - j] = sumBelow(most - h * h - j + 1) - sumBelow(least - h * h - j);
  const backward = windows.byteOffset + windows.byteLength - 8;
  return sweep.kernel.convolve(forward, backward, end - start, prime);
}

/** The spans' values from all primes but the last, which must agree with them. */
export function reconstructEntries(
  { kind, spans }: Entries,
  primes: readonly number[],
  residues: readonly (readonly number[])[],
): bigint[] {
  const [factors, main] = [factorsOf(kind, spans), primes.slice(0, -1)];
  const ofQuotients = main.map((prime, at) => divided(residues[at], factors, prime));
  const values = reconstruct(main, ofQuotients).map((quotient, i) => quotient * factors[i]);
  const [spare, wanted] = [BigInt(primes[primes.length - 1]), residues[primes.length - 1]];
  if (values.every((value, i) => (value - BigInt(wanted[i])) % spare === 0n)) return values;
  throw checkFailed('A count disagrees with its spare prime');
}

/** Each span's value, on this thread. */
export function sweepEntries(entries: Entries): bigint[] {
  const primes = entryPrimes(entries);
  return reconstructEntries(entries, primes, entryResidues(entries, primes));
}
