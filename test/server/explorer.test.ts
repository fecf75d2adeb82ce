import { readFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { startServer } from '../support/server.js';

const server = await startServer();
const built = (name) => readFileSync(new URL(`../../dist/web/${name}`, import.meta.url));
const [script] = /assets\/index-[\w-]+\.js/.exec(String(built('index.html')));

/** Unlike fetch, this leaves the body as it came. */
async function raw(path, headers = {}) {
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    get(`${server.url}/${path}`, { headers }, resolve).on('error', reject),
  );
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

it.each([
  ['gzip, deflate, br', 'br', brotliDecompressSync],
  ['gzip', 'gzip', gunzipSync],
])('sends a hashed asset compressed for "%s", to be kept', async (accepted, encoding, expand) => {
  const { headers, body } = await raw(script, { 'accept-encoding': accepted });
  expect(headers['content-encoding']).toBe(encoding);
  expect(headers['content-type']).toContain('javascript');
  expect(headers['cache-control']).toBe('public, max-age=31536000, immutable');
  expect(headers.vary).toContain('Accept-Encoding');
  expect(expand(body).equals(built(script))).toBe(true);
  expect(body.length).toBeLessThan(built(script).length / 2);
});

it('sends plain bytes to a client that takes no encoding', async () => {
  expect((await raw(script)).body.equals(built(script))).toBe(true);
});

it('has the page revalidated, and a missing asset not kept', async () => {
  const accepts = { 'accept-encoding': 'br' };
  const { headers, body } = await raw('', accepts);
  expect(String(brotliDecompressSync(body))).toContain(script);
  expect(headers['cache-control']).toBe('no-cache');
  expect(headers['content-security-policy']).toContain("script-src 'self'");
  expect((await raw('', { ...accepts, 'if-none-match': headers.etag })).status).toBe(304);
  const missing = await raw('assets/gone.js');
  expect([missing.status, missing.headers['cache-control']]).toEqual([404, undefined]);
});

it.each([
  ['POST', '', {}, 404],
  ['DELETE', script, {}, 404],
  ['GET', script, { range: 'bytes=99999999-' }, 416],
  ['GET', script, { 'if-match': '"other"' }, 412],
])('gives a plain error for %s /%s with %j', async (method, path, given, status) => {
  const headers = { 'accept-encoding': 'br, gzip', ...given };
  const response = await fetch(`${server.url}/${path}`, { method, headers });
  const described = ['content-encoding', 'cache-control', 'content-type'];
  expect([response.status, ...described.map((name) => response.headers.get(name))]).toEqual([
    status,
    null,
    null,
    'application/json; charset=utf-8',
  ]);
  expect((await response.json()).errors).toHaveLength(1);
});
