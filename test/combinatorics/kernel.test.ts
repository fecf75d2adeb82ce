import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_PACKED_PRIMES, reconstructPacked } from '../../src/combinatorics/counting/crt.js';
import { packOne, sumPacked, unpack } from '../../src/combinatorics/counting/packed.js';
import { primeCeiling, primesCovering } from '../../src/combinatorics/counting/primes.js';
import { MAX_ROW, primesForRows } from '../../src/combinatorics/counting/rows.js';
import { kernelWith } from '../../src/combinatorics/kernel/kernel.js';
import { sum } from '../support/naive.js';

describe('the 2⁵³ bound', () => {
  // The highest stored row, and the greatest height of any area that is a GraphQL Int.
  const heights = [1, 100, MAX_ROW / 2, Math.floor(Math.sqrt(2 ** 31 - 1))];

  /**
   * Runs heights h and h + 1 on the largest residues that the proof allows. Of 43 cells 40 go in pairs,
   * and each height alone goes in both lanes and the tail.
   */
  function isExact(upper, prime) {
    const [h, largest, length] = [upper - 1, Math.floor(prime / 2) + 3, 43];
    const kernel = kernelWith(4096);
    const cells = new Float64Array(kernel.memory.buffer);
    const polynomial = (i) => [1, h + i, ...[0, 1, 2].map((j) => 8 * length * (i + j)), 8 * length];
    new Int32Array(kernel.memory.buffer, 2048).set([0, 1].flatMap(polynomial));
    for (let trial = 0; trial < 100; trial++) {
      const inputs = Array.from(
        { length: 4 * length },
        (_, i) => (-1) ** trial * (largest - ((trial * (i + 1)) % 97)),
      );
      cells.set(inputs);
      const ends = trial % 4 < 2 ? [2048, 2096] : [2048, 2072, 2096];
      ends.slice(1).forEach((end, at) => kernel.sweepPermutations(ends[at], end, prime));
      for (let i = 0; i < 2 * length; i++) {
        const own = i < length ? h : upper;
        const exact = sum(
          [own, 2 * own + 1, own + 1].map((w, j) => BigInt(w) * BigInt(inputs[i + length * j])),
        );
        if (Math.abs(cells[i]) > largest || (exact - BigInt(cells[i])) % BigInt(prime))
          return false;
      }
    }
    return true;
  }

  it.each(heights)('holds at height %i', (h) => {
    const [prime] = primesCovering(1, primeCeiling('DISPLACEMENT', h));
    expect(BigInt(4 * h + 3) * (BigInt(prime) + 6n)).toBeLessThanOrEqual(2n ** 54n);
    expect(isExact(h, prime)).toBe(true);
  });

  it('is tight: a prime twice as large gives wrong residues', () => {
    const h = MAX_ROW / 2;
    expect(isExact(h, primesCovering(1, 2 * primeCeiling('DISPLACEMENT', h))[0])).toBe(false);
  });

  it('leaves the highest row within what the CRT can combine', () => {
    expect(primesForRows('DISPLACEMENT', MAX_ROW).primes.length).toBeLessThanOrEqual(
      MAX_PACKED_PRIMES,
    );
  });
});

it('finds the primes that trial division finds', () => {
  const isPrime = (value) => {
    for (let d = 2; d * d <= value; d++) if (value % d === 0) return false;
    return true;
  };
  // 3,215,031,751 passes Miller–Rabin for the bases 2, 3, 5 and 7.
  const ceiling = 3_215_031_800;
  const primes = primesCovering(1000, ceiling);
  const candidates = Array.from({ length: ceiling - primes.at(-1) }, (_, i) => ceiling - 1 - i);
  expect(primes).toEqual(candidates.filter(isPrime));
});

it('reconstructs any numbers below half the product of the primes', () => {
  const all = primesCovering(44 * MAX_PACKED_PRIMES - 10, 2 ** 44);
  const cases = fc.integer({ min: 1, max: all.length }).chain((count) => {
    const max = all.slice(0, count).reduce((product, prime) => product * BigInt(prime), 1n) / 2n;
    const values = fc.array(fc.bigInt({ min: 0n, max }), { maxLength: 300, size: 'max' });
    return fc.tuple(
      fc.constant(count),
      values.map((rest) => [0n, max, ...rest]),
    );
  });
  fc.assert(
    fc.property(cases, ([count, values]) => {
      const primes = all.slice(0, count);
      const residues = primes.map((prime) => {
        const bytes = Buffer.alloc(6 * values.length);
        values
          .map((value) => Number(value % BigInt(prime)))
          .forEach((r, i) => bytes.writeIntLE(r > prime / 2 ? r - prime : r, 6 * i, 6));
        return bytes;
      });
      const packed = reconstructPacked(primes, residues, Math.ceil((44 * count) / 24));
      expect(unpack(packed)).toEqual(values);
      expect(sumPacked(packed)).toBe(sum(values));
    }),
    { numRuns: 30 },
  );
});

it('packs one number of any size', () => {
  fc.assert(
    fc.property(fc.bigInt({ min: 0n, max: 1n << 300n }), (value) => {
      expect([unpack(packOne(value)), sumPacked(packOne(value))]).toEqual([[value], value]);
    }),
  );
});
