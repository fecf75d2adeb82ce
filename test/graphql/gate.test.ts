import { getIntrospectionQuery } from 'graphql';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Pool } from '../../src/compute/pool/pool.js';
import { Store } from '../../src/store/store.js';
import { startServer } from '../support/server.js';
import { connect, transports } from '../support/transports.js';
import { runSql } from '../support/sql.js';

afterEach(() => vi.restoreAllMocks());

const server = await startServer();
const repeat = (times, text) => Array.from({ length: times }, (_, i) => text(i)).join(' ');
function failure(code, words) {
  const message = expect.stringContaining(words);
  const withAdvice = { code, fact: expect.any(String), advice: expect.any(Array) };
  const extensions = expect.toBeOneOf([{ code }, withAdvice]);
  return { errors: [expect.objectContaining({ message, extensions })] };
}

/** A server whose rows have no values, which only reading them would show. */
async function startWithRows(last) {
  const large = await startServer();
  await runSql(
    large.db,
    `WITH RECURSIVE r(n) AS (SELECT 0 UNION SELECT n + 1 FROM r WHERE n < ${last})
     INSERT INTO Row (kind, n, outline, checksum) SELECT 'DISPLACEMENT', n, x'', '' FROM r`,
  );
  return large;
}

describe.each(transports)('over %s', (_, open) => {
  it.each([
    [
      '1,000 aliased large counts',
      `{ ${repeat(1000, (i) => `a${i}: permutations(n: 500, d: ${40_000 + i}) { count }`)} }`,
      'TIMEOUT_SECONDS',
    ],
    [
      'samples within samples',
      `{ permutations(n: 20, d: 40) { sample(size: 10000) { permutations {
         path { samplePermutations(size: 10000) { permutations { values } } } } } } }`,
      'TIMEOUT_SECONDS',
    ],
    [
      'one large sample',
      '{ mallows(n: 5000, theta: 1) { sample(size: 5000) { permutations { values } } } }',
      'RESPONSE_MEGABYTES',
    ],
    [
      'work in a fragment that is spread many times',
      `query ($n: Int = 500) { ${repeat(100, (i) => `a${i}: permutations(n: $n, d: ${40_000 + i}) { ...F }`)} }
       fragment F on PermutationSet { ... on PermutationSet { count } }`,
      'TIMEOUT_SECONDS',
    ],
    [
      'a long page',
      '{ buildingSequences(n: 9, area: 9, first: 1001) { totalCount } }',
      'PAGE_SIZE',
    ],
    [
      'a large sample',
      '{ permutations(n: 3, d: 1) { sample(size: 10001) { seed } } }',
      'SAMPLE_SIZE',
    ],
    ['a long member', '{ permutations(n: 50001, d: 1) { sample { seed } } }', 'OBJECT_LENGTH'],
    [
      'a large sample that is not printed',
      '{ buildingSequence(blocks: [50000]) { samplePermutations(size: 10000) { seed } } }',
      'TABLE_MEGABYTES',
    ],
    [
      'a large page that is not printed',
      '{ buildingSequences(n: 50000, area: 300000000, first: 1000) { pageInfo { hasNextPage } } }',
      'TABLE_MEGABYTES',
    ],
    [
      'every description 2,000 times',
      `{ __schema { types { fields { ${repeat(2000, (i) => `a${i}: description`)} } } } }`,
      'RESPONSE_MEGABYTES',
    ],
    [
      'one long variable used 1,000 times',
      `query ($s: String = "${'H'.repeat(1e5)}") { ${repeat(1000, (i) => `a${i}: motzkinPath(steps: $s) { n }`)} }`,
      'REQUEST_MEGABYTES',
    ],
    [
      'fields nested 21 deep',
      `{ motzkinPath(steps: "UD") { ${'samplePermutations { permutations { path { '.repeat(7)} n ${'}'.repeat(23)}`,
      'DEPTH',
    ],
    ['100,000 open braces', '{ a '.repeat(100_000), 'DEPTH'],
    [
      'a list nested 100,000 deep',
      `{ permutation(values: ${'['.repeat(100_000)}) { n } }`,
      'DEPTH',
    ],
    [
      'fragments nested 5,000 deep',
      `{ ...F0 } ${repeat(5000, (i) => `fragment F${i} on Query { ...F${i + 1} }`)}`,
      'SELECTIONS',
    ],
    [
      'fragments that double at each level',
      `{ __type(name: "Row") { ...F0 } } fragment F30 on __Type { name }
       ${repeat(30, (i) => `fragment F${i} on __Type { a: ofType { ...F${i + 1} } b: ofType { ...F${i + 1} } }`)}`,
      'SELECTIONS',
    ],
    ['one field 5,000 times', `{ ${'limits { pageSize } '.repeat(5000)} }`, 'SELECTIONS'],
    ['a million tokens', `{ permutation(values: [${'1 '.repeat(1e6)}]) { n } }`, 'TOKENS'],
  ])('refuses %s before any work', async (_, query, setting) => {
    const run = vi.spyOn(Pool.prototype, 'run');
    expect(await open(server).ask(query)).toEqual(failure('LIMIT_EXCEEDED', `DISARRAY_${setting}`));
    expect(run).not.toHaveBeenCalled();
  });

  it('prices a document anew with each set of variables', async () => {
    const query = `query ($n: Int!, $d: Int!, $skip: Boolean!) {
      permutations(n: $n, d: $d) { n count @skip(if: $skip) } }`;
    const { ask } = open(server);
    expect(await ask(query, { n: 10, d: 12, skip: false })).toEqual({
      data: { permutations: { n: 10, count: '182256' } },
    });
    const large = { n: 5000, d: 4e6 };
    expect(await ask(query, { ...large, skip: false })).toEqual(
      failure('LIMIT_EXCEEDED', '`estimate`'),
    );
    expect(await ask(query, { ...large, skip: true })).toEqual({
      data: { permutations: { n: 5000 } },
    });
  });

  it('refuses every value of 300 rows, and not a page of them', async () => {
    const large = await startWithRows(300);
    const rows = (field) =>
      `{ triangle(kind: DISPLACEMENT) { rows(first: 301) { nodes { ${field} } } } }`;
    expect(await open(large).ask(rows('values'))).toEqual(
      failure('LIMIT_EXCEEDED', 'DISARRAY_RESPONSE_MEGABYTES'),
    );
    expect((await open(large).ask(rows('sum'))).data.triangle.rows.nodes).toHaveLength(301);
  });

  it.each([
    ['introspection', getIntrospectionQuery({ inputValueDeprecation: true, oneOf: true })],
    [
      '1,000 aliased small counts',
      `{ ${repeat(1000, (i) => `a${i}: permutations(n: 70, d: ${i}) { count }`)} }`,
    ],
    [
      'a full sample',
      '{ permutations(n: 100, d: 1666) { sample(size: 10000) { permutations { values path { steps } } } } }',
    ],
    [
      'the members of a long empty set',
      '{ permutations(n: 1000000000, d: -1) { members { nodes { n } } } }',
    ],
    [
      'a full page',
      '{ buildingSequences(n: 100, area: 1000, first: 1000) { nodes { blocks permutationCount } } }',
    ],
    [
      'the longest permutation',
      `{ permutation(values: [${repeat(50_000, (i) => i)}]) { cycles } }`,
    ],
  ])('answers %s', { tags: 'slow' }, async (_, query) => {
    const { data, errors } = await open(server).ask(query);
    expect(errors).toBeUndefined();
    expect(data).toBeTruthy();
  });

  it.each([
    ['GRAPHQL_PARSE_FAILED', 'Syntax', '{'],
    ['GRAPHQL_VALIDATION_FAILED', '"n"', '{ permutations(d: 1) { count } }'],
    ['GRAPHQL_VALIDATION_FAILED', '"tally"', '{ permutations(n: 1, d: 1) { tally } }'],
    [
      'GRAPHQL_VALIDATION_FAILED',
      '$n',
      'query ($n: Float = 1e300) { mallows(n: $n, theta: 0) { n } }',
    ],
    ['GRAPHQL_VALIDATION_FAILED', '$n', '{ mallows(n: $n, theta: 0) { n } }'],
    ['GRAPHQL_VALIDATION_FAILED', 'itself', '{ ...A } fragment A on Query { ...A }'],
    ['BAD_USER_INPUT', '$n', 'query ($n: Int!) { mallows(n: $n, theta: 0) { n } }'],
    ['BAD_USER_INPUT', 'operationName', 'query A { __typename } query B { __typename }'],
  ])('gives %s with %s for %s, each time', async (code, words, query) => {
    const { ask } = open(server);
    expect(await ask(query)).toEqual(failure(code, words));
    expect(await ask(query)).toEqual(failure(code, words));
  });

  it('locates the errors of a short document alone', async () => {
    const errorAfter = async (lines) =>
      (await open(server).ask(`${'\n'.repeat(lines)}{ x }`)).errors[0];
    expect((await errorAfter(9)).locations).toEqual([{ line: 10, column: 3 }]);
    expect(await errorAfter(1e6)).toEqual(failure('GRAPHQL_VALIDATION_FAILED', '"x"').errors[0]);
    expect(await errorAfter(1e6)).not.toHaveProperty('locations');
  });

  it('refuses a variable of a million values before it reads them', async () => {
    const query = 'query ($v: [Int!]!) { permutation(values: $v) { n } }';
    expect(await open(server).ask(query, { v: Array(1e6).fill(true, 0, 1).fill(0, 1) })).toEqual(
      failure('LIMIT_EXCEEDED', '"v" has 1000000 values, but the limit objectLength'),
    );
  });

  it('refuses a variable nested 100,000 deep', async () => {
    const query = 'query ($v: [Int!]!) { permutation(values: $v) { n } }';
    const nested = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
    const text = `{"query":"${query}","variables":{"v":${nested}}}`;
    expect(await open(server).send(text)).toEqual(failure('BAD_USER_INPUT', '$v'));
  });

  it.each([
    ['after', '{ buildingSequences(n: 9, area: 9, after: "!") { nodes { n } } }'],
    ['after', '{ permutations(n: 5, d: 3) { members(after: "AAAA") { nodes { n } } } }'],
    ['after', '{ triangle(kind: DISPLACEMENT) { rows(after: "") { nodes { n } } } }'],
    ['rank', '{ permutations(n: 5, d: 3) { member(rank: "-1") { n } } }'],
    ['id', `{ job(id: "${'7'.repeat(1000)}") { id } }`],
  ])('names a bad %s', async (argument, query) => {
    expect(await open(server).ask(query)).toMatchObject(
      failure('BAD_USER_INPUT', `${argument} must`),
    );
  });

  it('logs an unexpected error, and tells the client nothing of it', async () => {
    const secret = 'SELECT * FROM Row in /srv/data.db';
    vi.spyOn(Store.prototype, 'lastRow').mockRejectedValue(new Error(secret));
    const log = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    // The first fails in a resolver, and the second while it is priced.
    for (const field of ['lastStoredRow', 'rows { nodes { n } }']) {
      log.mockClear();
      const answer = await open(server).ask(`{ triangle(kind: DISPLACEMENT) { ${field} } }`);
      expect(answer).toMatchObject(failure('INTERNAL_SERVER_ERROR', 'log'));
      expect(JSON.stringify(answer)).not.toMatch(/SELECT|srv|\.[jt]s/);
      expect(JSON.parse(log.mock.calls[0][0]).err.message).toBe(secret);
    }
  });
});

it('prices a subscription by the rows that are stored', async () => {
  const large = await startWithRows(300);
  const { growTriangle } = await large.data(
    'mutation { growTriangle(kind: DISPLACEMENT, toRow: 1) { id } }',
  );
  expect(
    await connect(large).ask(`subscription { jobUpdated(id: "${growTriangle.id}") {
      triangle { rows(first: 1000) { nodes { values } } } } }`),
  ).toEqual(failure('LIMIT_EXCEEDED', 'DISARRAY_RESPONSE_MEGABYTES'));
});

it('refuses a subscription to nothing, and keeps the socket', async () => {
  expect(
    await connect(server).ask(
      'subscription { rowStored(kind: DISPLACEMENT) @skip(if: true) { n } }',
    ),
  ).toEqual(failure('BAD_USER_INPUT', 'skipped'));
});
