// @module-tag slow
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expected, rowSha256 } from '../support/expected.js';
import { disarray, launch, launchServer } from '../support/process.js';
import { sweptRows } from '../support/rows.js';
import { newFile, startServer } from '../support/server.js';
import { querySql, runSql, withDatabase } from '../support/sql.js';
import { connect } from '../support/transports.js';

const COUNT_ROWS = "SELECT count(*) AS rows FROM Row WHERE kind = 'DISPLACEMENT'";
const storedRows = async (db) => (await querySql(db, COUNT_ROWS))[0].rows;

/** Rows 0..k for some k, each whole and equal to a fresh computation. Gives k + 1. */
async function expectSoundRows(db) {
  expect(await disarray(['verify', '--db', db])).toMatchObject({ status: 0, stderr: '' });
  const rows = await storedRows(db);
  const { stdout } = await disarray(['export', 'displacement.csv', '--db', db]);
  const values = sweptRows('DISPLACEMENT', rows - 1).flat();
  expect(rowSha256(stdout.match(/\d+$/gm))).toBe(rowSha256(values));
  return rows;
}

async function growIn(server, toRow) {
  const { growTriangle } = await server.data(
    `mutation { growTriangle(kind: DISPLACEMENT, toRow: ${toRow}) { id } }`,
  );
  const updates = await connect(server).collect(
    `subscription { jobUpdated(id: "${growTriangle.id}") { state error } }`,
  );
  return updates.at(-1).data.jobUpdated;
}

it('keeps only whole, correct rows through 20 kills during growth, and grows on', async () => {
  const db = newFile();
  await disarray(['grow', '0', '--db', db]);
  for (const milliseconds of fc.sample(fc.noBias(fc.nat(6)), 20)) {
    const before = await storedRows(db);
    const { child, ended } = launch(['grow', String(before + 70), '--db', db]);
    // Computing stores nothing, so the moment counts from the first new row.
    await withDatabase(db, async (connection) => {
      while ((await connection.all(COUNT_ROWS))[0].rows === before && child.exitCode === null)
        await setTimeout(2);
    });
    await setTimeout(milliseconds);
    child.kill('SIGKILL');
    expect(await ended).toMatchObject({ status: null, stderr: '' });
    const partial = await querySql(
      db,
      `SELECT n FROM Row LEFT JOIN Chunk USING (kind, n) GROUP BY n
       HAVING count(position) != (n * n / 4 + 256) / 256`,
    );
    expect(partial).toEqual([]);
  }
  const toRow = (await storedRows(db)) + 5;
  expect(await disarray(['grow', String(toRow), '--db', db])).toMatchObject({ status: 0 });
  expect(await expectSoundRows(db)).toBe(toRow + 1);
}, 300_000);

it('lets two servers start on one new file, and grow it together', async () => {
  const db = newFile();
  const servers = await Promise.all([1, 2].map(() => launchServer(['--db', db])));
  const done = { state: 'DONE', error: null };
  expect(await Promise.all(servers.map((server) => growIn(server, 110)))).toEqual([done, done]);
  for (const server of servers) {
    const { triangle } = await server.data(
      '{ triangle(kind: DISPLACEMENT) { row(n: 100) { values } } }',
    );
    expect(rowSha256(triangle.row.values)).toBe(expected.rowSha256.D100);
    expect(server.output.stderr).toBe('');
  }
  expect(await expectSoundRows(db)).toBe(111);
});

it('says when the disk is full, serves what it has, and grows on when there is room', async () => {
  const db = newFile();
  const server = await launchServer(['--db', db, '--database-megabytes', '1']);
  const full = expect.stringContaining('The database is full');
  expect(await growIn(server, 100)).toEqual({ state: 'FAILED', error: full });
  expect(await server.data('{ permutations(n: 100, d: 1) { count } }')).toEqual({
    permutations: { count: '99' },
  });
  expect(await server.data('{ permutations(n: 10, d: 12) { count } }')).toEqual({
    permutations: { count: '182256' },
  });
  expect(await expectSoundRows(db)).toBeGreaterThan(50);
  await disarray(['grow', '100', '--db', db]);
  expect(await expectSoundRows(db)).toBe(101);
});

function makeReadOnly(db) {
  if (process.getuid?.() !== 0) return chmodSync(db, 0o444);
  // Modes do not bind root. SQLite also refuses to write a file whose byte 18 is above 2.
  writeFileSync(db, readFileSync(db).fill(3, 18, 19));
}

it('says that a write is refused as read-only, serves what it holds, and leaves it as it is', async () => {
  const db = newFile();
  await disarray(['grow', '10', '--db', db]);
  makeReadOnly(db);
  const before = readFileSync(db);
  const readOnly = expect.stringContaining('The database is read-only');
  const server = await launchServer(['--db', db]);
  const query =
    '{ a: permutations(n: 10, d: 12) { count } b: permutations(n: 1000, d: 50) { count } }';
  expect(await server.data(query)).toEqual({
    a: { count: '182256' },
    b: { count: expected.counts[5].D },
  });
  expect(await growIn(server, 20)).toEqual({ state: 'FAILED', error: readOnly });
  expect(await disarray(['grow', '20', '--db', db])).toEqual({
    status: 1,
    stdout: '',
    stderr: readOnly,
  });
  const mutation = 'mutation { computeCount(kind: DISPLACEMENT, n: 1000, k: 50) { count } }';
  expect(await disarray(['query', mutation, '--db', db])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`could not be stored. It is ${expected.counts[5].D}\n`),
  });
  expect(readFileSync(db).equals(before)).toBe(true);
});

it.each([
  ['a text file', 'not a SQLite database', (db) => writeFileSync(db, 'A thesis.\n'.repeat(99))],
  [
    "another program's database",
    "another program's",
    (db) => runSql(db, 'DROP TABLE _prisma_migrations'),
  ],
  [
    'a database from a newer version',
    'newer version',
    (db) =>
      runSql(
        db,
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at)
         VALUES ('', '', '29990101000000_future', 1)`,
      ),
  ],
])('refuses %s in one line, and leaves it as it is', async (_, words, spoil) => {
  const db = newFile();
  await disarray(['grow', '5', '--db', db]);
  await spoil(db);
  const before = readFileSync(db);
  for (const command of [
    ['serve', '--port', '0'],
    ['grow', '9'],
  ]) {
    expect(await disarray([...command, '--db', db])).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(new RegExp(`^error: .*${words}.*\n$`)),
    });
  }
  expect(readFileSync(db).equals(before)).toBe(true);
});

it('answers what it has begun on SIGTERM, and exits with 0', async () => {
  const db = newFile();
  // A clock that was left running would keep the process alive for days.
  const server = await launchServer(['--db', db, '--timeout-seconds', '1000000']);
  await server.data('mutation { growTriangle(kind: DISPLACEMENT, toRow: 300) { id } }');
  const socket = connect(server);
  const query = `{ motzkinPaths(n: 3, area: 1) { count }
    permutations(n: 200, d: 3000) { sample(method: MARKOV_CHAIN) { steps } } }`;
  const answers = Promise.all([server.ask(query), socket.ask(query)]);
  // The first field has stored its rows, and the second is still at work.
  await socket.collect(
    'subscription { rowStored(kind: MOTZKIN_AREA, fromRow: 3) { n } }',
    () => true,
  );
  server.child.kill('SIGTERM');
  const data = { motzkinPaths: { count: '2' }, permutations: { sample: { steps: 32e6 } } };
  expect(await answers).toEqual([{ data }, { data }]);
  expect(await server.ended).toMatchObject({ status: 0, stderr: '' });
  expect(existsSync(`${db}-wal`)).toBe(false);
});

it('says in one line that its port is in use', async () => {
  const { port } = new URL((await startServer()).url);
  expect(await disarray(['serve', '--port', port, '--db', newFile()])).toEqual({
    status: 1,
    stdout: '',
    stderr: `error: Cannot listen on 127.0.0.1:${port}: the port is in use. Choose another with --port or PORT.\n`,
  });
});
