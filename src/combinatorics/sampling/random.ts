// Seeded random numbers. Do not change how any method here consumes or uses random bits, or seeded
// samples will change, and users are promised that they do not.
import { requireInteger } from '../../errors.js';
import { bitLength } from '../integers.js';

const MAX_INT32 = 0x7fffffff;

/** SplitMix64 adds this to its counter for each output: 2⁶⁴ divided by the golden ratio. */
const SPLITMIX_INCREMENT = 0x9e3779b97f4a7c15n;

/** The generator xoshiro128** 1.1 (Blackman and Vigna), of period 2¹²⁸ − 1, with unbiased draws. */
export class Random {
  /** The state is four 32-bit words, which must not all be 0. */
  constructor(readonly state: Int32Array) {}

  /**
   * The generator for one draw of a sample. Each draw has its own, so a sample does not depend on
   * how it is shared among workers. SplitMix64 fills the state, as the generator's authors advise.
   */
  static forDraw(seed: number, draw: number): Random {
    const state = new Int32Array(4);
    let counter = (BigInt(seed >>> 0) << 32n) | BigInt(draw);
    for (let word = 0; word < state.length; word += 2) {
      counter = BigInt.asUintN(64, counter + SPLITMIX_INCREMENT);
      const output = splitMix64(counter);
      state[word] = Number(BigInt.asIntN(32, output));
      state[word + 1] = Number(output >> 32n);
    }
    return new Random(state);
  }

  /**
   * 32 random bits, as a signed integer. The shifts and factors are those that define xoshiro128**.
   */
  bits(): number {
    const { state } = this;
    const first = state[0];
    const second = state[1];
    const third = state[2] ^ first;
    const fourth = state[3] ^ second;
    state[0] = first ^ fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = (fourth << 11) | (fourth >>> 21);
    const scrambled = Math.imul(second, 5);
    return Math.imul((scrambled << 7) | (scrambled >>> 25), 9);
  }

  /**
   * Fills an array with what `bits` would give. The state stays in registers, which is twice as
   * fast.
   */
  fill(words: Uint32Array): void {
    const { state } = this;
    let first = state[0];
    let second = state[1];
    let third = state[2];
    let fourth = state[3];
    for (let i = 0; i < words.length; i++) {
      const scrambled = Math.imul(second, 5);
      words[i] = Math.imul((scrambled << 7) | (scrambled >>> 25), 9);
      const shifted = second << 9;
      third ^= first;
      fourth ^= second;
      second ^= third;
      first ^= fourth;
      third ^= shifted;
      fourth = (fourth << 11) | (fourth >>> 21);
    }
    state[0] = first;
    state[1] = second;
    state[2] = third;
    state[3] = fourth;
  }

  /** Uniform on 0..bound − 1, for a bound below 2³¹. */
  below(bound: number): number {
    for (;;) {
      // The values fall into runs of `bound`. The last run is incomplete, and would bias the
      // result.
      const value = this.bits() >>> 1;
      const remainder = value % bound;
      const runStart = value - remainder;
      if (runStart <= MAX_INT32 - bound + 1) return remainder;
    }
  }

  /**
   * Uniform on 0..bound − 1, for any bound. It draws enough bits until they fall below the bound.
   */
  belowBig(bound: bigint): bigint {
    const length = bitLength(bound - 1n);
    for (;;) {
      let hex = '0x0';
      for (let drawn = 0; drawn < length; drawn += 32) {
        hex += (this.bits() >>> 0).toString(16).padStart(8, '0');
      }
      const value = BigInt.asUintN(length, BigInt(hex));
      if (value < bound) return value;
    }
  }

  /** The number of heads in this many fair tosses. */
  heads(tosses: number): number {
    let heads = 0;
    for (let remaining = tosses; remaining > 0; remaining -= 32) {
      const unusedBits = 32 - Math.min(32, remaining);
      const word = this.bits() >>> unusedBits;
      // The word's set bits are counted by adding them in pairs, then in fours, then in bytes.
      const pairs = word - ((word >>> 1) & 0x55555555);
      const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
      const bytes = (fours + (fours >>> 4)) & 0x0f0f0f0f;
      heads += Math.imul(bytes, 0x01010101) >>> 24;
    }
    return heads;
  }

  /** Uniform on [0, 1), with 53 bits. */
  fraction(): number {
    const high27 = this.bits() >>> 5;
    const low26 = this.bits() >>> 6;
    return (high27 * 2 ** 26 + low26) / 2 ** 53;
  }
}

/** The output function of SplitMix64, which scrambles a 64-bit counter. */
function splitMix64(counter: bigint): bigint {
  const first = BigInt.asUintN(64, (counter ^ (counter >> 30n)) * 0xbf58476d1ce4e5b9n);
  const second = BigInt.asUintN(64, (first ^ (first >> 27n)) * 0x94d049bb133111ebn);
  return second ^ (second >> 31n);
}

/** An unpredictable seed of 31 bits, which fits a GraphQL Int. */
export function freshSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
}

/** Throws unless a user's seed is a signed 32-bit integer. */
export function requireSeed(seed: number): void {
  requireInteger('seed', seed, -(2 ** 31), 2 ** 31 - 1);
}
