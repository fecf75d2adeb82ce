// The Chinese remainder theorem (CRT), which turns residues modulo several primes into one number.
//
// `reconstruct` does that in BigInts, for a few numbers. `reconstructPacked` does it in the
// WebAssembly kernel, for whole rows, by this formula. Let P be the product of the primes p(i), let
// r(i) be the residues, and let y(i) = r(i)·(P/p(i))⁻¹ mod p(i). Then the number is
//
//   Σ y(i)·P/p(i) − q·P,   where q is the whole part of Σ y(i)/p(i).
//
// The kernel cuts long numbers into "limbs", which are their digits in base 2²⁴. A "cofactor" is
// one P/p(i), and the "basis" holds all that depends only on the primes.
import { product } from '../integers.js';
import { CELL_BYTES, kernelWith } from '../kernel/kernel.js';
import { packOne, type Packed } from './packed.js';
import { inverseModulo } from './primes.js';

// kernel/assembly/crt.ts has the same four sizes.
/** Until all primes are done, residues are kept as signed little-endian integers this wide. */
export const RESIDUE_BYTES = 6;
/** The kernel cuts long numbers into limbs of this many bytes. */
export const LIMB_BYTES = 3;
/** The kernel splits each y(i) into two signed digits of this many bits. */
const DIGIT_BITS = 22n;
/** The kernel works on this many values at once. */
const LANES = 8;

/** The kernel's sum for a limb has two terms of 2²¹·2²⁴ for each prime, and must stay below 2⁵³. */
export const MAX_PACKED_PRIMES = 120;

/**
 * The number of values per kernel call: few enough that their residues and bytes stay in cache.
 */
const BLOCK_LENGTH = 256;

/** The parts of the formula that depend only on the primes. */
interface Basis {
  readonly key: string;
  /** P. */
  readonly modulus: bigint;
  /** Each P/p(i). */
  readonly cofactors: bigint[];
  /** Each (P/p(i))⁻¹ mod p(i). */
  readonly inverses: bigint[];
}

/** Neighbouring rows mostly have the same primes, so the latest basis is kept. */
let latestBasis: Basis | undefined;

function cachedBasis(primes: readonly number[]): Basis {
  const key = primes.join();
  if (latestBasis?.key === key) return latestBasis;
  const modulus = product(primes);
  const cofactors = primes.map((prime) => modulus / BigInt(prime));
  const inverses = primes.map((prime, i) => inverseModulo(cofactors[i], prime));
  latestBasis = { key, modulus, cofactors, inverses };
  return latestBasis;
}

/**
 * The numbers in [0, P) whose residues modulo primes[i] are residues[i], for any number of primes.
 * This is Garner's method, which takes in one prime at a time and needs no table of cofactors.
 */
export function reconstruct(
  primes: readonly number[],
  residues: readonly (readonly number[])[],
): bigint[] {
  // The values are right modulo the product of the primes so far, which is `modulus`.
  let values = residues[0].map(() => 0n);
  let modulus = 1n;
  for (let i = 0; i < primes.length; i++) {
    const prime = BigInt(primes[i]);
    const inverse = inverseModulo(modulus, primes[i]);
    values = values.map((value, at) => {
      // A residue may be as low as −p, so adding 2p keeps the gap positive.
      const gap = BigInt(residues[i][at]) - (value % prime) + 2n * prime;
      return value + modulus * ((gap * inverse) % prime);
    });
    modulus *= prime;
  }
  return values;
}

/**
 * The numbers whose packed residues modulo primes[i] are residues[i]. Each number must fit in
 * `limbCount` limbs, and must be below P/2 so that floating point finds q.
 */
export function reconstructPacked(
  primes: readonly number[],
  residues: readonly Uint8Array[],
  limbCount: number,
): Packed {
  if (primes.length > MAX_PACKED_PRIMES) throw new RangeError('Too many primes for the kernel.');
  const { modulus, cofactors, inverses } = cachedBasis(primes);
  // The kernel multiplies these by the low and the high digit of each y(i), and the last by −q.
  const constants = cofactors.flatMap((cofactor) => [cofactor, cofactor << DIGIT_BITS]);
  constants.push(modulus);
  const width = LIMB_BYTES * limbCount;

  // kernel/assembly/crt.ts describes these parts of the memory.
  const primesAt = 0;
  const limbsAt = primesAt + CELL_BYTES * 2 * primes.length;
  const digitsAt = limbsAt + CELL_BYTES * limbCount * constants.length;
  const residuesAt = digitsAt + CELL_BYTES * LANES * constants.length;
  const outputAt = residuesAt + CELL_BYTES * BLOCK_LENGTH * (primes.length + 1);
  const kernel = kernelWith(outputAt + BLOCK_LENGTH * width);
  const { buffer } = kernel.memory;
  const primesAndInverses = primes.flatMap((prime, i) => [prime, Number(inverses[i])]);
  new Float64Array(buffer, primesAt).set(primesAndInverses);
  writeLimbs(constants, limbCount, new Float64Array(buffer, limbsAt));

  const length = residues[0].length / RESIDUE_BYTES;
  const memory = new Uint8Array(buffer);
  const bytes = new Uint8Array(length * width);
  for (let first = 0; first < length; first += BLOCK_LENGTH) {
    const count = Math.min(BLOCK_LENGTH, length - first);
    residues.forEach((row, i) => {
      const block = row.subarray(RESIDUE_BYTES * first, RESIDUE_BYTES * (first + count));
      memory.set(block, residuesAt + i * block.length);
    });
    kernel.reconstruct(
      residuesAt,
      count,
      primesAt,
      primes.length,
      limbsAt,
      digitsAt,
      outputAt,
      width,
    );
    bytes.set(memory.subarray(outputAt, outputAt + count * width), first * width);
  }
  return { width, bytes };
}

/** Writes the lowest limb of every constant, then the next limb of every constant, and so on. */
function writeLimbs(constants: readonly bigint[], limbCount: number, limbs: Float64Array): void {
  constants.forEach((constant, term) => {
    // The results fit in `limbCount` limbs, so the higher limbs of a constant cancel out.
    const bytes = new Uint8Array(LIMB_BYTES * limbCount);
    bytes.set(packOne(constant).bytes.subarray(0, bytes.length));
    for (let limb = 0; limb < limbCount; limb++) {
      const at = LIMB_BYTES * limb;
      const value = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
      limbs[limb * constants.length + term] = value;
    }
  });
}
