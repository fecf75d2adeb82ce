import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { slicePacked, unpack, type Packed } from '../combinatorics/counting/packed.js';
import { rowLength, type Kind } from '../combinatorics/weighting.js';
import { decimalSeconds } from '../compute/decimals.js';
import { computeRows } from '../compute/rows.js';
import type { Compute } from '../compute/work.js';
import { CHUNK_ENTRIES } from '../store/encoding.js';
import { DamagedRow, type RowHeader, type Store } from '../store/store.js';
import { SharedWork } from './shared-work.js';

/** Printing this many bytes takes as long as the trip to a worker, about 0.1 ms. */
const INLINE_BYTES = 2048;
const CACHED_CHUNK_BYTES = 32 * 2 ** 20;

/** Reads the stored rows of one kind. One that is damaged is computed again first. */
export class StoredRows {
  private readonly repairs = new SharedWork<void>();
  /** Chunks that have passed their checksum, for single entries. */
  private readonly chunks = new LRUCache<string, Packed>({
    maxSize: CACHED_CHUNK_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length + 300,
  });

  constructor(
    private readonly kind: Kind,
    private readonly store: Store,
    private readonly compute: Compute,
    private readonly log: Logger,
  ) {}

  /** Entries from..to − 1 of a stored row, in decimal. */
  async readDecimals(n: number, from: number, to: number, signal: AbortSignal): Promise<string[]> {
    if (from >= to) return [];
    const entries = await this.readEntries(n, from, to, signal);
    if (entries.bytes.length <= INLINE_BYTES) return unpack(entries).map(String);
    const seconds = decimalSeconds(to - from, 8 * entries.width);
    return this.compute.pool.run('decimals', [entries], { signal, seconds, transfer: true });
  }

  async readEntry(n: number, column: number, signal: AbortSignal): Promise<bigint> {
    const from = column - (column % CHUNK_ENTRIES);
    const key = `${n} ${from}`;
    let chunk = this.chunks.get(key);
    if (!chunk) {
      chunk = await this.readEntries(n, from, Math.min(rowLength(n), from + CHUNK_ENTRIES), signal);
      this.chunks.set(key, chunk);
    }
    return unpack(slicePacked(chunk, column - from, column - from + 1))[0];
  }

  readHeader(n: number, signal: AbortSignal): Promise<RowHeader> {
    return this.mending(n, signal, () => this.store.readHeader(this.kind, n));
  }

  /** Computes stored rows again, in one sweep, and replaces them. */
  async repair(rows: readonly number[], signal: AbortSignal): Promise<void> {
    const { kind } = this;
    const request = { kind, fromRow: Math.min(...rows), toRow: Math.max(...rows), signal };
    for await (const { n, row } of computeRows(this.compute, request)) {
      if (rows.includes(n)) await this.store.writeRows(kind, [{ n, row }], { replace: true });
    }
  }

  readEntries(n: number, from: number, to: number, signal: AbortSignal): Promise<Packed> {
    return this.mending(n, signal, () => this.store.readEntries(this.kind, n, from, to));
  }

  private async mending<Result>(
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
        return this.repair([n], shared);
      });
      return read();
    }
  }
}
