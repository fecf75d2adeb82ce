import { expect, it } from 'vitest';
import { Random } from '../../../src/combinatorics/sampling/random.js';
import { isUniform } from '../../support/chi-square.js';
import { upTo } from '../../support/naive.js';

const times = (count, draw) => Array.from({ length: count }, draw);

it('gives the reference output of xoshiro128**', () => {
  const random = new Random(Int32Array.of(1, 2, 3, 4));
  expect(times(10, () => random.bits() >>> 0)).toEqual([
    11520, 0, 5927040, 70819200, 2031721883, 1637235492, 1287239034, 3734860849, 3729100597,
    4258142804,
  ]);
});

it('seeds with the reference output of SplitMix64', () => {
  // From state 0 it gives e220a8397b1dcdaf and 6e789e6aa1b965f4.
  const reference = new Random(Int32Array.of(0x7b1dcdaf, 0xe220a839, 0xa1b965f4, 0x6e789e6a));
  const seeded = Random.forDraw(0, 0);
  expect(times(5, () => seeded.bits())).toEqual(times(5, () => reference.bits()));
});

it('is unbiased where taking a remainder is not', () => {
  const random = Random.forDraw(1, 0);
  const bound = 3 * 2 ** 29;
  const third = (value) => Math.floor(value / 2 ** 29);
  expect(
    isUniform(
      times(9000, () => third(random.below(bound))),
      upTo(2),
    ),
  ).toBe(true);
  expect(
    isUniform(
      times(9000, () => third((random.bits() >>> 1) % bound)),
      upTo(2),
    ),
  ).toBe(false);
});

it('draws big integers uniformly in their highest and lowest digits', () => {
  const random = Random.forDraw(2, 0);
  const draws = times(9000, () => random.belowBig(5n << 200n));
  expect(
    isUniform(
      draws.map((value) => value >> 200n),
      upTo(4),
    ),
  ).toBe(true);
  expect(
    isUniform(
      draws.map((value) => value % 16n),
      upTo(15),
    ),
  ).toBe(true);
  expect(random.belowBig(1n)).toBe(0n);
});

it('starts neighbouring seeds and draws independently', () => {
  const first = (seed, draw) => Random.forDraw(seed, draw).below(4);
  const triples = upTo(9999).map(
    (i) => 16 * first(2 * i, 0) + 4 * first(2 * i, 1) + first(2 * i + 1, 0),
  );
  expect(isUniform(triples, upTo(63))).toBe(true);
});

it('fills a list with the bits that it would give one by one', () => {
  const [one, other, words] = [Random.forDraw(7, 0), Random.forDraw(7, 0), new Uint32Array(99)];
  one.fill(words);
  expect([...words, one.bits() >>> 0]).toEqual(
    Array.from({ length: 100 }, () => other.bits() >>> 0),
  );
});
