/** Where an algorithm asks for a table, so that its caller decides what to keep. */
export interface Tables {
  get<Table extends { readonly bytes: number }>(key: string, build: () => Table): Table;
}

export const uncached: Tables = { get: (_key, build) => build() };
