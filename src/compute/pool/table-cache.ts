import { LRUCache } from 'lru-cache';
import type { Tables } from '../../combinatorics/tables.js';

/** Each table counts as this much larger, so that many tiny tables cannot outgrow the budget. */
const OVERHEAD_BYTES = 4096;

/** A worker's tables. It keeps the most recently used ones that fit a budget of bytes. */
export class TableCache implements Tables {
  private readonly tables: LRUCache<string, object>;

  constructor(bytes: number) {
    this.tables = new LRUCache({ maxSize: bytes });
  }

  get<Table extends { readonly bytes: number }>(key: string, build: () => Table): Table {
    const cached = this.tables.get(key) as Table | undefined;
    if (cached) return cached;
    const table = build();
    this.tables.set(key, table, { size: Math.ceil(table.bytes) + OVERHEAD_BYTES });
    return table;
  }
}
