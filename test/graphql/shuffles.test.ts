import { expect, it } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { drawShuffle } from '../../src/index.js';
import { displacement } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const client = createClient({ url: server.url });

it.each([
  [0, {}],
  [1, { disorder: 1 }],
  [52, { derangement: true }],
  [52, { disorder: 0.2, derangement: true }],
  [500, { totalDisplacement: 50_000 }],
  [500, { maxMove: 4 }],
  [6000, { disorder: 0.01 }],
])('shuffles %i items with %j as the library does', async (n, options) => {
  const { permutation, method, seed } = await client.shuffle({ n, ...options });
  const local = drawShuffle(n, { ...options, seed });
  expect({ values: permutation.values, method, seed }).toEqual(local);
  expect(permutation.totalDisplacement).toBe(displacement(local.values));
});

it('takes null for an argument that is left out', async () => {
  const { shuffle } = await server.data(
    '{ shuffle(n: 5, disorder: null, totalDisplacement: 0, maxMove: null, seed: null) { permutation { values } } }',
  );
  expect(shuffle.permutation.values).toEqual([1, 2, 3, 4, 5]);
});

it.each([
  ['n: 50001', 'LIMIT_EXCEEDED', 'n is 50001, but the limit objectLength is 50000'],
  ['n: 2000000000, maxMove: 1', 'LIMIT_EXCEEDED', 'the limit objectLength is 50000'],
  ['n: 10, totalDisplacement: 51', 'EMPTY_SET', 'from 0 to 50, but got 51.'],
  ['n: 5000, totalDisplacement: 6000, derangement: true', 'LIMIT_EXCEEDED', 'from 10000 to'],
  ['n: 10, disorder: 0.5, maxMove: 2', 'BAD_USER_INPUT', 'both disorder and maxMove'],
  ['n: -1', 'BAD_USER_INPUT', 'at least 0, but got -1.'],
])('refuses shuffle(%s)', async (args, code, words) => {
  const error = await server.error(`{ shuffle(${args}) { seed } }`);
  expect(error.message).toContain(words);
  expect(error.code).toBe(code);
});

it('refuses more shuffles than its time allows', async () => {
  const fields = Array.from(
    { length: 900 },
    (_, i) => `a${i}: shuffle(n: 50000, maxMove: 9) { seed }`,
  );
  const error = await server.error(`{ ${fields.join(' ')} }`);
  expect(error.message).toContain('timeoutSeconds');
  expect(error.code).toBe('LIMIT_EXCEEDED');
});
