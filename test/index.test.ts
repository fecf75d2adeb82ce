import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import * as disarray from '../src/index.js';
import { expected } from './support/expected.js';
import { clientOf, newFile } from './support/server.js';

it('exports what it promises, and no more', () => {
  expect(Object.keys(disarray).sort()).toEqual([
    'DisarrayError',
    'compareOrderings',
    'compareRankings',
    'countPaths',
    'countPermutations',
    'createServer',
    'estimatePaths',
    'estimatePermutations',
    'mallows',
    'sampleMallows',
    'samplePaths',
    'samplePermutations',
    'triangleRow',
  ]);
});

it('counts, estimates and tests', () => {
  for (const { n, d, D } of expected.counts)
    expect(disarray.countPermutations(n, d)).toBe(BigInt(D));
  expect([disarray.countPaths(5, 2), disarray.countPaths(0, 0), disarray.countPaths(5, 7)]).toEqual(
    [6n, 1n, 0n],
  );
  expect(disarray.triangleRow('DISPLACEMENT', 4)).toEqual([1n, 3n, 7n, 9n, 4n]);
  expect([disarray.estimatePermutations(10, 12).scientific, disarray.estimatePaths(1, 1)]).toEqual([
    '1.822560000000e+5',
    null,
  ]);
  expect(disarray.compareRankings([1, 2, 3], [1, 2, 3]).pValue).toBe(1 / 6);
  expect(disarray.compareOrderings([...'abc'], [...'cba'], 'DISAGREEMENT').pValue).toBe(0.5);
});

it('draws the samples that an embedded server draws', async () => {
  const server = await disarray.createServer({ port: 0, db: newFile() });
  const data = await clientOf(server.url).data(`{
    permutations(n: 300, d: 9000) { sample(size: 2, seed: -3) { permutations { values } } }
    mallows(n: 9, alpha: 2) { sample(size: 2, seed: 3) { permutations { values } } } }`);
  await server.close();
  const valuesOf = ({ sample }) => sample.permutations.map(({ values }) => values);
  expect(disarray.samplePermutations(300, 9000, { size: 2, seed: -3 }).members).toEqual(
    valuesOf(data.permutations),
  );
  expect(disarray.sampleMallows({ n: 9, alpha: 2 }, { size: 2, seed: 3 }).members).toEqual(
    valuesOf(data.mallows),
  );
});

it.each([
  ['n', () => disarray.countPermutations(1.5, 0)],
  ['d', () => disarray.countPermutations(5, NaN)],
  ['n', () => disarray.triangleRow('DISPLACEMENT', 601)],
  ['kind', () => disarray.triangleRow('D', 3)],
  ['seed', () => disarray.samplePaths(3, 1, { seed: 2 ** 31 })],
  ['method', () => disarray.samplePaths(3, 1, { method: 'exact' })],
  ['y', () => disarray.compareRankings([1, 2], [1, NaN])],
  ['alternative', () => disarray.compareRankings([1], [1], 'less')],
  ['theta', () => disarray.mallows({ n: 3, theta: NaN })],
])('names a bad %s', (name, call) => {
  expect(call).toThrow(
    expect.objectContaining({
      code: 'BAD_USER_INPUT',
      message: expect.stringMatching(`^${name} must`),
    }),
  );
});

it('loads no native driver for the mathematics', () => {
  const program = `import { countPermutations } from 'disarray'; console.log(String(countPermutations(10, 12)));`;
  expect(
    String(execFileSync(process.execPath, ['--no-addons', '--input-type=module', '-e', program])),
  ).toBe('182256\n');
});
