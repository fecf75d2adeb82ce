// SIGKILL at seeded moments of growth, of long counts and of the migration from format 1.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { unpack } from '../../dist/combinatorics/counting/packed.js';
import { kinds, rowLength } from '../../dist/combinatorics/weighting.js';
import { Connection } from '../../dist/store/sqlite-adapter.js';
import { Store } from '../../dist/store/store.js';
import { modularRows, reduced } from '../../test/support/modular.js';
import { cli, scratch } from '../harness.js';
import { atLeast, atMost } from '../report.js';

const LAST_ROW = 150;
const COUNT = { n: 360, leastArea: 10_000, areas: 4000 };
const FORMAT_1 = new URL('../../test/store/formats/1.sql', import.meta.url);

/** Park and Miller's generator, which is enough to choose moments. */
function seeded(state) {
  return () => (state = (state * 48271) % (2 ** 31 - 1)) / 2 ** 31;
}

async function withConnection(db, action) {
  const connection = await Connection.open(db);
  await connection.exec('PRAGMA busy_timeout = 10000');
  return action(connection).finally(() => connection.close());
}

/** Each record as a line, by table. */
function recordsOf(db) {
  return withConnection(db, async (connection) => {
    const lines = async (table, key) =>
      (await connection.all(`SELECT ${key}, checksum FROM ${table}`)).map((record) =>
        [table, ...Object.values(record)].join(' '),
      );
    const tables = await connection.all("SELECT 1 FROM sqlite_master WHERE name = 'Residue'");
    await connection.exec('BEGIN');
    return {
      isMigrated: tables.length > 0,
      lasting: [
        ...(await lines('Row', 'kind, n, storedAt')),
        ...(await lines('Chunk', 'kind, n, position')),
        ...(await lines('Count', 'kind, n, area')),
      ],
      // A residue that is computed again is replaced, and gets a new rowid.
      residues: tables.length > 0 ? await lines('Residue', 'kind, n, area, rowid') : [],
    };
  });
}

function launch(db, args) {
  const child = spawn(process.execPath, [cli, ...args.map(String), '--db', db], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = Promise.all([text(child.stdout), once(child, 'exit')]).then(
    ([stdout, [status, signal]]) => {
      if (status) throw new Error(`disarray ${args.join(' ')} failed.`);
      return { stdout, wasKilled: signal === 'SIGKILL' };
    },
  );
  return { child, ended };
}

/** What is in the files, against the plain walk: how many entries there are, and how many differ. */
async function compare(files) {
  const lastArea = COUNT.leastArea + COUNT.areas;
  const tally = { entries: 0, wrong: 0 };
  for (const kind of kinds) {
    const rows = modularRows(kind, kind === 'DISPLACEMENT' ? COUNT.n : LAST_ROW, lastArea);
    const check = (value, wanted) => {
      tally.entries++;
      if (typeof value !== 'bigint' || reduced(value) !== wanted) tally.wrong++;
    };
    for (const db of files) {
      const store = await Store.open(db, 1000);
      for (let n = await store.lastRow(kind); n >= 0; n--) {
        await store.readHeader(kind, n);
        const row = unpack(await store.readEntries(kind, n, 0, rowLength(n)));
        row.forEach((value, k) => check(value, rows[n][k]));
      }
      for (const set of (await store.storedCounts()).filter((set) => set.kind === kind)) {
        const { n, area } = set;
        check(await store.readCount(set), (rows[n] ?? modularRows(kind, n, area)[n])[area]);
      }
      tally.wrong += await store.residues.countDamaged();
      await store.close();
    }
  }
  return tally;
}

export async function kills(total = 200) {
  const random = seeded(20_261_219);
  const folder = mkdtempSync(join(scratch, 'kills-'));
  const original = join(folder, 'format-1.db');
  await withConnection(original, (connection) => connection.exec(readFileSync(FORMAT_1, 'utf8')));
  const files = [];
  function newFile() {
    files.push(join(folder, `${files.length}.db`));
    copyFileSync(original, files.at(-1));
    return files.at(-1);
  }
  const tally = { lost: 0, resumed: 0, unmigrated: 0, migrated: 0 };

  /**
   * Kills a command up to `spread` ms after its first write, unless it ends before.
   * Whatever a reader saw of the file before that must be there after it.
   */
  async function interrupt(db, args, spread, { isWatched = true } = {}) {
    const before = await recordsOf(db);
    const { child, ended } = launch(db, args);
    const isRunning = () => child.exitCode === null;
    const hasWritten = () => statSync(`${db}-wal`, { throwIfNoEntry: false })?.size > 0;
    const hasOpened = () => statSync(`${db}-wal`, { throwIfNoEntry: false }) !== undefined;
    // The migration takes a few milliseconds, which a timer would miss.
    const pause = isWatched ? () => setTimeout(2) : setImmediate;
    while (isRunning() && !(isWatched ? hasWritten() : hasOpened())) await pause();
    const moment = performance.now() + spread * random();
    while (isRunning() && performance.now() < moment) await pause();
    const seen = isWatched ? await recordsOf(db) : before;
    child.kill('SIGKILL');
    const { wasKilled } = await ended;

    const after = await recordsOf(db);
    const kept = new Set([...after.lasting, ...after.residues]);
    const isCounted = (residue) => {
      const key = `Count ${residue.split(' ').slice(1, 4).join(' ')} `;
      return after.lasting.some((line) => line.startsWith(key));
    };
    const open = [...before.residues, ...seen.residues].filter((line) => !isCounted(line));
    const owed = [...before.lasting, ...seen.lasting, ...open];
    tally.lost += owed.filter((line) => !kept.has(line)).length;
    if (before.residues.length > 0 && after.residues.length > before.residues.length)
      tally.resumed++;
    return { wasKilled, after };
  }

  /** Kills a task again and again, takes the next when it ends, and lets the last one end. */
  async function repeat(times, spread, nextTask) {
    let task = nextTask();
    for (let killed = 0; killed < times;) {
      if ((await interrupt(...task, spread)).wasKilled) killed++;
      else task = nextTask();
    }
    await launch(...task).ended;
  }

  const third = Math.floor(total / 3);
  await repeat(third, 250, () => [
    newFile(),
    ['grow', LAST_ROW, ...(files.length % 2 ? [] : ['--paths'])],
  ]);
  const counts = newFile();
  await repeat(total - 2 * third, 250, () => [
    counts,
    ['count', COUNT.n, COUNT.leastArea + Math.floor(COUNT.areas * random()), '--wait'],
  ]);
  const leftOver = (await recordsOf(counts)).residues.length;
  // The spread follows the outcomes, so that kills fall around the commit on any machine.
  for (let spread = 16; tally.unmigrated + tally.migrated < third;) {
    const { wasKilled, after } = await interrupt(newFile(), ['grow', 12], spread, {
      isWatched: false,
    });
    if (wasKilled) tally[after.isMigrated ? 'migrated' : 'unmigrated']++;
    spread *= after.isMigrated ? 2 / 3 : 3 / 2;
  }

  const { entries, wrong } = await compare(files);
  console.log(
    `${total} kills. Of those in the migration, ${tally.unmigrated} came before its commit and ${tally.migrated} after.`,
  );
  atMost('Records lost, or residues computed twice', tally.lost, 0, 'records');
  atMost(`Wrong, of ${entries.toLocaleString('en')} stored entries`, wrong, 0, 'entries');
  atMost('Residues left after their count was stored', leftOver, 0, 'residues');
  atLeast('Kills before the migration had committed', tally.unmigrated, 1, 'kills');
  atLeast('Counts that went on from stored residues', tally.resumed, 1, 'times');
}
