// With P for the product of the primes and y(i) = r(i)·(P/p(i))⁻¹ mod p(i), the number with
// residues r(i) is Σ y(i)·P/p(i) − q·P, where q is the whole part of Σ y(i)/p(i).
import { product } from '../integers.js';
import { kernelWith } from '../kernel/kernel.js';
import { packOne, type Packed } from './packed.js';
import { inverseModulo } from './primes.js';

interface Basis {
  readonly key: string;
  readonly modulus: bigint;
  readonly cofactors: bigint[];
  readonly inverses: bigint[];
}

/** Neighbouring rows mostly have the same primes. */
let lastBasis: Basis | undefined;

function basisOf(primes: readonly number[]): Basis {
  const key = primes.join();
  if (lastBasis?.key === key) return lastBasis;
  const modulus = product(primes);
  const cofactors = primes.map((prime) => modulus / BigInt(prime));
  const inverses = primes.map((prime, i) => inverseModulo(cofactors[i], prime));
  return (lastBasis = { key, modulus, cofactors, inverses });
}

/**
 * The numbers in [0, P) whose residues modulo primes[i] are residues[i], for any number of primes.
 * Takes in one prime at a time, so it needs no table of cofactors.
 */
export function reconstruct(
  primes: readonly number[],
  residues: readonly (readonly number[])[],
): bigint[] {
  let values = residues[0].map(() => 0n);
  let modulus = 1n;
  primes.map(BigInt).forEach((prime, i) => {
    const inverse = inverseModulo(modulus, primes[i]);
    values = values.map((value, at) => {
      const gap = BigInt(residues[i][at]) - (value % prime) + 2n * prime;
      return value + modulus * ((gap * inverse) % prime);
    });
    modulus *= prime;
  });
  return values;
}

/** A limb's sum has two terms of 2²¹·2²⁴ for each prime, and must stay below 2⁵³. */
export const MAX_PACKED_PRIMES = 120;

/** A row's residues wait for the other primes as signed little-endian integers of this width. */
export const RESIDUE_BYTES = 6;

/** Values for one call of the kernel: their residues and bytes stay in cache. */
const BLOCK = 256;

/**
 * The numbers whose residues modulo primes[i] are residues[i]. Each must be below P/2, so that
 * floating point finds q, and fit in `limbCount` limbs of three bytes.
 */
export function reconstructPacked(
  primes: readonly number[],
  residues: readonly Uint8Array[],
  limbCount: number,
): Packed {
  if (primes.length > MAX_PACKED_PRIMES) throw new RangeError('Too many primes for the kernel.');
  const { modulus, cofactors, inverses } = basisOf(primes);
  // The kernel splits y(i) into two digits of 22 bits, and takes −q as a last one.
  const constants = [...cofactors.flatMap((cofactor) => [cofactor, cofactor << 22n]), modulus];
  const width = 3 * limbCount;

  const limbsAt = 2 * primes.length;
  const digitsAt = limbsAt + limbCount * constants.length;
  const residuesAt = digitsAt + 8 * constants.length;
  const outputAt = residuesAt + BLOCK * (primes.length + 1);
  const kernel = kernelWith(8 * outputAt + BLOCK * width);
  const cells = new Float64Array(kernel.memory.buffer);
  primes.forEach((prime, i) => cells.set([prime, Number(inverses[i])], 2 * i));
  constants.forEach((constant, term) => {
    const bytes = new Uint8Array(width);
    bytes.set(packOne(constant).bytes.subarray(0, width));
    for (let limb = 0; limb < limbCount; limb++) {
      cells[limbsAt + limb * constants.length + term] =
        bytes[3 * limb] | (bytes[3 * limb + 1] << 8) | (bytes[3 * limb + 2] << 16);
    }
  });

  const length = residues[0].length / RESIDUE_BYTES;
  const memory = new Uint8Array(kernel.memory.buffer);
  const bytes = new Uint8Array(length * width);
  for (let first = 0; first < length; first += BLOCK) {
    const count = Math.min(BLOCK, length - first);
    residues.forEach((row, i) => {
      const part = row.subarray(RESIDUE_BYTES * first, RESIDUE_BYTES * (first + count));
      memory.set(part, 8 * residuesAt + i * part.length);
    });
    const [limbs, digits, output] = [8 * limbsAt, 8 * digitsAt, 8 * outputAt];
    kernel.reconstruct(8 * residuesAt, count, 0, primes.length, limbs, digits, output, width);
    bytes.set(memory.subarray(output, output + count * width), first * width);
  }
  return { width, bytes };
}
