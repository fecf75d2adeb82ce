// AssemblyScript. sampling/stepping.ts's `stepBack`, bit for bit, and twice as fast where
// there are many walkers. Pointers are byte offsets, and `state` holds a generator of random.ts.

function bits(state: usize): u32 {
  const first = load<u32>(state);
  const second = load<u32>(state, 4);
  const third = load<u32>(state, 8) ^ first;
  const fourth = load<u32>(state, 12) ^ second;
  store<u32>(state, first ^ fourth);
  store<u32>(state, second ^ third, 4);
  store<u32>(state, third ^ (second << 9), 8);
  store<u32>(state, rotl<u32>(fourth, 11), 12);
  return rotl<u32>(second * 5, 7) * 9;
}

/** `arrivals` holds `width` pairs of probabilities, and has room after them for as many pairs of integers. */
export function stepWalkers(
  arrivals: usize,
  lowest: i32,
  width: usize,
  heights: usize,
  areas: usize,
  count: usize,
  rises: usize,
  state: usize,
): void {
  const thresholds = arrivals + (width << 4);
  for (let i: usize = 0; i < width; i++) {
    const scaled = f64x2.mul(v128.load(arrivals + (i << 4)), f64x2(65536, -65536));
    const whole = i32x4.trunc_sat_f64x2_s_zero(f64x2.add(scaled, f64x2(0, 65536)));
    v128.store64_lane(thresholds + (i << 3), whole, 0);
  }
  let word: u32 = 0;
  for (let walker: usize = 0; walker < count; walker++) {
    word = walker & 1 ? word >> 16 : inline.always(bits(state));
    const pick = i32(word & 0xffff);
    const height = load<i32>(heights + (walker << 2));
    const at = usize(height - lowest) << 3;
    const pastUp = pick - load<i32>(thresholds + at);
    const beforeDown = load<i32>(thresholds + at, 4) - pick;
    let rise = (beforeDown >> 31) - (pastUp >> 31);
    if (pastUp === 0 || beforeDown === 0) {
      const upBelow = load<f64>(arrivals + (at << 1)) * 65536;
      const downFrom = 65536 - load<f64>(arrivals + (at << 1), 8) * 65536;
      const high = u64(bits(state) >> 5) << 26;
      const rest = f64(high | (bits(state) >> 6)) / f64(u64(1) << 53);
      rise = rest < upBelow - pick ? 1 : rest >= downFrom - pick ? -1 : 0;
    }
    store<i8>(rises + walker, rise);
    store<i32>(heights + (walker << 2), height - rise);
    store<i32>(areas + (walker << 2), load<i32>(areas + (walker << 2)) + height - rise);
  }
}

/** Writes the least and the greatest of some heights. */
export function spanOf(heights: usize, count: usize, span: usize): void {
  let least = i32.MAX_VALUE;
  let most = 0;
  for (let at = heights, end = heights + (count << 2); at < end; at += 4) {
    least = min(least, load<i32>(at));
    most = max(most, load<i32>(at));
  }
  store<i32>(span, least);
  store<i32>(span, most, 4);
}
