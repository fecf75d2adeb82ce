import { truncateSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readRankings, testJudges } from '../../src/index.js';
import { parseNameList } from '../../src/text/lists.js';
import { disarray, launch } from '../support/process.js';
import { newFile } from '../support/server.js';

function fileOf(text) {
  const file = `${newFile()}.txt`;
  writeFileSync(file, text);
  return file;
}
const LEAGUE =
  'Team\t2023\t2024\nAjax\t1\t2\nPSV\t2\t1\nAZ\t3\t4\nTwente\t4\t3\n\x1b[2JUtrecht\t5\t5\n';

it('says how it read the file, and then reports the test', async () => {
  const { status, stdout, stderr } = await disarray(['compare', fileOf(LEAGUE)]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Read as: .*\nJudges \(2\): 2023, 2024\nItems \(5\): Ajax/);
  expect(stdout).toContain('distance = 4, n = 5, p-value = 0.1417 (exact)');
  expect(stdout).not.toContain('\x1b');
});

it("reads stdin and a second file, and gives JSON with the schema's names, as the library does", async () => {
  const lists = ['a\nb\nc\nd\n', 'b\na\ne\n'];
  const flags = ['--missing', 'next-rank', '--alternative', 'two-sided', '--json'];
  const { child, ended } = launch(['compare', '-', fileOf(lists[1]), ...flags]);
  child.stdin.end(lists[0]);
  const result = JSON.parse((await ended).stdout);
  // The ranks are 1 2 3 4 5 and 2 1 4 4 3.
  expect(result).toMatchObject({ n: 5, distance: 5, reading: { items: [...'abcde'] } });
  const { data } = await readRankings(lists, { missing: 'NEXT_RANK' });
  expect(result).toMatchObject(
    JSON.parse(JSON.stringify(testJudges(data, { alternative: 'TWO_SIDED' }))),
  );
});

it('does not take a file after --highest-first for a judge', async () => {
  const { stdout } = await disarray(['compare', '--json', '--highest-first', fileOf(LEAGUE)]);
  expect(JSON.parse(stdout)).toMatchObject({
    n: 5,
    reading: { specification: { highestFirst: true } },
  });
});

it('splits names at commas outside quotes', () => {
  expect(parseNameList('A, "Lee, ""J"""  ,B c')).toEqual(['A', 'Lee, "J"', 'B c']);
});

it('refuses a missing file, and one over the limit unread', async () => {
  const huge = fileOf('');
  truncateSync(huge, 65 * 2 ** 20);
  for (const [file, words] of [
    [newFile(), 'there is no such file'],
    [huge, '--file-megabytes'],
  ])
    expect(await disarray(['compare', file])).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
});

it('warns of what it assumed, with flags that settle it', { tags: 'slow' }, async () => {
  const file = fileOf('Model,A,B\nx,91.5,80\ny,85.1,88\nz,52,49.1\n');
  const { status, stdout, stderr } = await disarray([
    'compare',
    file,
    '--layout',
    'judges-in-columns',
  ]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^warning: The numbers are not ranks/);
  expect(stdout.endsWith(stderr)).toBe(true);
  const offered = stderr.match(/(?<=^ {2})--.*/gm);
  expect(offered).toHaveLength(4);
  for (const flags of offered)
    expect(await disarray(['compare', file, ...flags.split(' ')])).toMatchObject({
      status: 0,
      stderr: '',
    });
});

it('refuses to pool parts, and analyses each on request', { tags: 'slow' }, async () => {
  const runOf = (tag, sign) =>
    [1, 2].flatMap((topic) =>
      [1, 2, 3].map((k) => `t${topic} Q0 d${k} ${k} ${topic > 1 ? k : sign * k} ${tag}`),
    );
  const files = [runOf('a', 1), runOf('b', -1)].map((lines) => fileOf(lines.join('\n')));
  const [refused, each, json, csv] = await Promise.all([
    disarray(['compare', ...files]),
    disarray(['compare', ...files, '--each']),
    disarray(['compare', ...files, '--each', '--json']),
    disarray(['consensus', ...files, '--each', '--csv', '--no-intervals']),
  ]);
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--part t1.*--part t2.*--each/s),
  });
  // Reversed lists of three are 4 apart, where chance gives 8/3.
  expect(each.stdout).toMatch(/4 +-0.500 .* t1\n.* 0 +1.000 .* t2\n\nmean coefficient: 0.25,/);
  expect(
    json.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).distance),
  ).toEqual([4, 0]);
  expect(csv.stdout).toMatch(
    /^part,place,item,meanRank,firstPlaces,timesRanked\n(t1,.*\n){3}t2,1,d3,1,2,2\nt2,2,d2,2,0,2\nt2,3,d1,3,0,2\n$/,
  );
});

it('passes no control character of a name on', { tags: 'slow' }, async () => {
  const name = 'a\x1b[2J\x9b\u202e';
  const results = await Promise.all([
    disarray(['consensus', fileOf(`Item,A,B\n${name},1,1\nb,2,3\nc,3,2`), '--csv']),
    disarray(['mallows', '2', '--theta', '1', '--size', '1', '--center', `${name},b`]),
    disarray([
      'query',
      `{ rankings(orderings: [[${JSON.stringify(name)}]]) { items } }`,
      '--db',
      newFile(),
    ]),
    disarray(['compare', '--layout', name]),
  ]);
  for (const { stdout, stderr } of results) {
    expect(stdout + stderr).toContain('a\\u001b[2J\\u009b\\u202e');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n\t]|\u202e/u);
  }
});
