// @module-tag slow
import { copyFileSync } from 'node:fs';
import { pino } from 'pino';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { resolveLimits } from '../../src/compute/limits.js';
import { Store } from '../../src/store/store.js';
import { Service } from '../../src/triangles/service.js';
import { verify as verifyService } from '../../src/triangles/verify.js';
import { bFileSha256, expected, sha256 } from '../support/expected.js';
import { disarray } from '../support/process.js';
import { packedRows } from '../support/rows.js';
import { newFile, startServer } from '../support/server.js';
import { runSql } from '../support/sql.js';

afterEach(() => vi.restoreAllMocks());

const QUERY = `{ single: permutations(n: 1000, d: 50) { count } permutations(n: 40, d: 300) { count }
  triangle(kind: DISPLACEMENT) { row(n: 40) { values outline { log10 } } } }`;
const original = await startServer();
await original.data('{ permutations(n: 50, d: 0) { count } }');
const answer = await original.data(QUERY);
await original.close();

async function damaged(sql) {
  const db = newFile();
  copyFileSync(original.db, db);
  await runSql(db, sql);
  return db;
}
const verify = (db, ...flags) => disarray(['verify', '--db', db, ...flags]);
const sound = {
  status: 0,
  stdout: 'Checked 51 rows and 1 single counts: no damage.\n',
  stderr: '',
};
const whole = { rows: 51, counts: 1, damage: [] };

/** What the command does, without the seconds that a new process takes to open a database. */
async function check(db, { repairs = false } = {}) {
  const service = await Service.open(db, resolveLimits({ workers: 1 }), pino({ level: 'silent' }));
  try {
    const { repair, ...found } = await verifyService(service, new AbortController().signal);
    if (repairs) await repair();
    return found;
  } finally {
    await service.close();
  }
}

const chunk = 'WHERE n = 40 AND position = 1';

describe.each([
  [
    'one changed byte',
    `UPDATE Chunk SET data = CAST(substr(data, 1, 99) || x'55' || substr(data, 101) AS BLOB) ${chunk}`,
  ],
  ['a short chunk', `UPDATE Chunk SET data = substr(data, 2) ${chunk}`],
  ['text for a chunk', `UPDATE Chunk SET data = 'seven' ${chunk}`],
  ['a number for a chunk', `UPDATE Chunk SET data = 7 ${chunk}`],
  ['bytes for a checksum', `UPDATE Chunk SET checksum = x'07' ${chunk}`],
  ['a missing chunk', `DELETE FROM Chunk ${chunk}`],
  [
    "another row's chunk and checksum",
    `UPDATE Chunk SET (data, checksum) = (SELECT data, checksum FROM Chunk WHERE n = 41 AND position = 1) ${chunk}`,
  ],
  ['a changed outline', 'UPDATE Row SET outline = zeroblob(length(outline)) WHERE n = 40'],
  ['a word for a date', "UPDATE Row SET storedAt = 'noon' WHERE n = 40"],
  ['a missing row', 'DELETE FROM Row WHERE n = 40'],
  ['a changed single count', "UPDATE Count SET data = x'07'"],
  ['a number for a single count', 'UPDATE Count SET data = 7'],
])('with %s', (_, sql) => {
  const report = /(Row 40 of DISPLACEMENT|D\(1000,50\)) is damaged/;

  it('a server reports it, answers rightly and repairs it', async () => {
    const log = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const server = await startServer({ db: await damaged(sql) });
    expect(await server.data(QUERY)).toEqual(answer);
    expect(answer.single.count).toBe(expected.counts[5].D);
    expect(JSON.parse(log.mock.calls[0][0]).msg).toMatch(report);
    expect(await check(server.db)).toEqual(whole);
  });

  it('verify finds it until it has repaired it', async () => {
    const db = await damaged(sql);
    expect((await check(db)).damage.join()).toMatch(report);
    expect((await check(db, { repairs: true })).damage.join()).toMatch(report);
    expect(await check(db)).toEqual({ ...whole, counts: sql.startsWith('UPDATE Count') ? 0 : 1 });
  });
});

it('the command fails until it has repaired a row and a count', async () => {
  const db = await damaged(`DELETE FROM Chunk ${chunk}`);
  await runSql(db, 'UPDATE Count SET data = 7');
  const found = await verify(db);
  expect(found.status).toBe(1);
  expect(found.stdout).toContain('Row 40 of DISPLACEMENT is damaged');
  expect(found.stdout).toContain('D(1000,50) is damaged');
  const { status, stdout } = await verify(db, '--repair', '--json');
  expect([status, JSON.parse(stdout).repaired]).toEqual([0, true]);
  expect(await verify(db)).toEqual({
    ...sound,
    stdout: sound.stdout.replace('1 single', '0 single'),
  });
});

it.each([
  ['UPDATE Row SET n = n + 512 WHERE n = 50', 50, 1],
  ["UPDATE Row SET n = 'x' WHERE n = 40", 51, 1],
  ["UPDATE Row SET kind = 'DISPLACEMENU' WHERE n = 40", 51, 1],
  ['UPDATE Count SET area = area + 1048576', 51, 0],
  ["UPDATE Count SET kind = 'DISPLACEMENU'", 51, 0],
])('answers rightly after %s, and repairs it', async (sql, rows, counts) => {
  const server = await startServer({ db: await damaged(sql) });
  expect((await check(server.db)).damage).not.toEqual([]);
  expect(await server.data('{ permutations(n: 10, d: 12) { count } }')).toEqual({
    permutations: { count: '182256' },
  });
  await check(server.db, { repairs: true });
  expect(await check(server.db)).toEqual({ rows, counts, damage: [] });
});

it('reads only the chunks that a count or a part of a row needs', async () => {
  const db = await damaged('DELETE FROM Chunk WHERE n = 40 AND position = 0');
  const server = await startServer({ db });
  const { permutations, triangle } = await server.data(`{ permutations(n: 40, d: 300) { count }
    triangle(kind: DISPLACEMENT) { row(n: 40) { values(offset: 256, limit: 9) } } }`);
  expect(permutations).toEqual(answer.permutations);
  expect(triangle.row.values).toEqual(answer.triangle.row.values.slice(256, 265));
  // Reading the missing chunk would have mended it.
  expect(await verify(db)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('chunk 0 is missing'),
  });
});

it('repairs rows in the middle of an export', async () => {
  const db = await damaged('UPDATE Chunk SET data = zeroblob(length(data)) WHERE n IN (7, 45)');
  const { status, stdout, stderr } = await disarray(['export', 'b062869.txt', '--db', db]);
  expect([status, sha256(stdout)]).toEqual([0, bFileSha256.DISPLACEMENT]);
  expect(stderr).toMatch(/^Row 7 .*\nRow 45 .*\n$/);
});

it.each([
  ['sum', (bytes) => bytes.with(0, 2)],
  ['length', (bytes) => bytes.subarray(1)],
])('verify finds a wrong %s behind good checksums', async (fault, spoil) => {
  const db = await damaged('');
  const [row] = packedRows('DISPLACEMENT', 9, 9);
  const store = await Store.open(db, 100);
  await store.writeRows('DISPLACEMENT', [{ n: 9, row: { ...row, bytes: spoil(row.bytes) } }], {
    replace: true,
  });
  await store.close();
  expect(await verify(db)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`Row 9 of DISPLACEMENT is damaged: it has the wrong ${fault}.`),
  });
});

it('verify does not pass a file that is not there', async () => {
  expect(await verify(newFile())).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no such file'),
  });
});
