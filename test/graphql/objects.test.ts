import { describe, expect, it } from 'vitest';
import { sequencesOf } from '../../src/combinatorics/objects/sequence-set.js';
import { expected } from '../support/expected.js';
import { blocksOfPath, pathOfPermutation } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer();

it('follows a permutation to its path and its sequence', async () => {
  const { permutation } = await server.data(`{ permutation(values: [2, 0, 1, 3]) {
    n values cycles totalDisplacement
    path { steps n area height weight
      buildingSequence { blocks n area height pathCount pathWeight permutationCount } } } }`);
  expect(permutation).toEqual({
    n: 4,
    values: [3, 1, 2, 4],
    cycles: [[1, 3, 2], [4]],
    totalDisplacement: 4,
    path: {
      steps: 'UHDH',
      n: 4,
      area: 2,
      height: 1,
      weight: '3',
      buildingSequence: {
        blocks: [1, 1, 1],
        n: 4,
        area: 2,
        height: 1,
        pathCount: '2',
        pathWeight: '3',
        permutationCount: '6',
      },
    },
  });
});

it("samples from the paper's example path and sequence", async () => {
  const { path, blocks } = expected.paperExample;
  const { motzkinPath, buildingSequence } = await server.data(`{
    motzkinPath(steps: "${path}") { weight samplePermutations(size: 5) { permutations { values } } }
    buildingSequence(blocks: [${blocks}]) { permutationCount
      samplePaths(size: 5) { method steps paths { steps } }
      samplePermutations(size: 5) { permutations { values } } } }`);
  const pathsOf = (sample) => sample.permutations.map(({ values }) => pathOfPermutation(values));
  expect([motzkinPath.weight, buildingSequence.permutationCount]).toEqual(['1200', '21600']);
  expect(pathsOf(motzkinPath.samplePermutations)).toEqual(Array(5).fill(path));
  expect(pathsOf(buildingSequence.samplePermutations).map(blocksOfPath)).toEqual(
    Array(5).fill(blocks),
  );
  expect(buildingSequence.samplePaths).toMatchObject({ method: 'EXACT', steps: null });
  expect(buildingSequence.samplePaths.paths.map(({ steps }) => blocksOfPath(steps))).toEqual(
    Array(5).fill(blocks),
  );
});

it('works at n = 0', async () => {
  expect(
    await server.data(`{
      permutation(values: []) { n cycles path { steps weight buildingSequence { blocks } } }
      motzkinPath(steps: "") { samplePermutations { permutations { values } } }
      buildingSequence(blocks: [0]) { pathCount samplePaths { paths { steps } } }
      buildingSequences(n: 0, area: 0) { totalCount nodes { blocks } } }`),
  ).toEqual({
    permutation: {
      n: 0,
      cycles: [],
      path: { steps: '', weight: '1', buildingSequence: { blocks: [0] } },
    },
    motzkinPath: { samplePermutations: { permutations: [{ values: [] }] } },
    buildingSequence: { pathCount: '1', samplePaths: { paths: [{ steps: '' }] } },
    buildingSequences: { totalCount: '1', nodes: [{ blocks: [0] }] },
  });
});

it.each([
  ['permutation(values: [1, 1]) { n }', 'BAD_USER_INPUT', 'position 2'],
  ['motzkinPath(steps: "D") { n }', 'BAD_USER_INPUT', 'position 1'],
  ['buildingSequence(blocks: [0, 0, 1]) { n }', 'BAD_USER_INPUT', 'position 2'],
  ['buildingSequences(n: -1, area: 0) { totalCount }', 'BAD_USER_INPUT', 'got -1'],
  [
    'buildingSequence(blocks: [0, 2147483647, 0]) { n }',
    'LIMIT_EXCEEDED',
    'DISARRAY_OBJECT_LENGTH',
  ],
  [
    'buildingSequences(n: 5, area: 2, first: 1001) { nodes { n } }',
    'LIMIT_EXCEEDED',
    'DISARRAY_PAGE_SIZE',
  ],
])('%s is %s', async (field, code, message) => {
  expect(await server.error(`{ ${field} }`)).toEqual({
    code,
    message: expect.stringContaining(message),
  });
});

describe('buildingSequences', () => {
  const query = `query ($n: Int!, $area: Int!, $after: String) {
    buildingSequences(n: $n, area: $area, first: 5, after: $after) {
      totalCount nodes { blocks } pageInfo { hasNextPage endCursor } } }`;
  const page = async (variables) => (await server.data(query, variables)).buildingSequences;

  it('pages through the whole set', async () => {
    const pages = [await page({ n: 10, area: 12 })];
    while (pages.at(-1).pageInfo.hasNextPage) {
      pages.push(await page({ n: 10, area: 12, after: pages.at(-1).pageInfo.endCursor }));
    }
    expect(pages.map(({ totalCount }) => totalCount)).toEqual(['15', '15', '15']);
    expect(pages.flatMap(({ nodes }) => nodes.map(({ blocks }) => blocks))).toEqual([
      ...sequencesOf({ n: 10, area: 12 }),
    ]);
  });

  it('pages a set of 2·10²² members', async () => {
    const first = await page({ n: 100, area: 1000 });
    expect(first.totalCount).toBe('21860545417568190547568');
    expect(
      (await page({ n: 100, area: 1000, after: first.pageInfo.endCursor })).nodes,
    ).toHaveLength(5);
  });

  it('lists a set whose totalCount is out of reach', async () => {
    const set = 'buildingSequences(n: 50000, area: 100000000, first: 2)';
    expect((await server.data(`{ set: ${set} { nodes { area } } }`)).set.nodes).toEqual([
      { area: 1e8 },
      { area: 1e8 },
    ]);
    expect((await server.error(`{ ${set} { totalCount } }`)).code).toBe('LIMIT_EXCEEDED');
  });

  it('is empty at an unreachable area', async () => {
    expect(await page({ n: 4, area: 5 })).toEqual({
      totalCount: '0',
      nodes: [],
      pageInfo: { hasNextPage: false, endCursor: null },
    });
  });

  it("refuses another set's cursor, and a forged one", async () => {
    const { pageInfo } = await page({ n: 10, area: 11 });
    const forged = Buffer.from('sequences of S(10,12) 1,1,1').toString('base64url');
    for (const after of [pageInfo.endCursor, forged, '']) {
      expect((await server.error(query, { n: 10, area: 12, after })).code).toBe('BAD_USER_INPUT');
    }
  });
});
