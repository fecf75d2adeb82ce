// @module-tag slow
import { expect, it, onTestFinished, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { upTo } from '../support/naive.js';
import { disarray, launchRestartable } from '../support/process.js';

const kind = 'DISPLACEMENT';

function reconnecting() {
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  return { reconnect: true, signal: controller.signal };
}

/** What a subscription has given so far, and then its error. */
function collect(stream, pick) {
  const seen = [];
  (async () => {
    for await (const value of stream) seen.push(pick(value));
  })().catch((error) => seen.push(error));
  return seen;
}

it.each(['SIGKILL', 'SIGTERM'])('gives each row once, through a %s', async (signal) => {
  const server = await launchRestartable();
  const client = createClient({ url: server.url });
  const grow = (toRow) => disarray(['grow', String(toRow), '--db', server.db]);
  await grow(5);
  const fetched = vi.fn(fetch);
  const fromNow = createClient({ url: server.url, fetch: fetched }).rowStored(
    { kind },
    reconnecting(),
  );
  const own = (query) => collect(client.subscribe(query, {}, reconnecting()), ({ row }) => row.n);
  const [named, literal, byDefault, silent, plain] = [
    collect(client.rowStored({ kind, fromRow: 0 }, reconnecting()), ({ n }) => n),
    own(`subscription { row: rowStored(kind: ${kind}, fromRow: 2) { n } }`),
    own(`subscription ($from: Int = 4) { row: rowStored(kind: ${kind}, fromRow: $from) { n } }`),
    collect(fromNow, ({ n }) => n),
    collect(client.rowStored({ kind, fromRow: 5 }), ({ n }) => n),
  ];
  const haveReached = (n, ...lists) =>
    vi.waitFor(() => expect(lists.map((seen) => seen.at(-1))).toEqual(lists.map(() => n)), 30_000);
  await haveReached(5, named, literal, byDefault, plain);
  await vi.waitFor(() => expect(fetched).toHaveResolved());

  await server.stop(signal);
  await grow(10);
  await server.start();
  await client.growTriangle({ kind, toRow: 15 });
  await haveReached(15, named, literal, byDefault, silent);
  expect([named, literal, byDefault, silent]).toEqual([0, 2, 4, 6].map((n) => upTo(15).slice(n)));
  expect(plain).toEqual([5, expect.objectContaining({ code: 'NETWORK_ERROR' })]);
});

it('lists jobs newest first, and says that a restart has ended the one that is followed', async () => {
  const server = await launchRestartable();
  const client = createClient({ url: server.url });
  const long = await client.computeCount({ kind, n: 900, k: 100_000 });
  const waiting = await client.growTriangle({ kind: 'MOTZKIN_AREA', toRow: 20 });
  const cancelled = await client.growTriangle({ kind, toRow: 20 });
  const empty = await client.computeCount({ kind, n: 3, k: 9 });
  await client.cancelJob({ id: cancelled.id });
  expect(await client.jobs()).toMatchObject([
    { id: empty.id, state: 'DONE', count: 0n },
    { id: cancelled.id, state: 'CANCELLED' },
    { id: waiting.id, state: 'QUEUED', triangle: { kind: 'MOTZKIN_AREA' } },
    { id: long.id, state: 'RUNNING', column: 100_000 },
  ]);

  const seen = collect(client.jobUpdated({ id: long.id }, reconnecting()), ({ state }) => state);
  await vi.waitFor(() => expect(seen).toContain('RUNNING'), 30_000);
  await server.stop();
  await server.start();
  await vi.waitFor(() => expect(seen.at(-1).message).toContain('A restart ends every job'), 30_000);
  expect(await client.jobs()).toEqual([]);

  const { id } = await client.computeCount({ kind, n: 900, k: 100_000 });
  const updates = collect(client.jobUpdated({ id }, reconnecting()), (job) => job);
  await vi.waitFor(() => expect(updates).not.toEqual([]), 30_000);
  await server.stop('SIGTERM');
  await vi.waitFor(() =>
    expect(updates.at(-1)).toMatchObject({ state: 'CANCELLED', error: 'The server shut down.' }),
  );
});
