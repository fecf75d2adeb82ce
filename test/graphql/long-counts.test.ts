// @module-tag slow
import { readFileSync, writeFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { countSeconds } from '../../src/compute/plans/counts.js';
import { resolveLimits } from '../../src/compute/limits.js';
import { MAX_RESIDUES, Residues } from '../../src/store/residues.js';
import { Store } from '../../src/store/store.js';
import { trackTimeLeft } from '../../src/text/time-left.js';
import { expected } from '../support/expected.js';
import { modularRows, reduced } from '../support/modular.js';
import { kinds, upTo } from '../support/naive.js';
import { disarray, launch } from '../support/process.js';
import { newFile, startServer } from '../support/server.js';
import { querySql, runSql } from '../support/sql.js';

afterEach(() => vi.restoreAllMocks());

const entry = { kind: 'DISPLACEMENT', n: 300, k: 7000 } as const;
const set = { kind: entry.kind, n: entry.n, area: entry.k };
const wanted = modularRows(entry.kind, entry.n, entry.k)[entry.n][entry.k];
const query = `{ permutations(n: ${entry.n}, d: ${entry.k}) { count } }`;

async function start(options = {}) {
  const server = await startServer(options);
  return { ...server, client: createClient({ url: `${server.url}/graphql` }) };
}
async function updatesOf(client, asked) {
  const { id } = await client.computeCount(asked);
  const updates = [];
  for await (const job of client.jobUpdated({ id })) updates.push(job);
  return updates;
}
const primesIn = async (db) =>
  (await querySql(db, 'SELECT prime FROM Residue').catch(() => [])).map(({ prime }) => prime);
const hasResidues = (db) =>
  expect
    .poll(async () => (await primesIn(db)).length, { interval: 5, timeout: 30_000 })
    .toBeGreaterThan(2);
async function fromDump(format) {
  const db = newFile();
  await runSql(db, readFileSync(`test/store/formats/${format}.sql`, 'utf8'));
  return db;
}

/** A job ends the count from the residues in a file, and computes none of them again. */
async function expectResumed(db, sound = undefined) {
  sound ??= await primesIn(db);
  expect(sound.length).toBeGreaterThan(0);
  const save = vi.spyOn(Residues.prototype, 'save');
  const updates = await updatesOf((await start({ db })).client, entry);
  expect(updates.at(-1)).toMatchObject({ state: 'DONE', toRow: entry.n, column: entry.k });
  expect(reduced(updates.at(-1).count)).toBe(wanted);
  const shares = updates.map(({ progress }) => progress);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.some((share) => share > 0 && share < 1)).toBe(true);
  const computed = save.mock.calls.map(([, prime]) => prime);
  expect(computed.length).toBeGreaterThan(0);
  expect(computed.filter((prime) => sound.includes(prime))).toEqual([]);
  expect(await primesIn(db)).toEqual([]);
  expect(await querySql(db, `SELECT area FROM Count WHERE n = ${entry.n}`)).toHaveLength(1);
}

it('goes on after a job is cancelled', async () => {
  const { client, db, close } = await start({ limits: { workers: 1 } });
  const { id } = await client.computeCount(entry);
  expect((await client.computeCount(entry)).id).toBe(id);
  await hasResidues(db);
  expect(await client.cancelJob({ id })).toMatchObject({ state: 'CANCELLED', count: null });
  await close();
  await expectResumed(db);
});

it('goes on after a query is given up', async () => {
  const { post, db, close } = await start({ limits: { workers: 1 } });
  const controller = new AbortController();
  const asked = post(query, undefined, controller).catch(() => undefined);
  await hasResidues(db);
  controller.abort();
  await asked;
  await close();
  await expectResumed(db);
});

it('goes on after SIGKILL of count --wait', async () => {
  const db = await fromDump(1);
  const args = ['count', `${entry.n}`, `${entry.k}`, '--wait', '--db', db];
  const { child, ended } = launch([...args, '--workers', '1']);
  await hasResidues(db);
  child.kill('SIGKILL');
  await ended;
  await expectResumed(db);
  expect(reduced((await disarray(args)).stdout)).toBe(wanted);
});

it('goes on from the residues of format 2, except the damaged ones', async () => {
  const db = await fromDump(2);
  const primes = await primesIn(db);
  await runSql(
    db,
    `UPDATE Residue SET residue = residue + 1 WHERE prime = ${primes[0]};
     UPDATE Residue SET residue = X'00' WHERE prime = ${primes[1]}`,
  );
  await expectResumed(db, primes.slice(2));
});

it('never answers from a wrong residue behind a valid checksum', async () => {
  const db = await fromDump(2);
  const store = await Store.open(db, 100);
  const [[prime, residue]] = await store.residues.read(set);
  await store.residues.save(set, prime, residue - 1);
  await store.close();
  expect(reduced((await (await start({ db })).data(query)).permutations.count)).toBe(wanted);
});

it('has verify report damaged residues, and --repair delete only those', async () => {
  const db = await fromDump(2);
  const primes = await primesIn(db);
  await runSql(
    db,
    `UPDATE Residue SET checksum = X'00' WHERE prime = ${primes[0]};
     UPDATE Residue SET n = 'x' WHERE prime = ${primes[1]}`,
  );
  const found = await disarray(['verify', '--db', db]);
  expect(found.status).toBe(1);
  expect(found.stdout + found.stderr).toContain('2 of the residues');
  await disarray(['verify', '--repair', '--db', db]);
  expect(await primesIn(db)).toEqual(primes.slice(2));
  expect((await disarray(['verify', '--db', db])).status).toBe(0);
});

it('drops the oldest residues', async () => {
  const db = newFile();
  const store = await Store.open(db, 100);
  for (const prime of [3, 5, 7]) await store.residues.save(set, prime, 1);
  await runSql(db, `UPDATE Residue SET rowid = ${MAX_RESIDUES} WHERE prime = 7`);
  await store.residues.save(set, 11, 1);
  expect([...(await store.residues.read(set)).keys()]).toEqual([5, 7, 11]);
  await store.close();
});

it('finds no residues in a read-only file of format 1', async () => {
  const db = await fromDump(1);
  // SQLite refuses to write a file whose byte 18 is above 2, even for root.
  writeFileSync(db, readFileSync(db).fill(3, 18, 19));
  const before = readFileSync(db);
  const { client } = await start({ db });
  expect(reduced((await updatesOf(client, entry)).at(-1).count)).toBe(wanted);
  expect((await disarray(['verify', '--db', db])).status).toBe(0);
  expect(readFileSync(db).equals(before)).toBe(true);
});

it('is done at once with what is stored or empty, and refuses a negative n', async () => {
  const { client } = await start({ db: await fromDump(1) });
  const cases = [
    [10, 12, 182256n],
    [1000, 50, BigInt(expected.counts[5].D)],
    [900, -1, 0n],
  ] as const;
  for (const [n, k, count] of cases)
    expect(await client.computeCount({ ...entry, n, k })).toMatchObject({ state: 'DONE', count });
  expect(await client.growTriangle({ kind: entry.kind, toRow: 3 })).toMatchObject({
    column: null,
    count: null,
  });
  await expect(client.computeCount({ ...entry, n: -1 })).rejects.toThrow(/^n must be/);
});

it('names the job in a refusal, and runs it past the time limit', async () => {
  const { client, error } = await start({ limits: { timeoutSeconds: 1 } });
  const { message } = await error('{ permutations(n: 1000, d: 166666) { count } }');
  expect(message).toMatch(/computeCount.*`estimate`/);
  const { stderr } = await disarray(['count', '1000', '166666', '--db', newFile()]);
  expect(stderr).toMatch(/`disarray count --wait`.*`disarray estimate`/);

  const { id } = await client.computeCount({ ...entry, n: 600, k: 60_000 });
  for await (const { state, progress } of client.jobUpdated({ id })) {
    expect(state).toBe('RUNNING');
    if (progress > 0) break;
  }
  await client.cancelJob({ id });
  await expect(client.computeCount({ ...entry, n: 5000, k: 4e6 })).rejects.toThrow(
    /DISARRAY_COUNT_SECONDS.*\)\. The field `estimate`/,
  );
});

it.each(kinds)('admits all of row 1,000 of %s by default', (kind) => {
  const prices = upTo(250).map((i) => countSeconds({ kind, n: 1000, area: 1000 * i }, 1));
  expect(Math.max(...prices)).toBeLessThan(0.9 * resolveLimits().countSeconds);
});

it('tells the time left from the pace since the count was resumed', () => {
  const left = trackTimeLeft();
  expect([left(0.5, 10), left(0.51, 10.1), left(0.75, 30), left(0.75, 610), left(1, 700)]).toEqual([
    '',
    '',
    'about 20 s left',
    'about 10 min left',
    '',
  ]);
});
