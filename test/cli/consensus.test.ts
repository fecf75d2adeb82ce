// @module-tag slow
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { rankings, readRankings, sampleMallows } from '../../src/index.js';
import { upTo } from '../support/naive.js';
import { disarray, launch } from '../support/process.js';

const EXAMPLE = 'examples/tasting.csv';

function piped(input, ...flags) {
  const { child, ended } = launch(['consensus', '-', ...flags]);
  child.stdin.end(input);
  return ended;
}

it('prints what the manual shows', async () => {
  const [, shown] = /```text\n(The 7 judges.*?)```/s.exec(
    readFileSync('docs/statistics.md', 'utf8'),
  );
  expect(await disarray(['consensus', EXAMPLE])).toEqual({ status: 0, stdout: shown, stderr: '' });
});

it("gives JSON with the schema's names, as the library does", async () => {
  const { stdout } = await disarray([
    'consensus',
    EXAMPLE,
    '--json',
    '--top',
    '3',
    '--reference',
    'Judge A',
  ]);
  const local = rankings((await readRankings(readFileSync(EXAMPLE))).data);
  const [consensus, fit] = [local.consensus(3), local.fit()];
  expect(JSON.parse(stdout)).toMatchObject({
    reading: { judges: local.judges },
    ...{ items: local.items, ranks: local.ranks, distances: local.distances() },
    consensus: { ...consensus, placeIntervals: consensus.placeIntervals() },
    agreement: local.agreement(),
    concentration: local.concentration(),
    itemSummaries: local.itemSummaries(),
    differences: { pairs: local.differences().pairs, groups: local.differences().groups },
    fit: { ...fit, interval: fit.interval() },
    against: local
      .against('Judge A')
      .map(({ judge, test }) => ({ judge, test: { significance: test.significance } })),
  });
});

it('reads the draws of `mallows`, and gives back their centre', async () => {
  const drawn = await disarray([
    'mallows',
    '4',
    '--alpha',
    '2',
    '--size',
    '60',
    '--seed',
    '1',
    '--center',
    'd,"c, e",b,a',
  ]);
  const { ranks, consensus } = JSON.parse((await piped(drawn.stdout, '--json')).stdout);
  expect(ranks).toEqual(sampleMallows({ n: 4, alpha: 2 }, { size: 60, seed: 1 }).members);
  expect(consensus.ordering).toEqual(['d', 'c, e', 'b', 'a']);
  expect((await disarray(['mallows', '2', '--theta', '0'])).stdout).toContain(
    'mean 1, standard deviation 1',
  );
});

it('keeps names as text in a spreadsheet, and says why no model fits', async () => {
  const table = 'item,A,B,C\n=1+1,1,1,1\n"x,y",2,2,2\n@z,3,3,3\nw,4,4,4\n';
  const { stdout, stderr } = await piped(table, '--csv');
  expect(stdout.split('\n')).toEqual([
    'place,item,low,high,meanRank,firstPlaces,timesRanked',
    "1,'=1+1,1,1,1,3,3",
    '2,"x,y",2,2,2,0,3',
    "3,'@z,3,3,3,0,3",
    '4,w,4,4,4,0,3',
    '',
  ]);
  expect(stderr).toMatch(/^Read as/);
  expect(JSON.parse((await piped(table, '--json')).stdout)).toMatchObject({
    fit: null,
    noFitReason: expect.stringContaining('infinite theta'),
  });
});

it('leaves out intervals that would take long, and says how to ask for them', async () => {
  const { stdout } = await disarray(['consensus', EXAMPLE, '--resamples', '1e6']);
  expect(stdout).toContain('Add --intervals');
});

it('leaves out a theta that would take long, and gives it with --intervals', async () => {
  const table = 'item,A,B\na,1,2\nb,2,1\nc,3,3\n';
  const flags = ['--weights', '9000,6000', '--workers', '1'];
  const [unasked, asked] = await Promise.all([
    piped(table, ...flags),
    piped(table, ...flags, '--intervals'),
  ]);
  expect(unasked.stdout).toMatch(
    /^The 15,000 judges agree more than by chance: .* p at most 0.0001 \(F approximation\)/,
  );
  expect(unasked.stdout).toContain('Theta would take a while, and is left out. Add --intervals');
  expect(asked.stdout).toMatch(/theta = 0\.\d+, 95% interval 0\.\d+ to 0\.\d+/);
});

it('finds no agreement in noise, and says so before the ordering', async () => {
  const drawn = await disarray('mallows 10 --theta 0 --size 10 --seed 1'.split(' '));
  const { stdout } = await piped(drawn.stdout);
  expect(stdout).toMatch(
    /^The 10 judges agree no more than by chance: Kendall's W = 0.0691, p = 0.7/,
  );
  expect(stdout).toContain('theta = 0, 95% interval 0 to ');
  expect(stdout).toContain('Without agreement, the intervals of places are too narrow');
  expect(stdout).not.toContain('standard error');
});

it('does not pass two opposed camps for agreement', async () => {
  const table = upTo(9).map((i) => `x${i},${i + 1},${10 - i}`);
  const { stdout } = await piped(['item,A,B', ...table].join('\n'), '--weights', '50,50');
  expect(stdout).toMatch(/^The 100 judges agree no more than by chance: Kendall's W = 0, p = 1 /);
  expect(stdout).toMatch(
    /alpha = [^]*\nThe test finds no agreement, so this may be luck, or opposed camps/,
  );
});

it("shows the fit's interval for a given centre", async () => {
  const center = 'Assam,Darjeeling,Jasmine,Oolong,Rooibos,Sencha';
  const { stdout } = await disarray(['consensus', EXAMPLE, '--center', center]);
  expect(stdout).toMatch(/around the given centre.*\ntheta = 0.4377, standard error/);
});

it('answers unanimous judges, and gives the reason for a lone opinion', async () => {
  const same = await piped(
    'item,A,B,C,D,E\n' + [1, 2, 3, 4, 5].map((i) => `x${i}${`,${i}`.repeat(5)}`).join('\n'),
  );
  expect(same.stdout).toContain("Kendall's W = 1, p at most 0.0001 (9,999 shuffles)");
  expect(same.stdout).toMatch(/theta = infinite, 95% interval [\d.]+ or more/);
  const lone = await piped('item,A,B\na,1,1\nb,2,1\nc,3,1\n');
  expect(lone).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^A test of agreement needs two judges/),
  });
});

it('gives one table however the lines are sorted, and says that others are as good', async () => {
  const lines = ['b,1,2', 'a,2,1', 'd,3,4', 'c,4,3'];
  for (const sorted of [lines, lines.toReversed()]) {
    const { stdout, stderr } = await piped(
      ['item,A,B', ...sorted].join('\n'),
      '--csv',
      '--no-intervals',
    );
    expect(stdout).toBe(
      'place,item,meanRank,firstPlaces,timesRanked\n1,a,1.5,1,2\n2,b,1.5,1,2\n3,c,3.5,0,2\n4,d,3.5,0,2\n',
    );
    expect(stderr).toContain('The optimum is not unique');
  }
});

it('refuses tests that together pass the time limit, and follows its advice on a long ordering', async () => {
  const tableOf = (judges, n, score) =>
    [
      `item,${upTo(judges - 1).map((j) => `J${j}`)}`,
      ...upTo(n - 1).map((i) => `x${i},${upTo(judges - 1).map((j) => score(i, j))}`),
    ].join('\n');
  const limit = ['--timeout-seconds', '3', '--workers', '1'];
  const tied = tableOf(40, 400, (i, j) => ((i * i) % (j + 7)) % 5);
  expect(await piped(tied, '--reference', 'J0', ...limit)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/This analysis would take about .* timeoutSeconds is 3/),
  });
  const long = tableOf(3, 3000, (i, j) => 1 + ((i * (7 + 10 * j * j)) % 3000));
  const [, top] = /as with --top (\d+)/.exec((await piped(long, '--top', '2999', ...limit)).stderr);
  expect((await piped(long, '--top', top, ...limit)).status).toBe(0);
});

it('advises a longer limit where the intervals need one, and none for a theta out of all reach', async () => {
  const flags = [
    'consensus',
    EXAMPLE,
    '--resamples',
    '2e4',
    '--timeout-seconds',
    '1',
    '--workers',
    '1',
  ];
  const [, advised] = /Add (--intervals --timeout-seconds \d+) for them/.exec(
    (await disarray(flags)).stdout,
  );
  expect((await disarray([...flags, ...advised.split(' ')])).stdout).toMatch(
    /95% interval {2}mean rank[^]*\ntheta = /,
  );
  const { stdout } = await piped('item,A,B\na,1,2\nb,2,1\nc,3,3\n', '--weights', '3e9,1e9');
  expect(stdout).toMatch(/Estimating theta .* but the limit timeoutSeconds is 60/);
  expect(stdout).not.toContain('Add --intervals');
});
