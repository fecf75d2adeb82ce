// Reads rows of counts from the database. A row is stored in chunks of consecutive entries, each
// with a checksum.
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { slicePacked, unpack, type Packed } from '../combinatorics/counting/packed.js';
import { rowLength, type Kind } from '../combinatorics/weighting.js';
import { toDecimalSeconds } from '../compute/costs/objects.js';
import { computeRows } from '../compute/growth/compute-rows.js';
import { runTask, type Compute } from '../compute/run/on-pool.js';
import { packedToDecimalTask } from '../compute/tasks/decimals.js';
import { CHUNK_ENTRIES } from '../store/encoding.js';
import { DamagedRow, type RowHeader, type Store } from '../store/store.js';
import { MEGABYTE } from '../units.js';
import { SharedWork } from './shared-work.js';

/**
 * Up to this many bytes are converted to decimal on this thread. That takes no longer than a trip to
 * a worker, which takes about 0.1 ms.
 */
const MAX_BYTES_CONVERTED_HERE = 2048;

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

  constructor(
    private readonly kind: Kind,
    private readonly store: Store,
    private readonly compute: Compute,
    private readonly log: Logger,
  ) {}

  /** Entries [from, to) of a stored row, in binary. */
  readEntries(n: number, from: number, to: number, signal: AbortSignal): Promise<Packed> {
    return this.readWithRepair(n, signal, () => this.store.readEntries(this.kind, n, from, to));
  }

  /** Entries [from, to) of a stored row, in decimal. */
  async readDecimals(n: number, from: number, to: number, signal: AbortSignal): Promise<string[]> {
    if (from >= to) return [];
    const entries = await this.readEntries(n, from, to, signal);
    if (entries.bytes.length <= MAX_BYTES_CONVERTED_HERE) return unpack(entries).map(String);
    const seconds = toDecimalSeconds(to - from, 8 * entries.width);
    const options = { signal, seconds, transfer: true };
    return runTask(this.compute.pool, packedToDecimalTask, [entries], options);
  }

  /** One entry of a stored row. */
  async readEntry(n: number, column: number, signal: AbortSignal): Promise<bigint> {
    const offset = column % CHUNK_ENTRIES;
    const chunk = await this.readChunk(n, column - offset, signal);
    const [entry] = unpack(slicePacked(chunk, offset, offset + 1));
    return entry;
  }

  /** When a row was stored, and its outline: the logarithms of a few entries, for plots. */
  readHeader(n: number, signal: AbortSignal): Promise<RowHeader> {
    return this.readWithRepair(n, signal, () => this.store.readHeader(this.kind, n));
  }

  /** Computes some stored rows again, all in one run, and replaces them. */
  async repair(rows: readonly number[], signal: AbortSignal): Promise<void> {
    const { kind } = this;
    const request = { kind, fromRow: Math.min(...rows), toRow: Math.max(...rows), signal };
    for await (const { n, row } of computeRows(this.compute, request)) {
      if (rows.includes(n)) await this.store.writeRows(kind, [{ n, row }], { replace: true });
    }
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
        return this.repair([n], shared);
      });
      return read();
    }
  }
}
