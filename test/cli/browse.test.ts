// @module-tag slow
import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { listPermutations } from '../../src/index.js';
import { lastFallRows, sum } from '../support/naive.js';
import { disarray } from '../support/process.js';
import { newFile } from '../support/server.js';

const db = newFile();
const run = (line, file = db) => disarray([...line.split(' '), '--db', file]);
const prints = (lines) => ({
  status: 0,
  stdout: lines.map((line) => `${line}\n`).join(''),
  stderr: '',
});
const D = lastFallRows('DISPLACEMENT', 12);

it('says how to get rows when there are none to export', async () => {
  expect(await run('export displacement.csv', newFile())).toEqual({
    ...prints(['n,d,count']),
    stderr: expect.stringMatching(/--to-row.*disarray grow/),
  });
});

it.each([
  ['count 1e1 24 --total', [D[10][12]]],
  ['count 10 23 --total', [0]],
  ['count 10^9 1', [999_999_999]],
  ['count 1_0 -1,000', [0]],
  [
    'count 10 23 --total --at-most --json',
    [
      `{"kind":"DISPLACEMENT","n":10,"totalDisplacement":23,"countAtMost":"${sum(D[10].slice(0, 12))}"}`,
    ],
  ],
  ['row 12', D[12]],
  ['line --n 12 --k 3 --row-step -2 --column-step 1 --terms 3', [D[12][3], D[10][4], D[8][5]]],
  [
    'line --n 10 --from-end --terms 3 --first-index -1',
    [10, 11, 12].map((n) => `${n - 11} ${D[n].at(-1)}`),
  ],
])('%s', async (line, lines) => expect(await run(line)).toEqual(prints(lines)));

it('prints a row of several pieces as one JSON value', async () => {
  const { stdout } = await run('row 92 --paths --json');
  const values = lastFallRows('MOTZKIN_AREA', 92)[92].map(String);
  expect(JSON.parse(stdout)).toEqual({ kind: 'MOTZKIN_AREA', n: 92, values });
});

it('estimates and lists with no database', async () => {
  const file = newFile();
  expect(await run('estimate 10 24 --total', file)).toEqual({
    ...prints(['1.822560000000e+5']),
    stderr: expect.stringContaining('estimates D(10,12)'),
  });
  expect(await run('list 9 20 --total', file)).toEqual(
    prints([...listPermutations(9, 10)].map((values) => values.join(' '))),
  );
  expect(await run('list 9 21 --total', file)).toEqual(prints([]));
  expect(await run('list 3 2 --paths --json', file)).toEqual(prints(['"UHD"']));
  expect(await run('sequences 4 2', file)).toEqual(prints(['0,2,0\t1\t1\t1', '1,1,1\t2\t3\t6']));
  expect(existsSync(file)).toBe(false);
});

it.each([
  ['DISPLACEMENT', 'D', []],
  ['MOTZKIN_AREA', 'M', ['--paths']],
])('prints a closed form of %s that gives the column', async (kind, symbol, flags) => {
  const { stdout } = await disarray(['closed-form', '4', ...flags]);
  const [, name, polynomial] = /^(\w)\(n,4\) = (.*), for n >= 4\n$/.exec(stdout);
  const binomial = (n, j) => (j === 0 ? 1 : (binomial(n - 1, j - 1) * n) / j);
  const valueAt = new Function('binomial', 'n', `return ${polynomial}`).bind(null, binomial);
  const rows = lastFallRows(kind, 20).slice(4);
  expect([name, ...rows.map((_, i) => valueAt(i + 4))]).toEqual([
    symbol,
    ...rows.map((row) => Number(row[4])),
  ]);
  const { stdout: json } = await disarray(['closed-form', '4', '--json', ...flags]);
  expect(JSON.parse(json)).toMatchObject({ kind, k: 4, latex: expect.stringContaining('\\binom') });
});
