// @module-tag slow
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/combinatorics/sampling/random.js';
import { drawPermutation } from '../../../src/combinatorics/shuffling/draw.js';
import { runSwapChain } from '../../../src/combinatorics/shuffling/swap-chain.js';
import { recentTables } from '../../../src/combinatorics/tables.js';
import { isUniform } from '../../support/chi-square.js';
import { allPermutations, displacement, upTo } from '../../support/naive.js';

const tables = recentTables(1e7);
const DRAWS_PER_ORDER = 25;
const MIN_DRAWS = 5000;

function ordersThatMeet({ n, total, maxMove = n, derangement }) {
  return allPermutations(n).filter((values) => {
    const moves = values.map((value, index) => Math.abs(value - index - 1));
    if (total !== undefined && displacement(values) !== total) return false;
    return moves.every((move) => move <= maxMove && !(derangement && move === 0));
  });
}

function drawsUniformly(conditions, draw) {
  const orders = ordersThatMeet(conditions);
  const seeds = upTo(Math.max(MIN_DRAWS, DRAWS_PER_ORDER * orders.length));
  return isUniform(seeds.map(draw), orders);
}

const withTotal = [
  { n: 5, total: 6 },
  { n: 6, total: 12 },
  { n: 8, total: 2 },
  { n: 8, total: 6 },
  { n: 6, total: 14, derangement: true },
  { n: 7, total: 14, derangement: true },
  { n: 7, total: 16, derangement: true },
];

const withCap = [
  { n: 8, maxMove: 1 },
  { n: 7, maxMove: 2 },
  { n: 5, maxMove: 3 },
  { n: 8, maxMove: 2, derangement: true },
  { n: 7, maxMove: 2, derangement: true },
  { n: 6, maxMove: 4, derangement: true },
];

describe.each([
  ['FISHER_YATES', [{ n: 3 }, { n: 5 }, { n: 4, derangement: true }, { n: 6, derangement: true }]],
  ['EXACT', withTotal],
  ['TWO_STAGE', [...withTotal, { n: 7, total: 24, derangement: true }]],
  ['SWAP_CHAIN', [...withTotal, ...withCap]],
])('%s', (method, cases) => {
  it.each(cases)('draws every order of %j equally often', (conditions) => {
    const draw = (seed) => drawPermutation({ ...conditions, method }, seed, tables);
    expect(drawsUniformly(conditions, draw)).toBe(true);
  });
});

describe('the test rejects', () => {
  it.each([
    [{ n: 7, maxMove: 2 }, 10],
    [{ n: 7, maxMove: 2, derangement: true }, 50],
    [{ n: 6, total: 12 }, 5],
    [{ n: 7, total: 14, derangement: true }, 20],
  ])('a chain for %j that stops after %i steps', (conditions, steps) => {
    const length = { steps, exactVisits: 1 };
    const draw = (seed) => runSwapChain(conditions, Random.forDraw(seed, 0), length);
    expect(drawsUniformly(conditions, draw)).toBe(false);
  });

  it('the common mistake of swapping each item with any other', () => {
    function draw(seed) {
      const random = Random.forDraw(seed, 0);
      const values = [1, 2, 3, 4, 5];
      values.forEach((value, place) => {
        const other = random.below(values.length);
        values[place] = values[other];
        values[other] = value;
      });
      return values;
    }
    expect(drawsUniformly({ n: 5 }, draw)).toBe(false);
  });
});
