import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { specOfShuffle } from '../../../src/combinatorics/shuffling/method.js';
import { recentTables } from '../../../src/combinatorics/tables.js';
import { drawShuffle, samplePermutations, shuffle } from '../../../src/index.js';
import { allPermutations, displacement, upTo } from '../../support/naive.js';

const movesOf = (values) => values.map((value, index) => Math.abs(value - index - 1));

function meets(values, { totalDisplacement, maxMove = Infinity, derangement }) {
  if (totalDisplacement !== undefined && displacement(values) !== totalDisplacement) return false;
  return movesOf(values).every((move) => move <= maxMove && !(derangement && move === 0));
}

function expectShuffle(n, options) {
  const { values } = drawShuffle(n, options);
  expect(Int32Array.from(values).sort()).toEqual(Int32Array.from(values.keys(), (i) => i + 1));
  expect(values).toHaveLength(n);
  expect(meets(values, options), JSON.stringify(options)).toBe(true);
  return values;
}

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('It did not throw.');
}

it('gives a new array of the same items, and leaves its argument alone', () => {
  const items = Object.freeze([{ a: 1 }, undefined, 'x', null, [2], 'x']);
  const options = { derangement: true, seed: 3 };
  const { values } = drawShuffle(items.length, options);
  const shuffled = shuffle(items, options);
  expect(shuffled).toHaveLength(items.length);
  shuffled.forEach((item, place) => expect(item).toBe(items[values[place] - 1]));
  expect(shuffle(items, { disorder: 0 })).not.toBe(items);
});

describe('every condition holds', () => {
  it.each(upTo(7))('for %i items, and exactly the impossible requests are refused', (n) => {
    const orders = allPermutations(n);
    const amounts = [
      {},
      ...upTo(n * n).map((totalDisplacement) => ({ totalDisplacement })),
      ...upTo(n + 1).map((maxMove) => ({ maxMove })),
    ];
    for (const derangement of [false, true]) {
      for (const options of amounts.map((amount) => ({ ...amount, derangement, seed: n }))) {
        if (orders.some((values) => meets(values, options))) expectShuffle(n, options);
        else expect(errorOf(() => drawShuffle(n, options)).code).toBe('EMPTY_SET');
      }
    }
  });

  it('under any cap', () => {
    const property = fc.property(
      fc.integer({ min: 2, max: 400 }),
      fc.record({
        maxMove: fc.integer({ min: 2, max: 400 }),
        derangement: fc.boolean(),
        seed: fc.integer(),
      }),
      (n, options) => void expectShuffle(n, options),
    );
    fc.assert(property, { seed: 1 });
  });

  it.each([
    [300, 20_000, false],
    [300, 600, true],
    [301, 45_300, true],
    [6000, 0, false],
    [6001, 12_002, true],
    [6000, 12_000_000, false],
  ])('for %i items with the total %i', (n, totalDisplacement, derangement) => {
    expectShuffle(n, { totalDisplacement, derangement, seed: 1 });
  });

  it('for a million items, whose total does not fit 32 bits', { tags: 'slow' }, () => {
    expectShuffle(1e6, { totalDisplacement: 2 ** 36 + 2, derangement: true, seed: 1 });
  });
});

describe('a disorder stands for the nearest total that can be reached', () => {
  it.each([
    [52, 0, false, 0],
    [52, 0.1, false, 90],
    [53, 1, false, 936],
    [0, 1, false, 0],
    [1, 1, false, 0],
    [2, 1, true, 2],
    [52, 0, true, 52],
    [53, 0.01, true, 54],
    // The mean is 333,333,333,333. The even total next to it still counts as the mean.
    [1e6, 1, false, 333_333_333_334],
    // No method serves a derangement of this many items with a total below 2n.
    [10_000, 0, true, 20_000],
  ])('%i items at %d, derangement %s: %i', (n, disorder, derangement, total) => {
    expect(specOfShuffle(n, { disorder, derangement }).total).toBe(total);
  });

  it('so it is never refused', () => {
    const request = fc.record({
      disorder: fc.double({ min: 0, max: 1, noNaN: true }),
      derangement: fc.boolean(),
    });
    const n = fc.oneof(fc.integer({ min: 2, max: 800 }), fc.integer({ min: 2, max: 1e7 }));
    const property = fc.property(n, request, (...args) => specOfShuffle(...args).total % 2 === 0);
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

// These are promises to users. Never change a value here.
describe('the method and the seeded result stay the same', () => {
  it.each([
    [1e7, {}, 'FISHER_YATES'],
    [100, { maxMove: 99, derangement: true }, 'FISHER_YATES'],
    [100, { maxMove: 98 }, 'SWAP_CHAIN'],
    [132, { disorder: 1 }, 'EXACT'],
    [133, { disorder: 1 }, 'TWO_STAGE'],
    [133, { disorder: 1, derangement: true }, 'SWAP_CHAIN'],
    [309, { totalDisplacement: 616, derangement: true }, 'EXACT'],
    [5000, { disorder: 1 }, 'TWO_STAGE'],
    [5001, { disorder: 1 }, 'SWAP_CHAIN'],
    [5001, { totalDisplacement: 10 }, 'EXACT'],
    [5001, { totalDisplacement: 10_002, derangement: true }, 'SWAP_CHAIN'],
    [50_000, { totalDisplacement: 833_333_334 }, 'SWAP_CHAIN'],
    [50_000, { totalDisplacement: 833_333_336 }, 'TWO_STAGE'],
    [50_000, { totalDisplacement: 833_333_336, derangement: true }, 'TWO_STAGE'],
  ])('%i items with %j get %s', (n, request, method) => {
    expect(specOfShuffle(n, request).method).toBe(method);
  });

  it.each([
    [100, { seed: 1 }, 'FISHER_YATES', [34, 39, 68, 54, 96, 53], '2c90282cc297'],
    [
      100,
      { derangement: true, seed: 'monday' },
      'FISHER_YATES',
      [65, 23, 50, 19, 80, 31],
      'c5f35e31a300',
    ],
    [52, { disorder: 0.3, seed: 1 }, 'EXACT', [6, 16, 4, 13, 1, 2], 'f50d24fdec3c'],
    [
      52,
      { totalDisplacement: 60, derangement: true, seed: 1 },
      'EXACT',
      [2, 1, 4, 3, 6, 5],
      '6fec219b7d2c',
    ],
    [1000, { disorder: 0.01, seed: 1 }, 'TWO_STAGE', [5, 2, 4, 3, 8, 24], '7edefb8576f5'],
    [
      300,
      { totalDisplacement: 32000, derangement: true, seed: 1 },
      'TWO_STAGE',
      [30, 284, 297, 199, 133, 225],
      'c5d40519f507',
    ],
    [100, { maxMove: 3, seed: 1 }, 'SWAP_CHAIN', [3, 2, 4, 1, 6, 7], '5e28194cd979'],
    [
      101,
      { maxMove: 3, derangement: true, seed: 1 },
      'SWAP_CHAIN',
      [2, 3, 1, 7, 6, 4],
      '96c13d6042f1',
    ],
    [
      6000,
      { totalDisplacement: 60000, seed: 1 },
      'SWAP_CHAIN',
      [1, 10, 14, 2, 8, 30],
      'a82ab04b3554',
    ],
    [
      1001,
      { totalDisplacement: 5000, derangement: true, seed: 1 },
      'SWAP_CHAIN',
      [2, 11, 5, 10, 14, 8],
      '89e72b3e659b',
    ],
    [
      101,
      { maxMove: 2, derangement: true, seed: 1 },
      'SWAP_CHAIN',
      [3, 1, 2, 5, 6, 4],
      '4b7ea6fb1e49',
    ],
    [
      1001,
      { totalDisplacement: 2100, derangement: true, seed: 1 },
      'SWAP_CHAIN',
      [2, 3, 4, 5, 6, 1],
      '5362165f78c6',
    ],
  ])('%i items with %j', (n, options, method, start, digest) => {
    const drawn = drawShuffle(n, options);
    expect(drawn.method).toBe(method);
    expect(drawn.values.slice(0, 6)).toEqual(start);
    expect(createHash('sha256').update(drawn.values.join()).digest('hex')).toMatch(digest);
  });

  it.each([
    [52, 'EXACT'],
    [400, 'TWO_STAGE'],
  ])('a shuffle of %i items is the first draw of a sample by %s', (n, method) => {
    const [first] = samplePermutations(n, 600 * Math.floor(n / 52), { seed: 5, method }).members;
    const totalDisplacement = displacement(first);
    expect(drawShuffle(n, { totalDisplacement, seed: 5 })).toEqual({
      values: first,
      method,
      seed: 5,
    });
  });

  it.each([
    [-7, -7],
    ['42', 42],
    // These are the published values of FNV-1a, without their last bit.
    ['', 0x811c9dc5 >>> 1],
    ['a', 0xe40c292c >>> 1],
    ['foobar', 0xbf9cf968 >>> 1],
  ])('the seed %j stands for %i', (seed, expected) => {
    expect(drawShuffle(5, { seed }).seed).toBe(expected);
  });
});

it.each([undefined, 'Zürich', 1_798_761_600_000, 0.25])('repeats the seed %s', (seed) => {
  const drawn = drawShuffle(30, { seed });
  expect(drawShuffle(30, { seed: drawn.seed })).toEqual(drawn);
  expect(drawShuffle(30).values).not.toEqual(drawn.values);
});

describe('an error says what is possible', () => {
  it.each([
    [10, { totalDisplacement: 7 }, 'EMPTY_SET', 'an even number from 0 to 50, but got 7.'],
    [10, { totalDisplacement: 2 ** 53 }, 'EMPTY_SET', 'to 50, but got 9007199254740992.'],
    [9, { totalDisplacement: 8, derangement: true }, 'EMPTY_SET', 'from 10 to 40, but got 8.'],
    [1, { totalDisplacement: 2 }, 'EMPTY_SET', '1 item, totalDisplacement must be 0, but got 2.'],
    [1, { derangement: true }, 'EMPTY_SET', 'needs at least 2 items, but got 1'],
    [4, { maxMove: 0, derangement: true }, 'EMPTY_SET', 'must be at least 1, but got 0.'],
    [5, { maxMove: 1, derangement: true }, 'EMPTY_SET', 'must be at least 2, but got 1.'],
    [60_000, { totalDisplacement: 13e8 }, 'LIMIT_EXCEEDED', 'from 0 to 1200000000, but got'],
    [1e7 + 1, {}, 'LIMIT_EXCEEDED', 'at most 10,000,000 items, but there are 10000001.'],
    [10, { totalDisplacement: '4' }, 'BAD_USER_INPUT', 'to 50, but got the string "4".'],
    [10, { disorder: 30 }, 'BAD_USER_INPUT', 'from 0 to 1, but got 30.'],
    [10, { disorder: NaN }, 'BAD_USER_INPUT', 'from 0 to 1, but got NaN.'],
    [10, { maxMove: 1.5 }, 'BAD_USER_INPUT', 'from 0 to 9007199254740991, but got 1.5.'],
    [10, { disorder: 0, maxMove: 0 }, 'BAD_USER_INPUT', 'but got both disorder and maxMove.'],
    [10, { maxmove: 2 }, 'BAD_USER_INPUT', 'Did you mean maxMove?'],
    [10, { derangement: 'no' }, 'BAD_USER_INPUT', 'true or false, but got the string "no".'],
    [10, { seed: {} }, 'BAD_USER_INPUT', 'a finite number or a string, but got an object.'],
    [-1, {}, 'BAD_USER_INPUT', 'n must be a whole number of at least 0, but got -1.'],
  ])('%i items with %j', (n, options, code, words) => {
    const error = errorOf(() => drawShuffle(n, options));
    expect(error.message).toContain(words);
    expect(error.code).toBe(code);
  });

  it.each([310, 400, 451, 455, 3000])('and names exactly the totals served for %i items', (n) => {
    const isServed = (totalDisplacement) => {
      try {
        return Boolean(specOfShuffle(n, { totalDisplacement, derangement: true }));
      } catch {
        return false;
      }
    };
    const refused = { totalDisplacement: 2 * n - 2, derangement: true };
    const { code, message } = errorOf(() => drawShuffle(n, refused));
    expect(code).toBe('LIMIT_EXCEEDED');
    const ranges = [...message.matchAll(/from (\d+) to (\d+)/g)];
    const isNamed = (total) => ranges.some(([, least, most]) => total >= least && total <= most);
    const totals = upTo(40).map((step) => 2 * Math.round(n * (0.45 + step / 60)));
    const edges = ranges.flatMap(([, least, most]) => [least - 2, +least, +most, +most + 2]);
    expect([...totals, ...edges].filter(isServed)).toEqual([...totals, ...edges].filter(isNamed));
  });
});

it('keeps the most recently used tables that fit the budget', () => {
  const tables = recentTables(250_000);
  const built = [];
  for (const key of 'abacab') {
    tables.get(key, () => {
      built.push(key);
      return { bytes: 100_000 };
    });
  }
  expect(built.join('')).toBe('abcb');
});
