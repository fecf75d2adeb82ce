// @module-tag slow
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { vfsWithoutLocks } from '../../src/store/connect.js';
import { disarray } from '../support/process.js';
import { newFile, startServer } from '../support/server.js';
import { runSql } from '../support/sql.js';

const unprivileged = {
  NODE_OPTIONS: `--import=${new URL('../support/unprivileged.js', import.meta.url).href}`,
};

// While this server runs, its rows are in the -wal file alone.
const live = await startServer();
await live.data('{ permutations(n: 10, d: 12) { count } }');
const closed = newFile();
await runSql(live.db, `VACUUM INTO '${closed}'`);
await runSql(closed, 'PRAGMA journal_mode = WAL');

const backup = (db) => runSql(closed, `VACUUM INTO '${db}'`);
const copy =
  (source, ...endings) =>
  (db) =>
    ['', ...endings].forEach((ending) => copyFileSync(source + ending, db + ending));

it.each([
  ['a read-only backup', backup, 0o444, 0o777],
  ['a read-only backup in a read-only folder', backup, 0o444, 0o555],
  ['a writable backup in a read-only folder', backup, 0o666, 0o555],
  ['a read-only database', copy(closed), 0o444, 0o777],
  ['a database in a read-only folder', copy(closed), 0o444, 0o555],
  ['a writable database in a read-only folder', copy(closed), 0o666, 0o555],
  ['a read-only folder with a -wal file', copy(live.db, '-wal'), 0o444, 0o555],
  ['a read-only folder with a writable -wal file', copy(live.db, '-wal'), 0o666, 0o555],
  ['a read-only folder with -wal and -shm files', copy(live.db, '-wal', '-shm'), 0o444, 0o555],
])('serves %s, warns, and changes nothing', async (_, create, fileMode, folderMode) => {
  // Each of these characters means something in a URI.
  const folder = mkdtempSync(join(tmpdir(), 'disarray ?#%41-'));
  onTestFinished(() => {
    chmodSync(folder, 0o700);
    rmSync(folder, { recursive: true });
  });
  const db = join(folder, 'rows.db');
  await create(db);
  const files = readdirSync(folder).map((name) => join(folder, name));
  const before = Buffer.concat(files.map((file) => readFileSync(file)));
  for (const file of files) chmodSync(file, fileMode);
  chmodSync(folder, folderMode);

  expect(await disarray(['count', '10', '12', '--db', db], unprivileged)).toEqual({
    status: 0,
    stdout: '182256\n',
    stderr: expect.stringMatching(/^.*The database is read-only. What it holds can be read.*\n$/),
  });
  const unstored = await disarray(['count', '41', '1', '--db', db], unprivileged);
  expect(unstored).toMatchObject({ status: 0, stdout: '40\n' });
  expect(Buffer.concat(files.map((file) => readFileSync(file))).equals(before)).toBe(true);
});

it("names a file system layer without locks that is in SQLite's source", () => {
  const [archive] = readdirSync('node_modules/sqlite3/deps').filter((name) => name.endsWith('.gz'));
  const source = gunzipSync(readFileSync(`node_modules/sqlite3/deps/${archive}`));
  const names = ['linux', 'darwin', 'win32'].map((platform) => vfsWithoutLocks(platform));
  expect(names).toEqual(['unix-none', 'unix-none', 'win32-none']);
  for (const name of names) expect(source.includes(`"${name}"`)).toBe(true);
});
