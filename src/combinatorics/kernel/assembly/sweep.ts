// The inner loops of the sweep, in AssemblyScript (see kernel.ts).
//
// A "sweep" runs the recurrence of counting/region.ts modulo one prime. The "polynomial" of step k
// and height h lists, by area, the total weights of the Motzkin path prefixes that have k steps and
// end at height h. Its elements are "cells". counting/schedule.ts lists the sweep's "updates" in
// order, and each update computes one polynomial from three polynomials of step k − 1:
//
//   target[i] = up·target[i] + flat·same[i] + down·above[i], modulo a prime.
//
// `target` holds height h − 1 and is overwritten, `same` holds height h, and `above` height h + 1.
// A polynomial is an array of residues as doubles (see modular.ts), and lengths are in bytes.
//
// M is the triangle that counts Motzkin paths, and D the one that counts permutations. The
// triangles differ only in the weights `up`, `flat` and `down`. D and M have loops of their own,
// and any other weights are read from a table.
import { CELL_BYTES } from './modular';

// An update is six 32-bit integers, at these offsets. `FIELD` in counting/schedule.ts must agree.
const STEP: usize = 0;
const HEIGHT: usize = 4;
const TARGET_AT: usize = 8;
const SAME_AT: usize = 12;
const ABOVE_AT: usize = 16;
const BYTES: usize = 20;
const UPDATE_BYTES: usize = 24;

/** Where all weights are 1, residues of about 2⁴³ may triple this often and stay below 2⁵³. */
const STEPS_PER_REDUCTION: u32 = 6;
/**
 * Two heights are computed together only if they share this many bytes, which pays for the extra
 * calls.
 */
const MIN_PAIRED_BYTES: i32 = 256;
/** One iteration of a loop that multiplies handles four vectors, which is 15% faster than one. */
const ITERATION_BYTES: usize = 64;
/** One iteration of the loop that only adds handles two vectors. */
const ADDING_ITERATION_BYTES: usize = 32;

// V8 moves a splat or a division down into the loop that uses it, where it costs a fifth of the
// time. V8 leaves the reading of a global where it stands, so the loops' constants pass through
// these globals.
let firstWeightLanes = f64x2.splat(0);
let secondWeightLanes = f64x2.splat(0);
let thirdWeightLanes = f64x2.splat(0);
let primeLanes = f64x2.splat(0);
let inverseLanes = f64x2.splat(0);

/**
 * Carries out the updates from `firstAt` up to `endAt` with the weights of M, which are all 1. Most
 * updates skip the reduction modulo the prime. The polynomials that the caller may read are always
 * reduced: those of height 0, and all from step `reducedFrom` on.
 */
export function sweepPaths(firstAt: usize, endAt: usize, reducedFrom: u32, prime: f64): void {
  for (let update = firstAt; update < endAt; update += UPDATE_BYTES) {
    const step = load<u32>(update, STEP);
    const targetAt = load<u32>(update, TARGET_AT);
    const sameAt = load<u32>(update, SAME_AT);
    const aboveAt = load<u32>(update, ABOVE_AT);
    const bytes = load<u32>(update, BYTES);
    const isUnread = step < reducedFrom && load<u32>(update, HEIGHT) > 0;
    if (isUnread && step % STEPS_PER_REDUCTION != 0) addUnreduced(targetAt, sameAt, aboveAt, bytes);
    else advance(targetAt, sameAt, aboveAt, bytes, 1, 1, 1, prime);
  }
}

/**
 * Carries out the updates from `firstAt` up to `endAt` with any weights. A table has three doubles
 * for each height: the weights of an up, a flat and a down step that arrive there. The first step
 * has a table of its own.
 */
export function sweepWeighted(
  firstAt: usize,
  endAt: usize,
  firstTableAt: usize,
  laterTableAt: usize,
  prime: f64,
): void {
  for (let update = firstAt; update < endAt; update += UPDATE_BYTES) {
    const tableAt = load<u32>(update, STEP) == 1 ? firstTableAt : laterTableAt;
    const weightsAt = tableAt + 3 * CELL_BYTES * load<u32>(update, HEIGHT);
    advance(
      load<u32>(update, TARGET_AT),
      load<u32>(update, SAME_AT),
      load<u32>(update, ABOVE_AT),
      load<u32>(update, BYTES),
      load<f64>(weightsAt),
      load<f64>(weightsAt + CELL_BYTES),
      load<f64>(weightsAt + 2 * CELL_BYTES),
      prime,
    );
  }
}

/**
 * Carries out the updates from `firstAt` up to `endAt` with the weights of D. Where two updates in
 * a row are neighbouring heights of one step, the cells that they share are computed together.
 * It reads one update past `endAt`.
 */
export function sweepPermutations(firstAt: usize, endAt: usize, prime: f64): void {
  for (let lower = firstAt; lower < endAt; lower += UPDATE_BYTES) {
    const upper = lower + UPDATE_BYTES;
    const isPair =
      upper < endAt &&
      load<u32>(upper, STEP) == load<u32>(lower, STEP) &&
      load<u32>(upper, HEIGHT) == load<u32>(lower, HEIGHT) + 1;

    // The upper update overwrites the polynomial that the lower one reads as `same`. The shared
    // cells are those in which the two ranges of addresses overlap.
    const lowerAt = load<i32>(lower, SAME_AT);
    const upperAt = load<i32>(upper, TARGET_AT);
    const lowerBytes = load<i32>(lower, BYTES);
    const upperBytes = load<i32>(upper, BYTES);
    const sharedAt = max(lowerAt, upperAt);
    const overlap = min(lowerAt + lowerBytes, upperAt + upperBytes) - sharedAt;
    if (!isPair || overlap < MIN_PAIRED_BYTES) {
      advancePart(lower, 0, lowerBytes, prime);
      continue;
    }

    // The shared cells are cut to whole loop iterations. They start at these offsets in the two
    // updates.
    const sharedBytes = overlap & ~i32(ITERATION_BYTES - 1);
    const inLower = sharedAt - lowerAt;
    const inUpper = sharedAt - upperAt;
    advancePart(lower, 0, inLower, prime);
    advancePart(lower, inLower + sharedBytes, lowerBytes, prime);
    advancePair(
      load<i32>(lower, TARGET_AT) + inLower,
      sharedAt,
      load<i32>(lower, ABOVE_AT) + inLower,
      load<i32>(upper, ABOVE_AT) + inUpper,
      sharedBytes,
      f64(load<u32>(lower, HEIGHT)),
      prime,
    );
    advancePart(upper, 0, inUpper, prime);
    advancePart(upper, inUpper + sharedBytes, upperBytes, prime);
    // The upper update is done, so the loop skips it.
    lower = upper;
  }
}

/**
 * Carries out bytes `from` up to `to` of one update, with the weights of D: h, 2h + 1 and h + 1.
 */
function advancePart(update: usize, from: i32, to: i32, prime: f64): void {
  if (to <= from) return;
  const height = f64(load<u32>(update, HEIGHT));
  const targetAt = load<i32>(update, TARGET_AT) + from;
  const sameAt = load<i32>(update, SAME_AT) + from;
  const aboveAt = load<i32>(update, ABOVE_AT) + from;
  advance(targetAt, sameAt, aboveAt, to - from, height, 2 * height + 1, height + 1, prime);
}

/** target[i] = up·target[i] + flat·same[i] + down·above[i], modulo the prime. */
function advance(
  targetAt: usize,
  sameAt: usize,
  aboveAt: usize,
  bytes: usize,
  up: f64,
  flat: f64,
  down: f64,
  prime: f64,
): void {
  firstWeightLanes = f64x2.splat(up);
  secondWeightLanes = f64x2.splat(flat);
  thirdWeightLanes = f64x2.splat(down);
  primeLanes = f64x2.splat(prime);
  inverseLanes = f64x2.splat(1 / prime);
  const ups = firstWeightLanes;
  const flats = secondWeightLanes;
  const downs = thirdWeightLanes;
  const primes = primeLanes;
  const inverses = inverseLanes;
  let offset: usize = 0;
  for (; offset + ITERATION_BYTES <= bytes; offset += ITERATION_BYTES) {
    // The addresses in `target`, `same` and `above`. The four vectors are written out, because the
    // offset of a load or a store must be a constant.
    const t = targetAt + offset;
    const s = sameAt + offset;
    const a = aboveAt + offset;
    const first = weigh(ups, v128.load(t), flats, v128.load(s), downs, v128.load(a));
    v128.store(t, reduce(first, primes, inverses));
    const second = weigh(ups, v128.load(t, 16), flats, v128.load(s, 16), downs, v128.load(a, 16));
    v128.store(t, reduce(second, primes, inverses), 16);
    const third = weigh(ups, v128.load(t, 32), flats, v128.load(s, 32), downs, v128.load(a, 32));
    v128.store(t, reduce(third, primes, inverses), 32);
    const fourth = weigh(ups, v128.load(t, 48), flats, v128.load(s, 48), downs, v128.load(a, 48));
    v128.store(t, reduce(fourth, primes, inverses), 48);
  }
  // The cells that do not fill an iteration go one by one.
  for (; offset < bytes; offset += CELL_BYTES) {
    const sum =
      up * load<f64>(targetAt + offset) +
      flat * load<f64>(sameAt + offset) +
      down * load<f64>(aboveAt + offset);
    const quotient = nearest(sum * f64x2.extract_lane(inverses, 0));
    store<f64>(targetAt + offset, sum - quotient * prime);
  }
}

/**
 * Computes heights h and h + 1 of D at once, for a whole number of loop iterations. With w, x, y
 * and z for the cells at heights h − 1 to h + 2 of the step before, and since 2h + 1 = h + (h + 1),
 *
 *   height h     = h·(w + x)       + (h + 1)·(x + y), which overwrites w, and
 *   height h + 1 = (h + 2)·(y + z) + (h + 1)·(x + y), which overwrites x.
 *
 * The two share a product, so they take three multiplications in place of six.
 */
function advancePair(
  wAt: usize,
  xAt: usize,
  yAt: usize,
  zAt: usize,
  bytes: usize,
  height: f64,
  prime: f64,
): void {
  firstWeightLanes = f64x2.splat(height);
  secondWeightLanes = f64x2.splat(height + 1);
  thirdWeightLanes = f64x2.splat(height + 2);
  primeLanes = f64x2.splat(prime);
  inverseLanes = f64x2.splat(1 / prime);
  const low = firstWeightLanes;
  const middle = secondWeightLanes;
  const high = thirdWeightLanes;
  const primes = primeLanes;
  const inverses = inverseLanes;
  for (let offset: usize = 0; offset < bytes; offset += ITERATION_BYTES) {
    // The four vectors are written out, because the offset of a load or a store must be a constant.
    const w = wAt + offset;
    const x = xAt + offset;
    const y = yAt + offset;
    const z = zAt + offset;

    let xs = v128.load(x);
    let ys = v128.load(y);
    let shared = timesSum(middle, xs, ys);
    let lower = f64x2.add(timesSum(low, v128.load(w), xs), shared);
    v128.store(w, reduce(lower, primes, inverses));
    let upper = f64x2.add(timesSum(high, ys, v128.load(z)), shared);
    v128.store(x, reduce(upper, primes, inverses));

    xs = v128.load(x, 16);
    ys = v128.load(y, 16);
    shared = timesSum(middle, xs, ys);
    lower = f64x2.add(timesSum(low, v128.load(w, 16), xs), shared);
    v128.store(w, reduce(lower, primes, inverses), 16);
    upper = f64x2.add(timesSum(high, ys, v128.load(z, 16)), shared);
    v128.store(x, reduce(upper, primes, inverses), 16);

    xs = v128.load(x, 32);
    ys = v128.load(y, 32);
    shared = timesSum(middle, xs, ys);
    lower = f64x2.add(timesSum(low, v128.load(w, 32), xs), shared);
    v128.store(w, reduce(lower, primes, inverses), 32);
    upper = f64x2.add(timesSum(high, ys, v128.load(z, 32)), shared);
    v128.store(x, reduce(upper, primes, inverses), 32);

    xs = v128.load(x, 48);
    ys = v128.load(y, 48);
    shared = timesSum(middle, xs, ys);
    lower = f64x2.add(timesSum(low, v128.load(w, 48), xs), shared);
    v128.store(w, reduce(lower, primes, inverses), 48);
    upper = f64x2.add(timesSum(high, ys, v128.load(z, 48)), shared);
    v128.store(x, reduce(upper, primes, inverses), 48);
  }
}

/** target[i] += same[i] + above[i], with no reduction: the magnitude may triple. */
function addUnreduced(targetAt: usize, sameAt: usize, aboveAt: usize, bytes: usize): void {
  let offset: usize = 0;
  for (; offset + ADDING_ITERATION_BYTES <= bytes; offset += ADDING_ITERATION_BYTES) {
    const t = targetAt + offset;
    const s = sameAt + offset;
    const a = aboveAt + offset;
    v128.store(t, f64x2.add(f64x2.add(v128.load(t), v128.load(s)), v128.load(a)));
    v128.store(t, f64x2.add(f64x2.add(v128.load(t, 16), v128.load(s, 16)), v128.load(a, 16)), 16);
  }
  for (; offset < bytes; offset += CELL_BYTES) {
    const sum =
      load<f64>(targetAt + offset) + load<f64>(sameAt + offset) + load<f64>(aboveAt + offset);
    store<f64>(targetAt + offset, sum);
  }
}

/** weight·(a + b). */
function timesSum(weight: v128, a: v128, b: v128): v128 {
  return f64x2.mul(weight, f64x2.add(a, b));
}

/** up·a + flat·b + down·c. */
function weigh(up: v128, a: v128, flat: v128, b: v128, down: v128, c: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(up, a), f64x2.mul(flat, b)), f64x2.mul(down, c));
}

/** Subtracts the nearest multiple of the prime. */
function reduce(sum: v128, prime: v128, inverse: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(f64x2.nearest(f64x2.mul(sum, inverse)), prime));
}
