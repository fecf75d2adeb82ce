// @module-tag slow
// Advice is a claim: each piece is followed where it is given, and is not given where it would fail.
import { describe, expect, it, vi } from 'vitest';
import { createClient } from '../src/client/index.js';
import { roughTime } from '../src/compute/refusals.js';
import { advice } from '../src/text/advice.js';
import { disarray, launch } from './support/process.js';
import { newFile, startServer } from './support/server.js';
import { querySql } from './support/sql.js';

const server = await startServer({ limits: { timeoutSeconds: 1, onDemandRow: 20, storedRow: 40 } });
const client = createClient({ url: server.url });
const set = (n, d, fields) => `{ permutations(n: ${n}, d: ${d}) { ${fields} } }`;
const line = (n, terms) =>
  `{ triangle(kind: DISPLACEMENT) { line(n: ${n}, k: 9000, terms: ${terms}) } }`;
const ranked = (n, fields) =>
  `{ rankings(scores: ${JSON.stringify([1, 7].map((step) => [...Array(n).keys()].map((i) => (i * step) % n)))}) { ${fields} } }`;

describe('over the API', () => {
  it.each([
    [advice.estimate.api, set(2000, 600_000, 'count'), set(2000, 600_000, 'estimate { log10 }')],
    [
      advice.twoStage.api,
      set(600, 30_000, 'sample(method: EXACT) { seed }'),
      set(600, 30_000, 'sample(method: TWO_STAGE) { seed }'),
    ],
    [
      advice.twoStage.api,
      set(600, 30_000, 'sample(method: MARKOV_CHAIN) { seed }'),
      set(600, 30_000, 'sample(method: TWO_STAGE) { seed }'),
    ],
    [
      advice.simulate.api,
      set(60, 400, 'markovChain { mixingTime }'),
      set(60, 400, 'markovChain { totalVariation(steps: [10], runs: 10) }'),
    ],
    [
      advice.top.api,
      ranked(3000, 'consensus { isUnique }'),
      ranked(3000, 'consensus(top: 10) { isUnique }'),
    ],
    [
      'Fewer resamples',
      ranked(200, 'consensus { placeIntervals(resamples: 10000) { low } }'),
      ranked(200, 'consensus { placeIntervals(resamples: 20) { low } }'),
    ],
    ['Ask for fewer terms', line(190, 2000), line(190, 1)],
  ])('follows "%s"', async (words, refused, followed) => {
    expect((await server.error(refused)).message).toContain(words);
    await server.data(followed);
  });

  it('follows the advice to grow, and to ask in parts', async () => {
    const row = '{ triangle(kind: DISPLACEMENT) { row(n: 40) { n } } }';
    expect((await server.error(row)).message).toContain(advice.grow.api);
    const { id } = await client.growTriangle({ kind: 'DISPLACEMENT', toRow: 40 });
    for await (const { error } of client.jobUpdated({ id })) expect(error).toBeNull();
    await server.data(row);

    const narrow = await startServer({ limits: { responseMegabytes: 1 } });
    const draws = (size) => set(100, 50, `sample(size: ${size}) { permutations { values } }`);
    expect((await narrow.error(draws(5000))).message).toContain('in parts');
    await narrow.data(draws(1000));
  });

  it('follows the advice of a job', async () => {
    expect((await server.error(set(700, 80_000, 'count'))).message).toContain(advice.job.api);
    const { id, state } = await client.computeCount({ kind: 'DISPLACEMENT', n: 700, k: 80_000 });
    expect([state, (await client.cancelJob({ id })).state]).toEqual(['RUNNING', 'CANCELLED']);
  });

  it.each([
    [advice.job.api, set(5000, 4_000_000, 'count')],
    [advice.estimate.api, set(1_000_000, 100_000_000, 'count')],
    [advice.grow.api, '{ triangle(kind: DISPLACEMENT) { row(n: 41) { n } } }'],
    [advice.twoStage.api, set(50_000, 300_000_000, 'sample(method: EXACT, size: 1000) { seed }')],
    [advice.simulate.api, set(2000, 600_000, 'markovChain { mixingTime }')],
    [advice.simulate.api, set(60_000, 100, 'markovChain { mixingTime }')],
    ['fewer terms', line(20_000, 2).replace('9000', '1000000')],
  ])('withholds "%s" where it would fail', async (words, refused) => {
    const { code, message } = await server.error(refused);
    expect(code).toBe('LIMIT_EXCEEDED');
    expect(message).not.toContain(words);
  });
});

describe('on the command line', () => {
  const db = newFile();
  const run = (text) => disarray([...text.split(' '), '--db', db]);

  it.each([
    [
      advice.job.cli,
      'count 420 29000 --timeout-seconds 1 --workers 1',
      'count 420 29000 --timeout-seconds 1 --wait',
    ],
    [advice.estimate.cli, 'count 2000 600000', 'estimate 2000 600000'],
    [advice.twoStage.cli, 'sample 600 30000 --method exact', 'sample 600 30000 --method two-stage'],
    ['`disarray sample`', 'list 600 30000', 'sample 600 30000'],
  ])('follows "%s"', async (words, refused, followed) => {
    expect(await run(refused)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
    expect(await run(followed)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d/) });
  });

  it.each([
    ['b062869.txt', 'grow'],
    ['b129181.txt', 'grow --paths'],
  ])('follows the advice to grow for %s', async (file, command) => {
    const exporting = `export ${file} --to-row 12 --on-demand-row 5`;
    expect((await run(exporting)).stderr).toContain(`\`disarray ${command}\`.`);
    await run(`${command} 12`);
    expect((await run(exporting)).status).toBe(0);
  });

  it('says where no setting reaches', async () => {
    expect((await run('grow 700')).stderr).toContain('no higher than 600');
  });

  it.each([
    ['--wait', 'count 5000 4000000'],
    ['disarray sample', 'list 50000 300000000 --timeout-seconds 1'],
  ])('withholds %s where it would fail', async (words, refused) => {
    const { stderr } = await run(refused);
    expect(stderr).toContain('but the limit');
    expect(stderr).not.toContain(words);
  });

  it('says at Ctrl-C that a long count goes on from there, and keeps its residues', async () => {
    await run('count 3 1');
    const residues = async () =>
      (await querySql(db, 'SELECT count(*) AS kept FROM Residue'))[0].kept;
    const { child, ended } = launch(['count', '700', '80000', '--wait', '--db', db]);
    await vi.waitFor(async () => expect(await residues()).toBeGreaterThan(0), 60_000);
    child.kill('SIGINT');
    expect((await ended).stderr).toContain('Run the same command again to resume.');
    expect([child.signalCode, (await residues()) > 0]).toEqual(['SIGINT', true]);
  });
});

it.each([
  [1.234, 'about 1.2 s'],
  [3456, 'about 58 min (3,500 s)'],
  [2.2e6, 'about 25 days'],
  [4e15, 'about 130 million years'],
])('says %d s as "%s"', (seconds, words) => expect(roughTime(seconds)).toBe(words));

it('says which method repeats a sample where a limit chose it, and that method does', async () => {
  const sample = (flags) => disarray(`sample 2000 666666 --seed 1 ${flags}`.split(' '));
  const [limited, small] = await Promise.all([sample('--size 70 --workers 1'), sample('--size 1')]);
  const [, advised] = /Use (--method TWO_STAGE --seed 1) to repeat/.exec(limited.stderr);
  const elsewhere = await sample(`--size 70 --workers 2 ${advised}`);
  expect(elsewhere).toEqual({ status: 0, stdout: limited.stdout, stderr: '' });
  expect(small).toMatchObject({ status: 0, stderr: '' });
});
