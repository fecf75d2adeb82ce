import { LRUCache } from 'lru-cache';
import { OVERHEAD_BYTES, type Tables } from '../../combinatorics/tables.js';

/**
 * A table that the cache has dropped takes memory until the garbage is collected. Left alone, V8
 * waits until the heap has grown to four times what is in use. So the cache asks for a collection
 * whenever it has dropped this share of its budget.
 */
const MAX_GARBAGE_SHARE = 0.25;

/**
 * Small tables are built again in a few milliseconds, but hundreds of them would make every
 * collection slow.
 */
const MAX_TABLES = 64;

/** A worker's tables. It keeps the most recently used ones that fit a budget of bytes. */
export class TableCache implements Tables {
  private readonly tables: LRUCache<string, { readonly bytes: number }>;
  private droppedBytes = 0;

  constructor(
    private readonly bytes: number,
    private readonly collectGarbage: () => void = () => {},
  ) {
    this.tables = new LRUCache({
      max: MAX_TABLES,
      maxSize: bytes,
      dispose: (table) => {
        this.droppedBytes += table.bytes;
      },
    });
  }

  get<Table extends { readonly bytes: number }>(key: string, build: () => Table): Table {
    const cached = this.tables.get(key) as Table | undefined;
    if (cached) return cached;
    const table = build();
    this.tables.set(key, table, { size: Math.ceil(table.bytes) + OVERHEAD_BYTES });
    if (this.droppedBytes > MAX_GARBAGE_SHARE * this.bytes) {
      this.droppedBytes = 0;
      this.collectGarbage();
    }
    return table;
  }
}
