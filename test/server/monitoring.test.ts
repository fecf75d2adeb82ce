import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { Outbox } from '../../src/server/outbox.js';
import { overwritePages } from '../support/corruption.js';
import { launchServer } from '../support/process.js';
import { newFile, startServer } from '../support/server.js';

afterEach(() => vi.restoreAllMocks());

const kind = 'DISPLACEMENT';
const GROW = `mutation { growTriangle(kind: ${kind}, toRow: 12) { id } }`;

async function readiness({ url }) {
  const response = await fetch(`${url}/ready`);
  return { code: response.status, ...(await response.json()) };
}

describe('/ready', () => {
  it('is 503 while the file is corrupt or gone, and /health is not', { tags: 'slow' }, async () => {
    const first = await startServer();
    await first.data('{ permutations(n: 70, d: 0) { count } }');
    await first.close();
    const { db } = first;
    const sound = fs.readFileSync(db);
    const server = await launchServer(['--db', db]);
    expect(await readiness(server)).toEqual({ code: 200, status: 'ok', database: 'WRITABLE' });

    overwritePages(db);
    expect(await readiness(server)).toMatchObject({ code: 503, database: 'CORRUPT' });
    expect((await server.data('{ status { database } }')).status.database).toBe('CORRUPT');
    expect((await fetch(`${server.url}/health`)).status).toBe(200);
    expect(await (await fetch(`${server.url}/metrics`)).text()).toContain('state="CORRUPT"} 1');

    fs.writeFileSync(db, sound);
    expect((await readiness(server)).code).toBe(200);
    fs.rmSync(db);
    expect(await readiness(server)).toMatchObject({ code: 503, database: 'UNREADABLE' });
    expect(await (await fetch(`${server.url}/metrics`)).text()).toContain('state="UNREADABLE"} 1');
    expect(server.output.stderr).toContain('The database is now CORRUPT.');
    expect(fs.existsSync(db)).toBe(false);
  });

  it('is 503 during a shutdown, while a request finishes and no new one begins', async () => {
    const server = await startServer();
    const body = '{"query":"{ __typename }"}';
    const slow = net.connect(new URL(server.url).port, '127.0.0.1');
    slow.write(
      `POST /graphql HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nExpect: 100-continue\r\nContent-Length: ${body.length}\r\n\r\n`,
    );
    await once(slow, 'data');
    const closed = server.close();
    expect(await readiness(server)).toMatchObject({ code: 503, status: 'shutting down' });
    await expect(server.post('{ __typename }')).rejects.toThrow('fetch failed');
    slow.write(body);
    expect(String(await once(slow, 'data'))).toContain('"__typename":"Query"');
    await closed;
  });
});

it('/metrics counts what has happened, and holds no text of a user', async () => {
  const server = await startServer({ token: 'tulip', logLevel: 'silent' });
  const client = createClient({ url: server.url, token: 'tulip' });
  await server.data('query Marigold { marigold: permutations(n: 10, d: 12) { count } }');
  await server.ask('{ marigold }');
  await server.ask('{ permutations(n: -1, d: 0) { count } }');
  await server.ask(GROW);
  await fetch(`${server.url}/marigold`);
  await client.growTriangle({ kind, toRow: 5 });
  const rows = client.rowStored({ kind, fromRow: 0 });
  await rows.next();

  const scrape = async () => (await fetch(`${server.url}/metrics`)).text();
  const text = await scrape();
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'disarray_operations_total{type="query",outcome="ok"} 1',
      'disarray_operations_total{type="query",outcome="bad_user_input"} 1',
      'disarray_operations_total{type="refused",outcome="graphql_validation_failed"} 1',
      'disarray_operations_total{type="refused",outcome="unauthenticated"} 1',
      'disarray_operation_duration_seconds_count{type="query"} 2',
      'disarray_refusals_total{reason="token"} 1',
      'disarray_subscriptions 1',
      'disarray_queue_length 0',
      'disarray_jobs{state="DONE"} 1',
      'disarray_stored_rows{kind="DISPLACEMENT"} 11',
      expect.stringMatching(/^disarray_database_bytes [1-9]/),
      expect.stringMatching(/^disarray_process_resident_memory_bytes [1-9]/),
    ]),
  );
  expect(text).not.toMatch(/marigold|tulip/i);
  expect(text).not.toMatch(/^(?!disarray_|#|$)/m);

  await rows.return();
  await vi.waitFor(async () => expect(await scrape()).toContain('disarray_subscriptions 0'));
});

describe('the log', () => {
  function captureLog() {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    return () => write.mock.calls.map(([line]) => JSON.parse(line));
  }

  it('has the start, each job and the shutdown, and sums repeated refusals up', async () => {
    const logged = captureLog();
    const server = await startServer({ token: 'tulip', logLevel: 'info' });
    for (let i = 0; i < 20; i++) await server.ask(GROW);
    const client = createClient({ url: server.url, token: 'tulip' });
    const job = await client.growTriangle({ kind, toRow: 12 });
    for await (const { error } of client.jobUpdated(job)) expect(error).toBeNull();
    await server.close();
    expect(logged()).toMatchObject([
      { msg: 'The server has started.', url: server.url, database: 'WRITABLE' },
      { reason: 'token', count: 1 },
      { msg: 'A job has started.', job: job.id, toRow: 12 },
      { msg: 'A job has ended.', job: job.id, state: 'DONE' },
      { msg: 'The server is shutting down.' },
      { reason: 'token', count: 19 },
      { msg: 'The server has stopped.' },
    ]);
  });

  it('has the connections that are over the limit', async () => {
    const logged = captureLog();
    const { url } = await startServer({ limits: { connections: 1 } });
    const sockets = [1, 2].map(() =>
      net.connect(new URL(url).port, '127.0.0.1').on('error', () => {}),
    );
    await vi.waitFor(() => expect(logged()).toMatchObject([{ reason: 'connections' }]));
    for (const socket of sockets) socket.destroy();
  });

  it('has each request at the level debug, and never a token', { tags: 'slow' }, async () => {
    const flags = ['--db', newFile(), '--log-level', 'debug'];
    const server = await launchServer(flags, { DISARRAY_TOKEN: 'tulip' });
    for (const token of ['tulip', 'tulips']) {
      await server.ask(GROW, {}, { headers: { authorization: `Bearer ${token}` } });
      await createClient({ url: server.url, token })
        .subscribe(GROW)
        .next()
        .catch(() => {});
      await fetch(`${server.url}/health?token=${token}`);
    }
    server.child.kill('SIGTERM');
    const { stderr } = await server.ended;
    const lines = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines.flatMap(({ status }) => status ?? [])).toEqual([200, 200, 401, 200]);
    expect(lines.flatMap(({ outcome }) => outcome ?? [])).toEqual(['ok', 'unauthenticated']);
    expect(stderr).not.toContain('tulip');
  });
});

it('lists the single counts beyond the stored rows, page by page', async () => {
  const server = await startServer({ limits: { onDemandRow: 5 } });
  const client = createClient({ url: server.url });
  for (const [n, d] of [
    [30, 2],
    [9, 1],
    [30, 1],
    [200, 1],
  ])
    await client.countPermutations({ n, d });
  expect((await client.storedCounts({ kind })).totalCount).toBe(4n);
  for await (const { error } of client.jobUpdated(await client.growTriangle({ kind, toRow: 10 }))) {
    expect(error).toBeNull();
  }
  const first = await client.storedCounts({ kind, first: 2 });
  const second = await client.storedCounts({ kind, after: first.pageInfo.endCursor });
  expect([...first.nodes, ...second.nodes]).toEqual([
    { n: 30, k: 1, count: 29n },
    { n: 30, k: 2, count: await client.countPermutations({ n: 30, d: 2 }) },
    { n: 200, k: 1, count: 199n },
  ]);
  expect([first.totalCount, first.pageInfo.hasNextPage, second.pageInfo.hasNextPage]).toEqual([
    3n,
    true,
    false,
  ]);
  const foreign = client.storedCounts({ kind: 'MOTZKIN_AREA', after: first.pageInfo.endCursor });
  await expect(foreign).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
});

it('keeps one copy of equal unread messages, and drops the most silent client for room', () => {
  const outbox = new Outbox(0, 250_000);
  const [silent, reading, other] = [1, 3, 2].map((lastHeardAt) => ({
    lastHeardAt,
    dropForSilence: vi.fn(),
  }));
  const message = (fill) => Buffer.alloc(100_000, fill);
  const shared = outbox.hold(message(1), reading);
  expect(outbox.hold(message(1), other).bytes).toBe(shared.bytes);
  outbox.hold(message(2), other).release();
  outbox.hold(message(3), silent);
  expect(silent.dropForSilence).not.toHaveBeenCalled();
  outbox.hold(message(4), other);
  expect([silent, reading, other].map((client) => client.dropForSilence.mock.calls.length)).toEqual(
    [1, 0, 0],
  );
});
