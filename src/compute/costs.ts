// Estimated seconds on one core. The constants are about one and a half times what the machine of
// docs/performance.md takes. They are fixed, so a request is refused everywhere or nowhere.
import { primeCeiling } from '../combinatorics/counting/primes.js';
import { regionSize, rowsRegion, type Region } from '../combinatorics/counting/region.js';
import { topDownSize } from '../combinatorics/counting/top-down.js';
import { logFactorial } from '../combinatorics/integers.js';
import { sequenceTableCells } from '../combinatorics/objects/sequence-set.js';
import { rankingBytes } from '../combinatorics/sampling/ranking.js';
import { walkSizeAround, type WalkSize } from '../combinatorics/statistics/tilt.js';
import {
  countBits,
  maxArea,
  maxHeight,
  rowLength,
  type AreaSet,
  type Kind,
} from '../combinatorics/weighting.js';

/** Sending a task to a worker and hearing back. */
const ROUND_TRIP = 1e-4;

/** One prime. */
export function sweepSeconds(region: Region): number {
  const { polynomials, cells } = regionSize(region);
  return cells * 1e-9 + polynomials * 1e-7;
}

/** An upper bound on the bits of any entry of row n. */
export function rowEntryBits(kind: Kind, n: number): number {
  return countBits({ kind, n, area: Math.floor(maxArea(n) / 2) });
}

export function reconstructionSeconds(kind: Kind, n: number): number {
  return ROUND_TRIP + rowLength(n) * (rowEntryBits(kind, n) + 100) ** 2 * 1e-12;
}

/** Computing and storing the rows up to `toRow`. */
export function growthSeconds(kind: Kind, toRow: number, workers: number): number {
  const sweeps = sweepSeconds(rowsRegion(toRow)) * Math.ceil(rowEntryBits(kind, toRow) / 43);
  const storing = (toRow ** 3 / 12) * rowEntryBits(kind, toRow) * 1e-9;
  return (sweeps + (toRow / 5) * reconstructionSeconds(kind, toRow)) / workers + storing;
}

/** Finding the primes for a number, and combining its residues. */
export function moduliSeconds(primes: number): number {
  return 3 * ROUND_TRIP + primes * 2e-4 + primes ** 2 * 1e-8;
}

export function closedFormSeconds(kind: Kind, k: number): number {
  const primes = primeCount({ kind, n: 2 * k, area: k });
  return primes * sweepSeconds(rowsRegion(2 * k, k)) + moduliSeconds(primes) + k * k * 1e-6;
}

export function primeCount(set: AreaSet): number {
  return Math.ceil(countBits(set) / Math.log2(primeCeiling(set.kind, maxHeight(set.area))));
}

export function decimalSeconds(values: number, bits: number): number {
  return ROUND_TRIP + values * (3e-7 + bits ** 1.4 * 2e-10);
}

/** m(a), perm(a) or P(a), none of which exceeds n!. */
export function blockCountSeconds(n: number): number {
  return 3 * decimalSeconds(1, logFactorial(n) / Math.LN2) + n * 5e-7;
}

export function sequencePageSeconds(area: number, size: number): number {
  return ROUND_TRIP + size * (1 + maxHeight(area)) * 3e-7;
}

/** |S(n,A)| has about 3·n^(2/3) bits for small A, and at most n. */
export function sequenceCountSeconds(n: number, area: number): number {
  const bits = Math.min(n, 8 * Math.sqrt(area));
  return ROUND_TRIP + sequenceTableCells(n, area) * (5e-8 + bits * 6e-10);
}

export function rankingSeconds(set: AreaSet): number {
  return ROUND_TRIP + rankingBytes(set) * 8e-9;
}

export function unrankSeconds(set: AreaSet): number {
  return objectSeconds(set.n) + set.n * (3e-7 + countBits(set) * 1.5e-10);
}

/** Turning blocks into a path and a permutation, and sending it back. */
export function objectSeconds(n: number): number {
  return 5e-6 + n * 1e-7;
}

export function topDownCost(set: AreaSet): { seconds: number; bytes: number } {
  const { products, bytes } = topDownSize(set);
  const bits = countBits(set);
  return { seconds: ROUND_TRIP + products * (2e-7 + bits * 1e-10) + bytes * 4e-9, bytes };
}

/** Retracing the top-down table tries each number of pieces and peaks on each level. */
export function descentSeconds({ n, area }: AreaSet): number {
  return (
    objectSeconds(n) + Math.min(n, area, maxArea(n) - area + 1) ** 2 * 1e-7 + maxHeight(area) * 1e-5
  );
}

/** Lazy steps. A narrow set has fewer proposals that are refused outright. */
export function chainSeconds(n: number, steps: number): number {
  return steps * (1.5e-8 + 4e-7 / (n + 10));
}

/** Building the chain's matrix and evolving a distribution by it. With little margin, so that 20,000 states fit. */
export function evolutionSeconds({ n, area }: AreaSet, states: number, steps: number): number {
  const levels = maxHeight(area) + 1;
  const edges = 3.4 * states ** 1.215;
  const building = states * (levels * levels * 2e-7 + blockCountSeconds(n)) + edges * levels * 5e-7;
  return building + steps * (5e-8 + edges * 1.6e-9);
}

/** Some sweeps of the tilted walk, without a table. */
export function walkSeconds(n: number, { cells }: WalkSize, sweeps: number): number {
  return ROUND_TRIP + sweeps * (n * 1e-7 + cells * 1e-8);
}

/** Some sweeps to find the tilt, and then the table. */
export function walkTableCost(
  n: number,
  size: WalkSize,
  sweeps: number,
): { seconds: number; bytes: number } {
  const bytes = 8 * size.cells + 16 * size.band + 200 * n;
  return { seconds: walkSeconds(n, size, sweeps + 1) + bytes * 5e-9, bytes };
}

/** A normal distribution takes about 20 frequencies, and the skewed one of M ten times as many. */
export function inversionCost(set: AreaSet): { seconds: number; bytes: number } {
  const size = walkSizeAround(set);
  const { seconds, bytes } = walkTableCost(set.n, size, 10);
  const frequencies = Math.min(10 * size.deviation + 10, set.kind === 'DISPLACEMENT' ? 50 : 250);
  return { seconds: seconds + frequencies * size.band * 5e-9, bytes };
}

/** One path in σ·√(2π) has the right area. */
export function tiltedDrawSeconds(set: AreaSet): number {
  return objectSeconds(set.n) + (1 + 2.5 * walkSizeAround(set).deviation) * (1e-7 + set.n * 1.5e-8);
}

export function matchingsSeconds(n: number): number {
  return ROUND_TRIP + n ** 4 * 3e-10;
}
