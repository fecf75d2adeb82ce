// Filters as people type them: `round=final` keeps the rows that have "final" in the column
// "round". A column whose heading holds an equals sign goes in double quotes, as in `"a=b"=final`.
import { badInput, quote } from '../errors.js';

/** For each of some columns, the value that a row must have. */
export type Filters = Readonly<Record<string, string>>;

/** The groups are a quoted column, a plain column, and the value. */
const FILTER = /^(?:"((?:[^"]|"")+)"|([^=]+))=(.*)$/s;

/**
 * Parses some filters.
 *
 * @param name - What the messages call the flag or the field in which they were typed.
 */
export function parseFilters(name: string, texts: readonly string[]): Filters {
  const filters = new Map<string, string>();
  for (const text of texts) {
    const match = FILTER.exec(text);
    if (!match) {
      throw badInput(
        `${name} must be a column and a value, such as round=final, but got ${quote(text)}.`,
      );
    }
    const [, quoted, plain, value] = match;
    const column = plain === undefined ? quoted.replaceAll('""', '"') : plain.trim();
    if (filters.has(column)) {
      throw badInput(`${name} takes one value for each column, but got two for ${quote(column)}.`);
    }
    filters.set(column, value.trim());
  }
  return Object.fromEntries(filters);
}

/** Writes each filter as a text that parses back into it. */
export function formatFilters(filters: Filters): string[] {
  return Object.entries(filters).map(([column, value]) => {
    const needsQuotes = /^"|=/.test(column);
    return needsQuotes ? `"${column.replaceAll('"', '""')}"=${value}` : `${column}=${value}`;
  });
}
