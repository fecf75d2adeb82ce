// @module-tag slow
// 54bd560 sent through `fetch`, and d9e98cc waited longer than `fetch` does. Both hold.
import { once } from 'node:events';
import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { startServer } from '../support/server.js';
import { listen } from '../support/stand-in.js';

const server = await startServer();
const count = (client) => client.countPermutations({ n: 10, d: 12 });
const answering = (value) => async () =>
  Response.json({ data: { permutations: { count: value } } });

afterEach(() => void vi.unstubAllGlobals().useRealTimers());

// Where Node has both, fetch uses the second, and the first only wraps it.
await server.data('{ __typename }');
const key = [2, 1]
  .map((version) => Symbol.for(`undici.globalDispatcher.${version}`))
  .find((symbol) => symbol in globalThis);
const usual = globalThis[key];

function setGlobalDispatcher(dispatcher) {
  globalThis[key] = dispatcher;
  onTestFinished(() => void (globalThis[key] = usual));
}

it('uses a fetch that is mocked after the client was made', async () => {
  const client = createClient({ url: server.url, token: 't' });
  vi.stubGlobal('fetch', vi.fn(answering('7')));
  expect(await count(client)).toBe(7n);
  expect(fetch).toHaveBeenCalledExactlyOnceWith(
    new URL(`${server.url}/graphql`),
    expect.objectContaining({
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: 'Bearer t' },
    }),
  );
});

it('takes a fetch of its own', async () => {
  expect(await count(createClient({ url: server.url, fetch: answering('8') }))).toBe(8n);
});

it('goes through the global dispatcher, as a proxy needs', async () => {
  const dispatch = (options, handler) =>
    usual.dispatch({ ...options, origin: server.url }, handler);
  setGlobalDispatcher({ dispatch });
  const unused = await listen(http.createServer((_, response) => response.writeHead(502).end()));
  expect(await count(createClient({ url: unused }))).toBe(182256n);
});

it('reads a gzipped answer', async () => {
  const url = await listen(
    http.createServer((_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('{"data":{"n":1}}')),
    ),
  );
  expect(await createClient({ url }).request('{ n }')).toEqual({ n: 1 });
});

it('answers under fake timers', { timeout: 10_000 }, async () => {
  vi.useFakeTimers();
  vi.stubGlobal('fetch', answering('9'));
  expect(await count(createClient())).toBe(9n);
});

it.each([
  ['by itself', undefined],
  [
    'behind a wrapper',
    (url, init) => fetch(url, { ...init, headers: { ...init.headers, a: 'b' } }),
  ],
])("waits longer for an answer than Node's fetch does, %s", async (_, wrapper) => {
  // The 300 s of fetch are cut short, and the answer comes only after fetch has given up.
  setGlobalDispatcher(new usual.constructor({ headersTimeout: 1 }));
  const standIn = http.createServer();
  const url = await listen(standIn);
  const answer = createClient({ url, fetch: wrapper })
    .request('{ n }')
    .catch(({ code }) => code);
  const [, response] = await once(standIn, 'request');
  await expect(fetch(url)).rejects.toMatchObject({ cause: { code: 'UND_ERR_HEADERS_TIMEOUT' } });
  response.end('{"data":{"n":1}}');
  expect(await answer).toEqual({ n: 1 });
});
