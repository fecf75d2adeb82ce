import { build } from 'vite';
import { expect, it } from 'vitest';
import { ClientError, createClient } from '../../src/client/index.js';
import { expected } from '../support/expected.js';
import * as naive from '../support/naive.js';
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

it('gives lines, closed forms and partial counts as bigints', async () => {
  const kind = 'DISPLACEMENT';
  const [D, M] = naive.kinds.map((each) => naive.lastFallRows(each, 8));
  expect(await client.line({ kind, n: 2, k: 1, rowStep: 2, columnStep: 1, terms: 3 })).toEqual([
    D[2][1],
    D[4][2],
    D[6][3],
  ]);
  expect(await client.line({ kind, fromEnd: true, terms: 9 })).toEqual(D.map((row) => row.at(-1)));
  expect((await client.closedForm({ kind, k: 2 })).coefficients).toEqual([0n, 3n, 1n]);
  expect(await client.countPermutationsAtMost({ n: 8, totalDisplacement: 11 })).toBe(
    naive.sum(D[8].slice(0, 6)),
  );
  expect(await client.countPathsAtMost({ n: 8, area: 5 })).toBe(naive.sum(M[8].slice(0, 6)));
  expect(await client.countPermutationsByHeight({ n: 4, d: 4 })).toEqual([0n, 0n, 4n]);
  expect(await client.countPathsByHeight({ n: 5, area: 4 })).toEqual([0n, 1n, 2n]);
  expect((await client.estimatePaths({ n: 8, area: 5 })).log10).toBeCloseTo(
    Math.log10(Number(M[8][5])),
    10,
  );
});

it('lists members by pages, and maps between the objects', async () => {
  const first = await client.listPermutations({ n: 4, d: 2, first: 4 });
  const rest = await client.listPermutations({ n: 4, d: 2, after: first.pageInfo.endCursor });
  expect([...first.nodes, ...rest.nodes].map(({ values }) => values).sort()).toEqual(
    naive.membersOf('DISPLACEMENT', 4, 2).toSorted(),
  );
  expect((await client.listPaths({ n: 3, area: 2 })).nodes).toEqual([{ steps: 'UHD' }]);

  const buildingSequence = {
    blocks: [1, 1, 1],
    pathCount: 2n,
    pathWeight: 3n,
    permutationCount: 6n,
  };
  expect(await client.motzkinPath({ steps: 'UHDH' })).toMatchObject({
    weight: 3n,
    buildingSequence,
  });
  expect(await client.buildingSequence({ blocks: [1, 1, 1] })).toMatchObject(buildingSequence);
  const draws = { size: 40, seed: 1 };
  const { paths } = await client.samplePathsOfSequence({ blocks: [1, 1, 1], ...draws });
  expect(new Set(paths.map(({ steps }) => steps))).toEqual(new Set(['HUHD', 'UHDH']));
  const { permutations } = await client.samplePermutationsOfPath({ steps: 'UHD', ...draws });
  expect(new Set(permutations.map(({ values }) => values.join('')))).toEqual(
    new Set(['231', '312', '321']),
  );
  const near = await client.sampleMallows({ n: 3, theta: 20, center: [2, 3, 1], seed: 1 });
  expect(near.permutations).toEqual([{ values: [2, 3, 1] }]);
});

it('tests any ties, and gives the distribution by chance', async () => {
  const lists = { x: [1, 2, 3, 3], y: [1, 2, 3, 3] };
  const ofPairings = (count) => expect.closeTo(count / 24, 12);
  expect((await client.testRankings(lists)).significance.pValue).toEqual(ofPairings(2));
  expect(
    (await client.testOrderings({ x: [...'abcd'], y: [...'abcd'] })).significance.pValue,
  ).toEqual(ofPairings(1));
  expect((await client.distributionOfRankings({ ...lists, asRanks: true })).maximum).toBe(6);
  expect((await client.criticalValueOfRankings(lists)).criticalValue).toBeNull();
  expect(
    (await client.footruleDistribution({ n: 4 })).histogram.map((bin) => bin.probability),
  ).toEqual([1, 3, 7, 9, 4].map(ofPairings));
  expect((await client.criticalValue({ n: 10 })).criticalValue).toBe(18);
  expect(await client.mixingTimeOfPaths({ n: 2, area: 1 })).toBe(0);
  expect(await client.totalVariationOfPaths({ n: 2, area: 1, steps: [3] })).toEqual([0]);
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
        !/dist\/(client\/|signatures\/|errors\.js|text\/(advice|escaped|spelling))|node_modules\/(graphql-ws\/|graphql\/(language|jsutils|error|utilities\/valueFromASTUntyped)\b|ws\/browser)|rolldown/.test(
          id,
        ),
    ),
  ).toEqual([]);
});
