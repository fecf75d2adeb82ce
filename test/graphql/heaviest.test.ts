import { expect, it } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { buildingSequences } from '../../src/index.js';
import { startServer } from '../support/server.js';

const servers = [await startServer(), await startServer()];
const clients = servers.map(({ url }) => createClient({ url }));
const [client] = clients;

it.each([
  { orderBy: 'PATH_COUNT' },
  { orderBy: 'PERMUTATION_COUNT', height: 3 },
  { orderBy: 'BLOCKS', height: 4 },
])('pages of %o join with no gap or repeat, on alternating servers', async (options) => {
  const set = { n: 13, area: 20, ...options };
  const seen = [];
  let pageInfo = { hasNextPage: true, endCursor: null };
  for (let page = 0; pageInfo.hasNextPage; page++) {
    const found = await clients[page % 2].buildingSequences({
      ...set,
      first: 1 + (page % 7),
      after: pageInfo.endCursor,
    });
    seen.push(...found.nodes.map(({ blocks }) => blocks));
    pageInfo = found.pageInfo;
  }
  expect(seen).toEqual(Array.from(buildingSequences(13, 20, options), ({ blocks }) => blocks));
  expect(await client.countBuildingSequences({ n: 13, area: 20, height: options.height })).toBe(
    BigInt(seen.length),
  );
});

it('refuses the cursor of another order or height, and a made-up one', async () => {
  const set = { n: 20, area: 40, orderBy: 'PATH_COUNT' };
  const { endCursor } = (await client.buildingSequences({ ...set, first: 50 })).pageInfo;
  const madeUp = Buffer.from(String(Buffer.from(endCursor, 'base64url')).replace(' 50 ', ' 1 '));
  for (const wrong of [
    { orderBy: 'PERMUTATION_COUNT', after: endCursor },
    { orderBy: 'BLOCKS', after: endCursor },
    { height: 3, after: endCursor },
    { after: madeUp.toString('base64url') },
    { height: -1 },
  ]) {
    await expect(client.buildingSequences({ ...set, ...wrong })).rejects.toMatchObject({
      code: 'BAD_USER_INPUT',
    });
  }
});

it.each([
  'buildingSequences(n: 400, area: 26666, orderBy: PERMUTATION_COUNT) { nodes { blocks } }',
  'buildingSequences(n: 50000, area: 400000000, orderBy: PATH_COUNT) { pageInfo { hasNextPage } }',
  'buildingSequences(n: 2000000000, area: 2000000000, orderBy: PATH_COUNT) { nodes { n } }',
  'buildingSequences(n: 5000, area: 3000000, height: 1000) { totalCount }',
  'buildingSequenceCounts(n: 5000)',
  'buildingSequenceCounts(n: 2000000000, height: 3)',
])('refuses %s before any work', async (field) => {
  const response = await servers[0].ask(`{ ${field} }`);
  expect([response.data, response.errors[0].extensions.code]).toEqual([
    undefined,
    'LIMIT_EXCEEDED',
  ]);
});

it('refuses a page that lies too far down the list, and says how far', async () => {
  const set = { n: 40, area: 200, orderBy: 'PATH_COUNT', first: 7 };
  const { endCursor } = (await client.buildingSequences(set)).pageInfo;
  const farDown = String(Buffer.from(endCursor, 'base64url')).replace(' 7 ', ' 5000000 ');
  const after = Buffer.from(farDown).toString('base64url');
  await expect(client.buildingSequences({ ...set, after })).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('its heaviest sequences after the first 5000000 would take'),
  });
});

it('gives a row of counts, and nothing for a height that no sequence has', async () => {
  expect(await client.buildingSequenceCounts({ n: 4, height: 1 })).toEqual([0n, 1n, 2n, 1n, 0n]);
  const none = await client.buildingSequences({
    n: 4,
    area: 2,
    height: 2e9,
    orderBy: 'PATH_COUNT',
  });
  expect(none).toEqual({ nodes: [], pageInfo: { hasNextPage: false, endCursor: null } });
});

it("maps the table of the paper's appendix to top", async () => {
  const all = [...buildingSequences(10, 12)];
  const paths = (test) =>
    all.filter(({ blocks }) => test(blocks)).reduce((total, a) => total + a.pathCount, 0n);
  const count = (top) => client.countPaths({ n: 10, area: 12, top });
  expect(await count({ height: 2, peaks: 3, flats: 0 })).toBe(
    paths((a) => a.length === 5 && a[3] === 3 && a[4] === 0),
  );
  expect(await count({ height: 2 })).toBe(paths((a) => a.length === 5));
  expect(await count({ height: 3, peaks: 0 })).toBe(0n);
});
