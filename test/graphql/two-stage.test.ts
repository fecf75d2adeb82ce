// @module-tag slow
import { expect, it } from 'vitest';
import { resolveLimits } from '../../src/compute/limits.js';
import { planSample } from '../../src/compute/plans/samples.js';
import { chooseSpec } from '../../src/compute/rules/sampling-method.js';
import { admit } from '../../src/compute/run/work.js';
import { samplePaths } from '../../src/index.js';
import { displacement, kinds, upTo } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer({ limits: { timeoutSeconds: 10 } });

it('takes the place of a TILTED sample that is too expensive, unless that was asked for', async () => {
  const query = (args) =>
    `{ permutations(n: 6000, d: 6000000) { sample(size: 1, seed: 1, ${args}) { method permutations { values } } } }`;
  expect(await server.error(query('method: TILTED'))).toEqual({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('Method TWO_STAGE reaches further.'),
  });
  const automatic = await server.data(query(''));
  const { method, permutations } = automatic.permutations.sample;
  expect([method, displacement(permutations[0].values)]).toEqual(['TWO_STAGE', 12_000_000]);
  expect(await server.data(query('method: TWO_STAGE'))).toEqual(automatic);
});

function admitSample(compute, set, request) {
  const { limits } = compute;
  return admit(compute, planSample(chooseSpec(set, request, limits), request, limits.workers));
}

it('leaves few tries to TILTED, though the operation pays for their rounds', async () => {
  const set = { kind: 'DISPLACEMENT', n: 20_000, area: 100 };
  const compute = { limits: resolveLimits({ workers: 1, timeoutSeconds: 5 }) };
  const run = async () => [];
  const work = admitSample({ ...compute, pool: { run } }, set, { size: 150 });
  expect(work.seconds).toBeGreaterThan(5);
  expect((await work.run(new AbortController().signal)).method).toBe('TILTED');
});

it('gives the same sample as the library, which never chooses it by itself', async () => {
  const { motzkinPaths } = await server.data(
    '{ motzkinPaths(n: 701, area: 9000) { sample(size: 30, seed: 5, method: TWO_STAGE) { paths { steps } } } }',
  );
  expect(samplePaths(701, 9000, { size: 30, seed: 5, method: 'TWO_STAGE' })).toMatchObject({
    method: 'TWO_STAGE',
    members: motzkinPaths.sample.paths.map(({ steps }) => steps),
  });
  expect(samplePaths(701, 9000, { size: 0 }).method).toBe('TILTED');
});

/** The ranges of draws that the workers would be given. */
async function batchesOf(set, options) {
  const batches = [];
  const run = async (_task, [, , from, to]) => (batches.push([from, to]), []);
  const compute = { limits: resolveLimits({ workers: 2 }), pool: { run } };
  await admitSample(compute, set, options).run(new AbortController().signal);
  return batches;
}

it.each(kinds)('admits one draw of %s at every area at n = 50,000', async (kind) => {
  const top = 625_000_000;
  const nearEnd = upTo(29).map((power) => 2 ** power - 1);
  const areas = [
    ...upTo(100).map((i) => (i * top) / 100),
    ...nearEnd,
    ...nearEnd.map((gap) => top - gap),
  ];
  for (const area of areas) {
    for (const method of [null, 'TWO_STAGE']) {
      expect(await batchesOf({ kind, n: 50_000, area }, { size: 1, method })).toEqual([[0, 1]]);
    }
  }
});

it('builds a large table on one worker, and a small one on each', async () => {
  const batches = (n, area, size) =>
    batchesOf({ kind: 'DISPLACEMENT', n, area }, { size, method: 'TWO_STAGE' });
  expect(await batches(30_000, 150_000_000, 8)).toEqual([[0, 8]]);
  expect((await batches(10_000, 16_666_666, 20)).length).toBeGreaterThan(1);
});
