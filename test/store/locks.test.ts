// @module-tag slow
import { setTimeout } from 'node:timers/promises';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { Connection } from '../../src/store/sqlite-adapter.js';
import { Store } from '../../src/store/store.js';
import { expected } from '../support/expected.js';
import { disarray } from '../support/process.js';
import { packedRows } from '../support/rows.js';
import { newFile, startServer } from '../support/server.js';
import { querySql, runSql } from '../support/sql.js';
import { connect } from '../support/transports.js';

afterEach(() => vi.restoreAllMocks());

const kind = 'DISPLACEMENT';
const set = { kind, n: 1000, area: 50 } as const;
const locked = { code: 'STORAGE_ERROR', message: expect.stringContaining('is locked') };

async function lock(db) {
  const holder = await Connection.open(db);
  onTestFinished(() => holder.close());
  await holder.exec('PRAGMA busy_timeout = 10000; BEGIN IMMEDIATE');
  return holder;
}

/** Makes the clock that the wait for a lock reads run at this speed. */
function setPace(pace) {
  const [start, real] = [Date.now(), performance.now()];
  vi.spyOn(Date, 'now').mockImplementation(() =>
    Math.round(start + pace * (performance.now() - real)),
  );
}

it('counts on the command line while the database is locked', async () => {
  const [db, backup] = [newFile(), newFile()];
  await disarray(['grow', '10', '--db', db]);
  await runSql(db, `VACUUM INTO '${backup}'`);
  for (const file of [db, backup]) {
    await lock(file);
    expect(await disarray(['count', '10', '12', '--db', file])).toEqual({
      status: 0,
      stdout: '182256\n',
      stderr: '',
    });
  }
  expect(await disarray(['count', '1000', '50', '--db', db])).toEqual({
    status: 0,
    stdout: `${expected.counts[5].D}\n`,
    stderr: expect.stringContaining('was not stored. The database is locked'),
  });
});

it('answers a count before it is stored, and stores it when the lock ends', async () => {
  const server = await startServer();
  const holder = await lock(server.db);
  setPace(0);
  const write = vi.spyOn(Store.prototype, 'writeCount');
  const ask = () => server.data('{ permutations(n: 1000, d: 50) { count } }');
  const answer = { permutations: { count: expected.counts[5].D } };
  expect([await ask(), await ask()]).toEqual([answer, answer]);
  expect(write).toHaveBeenCalledOnce();
  await holder.rollBack();
  await server.close();
  expect(await querySql(server.db, 'SELECT n, area FROM Count')).toEqual([{ n: 1000, area: 50 }]);
});

it('says "locked" for a job and for a query that adds rows', async () => {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const server = await startServer();
  await lock(server.db);
  setPace(50);
  const { growTriangle } = await server.data(
    'mutation { growTriangle(kind: DISPLACEMENT, toRow: 9) { id } }',
  );
  expect(await server.error('{ motzkinPaths(n: 5, area: 2) { count } }')).toEqual(locked);
  const updates = await connect(server).collect(
    `subscription { jobUpdated(id: "${growTriangle.id}") { state error } }`,
  );
  expect(updates.at(-1).data.jobUpdated).toEqual({ state: 'FAILED', error: locked.message });
});

it('says "locked" for every kind of write, however many wait', async () => {
  const [db, empty] = [newFile(), newFile()];
  const store = await Store.open(db, 100);
  onTestFinished(() => store.close());
  await Promise.all([lock(db), lock(empty)]);
  setPace(50);
  const [row] = packedRows(kind, 0, 0);
  const writes = [
    ...[false, true, false].map((replace) => store.writeRows(kind, [{ n: 0, row }], { replace })),
    store.writeCount(set, 1n),
    store.deleteCount(set),
    store.deleteStrays(),
    Store.open(empty, 100),
  ];
  await Promise.all(writes.map((write) => expect(write).rejects.toMatchObject(locked)));
});

it('hardly waits for the lock when it closes', async () => {
  const db = newFile();
  const store = await Store.open(db, 100);
  await lock(db);
  const write = expect(store.writeCount(set, 1n)).rejects.toMatchObject(locked);
  const now = Date.now();
  const clock = vi.spyOn(Date, 'now').mockReturnValue(now);
  const closed = store.close();
  clock.mockReturnValue(now + 500);
  await Promise.all([write, closed]);
});

it('waits on for a process that keeps committing', async () => {
  const db = newFile();
  const store = await Store.open(db, 100);
  onTestFinished(() => store.close());
  const holder = await lock(db);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now());
  const write = store.writeCount(set, 7n);
  for (let version = 1; version <= 4; version++) {
    await holder.exec(`PRAGMA user_version = ${version}; COMMIT; BEGIN IMMEDIATE`);
    await setTimeout(50);
    clock.mockReturnValue(Date.now() + 2000);
  }
  await holder.rollBack();
  await write;
  expect(await store.readCount(set)).toBe(7n);
});
