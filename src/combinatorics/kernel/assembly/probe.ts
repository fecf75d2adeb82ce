// The inner loop of counting/probe.ts, in AssemblyScript (see kernel.ts). It finds the sum of a
// row's entries, and the value Σ entry[i]·pointⁱ modulo a prime.
//
// The entries are long integers, so each 32-bit word of them is summed on its own. A power of the
// point is split into a low and a high digit, so that word times digit fits 54 bits.
import { multiply } from './modular';

const DIGIT_BITS: u64 = 22;
const LOW_DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
const WORD_BYTES: usize = 4;

/** A power is stored as two u32: its low digit, and then its high digit. */
const POWER_BYTES: usize = 8;
const HIGH_DIGIT: usize = 4;

/** Each word has three u64 totals: Σ word, Σ word·(low digit) and Σ word·(high digit). */
const TOTALS_BYTES: usize = 24;
const LOW_TOTAL: usize = 8;
const HIGH_TOTAL: usize = 16;

/**
 * Adds up to 256 little-endian entries of `width` bytes to the totals. The first entry goes with
 * `power`, and the power for the entry after the last is returned. `powersAt` is scratch space.
 */
export function accumulateEntries(
  entriesAt: usize,
  count: usize,
  width: usize,
  power: f64,
  point: f64,
  prime: f64,
  powersAt: usize,
  totalsAt: usize,
): f64 {
  const modulus = u64(prime);
  const powersEnd = powersAt + count * POWER_BYTES;
  for (let powerAt = powersAt; powerAt < powersEnd; powerAt += POWER_BYTES) {
    store<u32>(powerAt, u32(u64(power) & LOW_DIGIT_MASK));
    store<u32>(powerAt, u32(u64(power) >> DIGIT_BITS), HIGH_DIGIT);
    power = f64(multiply(power, point, prime, 1 / prime));
    if (power < 0) power += prime;
  }
  for (let byte: usize = 0; byte < width; byte += WORD_BYTES) {
    // An entry's last word may be short, and the mask then hides the start of the next entry.
    const bytesLeft = width - byte;
    const mask = bytesLeft < WORD_BYTES ? (u64(1) << u64(8 * bytesLeft)) - 1 : u64(0xffffffff);
    let sum: u64 = 0;
    let low: u64 = 0;
    let high: u64 = 0;
    let wordAt = entriesAt + byte;
    for (let powerAt = powersAt; powerAt < powersEnd; powerAt += POWER_BYTES) {
      const word = u64(load<u32>(wordAt)) & mask;
      sum += word;
      low += word * u64(load<u32>(powerAt));
      high += word * u64(load<u32>(powerAt, HIGH_DIGIT));
      wordAt += width;
    }
    store<u64>(totalsAt, load<u64>(totalsAt) + sum);
    store<u64>(totalsAt, load<u64>(totalsAt, LOW_TOTAL) + (low % modulus), LOW_TOTAL);
    store<u64>(totalsAt, load<u64>(totalsAt, HIGH_TOTAL) + (high % modulus), HIGH_TOTAL);
    totalsAt += TOTALS_BYTES;
  }
  return power;
}
