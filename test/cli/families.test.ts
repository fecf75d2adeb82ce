// @module-tag slow
import { expect, it } from 'vitest';
import { countPermutations } from '../../src/index.js';
import { belongsTo, naiveRowOf } from '../support/families.js';
import { disarray } from '../support/process.js';
import { newFile } from '../support/server.js';
import { runSql } from '../support/sql.js';

const run = (line, db = newFile()) => disarray([...line.split(' '), '--db', db]);
const linesOf = async (...args) => (await run(...args)).stdout.trimEnd().split('\n');

it('lists and draws the members of a family', async () => {
  const members = await linesOf('list 6 5 --family avoiding-321');
  expect(members).toHaveLength(26);
  const drawn = await linesOf('sample 52 52 --family derangements --size 20 --seed 1');
  expect(drawn.every((line) => belongsTo.DERANGEMENTS(line.split(' ').map(Number)))).toBe(true);
});

it('looks after the rows and counts of a family', async () => {
  const db = newFile();
  await run('grow 30 --family cyclic', db);
  expect(await linesOf('count 160 900 --family cyclic --wait', db)).toEqual([
    String(countPermutations(160, 900, { family: 'CYCLIC' })),
  ]);
  expect(await linesOf('status', db)).toContain('CYCLIC: rows 0 to 30, and 1 single count.');
  expect(await linesOf('verify', db)).toEqual(['Checked 31 rows and 1 single count: no damage.']);

  await runSql(
    db,
    "UPDATE Chunk SET data = zeroblob(length(data)) WHERE kind = 'CYCLIC' AND n = 20",
  );
  expect(await run('verify', db)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('CYCLIC'),
  });
  expect((await run('verify --repair', db)).status).toBe(0);
  expect(await linesOf('row 20 --family cyclic', db)).toEqual(naiveRowOf.CYCLIC(20).map(String));

  expect((await run('prune --above-row 3 --family cyclic --counts', db)).stdout).toContain(
    'Deleted 27 rows and 1 single count',
  );
  expect(await linesOf('export cyclic.csv', db)).toEqual([
    'n,d,count',
    '0,0,0',
    '1,0,1',
    '2,0,0',
    '2,1,1',
    '3,0,0',
    '3,1,0',
    '3,2,2',
  ]);
});

it('warns once of a term that the OEIS refuses, and ending the b-file there helps', async () => {
  const flags = 'line --n 1e9 --k 0 --row-step 0 --column-step 5 --first-index 1 --terms';
  const { stdout, stderr } = await run(`${flags} 40`);
  const [, index] = /^warning: The term with the index (\d+) has \d+ digits.*\n$/.exec(stderr);
  const digits = stdout.split('\n').map((line) => line.split(' ')[1]?.length);
  expect(digits.findIndex((length) => length > 1000) + 1).toBe(Number(index));
  expect((await run(`${flags} ${index - 1}`)).stderr).toBe('');
  expect((await run('row 40 --flat 9^16 --peak 9^16h^16 --b-file')).stderr).toBe('');
  expect((await run('row 70 --flat 9^16 --b-file')).stderr).toContain(
    'the OEIS takes at most 1000',
  );
});

it.each([
  ['count 6 5 --family cycles', 'all, derangements, involutions, cyclic, avoiding-321'],
  ['count 6 5 --family cyclic --paths', 'cannot be used with'],
  ['count 6 5 --family cyclic --by cycles', 'but got CYCLIC'],
  ['estimate 6 5 --family cyclic', 'has no estimate'],
  ['closed-form 3 --family derangements', 'has no closed forms'],
  ['row 6 --flat x+1', 'a polynomial in h'],
  ['row 6 --flat h --summary', 'cannot be used with'],
  ['row 400 --by height', 'would'],
])('refuses %s', async (line, words) => {
  expect(await run(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});
