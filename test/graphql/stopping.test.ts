// @module-tag slow
import { once } from 'node:events';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Pool } from '../../src/compute/pool/pool.js';
import { startServer } from '../support/server.js';
import { connect, openSocket, transports } from '../support/transports.js';

afterEach(() => vi.restoreAllMocks());

/** Hours of work in one task. */
const ENDLESS = `{ permutations(n: 500, d: 9000) {
  sample(method: MARKOV_CHAIN, steps: 1e12) { seed } } }`;
const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 5 });

async function startWatched(limits = {}) {
  const [warmUp, run] = ['warmUp', 'run'].map((name) => vi.spyOn(Pool.prototype, name));
  const server = await startServer({ limits: { timeoutSeconds: 1e6, ...limits } });
  const pool = warmUp.mock.contexts.at(-1);
  return { server, run, untilBusy: (threads) => until(() => expect(pool.busy).toBe(threads)) };
}

describe.each(transports)('over %s', (_, open) => {
  it('stops the work of a client that leaves', async () => {
    const { server, untilBusy } = await startWatched();
    const leave = open(server).begin(ENDLESS);
    await untilBusy(1);
    leave();
    await untilBusy(0);
  });

  it('is BUSY while the queue is full, and answers again after', async () => {
    const { server, untilBusy } = await startWatched({ queueLength: 1 });
    const { ask, begin } = open(server);
    const query = '{ buildingSequences(n: 4, area: 2) { totalCount } }';
    const leave = begin(ENDLESS);
    await untilBusy(1);
    expect((await ask(query)).errors[0]).toMatchObject({
      message: expect.stringContaining('DISARRAY_QUEUE_LENGTH'),
      extensions: { code: 'BUSY' },
    });
    leave();
    await untilBusy(0);
    expect(await ask(query)).toEqual({ data: { buildingSequences: { totalCount: '2' } } });
  });

  it('ends an operation that outlasts its estimate with TIMEOUT, and stops its work', async () => {
    const run = Pool.prototype.run;
    const { server, run: spy, untilBusy } = await startWatched({ timeoutSeconds: 1 });
    spy.mockImplementation(function (name, [source, ...rest], options) {
      return run.call(this, name, [{ ...source, steps: 1e12 }, ...rest], options);
    });
    const { errors } = await open(server).ask(ENDLESS.replace('1e12', '10'));
    expect(errors[0]).toMatchObject({
      message: expect.stringContaining('DISARRAY_TIMEOUT_SECONDS'),
      extensions: { code: 'TIMEOUT' },
    });
    await untilBusy(0);
  });
});

it('goes on with a count that another client waits for', async () => {
  const { server, run, untilBusy } = await startWatched({ workers: 1 });
  const { ask, begin } = connect(server);
  // The one worker is held, so that the count cannot end before its first client has left.
  const release = begin(ENDLESS);
  await untilBusy(1);
  const query = '{ permutations(n: 250, d: 9000) { count } }';
  const leave = begin(query);
  await until(() => expect(run.mock.calls.map(([name]) => name)).toContain('entryResidues'));
  const second = ask(query);
  await ask('{ triangles { lastStoredRow } }');
  leave();
  release();
  expect((await second).data.permutations.count).toMatch(/^\d{400,}$/);
  expect(run.mock.calls.filter(([name]) => name === 'entryPrimes')).toHaveLength(1);
});

it('takes an operation with more counts than the queue has places', async () => {
  const { ask } = connect(await startServer({ limits: { workers: 1 } }));
  const sizes = Array.from({ length: 501 }, (_, i) => 200 + i);
  const fields = sizes.map((n) => `n${n}: permutations(n: ${n}, d: 1) { count }`);
  const { data, errors } = await ask(`{ ${fields.join(' ')} }`);
  expect(errors).toBeUndefined();
  // Only a swap of neighbours moves so little.
  expect(Object.values(data)).toEqual(sizes.map((n) => ({ count: String(n - 1) })));
});

it('stores the rows for a count while a long sample holds the one worker', async () => {
  const { server, untilBusy } = await startWatched({ workers: 1 });
  const { ask, begin } = connect(server);
  const leave = begin(ENDLESS);
  await untilBusy(1);
  const { data } = await ask('{ permutations(n: 150, d: 1) { count } }');
  expect(data.permutations.count).toBe('149');
  leave();
});

it('bounds the open subscriptions, and frees the place of one that ends', async () => {
  const { ask, begin } = connect(await startServer({ limits: { subscriptions: 2 } }));
  const [leave] = [1, 2].map(() => begin('subscription { rowStored(kind: DISPLACEMENT) { n } }'));
  expect((await ask('{ __typename }')).errors[0].extensions.code).toBe('BUSY');
  leave();
  expect(await ask('{ __typename }')).toEqual({ data: { __typename: 'Query' } });
});

it('drops a socket that asks for answers and does not read them', async () => {
  const log = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const socket = await openSocket(await startServer({ limits: { responseMegabytes: 1 } }));
  const query = '{ triangle(kind: DISPLACEMENT) { row(n: 100) { values } } }';
  socket.pause();
  for (let id = 1; id <= 200; id++) {
    socket.send(JSON.stringify({ type: 'subscribe', id: String(id), payload: { query } }));
  }
  await until(() => expect(String(log.mock.calls)).toContain('fell two responses behind'));
  socket.resume();
  expect((await once(socket, 'close'))[0]).toBe(1006);
});
