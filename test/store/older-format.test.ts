import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { expect, it, vi } from 'vitest';
import { migrations } from '../../src/store/migrate.js';
import { Store } from '../../src/store/store.js';
import { newFile } from '../support/server.js';
import { querySql, runSql } from '../support/sql.js';

// This version has one migration more, which adds a table.
const later = '29990101000000_later';
const { readFileSync, writeFileSync } = fs;
migrations.push(later);
vi.spyOn(fs, 'readFileSync').mockImplementation((path, options) =>
  String(path).includes(later) ? 'CREATE TABLE Later (n)' : readFileSync(path, options),
);
syncBuiltinESMExports();

it.each([
  ['migrates a writable file', false, [{ name: 'Later' }]],
  ['serves a read-only file as it is', true, []],
])('with a later format, %s', async (_, isReadOnly, tables) => {
  const db = newFile();
  await runSql(db, readFileSync(new URL('formats/1.sql', import.meta.url), 'utf8'));
  // SQLite refuses to write a file whose byte 18 is above 2, even for root.
  if (isReadOnly) writeFileSync(db, readFileSync(db).fill(3, 18, 19));
  const store = await Store.open(db, 100);
  expect(await store.lastRow('DISPLACEMENT')).toBe(12);
  await store.close();
  expect(await querySql(db, "SELECT name FROM sqlite_master WHERE name = 'Later'")).toEqual(tables);
});
