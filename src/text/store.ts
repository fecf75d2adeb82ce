// The words for a database's state and contents, which the command and the explorer share.
import { twoDigits } from './figures.js';

export const STATE_WORDS = {
  WRITABLE: 'writable',
  READ_ONLY: 'read-only',
  FULL: 'full',
  CORRUPT: 'corrupt',
} as const;

const UNITS = ['kB', 'MB', 'GB', 'TB'];
/** A megabyte has 2²⁰ bytes here, as it has in the limits. */
const UNIT_FACTOR = 1024;

/** A size such as "440 MB". */
export function formatBytes(bytes: number): string {
  let size = bytes / UNIT_FACTOR;
  let unit = 0;
  while (size >= UNIT_FACTOR && unit < UNITS.length - 1) {
    size /= UNIT_FACTOR;
    unit++;
  }
  return `${twoDigits(size)} ${UNITS[unit]}`;
}

/** The stored rows of a triangle, such as "rows 0 to 200". */
export function describeRows(lastStoredRow: number | null): string {
  if (lastStoredRow === null) return 'no rows';
  return lastStoredRow === 0 ? 'row 0' : `rows 0 to ${lastStoredRow}`;
}

/** Such as "40 rows and 1 single count". */
export function describeRecords(rows: number, counts: number): string {
  return `${rows} ${rows === 1 ? 'row' : 'rows'} and ${describeSingleCounts(counts)}`;
}

/** Such as "2 single counts". A single count is an entry that is stored without its row. */
export function describeSingleCounts(counts: number): string {
  return counts === 1 ? '1 single count' : `${counts} single counts`;
}
