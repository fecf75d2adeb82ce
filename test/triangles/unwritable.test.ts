// A database whose contents change under a server, and one that takes no more rows.
import { describe, expect, it, vi } from 'vitest';
import { Store } from '../../src/store/store.js';
import { disarray } from '../support/process.js';
import { packedRows } from '../support/rows.js';
import { newFile, startServer } from '../support/server.js';
import { querySql, runSql } from '../support/sql.js';

const kind = 'DISPLACEMENT';

describe('when an older backup has taken the place of the rows', () => {
  async function serveWithRowsTakenAway() {
    const server = await startServer({ logLevel: 'error' });
    await server.data('{ permutations(n: 40, d: 0) { count } }');
    await runSql(server.db, 'DELETE FROM Chunk WHERE n > 20; DELETE FROM Row WHERE n > 20');
    return server;
  }
  const rowsIn = async ({ db }) =>
    (await querySql(db, 'SELECT count(*) AS rows, max(n) AS last FROM Row'))[0];

  it.each([30, 50])('growing to row %i stores the missing ones too', async (toRow) => {
    const server = await serveWithRowsTakenAway();
    await server.data(`mutation { growTriangle(kind: ${kind}, toRow: ${toRow}) { id } }`);
    await vi.waitFor(
      async () =>
        expect((await server.data('{ jobs { state } }')).jobs).toEqual([{ state: 'DONE' }]),
      20_000,
    );
    expect(await rowsIn(server)).toEqual({ rows: toRow + 1, last: toRow });
  });

  it('reading a row that has gone leaves no gap below it', async () => {
    const server = await serveWithRowsTakenAway();
    const { permutations } = await server.data('{ permutations(n: 35, d: 1) { count } }');
    expect(permutations.count).toBe('34');
    expect(await rowsIn(server)).toEqual({ rows: 36, last: 35 });
  });

  it('the store itself refuses a row whose predecessor is missing', async () => {
    const store = await Store.open(newFile(), 100);
    const rows = packedRows(kind, 5).map((row, n) => ({ n, row }));
    await store.writeRows(kind, rows.slice(0, 2));
    await expect(store.writeRows(kind, rows.slice(3))).rejects.toThrow('Row 2 is not stored');
    await store.close();
  });
});

describe('a full database', { tags: 'slow' }, () => {
  const QUERY = `{ permutations(n: 100, d: 3) { count countAtMost }
    triangle(kind: ${kind}) { row(n: 99) { sum values outline { log10 } } } }`;

  it('answers all that can be computed, and says that it is full', async () => {
    const [full, roomy] = [
      await startServer({ limits: { databaseMegabytes: 1 }, logLevel: 'silent' }),
      await startServer(),
    ];
    expect(await full.data(QUERY)).toEqual(await roomy.data(QUERY));
    const exportOf = async ({ url }) => (await fetch(`${url}/export/b062869.txt?toRow=90`)).text();
    expect(await exportOf(full)).toBe(await exportOf(roomy));
    expect(await full.data('{ status { database } }')).toEqual({ status: { database: 'FULL' } });
    expect(await (await fetch(`${full.url}/ready`)).json()).toEqual({
      status: 'ok',
      database: 'FULL',
    });
    expect(await full.error(`{ triangle(kind: ${kind}) { row(n: 99) { storedAt } } }`)).toEqual({
      code: 'STORAGE_ERROR',
      message: expect.stringContaining('Row 99 has no storedAt'),
    });
  });

  it('prints a row, but does not claim to have grown', async () => {
    const flags = ['--db', newFile(), '--database-megabytes', '1'];
    const { status, stdout, stderr } = await disarray(['row', '100', ...flags]);
    expect([status, stdout.slice(0, 5)]).toEqual([0, '1\n99\n']);
    expect(stderr).toContain('The database is full');
    expect((await disarray(['grow', '100', ...flags])).status).toBe(1);
  });
});
