// @module-tag slow
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'graphql';
import { describe, expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { createClient } from '../../src/client/index.js';
import { startServer } from '../support/server.js';
import { listen } from '../support/stand-in.js';

const server = await startServer();
const client = createClient({ url: server.url });
await server.data('{ triangle(kind: DISPLACEMENT) { row(n: 30) { n } } }');

/** A stand-in that acknowledges a WebSocket, and gives it to `answer` once it has an operation. */
function listenForOperation(answer) {
  const standIn = http.createServer();
  new WebSocketServer({ server: standIn }).on('connection', (socket) =>
    socket.on('message', (text) => {
      const message = JSON.parse(text);
      if (message.type === 'connection_init') socket.send('{"type":"connection_ack"}');
      if (message.type === 'subscribe') answer(socket, message);
    }),
  );
  return listen(standIn);
}

it('takes a parsed document as it takes text', async () => {
  const count = parse('query ($n: Int!) { permutations(n: $n, d: 12) { count } }');
  expect(await client.request(count, { n: 10 })).toEqual({ permutations: { count: '182256' } });
  const rows = parse('subscription { rowStored(kind: DISPLACEMENT, fromRow: 3) { sum } }');
  const results = client.subscribe(rows);
  expect((await results.next()).value).toEqual({ rowStored: { sum: '6' } });
  await results.return();
});

describe.each([
  ['request', (...sent) => client.request(...sent)],
  [
    'subscribe',
    async (...sent) => {
      for await (const data of client.subscribe(...sent)) return data;
    },
  ],
])('%s', (_, ask) => {
  it('sends a bigint with all its digits', async () => {
    const query =
      'query ($rank: BigInt!) { permutations(n: 40, d: 200) { member(rank: $rank) { values } } }';
    const rank = 2n ** 70n + 1n;
    expect(await ask(query, { rank })).toEqual(await server.data(query, { rank: String(rank) }));
  });

  it('refuses variables that JSON cannot carry', async () => {
    const query = 'query ($theta: Float) { mallows(n: 3, theta: $theta, alpha: 1) { theta } }';
    await expect(ask(query, { theta: NaN })).rejects.toMatchObject({
      code: 'BAD_USER_INPUT',
      message: 'theta must be a finite number, but got NaN.',
    });
    const circular = {};
    circular.theta = circular;
    await expect(ask(query, circular)).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
  });
});

it('subscribes at an address with a fragment', async () => {
  const rows = createClient({ url: `${server.url}/#triangles` }).rowStored({
    kind: 'DISPLACEMENT',
    fromRow: 4,
  });
  expect((await rows.next()).value.sum).toBe(24n);
  await rows.return();
});

describe('a signal', () => {
  it('holds back the rows that have already arrived', async () => {
    const controller = new AbortController();
    const seen = [];
    for await (const { n } of client.rowStored({ kind: 'DISPLACEMENT', fromRow: 0 }, controller)) {
      seen.push(n);
      if (n > 0) continue;
      await sleep(300);
      controller.abort();
    }
    expect(seen).toEqual([0]);
  });

  it.each([
    ['a request', (silent, signal) => silent.limits(undefined, { signal }), 'AbortError'],
    [
      'a subscription',
      (silent, signal) => silent.jobUpdated({ id: '1' }, { signal }).next(),
      { done: true },
    ],
  ])(
    'ends %s whose connection never answers, and closes it',
    { timeout: 10_000 },
    async (_, ask, outcome) => {
      const standIn = net.createServer();
      const controller = new AbortController();
      const asked = ask(createClient({ url: await listen(standIn) }), controller.signal).catch(
        ({ name }) => name,
      );
      const [socket] = await once(standIn, 'connection');
      await once(socket, 'data');
      const closed = once(socket, 'close');
      controller.abort();
      expect(await asked).toEqual(outcome);
      await closed;
    },
  );

  it('ends a subscription whose server has frozen', { timeout: 10_000 }, async () => {
    const controller = new AbortController();
    const url = await listenForOperation((socket) => {
      socket.pause();
      controller.abort();
    });
    const jobs = createClient({ url }).jobUpdated({ id: '1' }, controller);
    expect(await jobs.next()).toEqual({ done: true });
  });
});

it('gives what came before a socket closed, then fails and does not subscribe again', async () => {
  const url = await listenForOperation((socket, { id }) => {
    socket.send(JSON.stringify({ type: 'next', id, payload: { data: { n: 1 } } }));
    socket.close(1000);
  });
  const results = createClient({ url }).subscribe('subscription { n }');
  expect((await results.next()).value).toEqual({ n: 1 });
  await expect(results.next()).rejects.toMatchObject({ code: 'NETWORK_ERROR' });
});

it('does not connect again where the server has refused the request itself', async () => {
  const url = await listenForOperation((socket) => socket.close(4400));
  const results = createClient({ url }).subscribe('subscription { n }', {}, { reconnect: true });
  await expect(results.next()).rejects.toMatchObject({ code: 'NETWORK_ERROR' });
});

it('waits longer and longer between tries, until its signal aborts', async () => {
  const [times, controller] = [[], new AbortController()];
  const url = await listenForOperation((socket) => {
    if (times.push(performance.now()) === 6) controller.abort();
    socket.close(1001);
  });
  const options = { reconnect: true, signal: controller.signal };
  expect(await createClient({ url }).jobUpdated({ id: '1' }, options).next()).toEqual({
    done: true,
  });
  expect(times).toHaveLength(6);
  expect(times[5] - times[4]).toBeGreaterThan(750);
});

it('fails when an answer breaks off', async () => {
  const url = await listen(
    http.createServer((_, response) => response.write('{"data":', () => response.destroy())),
  );
  await expect(createClient({ url }).limits()).rejects.toMatchObject({ code: 'NETWORK_ERROR' });
});

it('does not use a kept connection that the server has just closed', async () => {
  const standIn = http.createServer((_, response) => response.end('{"data":{"n":1}}'));
  const kept = createClient({ url: await listen(standIn) });
  await kept.request('{ n }');
  await sleep(10);
  standIn.closeAllConnections();
  expect(await kept.request('{ n }')).toEqual({ n: 1 });
});

it('follows a redirect, and keeps the token from another origin', async () => {
  const echo = ({ headers }, response) =>
    response.end(JSON.stringify({ data: { token: headers.authorization ?? null } }));
  const targets = {
    '/near': '/echo',
    '/far': await listen(http.createServer(echo)),
    '/loop': '/loop',
  };
  const url = await listen(
    http.createServer((request, response) => {
      const location = targets[request.url];
      return location ? response.writeHead(308, { location }).end() : echo(request, response);
    }),
  );
  const ask = (path) => createClient({ url: url + path, token: 't' }).request('{ token }');
  expect([await ask('/near'), await ask('/far')]).toEqual([{ token: 'Bearer t' }, { token: null }]);
  await expect(ask('/loop')).rejects.toMatchObject({ code: 'NETWORK_ERROR' });
});
