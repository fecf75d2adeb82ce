import type { Logger } from 'pino';
import { MAX_ROW } from '../combinatorics/counting/rows.js';
import { rowSumBytes } from '../combinatorics/bounds.js';
import type { Kind } from '../combinatorics/weighting.js';
import { describeLimit, limitExceeded, requireWithin } from '../compute/limits.js';
import { release } from '../compute/messages.js';
import { computeRows, growthSeconds } from '../compute/rows.js';
import { paidOnce, requireAffordable, type Compute, type Work } from '../compute/work.js';
import { requireInteger } from '../errors.js';
import type { Store } from '../store/store.js';
import { advice } from '../text/advice.js';
import { Changes, watch } from './changes.js';
import { SharedWork } from './shared-work.js';
import { StoredRows } from './stored-rows.js';
import { writeBehind } from './write-behind.js';

/** One trip to the store. */
export const LOOK_UP_SECONDS = 5e-4;
/** A request just past the stored rows grows this much further, which about doubles its work. */
const OVERSHOOT = 1.2;
/** Another process announces nothing, so a subscriber looks this often for its rows. */
const POLL_MILLISECONDS = 1000;

/** Which rows of one kind are stored, and their growth. */
export class Triangle {
  readonly stored: StoredRows;
  /** Rows are never taken away, so this can only lag: other processes may have stored more. */
  private knownLastRow = -1;
  private readonly changes = new Changes();
  private readonly onDemand = new SharedWork<void>();

  constructor(
    readonly kind: Kind,
    private readonly store: Store,
    private readonly compute: Compute,
    log: Logger,
  ) {
    this.stored = new StoredRows(kind, store, compute, log);
  }

  /** −1 while no row is stored. */
  async lastRow(): Promise<number> {
    this.noteStored(await this.store.lastRow(this.kind));
    return this.knownLastRow;
  }

  async has(n: number): Promise<boolean> {
    return n <= this.knownLastRow || n <= (await this.lastRow());
  }

  /** Whether a row up to `toRow` is missing. Refuses one that growth may not reach. */
  async needsGrowth(toRow: number, argument = 'toRow'): Promise<boolean> {
    requireInteger(argument, toRow, 0);
    if (await this.has(toRow)) return false;
    requireWithin(this.compute.limits, 'storedRow', argument, toRow);
    return true;
  }

  /** Stores every missing row up to `toRow`. */
  async grow(
    toRow: number,
    signal: AbortSignal,
    onProgress?: (share: number) => void,
  ): Promise<void> {
    const { kind } = this;
    const fromRow = (await this.lastRow()) + 1;
    if (fromRow > toRow) return;
    const rows = computeRows(this.compute, { kind, fromRow, toRow, signal, onProgress });
    await writeBehind(rows, async (batch) => {
      const missing = batch.filter(({ n }) => n > this.knownLastRow);
      if (missing.length > 0) await this.store.writeRows(kind, missing);
      release(batch);
      this.noteStored(batch[batch.length - 1].n);
    });
  }

  /** Whether a query gets row n's entries from the row, as far as is known without asking the store. */
  covers(n: number): boolean {
    return n <= Math.max(this.knownLastRow, this.compute.limits.onDemandRow);
  }

  /** `ensure`, priced without asking the store. Rows stored for one field serve the others too. */
  storing(n: number): Work<void> {
    const cost = paidOnce(`rows of ${this.kind}`, this.secondsToEnsure(n));
    return { ...cost, run: (signal) => this.ensure(n, signal) };
  }

  /** The sum of the first entries of row n, which is stored if it has to be. */
  summing(n: number, entries: number): Work<bigint> {
    const storing = this.storing(n);
    const seconds = LOOK_UP_SECONDS + entries * rowSumBytes(this.kind, n) * 4e-9;
    const run = async (signal: AbortSignal): Promise<bigint> => {
      await storing.run(signal);
      const part = await this.stored.readEntries(n, 0, entries, signal);
      return this.compute.pool.run('sumPacked', [part], { signal, seconds, transfer: true });
    };
    return { ...storing, seconds: storing.seconds + seconds, run };
  }

  private secondsToEnsure(n: number): number {
    const { onDemandRow, workers } = this.compute.limits;
    return n > this.knownLastRow && n <= onDemandRow ? growthSeconds(this.kind, n, workers) : 0;
  }

  private adviceToReach(n: number): string {
    const { limits } = this.compute;
    if (n > MAX_ROW) return `No row past ${MAX_ROW} can be stored.`;
    if (n > limits.storedRow)
      return `Growth stops short of it too: ${describeLimit(limits, 'storedRow')}.`;
    if (this.store.isReadOnly) return '';
    return (this.kind === 'DISPLACEMENT' ? advice.grow : advice.growPaths).api;
  }

  /** Has row n stored for a query, or refuses if it is too far for one. */
  async ensure(n: number, signal: AbortSignal, argument = 'n'): Promise<void> {
    const { limits } = this.compute;
    requireInteger(argument, n, 0);
    if (await this.has(n)) return;
    if (n > limits.onDemandRow) {
      const fact = `${argument} is ${n} and that row is not stored`;
      throw limitExceeded(limits, 'onDemandRow', fact, this.adviceToReach(n));
    }
    requireAffordable(limits, {
      what: `Storing rows up to ${n}`,
      seconds: this.secondsToEnsure(n),
    });
    // The growth under way may stop short of n. Then the next one goes on from there.
    while (n > this.knownLastRow) {
      await this.onDemand.join('growth', signal, (shared) => this.grow(this.targetFor(n), shared));
    }
  }

  /**
   * Each row from `fromRow` on, as soon as it is stored. A subscriber holds only its place, so a slow
   * one misses nothing and nothing piles up for it.
   */
  rowsFrom(fromRow: number): AsyncIterableIterator<{ kind: Kind; n: number }> {
    let n = fromRow;
    return watch(async (signal) => {
      while (n > this.knownLastRow) {
        if (!(await this.changes.next(signal, POLL_MILLISECONDS))) await this.lastRow();
      }
      return { kind: this.kind, n: n++ };
    });
  }

  /** A sweep starts from row 0 each time, so asking row by row must not sweep for each. */
  private targetFor(n: number): number {
    const further = Math.ceil(OVERSHOOT * this.knownLastRow);
    return Math.max(n, Math.min(further, this.compute.limits.onDemandRow));
  }

  private noteStored(n: number): void {
    if (n <= this.knownLastRow) return;
    this.knownLastRow = n;
    this.changes.announce();
  }
}
