// Turns any number or text into the 32-bit seed that the generator and the API take. Do not change
// how, or seeded shuffles will change.
import { badInput, describeValue } from '../../errors.js';
import { freshSeed } from '../sampling/random.js';

/** The constants of the hash function FNV-1a, with 32 bits. */
const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** The hash of a text's UTF-8 bytes, without its sign bit, so that it is easy to type. */
function hash(text: string): number {
  let state = FNV_OFFSET;
  for (const byte of new TextEncoder().encode(text)) state = Math.imul(state ^ byte, FNV_PRIME);
  return state >>> 1;
}

/**
 * The 32-bit seed that a user's seed stands for, or a random one if none is given. A 32-bit integer
 * stands for itself, also as a text such as "42", so that the command and the library agree.
 */
export function resolveSeed(seed?: number | string | null): number {
  if (seed == null) return freshSeed();
  if (typeof seed !== 'string' && !Number.isFinite(seed)) {
    throw badInput(`seed must be a finite number or a string, but got ${describeValue(seed)}.`);
  }
  const text = String(seed);
  const asInt32 = Number(text) | 0;
  return String(asInt32) === text ? asInt32 : hash(text);
}
