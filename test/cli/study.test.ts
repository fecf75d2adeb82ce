// @module-tag slow
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { rankings, readRankings, sampleMallows } from '../../src/index.js';
import { launch } from '../support/process.js';
import { newFile } from '../support/server.js';

function run(command, input, ...flags) {
  const { child, ended } = launch([command, '-', ...flags]);
  child.stdin.end(input);
  return ended;
}
const consensus = (...args) => run('consensus', ...args);
const jsonOf = async (...args) => JSON.parse((await consensus(...args, '--json')).stdout);
const codesOf = ({ cautions }) => cautions.map(({ code }) => code);

const TASTING = readFileSync('examples/tasting.csv', 'utf8');
const BLOCKS = readFileSync('examples/blocks.csv', 'utf8');
const CRITERIA = 'criterion,weight,a,b,c,d\nx,50,1,2,3,4\ny,30,4,2,1,3\nz,20,2,4,3,1';

/** 28 judges in the north follow one order, and 12 in the south follow its reverse. */
const CAMPS = [
  'judge,region,a,b,c,d,e,f,g,h',
  ...sampleMallows({ n: 8, alpha: 5 }, { size: 40, seed: 1 }).members.map((ranks, judge) =>
    judge < 28 ? `j${judge},north,${ranks}` : `j${judge},south,${ranks.map((rank) => 9 - rank)}`,
  ),
].join('\n');

it('warns of whole weights, and each flag that it offers settles them', async () => {
  const unstated = await consensus(CRITERIA);
  expect(unstated).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^The 100 judges agree more/),
  });
  const offered = [...unstated.stderr.matchAll(/^ {2}(--weights-are) (\w+)$/gm)];
  const [frequencies, importance] = await Promise.all(
    offered.map(([, flag, kind]) => consensus(CRITERIA, flag, kind)),
  );
  expect([frequencies.stderr, importance.stderr]).toEqual(['', '']);
  expect(unstated.stdout.startsWith(frequencies.stdout)).toBe(true);
  expect(importance.stdout).toMatch(/^The 3 judges agree no more than by chance/);
});

describe('under --missing unseen', () => {
  it('the question recommends the flag, which finds the order', async () => {
    const { status, stderr } = await consensus(BLOCKS);
    expect(status).not.toBe(0);
    const [, ...flags] = /the right choice is (--missing) (\w+)/.exec(stderr);
    const { stdout } = await consensus(BLOCKS, ...flags);
    expect(stdout).toMatch(/^The 7 judges agree more than by chance: W = /);
    expect(stdout).toContain('random judges would get a W of about 0.43');
    expect(stdout).not.toMatch(/interval|theta/i);
  });

  it('JSON has null and a reason for all that does not exist', async () => {
    const json = await jsonOf(BLOCKS, '--missing', 'unseen', '--intervals');
    const found = { ...json, placeIntervals: json.consensus.placeIntervals };
    const keys = 'ranks distances placeIntervals fit concentration homogeneity differences';
    for (const key of keys.split(' ')) {
      expect(found[key], key).toBeNull();
      expect(json[`no${key[0].toUpperCase()}${key.slice(1)}Reason`], key).toMatch(
        /not see|saw the same/,
      );
    }
    const local = rankings((await readRankings(BLOCKS, { missing: 'UNSEEN' })).data);
    expect(json).toMatchObject({
      givenRanks: local.givenRanks,
      itemSummaries: local.itemSummaries(),
    });
  });

  it('compare tests the common items, and takes no meaning of weights', async () => {
    const table = 'item,A,B\nw,1,\nx,2,3\ny,3,1\nz,4,2';
    const { stdout } = await run('compare', table, '--missing', 'unseen');
    expect(stdout).toContain('distance = 4, n = 3,');
    expect((await run('compare', table, '--weights-are', 'importance')).stderr).toContain(
      'unknown option',
    );
  });
});

it('warns of camps, and both of its suggestions help', async () => {
  const { stdout } = await consensus(CAMPS);
  expect(stdout).toMatch(/seem to form camps.*--json.*--where COLUMN=VALUE/);
  const { distances } = await jsonOf(CAMPS);
  expect(Math.max(...distances[0].slice(0, 28))).toBeLessThan(Math.min(...distances[0].slice(28)));
  for (const [region, best] of [
    ['north', 'a'],
    ['south', 'h'],
  ]) {
    const group = await consensus(CAMPS, '--where', `region=${region}`);
    expect(group.stdout).toContain(`Their consensus puts ${best} first`);
    expect(group.stdout).not.toContain('camps');
  }
});

it.each([
  [CAMPS, [], ['CAMPS', 'FIT_AROUND_CONSENSUS']],
  [CRITERIA, [], ['READING_DOUBT', 'CAMPS', 'FIT_AROUND_CONSENSUS']],
  [
    CRITERIA,
    ['--weights-are', 'importance', '--center', 'a,b,c,d'],
    ['NO_AGREEMENT', 'NARROW_INTERVALS'],
  ],
  ['item,A,B,C\nw,1,1,1\nx,2,2,2\ny,3,3,3\nz,4,4,4', [], ['NARROW_INTERVALS', 'THETA_UNBOUNDED']],
])('gives JSON the cautions of the text: %#', async (table, flags, codes) => {
  const [json, { stdout }] = await Promise.all([
    jsonOf(table, ...flags),
    consensus(table, ...flags),
  ]);
  expect(codesOf(json)).toEqual(codes);
  // The text has no fit around the consensus, and so no caution on it.
  const shared = json.cautions.filter(({ code }) => code !== 'FIT_AROUND_CONSENSUS');
  for (const { message } of shared) expect(stdout).toContain(message);
});

it('says how many judges answered nothing', async () => {
  const table = 'judge,a,b,c\np,1,2,3\nq,1,2,3\nr,,,\ns,1,2,3\nt,,,';
  const { stdout } = await consensus(table, '--missing', 'tied-last');
  expect(stdout).toMatch(/^The 3 judges .* W = 1,.*\nThis leaves out 2 judges who ranked nothing/);
});

it('keeps a name in the opening from controlling the terminal', async () => {
  const { stdout } = await consensus(TASTING.replace('Darjeeling', 'Dar\u202Ejeeling'));
  expect(stdout).toContain('puts Dar\\u202ejeeling first');
  expect(stdout).not.toContain('\u202E');
});

describe('--diagram', () => {
  it("writes the library's diagram, at the level that goes with --level", async () => {
    const file = `${newFile()}.svg`;
    const { status } = await consensus(TASTING, '--diagram', file, '--level', '0.9', '--csv');
    const panel = rankings((await readRankings(TASTING)).data);
    expect(status).toBe(0);
    expect(readFileSync(file, 'utf8')).toBe(panel.differences({ level: 0.1 }).diagram());
  });

  it.each([
    [TASTING, '.csv', [], 'ends in .svg'],
    [TASTING, '/no/folder.svg', [], 'there is no such folder'],
    [BLOCKS, '.svg', ['--missing', 'unseen'], 'judges who all saw the same items'],
  ])('refuses, and writes nothing: %#', async (table, ending, flags, words) => {
    const file = newFile() + ending;
    const { status, stderr } = await consensus(table, '--diagram', file, ...flags);
    expect(status).not.toBe(0);
    expect(stderr).toContain(words);
    expect(existsSync(file)).toBe(false);
  });
});
