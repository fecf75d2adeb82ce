// @module-tag slow
import { afterEach, expect, it, vi } from 'vitest';
import { Pool } from '../../src/compute/pool/pool.js';
import { expected, rowSha256 } from '../support/expected.js';
import { lastFallRows, upTo } from '../support/naive.js';
import { startServer } from '../support/server.js';
import { connect } from '../support/transports.js';

afterEach(() => vi.restoreAllMocks());

const grow = async (server, toRow, kind = 'DISPLACEMENT') =>
  (
    await server.data(
      `mutation { growTriangle(kind: ${kind}, toRow: ${toRow}) { id state progress } }`,
    )
  ).growTriangle;
const cancel = async (server, { id }) =>
  (await server.data(`mutation { cancelJob(id: "${id}") { state triangle { lastStoredRow } } }`))
    .cancelJob;
const follow = async (server, { id }, isLast = undefined) =>
  (
    await connect(server).collect(
      `subscription { jobUpdated(id: "${id}") { state progress error } }`,
      isLast,
    )
  ).map(({ data }) => data.jobUpdated);

it.each(['DISPLACEMENT', 'MOTZKIN_AREA'])(
  'grows %s to row 200, with progress that only rises',
  async (kind) => {
    const server = await startServer();
    const job = await grow(server, 200, kind);
    const updates = await follow(server, job);
    const progress = updates.map((update) => update.progress);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(new Set(progress).size).toBeGreaterThan(20);
    expect(updates.at(-1)).toEqual({ state: 'DONE', progress: 1, error: null });

    const data = await server.data(
      `{ job(id: "${job.id}") { toRow triangle { row(n: 200) { values } } } }`,
    );
    expect(rowSha256(data.job.triangle.row.values)).toBe(expected.rowSha256[`${kind[0]}200`]);
    expect(await grow(server, 200, kind)).toMatchObject({ state: 'DONE', progress: 1 });
  },
);

it('sends each row once and in order, while a job and queries race to store them', async () => {
  const server = await startServer();
  await server.data('{ permutations(n: 10, d: 0) { count } }');
  const socket = connect(server);
  const subscribe = (args) =>
    socket.collect(
      `subscription { rowStored(kind: DISPLACEMENT${args}) { n values(limit: 20) } }`,
      ({ data }) => data.rowStored.n === 120,
    );
  const streams = [subscribe(''), subscribe(', fromRow: 3'), subscribe(', fromRow: 90')];
  await socket.ask('{ triangles { lastStoredRow } }');
  await Promise.all([
    grow(server, 120),
    grow(server, 30, 'MOTZKIN_AREA'),
    server.data('{ permutations(n: 70, d: 0) { count } }'),
  ]);
  streams.push(subscribe(', fromRow: 0'));

  const rows = lastFallRows('DISPLACEMENT', 120, 19).map((row, n) => ({
    n,
    values: row.map(String),
  }));
  const received = (await Promise.all(streams)).map((results) =>
    results.map(({ data }) => data.rowStored),
  );
  expect(received).toEqual([11, 3, 90, 0].map((from) => rows.slice(from)));
});

it('sends rows that another server stores in the same file', async () => {
  const server = await startServer();
  const rows = connect(server).collect(
    'subscription { rowStored(kind: MOTZKIN_AREA, fromRow: 0) { n } }',
    ({ data }) => data.rowStored.n === 9,
  );
  await grow(await startServer({ db: server.db }), 9, 'MOTZKIN_AREA');
  expect((await rows).map(({ data }) => data.rowStored.n)).toEqual(upTo(9));
});

it('cancels a job, keeps its rows, frees the workers, and goes on from there', async () => {
  const run = vi.spyOn(Pool.prototype, 'run');
  const server = await startServer();
  const job = await grow(server, 300);
  await follow(server, job, ({ data }) => data.jobUpdated.progress > 0.05);
  expect((await grow(server, 300)).id).toBe(job.id);
  const queued = await grow(server, 299);
  expect(queued.state).toBe('QUEUED');
  expect((await cancel(server, queued)).state).toBe('CANCELLED');

  const { state, triangle } = await cancel(server, job);
  expect(state).toBe('CANCELLED');
  expect(triangle.lastStoredRow).toBeGreaterThan(10);
  await expect.poll(() => run.mock.contexts[0].busy, { timeout: 30_000 }).toBe(0);
  expect(await cancel(server, job)).toEqual({ state, triangle });

  run.mockClear();
  await follow(server, await grow(server, triangle.lastStoredRow + 2));
  const reconstructed = run.mock.calls
    .filter(([name]) => name === 'reconstructRow')
    .map(([, [, n]]) => n);
  expect(reconstructed.sort((a, b) => a - b)).toEqual(
    [1, 2].map((more) => triangle.lastStoredRow + more),
  );
});

it('answers queries, rows among them, before a long job gets there', async () => {
  const server = await startServer();
  const job = await grow(server, 300);
  const { permutations } = await server.data(
    '{ permutations(n: 100, d: 1666) { count sample { method } } }',
  );
  expect(permutations.count).toBe(expected.counts[4].D);
  expect((await cancel(server, job)).state).toBe('CANCELLED');
});

it('bounds the jobs that wait and the jobs that it remembers', async () => {
  const server = await startServer({ limits: { jobs: 2, storedRow: 400 } });
  const jobs = [await grow(server, 400), await grow(server, 399)];
  expect(
    await server.error('mutation { growTriangle(kind: DISPLACEMENT, toRow: 398) { id } }'),
  ).toEqual({
    code: 'BUSY',
    message: expect.stringContaining('DISARRAY_JOBS'),
  });
  for (const job of jobs) await cancel(server, job);
  await cancel(server, await grow(server, 398));
  expect(
    await server.data(
      `{ a: job(id: "${jobs[0].id}") { state } b: job(id: "${jobs[1].id}") { state } }`,
    ),
  ).toEqual({ a: null, b: { state: 'CANCELLED' } });
});

it('refuses what it cannot grow, and knows no job that it did not start', async () => {
  const server = await startServer();
  const refusal = (toRow) =>
    server.error(`mutation { growTriangle(kind: DISPLACEMENT, toRow: ${toRow}) { id } }`);
  expect(await refusal(301)).toEqual({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('DISARRAY_STORED_ROW'),
  });
  expect((await refusal(-1)).code).toBe('BAD_USER_INPUT');
  expect(await cancel(server, { id: 'none' })).toBeNull();
  expect((await server.error(`{ job(id: "${'x'.repeat(65)}") { id } }`)).code).toBe(
    'BAD_USER_INPUT',
  );
  const { errors } = await connect(server).ask('subscription { jobUpdated(id: "none") { id } }');
  expect(errors[0].message).toContain('id must name a job');
});
