// Exact entries of a triangle, or sums of neighbouring entries ("spans"), from any number of rows.
//
// The work has three stages, which can run on different threads: choose the primes, run the
// recurrence modulo each prime (a "sweep"), and join the residues into exact numbers. In the table
// of region.ts, F[k][h][j] is the weight of the path prefixes of k steps that end at height h and
// whose heights add up to (1 + 2 + … + h) + j. There are two ways to sweep that table. The whole
// sweep computes each row F[n][0] and reads the entries off it. The half sweep stops in the middle
// of the paths, and joins two halves that meet at a height h:
//
//   entry (n,d) = Σ_h Σ_j F[⌊n/2⌋][h][j] · F[⌈n/2⌉][h][d − h² − j].
//
// Here d is the column, which is the paths' area. One F[k][h][j] is a "cell", j is its "index", and
// the list F[k][h] is a "polynomial".
//
// The second half is a mirrored prefix, so its steps down from h to the axis have been weighed as
// up steps. If the two weigh differently, a "joining factor" for each h makes up for that.
import { checkFailed } from '../checks.js';
import { CELL_BYTES } from '../kernel/kernel.js';
import { maximum } from '../numbers.js';
import { countsEmptyPath, mayMeetOnAxis, type StepWeights } from '../step-weights.js';
import { maxHeight, weightings, type Kind } from '../weighting.js';
import { reconstruct } from './crt.js';
import { inverseModulo, primeCeiling, primesWithSpare } from './primes.js';
import { divideResidues, factorsOf, quotientBits } from './quotient.js';
import {
  endIndex,
  halvesRegion,
  lastIndex,
  regionSize,
  rowsRegion,
  startIndex,
  type Region,
} from './region.js';
import type { Span } from './span.js';
import { Sweep } from './sweep.js';

/** What to compute, and by which sweep. */
export interface Entries {
  readonly kind: Kind;
  /** At least one span, by ascending n. */
  readonly spans: readonly Span[];
  readonly sweep: 'half' | 'whole';
}

function lastColumnOf(spans: readonly Span[]): number {
  return spans.reduce((last, { most }) => Math.max(last, most), 0);
}

/** The cells that the sweep for these entries computes. */
export function regionOf({ kind, spans, sweep }: Entries): Region {
  if (sweep === 'half') return halvesRegion(kind, spans);
  return rowsRegion(spans[spans.length - 1].n, lastColumnOf(spans));
}

/** The number that the primes for these entries must stay below. */
export function entryPrimeCeiling({ kind, spans }: Entries): number {
  return primeCeiling(kind, maxHeight(lastColumnOf(spans)));
}

/**
 * Enough primes for every span's sum once its known factor is divided out (see quotient.ts), and
 * then a spare prime as a check.
 */
export function entryPrimes(entries: Entries): number[] {
  const { cells } = regionSize(regionOf(entries));
  const bits = quotientBits(entries.kind, entries.spans, cells);
  return primesWithSpare(bits, entryPrimeCeiling(entries));
}

/** The joining factor for each of some heights, modulo the prime. */
function joiningFactors(weights: StepWeights, heights: number, prime: number): bigint[] {
  const factors = [1n];
  for (let h = 1; h < heights; h++) {
    const up = weights.upWeight(h);
    const down = weights.downWeight(h);
    let factor = factors[h - 1];
    if (up !== down) {
      const inverse = up === 1 ? 1n : inverseModulo(BigInt(up), prime);
      factor = (factor * BigInt(down) * inverse) % BigInt(prime);
    }
    factors.push(factor);
  }
  return factors;
}

/**
 * Sets up a sweep, and gives a function that runs it to find each span's sum modulo a prime. The
 * weights may be any that give no weight to a path that has none in the entries' triangle. The
 * sweep occupies the kernel's memory until its last run.
 */
export function spanSummer(entries: Entries): (weights: StepWeights, prime: number) => number[] {
  const { kind, spans } = entries;
  const isHalf = entries.sweep === 'half';
  const region = regionOf(entries);
  const options = isHalf
    ? {
        firstReadStep: Math.floor(spans[0].n / 2),
        scratchCells: maximum(spans.map(scratchCellsFor)),
      }
    : {};
  const sweep = new Sweep(region, options);

  // For each step, the indices of the spans that can be read once the sweep has reached it.
  const readyAt = Array.from({ length: region.steps + 1 }, (): number[] => []);
  spans.forEach(({ n }, i) => readyAt[isHalf ? Math.ceil(n / 2) : n].push(i));

  return (weights, prime) => {
    const factors = isHalf ? joiningFactors(weights, sweep.heights, prime) : [];
    function partOf(span: Span, h: number): number {
      if (span.n === 0 && !countsEmptyPath(weights)) return 0;
      if (!isHalf) return sumOfRow(sweep, span, prime);
      if (h === 0 && !mayMeetOnAxis(weights, span.n)) return 0;
      const joined = joinHalves(sweep, kind, span, h, prime);
      return factors[h] === 1n ? joined : Number((BigInt(joined) * factors[h]) % BigInt(prime));
    }

    const sums = spans.map(() => 0);
    sweep.run(weights, prime, (k, h) => {
      for (const i of readyAt[k]) sums[i] = (sums[i] + partOf(spans[i], h)) % prime;
    });
    return sums;
  };
}

/** Sweeps once for each prime. Result [p][i] is the sum of span i modulo prime p. */
export function entryResidues(entries: Entries, primes: readonly number[]): number[][] {
  const sumSpans = spanSummer(entries);
  return primes.map((prime) => sumSpans(weightings[entries.kind], prime));
}

/** A span's sum modulo the prime, read off its row. */
function sumOfRow(sweep: Sweep, { n, least, most }: Span, prime: number): number {
  const entries = sweep.view(sweep.address(n, 0, least), most - least + 1);
  return entries.reduce((sum, entry) => (sum + entry) % prime);
}

/** The weight, modulo the prime, of the span's paths whose halves meet at height h. */
function joinHalves(sweep: Sweep, kind: Kind, span: Span, h: number, prime: number): number {
  const { n, least, most } = span;
  const firstSteps = Math.floor(n / 2);
  const start = startIndex(kind, span, firstSteps, h);
  const end = endIndex(kind, span, firstSteps, h);
  if (h > firstSteps || end <= start) return 0;
  // As the first half's index rises, the second half's falls, so the second is read backwards.
  const forwardAt = sweep.address(firstSteps, h, start);
  const backwardAt =
    least === most
      ? sweep.address(Math.ceil(n / 2), h, most - h * h - start)
      : writeWindowSums(sweep, kind, span, h, start, end, prime);
  return sweep.kernel.convolve(forwardAt, backwardAt, end - start, prime);
}

/**
 * In a span of several entries, each index j of the first half goes with a window of indices of the
 * second half. This writes the sum of each window to the scratch space, for j from `end` − 1 down
 * to `start`, and returns the address of the last sum.
 */
function writeWindowSums(
  sweep: Sweep,
  kind: Kind,
  span: Span,
  h: number,
  start: number,
  end: number,
  prime: number,
): number {
  const secondSteps = Math.ceil(span.n / 2);
  const from = startIndex(kind, span, secondSteps, h);
  const to = endIndex(kind, span, secondSteps, h);
  const secondHalf = sweep.view(sweep.address(secondSteps, h, from), to - from);

  const prefixSums = sweep.view(sweep.scratchAt, secondHalf.length + 1);
  prefixSums[0] = 0;
  for (let i = 0; i < secondHalf.length; i++) {
    const sum = prefixSums[i] + secondHalf[i];
    prefixSums[i + 1] = sum - prime * Math.round(sum / prime);
  }
  const sumBelow = (j: number): number => prefixSums[Math.min(to, Math.max(from, j)) - from];

  const windows = sweep.view(sweep.scratchAt + prefixSums.byteLength, end - start);
  for (let j = start; j < end; j++) {
    windows[end - 1 - j] = sumBelow(span.most - h * h - j + 1) - sumBelow(span.least - h * h - j);
  }
  return windows.byteOffset + windows.byteLength - CELL_BYTES;
}

/** The room that `writeWindowSums` needs: two lists, neither longer than a half's polynomial. */
function scratchCellsFor({ n, least, most }: Span): number {
  if (least === most) return 0;
  // The polynomials of k steps are longest near the height k/3. Adding n is a margin for that.
  const longest = lastIndex(Math.ceil(n / 2), Math.ceil(n / 6));
  return 2 * (Math.min(most, longest) + n + 2);
}

/** Each span's sum, from all primes but the spare last one. Throws if the spare prime disagrees. */
export function reconstructEntries(
  { kind, spans }: Entries,
  primes: readonly number[],
  residues: readonly (readonly number[])[],
): bigint[] {
  const factors = factorsOf(kind, spans);
  const mainPrimes = primes.slice(0, -1);
  const quotientResidues = mainPrimes.map((prime, p) =>
    divideResidues(residues[p], factors, prime),
  );
  const quotients = reconstruct(mainPrimes, quotientResidues);
  const values = quotients.map((quotient, i) => quotient * factors[i]);

  const sparePrime = BigInt(primes[primes.length - 1]);
  const spareResidues = residues[primes.length - 1];
  const agrees = values.every((value, i) => (value - BigInt(spareResidues[i])) % sparePrime === 0n);
  if (agrees) return values;
  throw checkFailed('A count disagrees with its spare prime');
}

/** Computes and checks each span's sum, with all three stages on this thread. */
export function sweepEntries(entries: Entries): bigint[] {
  const primes = entryPrimes(entries);
  return reconstructEntries(entries, primes, entryResidues(entries, primes));
}
