// @module-tag slow
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { entryPrimes } from '../../src/combinatorics/counting/entry.js';
import { packOne, unpack } from '../../src/combinatorics/counting/packed.js';
import { faultOfRow, probesFor } from '../../src/combinatorics/counting/probe.js';
import { primesForRows } from '../../src/combinatorics/counting/rows.js';
import { FIELD, UPDATE_LENGTH } from '../../src/combinatorics/counting/schedule.js';
import { Sweep } from '../../src/combinatorics/counting/sweep.js';
import { computeRows } from '../../src/compute/growth/compute-rows.js';
import { schedulePasses } from '../../src/compute/growth/passes.js';
import { resolveLimits } from '../../src/compute/limits.js';
import { Pool } from '../../src/compute/pool/pool.js';
import * as library from '../../src/index.js';
import { Store } from '../../src/store/store.js';
import { expected, rowSha256 } from '../support/expected.js';
import { kinds, lastFallRows, upTo } from '../support/naive.js';
import { disarray } from '../support/process.js';
import { newFile, startServer } from '../support/server.js';
import { querySql } from '../support/sql.js';

afterEach(() => vi.restoreAllMocks());

const rows = lastFallRows('DISPLACEMENT', 45);

function pack(values, width = Math.max(...values.map((value) => packOne(value).width))) {
  const bytes = new Uint8Array(values.length * width);
  values.forEach((value, i) => bytes.set(packOne(value).bytes, i * width));
  return { width, bytes };
}
const swapped = (list, i, j) => list.with(i, list[j]).with(j, list[i]);

it.each(kinds)('passes each row of %s, and no row with a unit moved', (kind) => {
  const [right, probes] = [lastFallRows(kind, 45), probesFor(kind, 45)];
  expect(right.map((row, n) => faultOfRow(kind, n, pack(row), probes[n]))).toEqual(
    right.map(() => undefined),
  );
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 45 }), fc.nat(), fc.nat(), (n, from, step) => {
      const row = right[n];
      const [i, j] = [from % row.length, (from + 1 + (step % (row.length - 1))) % row.length];
      const moved = row.with(i, row[i] - 1n).with(j, row[j] + 1n);
      expect(faultOfRow(kind, n, pack(moved), probes[n])).toBe('the wrong value at a random point');
    }),
  );
});

/** A server in which the results of one task are spoilt, some number of times. */
async function startFaulty(task, spoil, times) {
  const { run } = Pool.prototype;
  const server = await startServer();
  vi.spyOn(Pool.prototype, 'run').mockImplementation(async function (name, args, options) {
    // Settled as a task starts: tasks start in the order of their attempts, but end in any.
    if (name === 'entryPrimes' || name === 'probesFor') times--;
    const isSpoilt = name === task && times >= 0;
    const result = await run.call(this, name, args, options);
    return isSpoilt ? spoil(result, args) : result;
  });
  const log = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return { server, logged: () => String(log.mock.calls) };
}

/** Spoils the residue of the greatest prime alone. */
function offByOne(residues, [entries, [prime]]) {
  return prime === entryPrimes(entries)[0]
    ? residues.with(0, residues[0].with(0, residues[0][0] + 1))
    : residues;
}

describe.each([
  {
    fault: 'two entries of a row change places for every prime',
    task: 'sweepRows',
    spoil: (swept) =>
      swept.map((row) =>
        row.length === 6 * 401
          ? upTo(5).reduce((bytes, i) => swapped(bytes, 1800 + i, 1806 + i), row)
          : row,
      ),
    field: 'permutations(n: 40, d: 300) { count }',
    right: () => String(rows[40][300]),
    words: 'Row 40 of DISPLACEMENT has the wrong value at a random point',
  },
  {
    fault: 'one residue of a count is off by 1',
    task: 'entryResidues',
    spoil: offByOne,
    field: 'permutations(n: 200, d: 6666) { count }',
    right: () => String(library.triangleRow('DISPLACEMENT', 200)[6666]),
    words: 'spare prime',
  },
  {
    fault: 'a count is doubled for every prime',
    task: 'entryResidues',
    spoil: (residues, [, primes]) => residues.map(([residue], i) => [(2 * residue) % primes[i]]),
    field: 'permutations(n: 160, d: 3000) { count }',
    right: () => String(library.triangleRow('DISPLACEMENT', 160)[3000]),
    words: 'far from its estimate',
  },
  {
    fault: 'one residue of a line is off by 1',
    task: 'entryResidues',
    spoil: offByOne,
    field: 'triangle(kind: DISPLACEMENT) { line(n: 40, k: 300, terms: 6) }',
    right: () => rows.slice(40).map((row) => String(row[300])),
    words: 'spare prime',
  },
])('where $fault', ({ task, spoil, field, right, words }) => {
  it('once, it is logged and computed again', async () => {
    const { server, logged } = await startFaulty(task, spoil, 1);
    const [answer] = Object.values(await server.data(`{ ${field} }`));
    expect(Object.values(answer)).toEqual([right()]);
    expect(logged()).toContain(words);
  });

  it('each time, it is an error, and nothing of it is stored', async () => {
    const { server } = await startFaulty(task, spoil, Infinity);
    expect(await server.error(`{ ${field} }`)).toEqual({
      code: 'CHECK_FAILED',
      message: expect.stringContaining(words),
    });
    await server.close();
    expect(
      await querySql(server.db, 'SELECT n FROM Count UNION SELECT n FROM Row WHERE n >= 40'),
    ).toEqual([]);
  });
});

it.each([
  ['countPermutations', 40, 200],
  ['countPermutations', 1e6, 30],
  ['triangleRow', 'DISPLACEMENT', 40],
  ['triangleLine', 'MOTZKIN_AREA', { n: 30, k: 100, terms: 9 }],
  ['closedForm', 'DISPLACEMENT', 30],
])("the library's %s(%j, %j) throws if one shift of the sweep is wrong", (name, ...args) => {
  const { run } = Sweep.prototype;
  const warn = vi.spyOn(console, 'warn').mockReturnValue();
  // F[9][3] takes the flat step from one index too far.
  vi.spyOn(Sweep.prototype, 'run').mockImplementation(function (...args) {
    const { updates } = this.schedule;
    const at = updates.findIndex(
      (k, i) => i % UPDATE_LENGTH === 0 && k === 9 && updates[i + FIELD.height] === 3,
    );
    if (at >= 0)
      new Int32Array(this.kernel.memory.buffer, this.updatesAt)[at + FIELD.sameAt] =
        updates[at + FIELD.sameAt] + 8;
    return run.apply(this, args);
  });
  expect(() => library[name](...args)).toThrow(expect.objectContaining({ code: 'CHECK_FAILED' }));
  expect(warn).toHaveBeenCalledOnce();
});

it('verify finds swapped entries and counts that are off by 1 behind valid checksums, and repairs them', async () => {
  const db = newFile();
  const kind = 'DISPLACEMENT';
  const counts = [
    [{ kind, n: 100, area: 1666 }, BigInt(expected.counts[4].D)],
    [{ kind, n: 1000, area: 50 }, BigInt(expected.counts[5].D)],
  ];
  const store = await Store.open(db, 100);
  await store.writeRows(
    kind,
    rows.map((row, n) => ({ n, row: pack(n === 40 ? swapped(row, 300, 301) : row) })),
  );
  for (const [set, count] of counts) await store.writeCount(set, count + 1n);

  const { status, stdout } = await disarray(['verify', '--db', db, '--json']);
  expect([status, JSON.parse(stdout).damage]).toEqual([
    1,
    ['Row 40 ', 'D(100,1666)', 'D(1000,50)'].map((name) => expect.stringContaining(name)),
  ]);
  expect(await disarray(['verify', '--db', db, '--repair'])).toMatchObject({ status: 0 });
  expect(unpack(await store.readEntries(kind, 40, 0, 401))).toEqual(rows[40]);
  for (const [set, count] of counts) expect(await store.readCount(set)).toBe(count);
  await store.close();
  expect(await disarray(['verify', '--db', db])).toMatchObject({ status: 0 });
});

describe('within a memory budget', () => {
  it.each([300, 600])('the sweeps to row %i give each row each of its primes once', (toRow) => {
    const { needed } = primesForRows('DISPLACEMENT', toRow);
    const budget = 100 * 2 ** 20;
    const primesOf = needed.map(() => []);
    const holding = new Set();
    for (const { primeIndex, firstRow, lastRow } of schedulePasses(needed, 7, budget)) {
      for (let n = firstRow; n <= lastRow; n++) {
        primesOf[n].push(primeIndex);
        holding.add(n);
      }
      const held = [...holding].reduce(
        (bytes, n) => bytes + 6 * primesOf[n].length * (Math.floor((n * n) / 4) + 1),
        0,
      );
      expect(held).toBeLessThanOrEqual(budget);
      for (const n of holding) if (primesOf[n].length === needed[n]) holding.delete(n);
    }
    expect(primesOf).toEqual(needed.map((count, n) => (n < 7 ? [] : upTo(count - 1))));
  });

  it('growth gives the same rows', async () => {
    const limits = resolveLimits({ growthMegabytes: 1 });
    const pool = new Pool(limits);
    const run = vi.spyOn(pool, 'run');
    const request = {
      kind: 'DISPLACEMENT',
      fromRow: 0,
      toRow: 100,
      signal: new AbortController().signal,
    };
    const grown = [];
    for await (const { row } of computeRows({ pool, limits }, request)) grown.push(unpack(row));
    await pool.close();
    expect([grown.slice(0, 46), rowSha256(grown[100])]).toEqual([rows, expected.rowSha256.D100]);
    const ends = run.mock.calls.flatMap(([name, args]) => (name === 'sweepRows' ? args[3] : []));
    expect(new Set(ends).size).toBeGreaterThan(3);
  });
});
