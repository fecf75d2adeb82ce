// A row as a polynomial, Σ row[a]·qᵃ, at a random point q modulo a random prime. The same value comes
// from weighting each step by q^height, which needs no areas and shares no indices with the sweep.
import { range } from '../integers.js';
import { kernelWith } from '../kernel/kernel.js';
import { freshSeed } from '../sampling/random.js';
import { rowLength, weightings, type Kind } from '../weighting.js';
import type { Packed } from './packed.js';
import { randomPrime } from './primes.js';

export interface Probe {
  readonly prime: number;
  readonly point: number;
  /** What the row must come to. */
  readonly total: number;
}

/** The sweep's primes for a row lie above 2⁴³. */
const CEILING = 2 ** 42;
/** Entries for one call of the kernel, whose sums of 54-bit products then fit 64 bits. */
const BLOCK = 256;

/** One for each of the rows 0..toRow, in O(n²). */
export function probesFor(kind: Kind, toRow: number): Probe[] {
  const { slope, flat } = weightings[kind];
  const prime = randomPrime(CEILING);
  const point = 2 + ((freshSeed() * 2 ** 20 + (freshSeed() >>> 11)) % (prime - 2));
  const modulus = BigInt(prime);
  const heights = range(0, Math.floor(toRow / 2) + 2);
  const [slopes, flats] = [slope, flat].map((weight) => heights.map((h) => BigInt(weight(h))));
  const powers = [1n];
  for (const h of heights) powers.push((powers[h] * BigInt(point)) % modulus);
  let totals = [1n];
  return range(0, toRow + 1).map((n) => {
    const before = totals;
    totals = heights.slice(0, Math.min(n + 1, toRow - n - 1) + 1).map((h) => {
      const [below, level, above] = [h - 1, h, h + 1].map((from) => before[from] ?? 0n);
      return ((slopes[h] * below + flats[h] * level + slopes[h + 1] * above) * powers[h]) % modulus;
    });
    return { prime, point, total: Number(before[0]) };
  });
}

const rowSums: Record<Kind, bigint[]> = { DISPLACEMENT: [], MOTZKIN_AREA: [] };

/** Remembered, since growth asks for each row's several times. */
export function rowSumOf(kind: Kind, n: number): bigint {
  return (rowSums[kind][n] ??= weightings[kind].rowSum(n));
}

/** What is wrong with row n, if anything. */
export function faultOfRow(kind: Kind, n: number, row: Packed, probe: Probe): string | undefined {
  const { width, bytes } = row;
  if (!Number.isInteger(width) || bytes.length !== width * rowLength(n)) return 'the wrong length';
  const { sum, value } = evaluate(row, probe);
  if (sum !== rowSumOf(kind, n)) return 'the wrong sum';
  return value === probe.total ? undefined : 'the wrong value at a random point';
}

function evaluate(
  { width, bytes }: Packed,
  { prime, point }: Probe,
): { sum: bigint; value: number } {
  const words = Math.ceil(width / 4);
  const [powersAt, bytesAt] = [24 * words, 24 * words + 8 * BLOCK];
  const kernel = kernelWith(bytesAt + BLOCK * width + 4);
  const memory = new Uint8Array(kernel.memory.buffer).fill(0, 0, powersAt);
  for (let at = 0, power = 1; at < bytes.length; at += BLOCK * width) {
    const block = bytes.subarray(at, at + BLOCK * width);
    memory.set(block, bytesAt);
    power = kernel.evaluate(bytesAt, block.length / width, width, power, point, prime, powersAt, 0);
  }
  const totals = new BigUint64Array(kernel.memory.buffer, 0, 3 * words);
  let [sum, value] = [0n, 0n];
  for (let at = totals.length - 3; at >= 0; at -= 3) {
    sum = (sum << 32n) + totals[at];
    value = ((value << 32n) + totals[at + 1] + (totals[at + 2] << 22n)) % BigInt(prime);
  }
  return { sum, value: Number(value) };
}
