// @module-tag slow
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { samplePaths, samplePermutations } from '../../src/index.js';
import { bFileSha256, sha256 } from '../support/expected.js';
import { disarray, launch, launchServer } from '../support/process.js';
import { newFile } from '../support/server.js';

const db = newFile();
const run = (line) => disarray(line.split(' '), { DATABASE_URL: `file:${db}` });
const prints = (stdout) => ({ status: 0, stdout, stderr: '' });

it('counts, with no server running', async () => {
  expect(await run('count 10 12')).toEqual(prints('182256\n'));
  expect(existsSync(db)).toBe(true);
  expect(await run('count 10 -1')).toEqual(prints('0\n'));
  expect(await run('count 5 2 --paths --json')).toEqual(
    prints('{"kind":"MOTZKIN_AREA","n":5,"area":2,"count":"6"}\n'),
  );
});

it('samples as the library does, and tells a seed that it drew', async () => {
  const { members } = samplePermutations(30, 100, { size: 2, seed: 4 });
  expect(await run('sample 30 100 --size 2 --seed 4')).toEqual(
    prints(members.map((p) => `${p.join(' ')}\n`).join('')),
  );
  const { members: paths, ...report } = samplePaths(9, 8, {
    seed: 4,
    method: 'MARKOV_CHAIN',
    steps: 99,
  });
  const { stdout } = await run(
    'sample 9 8 --paths --seed 4 --method markov-chain --steps 99 --json',
  );
  expect(JSON.parse(stdout)).toEqual({ ...report, paths });

  const first = await run('sample 30 100');
  expect(await run(`sample 30 100 ${/--method.*/.exec(first.stderr)}`)).toEqual(
    prints(first.stdout),
  );
});

it('grows and exports', async () => {
  expect(await run('grow 50')).toEqual(prints('Rows 0..50 of DISPLACEMENT are stored.\n'));
  expect(await run('grow 3 --json')).toEqual(
    prints('{"kind":"DISPLACEMENT","lastStoredRow":50}\n'),
  );
  expect(sha256((await run('export b062869.txt')).stdout)).toBe(bFileSha256.DISPLACEMENT);
  expect(await run('export motzkin-area.csv --to-row 0 --json')).toEqual(
    prints('{"n":0,"column":0,"count":"1"}\n'),
  );
});

it.each([
  'list 52 300',
  'sequences 200 3000',
  'export displacement.csv --to-row 90',
  'sample 100 900 --size 5000 --seed 1',
])('%s is quiet when its pipe closes', async (line) => {
  const { child, ended } = launch([...line.split(' '), '--db', db]);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

it.each([
  ['count ten 1', "'ten' is invalid for argument 'n'. It must be a whole number"],
  ['count 10', "missing required argument 'd'"],
  ['count 1,5 1', '1,000, 1_000, 1e6 or 10^9'],
  ['count 5 2 --total --paths', "'--total' cannot be used with option '--paths'"],
  ['sample 4 3 --total', 'total displacement 3: the possible values are the even numbers'],
  ['sample 4 5', 'No permutation of 4 items'],
  ['sample 4 2 --method best', 'method must be one of EXACT, TILTED, TWO_STAGE, MARKOV_CHAIN'],
  ['export rows.txt', 'b062869.txt'],
  ['serve --port 70000', 'from 0 to 65535'],
  ['count 1 0 --db postgres://db', 'SQLite file'],
  ['count 1 0 --db file://data/x.db', 'file:///data/x.db'],
  ['tally', "unknown command 'tally'"],
])('%s fails with a message and no output', async (line, message) => {
  const { status, stdout, stderr } = await run(line);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

it.each([
  ['count 1000 166666', '--timeout-seconds). `disarray count --wait`'],
  ['count 5000 4000000 --wait', '--count-seconds). `disarray estimate`'],
  ['estimate 1e6 1e9', 'the limit'],
  ['row 301', 'n is 301'],
  ['line --terms 1e6', '--object-length'],
  ['list 1000 100,000', '`disarray sample`'],
  ['sequences 1e6 5', '--object-length'],
  ['sample 1000 100,000 --method exact', '`--method two-stage`'],
  ['line --n 3 --row-step -1 --terms 9', 'for n = 3 and --row-step = -1'],
  ['grow 301', '--stored-row'],
  ['export b062869.txt --to-row 200', 'with `disarray grow`.'],
])('%s is refused with advice and flags that it has', async (line, advice) => {
  const [name] = line.split(' ');
  const [{ status, stdout, stderr }, help] = await Promise.all([run(line), run(`${name} --help`)]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain(advice);
  expect(stderr).not.toMatch(/field|mutation/);
  for (const flag of stderr.match(/--[a-z-]+/g)) expect(help.stdout).toContain(`\n  ${flag} `);
  expect(help.stdout).toContain(`Examples:\n  disarray ${name}`);
});

it('has a version, and help with examples', async () => {
  expect(await run('--version')).toEqual(prints(`${manifest.version}\n`));
  for (const command of ['query', 'verify', 'serve']) {
    expect((await run(`${command} --help`)).stdout).toContain(`Examples:\n  disarray ${command}`);
  }
});

it('serves with settings from the environment, which flags override', async () => {
  const env = {
    DATABASE_URL: db,
    HOST: '127.0.0.1',
    DISARRAY_PAGE_SIZE: '7',
    DISARRAY_SAMPLE_SIZE: '8',
  };
  const server = await launchServer(['--sample-size', '9'], env);
  expect(await server.data('{ limits { pageSize sampleSize } }')).toEqual({
    limits: { pageSize: 7, sampleSize: 9 },
  });
  expect(await (await fetch(`${server.url}/health`)).json()).toEqual({ status: 'ok' });
});
