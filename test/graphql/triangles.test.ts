import { afterEach, describe, expect, it, vi } from 'vitest';
import { Pool } from '../../src/compute/pool/pool.js';
import { expected, rowSha256 } from '../support/expected.js';
import { lastFallRows, upTo } from '../support/naive.js';
import { startServer } from '../support/server.js';

afterEach(() => vi.restoreAllMocks());

const server = await startServer();
const countOf = async (api, n, d) =>
  (await api.data(`{ permutations(n: ${n}, d: ${d}) { count } }`)).permutations.count;
const sweepsOf = (spy) =>
  spy.mock.calls.filter(([name]) => name === 'sweepRows').map(([, args]) => args);

describe('count', () => {
  it.each(expected.counts.filter(({ n }) => n <= 150))(
    'is right for D($n,$d)',
    async ({ n, d, D }) => {
      expect(await countOf(server, n, d)).toBe(D);
    },
  );

  it.each([
    ['permutations(n: 10, totalDisplacement: 24)', '182256'],
    ['permutations(n: 10, totalDisplacement: 23)', '0'],
    ['permutations(n: 10, d: 26)', '0'],
    ['permutations(n: 10, d: -1)', '0'],
    ['permutations(n: 2000000000, totalDisplacement: 1)', '0'],
    ['permutations(n: 0, d: 0)', '1'],
    ['permutations(n: 0, d: 1)', '0'],
    ['motzkinPaths(n: 0, area: 0)', '1'],
    ['motzkinPaths(n: 5, area: 2)', '6'],
  ])('of %s is %s', async (set, count) => {
    expect(await server.data(`{ set: ${set} { count } }`)).toEqual({ set: { count } });
  });
});

it.each([
  ['permutations(n: -1, d: 0) { n }', 'n must be a whole number of at least 0, but got -1.'],
  ['motzkinPaths(n: -2, area: 0) { n }', 'n must be a whole number of at least 0, but got -2.'],
  ['permutations(n: 3) { n }', 'Give exactly one of d and totalDisplacement, but got none.'],
  [
    'permutations(n: 3, d: 1, totalDisplacement: 2) { n }',
    'but got d = 1 and totalDisplacement = 2.',
  ],
  ['permutations(n: 3, d: 2000000000) { totalDisplacement }', 'totalDisplacement must fit an Int'],
  ['triangle(kind: DISPLACEMENT) { row(n: -1) { n } }', 'n must be a whole number of at least 0'],
  ['triangle(kind: DISPLACEMENT) { row(n: 3) { values(offset: -1) } }', 'offset must be'],
  ['triangle(kind: DISPLACEMENT) { row(n: 3) { values(limit: -1) } }', 'limit must be'],
  [
    'triangle(kind: DISPLACEMENT) { rows(after: "x") { nodes { n } } }',
    'after must be an endCursor',
  ],
])('%s is BAD_USER_INPUT', async (field, message) => {
  expect(await server.error(`{ ${field} }`)).toEqual({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining(message),
  });
});

it.each(['DISPLACEMENT', 'MOTZKIN_AREA'])(
  'serves row 100 of %s with the expected hash',
  async (kind) => {
    const { triangle } = await server.data(
      `{ triangle(kind: ${kind}) { row(n: 100) { values } } }`,
    );
    expect(rowSha256(triangle.row.values)).toBe(expected.rowSha256[`${kind[0]}100`]);
  },
);

it('describes a row, and cuts its values to offset and limit', async () => {
  const { triangle } = await server.data(`{ triangle(kind: DISPLACEMENT) { oeisId row(n: 5) {
    kind n length sum storedAt values
    middle: values(offset: 2, limit: 2) end: values(offset: 6, limit: 9)
    past: values(offset: 7) none: values(limit: 0) } } }`);
  expect(triangle).toEqual({
    oeisId: 'A062869',
    row: {
      kind: 'DISPLACEMENT',
      n: 5,
      length: 7,
      sum: '120',
      storedAt: expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/),
      values: ['1', '4', '12', '24', '35', '24', '20'],
      middle: ['12', '24'],
      end: ['20'],
      past: [],
      none: [],
    },
  });
});

it('starts empty, stores all rows up to the one asked for, and pages through them', async () => {
  const fresh = await startServer();
  const state = '{ triangles { kind lastStoredRow rows(first: 1) { nodes { n } } } }';
  expect((await fresh.data(state)).triangles).toEqual([
    { kind: 'DISPLACEMENT', lastStoredRow: null, rows: { nodes: [] } },
    { kind: 'MOTZKIN_AREA', lastStoredRow: null, rows: { nodes: [] } },
  ]);
  await fresh.data('{ motzkinPaths(n: 29, area: 3) { count } }');
  expect((await fresh.data(state)).triangles.map((t) => t.lastStoredRow)).toEqual([null, 29]);

  const pages = [];
  for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage;) {
    const { triangle } = await fresh.data(
      `query ($after: String) { triangle(kind: MOTZKIN_AREA) {
        rows(first: 10, after: $after) { nodes { values } pageInfo { hasNextPage endCursor } } } }`,
      { after: page.endCursor },
    );
    pages.push(triangle.rows.nodes.map(({ values }) => values.map(BigInt)));
    page = triangle.rows.pageInfo;
  }
  expect(pages).toHaveLength(3);
  expect(pages.flat()).toEqual(lastFallRows('MOTZKIN_AREA', 29));
});

it('shares one computation among concurrent requests', async () => {
  const fresh = await startServer();
  const run = vi.spyOn(Pool.prototype, 'run');
  const counts = await Promise.all(upTo(11).map(() => countOf(fresh, 100, 1666)));
  expect(new Set(counts)).toEqual(new Set([expected.counts[4].D]));
  const primes = sweepsOf(run).map(([, prime]) => prime);
  expect(primes.length).toBeGreaterThan(0);
  expect(new Set(primes).size).toBe(primes.length);
});

it('answers concurrent requests for different rows', async () => {
  const fresh = await startServer();
  const sizes = [5, 60, 20, 61, 0, 44];
  const rows = lastFallRows('DISPLACEMENT', 61);
  expect(await Promise.all(sizes.map((n) => countOf(fresh, n, n)))).toEqual(
    sizes.map((n) => String(rows[n][n])),
  );
});

it('sweeps only a few times for rows asked for one by one', { tags: 'slow' }, async () => {
  const fresh = await startServer();
  const run = vi.spyOn(Pool.prototype, 'run');
  for (const n of upTo(150)) await countOf(fresh, n, 0);
  const work = sweepsOf(run).map(([, , , toRow]) => toRow ** 4);
  const once = work.filter((cells) => cells === 150 ** 4);
  expect(work.reduce((a, b) => a + b)).toBeLessThan(3 * once.length * 150 ** 4);
});

it('serves stored rows after a restart without computing', async () => {
  const query = `{ permutations(n: 39, d: 7) { count }
    triangle(kind: DISPLACEMENT) { row(n: 39) { storedAt values(limit: 9) } } }`;
  const first = await startServer();
  const before = await first.data(query);
  await first.close();

  const second = await startServer({ db: first.db });
  const run = vi.spyOn(Pool.prototype, 'run');
  expect(await second.data(query)).toEqual(before);
  expect(run).not.toHaveBeenCalled();
});

it('reports its limits, and refuses a row past them', async () => {
  expect(
    await server.data(
      '{ limits { onDemandRow storedRow objectLength pageSize sampleSize timeoutSeconds } }',
    ),
  ).toEqual({
    limits: {
      onDemandRow: 150,
      storedRow: 300,
      objectLength: 50_000,
      pageSize: 1000,
      sampleSize: 10_000,
      timeoutSeconds: 60,
    },
  });
  expect(await server.error('{ triangle(kind: DISPLACEMENT) { row(n: 151) { n } } }')).toEqual({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('DISARRAY_ON_DEMAND_ROW'),
  });
});
