// A triangle is the table of the counts D(n,d) of permutations, or M(n,A) of Motzkin paths, with a
// row for each n. To grow it is to compute and store its missing rows. A query may do that up to
// the limit `onDemandRow`, and a job up to the limit `storedRow`.
import type { Logger } from 'pino';
import type { RowSummary } from '../combinatorics/counting/row-summary.js';
import { MAX_ROW } from '../combinatorics/counting/rows.js';
import { isBasic, rowLength, type Kind } from '../combinatorics/weighting.js';
import { growthSeconds, rowSummarySeconds, storedSumSeconds } from '../compute/costs/rows.js';
import { computeRows } from '../compute/growth/compute-rows.js';
import type { RowRequest } from '../compute/growth/row-pipeline.js';
import { freeBuffers } from '../compute/pool/messages.js';
import { describeLimit, limitExceeded, requireWithin } from '../compute/refusals.js';
import type { RefusalDetails } from '../compute/refusals.js';
import { runTask, type Compute } from '../compute/run/on-pool.js';
import { requireAffordable, type Work } from '../compute/run/work.js';
import { summariseRowTask, sumPackedTask } from '../compute/tasks/rows.js';
import { requireInteger } from '../errors.js';
import { isUnwritable } from '../store/failures.js';
import { MissingRow, type Store } from '../store/store.js';
import { Changes, watch } from './changes.js';
import { SharedWork } from './shared-work.js';
import { StoredRows } from './stored-rows.js';
import { writeBehind } from './write-behind.js';

/**
 * A query for a row just past the stored ones extends the triangle to this many times its last row,
 * which about doubles that query's work. Computing rows always starts again from row 0, so without
 * this, asking for row after row would repeat all the work each time.
 */
const OVERSHOOT = 1.2;

/** Another process does not announce the rows that it stores, so a subscriber polls this often. */
const POLL_MILLISECONDS = 1000;

/** One triangle in the store: how far its rows go, and how more are added. */
export class Triangle {
  readonly stored: StoredRows;
  /**
   * The last row that this process has seen. Another process may have stored more since. It may
   * also have put an older backup in their place, and then a read computes the missing rows again.
   */
  private knownLastRow = -1;
  private readonly changes = new Changes();
  private readonly growthOnDemand = new SharedWork<number>();

  constructor(
    readonly kind: Kind,
    private readonly store: Store,
    private readonly compute: Compute,
    private readonly log: Logger,
  ) {
    this.stored = new StoredRows(kind, store, compute, log);
  }

  /** Asks the store for its last row, which is −1 while it has none. */
  async lastRow(): Promise<number> {
    const lastRow = await this.store.lastRow(this.kind);
    this.noteLastRow(lastRow);
    return lastRow;
  }

  /** Whether row n is stored. */
  async has(n: number): Promise<boolean> {
    return n <= this.knownLastRow || n <= (await this.lastRow());
  }

  /** Whether row n is known to be stored, or is low enough for a query to store it on demand. */
  isWithinReach(n: number): boolean {
    return n <= Math.max(this.knownLastRow, this.compute.limits.onDemandRow);
  }

  /** Whether any row up to `toRow` is missing. Refuses a missing row above `storedRow`. */
  async needsGrowth(toRow: number, argument = 'toRow'): Promise<boolean> {
    requireInteger(argument, toRow, 0);
    if (toRow <= (await this.lastRow())) return false;
    requireWithin(this.compute.limits, 'storedRow', argument, toRow);
    return true;
  }

  /** Computes and stores every missing row up to `toRow`. It applies no limit. */
  async grow(
    toRow: number,
    signal: AbortSignal,
    onProgress?: (fraction: number) => void,
  ): Promise<void> {
    // The loop runs again only if another process has taken rows away in the meantime.
    let lastRow = await this.lastRow();
    while (lastRow < toRow) {
      try {
        await this.storeRows({ fromRow: lastRow + 1, toRow, signal, onProgress });
      } catch (error) {
        if (!(error instanceof MissingRow)) throw error;
      }
      lastRow = await this.lastRow();
    }
  }

  /**
   * Like `grow`, for a caller that wants to read the rows. If the database is read-only or full,
   * they are kept in memory instead.
   */
  async growForReading(
    toRow: number,
    signal: AbortSignal,
    onProgress?: (fraction: number) => void,
  ): Promise<void> {
    if (!this.store.isReadOnly) {
      try {
        return await this.grow(toRow, signal, onProgress);
      } catch (error) {
        if (!isUnwritable(error)) throw error;
        this.log.warn(`Rows of ${this.kind} were not stored. ${(error as Error).message}`);
      }
    }
    const fromRow = (await this.lastRow()) + 1;
    await this.stored.holdInMemory({ fromRow, toRow, signal, onProgress });
  }

  /** Ensures that row n can be read, for a query. Refuses a missing row above `onDemandRow`. */
  async ensure(n: number, signal: AbortSignal, argument = 'n'): Promise<void> {
    const { limits } = this.compute;
    requireInteger(argument, n, 0);
    if (this.isReadable(n) || (await this.has(n))) return;
    if (n > limits.onDemandRow) {
      const excess = [{ argument }, ` is ${n} and that row is not stored`];
      throw limitExceeded(limits, 'onDemandRow', excess, this.howToReach(n));
    }
    requireAffordable(limits, {
      what: `Storing rows up to ${n}`,
      seconds: this.secondsToEnsure(n),
    });
    // This may join another query's growth, which may end before row n. The loop then starts more.
    let reached = -1;
    while (n > reached && !this.isReadable(n)) {
      reached = await this.growthOnDemand.join('growth', signal, async (shared) => {
        const toRow = this.targetFor(n);
        await this.growForReading(toRow, shared);
        return toRow;
      });
    }
  }

  /**
   * `ensure` as work with an estimated time. That time counts once towards an operation's limit,
   * however many fields need the rows.
   */
  workToStore(n: number): Work<void> {
    const seconds = this.secondsToEnsure(n);
    const shared = { key: `rows of ${this.kind}`, seconds };
    return { seconds, shared, run: (signal) => this.ensure(n, signal) };
  }

  /** The sum of the first entries of row n. The row is stored first if it has to be. */
  workToSum(n: number, entries: number): Work<bigint> {
    const storing = this.workToStore(n);
    const seconds = storedSumSeconds(this.kind, n, entries);
    const run = async (signal: AbortSignal): Promise<bigint> => {
      await storing.run(signal);
      const part = await this.stored.readEntries(n, 0, entries, signal);
      return runTask(this.compute.pool, sumPackedTask, [part], { signal, seconds, transfer: true });
    };
    return { ...storing, seconds: storing.seconds + seconds, run };
  }

  /** The shape of row n, which must be readable already. It is null for a row of zeros. */
  workToSummarise(n: number): Work<RowSummary | null> {
    const seconds = storedSumSeconds(this.kind, n, rowLength(n)) + rowSummarySeconds(this.kind, n);
    const run = async (signal: AbortSignal): Promise<RowSummary | null> => {
      const row = await this.stored.readEntries(n, 0, rowLength(n), signal);
      return runTask(this.compute.pool, summariseRowTask, [row], {
        signal,
        seconds,
        transfer: true,
      });
    };
    return { seconds, run };
  }

  /**
   * Each row from `fromRow` on, as soon as it is stored. A subscriber holds only the number of its
   * next row, so a slow one misses nothing, and nothing piles up for it.
   */
  rowsFrom(fromRow: number): AsyncIterableIterator<{ kind: Kind; n: number }> {
    let n = fromRow;
    return watch(async (signal) => {
      while (n > this.knownLastRow) {
        const wasAnnounced = await this.changes.next(signal, POLL_MILLISECONDS);
        if (!wasAnnounced) await this.lastRow();
      }
      const row = { kind: this.kind, n };
      n++;
      return row;
    });
  }

  /** A row that is too high for a query costs nothing here, since `ensure` will refuse it. */
  private secondsToEnsure(n: number): number {
    const { onDemandRow, workers } = this.compute.limits;
    const willGrow = !this.isReadable(n) && n <= onDemandRow;
    return willGrow ? growthSeconds(this.kind, n, workers) : 0;
  }

  /** What to tell a user whose row is too high for a query to store. */
  private howToReach(n: number): RefusalDetails {
    const { limits } = this.compute;
    if (n > MAX_ROW) return { remark: `No row past ${MAX_ROW} can be stored.` };
    if (n > limits.storedRow) {
      return { remark: `Growth stops short of it too: ${describeLimit(limits, 'storedRow')}.` };
    }
    if (this.store.isReadOnly) return {};
    if (!isBasic(this.kind)) return { advice: ['growFamily'] };
    return { advice: [this.kind === 'DISPLACEMENT' ? 'grow' : 'growPaths'] };
  }

  /** How far to grow for a query that needs row n. */
  private targetFor(n: number): number {
    const lastReadable = Math.max(this.knownLastRow, this.stored.lastRowInMemory);
    const further = Math.ceil(OVERSHOOT * lastReadable);
    return Math.max(n, Math.min(further, this.compute.limits.onDemandRow));
  }

  private isReadable(n: number): boolean {
    return n <= this.knownLastRow || this.stored.isInMemory(n);
  }

  private async storeRows(request: Omit<RowRequest, 'kind'>): Promise<void> {
    const { kind } = this;
    await writeBehind(computeRows(this.compute, { ...request, kind }), async (batch) => {
      // A job and a query may grow the triangle at the same time.
      const missing = batch.filter(({ n }) => n > this.knownLastRow);
      if (missing.length > 0) await this.store.writeRows(kind, missing);
      freeBuffers(batch);
      this.noteLastRow(Math.max(this.knownLastRow, batch[batch.length - 1].n));
    });
  }

  private noteLastRow(n: number): void {
    const hasGrown = n > this.knownLastRow;
    this.knownLastRow = n;
    if (hasGrown) this.changes.announce();
  }
}
