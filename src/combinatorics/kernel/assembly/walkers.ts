// Moves many walkers (random paths that are being drawn) by one step, in AssemblyScript (see
// kernel.ts).
//
// This is `stepBack` of sampling/stepping.ts, which explains the method. It draws the same bits and
// gives the same results, twice as fast where there are many walkers.
//
// A walker goes backwards from the middle of its path. At each height, the "arrivals" are the
// probabilities that the step which led there went up, and that it went down. A step's "rise" is 1,
// 0 or −1. A random 16-bit "pick" below the first threshold means up, one above the second means
// down, and one between them means flat. A pick that equals a threshold needs more random bits.

/** A step is decided by 16 random bits, so probabilities are scaled by 2¹⁶. */
const SCALE: f64 = 65536;

/**
 * Each height has two probabilities as doubles: that of an up step (U), then of a down step (D).
 */
const ARRIVAL_BYTES: usize = 16;
const DOWN_PROBABILITY: usize = 8;

/** Each height has two thresholds as i32: that of a U, and then that of a D. */
const THRESHOLDS_BYTES: usize = 8;
const DOWN_THRESHOLD: usize = 4;

/** Heights and areas are i32. */
const INT_BYTES: usize = 4;

/** `Random.bits` of sampling/random.ts, for the generator whose four words are at `stateAt`. */
function randomBits(stateAt: usize): u32 {
  const first = load<u32>(stateAt);
  const second = load<u32>(stateAt, 4);
  const third = load<u32>(stateAt, 8) ^ first;
  const fourth = load<u32>(stateAt, 12) ^ second;
  store<u32>(stateAt, first ^ fourth);
  store<u32>(stateAt, second ^ third, 4);
  store<u32>(stateAt, third ^ (second << 9), 8);
  store<u32>(stateAt, rotl<u32>(fourth, 11), 12);
  return rotl<u32>(second * 5, 7) * 9;
}

/** `Random.fraction` of sampling/random.ts: uniform on [0, 1), with 53 bits. */
function randomFraction(stateAt: usize): f64 {
  const high = u64(randomBits(stateAt) >> 5) << 26;
  const low = randomBits(stateAt) >> 6;
  return f64(high | low) / f64(u64(1) << 53);
}

/**
 * Takes `count` walkers one step back. For each, it stores the step's rise as an i8, moves the
 * walker's height, and adds the new height to the walker's area.
 *
 * `arrivalsAt` has the probabilities for `heightCount` heights from `lowest` on, followed by
 * scratch space for as many pairs of thresholds.
 */
export function stepWalkers(
  arrivalsAt: usize,
  lowest: i32,
  heightCount: usize,
  heightsAt: usize,
  areasAt: usize,
  count: usize,
  risesAt: usize,
  stateAt: usize,
): void {
  // The thresholds are the whole parts of SCALE·P(U) and of SCALE − SCALE·P(D).
  const thresholdsAt = arrivalsAt + heightCount * ARRIVAL_BYTES;
  for (let i: usize = 0; i < heightCount; i++) {
    const scaled = f64x2.mul(v128.load(arrivalsAt + i * ARRIVAL_BYTES), f64x2(SCALE, -SCALE));
    const whole = i32x4.trunc_sat_f64x2_s_zero(f64x2.add(scaled, f64x2(0, SCALE)));
    v128.store64_lane(thresholdsAt + i * THRESHOLDS_BYTES, whole, 0);
  }
  let bits: u32 = 0;
  for (let walker: usize = 0; walker < count; walker++) {
    // Two walkers share 32 random bits.
    bits = walker & 1 ? bits >> 16 : inline.always(randomBits(stateAt));
    const pick = i32(bits & 0xffff);
    const heightAt = heightsAt + walker * INT_BYTES;
    const height = load<i32>(heightAt);
    const row = usize(height - lowest);
    const pastUp = pick - load<i32>(thresholdsAt + row * THRESHOLDS_BYTES);
    const beforeDown = load<i32>(thresholdsAt + row * THRESHOLDS_BYTES, DOWN_THRESHOLD) - pick;
    // `x >> 31` is −1 for a negative x and otherwise 0, so this finds the rise without a branch.
    let rise = (beforeDown >> 31) - (pastUp >> 31);
    if (pastUp === 0 || beforeDown === 0) {
      const arrivalAt = arrivalsAt + row * ARRIVAL_BYTES;
      const upBelow = load<f64>(arrivalAt) * SCALE;
      const downFrom = SCALE - load<f64>(arrivalAt, DOWN_PROBABILITY) * SCALE;
      const fraction = randomFraction(stateAt);
      if (fraction < upBelow - pick) rise = 1;
      else if (fraction >= downFrom - pick) rise = -1;
      else rise = 0;
    }
    const areaAt = areasAt + walker * INT_BYTES;
    store<i8>(risesAt + walker, rise);
    store<i32>(heightAt, height - rise);
    store<i32>(areaAt, load<i32>(areaAt) + height - rise);
  }
}

/** Writes the least and then the greatest of `count` heights to `rangeAt`. */
export function findHeightRange(heightsAt: usize, count: usize, rangeAt: usize): void {
  let least = i32.MAX_VALUE;
  let greatest = 0;
  const heightsEnd = heightsAt + count * INT_BYTES;
  for (let heightAt = heightsAt; heightAt < heightsEnd; heightAt += INT_BYTES) {
    least = min(least, load<i32>(heightAt));
    greatest = max(greatest, load<i32>(heightAt));
  }
  store<i32>(rangeAt, least);
  store<i32>(rangeAt, greatest, INT_BYTES);
}
