// @module-tag slow
import fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { backupDatabase, databaseStatus, pruneDatabase, restoreDatabase } from '../../src/index.js';
import { overwritePages } from '../support/corruption.js';
import { disarray, launch, launchServer } from '../support/process.js';
import { newFile, startServer } from '../support/server.js';
import { querySql, runSql } from '../support/sql.js';

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

async function databaseWith(lastRow) {
  const server = await startServer();
  await server.data(`{ permutations(n: ${lastRow}, d: 0) { count } motzkinPaths(n: 9, area: 0) { count }
    a: permutations(n: 200, d: 1) { count } b: permutations(n: 1000, d: 1) { count } }`);
  await server.close();
  return server.db;
}
const [small, large] = [await databaseWith(30), await databaseWith(70)];

function copyOf(db) {
  const copy = newFile();
  fs.copyFileSync(db, copy);
  return copy;
}
const lastRowOf = async (db) => (await databaseStatus(db)).triangles[0].lastStoredRow;
const namesLike = (file) =>
  fs.readdirSync(dirname(file)).filter((name) => name.startsWith(basename(file)));
const json = async (...args) => JSON.parse((await disarray([...args, '--json'])).stdout);
const failure = (text) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) });

describe('status', () => {
  it('tells what is stored', async () => {
    expect(await json('status', '--counts', '--db', small)).toMatchObject({
      version,
      format: 2,
      databaseBytes: fs.statSync(small).size,
      database: 'WRITABLE',
      triangles: [
        {
          lastStoredRow: 30,
          storedCounts: 2,
          counts: [{ n: 200, k: 1, count: '199' }, { n: 1000 }],
        },
        { kind: 'MOTZKIN_AREA', lastStoredRow: 9, storedCounts: 0 },
        ...['DERANGEMENTS', 'INVOLUTIONS', 'CYCLIC', 'AVOIDING_321'].map((kind) => ({
          kind,
          lastStoredRow: null,
          storedCounts: 0,
        })),
      ],
    });
    const { stdout } = await disarray(['status', '--db', small]);
    expect(stdout).toContain('DISPLACEMENT: rows 0 to 30, and 2 single counts.');
  });

  it('finds a corrupt page that no query has met', async () => {
    const db = copyOf(large);
    overwritePages(db);
    const { status, stdout } = await disarray(['status', '--db', db]);
    expect([status, stdout]).toEqual([1, expect.stringContaining('corrupt.')]);
  });

  it('and verify and backup leave an older format as it is', async () => {
    const db = newFile();
    await runSql(db, fs.readFileSync('test/store/formats/1.sql', 'utf8'));
    const before = fs.readFileSync(db);
    const backup = newFile();
    await backupDatabase(db, backup);
    expect((await databaseStatus(backup)).format).toBe(1);
    expect((await disarray(['verify', '--db', db])).status).toBe(0);
    expect(fs.readFileSync(db).equals(before)).toBe(true);
    expect((await restoreDatabase(newFile(), db)).rows).toBeGreaterThan(0);
    expect((await pruneDatabase(db, { aboveRow: 2, counts: true })).deletedRows).toBeGreaterThan(0);
  });
});

describe.each([
  ['a missing file', () => {}, 'There is no such file'],
  ['a file of 0 bytes', (db) => fs.writeFileSync(db, ''), 'The file is empty'],
  ['a database without tables', (db) => runSql(db, 'VACUUM'), 'has no tables'],
  ['a text', (db) => fs.writeFileSync(db, 'text '.repeat(99)), 'not a SQLite database'],
])('%s', (_, create, message) => {
  it('is refused by each command that expects a database, and stays as it is', async () => {
    const db = newFile();
    await create(db);
    const contents = () => namesLike(db).map((name) => fs.readFileSync(`${dirname(db)}/${name}`));
    const before = contents();
    const other = newFile();
    for (const flags of [[], ['--repair']]) {
      expect(await disarray(['verify', ...flags, '--db', db])).toEqual(failure(message));
    }
    await expect(databaseStatus(db)).rejects.toThrow(message);
    await expect(backupDatabase(db, other)).rejects.toThrow(message);
    await expect(restoreDatabase(other, db)).rejects.toThrow(message);
    await expect(pruneDatabase(db, { aboveRow: 1 })).rejects.toThrow(message);
    expect(contents()).toEqual(before);
    expect(namesLike(other)).toEqual([]);
  });
});

describe('backup', () => {
  it('is consistent while a server is storing rows', async () => {
    const db = copyOf(small);
    const server = await launchServer(['--db', db]);
    await server.data('mutation { growTriangle(kind: DISPLACEMENT, toRow: 300) { id } }');
    await vi.waitFor(async () => expect(await lastRowOf(db)).toBeGreaterThan(60), 30_000);
    const file = newFile();
    const { bytes } = await json('backup', file, '--db', db);
    server.child.kill('SIGKILL');
    expect(namesLike(file)).toEqual([basename(file)]);
    expect(bytes).toBe(fs.statSync(file).size);
    expect(await json('verify', '--db', file)).toMatchObject({ damage: [] });
    expect(await lastRowOf(file)).toBeGreaterThan(60);
  });

  it('never overwrites, not even an empty file, nor adopts a stale log', async () => {
    for (const ending of ['', '-wal']) {
      const file = newFile();
      fs.writeFileSync(file + ending, '');
      expect(await disarray(['backup', file, '--db', small])).toEqual(failure('exists already'));
      expect(namesLike(file)).toEqual([basename(file) + ending]);
    }
    await expect(backupDatabase(small, `${newFile()}/a.db`)).rejects.toThrow('There is no folder');
  });

  it('leaves nothing behind when it fails part way', async () => {
    const db = copyOf(large);
    overwritePages(db);
    const file = newFile();
    expect(await disarray(['backup', file, '--db', db])).toEqual(failure('corrupt'));
    expect(namesLike(file)).toEqual([]);
  });
});

/** The database of a server that was killed, whose last rows are only in the -wal file. */
async function afterKill() {
  const db = copyOf(large);
  const server = await launchServer(['--db', db]);
  await server.data('{ permutations(n: 90, d: 0) { count } }');
  server.child.kill('SIGKILL');
  await server.ended;
  expect(fs.statSync(`${db}-wal`).size).toBeGreaterThan(0);
  return db;
}

describe('restore', () => {
  it("keeps a killed server's last rows with the old database, and out of the new", async () => {
    const db = await afterKill();
    fs.chmodSync(db, 0o640);
    const backup = fs.readFileSync(small);
    const { rows, replaced } = await json('restore', small, '--db', db);
    expect(rows).toBe(31 + 10);
    expect(await json('verify', '--db', db)).toMatchObject({ rows, damage: [] });
    expect(await json('verify', '--db', replaced)).toMatchObject({ rows: 91 + 10, damage: [] });
    expect(namesLike(db)).toEqual([basename(db), basename(replaced)]);
    expect(fs.statSync(db).mode & 0o777).toBe(0o640);
    expect(fs.readFileSync(small).equals(backup)).toBe(true);
  });

  it.each([
    ['copied over beside a stale log', (db) => fs.copyFileSync(small, db)],
    ['overwritten by text', (db) => fs.writeFileSync(db, 'text '.repeat(9999))],
    ['cut short', (db) => fs.truncateSync(db, 20_000)],
    ['deleted without its log', (db) => fs.rmSync(db)],
  ])('replaces a database that was %s', async (_, spoil) => {
    const db = await afterKill();
    spoil(db);
    await restoreDatabase(db, large);
    expect(await json('verify', '--db', db)).toMatchObject({ rows: 71 + 10, damage: [] });
  });

  it('refuses a damaged backup, and its advice mends that', async () => {
    const [db, backup] = [copyOf(large), copyOf(small)];
    await runSql(backup, "UPDATE Chunk SET data = x'07' WHERE n = 20");
    expect(await disarray(['restore', backup, '--db', db])).toEqual(failure('verify --repair'));
    expect([await lastRowOf(db), namesLike(db)]).toEqual([70, [basename(db)]]);
    await disarray(['verify', '--repair', '--db', backup]);
    await restoreDatabase(db, backup);
    expect(await lastRowOf(db)).toBe(30);
    await expect(restoreDatabase(db, db)).rejects.toThrow('must be another file');
  });

  it('leaves the old or the new database whole, at whichever step it is killed', async () => {
    const original = await afterKill();
    const killer = new URL('../support/kill-at-step.js', import.meta.url).href;
    const lastRows = [];
    for (let step = 1, status = null; status === null; step++) {
      const db = copyOf(original);
      fs.copyFileSync(`${original}-wal`, `${db}-wal`);
      const env = { NODE_OPTIONS: `--import=${killer}`, KILL_AT_STEP: String(step) };
      ({ status } = await launch(['restore', small, '--db', db], env).ended);
      expect((await databaseStatus(db)).database).toBe('WRITABLE');
      lastRows.push(await lastRowOf(db));
    }
    expect(lastRows.length).toBeGreaterThan(5);
    expect(lastRows.join()).toMatch(/^(90,)+(30,)+30$/);
  });
});

it('restore and prune refuse while an idle server has the database open', async () => {
  const db = copyOf(large);
  const server = await launchServer(['--db', db]);
  for (const args of [
    ['restore', small],
    ['prune', '--above-row', '5'],
  ]) {
    expect(await disarray([...args, '--db', db])).toEqual(
      failure('Another process has the database open'),
    );
  }
  expect(await lastRowOf(db)).toBe(70);
  // The same holds when the file is so damaged that SQLite cannot read it.
  fs.writeFileSync(db, 'text '.repeat(99), { flag: 'r+' });
  await expect(restoreDatabase(db, small)).rejects.toThrow('Another process');
  server.child.kill('SIGKILL');
});

it('a server whose file was deleted cannot harm the one that is restored in its place', async () => {
  const db = newFile();
  await backupDatabase(small, db);
  const server = await launchServer(['--db', db]);
  fs.rmSync(db);
  await restoreDatabase(db, large);
  await server.ask('{ permutations(n: 80, d: 0) { count } }');
  expect((await fetch(`${server.url}/ready`)).status).toBe(503);
  server.child.kill('SIGTERM');
  expect((await server.ended).stderr).toContain('Another file has taken the place of the database');
  expect(await json('verify', '--db', db)).toMatchObject({ rows: 71 + 10, damage: [] });
});

it("refuses to replace another program's database, or to prune by a misspelt option", async () => {
  const [foreign, db] = [newFile(), copyOf(small)];
  await runSql(foreign, 'CREATE TABLE other (a)');
  await expect(restoreDatabase(foreign, small)).rejects.toThrow("another program's tables");
  await expect(backupDatabase(db, `${db}-wal`)).rejects.toThrow('Choose another name');
  for (const mistake of [{ paths: true }, { Kind: 'MOTZKIN_AREA' }, { counts: 'false' }]) {
    const pruning = pruneDatabase(db, { aboveRow: 1, ...mistake });
    await expect(pruning).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
  }
  expect(await lastRowOf(db)).toBe(30);
});

it('prune deletes later rows of one triangle, and gives their space back', async () => {
  const db = copyOf(large);
  const pruned = await json('prune', '--above-row', '30', '--db', db);
  expect(pruned).toMatchObject({ deletedRows: 40, deletedCounts: 0 });
  expect(fs.statSync(db).size).toBeLessThanOrEqual(fs.statSync(small).size);
  expect(await json('verify', '--db', db)).toMatchObject({ rows: 41, counts: 2, damage: [] });

  await disarray(['prune', '--above-row', '-1', '--paths', '--counts', '--db', db]);
  await disarray(['prune', '--above-row', '200', '--counts', '--db', db]);
  expect(await querySql(db, 'SELECT n FROM Count')).toEqual([{ n: 200 }]);
  expect((await databaseStatus(db)).triangles.slice(0, 2)).toMatchObject([
    { lastStoredRow: 30 },
    { lastStoredRow: null },
  ]);
});

it('verify reports the chunks of deleted rows, and --repair deletes them', async () => {
  const db = copyOf(large);
  await runSql(db, 'DELETE FROM Row WHERE n > 68');
  const orphans = 'SELECT count(*) AS chunks FROM Chunk WHERE n > 68';
  const [{ chunks }] = await querySql(db, orphans);
  expect(await json('verify', '--repair', '--db', db)).toMatchObject({
    damage: [`No stored row owns ${chunks} of the stored chunks of entries.`],
    repaired: true,
  });
  expect(await querySql(db, orphans)).toEqual([{ chunks: 0 }]);
});
