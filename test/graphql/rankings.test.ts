import { afterEach, expect, it, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { Pool } from '../../src/compute/pool/pool.js';
import { DisarrayError } from '../../src/errors.js';
import { Budget } from '../../src/graphql/gate/budget.js';
import { Pacer } from '../../src/graphql/pacing.js';
import { rankings, sampleMallows, testRankings } from '../../src/index.js';
import { startServer } from '../support/server.js';

afterEach(() => vi.restoreAllMocks());

const server = await startServer();
const client = createClient({ url: server.url });

it('gives the client what the library has', { tags: 'slow' }, async () => {
  const scores = sampleMallows({ n: 9, theta: 0.3 }, { size: 4, seed: 1 }).members;
  const given = {
    scores,
    items: [...'abcdefghi'],
    judges: [...'WXYZ'],
    weights: [1, 2, 1, 3],
    highestFirst: true,
  };
  const local = rankings(given);
  expect(await client.rankings(given)).toEqual({
    items: given.items,
    judges: given.judges,
    ranks: scores.map((row) => row.map((rank) => 10 - rank)),
  });
  expect(await client.distances(given)).toEqual(local.distances());
  expect(await client.agreement({ ...given, seed: 3 })).toEqual(local.agreement({ seed: 3 }));
  expect(await client.concentration({ ...given, level: 0.8, seed: 3 })).toEqual(
    local.concentration({ level: 0.8, seed: 3 }),
  );
  const { placeIntervals, ...consensus } = local.consensus(4);
  expect(await client.consensus({ ...given, top: 4 })).toEqual(consensus);
  expect(
    (await client.placeIntervals({ ...given, top: 4, seed: 5, level: 0.8 })).placeIntervals,
  ).toEqual(placeIntervals({ seed: 5, level: 0.8 }));
  const { interval, ...fit } = local.fit();
  expect(await client.fitMallows(given)).toEqual({ ...fit, interval: interval() });
  const against = await client.against({ ...given, judge: 'X' });
  expect(local.against('X')).toMatchObject(against);
  expect(against.map(({ judge, test }) => [judge, test.significance.pValue])).toEqual(
    [0, 2, 3].map((j) => [
      'WXYZ'[j],
      expect.closeTo(testRankings(scores[1], scores[j]).significance.pValue, 13),
    ]),
  );
});

it.each([
  ['orderings: [["b", "a"]]', ['b', 'a'], true, 'infinite theta'],
  ['scores: [[7], [3]]', ['1'], true, 'infinite theta'],
  ['scores: [[2, 1], [2, 1], [1, 1]], weights: [1, 1, 0]', ['2', '1'], true, 'infinite theta'],
  ['scores: [[1, 2], [1, 1]]', ['1', '2'], true, '"2" has ties'],
  [
    'orderings: [["a"], []], items: ["a", "b", "c"], missing: NEXT_RANK',
    ['a'],
    true,
    '"1" leaves items out',
  ],
  [
    'orderings: [["a"]], items: ["a", "b", "c"], missing: TIED_LAST',
    ['a', expect.any(String), expect.any(String)],
    false,
    'leaves',
  ],
])(
  'has a consensus for %s, and says why there is no fit',
  async (args, ordering, isUnique, reason) => {
    const { data, errors } = await server.ask(
      `{ rankings(${args}) { consensus { ordering isUnique } fit { logLikelihood } } }`,
    );
    expect(data).toEqual({ rankings: { consensus: { ordering, isUnique }, fit: null } });
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
  },
);

it.each([
  [
    'scores: [[1, 2], [1]]',
    'items',
    'Row 2 of scores must have one entry for each of the 2 items, but has 1',
  ],
  ['scores: [[1], [2]], weights: [1, -1]', 'items', '-1 at position 2'],
  ['scores: [[1], [2]], weights: [0, 0]', 'items', 'all are 0'],
  ['scores: [[1], [2]], weights: [1]', 'items', 'weights must have one entry'],
  ['scores: [[1], [2]], judges: ["x", "x"]', 'items', '"x" at positions 1 and 2'],
  ['scores: [[1, 2]], items: ["a", "a"]', 'items', '"a" at positions 1 and 2'],
  ['orderings: [["a"], ["b", "c", "b"]]', 'items', 'Row 2 of orderings must name each item once'],
  ['orderings: [["a", "z"]], items: ["a"]', 'items', 'row 1 has "z" at position 2'],
  ['orderings: [["a", "b"], ["a"]]', 'items', '"2" does not rank "b"'],
  ['orderings: [["a"], ["b"]], missing: DROP_ITEMS', 'items', 'No item is ranked by every judge'],
  ['orderings: [["a"]], highestFirst: true', 'items', 'highestFirst needs scores'],
  ['orderings: [["a"]], scores: [[1]]', 'items', 'exactly one of scores and orderings'],
  ['scores: []', 'items', 'at least one judge'],
  [
    'scores: [[null, null]], missing: TIED_LAST',
    'consensus { isUnique }',
    'no judge with a weight above 0 ranks any item',
  ],
  ['scores: [[1, 2]]', 'consensus(top: 0) { isUnique }', 'top must be'],
  ['scores: [[1, 2]]', 'consensus { placeIntervals(level: 95) { low } }', 'level must be'],
  ['scores: [[1, 2]]', 'agreement { pValue }', 'needs two judges'],
  ['scores: [[1, 2]]', 'concentration { theta }', 'needs two judges'],
  ['scores: [[1, 2], [2, 1]]', 'concentration(level: 1) { theta }', 'level must be'],
  ['scores: [[1, 2]]', 'against(judge: "x") { judge }', 'judge must name one of the judges'],
  ['scores: [[1, 2]]', 'fit(center: ["2"]) { center }', 'lacks "1"'],
  ['scores: [[1, 2]]', 'fit(center: ["2", "1"]) { center }', 'as far from the centre as can be'],
])('refuses %s { %s }, and says where', async (args, field, words) => {
  expect(await server.error(`{ rankings(${args}) { ${field} } }`)).toEqual({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining(words),
  });
});

it('refuses a vast sparse table, and a long ordering, before any work', async () => {
  const query =
    'query ($o: [[String!]!]) { rankings(orderings: $o, missing: TIED_LAST) { consensus { isUnique } } }';
  const names = Array.from({ length: 20_000 }, (_, i) => String(i));
  for (const o of [names.map((name) => [name]), [names]])
    expect((await server.error(query, { o })).code).toBe('LIMIT_EXCEEDED');
});

it('finds one distribution for the judges who have the same ties', { tags: 'slow' }, async () => {
  const scores = sampleMallows({ n: 100, alpha: 2 }, { size: 1000, seed: 1 }).members;
  scores[1] = scores[1].map((rank) => Math.ceil(rank / 20));
  const run = vi.spyOn(Pool.prototype, 'run');
  const data = await server.data(
    `query ($scores: [[Float]!]) { rankings(scores: $scores) { against(judge: "1") {
      test { pValue significance { pValue } distribution { mean criticalValue } } } } }`,
    { scores },
  );
  expect(run.mock.calls.map(([name]) => name).sort()).toEqual(
    ['criticalValue', 'momentsOf', 'significancesAt'].flatMap((name) => [name, name]),
  );
  for (const j of [1, 2, 500, 999]) {
    const { pValue } = testRankings(scores[0], scores[j]).significance;
    expect(data.rankings.against[j - 1].test.pValue / pValue).toBeCloseTo(1, 10);
  }
});

it('admits the tests of 120 judges of 400 five-point items', async () => {
  const pair = await startServer({ limits: { workers: 2 } });
  const drawn = sampleMallows({ n: 400, alpha: 2 }, { size: 120, seed: 1 }).members;
  const scores = drawn.map((ranks, j) => ranks.map((rank) => Math.floor((rank + j / 2) / 93)));
  vi.spyOn(Budget.prototype, 'requireTimeForCounts').mockRejectedValue(
    new DisarrayError('BUSY', 'Admitted.'),
  );
  const query =
    'query ($scores: [[Float]!]) { rankings(scores: $scores) { against(judge: "1") { test { significance { pValue } } } } }';
  expect((await pair.error(query, { scores })).message).toBe('Admitted.');
});

it('takes a turn for each row of a table, so that it stalls no other request', async () => {
  const turns = vi.spyOn(Pacer.prototype, 'run');
  const scores = sampleMallows({ n: 3, theta: 0 }, { size: 300, seed: 1 }).members;
  expect(await client.distances({ scores })).toEqual(rankings({ scores }).distances());
  expect(turns.mock.calls.length).toBeGreaterThan(300);
});

it('takes a large table as a variable, wherever it is used, and names a wrong value in it', async () => {
  const scores = Array.from({ length: 300 }, (_, j) =>
    Array.from({ length: 100 }, (_, i) => (i * j) % 11),
  );
  const query = `query ($scores: [[Float]!]) {
    a: rankings(scores: $scores) { ranks } b: rankings(scores: $scores, highestFirst: true) { ranks } }`;
  const midRanks = (row) =>
    row.map(
      (score) =>
        (row.filter((other) => other < score).length +
          row.filter((other) => other <= score).length +
          1) /
        2,
    );
  const { a, b } = await server.data(query, { scores });
  expect(a.ranks).toEqual(scores.map(midRanks));
  expect(b.ranks).toEqual(scores.map((row) => midRanks(row.map((score) => -score))));
  const wrong = scores.with(299, scores[299].with(5, 'six'));
  expect((await server.error(query, { scores: wrong })).message).toContain('at "scores[299][5]"');
});
