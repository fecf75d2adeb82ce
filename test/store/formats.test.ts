// @module-tag slow
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { Pool } from '../../src/compute/pool/pool.js';
import { expected } from '../support/expected.js';
import { lastFallRows, log10Of } from '../support/naive.js';
import { newFile, startServer } from '../support/server.js';
import { runSql } from '../support/sql.js';

const folder = new URL('formats/', import.meta.url);

it.each(readdirSync(folder))('finds every value in %s, and computes none', async (dump) => {
  const db = newFile();
  await runSql(db, readFileSync(new URL(dump, folder), 'utf8'));
  const server = await startServer({ db });
  const run = vi.spyOn(Pool.prototype, 'run');
  const { triangles, permutations } = await server.data(`{
    permutations(n: 1000, d: 50) { count }
    triangles { kind rows(first: 99) { nodes { values storedAt outline { columns log10 } } } } }`);

  expect(permutations.count).toBe(expected.counts[5].D);
  for (const { kind, rows } of triangles) {
    const wanted = lastFallRows(kind, kind === 'DISPLACEMENT' ? 12 : 32);
    expect(rows.nodes.map(({ values }) => values.map(BigInt))).toEqual(wanted);
    rows.nodes.forEach(({ storedAt, outline }, n) => {
      expect(storedAt).toMatch(/^2026-12-18T/);
      expect(outline.log10).toEqual(
        outline.columns.map((k) => expect.closeTo(log10Of(wanted[n][k]), 9)),
      );
    });
  }
  expect(run.mock.calls.filter(([name]) => name !== 'decimals')).toEqual([]);
  run.mockRestore();
});
