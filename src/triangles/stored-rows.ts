// Reads rows of counts from the database. A row is stored in chunks of consecutive entries, each
// with a checksum. A row that cannot be stored, because the database is read-only or full, is held
// in memory and read from there.
import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import {
  slicePacked,
  unpack,
  type NumberedRow,
  type Packed,
} from '../combinatorics/counting/packed.js';
import { sum } from '../combinatorics/numbers.js';
import { rowLength, type Kind } from '../combinatorics/weighting.js';
import { toDecimalSeconds } from '../compute/costs/objects.js';
import { computeRows } from '../compute/growth/compute-rows.js';
import type { RowRequest } from '../compute/growth/row-pipeline.js';
import { runTask, type Compute } from '../compute/run/on-pool.js';
import { packedToDecimalTask } from '../compute/tasks/decimals.js';
import { DisarrayError } from '../errors.js';
import { CHUNK_ENTRIES, decodeOutline, encodeOutline } from '../store/encoding.js';
import { explanations, isUnwritable } from '../store/failures.js';
import { Semaphore } from '../store/semaphore.js';
import { DamagedRow, type Store } from '../store/store.js';
import { MEGABYTE } from '../units.js';
import { SharedWork } from './shared-work.js';

/**
 * Up to this many bytes are converted to decimal on this thread. That takes no longer than a trip
 * to a worker, which takes about 0.1 ms.
 */
const MAX_BYTES_CONVERTED_HERE = 2048;

/** This is enough for rows 0..150, which queries compute by default, or for any one row. */
const UNSTORED_ROWS_BYTES = 64 * MEGABYTE;

/** This holds the digits of one row up to n = 300. */
const DECIMALS_CACHE_BYTES = 16 * MEGABYTE;
/** What a string in a list takes besides its characters. */
const STRING_OVERHEAD_BYTES = 32;

const CHUNK_CACHE_BYTES = 32 * MEGABYTE;
/** What a cached chunk takes besides its entries: its key, its objects and the cache's links. */
const CHUNK_OVERHEAD_BYTES = 300;

/**
 * Reads the stored rows of one triangle. A row that is damaged is computed again, and then read.
 */
export class StoredRows {
  private readonly repairs = new SharedWork<void>();
  /** Chunks that have passed their checksum. Single entries are read from them. */
  private readonly chunks = new LRUCache<string, Packed>({
    maxSize: CHUNK_CACHE_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length + CHUNK_OVERHEAD_BYTES,
  });

  /** The latest long reads, since all the subscribers of a triangle want the same new row. */
  private readonly decimals = new LRUCache<string, string[]>({
    maxSize: DECIMALS_CACHE_BYTES,
    sizeCalculation: (values) => sum(values.map((value) => value.length + STRING_OVERHEAD_BYTES)),
  });
  /** Rows that have been computed and could not be stored, by their n. */
  private readonly unstored = new LRUCache<number, Packed>({
    maxSize: UNSTORED_ROWS_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length,
  });
  /**
   * Reads of more than a chunk take turns. Hundreds of them at once would fill the queues of the
   * database and the workers, and a small query would wait behind them all.
   */
  private readonly longReads: Semaphore;

  constructor(
    private readonly kind: Kind,
    private readonly store: Store,
    private readonly compute: Compute,
    private readonly log: Logger,
  ) {
    this.longReads = new Semaphore(compute.limits.workers);
  }

  /** The highest row that is held in memory, or −1. */
  get lastRowInMemory(): number {
    return Math.max(-1, ...this.unstored.keys());
  }

  isInMemory(n: number): boolean {
    return this.unstored.has(n);
  }

  /** Computes some rows without storing them. If they do not all fit, the last ones are kept. */
  async holdInMemory(request: Omit<RowRequest, 'kind'>): Promise<void> {
    for await (const { n, row } of computeRows(this.compute, { ...request, kind: this.kind })) {
      this.unstored.set(n, row);
    }
  }

  /** Entries [from, to) of a stored row, in binary. */
  readEntries(n: number, from: number, to: number, signal: AbortSignal): Promise<Packed> {
    return this.readWithRepair(n, signal, async () => {
      const row = this.unstored.get(n);
      if (!row) return this.store.readEntries(this.kind, n, from, to);
      // The copy has a buffer of its own, which can be transferred to a worker.
      return { width: row.width, bytes: slicePacked(row, from, to).bytes.slice() };
    });
  }

  /** Entries [from, to) of a stored row, in decimal. */
  async readDecimals(n: number, from: number, to: number, signal: AbortSignal): Promise<string[]> {
    if (from >= to) return [];
    if (to - from <= CHUNK_ENTRIES) return this.readAndConvert(n, from, to, signal);
    return this.longReads.run(async () => {
      signal.throwIfAborted();
      const key = `${n} ${from} ${to}`;
      const values = this.decimals.get(key) ?? (await this.readAndConvert(n, from, to, signal));
      this.decimals.set(key, values);
      // The caller goes on to write a long response, and other requests get their turn before that.
      await setImmediate();
      return values;
    });
  }

  /** One entry of a stored row. */
  async readEntry(n: number, column: number, signal: AbortSignal): Promise<bigint> {
    const offset = column % CHUNK_ENTRIES;
    const chunk = await this.readChunk(n, column - offset, signal);
    const [entry] = unpack(slicePacked(chunk, offset, offset + 1));
    return entry;
  }

  /** A row's outline: the logarithms of a few entries, for plots. */
  readOutline(n: number, signal: AbortSignal): Promise<number[]> {
    return this.readWithRepair(n, signal, async () => {
      const row = this.unstored.get(n);
      if (row) return decodeOutline(encodeOutline(this.kind, n, row));
      return (await this.store.readHeader(this.kind, n)).outline;
    });
  }

  /** When a row was stored. A row that is only in memory has no such date. */
  readDate(n: number, signal: AbortSignal): Promise<Date> {
    return this.readWithRepair(n, signal, async () => {
      try {
        return (await this.store.readHeader(this.kind, n)).storedAt;
      } catch (error) {
        if (!(error instanceof DamagedRow) || !this.isInMemory(n)) throw error;
        const reason = this.store.isReadOnly ? 'SQLITE_READONLY' : 'SQLITE_FULL';
        const message = `Row ${n} has no storedAt, since it is not stored. ${explanations[reason]}`;
        throw new DisarrayError('STORAGE_ERROR', message);
      }
    });
  }

  /**
   * Computes some rows again, all in one run, and replaces them. It also stores any missing row
   * below them, since a row may be stored only after the one before it.
   *
   * @param onUnstorable - Takes each row that a read-only or full database has refused. Without it,
   *   such a refusal is thrown.
   */
  async repair(
    damaged: readonly number[],
    signal: AbortSignal,
    onUnstorable?: (numbered: NumberedRow) => void,
  ): Promise<void> {
    const { kind, store } = this;
    const toRow = Math.max(...damaged);
    const rows = new Set([...damaged, ...(await store.missingRowsBelow(kind, toRow))]);
    const request = { kind, fromRow: Math.min(...rows), toRow, signal };
    let isStoring = true;
    for await (const numbered of computeRows(this.compute, request)) {
      if (!rows.has(numbered.n)) continue;
      try {
        if (isStoring) await store.writeRows(kind, [numbered], { replace: true });
      } catch (error) {
        if (!onUnstorable || !isUnwritable(error)) throw error;
        isStoring = false;
      }
      if (!isStoring) onUnstorable?.(numbered);
    }
  }

  private async readAndConvert(
    n: number,
    from: number,
    to: number,
    signal: AbortSignal,
  ): Promise<string[]> {
    const entries = await this.readEntries(n, from, to, signal);
    if (entries.bytes.length <= MAX_BYTES_CONVERTED_HERE) return unpack(entries).map(String);
    const seconds = toDecimalSeconds(to - from, 8 * entries.width);
    const options = { signal, seconds, transfer: true };
    return runTask(this.compute.pool, packedToDecimalTask, [entries], options);
  }

  private async readChunk(n: number, from: number, signal: AbortSignal): Promise<Packed> {
    const key = `${n} ${from}`;
    const cached = this.chunks.get(key);
    if (cached) return cached;
    const to = Math.min(rowLength(n), from + CHUNK_ENTRIES);
    const chunk = await this.readEntries(n, from, to, signal);
    this.chunks.set(key, chunk);
    return chunk;
  }

  private async readWithRepair<Result>(
    n: number,
    signal: AbortSignal,
    read: () => Promise<Result>,
  ): Promise<Result> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof DamagedRow)) throw error;
      await this.repairs.join(String(n), signal, (shared) => {
        this.log.warn({ kind: this.kind, n }, `${error.message} Computing it again.`);
        return this.repair([n], shared, (held) => this.unstored.set(held.n, held.row));
      });
      return read();
    }
  }
}
