// The Chinese remainder theorem for many values at once, in AssemblyScript (see kernel.ts).
//
// Let P be the product of the primes p(i), and let r(i) be a value's residue modulo p(i). Then
//
//   y(i)  = r(i)·(P/p(i))⁻¹ mod p(i)
//   q     = the whole part of Σ y(i)/p(i)
//   value = Σ y(i)·P/p(i) − q·P
//
// Here the last formula is a sum of "terms" digit·constant. Each y(i) gives two digits of 22 bits,
// with the constants P/p(i) and 2²²·P/p(i), and −q gives one more digit, with the constant P.
// counting/crt.ts cuts those long constants into "limbs" of 24 bits, so that doubles hold every
// product and sum exactly. A "lane" is one of the values that are worked on side by side.
import { CELL_BYTES, multiply } from './modular';

/** A packed residue is a signed little-endian integer of this width. */
const RESIDUE_BYTES: usize = 6;

/** This many values are reconstructed together, in four vectors of two lanes. */
const LANES: usize = 8;
/** The digits of one term, for all lanes. */
const TERM_BYTES: usize = LANES * CELL_BYTES;

const DIGIT_BASE: f64 = 0x400000;
const LIMB_BASE: f64 = 0x1000000;
const LIMB_BYTES: usize = 3;
/** Adding 2⁵² to a small whole number puts that number in the low bits of the double. */
const TWO_TO_THE_52: f64 = 4503599627370496;

// Passing 1/p through a global keeps V8 from moving the division into a loop: see modular.ts.
let primeInverse: f64 = 0;

/** Packs residues from doubles into six bytes each. It overwrites two bytes past the last. */
export function packResidues(cellsAt: usize, count: usize, outputAt: usize): void {
  const cellsEnd = cellsAt + count * CELL_BYTES;
  for (let cellAt = cellsAt; cellAt < cellsEnd; cellAt += CELL_BYTES) {
    store<i64>(outputAt, i64(load<f64>(cellAt)));
    outputAt += RESIDUE_BYTES;
  }
}

/**
 * Writes `count` values as unsigned little-endian integers of `width` bytes. It works on eight
 * values at a time, so it may read and write up to seven values past `count`.
 *
 * - `residuesAt`: for each prime, `count` packed residues.
 * - `primesAt`: for each prime, the doubles p and (P/p)⁻¹ mod p.
 * - `limbsAt`: for each limb from the lowest, that limb of every term's constant, as doubles.
 * - `digitsAt`: scratch space for the digits of every term.
 */
export function reconstruct(
  residuesAt: usize,
  count: usize,
  primesAt: usize,
  primeCount: usize,
  limbsAt: usize,
  digitsAt: usize,
  outputAt: usize,
  width: usize,
): void {
  const terms: usize = 2 * primeCount + 1;
  // The last term's digits first gather Σ y(i)/p(i), and then become −q.
  const quotientsAt = digitsAt + (terms - 1) * TERM_BYTES;
  for (let first: usize = 0; first < count; first += LANES) {
    memory.fill(quotientsAt, 0, TERM_BYTES);
    for (let i: usize = 0; i < primeCount; i++) {
      const primeAt = primesAt + 2 * CELL_BYTES * i;
      const prime = load<f64>(primeAt);
      const cofactorInverse = load<f64>(primeAt, CELL_BYTES);
      primeInverse = 1 / prime;
      const inverse = primeInverse;
      let residueAt = residuesAt + (i * count + first) * RESIDUE_BYTES;
      const lowDigitsAt = digitsAt + 2 * i * TERM_BYTES;
      for (let laneOffset: usize = 0; laneOffset < TERM_BYTES; laneOffset += CELL_BYTES) {
        // The two shifts drop the bytes of the next residue, and extend the sign.
        const residue = f64((load<i64>(residueAt) << 16) >> 16);
        const y = f64(multiply(residue, cofactorInverse, prime, inverse));
        const highDigit = nearest(y * (1 / DIGIT_BASE));
        store<f64>(lowDigitsAt + laneOffset, y - highDigit * DIGIT_BASE);
        store<f64>(lowDigitsAt + laneOffset, highDigit, TERM_BYTES);
        store<f64>(quotientsAt + laneOffset, load<f64>(quotientsAt + laneOffset) + y * inverse);
        residueAt += RESIDUE_BYTES;
      }
    }
    // A value is below P/2, so Σ y(i)/p(i) lies between q and q + ½. Subtracting ¼ and rounding
    // gives q, even with the rounding error of the sum.
    for (let laneOffset: usize = 0; laneOffset < TERM_BYTES; laneOffset += CELL_BYTES) {
      store<f64>(quotientsAt + laneOffset, -nearest(load<f64>(quotientsAt + laneOffset) - 0.25));
    }
    sumTerms(digitsAt, terms, limbsAt, outputAt + first * width, width);
  }
}

/** Writes Σ digit·constant for each of the eight lanes, one limb at a time from the lowest. */
function sumTerms(
  digitsAt: usize,
  terms: usize,
  limbsAt: usize,
  outputAt: usize,
  width: usize,
): void {
  // Each sum holds two lanes, and begins each limb with the carry from the limb before.
  let sums01 = f64x2.splat(0);
  let sums23 = sums01;
  let sums45 = sums01;
  let sums67 = sums01;
  const digitsEnd = digitsAt + terms * TERM_BYTES;
  for (let byte: usize = 0; byte < width; byte += LIMB_BYTES) {
    for (let termAt = digitsAt; termAt < digitsEnd; termAt += TERM_BYTES) {
      const limb = v128.load64_splat(limbsAt);
      sums01 = f64x2.add(sums01, f64x2.mul(limb, v128.load(termAt)));
      sums23 = f64x2.add(sums23, f64x2.mul(limb, v128.load(termAt, 16)));
      sums45 = f64x2.add(sums45, f64x2.mul(limb, v128.load(termAt, 32)));
      sums67 = f64x2.add(sums67, f64x2.mul(limb, v128.load(termAt, 48)));
      limbsAt += CELL_BYTES;
    }
    sums01 = storeLimbs(sums01, outputAt + byte, width);
    sums23 = storeLimbs(sums23, outputAt + byte + 2 * width, width);
    sums45 = storeLimbs(sums45, outputAt + byte + 4 * width, width);
    sums67 = storeLimbs(sums67, outputAt + byte + 6 * width, width);
  }
}

/** Stores the low 24 bits of both lanes, `width` bytes apart, and returns the carries. */
function storeLimbs(sums: v128, outputAt: usize, width: usize): v128 {
  const carries = f64x2.floor(f64x2.mul(sums, f64x2.splat(1 / LIMB_BASE)));
  const limbs = f64x2.sub(sums, f64x2.mul(carries, f64x2.splat(LIMB_BASE)));
  const bits = f64x2.add(limbs, f64x2.splat(TWO_TO_THE_52));
  // The first lane's limb is in bytes 0 to 2 of the vector, and the second lane's in bytes 8 to 10.
  v128.store16_lane(outputAt, bits, 0);
  v128.store8_lane(outputAt + 2, bits, 2);
  v128.store16_lane(outputAt + width, bits, 4);
  v128.store8_lane(outputAt + width + 2, bits, 10);
  return carries;
}
