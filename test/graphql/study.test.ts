import { expect, it } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { rankings, sampleMallows } from '../../src/index.js';
import { simulate, studies } from '../support/designs.js';
import { upTo } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer();
const client = createClient({ url: server.url });

it('gives the client the items, their differences and the test for camps', async () => {
  const given = { scores: sampleMallows({ n: 6, alpha: 3 }, { size: 12, seed: 1 }).members };
  const local = rankings(given);
  expect(await client.itemSummaries(given)).toEqual(local.itemSummaries());
  const differences = await client.differences({ ...given, level: 0.1 });
  expect(differences.pairs.length).toBeGreaterThan(0);
  expect(local.differences({ level: 0.1 })).toMatchObject(differences);
  expect(await client.homogeneity({ ...given, seed: 2 })).toEqual(local.homogeneity({ seed: 2 }));
  expect(await client.homogeneity({ scores: given.scores.slice(0, 9) })).toBeNull();
});

it('takes weights of importance', async () => {
  const given = simulate(studies['importance weights'], 0, 1);
  expect(await client.agreement(given)).toEqual(rankings(given).agreement());
  await expect(client.differences(given)).rejects.toThrow('some judges count more');
});

it('analyses a design, and nulls only the fields that do not exist for it', async () => {
  const given = simulate(studies['balanced blocks'], 1, 1);
  const local = rankings(given);
  expect((await client.givenRanks(given)).givenRanks).toEqual(local.givenRanks);
  expect(await client.itemSummaries(given)).toEqual(local.itemSummaries());
  expect(local.consensus(3)).toMatchObject(await client.consensus({ ...given, top: 3 }));
  expect(local.against('1')).toMatchObject(await client.against({ ...given, judge: '1' }));

  const { data, errors } = await server.ask(
    `query ($scores: [[Float]!]) { rankings(scores: $scores, missing: UNSEEN) { agreement { pValue }
      concentration { theta } fit { center } differences { groups } homogeneity { pValue } } }`,
    { scores: given.scores },
  );
  expect(data.rankings).toEqual({
    agreement: { pValue: local.agreement().pValue },
    ...{ concentration: null, fit: null, differences: null, homogeneity: null },
  });
  expect(errors.map(({ extensions }) => extensions.code)).toEqual(Array(4).fill('BAD_USER_INPUT'));
  for (const call of ['rankings', 'distances', 'placeIntervals']) {
    await expect(client[call](given)).rejects.toThrow('did not see has no rank');
  }
});

it.each([
  ['agreement', { missing: 'UNSEEN' }],
  ['consensus', { missing: 'UNSEEN' }],
  ['itemSummaries', { missing: 'UNSEEN' }],
  ['differences', { weights: [1e6, 1e6] }],
  ['homogeneity', { weights: [50, 50] }],
])('refuses %s for 40,000 items with %j', async (call, options) => {
  const scores = [upTo(39_999), upTo(39_999)];
  await expect(client[call]({ scores, ...options })).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
  });
});
