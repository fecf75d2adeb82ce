import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { rankings, readRankings, sampleMallows } from '../../src/index.js';
import { disarray, launch } from '../support/process.js';

const EXAMPLE = 'examples/tasting.csv';

function piped(input, ...flags) {
  const { child, ended } = launch(['consensus', '-', ...flags]);
  child.stdin.end(input);
  return ended;
}

it('prints what the manual shows', async () => {
  const [, shown] = /```text\n(Read as.*?)```/s.exec(readFileSync('docs/statistics.md', 'utf8'));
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
  expect(stdout).toBe('place,item,low,high\n1,\'=1+1,1,1\n2,"x,y",2,2\n3,\'@z,3,3\n4,w,4,4\n');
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
