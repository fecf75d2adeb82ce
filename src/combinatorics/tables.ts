/**
 * A cache of large tables. Algorithms get their tables here, and the caller decides what to keep.
 */
export interface Tables {
  /** The table with this key, which `build` makes unless the cache has it. */
  get<Table extends { readonly bytes: number }>(key: string, build: () => Table): Table;
}

/** Keeps nothing, and builds a table each time that it is asked for. */
export const uncached: Tables = { get: (_key, build) => build() };
