import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { triangleRow } from '../../src/index.js';
import { disarray } from '../support/process.js';
import { startServer } from '../support/server.js';

const server = await startServer();
await server.data('{ permutations(n: 90, d: 0) { count } }');
const download = async (path) => (await fetch(`${server.url}/export/${path}`)).text();

it('an export from a later row continues the one before it, with its true indices', async () => {
  const parts = [
    await download('b062869.txt?toRow=6'),
    await download('b062869.txt?fromRow=7&toRow=9'),
  ];
  expect(parts.join('')).toBe(await download('b062869.txt?toRow=9'));
  expect(await download('displacement.csv?fromRow=2&toRow=2')).toBe('n,d,count\n2,0,1\n2,1,1\n');
  expect(await download('displacement.csv?fromRow=2000000000')).toBe('n,d,count\n');
  expect(await download('b062869.txt?fromRow=5&toRow=4')).toContain(
    'fromRow must be a whole number from 0 to 4, but got 5',
  );
});

it('the command takes --from-row', { tags: 'slow' }, async () => {
  const { stdout } = await disarray([
    'export',
    'b062869.txt',
    '--from-row',
    '89',
    '--db',
    server.db,
  ]);
  expect(stdout).toBe(await download('b062869.txt?fromRow=89'));
});

it("matches the parameters' names in any letter case", async () => {
  const expected = await download('b062869.txt?fromRow=2&toRow=3');
  for (const query of ['fromrow=2&torow=3', 'FROMROW=2&to-row=3', 'from_row=2&torow=9&toRow=3']) {
    expect(await download(`b062869.txt?${query}`)).toBe(expected);
  }
  expect(await download('line.txt?K=1&Terms=2&n=3&firstindex=3')).toBe('3 2\n4 3\n');
});

async function get(path, encoding) {
  const headers = { 'accept-encoding': encoding, 'apollo-require-preflight': '1' };
  const [response] = await once(http.get(server.url + path, { headers }), 'response');
  return { encoding: response.headers['content-encoding'], body: await buffer(response) };
}

it.each([
  '/export/b062869.txt?toRow=50',
  '/export/displacement.csv?toRow=50',
  '/graphql?query={triangle(kind:DISPLACEMENT){row(n:50){values}}}',
])('compresses %s for a client that accepts it', async (path) => {
  const [plain, zipped] = [await get(path, 'identity'), await get(path, 'gzip')];
  expect([plain.encoding, zipped.encoding]).toEqual([undefined, 'gzip']);
  expect(gunzipSync(zipped.body).equals(plain.body)).toBe(true);
  expect(zipped.body.length).toBeLessThan(0.6 * plain.body.length);
});

it('does not compress a short answer', async () => {
  expect((await get('/graphql?query={__typename}', 'gzip')).encoding).toBeUndefined();
});

it('sends the values of long rows to several subscribers at once', async () => {
  const client = createClient({ url: server.url });
  async function mirror() {
    const rows = [];
    for await (const { n, values } of client.rowValuesStored({
      kind: 'DISPLACEMENT',
      fromRow: 89,
    })) {
      rows.push(values);
      if (n === 90) return rows;
    }
  }
  const expected = [89, 90].map((n) => triangleRow('DISPLACEMENT', n));
  expect(await Promise.all([mirror(), mirror(), mirror()])).toEqual([expected, expected, expected]);
});
