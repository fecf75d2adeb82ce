import { LRUCache } from 'lru-cache';
import type { Tables } from '../combinatorics/tables.js';

/** Keeps the most recently used tables that fit a budget. */
export class TableCache implements Tables {
  private readonly tables: LRUCache<string, object>;

  constructor(bytes: number) {
    this.tables = new LRUCache({ maxSize: bytes });
  }

  get<Table extends { readonly bytes: number }>(key: string, build: () => Table): Table {
    const cached = this.tables.get(key) as Table | undefined;
    if (cached) return cached;
    const table = build();
    // The fixed part keeps a great many tiny tables from outgrowing the budget.
    this.tables.set(key, table, { size: Math.ceil(table.bytes) + 4096 });
    return table;
  }
}
