import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { schemaDiff } from '../../scripts/schema-diff.js';
import { unpack } from '../../src/combinatorics/counting/packed.js';
import { Store } from '../../src/store/store.js';
import { packedRows } from '../support/rows.js';
import { newFile } from '../support/server.js';
import { querySql, runSql } from '../support/sql.js';

const kind = 'DISPLACEMENT';
const [row] = packedRows(kind, 140, 140);

/** A row may be stored only after the one before it, so this stands in for row 139. */
const addRowBefore = (file) =>
  runSql(file, `INSERT INTO Row (kind, n, outline, checksum) VALUES ('${kind}', 139, x'', '')`);

async function open(file = newFile()) {
  const store = await Store.open(file, 100);
  onTestFinished(() => store.close());
  return store;
}

it('has migrations that build what schema.prisma describes', async () => {
  const [migrated, described] = [newFile(), newFile()];
  await open(migrated);
  await runSql(described, await schemaDiff(null, readFileSync('prisma/schema.prisma', 'utf8')));
  const tables =
    "FROM sqlite_master t, %s WHERE t.type = 'table' AND t.name != '_prisma_migrations'";
  const shapeOf = (file) =>
    Promise.all(
      [
        ['c.name, c.type, c."notnull", c.dflt_value, c.pk', 'pragma_table_info(t.name) c'],
        ['k.*', 'pragma_foreign_key_list(t.name) k'],
        [
          'i.name, i."unique", c.name AS part',
          'pragma_index_list(t.name) i, pragma_index_info(i.name) c',
        ],
      ].map(([columns, pragma]) =>
        querySql(
          file,
          `SELECT t.name AS owner, ${columns} ${tables.replace('%s', pragma)} ORDER BY 1, 2, 3`,
        ),
      ),
    );
  const shape = await shapeOf(described);
  expect(shape.every((part) => part.length > 0)).toBe(true);
  expect(await shapeOf(migrated)).toEqual(shape);
});

it('reads back any range of a row', async () => {
  const file = newFile();
  const store = await open(file);
  await addRowBefore(file);
  await store.writeRows(kind, [{ n: 140, row }]);
  const values = unpack(row);
  await fc.assert(
    fc.asyncProperty(
      fc.nat(values.length - 1),
      fc.integer({ min: 1, max: 600 }),
      async (from, size) => {
        const to = Math.min(values.length, from + size);
        expect(unpack(await store.readEntries(kind, 140, from, to))).toEqual(
          values.slice(from, to),
        );
      },
    ),
  );
});

it('stores a row whole or not at all', async () => {
  const file = newFile();
  const store = await open(file);
  await addRowBefore(file);
  await runSql(
    file,
    "CREATE TRIGGER fail BEFORE INSERT ON Chunk WHEN NEW.position = 19 BEGIN SELECT RAISE(ABORT, 'no'); END",
  );
  await expect(store.writeRows(kind, [{ n: 140, row }])).rejects.toThrow('SQLITE_CONSTRAINT');
  expect(await store.lastRow(kind)).toBe(-1);
  expect(await querySql(file, 'SELECT position FROM Chunk')).toEqual([]);
});

it('never rewrites a row, however many connections race to store it', async () => {
  const file = newFile();
  const stores = await Promise.all([open(file), open(file)]);
  await addRowBefore(file);
  await Promise.all(
    [...stores, ...stores].map((store) => store.writeRows(kind, [{ n: 140, row }])),
  );
  await stores[0].writeRows(kind, [{ n: 140, row: { ...row, bytes: row.bytes.map(() => 1) } }]);
  expect(unpack(await stores[1].readEntries(kind, 140, 0, 4901))).toEqual(unpack(row));
});

it('reads a thousand records in one tick, and blames only those that are damaged', async () => {
  const file = newFile();
  const store = await open(file);
  for (const [n, small] of packedRows(kind, 3).entries()) {
    await store.writeRows(kind, [{ n, row: small }]);
    await store.writeCount({ kind, n: 1000, area: n }, BigInt(n + 1));
  }
  await runSql(
    file,
    'UPDATE Row SET outline = 7 WHERE n = 0; UPDATE Count SET data = 7 WHERE area = 0',
  );
  const keys = [...Array(1000).keys()];
  const headers = keys.map((n) => store.readHeader(kind, n).then(() => 'sound', String));
  const counts = keys.map((area) => store.readCount({ kind, n: 1000, area }));
  expect(await Promise.all(counts)).toEqual(['damaged', 2n, 3n, 4n, ...Array(996).fill('missing')]);
  expect(await Promise.all(headers)).toEqual([
    expect.stringContaining('wrong type'),
    ...Array(3).fill('sound'),
    ...Array(996).fill(expect.stringContaining('record is missing')),
  ]);
});
