import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import * as disarray from '../src/index.js';
import { expected } from './support/expected.js';
import * as naive from './support/naive.js';
import { clientOf, newFile } from './support/server.js';

it('exports what it promises, and no more', () => {
  expect(Object.keys(disarray).sort()).toEqual([
    'DisarrayError',
    'backupDatabase',
    'buildingSequence',
    'buildingSequenceCounts',
    'buildingSequences',
    'closedForm',
    'compareOrderings',
    'compareRankings',
    'countBuildingSequences',
    'countPaths',
    'countPathsAtMost',
    'countPermutations',
    'countPermutationsAtMost',
    'countPermutationsBy',
    'createServer',
    'databaseStatus',
    'drawShuffle',
    'estimatePaths',
    'estimatePermutations',
    'footruleDistribution',
    'inspectRankings',
    'listPaths',
    'listPermutations',
    'mallows',
    'measurePermutation',
    'mixingTimeOfPaths',
    'mixingTimeOfPermutations',
    'pathOfPermutation',
    'pruneDatabase',
    'rankings',
    'readRankings',
    'restoreDatabase',
    'rowSummary',
    'sampleMallows',
    'samplePaths',
    'samplePathsOfSequence',
    'samplePermutations',
    'samplePermutationsOfPath',
    'samplePermutationsOfSequence',
    'sequenceOfPath',
    'shuffle',
    'testJudges',
    'testOrderings',
    'testRankings',
    'totalVariationOfPaths',
    'totalVariationOfPermutations',
    'triangleLine',
    'triangleRow',
    'triangleRowByHeight',
    'weightedPaths',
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

it('lists members and sequences as brute force finds them', () => {
  for (const n of naive.upTo(6)) {
    for (const k of [-1, ...naive.areasOf(n), 99]) {
      const [permutations, paths] = naive.kinds.map((kind) => naive.membersOf(kind, n, k));
      expect([...disarray.listPermutations(n, k)].sort()).toEqual(permutations.toSorted());
      expect([...disarray.listPaths(n, k)].sort()).toEqual(paths.toSorted());
      expect(permutations.map(disarray.pathOfPermutation)).toEqual(
        permutations.map(naive.pathOfPermutation),
      );

      const sequences = [...disarray.buildingSequences(n, k)];
      expect(disarray.countBuildingSequences(n, k)).toBe(BigInt(sequences.length));
      expect(naive.sum(sequences.map(({ pathCount }) => pathCount))).toBe(BigInt(paths.length));
      for (const sequence of sequences) {
        const { blocks } = sequence;
        const isOurs = (member) =>
          String(naive.blocksOfPath(naive.pathOfMember(member))) === String(blocks);
        const [m, P] = [paths, permutations].map((all) => BigInt(all.filter(isOurs).length));
        const height = (blocks.length - 1) / 2;
        expect(sequence).toEqual({
          blocks,
          n,
          area: k,
          height,
          pathCount: m,
          pathWeight: P / m,
          permutationCount: P,
        });
        expect(disarray.sequenceOfPath(paths.find(isOurs))).toEqual(sequence);
        expect(disarray.buildingSequence(blocks)).toEqual(sequence);
      }
    }
  }
});

it('makes members and sequences only as they are asked for', () => {
  const last = disarray.countPermutations(40, 200) - 1n;
  expect([...disarray.listPermutations(40, 200, { from: last })].map(naive.displacement)).toEqual([
    400,
  ]);
  const sequences = disarray.buildingSequences(1000, 50_000);
  sequences.next().value.blocks.fill(0);
  expect(sequences.next().value).toMatchObject({ n: 1000, area: 50_000 });
});

it.each(naive.kinds)('gives closed forms and lines of %s', (kind) => {
  const column = naive.lastFallRows(kind, 20).map((row) => row[6] ?? 0n);
  expect(disarray.triangleLine(kind, { k: 6, terms: 21 })).toEqual(column);
  const binomials = [1n, 14n, 91n, 364n, 1001n, 2002n, 3003n];
  const { coefficients } = disarray.closedForm(kind, 6);
  expect(naive.sum(coefficients.map((c, j) => c * binomials[j]))).toBe(column[20]);
});

it('draws the samples that an embedded server draws', async () => {
  const server = await disarray.createServer({ port: 0, db: newFile() });
  const data = await clientOf(server.url).data(`{
    permutations(n: 300, d: 9000) { sample(size: 2, seed: -3) { permutations { values } } }
    set: permutations(n: 6, d: 5) { members(first: 1000) { nodes { values } } }
    motzkinPath(steps: "UUHDHUDD") { sample: samplePermutations(size: 2, seed: 3) { permutations { values } } }
    buildingSequence(blocks: [2, 3, 2, 1, 1]) {
      samplePaths(seed: 3) { paths { steps } }
      sample: samplePermutations(seed: 3) { permutations { values } } }
    mallows(n: 9, alpha: 2) { sample(size: 2, seed: 3) { permutations { values } } } }`);
  await server.close();
  const valuesOf = ({ sample }) => sample.permutations.map(({ values }) => values);
  expect(disarray.samplePermutations(300, 9000, { size: 2, seed: -3 }).members).toEqual(
    valuesOf(data.permutations),
  );
  expect(disarray.sampleMallows({ n: 9, alpha: 2 }, { size: 2, seed: 3 }).members).toEqual(
    valuesOf(data.mallows),
  );
  expect([...disarray.listPermutations(6, 5)]).toEqual(
    data.set.members.nodes.map(({ values }) => values),
  );
  expect(disarray.samplePermutationsOfPath('UUHDHUDD', { size: 2, seed: 3 }).members).toEqual(
    valuesOf(data.motzkinPath),
  );
  const blocks = [2, 3, 2, 1, 1];
  expect(disarray.samplePermutationsOfSequence(blocks, { seed: 3 }).members).toEqual(
    valuesOf(data.buildingSequence),
  );
  expect(disarray.samplePathsOfSequence(blocks, { seed: 3 }).members).toEqual([
    data.buildingSequence.samplePaths.paths[0].steps,
  ]);
});

it.each([
  ['n', () => disarray.countPermutations(1.5, 0)],
  ['d', () => disarray.countPermutations(5, NaN)],
  ['n', () => disarray.triangleRow('DISPLACEMENT', 601)],
  ['kind', () => disarray.triangleRow('D', 3)],
  ['k', () => disarray.closedForm('DISPLACEMENT', -1)],
  ['area', () => disarray.buildingSequences(5, 0.5)],
  ['from', () => disarray.listPaths(5, 2, { from: 2 ** 53 })],
  ['blocks', () => disarray.buildingSequence([1, 1])],
  ['steps', () => disarray.sequenceOfPath('DU')],
  ['values', () => disarray.pathOfPermutation([1, 1])],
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
