// @module-tag slow
import { expect, it } from 'vitest';
import { expected } from '../support/expected.js';
import { area, displacement, heights, pathOfPermutation, sum } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer();

it('counts by height and by top level', async () => {
  const { permutations } = await server.data(`{ permutations(n: 10, d: 12) {
    countsByHeight high: count(top: { height: 3 }) none: count(top: { height: 9, peaks: 1 }) } }`);
  expect(permutations).toEqual({
    countsByHeight: expected.countsByHeight.D,
    high: '22176',
    none: '0',
  });
  expect(
    await server.data(`{ empty: motzkinPaths(n: 5, area: 7) { countsByHeight count(top: { height: 2 }) markovChain { mixingTime } }
      zero: motzkinPaths(n: 0, area: 0) { countsByHeight count(top: { height: 0, peaks: 0, flats: 0 })
        markovChain { mixingTime totalVariation(steps: [0, 5]) } sample(method: MARKOV_CHAIN) { steps paths { steps } } } }`),
  ).toEqual({
    empty: { countsByHeight: ['0', '0', '0'], count: '0', markovChain: null },
    zero: {
      countsByHeight: ['1'],
      count: '1',
      markovChain: { mixingTime: 0, totalVariation: [0, 0] },
      sample: { steps: 0, paths: [{ steps: '' }] },
    },
  });
});

it.each([
  [60, 450],
  [2000, 60],
  [500, 62_470],
])('adds the heights of D(%i,%i) up to its count', async (n, d) => {
  const { permutations } = await server.data(
    `{ permutations(n: ${n}, d: ${d}) { count countsByHeight } }`,
  );
  expect(String(sum(permutations.countsByHeight.map(BigInt)))).toBe(permutations.count);
});

it('samples under a top level', async () => {
  const { permutations } = await server.data(`{ permutations(n: 60, d: 450) {
    sample(size: 20, top: { height: 19 }) { method permutations { values } } } }`);
  expect(permutations.sample.method).toBe('EXACT');
  expect(
    permutations.sample.permutations.map(({ values }) => [
      displacement(values),
      Math.max(...heights(pathOfPermutation(values))),
    ]),
  ).toEqual(Array(20).fill([900, 19]));
});

it('samples by the chain, reports its steps, and repeats on any number of workers', async () => {
  const query = `{ motzkinPaths(n: 50, area: 300) {
    sample(size: 30, seed: 5, method: MARKOV_CHAIN) { method steps paths { steps } }
    short: sample(method: MARKOV_CHAIN, steps: 7) { steps } } }`;
  const data = await server.data(query);
  const { sample, short } = data.motzkinPaths;
  expect([sample.method, sample.steps, short.steps]).toEqual(['MARKOV_CHAIN', 500_000, 7]);
  expect(sample.paths.map(({ steps }) => area(steps))).toEqual(Array(30).fill(300));
  expect(await (await startServer({ limits: { workers: 1 } })).data(query)).toEqual(data);
});

it('measures mixing, exactly and by simulation', async () => {
  const { permutations } = await server.data(`{ permutations(n: 8, d: 9) { markovChain {
    initialState { blocks } mixingTime eager: mixingTime(lazy: false)
    exact: totalVariation(steps: [755, 756]) simulated: totalVariation(steps: [756], runs: 20000, seed: 1) } } }`);
  const { exact, simulated, ...rest } = permutations.markovChain;
  expect(rest).toEqual({
    initialState: { blocks: [2, 1, 0, 1, 0, 1, 0] },
    mixingTime: 756,
    eager: 377,
  });
  expect(exact.map((distance) => distance < 0.05)).toEqual([false, true]);
  expect(Math.abs(simulated[0] - exact[1])).toBeLessThan(0.01);
});

it('simulates where there are too many states to list', async () => {
  const { permutations } = await server.data(`{ permutations(n: 100, d: 1000) {
    markovChain { totalVariation(steps: [1000], runs: 50) } } }`);
  expect(permutations.markovChain.totalVariation[0]).toBeCloseTo(1, 6);
});

it.each([
  [
    'n: 8, d: 9',
    'sample(method: MARKOV_CHAIN, steps: 1.5) { seed }',
    'BAD_USER_INPUT',
    'steps must be a whole number',
  ],
  ['n: 8, d: 9', 'sample(method: MARKOV_CHAIN, steps: -1) { seed }', 'BAD_USER_INPUT', 'got -1'],
  ['n: 8, d: 9', 'sample(steps: 10) { seed }', 'BAD_USER_INPUT', 'steps needs method MARKOV_CHAIN'],
  [
    'n: 8, d: 9',
    'sample(method: MARKOV_CHAIN, top: { height: 2 }) { seed }',
    'BAD_USER_INPUT',
    'top needs method EXACT',
  ],
  ['n: 8, d: 9', 'count(top: { height: 2, flats: -1 })', 'BAD_USER_INPUT', 'top.flats must be'],
  ['n: 8, d: 9', 'sample(top: { height: 1 }) { seed }', 'EMPTY_SET', 'top level {height:1}'],
  ['n: 8, d: 9', 'markovChain { mixingTime(epsilon: 0) }', 'BAD_USER_INPUT', 'epsilon must be'],
  [
    'n: 8, d: 9',
    'markovChain { totalVariation(steps: [1, -1]) }',
    'BAD_USER_INPUT',
    'steps at position 2',
  ],
  [
    'n: 8, d: 9',
    'markovChain { totalVariation(steps: [1], runs: 0) }',
    'BAD_USER_INPUT',
    'runs must be',
  ],
  ['n: 30, d: 100', 'markovChain { mixingTime }', 'LIMIT_EXCEEDED', '20000 states'],
  ['n: 300, d: 15000', 'countsByHeight', 'LIMIT_EXCEEDED', 'top-down table'],
  [
    'n: 5000, d: 9000',
    'sample(method: MARKOV_CHAIN) { seed }',
    'LIMIT_EXCEEDED',
    'DISARRAY_TIMEOUT_SECONDS',
  ],
])('permutations(%s) { %s } is %s', async (set, field, code, message) => {
  expect(await server.error(`{ permutations(${set}) { ${field} } }`)).toEqual({
    code,
    message: expect.stringContaining(message),
  });
});
