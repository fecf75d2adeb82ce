import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { expect, it, vi } from 'vitest';
import { startServer } from '../support/server.js';

const server = await startServer();

it('gives each set, triangle and row an id of its own, however it is asked for', async () => {
  const data = await server.data(`{
    a: permutations(n: 4, d: 2) { id } b: permutations(n: 4, totalDisplacement: 4) { id }
    odd: permutations(n: 4, totalDisplacement: 5) { id } motzkinPaths(n: 4, area: 2) { id }
    triangles { id row(n: 4) { id } } }`);
  expect(data).toEqual({
    a: { id: 'D(4,2)' },
    b: { id: 'D(4,2)' },
    odd: { id: 'D(4,2.5)' },
    motzkinPaths: { id: 'M(4,2)' },
    triangles: ['DISPLACEMENT', 'MOTZKIN_AREA'].map((id) => ({ id, row: { id: `${id}:4` } })),
  });
});

/** How many requests Apollo Client sends when a count is asked for beside a watched sample. */
async function requestsWith(id) {
  const send = vi.fn(fetch);
  const link = new HttpLink({ uri: `${server.url}/graphql`, fetch: send });
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  const about = (fields) => gql(`{ permutations(n: 30, d: 100) { ${id} ${fields} } }`);
  const query = about('sample { seed }');
  const seeds = new Set();
  const watching = client
    .watchQuery({ query })
    .subscribe(({ data }) => data && seeds.add(data.permutations.sample.seed));
  await vi.waitFor(() => expect(seeds.size).toBe(1), { timeout: 30_000 });
  await client.query({ query: about('count') });
  seeds.add((await client.query({ query })).data.permutations.sample.seed);
  watching.unsubscribe();
  return { requests: send.mock.calls.length, samples: seeds.size };
}

it("keeps a watched sample in Apollo Client's cache, which drops it without the id", async () => {
  vi.spyOn(console, 'warn').mockReturnValue();
  expect(await requestsWith('id')).toEqual({ requests: 2, samples: 1 });
  expect((await requestsWith('')).samples).toBeGreaterThan(1);
});
