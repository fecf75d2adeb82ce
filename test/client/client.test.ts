import { build } from 'vite';
import { expect, it } from 'vitest';
import { ClientError, createClient } from '../../src/client/index.js';
import { expected } from '../support/expected.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const client = createClient({ url: server.url });

it('gives every count as a bigint, and nothing else', async () => {
  expect(await client.countPermutations({ n: 100, d: 1666 })).toBe(BigInt(expected.counts[4].D));
  expect(await client.countPaths({ n: 5, area: 2, top: { height: 1 } })).toBe(6n);
  expect(await client.row({ kind: 'DISPLACEMENT', n: 3 })).toEqual({
    n: 3,
    length: 3,
    sum: 6n,
    values: [1n, 2n, 3n],
  });
  const sequence = { blocks: [0, 1, 1], pathCount: 1n, pathWeight: 3n, permutationCount: 3n };
  expect((await client.buildingSequences({ n: 3, area: 2 })).nodes).toEqual([sequence]);
  expect(await client.permutation({ values: [3, 2, 1] })).toMatchObject({
    values: [3, 2, 1],
    path: { steps: 'UHD', buildingSequence: sequence },
  });
});

it('answers the other common questions', async () => {
  expect((await client.samplePermutations({ n: 2, d: 1 })).permutations).toEqual([
    { values: [2, 1] },
  ]);
  expect((await client.samplePaths({ n: 2, area: 1 })).paths).toEqual([{ steps: 'UD' }]);
  expect((await client.estimatePermutations({ n: 10, d: 12 })).log10).toBeCloseTo(
    Math.log10(182256),
    12,
  );
  expect((await client.compareRankings({ x: [1, 2], y: [1, 2] })).pValue).toBe(0.5);
  expect((await client.compareOrderings({ x: ['a', 'b'], y: ['b', 'a'] })).distance).toBe(2);
  expect((await client.mallows({ n: 2, theta: 0 })).expectedDistance).toBe(1);
  expect((await client.triangles()).map(({ oeisId }) => oeisId)).toEqual(['A062869', 'A129181']);
  expect((await client.limits()).storedRow).toBe(300);
  expect(await client.cancelJob({ id: 'none' })).toBeNull();
  const query =
    'query ($rank: BigInt!) { permutations(n: 2, d: 1) { count member(rank: $rank) { n } } }';
  expect(await client.request(query, { rank: 0n })).toEqual({
    permutations: { count: '1', member: { n: 2 } },
  });
});

it('outlines rows by the logarithms of their entries', async () => {
  const { values } = await client.row({ kind: 'DISPLACEMENT', n: 40 });
  const { nodes } = await client.outlines({ kind: 'DISPLACEMENT', first: 41 });
  const { columns, log10 } = nodes[40].outline;
  expect([columns.length, columns[0], columns.at(-1)]).toEqual([129, 0, 400]);
  expect(log10).toEqual(columns.map((k) => expect.closeTo(Math.log10(Number(values[k])), 12)));
  expect(nodes[0].outline).toEqual({ columns: [0], log10: [0] });
});

it('follows a job and its rows', async () => {
  const { id } = await client.growTriangle({ kind: 'MOTZKIN_AREA', toRow: 60 });
  const states = [];
  for await (const job of client.jobUpdated({ id })) states.push(job.state);
  expect([states.at(-1), (await client.job({ id })).state]).toEqual(['DONE', 'DONE']);

  const controller = new AbortController();
  const sums = [];
  for await (const { n, sum } of client.rowStored(
    { kind: 'MOTZKIN_AREA', fromRow: 0 },
    controller,
  )) {
    sums.push(sum);
    if (n === 60) setImmediate(() => controller.abort());
  }
  expect([sums.length, sums.slice(0, 6)]).toEqual([61, [1n, 1n, 2n, 4n, 9n, 21n]]);
});

it('throws errors that carry their code', async () => {
  const closed = await startServer();
  await closed.close();
  const absent = createClient({ url: closed.url });
  const failures = await Promise.all(
    [
      client.countPermutations({ n: -1, d: 0 }),
      client.samplePaths({ n: 1, area: 1 }),
      client.jobUpdated({ id: 'none' }).next(),
      client.subscribe('subscription { nothing }').next(),
      absent.limits(),
      absent.rowStored({ kind: 'DISPLACEMENT' }).next(),
    ].map((request) => request.catch((error) => error instanceof ClientError && error.code)),
  );
  expect(failures).toEqual([
    'BAD_USER_INPUT',
    'EMPTY_SET',
    'BAD_USER_INPUT',
    'GRAPHQL_VALIDATION_FAILED',
    'NETWORK_ERROR',
    'NETWORK_ERROR',
  ]);
});

it('bundles for a browser with no server code', async () => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    build: { write: false, lib: { entry: 'dist/client/index.js', formats: ['es'] } },
  });
  const modules = output.flatMap((chunk) => chunk.moduleIds ?? []);
  expect(modules.length).toBeGreaterThan(3);
  expect(
    modules.filter(
      (id) =>
        !/dist\/client\/|node_modules\/(graphql-ws\/|graphql\/(language|jsutils)\/|ws\/browser)|rolldown/.test(
          id,
        ),
    ),
  ).toEqual([]);
});
