import { describe, expect, it } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { specOfSet } from '../../src/combinatorics/sampling/sample-spec.js';
import { permutationSet } from '../../src/combinatorics/sets.js';
import { resolveLimits } from '../../src/compute/limits.js';
import { planSample } from '../../src/compute/plans/samples.js';
import { isWithinLimits } from '../../src/compute/run/plan.js';
import {
  countPermutations,
  countPermutationsBy,
  listPermutations,
  rowSummary,
  samplePermutations,
  triangleRowByHeight,
  weightedPaths,
} from '../../src/index.js';
import { families, naiveRowOf } from '../support/families.js';
import { sum } from '../support/naive.js';
import { startServer } from '../support/server.js';

const server = await startServer({ onDemandRow: 20 });
const client = createClient({ url: server.url });
const fileNameOf = (family) => family.toLowerCase().replace('_', '-');

describe.each(families)('%s', (family) => {
  const row = naiveRowOf[family](12);
  const set = { n: 12, d: 20, family };

  it('has the counts, members and samples of the library', async () => {
    expect(await client.countPermutations(set)).toBe(row[20]);
    expect(await client.countPermutationsAtMost(set)).toBe(sum(row.slice(0, 21)));
    expect(await client.countPermutationsByHeight(set)).toEqual(
      triangleRowByHeight(family, 12)[20],
    );
    const { permutations } = await server.data(`{ permutations(n: 12, d: 20, family: ${family}) {
      family member(rank: 77) { values } sample(seed: 3) { method permutations { values } } } }`);
    expect(permutations).toEqual({
      family,
      member: { values: listPermutations(12, 20, { family, from: 77 }).next().value },
      sample: {
        method: 'EXACT',
        permutations: [{ values: samplePermutations(12, 20, { family, seed: 3 }).members[0] }],
      },
    });
  });

  it('stores its rows, with outlines that leave the zeros out', async () => {
    expect(await client.row({ kind: family, n: 12 })).toMatchObject({ values: row, sum: sum(row) });
    expect(await client.rowSummary({ kind: family, n: 12 })).toEqual(rowSummary(family, 12));
    const { triangle } = await server.data(
      `{ triangle(kind: ${family}) { rows(first: 13) { nodes { values outline { columns log10 } } } } }`,
    );
    expect(triangle.rows.nodes).toHaveLength(13);
    for (const { values, outline } of triangle.rows.nodes) {
      expect(outline.columns).toEqual(
        [...values.keys()].filter((column) => values[column] !== '0'),
      );
      expect(outline.log10).toEqual(
        outline.columns.map((column) => expect.closeTo(Math.log10(values[column]), 10)),
      );
    }
  });

  it('exports them', async () => {
    const textOf = async (name) =>
      (await fetch(new URL(`/export/${name}?fromRow=12&toRow=12`, server.url))).text();
    expect(await textOf(`${fileNameOf(family)}.csv`)).toBe(
      `n,d,count\n${row.map((count, d) => `12,${d},${count}\n`).join('')}`,
    );
    expect(await textOf(`b-${fileNameOf(family)}.txt`)).toContain(` ${row[20]}\n`);
  });

  it('counts in a job, and tells a subscriber of the rows that a job stores', async () => {
    const { id } = await client.computeCount({ kind: family, n: 40, k: 200 });
    let last;
    for await (const job of client.jobUpdated({ id })) last = job;
    expect(last).toMatchObject({ state: 'DONE', count: naiveRowOf[family](40)[200] });

    await client.growTriangle({ kind: family, toRow: 25 });
    for await (const { n } of client.rowStored({ kind: family, fromRow: 24 })) {
      if (n === 25) break;
    }
    expect(await client.countPermutations({ n: 25, d: 100, family })).toBe(
      countPermutations(25, 100, { family }),
    );
  });

  it.each([
    ['estimate { log10 }', 'estimate'],
    ['markovChain { mixingTime }', 'Markov chain'],
    ['sample(method: TWO_STAGE) { seed }', 'sampling method TWO_STAGE'],
    ['sample(top: { height: 2 }) { seed }', 'samples by top level'],
    ['count(top: { height: 2 })', 'counts by top level'],
  ])('refuses %s, and says so', async (field, what) => {
    expect(
      await server.error(`{ permutations(n: 12, d: 20, family: ${family}) { ${field} } }`),
    ).toEqual({
      code: 'BAD_USER_INPUT',
      message: expect.stringContaining(`The family ${family} has no ${what}.`),
    });
  });
});

it('gives each family its own ids and cursors, and lists their triangles on request', async () => {
  const fields = ['ALL', ...families].map(
    (family) =>
      `${family}: permutations(n: 8, d: 9, family: ${family}) { id members(first: 1) { pageInfo { endCursor } } }`,
  );
  const sets = await server.data(`{ ${fields.join(' ')} }`);
  expect(new Set(Object.values(sets).map(({ id }) => id)).size).toBe(5);
  const after = sets.CYCLIC.members.pageInfo.endCursor;
  await expect(client.listPermutations({ n: 8, d: 9, after })).rejects.toMatchObject({
    code: 'BAD_USER_INPUT',
  });

  expect(await client.triangles()).toHaveLength(2);
  const all = await client.triangles({ all: true });
  expect(all.map(({ oeisId }) => oeisId)).toEqual(['A062869', 'A129181', '', '', '', 'A140717']);
  expect(all[2].title).toBe('Derangements by total displacement');
});

it('counts by a statistic and under any weights, and measures a permutation', async () => {
  const options = { family: 'DERANGEMENTS' };
  expect(
    await client.countPermutationsBy({ n: 30, d: 120, statistic: 'INVERSIONS', ...options }),
  ).toEqual(countPermutationsBy(30, 120, 'INVERSIONS', options));
  const weights = { flat: [1, -2], peak: [0, -1] };
  const row = weightedPaths(30, weights).countsByArea();
  expect(row.some((count) => count < 0n)).toBe(true);
  expect(await client.weightedRow({ n: 30, ...weights })).toEqual(row);
  expect(await client.countWeightedPaths({ n: 30, ...weights, area: 101 })).toBe(row[101]);
  expect(await client.permutation({ values: [4, 2, 1, 3] })).toMatchObject({
    inversions: 4n,
    fixedPoints: 1,
    excedances: 1,
    largestMove: 3,
  });
});

it.each([
  'permutations(n: 2000, d: 600000) { countsBy(statistic: INVERSIONS) }',
  'permutations(n: 2000000000, d: 3) { countsBy(statistic: FIXED_POINTS) }',
  'permutations(n: 5000, d: 4000000, family: CYCLIC) { count }',
  'permutations(n: 900, d: 130000, family: INVOLUTIONS) { countsByHeight }',
  'permutations(n: 900, d: 130000, family: DERANGEMENTS) { sample { seed } }',
  'weightedPaths(n: 600, flat: [1, 1000000], peak: [0, 0, 0, 1000000]) { countsByArea }',
  'weightedPaths(n: 2000000000, flat: [2], peak: [1]) { count(area: 5) }',
])('refuses %s as past a limit', async (field) => {
  const { code, message } = await server.error(`{ ${field} }`);
  expect(code).toBe('LIMIT_EXCEEDED');
  expect(message).not.toMatch(/estimate|TWO_STAGE/);
});

it('tells the client that a family has no estimate and no chain', async () => {
  const set = { n: 6, d: 5, family: 'CYCLIC' };
  await expect(client.estimatePermutations(set)).rejects.toThrow('has no estimate');
  await expect(client.mixingTimeOfPermutations(set)).rejects.toThrow('has no Markov chain');
  await expect(client.totalVariationOfPermutations({ ...set, steps: [1] })).rejects.toThrow(
    'has no Markov chain',
  );
});

it.each(families)('admits an EXACT sample of %s at every d for 170 items', (family) => {
  const limits = resolveLimits({ workers: 1 });
  for (let d = 170; d <= 85 ** 2; d += 50) {
    const spec = specOfSet(permutationSet(170, { d, family }), {});
    expect(isWithinLimits(limits, planSample(spec, { size: 1 }, 1))).toBe(true);
  }
});
