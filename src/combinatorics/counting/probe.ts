// Checks a computed or stored row in two ways: by its sum, and by a "probe".
//
// A probe reads the row as a polynomial, Σ row[a]·qᵃ, and evaluates it at a random point q modulo a
// random prime. The right value is found without the row, by giving each step of a path the extra
// weight q^height. That recurrence needs no areas, and so shares no index arithmetic with the
// sweep.
import { range } from '../integers.js';
import { kernelWith } from '../kernel/kernel.js';
import { freshSeed } from '../sampling/random.js';
import { arrivalsAt, countsEmptyPath } from '../step-weights.js';
import { rowLength, weightings, type Kind } from '../weighting.js';
import type { Packed } from './packed.js';
import { randomPrime } from './primes.js';

/** A random test of one row. */
export interface Probe {
  readonly prime: number;
  /** The point q. */
  readonly point: number;
  /** The value that Σ row[a]·qᵃ must have modulo the prime. */
  readonly total: number;
}

/**
 * The primes that a row is computed with lie above 2⁴³, so a prime below this is never one of them.
 */
const PRIME_CEILING = 2 ** 42;

/**
 * The number of entries per kernel call: few enough that a sum of 54-bit products fits 64 bits.
 */
const BLOCK_LENGTH = 256;

// kernel/assembly/probe.ts has the same four sizes, and explains them.
const WORD_BYTES = 4;
const DIGIT_BITS = 22n;
const POWER_BYTES = 8;
const TOTALS_PER_WORD = 3;

/** A fresh probe for each of the rows 0..toRow, in O(n²). */
export function probesFor(kind: Kind, toRow: number): Probe[] {
  const prime = randomPrime(PRIME_CEILING);
  const point = randomPoint(prime);
  const modulus = BigInt(prime);

  const weighting = weightings[kind];
  const heights = range(0, Math.floor(toRow / 2) + 2);
  const powers = [1n];
  for (const h of heights) powers.push((powers[h] * BigInt(point)) % modulus);

  const probes: Probe[] = [];
  // For each height, the weight of the prefixes of n steps that end there.
  let weights = [1n];
  for (let n = 0; n <= toRow; n++) {
    const isCounted = n > 0 || countsEmptyPath(weighting);
    probes.push({ prime, point, total: isCounted ? Number(weights[0]) : 0 });
    const highest = Math.min(n + 1, toRow - n - 1);
    const next: bigint[] = [];
    for (let h = 0; h <= highest; h++) {
      const { up, flat, down } = arrivalsAt(weighting, h, n === 0);
      const byUp = BigInt(up) * (weights[h - 1] ?? 0n);
      const byFlat = BigInt(flat) * (weights[h] ?? 0n);
      const byDown = BigInt(down) * (weights[h + 1] ?? 0n);
      next.push(((byUp + byFlat + byDown) * powers[h]) % modulus);
    }
    weights = next;
  }
  return probes;
}

/** A number from 2 to prime − 1. The points 0 and 1 would test only the first entry and the sum. */
function randomPoint(prime: number): number {
  // Two seeds of 31 bits make 51 random bits, well beyond the prime's 42.
  const bits = freshSeed() * 2 ** 20 + (freshSeed() >>> 11);
  return 2 + (bits % (prime - 2));
}

const rowSums: Partial<Record<Kind, bigint[]>> = {};

/** The sum of row n. Sums are remembered, since growing a triangle asks for each several times. */
export function rowSumOf(kind: Kind, n: number): bigint {
  rowSums[kind] ??= [];
  rowSums[kind][n] ??= weightings[kind].rowSum(n);
  return rowSums[kind][n];
}

/** What is wrong with row n, in words that can follow "has", or undefined if nothing is. */
export function faultOfRow(kind: Kind, n: number, row: Packed, probe: Probe): string | undefined {
  const { width, bytes } = row;
  if (!Number.isInteger(width) || bytes.length !== width * rowLength(n)) return 'the wrong length';
  const { sum, value } = evaluate(row, probe);
  if (sum !== rowSumOf(kind, n)) return 'the wrong sum';
  return value === probe.total ? undefined : 'the wrong value at a random point';
}

/** A row's exact sum, and its value at the probe's point modulo the probe's prime. */
function evaluate(
  { width, bytes }: Packed,
  { prime, point }: Probe,
): { sum: bigint; value: number } {
  const words = Math.ceil(width / WORD_BYTES);
  const blockBytes = BLOCK_LENGTH * width;
  const totalsAt = 0;
  const powersAt = totalsAt + BigUint64Array.BYTES_PER_ELEMENT * TOTALS_PER_WORD * words;
  const entriesAt = powersAt + POWER_BYTES * BLOCK_LENGTH;
  // The kernel reads whole words, and so may read a little past the last entry.
  const kernel = kernelWith(entriesAt + blockBytes + WORD_BYTES);
  const memory = new Uint8Array(kernel.memory.buffer);
  const totals = new BigUint64Array(kernel.memory.buffer, totalsAt, TOTALS_PER_WORD * words);
  totals.fill(0n);

  let power = 1;
  for (let start = 0; start < bytes.length; start += blockBytes) {
    const block = bytes.subarray(start, start + blockBytes);
    const count = block.length / width;
    memory.set(block, entriesAt);
    power = kernel.accumulateEntries(
      entriesAt,
      count,
      width,
      power,
      point,
      prime,
      powersAt,
      totalsAt,
    );
  }

  // Horner's rule joins the words' totals, from the most significant word down.
  let sum = 0n;
  let value = 0n;
  for (let word = words - 1; word >= 0; word--) {
    const at = TOTALS_PER_WORD * word;
    const wordSum = totals[at];
    const wordValue = totals[at + 1] + (totals[at + 2] << DIGIT_BITS);
    sum = (sum << 32n) + wordSum;
    value = ((value << 32n) + wordValue) % BigInt(prime);
  }
  return { sum, value: Number(value) };
}
