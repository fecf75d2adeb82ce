import { setTimeout } from 'node:timers/promises';
import { sqliteCodeOf } from './failures.js';
import type { Connection } from './sqlite-adapter.js';

/** A write fails if another process holds the lock for this long without committing anything. */
export const LOCK_MILLISECONDS = 5000;
/** Once the database is closing, writes wait only this much longer for the lock. */
const CLOSING_MILLISECONDS = 250;
const RETRY_MILLISECONDS = 5;

/**
 * Runs a connection's writes one after another, and retries each while another process has the
 * lock. SQLite's own busy timeout is not used, because it blocks a thread, cannot be cancelled, and
 * would start again for each write in the queue.
 */
export class WriteQueue {
  private lastWrite: Promise<unknown> = Promise.resolve();
  private closingDeadline = Infinity;
  /** The last commit by another process that was seen. A process that commits is not stuck. */
  private foreignCommit?: { dataVersion: number; seenAt: number };

  constructor(private readonly connection: Connection) {}

  /** `write` must be all or nothing, since it is repeated while the database is locked. */
  run(write: () => Promise<unknown>): Promise<void> {
    const queuedAt = Date.now();
    const written = this.lastWrite.then(() => this.retryWhileLocked(write, queuedAt));
    this.lastWrite = written.catch(() => undefined);
    return written;
  }

  /** Finishes the writes that are queued, but waits only briefly for another process's lock. */
  async close(): Promise<void> {
    this.closingDeadline = Date.now() + CLOSING_MILLISECONDS;
    await this.lastWrite;
  }

  private async retryWhileLocked(write: () => Promise<unknown>, queuedAt: number): Promise<void> {
    while (true) {
      try {
        await write();
        return;
      } catch (error) {
        if (sqliteCodeOf(error) !== 'SQLITE_BUSY') throw error;
        await this.lookForCommits();
        const waitingSince = Math.max(queuedAt, this.foreignCommit?.seenAt ?? 0);
        const deadline = Math.min(waitingSince + LOCK_MILLISECONDS, this.closingDeadline);
        if (Date.now() > deadline) throw error;
      }
      await setTimeout(RETRY_MILLISECONDS);
    }
  }

  /** SQLite's data_version changes whenever another connection commits. */
  private async lookForCommits(): Promise<void> {
    // The query fails under a lock that keeps readers out too. Then no commit has been seen.
    const records = await this.connection
      .all<{ data_version: number }>('PRAGMA data_version')
      .catch(() => []);
    const dataVersion = records.at(0)?.data_version;
    if (dataVersion === undefined || dataVersion === this.foreignCommit?.dataVersion) return;
    this.foreignCommit = { dataVersion, seenAt: Date.now() };
  }
}
