import { setTimeout } from 'node:timers/promises';
import { sqliteCodeOf } from './failures.js';
import type { Connection } from './sqlite-adapter.js';

/** How long another process may hold the lock without committing, before a write fails. */
export const LOCK_MILLISECONDS = 5000;
/** What is left of that once the database is closing. */
const CLOSING_MILLISECONDS = 250;
const RETRY_MILLISECONDS = 5;

/**
 * A connection's writes, one after another. It waits for the lock itself, since SQLite's own wait
 * holds a thread, cannot be cut short, and starts again for each write in the line.
 */
export class WriteQueue {
  private last: Promise<unknown> = Promise.resolve();
  private closesAt = Infinity;
  /** The latest commit of another process that was seen. One that commits is busy, not stuck. */
  private seen?: { version: number; at: number };

  constructor(private readonly connection: Connection) {}

  /** `write` must be all or nothing, since it is repeated while the database is locked. */
  run(write: () => Promise<unknown>): Promise<void> {
    const askedAt = Date.now();
    const written = this.last.then(() => this.persist(write, askedAt));
    this.last = written.catch(() => undefined);
    return written;
  }

  /** Finishes the writes in line, but hardly waits for another process. */
  async close(): Promise<void> {
    this.closesAt = Date.now() + CLOSING_MILLISECONDS;
    await this.last;
  }

  private async persist(write: () => Promise<unknown>, askedAt: number): Promise<void> {
    for (; ; await setTimeout(RETRY_MILLISECONDS)) {
      try {
        return void (await write());
      } catch (error) {
        if (sqliteCodeOf(error) !== 'SQLITE_BUSY') throw error;
        await this.noteCommits();
        const deadline = Math.max(askedAt, this.seen?.at ?? 0) + LOCK_MILLISECONDS;
        if (Date.now() > Math.min(deadline, this.closesAt)) throw error;
      }
    }
  }

  private async noteCommits(): Promise<void> {
    // A lock that keeps readers out too hides the version.
    const [found] = await this.connection
      .all<{ data_version: number }>('PRAGMA data_version')
      .catch(() => []);
    if (found && found.data_version !== this.seen?.version)
      this.seen = { version: found.data_version, at: Date.now() };
  }
}
