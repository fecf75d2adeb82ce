import { requireInteger } from '../../errors.js';
import { bitLength } from '../integers.js';

/** xoshiro128** 1.1 (Blackman and Vigna), of period 2¹²⁸ − 1, and unbiased draws from it. */
export class Random {
  constructor(readonly state: Int32Array) {}

  /**
   * The generator for one draw of a sample. Each draw has its own, so a sample does not depend on
   * how it is shared among workers. SplitMix64 fills the state, as the authors advise.
   */
  static forDraw(seed: number, draw: number): Random {
    const state = new Int32Array(4);
    let counter = (BigInt(seed >>> 0) << 32n) | BigInt(draw);
    for (let word = 0; word < 4; word += 2) {
      counter = BigInt.asUintN(64, counter + 0x9e3779b97f4a7c15n);
      let mixed = BigInt.asUintN(64, (counter ^ (counter >> 30n)) * 0xbf58476d1ce4e5b9n);
      mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
      mixed ^= mixed >> 31n;
      state[word] = Number(BigInt.asIntN(32, mixed));
      state[word + 1] = Number(mixed >> 32n);
    }
    return new Random(state);
  }

  /** 32 random bits, as a signed integer. */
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

  /** What as many calls of `bits` would give. The state stays in registers, which is twice as fast. */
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

  /** Uniform on 0..bound − 1, for a bound below 2³¹. Rejects the last, incomplete run of values. */
  below(bound: number): number {
    for (;;) {
      const value = this.bits() >>> 1;
      const remainder = value % bound;
      if (value - remainder <= 0x7fffffff - bound + 1) return remainder;
    }
  }

  /** Uniform on 0..bound − 1. Draws as many bits as the bound has, until they fall below it. */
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
    for (let left = tosses; left > 0; left -= 32) {
      let bits = this.bits() >>> (32 - Math.min(32, left));
      bits -= (bits >>> 1) & 0x55555555;
      bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
      heads += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return heads;
  }

  /** Uniform on [0, 1), with 53 bits. */
  fraction(): number {
    return ((this.bits() >>> 5) * 2 ** 26 + (this.bits() >>> 6)) / 2 ** 53;
  }
}

export function freshSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
}

export function requireSeed(seed: number): void {
  requireInteger('seed', seed, -(2 ** 31), 2 ** 31 - 1);
}
