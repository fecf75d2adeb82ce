import { expect, it } from 'vitest';
import { isUniform } from '../support/chi-square.js';
import { displacement, membersOf } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer();

async function sample(set, args, api = server) {
  const data = await api.data(
    `{ permutations(${set}) { sample(${args}) { method seed steps permutations { values } } } }`,
  );
  const { permutations, ...report } = data.permutations.sample;
  return { ...report, draws: permutations.map(({ values }) => values) };
}

it('lists exactly the brute-force set, in the order of the ranks', async () => {
  const listed = [];
  for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage;) {
    const { permutations } = await server.data(
      `query ($after: String) { permutations(n: 6, d: 5) {
        members(first: 50, after: $after) { nodes { values } pageInfo { hasNextPage endCursor } } } }`,
      { after: page.endCursor },
    );
    listed.push(...permutations.members.nodes.map(({ values }) => values));
    page = permutations.members.pageInfo;
  }
  expect(listed.toSorted()).toEqual(membersOf('DISPLACEMENT', 6, 5).toSorted());
  expect(
    await server.data(`{ permutations(n: 6, d: 5) {
      a: member(rank: 0) { values } b: member(rank: "136") { values } c: member(rank: 137) { values } } }`),
  ).toEqual({ permutations: { a: { values: listed[0] }, b: { values: listed[136] }, c: null } });
});

it('lists and samples paths', async () => {
  const { motzkinPaths } = await server.data(`{ motzkinPaths(n: 8, area: 7) {
    members { nodes { steps } } member(rank: 3) { steps } sample(size: 5000, seed: 1) { paths { steps } } } }`);
  const paths = membersOf('MOTZKIN_AREA', 8, 7);
  expect(motzkinPaths.members.nodes.map(({ steps }) => steps).sort()).toEqual(paths.toSorted());
  expect(motzkinPaths.member).toEqual(motzkinPaths.members.nodes[3]);
  expect(
    isUniform(
      motzkinPaths.sample.paths.map(({ steps }) => steps),
      paths,
    ),
  ).toBe(true);
});

it.each([
  [0, 0],
  [1, 0],
  [100, 0],
  [100, 1],
  [100, 800],
  [100, 1666],
  [100, 2500],
  [2000, 40],
  [1001, 250_490],
])('samples D(%i,%i) exactly', async (n, d) => {
  const { draws } = await sample(`n: ${n}, d: ${d}`, 'size: 3, method: EXACT');
  expect(draws.map((values) => [new Set(values).size, displacement(values)])).toEqual(
    Array(3).fill([n, 2 * d]),
  );
});

it(
  'repeats a sample from its seed, whatever the number of workers and the size',
  { tags: 'slow' },
  async () => {
    const set = 'n: 60, d: 500';
    const first = await sample(set, 'size: 10000');
    expect(first).toMatchObject({ method: 'EXACT', steps: null });
    for (const workers of [1, 3]) {
      const other = await startServer({ limits: { workers } });
      expect(await sample(set, `size: 10000, seed: ${first.seed}`, other)).toEqual(first);
    }
    expect((await sample(set, `size: 2, seed: ${first.seed}`)).draws).toEqual(
      first.draws.slice(0, 2),
    );
    expect((await sample(set, `size: 2, seed: ${first.seed ^ 1}`)).draws).not.toEqual(
      first.draws.slice(0, 2),
    );
  },
);

it('has no members in an empty set', async () => {
  expect(
    await server.data(
      '{ permutations(n: 4, totalDisplacement: 3) { members { nodes { n } } member(rank: 0) { n } } }',
    ),
  ).toEqual({ permutations: { members: { nodes: [] }, member: null } });
});

it.each([
  ['n: 4, d: 5', 'sample { seed }', 'EMPTY_SET', 'total displacement 10'],
  ['n: 4, totalDisplacement: 3', 'sample { seed }', 'EMPTY_SET', 'total displacement 3'],
  ['n: 4, d: 2', 'sample(size: -1) { seed }', 'BAD_USER_INPUT', 'size must be'],
  ['n: 4, d: 2', 'member(rank: -1) { n }', 'BAD_USER_INPUT', 'rank must be at least 0'],
  ['n: 4, d: 2', 'members(first: -1) { nodes { n } }', 'BAD_USER_INPUT', 'first must be'],
  ['n: 4, d: 2', 'members(after: "e30") { nodes { n } }', 'BAD_USER_INPUT', 'after must be'],
  ['n: 4, d: 2', 'sample(size: 10001) { seed }', 'LIMIT_EXCEEDED', 'DISARRAY_SAMPLE_SIZE'],
  ['n: 50001, d: 2', 'sample { seed }', 'LIMIT_EXCEEDED', 'DISARRAY_OBJECT_LENGTH'],
  [
    'n: 220, d: 8000',
    'sample(method: EXACT) { seed }',
    'LIMIT_EXCEEDED',
    'DISARRAY_TABLE_MEGABYTES',
  ],
])('permutations(%s) { %s } is %s', async (set, field, code, message) => {
  expect(await server.error(`{ permutations(${set}) { ${field} } }`)).toEqual({
    code,
    message: expect.stringContaining(message),
  });
});

it.each(['1.5', '', '0x10', 1.5, 2 ** 53, true])('refuses the rank %j', async (rank) => {
  const query = 'query ($rank: BigInt!) { permutations(n: 4, d: 2) { member(rank: $rank) { n } } }';
  expect(await server.error(query, { rank })).toEqual({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('A BigInt must be'),
  });
});
