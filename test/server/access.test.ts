import { once } from 'node:events';
import http from 'node:http';
import { describe, expect, it } from 'vitest';
import { isLoopback } from '../../src/server/origins.js';
import { clientOf, startServer } from '../support/server.js';
import { openSocket, transports } from '../support/transports.js';

const GROW = 'mutation { growTriangle(kind: DISPLACEMENT, toRow: 3) { toRow } }';
const grown = { data: { growTriangle: { toRow: 3 } } };
const refused = (words) => ({
  errors: [{ message: expect.stringContaining(words), extensions: { code: 'UNAUTHENTICATED' } }],
});

const plain = await startServer();
const guarded = await startServer({ token: 'sesame', origins: ['https://example.org'] });

/** A server on every interface, reached through loopback. */
async function startPublic(options = {}) {
  const { url } = await startServer({ host: '0.0.0.0', ...options });
  return clientOf(url.replace('0.0.0.0', '127.0.0.1'));
}

/** Unlike fetch, this may set Host. */
async function head({ url }, headers, method = 'GET', path = '/health') {
  const [response] = await once(http.request(url + path, { method, headers }).end(), 'response');
  return response.resume();
}

describe.each(transports)('over %s', (_, open) => {
  it('wants the token for mutations alone', async () => {
    expect(await open(guarded).ask(GROW)).toEqual(refused('but got none'));
    expect(await open(guarded, { authorization: 'Bearer barley' }).ask(GROW)).toEqual(
      refused('but got a different one'),
    );
    expect(await open(guarded).ask('mutation { cancelJob(id: "1") { id } }')).toEqual(
      refused('but got none'),
    );
    expect(await open(guarded, { authorization: 'Bearer sesame' }).ask(GROW)).toEqual(grown);
    expect(await open(guarded).ask('{ __typename }')).toEqual({ data: { __typename: 'Query' } });
  });

  it('has no mutations beyond loopback until a token is set', async () => {
    const headers = { authorization: 'Bearer sesame' };
    expect(await open(await startPublic(), headers).ask(GROW)).toEqual(refused('DISARRAY_TOKEN'));
    expect(await open(await startPublic({ token: 'sesame' }), headers).ask(GROW)).toEqual(grown);
  });
});

it('knows loopback from names that look like it', () => {
  expect(['localhost', '127.0.0.1', '127.8.9.1', '::1', '[::1]'].every(isLoopback)).toBe(true);
  expect(['0.0.0.0', '::', '127.0.0.1.example.org', 'localhost.example.org'].some(isLoopback)).toBe(
    false,
  );
});

it('checks Host on loopback', async () => {
  expect((await head(plain, { host: 'localhost:1' })).statusCode).toBe(200);
  expect((await head(plain, { host: 'example.org' })).statusCode).toBe(403);
  expect((await head(guarded, { host: 'example.org' })).statusCode).toBe(200);
  await expect(openSocket(plain, { headers: { host: 'example.org' } })).rejects.toThrow('403');
});

it("checks a WebSocket's Origin on loopback", async () => {
  await openSocket(plain, { origin: plain.url });
  await openSocket(guarded, { origin: 'https://example.org' });
  for (const origin of ['https://example.org', 'http://127.0.0.1:1', 'null']) {
    await expect(openSocket(plain, { origin })).rejects.toThrow('403');
  }
});

it('allows CORS for configured origins alone', async () => {
  const allowed = async (server, origin) => {
    const headers = { origin, 'access-control-request-method': 'POST' };
    return (await head(server, headers, 'OPTIONS', '/graphql')).headers[
      'access-control-allow-origin'
    ];
  };
  expect(await allowed(guarded, 'https://example.org')).toBe('https://example.org');
  expect(await allowed(guarded, 'https://example.com')).toBeUndefined();
  expect(await allowed(plain, 'https://example.org')).toBeUndefined();
});
