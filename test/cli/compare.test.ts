import { truncateSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readRankings, testJudges } from '../../src/index.js';
import { namesIn } from '../../src/text/lists.js';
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
  expect(namesIn('A, "Lee, ""J"""  ,B c')).toEqual(['A', 'Lee, "J"', 'B c']);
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
