// An error is data until a surface words it.
import { expect, it } from 'vitest';
import { createClient } from '../src/client/index.js';
import { errorFor, problemOf, formatProblem } from '../src/errors.js';
import { compareRankings, createServer, readRankings } from '../src/index.js';
import { advice } from '../src/text/advice.js';
import { upTo } from './support/naive.js';
import { newFile, startServer } from './support/server.js';

const server = await startServer();

it('words one problem for each surface, and leaves a look-alike in its text alone', () => {
  const problem = problemOf(
    errorFor({
      code: 'LIMIT_EXCEEDED',
      fact: [{ argument: 'toRow' }, ` is far, unlike toRow in "${advice.job.api}".`],
      advice: ['job', 'estimate'],
    }),
  );
  const rest = ` is far, unlike toRow in "${advice.job.api}".`;
  expect(formatProblem(problem, 'api')).toBe(
    `toRow${rest} ${advice.job.api} ${advice.estimate.api}`,
  );
  expect(formatProblem(problem, 'explorer')).toBe(`toRow${rest} ${advice.job.explorer}`);
  expect(formatProblem(problem, 'cli', () => '--to-row')).toBe(
    `--to-row${rest} ${advice.job.cli} ${advice.estimate.cli}`,
  );
});

it('gives a client the fact and the advice apart', async () => {
  const client = createClient({ url: server.url });
  const error = await client.countPermutations({ n: 1000, d: 166_666 }).catch((thrown) => thrown);
  const { fact } = error.extensions;
  expect(error.extensions).toEqual({ code: 'LIMIT_EXCEEDED', fact, advice: ['job', 'estimate'] });
  expect(error.message).toBe(`${fact} ${advice.job.api} ${advice.estimate.api}`);
});

const longWithTies = upTo(999).map((item) => item % 7);

it.each([
  ['{ layout: "judges-in-rows" }', () => readRankings('Thing,A,B,C\nx,1,2,3\ny,2,3,1\nz,3,1,2')],
  ['{ missing: "DROP_ITEMS" }', () => readRankings('Tea,A,B\nw,1,2\nx,2,\ny,3,1\nz,4,3')],
  ['`layout` must be one of', () => readRankings('1,2\n2,1', { layout: 'wide' })],
  ['`fileMegabytes`', () => readRankings('1\n'.repeat(2 ** 20), { fileMegabytes: 1 })],
  ['`testRankings`', async () => compareRankings(longWithTies, longWithTies)],
  ['the option `port`', () => createServer({ port: +new URL(server.url).port, db: newFile() })],
])('the library says %s, and names no flag', async (words, fail) => {
  const { message } = await fail().catch((thrown) => thrown);
  expect(message).toContain(words);
  expect(message).not.toMatch(/--[a-z]|DISARRAY_/);
});
