/**
 * A cache of large tables. Algorithms get their tables here, and the caller decides what to keep.
 */
export interface Tables {
  /** The table with this key, which `build` makes unless the cache has it. */
  get<Table extends { readonly bytes: number }>(key: string, build: () => Table): Table;
}

/** Keeps nothing, and builds a table each time that it is asked for. */
export const uncached: Tables = { get: (_key, build) => build() };

/** Each kept table counts as this much larger, so that tiny tables cannot pile up without end. */
export const OVERHEAD_BYTES = 4096;

/**
 * Keeps the most recently used tables that fit a budget. The workers have a cache of their own,
 * which needs a package that a browser's bundle should not carry.
 */
export function recentTables(budgetBytes: number): Tables {
  // A Map lists its keys in the order of insertion, so the least recently used one comes first.
  const kept = new Map<string, { readonly bytes: number }>();
  let keptBytes = 0;
  return {
    get<Table extends { readonly bytes: number }>(key: string, build: () => Table): Table {
      const table = (kept.get(key) as Table | undefined) ?? build();
      const wasKept = kept.delete(key);
      kept.set(key, table);
      if (!wasKept) keptBytes += table.bytes + OVERHEAD_BYTES;
      for (const [oldestKey, oldest] of kept) {
        if (keptBytes <= budgetBytes) break;
        kept.delete(oldestKey);
        keptBytes -= oldest.bytes + OVERHEAD_BYTES;
      }
      return table;
    },
  };
}
