// @module-tag slow
import { expect, it } from 'vitest';
import { bFileSha256, sha256 } from '../support/expected.js';
import { lastFallRows } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const download = (path, from = server) => fetch(`${from.url}/export/${path}`);

it.each([
  ['b062869.txt', 'DISPLACEMENT'],
  ['b129181.txt', 'MOTZKIN_AREA'],
])('%s equals the published b-file', async (name, kind) => {
  const response = await download(`${name}?toRow=50`);
  expect(response.headers.get('content-type')).toBe('text/plain; charset=utf-8');
  expect(sha256(await response.text())).toBe(bFileSha256[kind]);
});

it.each([
  ['displacement.csv', 'DISPLACEMENT', 'd'],
  ['motzkin-area.csv', 'MOTZKIN_AREA', 'area'],
])('%s has a header and then every stored entry', async (name, kind, column) => {
  const fresh = await startServer();
  const header = `n,${column},count\n`;
  expect(await (await download(name, fresh)).text()).toBe(header);
  await fresh.data(`{ triangle(kind: ${kind}) { row(n: 92) { n } } }`);
  const lines = lastFallRows(kind, 92).flatMap((row, n) =>
    row.map((count, k) => `${n},${k},${count}\n`),
  );
  expect(sha256(await (await download(name, fresh)).text())).toBe(sha256(header + lines.join('')));
});

it.each([
  ['b062869.txt?toRow=151', 400, 'LIMIT_EXCEEDED'],
  ['b062869.txt?toRow=-1', 400, 'BAD_USER_INPUT'],
  ['b062869.txt?toRow=1&toRow=2', 400, 'BAD_USER_INPUT'],
  ['b062869.txt?toRow=', 400, 'BAD_USER_INPUT'],
  ['other.txt', 404, 'NOT_FOUND'],
])('%s is refused', async (path, status, code) => {
  const response = await download(path);
  expect([response.status, (await response.json()).errors[0].extensions.code]).toEqual([
    status,
    code,
  ]);
});
