// What the client does behind a proxy, and when a connection goes silent.
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { WebSocket } from 'ws';
import { createClient } from '../../src/client/index.js';
import { startServer } from '../support/server.js';
import { listen } from '../support/stand-in.js';

const kind = 'DISPLACEMENT';
const server = await startServer();
const { port } = new URL(server.url);
await server.data('{ triangle(kind: DISPLACEMENT) { row(n: 4) { n } } }');

afterEach(() => vi.unstubAllGlobals());

/**
 * A proxy in front of the server. `refusal` gives the status with which to refuse a connection, from
 * the head of its first request. `freeze` makes the open connections silent without closing them.
 */
async function startProxy(refusal = () => undefined) {
  const open = [];
  const heads = [];
  const proxy = net.createServer((outer) => {
    outer.on('error', () => {});
    outer.once('data', (head) => {
      heads.push(String(head));
      const status = refusal(String(head));
      if (status) return outer.end(`HTTP/1.1 ${status} No\r\ncontent-length: 3\r\n\r\nNo.`);
      const inner = net.connect(port, '127.0.0.1').on('error', () => {});
      inner.write(head);
      outer.pipe(inner).pipe(outer);
      outer.on('close', () => inner.destroy());
      open.push({ outer, inner });
    });
  });
  return {
    url: await listen(proxy),
    heads,
    freeze: () => open.splice(0).forEach(({ inner }) => inner.unpipe()),
    cut: () => open.splice(0).forEach(({ outer }) => outer.destroy()),
  };
}

/** Like the WebSocket of a browser or of Node 22, it takes no headers and tells no status. */
class StandardSocket {
  constructor(url, protocol) {
    const socket = new WebSocket(url, protocol);
    for (const type of ['open', 'message', 'error', 'close']) {
      socket.addEventListener(type, (event) => this[`on${type}`]?.(event));
    }
    this.send = (text) => socket.send(text);
    this.close = (code) => socket.close(code);
  }
}

describe.each([
  ['without a standard WebSocket', undefined],
  ['with a standard WebSocket', StandardSocket],
])('%s', (_, Standard) => {
  const needsKey = (head) => (/^x-key: open$/im.test(head) ? undefined : 401);

  it('sends its headers with requests and with the socket', async () => {
    vi.stubGlobal('WebSocket', Standard);
    const { url } = await startProxy(needsKey);
    for (const headers of [{ 'X-Key': 'open' }, new Headers({ 'x-key': 'open' })]) {
      const client = createClient({ url, headers });
      expect(await client.countPermutations({ n: 4, d: 2 })).toBe(7n);
      const rows = client.rowStored({ kind, fromRow: 4 });
      expect((await rows.next()).value.sum).toBe(24n);
      await rows.return();
    }
  });

  it.each([401, 403])('reports a handshake refused with %i, and does not retry', async (status) => {
    vi.stubGlobal('WebSocket', Standard);
    const { url } = await startProxy((head) => (/^upgrade:/im.test(head) ? status : undefined));
    for (const reconnect of [false, true]) {
      const rows = createClient({ url }).rowStored({ kind, fromRow: 0 }, { reconnect });
      await expect(rows.next()).rejects.toMatchObject({
        code: 'NETWORK_ERROR',
        message: expect.stringContaining(`refused the connection with HTTP status ${status}`),
        extensions: { status },
      });
    }
  });

  it('tries again after a 502, which a proxy sends while the server restarts', async () => {
    vi.stubGlobal('WebSocket', Standard);
    const proxy = await startProxy(() => (proxy.heads.length < 3 ? 502 : undefined));
    const rows = createClient({ url: proxy.url }).rowStored(
      { kind, fromRow: 3 },
      { reconnect: true },
    );
    expect((await rows.next()).value.sum).toBe(6n);
    await rows.return();
  });
});

it.each([401, 404, 502])('reports the status %i of a request', async (status) => {
  const { url } = await startProxy(() => status);
  await expect(createClient({ url }).limits()).rejects.toMatchObject({
    code: 'NETWORK_ERROR',
    message: expect.stringContaining(`HTTP status ${status}`),
    extensions: { status },
  });
});

it('refuses a token or a header that HTTP cannot carry, without repeating it', async () => {
  const error = await createClient({ url: server.url, token: 'secret€' })
    .limits()
    .catch((thrown) => thrown);
  expect(error.code).toBe('BAD_USER_INPUT');
  expect(error.message).toContain('The token must be');
  expect(error.message).not.toContain('secret');
  expect(() => createClient({ headers: { 'x-key': 'a\r\nb: c' } })).toThrow('The header x-key');
  expect(() => createClient({ headers: { 'x key': 'a' } })).toThrow('but got "x key"');
  expect(() => createClient({ pingSeconds: '5' })).toThrow('but got the string 5');
});

it('works where there is no fetch', async () => {
  vi.stubGlobal('fetch', undefined);
  expect(await createClient({ url: server.url }).countPermutations({ n: 4, d: 2 })).toBe(7n);
});

it('resumes without changing a variable that another argument uses too', async () => {
  const proxy = await startProxy();
  const query = `subscription ($f: Int!) {
    rowStored(kind: MOTZKIN_AREA, fromRow: $f) { n values(offset: $f, limit: 2) } }`;
  const grow = (toRow) =>
    createClient({ url: server.url }).growTriangle({ kind: 'MOTZKIN_AREA', toRow });
  await grow(4);
  const seen = [];
  const events = createClient({ url: proxy.url }).subscribe(query, { f: 0 }, { reconnect: true });
  for await (const { rowStored } of events) {
    seen.push(rowStored.values.join());
    if (rowStored.n === 5) break;
    if (rowStored.n < 4) continue;
    proxy.cut();
    await grow(5);
  }
  expect(seen).toEqual(['1', '1', '1,1', '1,2', '1,3', '1,4']);
});

describe('silence', () => {
  const pingSeconds = 0.2;

  it('is not mistaken for a lost connection while pings are answered', async () => {
    const proxy = await startProxy();
    const controller = new AbortController();
    const client = createClient({ url: proxy.url, pingSeconds });
    const next = client.rowStored({ kind, fromRow: 250 }, controller).next();
    await sleep(3000 * pingSeconds);
    controller.abort();
    expect(await next).toMatchObject({ done: true });
  });

  it('is not blamed on the server when the program itself was busy', async () => {
    const client = createClient({ url: server.url, pingSeconds });
    const controller = new AbortController();
    const next = client.rowStored({ kind, fromRow: 250 }, controller).next();
    await sleep(1000 * pingSeconds);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500 * pingSeconds);
    await sleep(50);
    controller.abort();
    expect(await next).toMatchObject({ done: true });
  });

  it('fails a subscription', async () => {
    const proxy = await startProxy();
    const client = createClient({ url: proxy.url, pingSeconds });
    const rows = client.subscribe(
      'subscription { rowStored(kind: DISPLACEMENT, fromRow: 250) { n } }',
    );
    const next = rows.next();
    await vi.waitFor(() => expect(proxy.heads).toHaveLength(1));
    proxy.freeze();
    await expect(next).rejects.toMatchObject({ code: 'NETWORK_ERROR' });
  });

  it('makes a subscription reconnect, with no row lost', async () => {
    const proxy = await startProxy();
    const { triangle } = await server.data(`{ triangle(kind: ${kind}) { lastStoredRow } }`);
    const { lastStoredRow } = triangle;
    const client = createClient({ url: proxy.url, pingSeconds });
    const rows = client.rowStored({ kind, fromRow: lastStoredRow }, { reconnect: true });
    await rows.next();
    proxy.freeze();
    await createClient({ url: server.url }).growTriangle({ kind, toRow: lastStoredRow + 1 });
    expect((await rows.next()).value.n).toBe(lastStoredRow + 1);
    expect(proxy.heads).toHaveLength(2);
    await rows.return();
  });

  it('does not hold up the question of where to begin', async () => {
    let requests = 0;
    const controller = new AbortController();
    const silent = http.createServer(() => {
      if (++requests === 2) controller.abort();
    });
    const client = createClient({ url: await listen(silent), pingSeconds });
    const rows = client.rowStored({ kind }, { reconnect: true, signal: controller.signal });
    expect(await rows.next()).toMatchObject({ done: true });
  });
});
