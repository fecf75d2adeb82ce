// AssemblyScript. Residues are whole doubles of magnitude at most p/2 + 3: primes.ts shows that all
// arithmetic on them is exact. Pointers are byte offsets into a memory that the caller lays out.

export { sweepPaths, sweepPermutations } from './sweep';
export { spanOf, stepWalkers } from './walkers';

/** Read back from here, it stays out of the loop that uses it: see sweep.ts. */
let primeInverse: f64 = 0;

/** a·b modulo the prime, within ±0.51 p. The product wraps at 2⁶⁴, but the difference is small. */
function multiply(a: f64, b: f64, prime: f64, inverse: f64): i64 {
  return i64(a) * i64(b) - i64(nearest(a * b * inverse)) * i64(prime);
}

/** base^exponent modulo a number below 2⁴⁴, from 0 up. */
export function modPow(base: f64, exponent: f64, modulus: f64): f64 {
  let result: f64 = 1;
  for (let rest = u64(exponent); rest > 0; rest >>= 1) {
    if (rest & 1) result = f64(multiply(result, base, modulus, 1 / modulus));
    base = f64(multiply(base, base, modulus, 1 / modulus));
  }
  return result < 0 ? result + modulus : result;
}

/** Σ forward[i]·backward[−i] for i < count, modulo the prime, within ±p. */
export function convolve(forward: usize, backward: usize, count: usize, prime: f64): f64 {
  primeInverse = 1 / prime;
  const inverse = primeInverse;
  let sum: i64 = 0;
  for (let at: usize = 0; at < count << 3; at += 8) {
    sum += multiply(load<f64>(forward + at), load<f64>(backward - at), prime, inverse);
    // 2¹⁶ terms below 2⁴⁴ cannot overflow.
    if ((at & 0x7ffff) == 0) sum %= i64(prime);
  }
  return f64(sum % i64(prime));
}

/**
 * For each 32-bit word of up to 256 packed integers, adds to three totals: the words, and modulo the
 * prime the words times the low 22 bits and the high bits of power·pointⁱ. Gives the next power.
 */
export function evaluate(
  bytes: usize,
  count: usize,
  width: usize,
  power: f64,
  point: f64,
  prime: f64,
  powers: usize,
  totals: usize,
): f64 {
  const modulus = u64(prime);
  const end = powers + (count << 3);
  for (let at = powers; at < end; at += 8) {
    store<u32>(at, u32(u64(power) & 0x3fffff));
    store<u32>(at, u32(u64(power) >> 22), 4);
    power = f64(multiply(power, point, prime, 1 / prime));
    if (power < 0) power += prime;
  }
  for (let byte: usize = 0; byte < width; byte += 4, totals += 24) {
    const mask = width - byte < 4 ? (u64(1) << u64(8 * (width - byte))) - 1 : u64(0xffffffff);
    let sum: u64 = 0;
    let low: u64 = 0;
    let high: u64 = 0;
    for (let at = powers, from = bytes + byte; at < end; at += 8, from += width) {
      const word = u64(load<u32>(from)) & mask;
      sum += word;
      low += word * u64(load<u32>(at));
      high += word * u64(load<u32>(at, 4));
    }
    store<u64>(totals, load<u64>(totals) + sum);
    store<u64>(totals, load<u64>(totals, 8) + (low % modulus), 8);
    store<u64>(totals, load<u64>(totals, 16) + (high % modulus), 16);
  }
  return power;
}

/** Writes residues as signed integers of six bytes, and two bytes past the last. */
export function narrow(source: usize, count: usize, target: usize): void {
  for (const end = source + (count << 3); source < end; source += 8, target += 6) {
    store<i64>(target, i64(load<f64>(source)));
  }
}

const LANES: usize = 8;
const DIGIT: f64 = 0x400000;
const LIMB: f64 = 0x1000000;

/**
 * The Chinese remainder theorem for `count` values, eight at a time; crt.ts gives the formula and
 * the layout. Reads up to seven values past `count`, and writes as many.
 */
export function reconstruct(
  residues: usize,
  count: usize,
  basis: usize,
  primeCount: usize,
  limbs: usize,
  digits: usize,
  output: usize,
  width: usize,
): void {
  const terms: usize = 2 * primeCount + 1;
  const quotients = digits + (terms - 1) * LANES * 8;
  for (let first: usize = 0; first < count; first += LANES) {
    memory.fill(quotients, 0, LANES * 8);
    for (let i: usize = 0; i < primeCount; i++) {
      const prime = load<f64>(basis + 16 * i);
      const factor = load<f64>(basis + 16 * i, 8);
      primeInverse = 1 / prime;
      const inverse = primeInverse;
      let source = residues + (i * count + first) * 6;
      const target = digits + 2 * i * LANES * 8;
      for (let lane: usize = 0; lane < LANES * 8; lane += 8, source += 6) {
        const scaled = f64(multiply(f64((load<i64>(source) << 16) >> 16), factor, prime, inverse));
        const high = nearest(scaled * (1 / DIGIT));
        store<f64>(target + lane, scaled - high * DIGIT);
        store<f64>(target + lane, high, LANES * 8);
        store<f64>(quotients + lane, load<f64>(quotients + lane) + scaled * inverse);
      }
    }
    for (let lane: usize = 0; lane < LANES * 8; lane += 8) {
      store<f64>(quotients + lane, -nearest(load<f64>(quotients + lane) - 0.25));
    }
    combine(digits, terms, limbs, output + first * width, width);
  }
}

/** Writes Σ digits[t]·constant[t] for each lane, a 24-bit limb at a time from the lowest. */
function combine(digits: usize, terms: usize, limbs: usize, output: usize, width: usize): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  const end = digits + terms * LANES * 8;
  for (let byte: usize = 0; byte < width; byte += 3) {
    for (let at = digits; at < end; at += LANES * 8, limbs += 8) {
      const limb = v128.load64_splat(limbs);
      a = f64x2.add(a, f64x2.mul(limb, v128.load(at)));
      b = f64x2.add(b, f64x2.mul(limb, v128.load(at, 16)));
      c = f64x2.add(c, f64x2.mul(limb, v128.load(at, 32)));
      d = f64x2.add(d, f64x2.mul(limb, v128.load(at, 48)));
    }
    a = storeLimbs(a, output + byte, width);
    b = storeLimbs(b, output + byte + 2 * width, width);
    c = storeLimbs(c, output + byte + 4 * width, width);
    d = storeLimbs(d, output + byte + 6 * width, width);
  }
}

/** Stores the low 24 bits of both lanes, `width` bytes apart, and returns the carries. */
function storeLimbs(sums: v128, at: usize, width: usize): v128 {
  const carries = f64x2.floor(f64x2.mul(sums, f64x2.splat(1 / LIMB)));
  // Adding 2⁵² puts a small whole number in the low bits of the mantissa.
  const bits = f64x2.add(
    f64x2.sub(sums, f64x2.mul(carries, f64x2.splat(LIMB))),
    f64x2.splat(4503599627370496),
  );
  v128.store16_lane(at, bits, 0);
  v128.store8_lane(at + 2, bits, 2);
  v128.store16_lane(at + width, bits, 4);
  v128.store8_lane(at + width + 2, bits, 10);
  return carries;
}
