// Arithmetic modulo a prime p below 2⁴⁴, in AssemblyScript (see kernel.ts).
//
// A residue is a double that holds a whole number of either sign, of magnitude at most p/2 + 3.
// counting/primes.ts proves that the sweep's arithmetic on such residues is exact.

/** The size of a double. */
export const CELL_BYTES: usize = 8;

/**
 * `convolve` reduces its sum after every this many bytes of input, since 2¹⁶ terms below 2⁴⁴ cannot
 * overflow 64 bits.
 */
const BYTES_PER_REDUCTION: usize = 0x10000 * CELL_BYTES;

// V8 moves a division down into the loop that uses its result, but leaves the reading of a global
// where it stands. Passing 1/p through this global keeps the division out of the loop.
let primeInverse: f64 = 0;

/**
 * a·b modulo the prime, within ±0.51 p. `inverse` is 1/p. Both products wrap around at 2⁶⁴, but
 * their true difference is small, so the wrapped difference is exact.
 */
export function multiply(a: f64, b: f64, prime: f64, inverse: f64): i64 {
  return i64(a) * i64(b) - i64(nearest(a * b * inverse)) * i64(prime);
}

/** base^exponent modulo a number below 2⁴⁴, by repeated squaring. The result is not negative. */
export function modPow(base: f64, exponent: f64, modulus: f64): f64 {
  let result: f64 = 1;
  for (let rest = u64(exponent); rest > 0; rest >>= 1) {
    if (rest & 1) result = f64(multiply(result, base, modulus, 1 / modulus));
    base = f64(multiply(base, base, modulus, 1 / modulus));
  }
  return result < 0 ? result + modulus : result;
}

/**
 * One coefficient of a product of polynomials: Σ forward[i]·backward[−i] for i below `count`,
 * modulo the prime and within ±p.
 */
export function convolve(forwardAt: usize, backwardAt: usize, count: usize, prime: f64): f64 {
  primeInverse = 1 / prime;
  const inverse = primeInverse;
  let sum: i64 = 0;
  for (let offset: usize = 0; offset < count * CELL_BYTES; offset += CELL_BYTES) {
    sum += multiply(load<f64>(forwardAt + offset), load<f64>(backwardAt - offset), prime, inverse);
    if (offset % BYTES_PER_REDUCTION == 0) sum %= i64(prime);
  }
  return f64(sum % i64(prime));
}
