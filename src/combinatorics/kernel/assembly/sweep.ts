// The sweep's steps. counting/layout.ts gives their order, and the fields of each.

const POLYNOMIAL_BYTES: usize = 24;
/** Where all weights are 1, residues of about 2⁴³ may triple this often and stay below 2⁵³. */
const STEPS_PER_REDUCTION: u32 = 6;
/** Fewer bytes in common do not pay for the calls at their two ends. */
const LEAST_PAIRED: i32 = 256;

// V8 moves a splat or a division down into the loop that uses it, where it costs a fifth of the
// time. It leaves the reading of a global where it stands, so loops take their constants from these.
let upLanes = f64x2.splat(0);
let flatLanes = f64x2.splat(0);
let downLanes = f64x2.splat(0);
let primeLanes = f64x2.splat(0);
let inverseLanes = f64x2.splat(0);

/** The polynomials from `first` up to `end`, with the weights of M. From step `reducedFrom` on, every cell is reduced. */
export function sweepPaths(first: usize, end: usize, reducedFrom: u32, prime: f64): void {
  for (let at = first; at < end; at += POLYNOMIAL_BYTES) {
    const step = load<u32>(at);
    const target = load<u32>(at, 8);
    const level = load<u32>(at, 12);
    const above = load<u32>(at, 16);
    if (step < reducedFrom && load<u32>(at, 4) > 0 && step % STEPS_PER_REDUCTION != 0)
      add(target, level, above, load<u32>(at, 20));
    else advance(target, level, above, load<u32>(at, 20), 1, 1, 1, prime);
  }
}

/** The same with the weights of D. Two heights of one step go together where their cells do. */
export function sweepPermutations(first: usize, end: usize, prime: f64): void {
  for (let at = first; at < end; at += POLYNOMIAL_BYTES) {
    const next = at + POLYNOMIAL_BYTES;
    const isPair =
      next < end && load<u32>(next) == load<u32>(at) && load<u32>(next, 4) == load<u32>(at, 4) + 1;
    // The upper overwrites the lower's level, so the cells that go together are where these two overlap.
    const level = load<i32>(at, 12);
    const upper = load<i32>(next, 8);
    const from = max(level, upper);
    const common = min(level + load<i32>(at, 20), upper + load<i32>(next, 20)) - from;
    if (!isPair || common < LEAST_PAIRED) {
      advancePart(at, 0, load<i32>(at, 20), prime);
      continue;
    }
    const to = from + (common & ~63);
    advancePart(at, 0, from - level, prime);
    advancePart(at, to - level, load<i32>(at, 20), prime);
    const target = load<i32>(at, 8) + from - level;
    const above = load<i32>(at, 16) + from - level;
    const top = load<i32>(next, 16) + from - upper;
    advanceTwo(target, from, above, top, to - from, f64(load<u32>(at, 4)), prime);
    advancePart(next, 0, from - upper, prime);
    advancePart(next, to - upper, load<i32>(next, 20), prime);
    at = next;
  }
}

/** Bytes `from` up to `to` of a polynomial of D. */
function advancePart(at: usize, from: i32, to: i32, prime: f64): void {
  if (to <= from) return;
  const height = f64(load<u32>(at, 4));
  const target = load<i32>(at, 8) + from;
  const level = load<i32>(at, 12) + from;
  const above = load<i32>(at, 16) + from;
  advance(target, level, above, to - from, height, 2 * height + 1, height + 1, prime);
}

/** target[i] = up·target[i] + flat·level[i] + down·above[i], modulo the prime. */
function advance(
  target: usize,
  level: usize,
  above: usize,
  bytes: usize,
  up: f64,
  flat: f64,
  down: f64,
  prime: f64,
): void {
  upLanes = f64x2.splat(up);
  flatLanes = f64x2.splat(flat);
  downLanes = f64x2.splat(down);
  primeLanes = f64x2.splat(prime);
  inverseLanes = f64x2.splat(1 / prime);
  const ups = upLanes;
  const flats = flatLanes;
  const downs = downLanes;
  const primes = primeLanes;
  const inverses = inverseLanes;
  let at: usize = 0;
  // Four vectors a turn are 15% faster than one.
  for (; at + 64 <= bytes; at += 64) {
    const t = target + at;
    const l = level + at;
    const a = above + at;
    const first = weigh(ups, v128.load(t), flats, v128.load(l), downs, v128.load(a));
    v128.store(t, reduce(first, primes, inverses));
    const second = weigh(ups, v128.load(t, 16), flats, v128.load(l, 16), downs, v128.load(a, 16));
    v128.store(t, reduce(second, primes, inverses), 16);
    const third = weigh(ups, v128.load(t, 32), flats, v128.load(l, 32), downs, v128.load(a, 32));
    v128.store(t, reduce(third, primes, inverses), 32);
    const fourth = weigh(ups, v128.load(t, 48), flats, v128.load(l, 48), downs, v128.load(a, 48));
    v128.store(t, reduce(fourth, primes, inverses), 48);
  }
  for (; at < bytes; at += 8) {
    const sum =
      up * load<f64>(target + at) + flat * load<f64>(level + at) + down * load<f64>(above + at);
    store<f64>(target + at, sum - nearest(sum * f64x2.extract_lane(inverses, 0)) * prime);
  }
}

/**
 * Heights h and h + 1 of D at once, for a multiple of 64 bytes. A flat step weighs as much as the
 * two slopes beside it, so each height is the sum of two products, and these two have one in common.
 */
function advanceTwo(
  target: usize,
  level: usize,
  above: usize,
  top: usize,
  bytes: usize,
  height: f64,
  prime: f64,
): void {
  upLanes = f64x2.splat(height);
  flatLanes = f64x2.splat(height + 1);
  downLanes = f64x2.splat(height + 2);
  primeLanes = f64x2.splat(prime);
  inverseLanes = f64x2.splat(1 / prime);
  const low = upLanes;
  const middle = flatLanes;
  const high = downLanes;
  const primes = primeLanes;
  const inverses = inverseLanes;
  for (let at: usize = 0; at < bytes; at += 64) {
    const t = target + at;
    const l = level + at;
    const a = above + at;
    const p = top + at;
    // Written out, since an offset must be a constant.
    let y = v128.load(l);
    let z = v128.load(a);
    let shared = part(middle, y, z);
    v128.store(t, reduce(f64x2.add(part(low, v128.load(t), y), shared), primes, inverses));
    v128.store(l, reduce(f64x2.add(part(high, z, v128.load(p)), shared), primes, inverses));
    y = v128.load(l, 16);
    z = v128.load(a, 16);
    shared = part(middle, y, z);
    v128.store(t, reduce(f64x2.add(part(low, v128.load(t, 16), y), shared), primes, inverses), 16);
    v128.store(l, reduce(f64x2.add(part(high, z, v128.load(p, 16)), shared), primes, inverses), 16);
    y = v128.load(l, 32);
    z = v128.load(a, 32);
    shared = part(middle, y, z);
    v128.store(t, reduce(f64x2.add(part(low, v128.load(t, 32), y), shared), primes, inverses), 32);
    v128.store(l, reduce(f64x2.add(part(high, z, v128.load(p, 32)), shared), primes, inverses), 32);
    y = v128.load(l, 48);
    z = v128.load(a, 48);
    shared = part(middle, y, z);
    v128.store(t, reduce(f64x2.add(part(low, v128.load(t, 48), y), shared), primes, inverses), 48);
    v128.store(l, reduce(f64x2.add(part(high, z, v128.load(p, 48)), shared), primes, inverses), 48);
  }
}

/** `advance` where all weights are 1, without reducing: the magnitude may triple. */
function add(target: usize, level: usize, above: usize, bytes: usize): void {
  let at: usize = 0;
  for (; at + 32 <= bytes; at += 32) {
    const t = target + at;
    const l = level + at;
    const a = above + at;
    v128.store(t, f64x2.add(f64x2.add(v128.load(t), v128.load(l)), v128.load(a)));
    v128.store(t, f64x2.add(f64x2.add(v128.load(t, 16), v128.load(l, 16)), v128.load(a, 16)), 16);
  }
  for (; at < bytes; at += 8) {
    store<f64>(target + at, load<f64>(target + at) + load<f64>(level + at) + load<f64>(above + at));
  }
}

function part(weight: v128, x: v128, y: v128): v128 {
  return f64x2.mul(weight, f64x2.add(x, y));
}

function weigh(up: v128, x: v128, flat: v128, y: v128, down: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(up, x), f64x2.mul(flat, y)), f64x2.mul(down, z));
}

function reduce(sum: v128, prime: v128, inverse: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(f64x2.nearest(f64x2.mul(sum, inverse)), prime));
}
